"""Starts slcdc-client watch in a terminal, and reads its pixels."""

import re

WHITE, RED = 231, 196


def watch(terminal, **options):
    pid = terminal.start("slcdc-client", "watch", **options)
    terminal.until_shown("q quits")
    return pid


def at_origin(points):
    left, top = (min((point[axis] for point in points), default=0) for axis in (0, 1))
    return {(x - left, y - top) for x, y in points}


def block_points(terminal, colour):
    points, pen = set(), {}
    for row, line in enumerate(terminal.screen(colours=True).split("\n")):
        col = 0
        for codes, char in re.findall(r"\x1b\[([\d;]*)m|(.)", line):
            if char:
                halves = pen.get("4"), pen.get("3" if char == "▄" else "4")
                points |= {(col, 2 * row + y) for y in (0, 1) if halves[y] == colour}
                col += 1
            elif match := re.fullmatch(r"([34])8;5;(\d+)", codes):
                pen[match[1]] = int(match[2])
            else:
                pen = {}
    return at_origin(points)
