"""The VHDL of protocol/hdl, under GHDL."""

import shutil

import pytest
from hdl.bench import DESIGN, REPLAY, Ghdl, frame, frame_bits, lcd_lines, lcd_writes, steps_of
from vcd import read_vcd

pytestmark = pytest.mark.skipif(not shutil.which("ghdl"), reason="ghdl is not installed")

SLOWEST_HZ = 4_000_000
DRIFTING_HZ = 4_030_000  # meets the waveform in every phase
SHOW, POWER = 6, 7
DIGITS = ["abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"]
FONTS = {
    4: DIGITS + ["ab", "af", "ef", "de", "cd", ""],
    5: DIGITS + ["abcefg", "cdefg", "adef", "bcdeg", "adefg", "aefg", "g"] + [""] * 15,
}


def board(lcd_bits, lcd_parity, score_bits, score_parity, level="low"):
    return dict(lcd_data_bits=lcd_bits, lcd_parity=lcd_parity, lcd_select_level=level,
                score_data_bits=score_bits, score_parity=score_parity, score_select_level=level)


BOARDS = {
    "slcdc9-ssc4": board(8, "even", 4, "even"),
    "slcdc5-ssc5": board(4, "odd", 5, "odd"),
    "no-parity-select-high": board(4, "none", 4, "none", "high"),
}


@pytest.fixture(scope="module")
def design(tmp_path_factory):
    return Ghdl(tmp_path_factory.mktemp("design"), "93", "de10_lite", DESIGN)


@pytest.fixture(scope="module")
def bench(tmp_path_factory):
    return Ghdl(tmp_path_factory.mktemp("bench"), "08", "replay", [*DESIGN, REPLAY])


def config_for(generics):
    return """
[lcd]
link = slcdc{link}
parity = {lcd_parity}
select = {lcd_select_level}
refresh = 0
[score]
data_bits = {score_data_bits}
parity = {score_parity}
select = {score_select_level}
""".format(link=generics["lcd_data_bits"] + 1, **generics)


def score_frames(commands, bits, parity):
    return [step for command, data in commands
            for step in frame("score", frame_bits(command | data << 3, 3 + bits, parity))]


def flipped(bits):
    return [bits[:at] + [1 - bits[at]] + bits[at + 1:] for at in range(len(bits))]


def cut(bits):
    return [bits[:length] for length in range(len(bits))]


@pytest.mark.parametrize("name", BOARDS)
def test_the_design_synthesizes(design, name):
    done = design.synthesize(**BOARDS[name])
    assert done.returncode == 0 and "warning" not in done.stderr, done.stderr
    assert "entity de10_lite" in done.stdout


def test_too_slow_a_board_clock_is_refused(design):
    done = design.synthesize(clock_hz=SLOWEST_HZ - 1)
    assert done.returncode != 0 and "at least 4 MHz" in done.stdout + done.stderr


@pytest.mark.parametrize("clock_hz", [SLOWEST_HZ, 50_000_000])
@pytest.mark.parametrize("name", BOARDS)
def test_a_trace_of_the_daemon_shows_what_the_c_models_show(rig, bench, name, clock_hz):
    trace = rig.folder / "pins.vcd"
    daemon = rig.daemon(config_for(BOARDS[name]), "--trace", trace, simulate=True)
    for lines, score in [(["Lives 3", "Go"], 987654), (["Lives 2", "Level #10 zZ"], 1230)]:
        daemon.call("lcd.write", lines=lines)
        daemon.call("score.set", value=score)
        daemon.call("display.sync")
    models = daemon.call("display.get")
    assert (daemon.lines(), models["score"]) == (lines, score)
    daemon.stop()

    outputs = bench.replay(steps_of(read_vcd(trace)), clock_hz=clock_hz, **BOARDS[name])
    assert lcd_lines(outputs.writes) == models["lines"]
    assert [shown for shown in outputs.scores if any(shown)] == [
        ["" if digit == " " else DIGITS[int(digit)] for digit in digits]
        for digits in ("987654", models["digits"])]


@pytest.mark.parametrize("clock_hz", [SLOWEST_HZ, DRIFTING_HZ, 16_700_000, 50_000_000, 200_000_000])
def test_nibbles_with_no_wait_between_them_keep_the_times_of_e(bench, clock_hz):
    steps = [step for word in range(32) for step in frame("lcd", frame_bits(word, 5, "none"))]
    outputs = bench.replay(steps, clock_hz=clock_hz, lcd_data_bits=4, lcd_parity="none")
    assert [write.rs | write.bus >> 3 for write in outputs.writes] == list(range(32))


def test_the_timing_check_notices_a_short_e():
    with pytest.raises(AssertionError, match="E width"):
        lcd_writes([(0, 0, 1, 65), (60, 1, 1, 65), (509, 0, 1, 65)])


# Without a parity bit, a flipped bit cannot be told.
SPOILT = [("even", flipped), ("odd", flipped), ("even", cut), ("odd", cut), ("none", cut)]


@pytest.mark.parametrize("parity, spoil", SPOILT)
@pytest.mark.parametrize("bits", [4, 8])
def test_the_lcd_takes_only_the_intact_copy_of_every_frame(bench, bits, parity, spoil):
    words, steps = range(2 << bits), []
    for word in words:
        intact = frame_bits(word, 1 + bits, parity)
        for sent in [*spoil(intact), intact]:
            steps += frame("lcd", sent)
    outputs = bench.replay(steps, clock_hz=DRIFTING_HZ, lcd_data_bits=bits, lcd_parity=parity)
    assert [write.rs | write.bus >> (8 - bits) << 1 for write in outputs.writes] == list(words)


@pytest.mark.parametrize("parity, spoil", SPOILT)
@pytest.mark.parametrize("bits", [4, 5])
def test_the_score_ignores_every_spoilt_frame(bench, bits, parity, spoil):
    steps = score_frames([*((digit, 8) for digit in range(6)), (SHOW, 0), (POWER, 0)], bits, parity)
    for word in range(8 << bits):
        for sent in spoil(frame_bits(word, 3 + bits, parity)):
            steps += frame("score", sent)
        steps += score_frames([(SHOW, 0)], bits, parity)
    steps += score_frames([(0, 1), (SHOW, 0)], bits, parity)
    outputs = bench.replay(steps, clock_hz=DRIFTING_HZ, score_data_bits=bits, score_parity=parity)
    assert outputs.scores == [[DIGITS[8]] * 6, [DIGITS[8]] * 5 + [DIGITS[1]]]


@pytest.mark.parametrize("parity, taken", [("even", 1), ("none", 0)])
def test_surplus_clocks_never_make_a_second_frame(bench, parity, taken):
    steps = frame("lcd", frame_bits(0x55, 9, parity) * 2)
    assert len(bench.replay(steps, lcd_parity=parity).writes) == taken


def test_a_frame_under_way_at_power_on_is_ignored(bench):
    steps = frame("lcd", frame_bits(0x83, 9, "even"))[1:] + frame("lcd", frame_bits(2, 9, "even"))
    assert [write.bus for write in bench.replay(steps).writes] == [1]


@pytest.mark.parametrize("bits", FONTS)
def test_every_code_lights_its_segments(bench, bits):
    commands = [(POWER, 0)]
    for code in range(1 << bits):
        commands += [(0, code), (5, code % 2), (SHOW, 0)]
    outputs = bench.replay(score_frames(commands, bits, "even"), clock_hz=SLOWEST_HZ,
                           score_data_bits=bits)
    assert [shown[-1] for shown in outputs.scores] == FONTS[bits]


def test_the_score_keeps_its_digits_while_off(bench):
    commands = [(0, 7), (SHOW, 0), (POWER, 0), (POWER, 1), (0, 2), (POWER, 0)]
    outputs = bench.replay(score_frames(commands, 4, "even"))
    assert [shown[-1] for shown in outputs.scores] == [DIGITS[7], "", DIGITS[7]]
