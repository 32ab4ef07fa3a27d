"""A virtual FT232H with a display board on its pins.

A program sees the chip if it runs with virtual-usb.so in LD_PRELOAD and the same bus folder in
VIRTUAL_USB.
"""

import contextlib
import json
import os
import subprocess
import time

EXIT_TIMEOUT_S = 10


def chip_clock_ns():
    """The clock of the times that `look` reports. Like a crystal, it is never slewed."""
    return time.clock_gettime_ns(time.CLOCK_MONOTONIC_RAW)


class ChipError(Exception):
    """The chip refused a command, or its process failed."""


class VirtualChip:
    """One virtual-ft232h process.

    The settings are the fields of `struct sim_setup` and `struct chip_identity`, and `port`,
    `serial`, `product_string`, `speed`, `full_speed`, `starts_low` and `packet_seed`. `pins` maps
    signal names to ADBUS numbers and replaces the default wiring as a whole.
    """

    def __init__(self, program, bus_folder, plugged=True, **settings):
        os.makedirs(bus_folder, exist_ok=True)
        self.process = subprocess.Popen(
            [program, json.dumps(settings)],
            env={**os.environ, "VIRTUAL_USB": os.fspath(bus_folder)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        try:
            # Either command brings a bad setting to light here.
            self.command("plug" if plugged else "look")
        except ChipError:
            self._stop()
            raise

    def command(self, name, **args):
        """Returns the chip's answer, once the command has taken effect."""
        with contextlib.suppress(BrokenPipeError):
            print(json.dumps({"command": name, **args}), file=self.process.stdin, flush=True)
        line = self.process.stdout.readline()
        if not line:
            raise ChipError(f"{name}: the chip exited with status {self.process.wait()}")
        answer = json.loads(line)
        if "error" in answer:
            raise ChipError(f"{name}: {answer['error']}")
        return answer

    def plug(self, announce=True, own_power=False):
        """Plugs in a fresh chip, with no hotplug event unless `announce`.

        The board is fresh too, unless it has its `own_power`.
        """
        return self.command("plug", announce=announce, own_power=own_power)

    def unplug(self):
        self.command("unplug")

    def ail(self, kind, after=0, incurable=False):
        """A hang, stall, short_read, short_write or unplug, `after` that many more samples."""
        self.command("ail", kind=kind, after=after, incurable=incurable)

    def upset(self, kind, value=0):
        """One of the upsets in upset.h. False if it cannot happen on this board."""
        return self.command("upset", kind=kind, value=value)["possible"]

    def look(self):
        """The board and the chip as they are now. Counts start at the last plug."""
        return self.command("look")

    def close(self):
        """Unplugs the chip and ends its process. Calling it again does no harm."""
        status = self._stop()
        if status != 0:
            raise ChipError(f"the chip exited with status {status}")

    def _stop(self):
        with contextlib.suppress(BrokenPipeError):
            self.process.stdin.close()
        try:
            return self.process.wait(EXIT_TIMEOUT_S)
        except subprocess.TimeoutExpired:
            self.process.kill()
            return self.process.wait()
        finally:
            self.process.stdout.close()
