"""Reads the traces that slcdcd --trace writes."""

import re
import shutil

import pytest

needs_sigrok = pytest.mark.skipif(not shutil.which("sigrok-cli"), reason="sigrok-cli is missing")
UNIT_NS = {"ns": 1, "us": 1000}


def read_vcd(path):
    """Returns [(time in ns, {wire: level})], with the level of every wire at every time."""
    header, body = path.read_text().split("$enddefinitions", 1)
    count, unit = re.search(r"\$timescale\s+(\d+)\s*(\w+)", header).groups()
    names = dict(re.findall(r"\$var\s+wire\s+1\s+(\S+)\s+(\S+)", header))
    moments, levels = [], {}
    for token in body.split():
        if token[0] == "#":
            levels = dict(levels)
            moments.append((int(token[1:]) * int(count) * UNIT_NS[unit], levels))
        elif token[0] != "$":
            levels[names[token[1:]]] = int(token[0])
    return moments
