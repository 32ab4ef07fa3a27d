"""The keypad's scanner and transmitter of protocol/hdl, under GHDL.

A waveform is a list of steps: (txclk, the codes of the closed keys, nanoseconds to hold).
"""

import random
import re
import shutil

import pytest
from actions import player
from hand import KEYPAD, KEYPAD_PINS, Hand, taps
from hdl.bench import DESIGN, Ghdl
from rig import SERIAL_PINS, SOURCE
from vcd import read_vcd

pytestmark = pytest.mark.skipif(not shutil.which("ghdl"), reason="ghdl is not installed")

MS = 1_000_000
CLOCK_HZ = 4_000_000
IDLE = "1" * 7


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    """Plays steps, and returns TXD before each rising edge."""
    ghdl = Ghdl(tmp_path_factory.mktemp("keys"), "08", "keys",
                [*DESIGN, SOURCE / "tests/support/hdl/keys.vhd"])
    return lambda steps, clock_hz=CLOCK_HZ: ghdl.simulate(
        "".join(f"{txclk}{sum(1 << code for code in codes):016b} {ns}\n"
                for txclk, codes, ns in steps), clock_hz=clock_hz).strip()


def frames(*codes):
    return "".join("01" + f"{code:04b}"[::-1] + "0" for code in codes)


def pulses(frame_count):
    return ([(0, [], 25000), (1, [], 25000)] * 7 + [(0, [], 60000)]) * frame_count


def press(*codes):
    return [(0, codes, 6 * MS)]


def bounce(code, dice):
    return [(0, [code] * dice.randrange(2), MS // 10) for _ in range(20)]


@pytest.mark.parametrize("clock_hz, typed", [(CLOCK_HZ, {"#": 11, "2": 4}), (50_000_000, {"8": 6})])
def test_the_daemons_pulses_fetch_what_the_c_model_sends(rig, read, clock_hz, typed):
    trace = rig.folder / "pins.vcd"
    hand = Hand(rig.chip(pins={**SERIAL_PINS, **KEYPAD_PINS}), rig.daemon(KEYPAD, "--trace", trace))
    game = player(rig, "game")
    hand.type(typed)
    assert taps(game, len(typed)) == list(typed)
    hand.daemon.stop()

    # The waits between the daemon's turns are cut down, and the keys are pressed in the first.
    moments = read_vcd(trace)
    edges = [(ns, now["txclk"]) for (_, before), (ns, now) in zip(moments, moments[1:])
             if now["txclk"] != before["txclk"]]
    steps = [(level, [], min(end - ns, 100_000)) for (ns, level), (end, _) in zip(edges, edges[1:])]
    presses = [step for code in typed.values() for step in press(code)]
    # A key that came between two pulses makes their number other than a multiple of seven.
    assert re.fullmatch(f"{frames(*typed.values())}{IDLE}1*", read(presses + steps, clock_hz))


def test_every_key_has_its_code_and_a_full_queue_keeps_the_oldest(read):
    codes = [*range(16), 0]
    steps = [step for code in codes for step in press(code)]
    assert read(steps + pulses(17)) == frames(*range(16)) + IDLE


def test_a_key_that_bounces_and_is_held_counts_once(read):
    dice = random.Random(1)
    stroke = bounce(9, dice) + press(9) * 2 + bounce(9, dice) + press()
    assert read(stroke * 2 + bounce(3, dice) + press() + pulses(3)) == frames(9, 9) + IDLE


def test_a_key_may_come_before_the_last_is_released(read):
    assert read(press(1) + press(1, 5) + press(5) + pulses(3)) == frames(1, 5) + IDLE


def test_a_key_that_arrives_at_an_edge_keeps_its_first_bit(read):
    """The fifth scan of key 0 ends after 65 keys' times. The edge sweeps over that moment."""
    readings = {read([(0, [0], 65 * 62500 + ns), (1, [], 25000)] + pulses(2))
                for ns in range(-200, 1000, 200)}
    assert readings == {"1" + frames(0) + IDLE, frames(0) + IDLE + "1"}


def test_every_port_of_the_top_level_has_a_pin_of_its_own():
    top, settings = ((SOURCE / "protocol/hdl" / f"de10_lite.{kind}").read_text()
                     for kind in ("vhd", "qsf"))
    ports = {name + (f"[{bit}]" if high else "")
             for names, high in re.findall(r"(?m)^ +([\w, ]+) : (?:in|out) \w+(?:\((\d))?", top)
             for name in names.split(", ") for bit in range(int(high or 0) + 1)}
    places = dict(re.findall(r"PIN_(\w+) -to (\S+)", settings))
    assert sorted(places.values()) == sorted(ports)
    assert sorted(re.findall(r"VHDL_FILE (\S+)", settings)) == [file.name for file in DESIGN]
