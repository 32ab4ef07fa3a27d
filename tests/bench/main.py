"""The benchmark: `./bootstrap bench [PART]...`. README.md in this folder has the method."""

import random
import resource
import sys

import glass
import listening
import load
import saving
import smoothness
import stalls
import usbport
from lcdd import LCDPROC, NO_LCDPROC
from tools import Table

PARTS = {part.__name__: part for part in (
    glass.latency, glass.wire, glass.bus, glass.digits,
    glass.instructions, glass.flood, smoothness.frames, smoothness.sync, smoothness.healing,
    smoothness.still_picture, smoothness.knob_to_menu,
    load.pipelining, load.scaling, load.many_screens,
    load.bad_neighbours, stalls.costly_lines, stalls.costly_bridge_lines, stalls.long_lists,
    saving.restoring, saving.at_the_limits, saving.each_second,
    listening.listening, listening.keys, listening.asleep,
    load.idleness, load.command_line, load.pipes, usbport.usbport)}
BESIDE_LCDD = {"latency", "idleness"}


def main(names):
    if not set(names) <= set(PARTS):
        return "the parts are: " + " ".join(PARTS)
    random.seed(1)
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    table = Table()
    for name in names or PARTS:
        if name in BESIDE_LCDD and not LCDPROC.exists():
            table.line(f"`{name}`", f"skipped: {NO_LCDPROC}", *[""] * 4)
        else:
            PARTS[name](table)
    print(f"\nTargets missed: {table.missed}. No timing rule was broken.")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
