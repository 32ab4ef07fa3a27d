"""Runs protocol/hdl under GHDL, and reads its outputs as the displays would.

A waveform is a list of steps: ((sdx, sclk, lcd_select, score_select), nanoseconds to hold).
"""

import collections
import subprocess

from rig import SOURCE

WIRES = ("sdx", "sclk", "lcd_select", "score_select")
DESIGN = sorted((SOURCE / "protocol/hdl").glob("*.vhd"))
REPLAY = SOURCE / "tests/support/hdl/replay.vhd"

Write = collections.namedtuple("Write", "ns rs bus")


class Ghdl:
    def __init__(self, folder, standard, top, files):
        self.folder, self.standard, self.top = folder, f"--std={standard}", top
        for step in (["-i", self.standard, *files], ["-m", self.standard, top]):
            done = self.run(*step)
            assert done.returncode == 0, done.stderr

    def run(self, *arguments, input=""):
        return subprocess.run(["ghdl", *arguments], cwd=self.folder, input=input, text=True,
                              capture_output=True, timeout=120)

    def synthesize(self, **generics):
        return self.run("--synth", self.standard, *options(generics), self.top)

    def simulate(self, text, **generics):
        done = self.run("-r", self.standard, self.top, *options(generics),
                        "--ieee-asserts=disable-at-0", "--assert-level=warning", input=text)
        assert done.returncode == 0, done.stdout[-1000:] + done.stderr
        return done.stdout

    def replay(self, steps, **generics):
        text = "".join(f"{''.join(map(str, levels))} {ns}\n" for levels, ns in steps)
        return Outputs(self.simulate(text, **generics))


def options(generics):
    return [f"-g{name}={value}" for name, value in generics.items()]


class Outputs:
    """`writes` is what the LCD took, and `scores` every state of the digits after power-on."""

    def __init__(self, printed):
        rows = [line.split() for line in printed.splitlines()]
        self.writes = lcd_writes([int(row[1]), *(int(bits, 2) for bits in row[2:])]
                                 for row in rows if row[0] == "lcd")
        self.scores = [[lit(bits) for bits in row[2:]] for row in rows if row[0] == "hex"]


def lit(bits):
    return "".join(name for name, bit in zip("abcdefg.", reversed(bits)) if bit == "0")


def lcd_writes(changes):
    """Holds the bus to the HD44780's times at 3 V, and returns what each fall of E wrote."""
    writes, e_before, rs_before, bus_before = [], 0, 0, 0
    rose = fell = rs_moved = bus_moved = float("-inf")
    for ns, e, rs, bus in changes:
        if rs != rs_before:
            assert not e_before and ns - fell >= 20, f"RS hold at {ns} ns"
            rs_moved = ns
        if bus != bus_before:
            assert not e_before and ns - fell >= 10, f"data hold at {ns} ns"
            bus_moved = ns
        if e > e_before:
            assert ns - rs_moved >= 60, f"RS set-up at {ns} ns"
            assert ns - rose >= 1200, f"E cycle at {ns} ns"
            rose = ns
        elif e < e_before:
            assert ns - rose >= 450, f"E width at {ns} ns"
            assert ns - bus_moved >= 195, f"data set-up at {ns} ns"
            fell = ns
            writes.append(Write(ns, rs, bus))
        e_before, rs_before, bus_before = e, rs, bus
    assert not e_before, "E was left high"
    return writes


def instructions(writes):
    """Yields (RS, byte), pairing nibbles in 4-bit mode. No write may meet a busy LCD."""
    wide, high, ready_ns = True, None, 0
    for ns, rs, byte in writes:
        assert ns >= ready_ns, f"the LCD is busy at {ns} ns"
        if not wide and high is None:
            high = byte & 0xF0
            continue
        if not wide:
            byte, high = high | byte >> 4, None
        if not rs and byte >> 5 == 1:
            wide = bool(byte & 0x10)
        ready_ns = ns + (61000 if rs else 53000)
        yield rs, byte


def lcd_lines(writes):
    """The text on a 16x2 panel that is written from left to right and never shifted."""
    memory, address, on = bytearray(b"?" * 256), 0, False
    for rs, byte in instructions(writes):
        if rs:
            memory[address], address = byte, address + 1
        elif byte & 0x80:
            address = byte & 0x7F
        elif byte & 0x40:
            address = 0x80 + (byte & 0x3F)  # the glyph memory
        elif byte >> 3 == 1:
            on = byte & 4
        elif byte == 1:
            memory[:0x80], address = b" " * 0x80, 0
        elif byte >> 1 == 1:
            address = 0
    return [memory[start:start + 16].decode("latin-1") for start in (0, 0x40)] if on else None


def steps_of(moments, longest_ns=100000):
    """The waveform of a trace, with its long waits cut down to save simulated clock periods."""
    ends = [ns for ns, _ in moments[1:]] + [moments[-1][0] + longest_ns]
    return [(tuple(levels[wire] for wire in WIRES), min(end - ns, longest_ns))
            for (ns, levels), end in zip(moments, ends)]


def frame_bits(word, count, parity):
    bits = [word >> bit & 1 for bit in range(count)]
    return bits if parity == "none" else bits + [(sum(bits) + (parity == "odd")) % 2]


def frame(display, bits):
    """The fastest waveform that docs/links.md allows, with both selects active low."""
    selects = (int(display != "lcd"), int(display != "score"))
    clocked = [((bit, sclk, *selects), 500) for bit in bits for sclk in (0, 1)]
    return [((0, 0, 1, 1), 1000), *clocked, ((0, 0, *selects), 1000), ((0, 0, 1, 1), 0)]
