"""What the state file costs: writes to the disk, and the time of other clients."""

import time

from saved_state import start
from rig import Rig, request
from tools import figure, memory_kib, spread


def writes(daemon):
    return daemon.call("daemon.status")["state"]["writes"]


def draw_the_most(daemon):
    """2,048 screens with 16,384 glyphs and 262,144 moving characters."""
    for number in range(2048):
        daemon.rpc.send([
            request("screen.open", dict(name=f"screen{number}", persist=True)),
            *(request("glyph.define", dict(name=name, rows=[31] * 8)) for name in "abcdefgh"),
            request("lcd.write", dict(text="x" * 40, row=1))])
        daemon.call("lcd.marquee", text="é" * 128)


def save_the_most(rig):
    daemon = start(rig, simulate=True)
    draw_the_most(daemon)
    daemon.stop()


def restoring(table):
    """The memory of the screens is taken from a daemon that had them drawn, and saved nothing."""
    with Rig() as rig:
        daemon = rig.daemon(simulate=True)
        daemon.call("display.sync")
        empty_kib = memory_kib(daemon.process)
        draw_the_most(daemon)
        screens_kib = memory_kib(daemon.process) - empty_kib
        daemon.stop()
        save_the_most(rig)
        daemon = start(rig, simulate=True)
        daemon.call("display.sync")
        peak_kib = memory_kib(daemon.process, "VmHWM") - empty_kib
        assert len(daemon.call("screen.list")["screens"]) == 2048
        table.row("Peak memory of a start that restores 2,048 screens",
                  f"{figure(peak_kib / 1024)} MiB",
                  f"the screens: {figure(screens_kib / 1024)} MiB",
                  peak_kib / screens_kib, "≤", 1.5, "×")


def at_the_limits(table):
    with Rig() as rig:
        save_the_most(rig)
        started = time.monotonic()
        daemon = start(rig, simulate=True)
        assert len(daemon.call("screen.list")["screens"]) == 2048
        saved = writes(daemon)  # the first status waits for the LCD to start
        changed, trips = time.monotonic(), []
        daemon.call("score.set", value=1)
        while not saved:
            before = time.monotonic()
            saved = writes(daemon)
            trips.append((time.monotonic() - before) * 1e3)
            time.sleep(0.0005)
        table.row("From a change to the disk, at a user's limits", "",
                  f"start: {figure((changed - started) * 1e3)} ms", time.monotonic() - changed,
                  "≤", 2, "s")
        table.row("Worst round trip meanwhile", spread(trips, "ms"), "", max(trips), "≤", 10, "ms")


def each_second(table):
    with Rig() as rig:
        daemon, times = start(rig, simulate=True), []
        for second in range(65):
            daemon.call("lcd.write", text=str(second), row=0)
            for _ in range(50):
                time.sleep(0.02)
                times += [time.monotonic()] * (writes(daemon) - len(times))
        first, second = times
        table.row("Between two saves of a script that writes each second", "", "",
                  round(second - first), "≥", 60, "s")
