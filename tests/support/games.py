"""Starts the shipped games and plays them."""

import re
import subprocess

from rig import request, until

# Seed 7 opens with 8 and 3 on the top row, and 1 and 3 below.
SEED = ["--seed", "7"]


def until_shown(daemon, pattern):
    until(lambda: re.search(pattern, "\n".join(daemon.lines())), daemon.lines)


def start(rig, daemon, name, **options):
    arguments = SEED * (name == "invaders")
    game = rig.start(f"slcdc-{name}", *arguments, stdin=subprocess.DEVNULL,
                     stderr=subprocess.PIPE, text=True, **options)
    until_shown(daemon, name.upper())
    return game


def press(daemon, *keys):
    daemon.rpc.ask([request("input.send", {"key": key}, id=1) for key in keys])
