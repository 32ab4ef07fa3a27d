"""What the tests of the Python module share."""

import sys

from rig import PATIENCE_S, SOURCE

HEART = [".#.#.", "#####", "#####", ".###.", "..#.."]


def kinds_until(display, last):
    kinds = []
    while last not in kinds:
        kinds.append(display.event(PATIENCE_S).kind)
    return kinds


def run_python(rig, source):
    return rig.start(sys.executable, "-B", "-c", source,
                     env={"PYTHONPATH": str(SOURCE / "clients/python")})
