#!/usr/bin/env python3
"""A game: steer the ship past the rocks with up and down, or a knob."""

import random
import time

import slcdc

SHIP = ["#....", "##...", ".###.", "#####", ".###.", "##...", "#...."]
ROCK = [".....", ".###.", "#####", "#####", "#####", ".###."]


def play(display: slcdc.Display, screen: slcdc.Screen) -> int:
    ship, rock = screen.glyph("ship", SHIP), screen.glyph("rock", ROCK)
    row, steps, next_step = 0, 0, time.monotonic()
    rocks: list[tuple[int, int]] = []
    while (row, 0) not in rocks:
        with screen.frame():
            screen.clear()
            screen.write_at(row, 0, ship)
            for place in rocks:
                screen.write_at(*place, rock)
            if display.digits:
                screen.score(steps)
        key = screen.key(timeout=next_step - time.monotonic())
        row = min(max(row + (key == "down") - (key == "up"), 0), display.rows - 1)
        if time.monotonic() >= next_step:
            next_step = time.monotonic() + max(0.2 - steps / 2000, 0.08)
            if screen.visible:  # else another program covers the game, and it waits
                rocks = [(at, col - 1) for at, col in rocks if col > 0 and at < display.rows]
                if steps % 4 == 0:
                    rocks.append((random.randrange(display.rows), display.cols - 1))
                steps += 1
    return steps


with slcdc.Display() as display, display.screen("dodge") as screen:
    screen.write("Dodge: any key", wrap=True)
    for _ in screen.keys():
        screen.write(f"Crashed at {play(display, screen)}. Again?", wrap=True)
