"""Dialogs. They run slcdc-client, so that they look and work the same as in a shell script."""

from __future__ import annotations

import json
import os
import subprocess
from typing import Any, Mapping, Sequence

from ._errors import DisconnectedError, Error, InvalidParamsError

USAGE, NO_DAEMON, NO_ANSWER = 2, 3, 5  # exit codes


def argument(text: object) -> bytes:
    """What no command line can carry becomes a question mark."""
    return str(text).replace("\0", "?").encode(errors="replace")


def run_dialog(path: str, command: str, texts: Sequence[object],
               options: Mapping[str, object]) -> dict[str, Any] | None:
    """The result of --json, or None if the person gave no answer. An option is left out if its
    value is None or False."""
    flags = [f"--{name}" if value is True else f"--{name}={value}"
             for name, value in options.items() if value is not None and value is not False]
    words = ["slcdc-client", command, "--json", *flags, "--", *texts]
    try:
        done = subprocess.run([argument(word) for word in words], stdin=subprocess.DEVNULL,
                              capture_output=True, check=False,
                              env={**os.environ, "SLCDC_SOCKET": path, "LC_ALL": "C.UTF-8"})
    except OSError as error:
        raise Error(f"a dialog needs slcdc-client on the PATH, and running it failed: "
                    f"{error.strerror}") from None
    if done.returncode == 0:
        result: dict[str, Any] = json.loads(done.stdout)
        return result
    if done.returncode == NO_ANSWER:
        return None
    kind = {USAGE: InvalidParamsError, NO_DAEMON: DisconnectedError}.get(done.returncode, Error)
    raise kind(cause_of(done))


def cause_of(done: subprocess.CompletedProcess[bytes]) -> str:
    try:
        return str(json.loads(done.stdout)["error"]["message"])
    except (ValueError, KeyError):
        return (done.stderr.decode(errors="replace").strip()
                or f"slcdc-client ended with status {done.returncode}")
