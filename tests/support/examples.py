"""Runs the files of examples/ as they stand."""

import contextlib
import os
import signal

from rig import PATIENCE_S, SOURCE, program

# Each would do something if a shell, printf or an option parser got hold of it.
HOSTILE = ["$(touch owned)", "`touch owned`", "--help", "-n %s * \\n", "'; touch owned"]


def start_example(rig, name, *arguments, env=None, **options):
    """Programs in the folder `bin` of the rig come first. All that it starts ends with the rig."""
    path = f"{rig.folder / 'bin'}:{program('slcdc-client').parent}:{rig.env['PATH']}"
    env = {"PATH": path, "PYTHONPATH": str(SOURCE / "clients/python"),
           "PYTHONDONTWRITEBYTECODE": "1", **(env or {})}
    process = rig.start(SOURCE / "examples" / name, *arguments, env=env, cwd=rig.folder,
                        start_new_session=True, **options)
    rig.callback(signal_all, process, signal.SIGKILL)
    return process


def signal_all(process, number):
    with contextlib.suppress(ProcessLookupError):
        os.killpg(process.pid, number)


def interrupt(process):
    """Like Ctrl-C, or a service manager's stop."""
    signal_all(process, signal.SIGTERM)
    process.wait(PATIENCE_S)


def add_program(rig, name, script):
    (rig.folder / "bin").mkdir(exist_ok=True)
    (file := rig.folder / "bin" / name).write_text(f"#!/bin/sh\n{script}\n")
    file.chmod(0o755)
    return file


def screen_names(daemon):
    return sorted(screen["name"] for screen in daemon.call("screen.list")["screens"])
