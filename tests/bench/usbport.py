"""What a Java game costs under slcdc-usbport while it polls, and how soon it gets a key."""

import pathlib
import random
import subprocess
import time
import types

from course import NO_JAVA, start_reflex
from rig import until_equal
from tools import board, cpu_ns, figure, percentile, spread


def usbport(table, seconds=5):
    if NO_JAVA:
        return table.line("`usbport`", f"skipped: {NO_JAVA}", *[""] * 4)
    with board() as (rig, _, daemon):
        host = start_reflex(rig, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        until_equal(lambda: daemon.lines()[1], "Insert a coin")
        child = pathlib.Path(f"/proc/{host.pid}/task/{host.pid}/children").read_text()
        both = host, types.SimpleNamespace(pid=int(child))
        before = [cpu_ns(process) for process in both]
        time.sleep(seconds)
        ours, java = ((cpu_ns(process) - ns) / seconds / 1e7 for process, ns in zip(both, before))
        table.row("CPU while a course game waits for a key",
                  f"{figure(ours)}% in slcdc-usbport, {figure(java)}% in Java", "", ours + java,
                  "≤", 5, "% of a core")

        delays = []
        for _ in range(200):
            time.sleep(random.uniform(0.06, 0.1))
            start = time.monotonic()
            daemon.call("input.send", key="5")
            assert host.stdout.readline() == b"key 5\n"
            delays.append((time.monotonic() - start) * 1000)
        table.row("From a key to the course game", spread(delays, "ms"), "",
                  percentile(delays, 0.99), "≤", 10, "ms")
