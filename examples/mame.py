#!/usr/bin/env python3
"""mame.py [PORT]: shows the game and its digits, for a MAME that runs with -output network."""

import contextlib
import re
import socket
import sys
import time
from typing import Iterator

import slcdc

# Each game numbers its digits as it likes. List them from the left for a game that looks wrong.
DIGIT_ORDER = {"turbo": [31, 30, 29, 28, 27]}
BLANK, ZERO, DASH = 0, 0x3F, 0x40
PORT = int(sys.argv[1]) if len(sys.argv) > 1 else 8000


def news() -> Iterator[list[str]]:
    """The lines that have come, at least each second. Waits for MAME, again and again."""
    while True:
        with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", PORT), 1) as mame:
            unread = b""
            while True:
                with contextlib.suppress(socket.timeout):
                    if not (data := mame.recv(65536)):
                        break
                    unread += data
                *lines, unread = unread.split(b"\r")
                yield [line[:200].decode(errors="replace") for line in lines]
        yield ["mame_stop = 1"]
        time.sleep(0.5)


def masks_for(game: str, digits: dict[int, int], room: int) -> list[int]:
    """A score that is too long for the display shows as dashes, not as a wrong number."""
    if game not in DIGIT_ORDER:
        return [digits[number] for number in sorted(digits)][:room]
    masks = [digits.get(number, BLANK) for number in DIGIT_ORDER[game]]
    while len(masks) > room and masks[0] in (BLANK, ZERO):
        del masks[0]
    return masks if len(masks) <= room else [DASH] * room


with slcdc.Display() as display:
    game, screen = "", None
    digits: dict[int, int] = {}
    for lines in news():
        for line in lines:
            if start := re.fullmatch(r"mame_start = (.+)", line):
                game, digits = start[1].removeprefix("___empty"), {}  # that is MAME's own menu
            elif digit := re.fullmatch(r"digit([0-9]+) = ([0-9]+)", line):
                digits[int(digit[1])] = int(digit[2]) & 0xFF
            elif line == "mame_stop = 1":
                game = ""
        masks = masks_for(game, digits, display.digits)
        # The daemon may be away, and not every score display can show every shape.
        with contextlib.suppress(slcdc.Error):
            if screen and screen.is_open and not game:
                screen.close()
            if game:
                screen = screen if screen and screen.is_open else display.screen("mame")
                with screen.frame():
                    screen.row(0, game, align="center")
                    screen.call("score.segments", segments=masks or [0])
