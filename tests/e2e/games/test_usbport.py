"""slcdc-usbport, without Java. tests/recipes runs it with Java."""

import signal
import time

import pytest
from course import WIRINGS, Program, stand_in
from examples import screen_names
from rig import FIGURES, PATIENCE_S, figures_of, text_of, until, until_equal
from tmux import Terminal
from viewer import watch

BLANK, WIDE_BLANK = 15, 31
SERIAL = dict(lcd_select=2, score=5, sdx=0, sclk=1)
PARALLEL = dict(rs=4, e=5, latch=6)


def run(rig, *arguments, script="exit 0", env=None):
    (rig.folder / "game.jar").touch()
    return rig.run("slcdc-usbport", *arguments, env=env or stand_in(rig, script), cwd=rig.folder)


def press(daemon, *keys):
    for key in keys:
        assert daemon.call("input.send", key=key)["taken"]


@pytest.mark.parametrize("wiring, link, pins, report", [
    (None, "slcdc9", {}, "usual pins:\n  LCD    slcdc9, 9 bits and even parity, select O0, SDX O3"),
    (None, "slcdc5", {}, "Roulette's board:\n  LCD    slcdc5, 5 bits and odd parity"),
    ("serial", "slcdc9", SERIAL, "board.simul:\n  LCD    slcdc9, 9 bits and even parity"),
    ("wheel", "slcdc5", {}, "Keys   147*2580369#ABCD, code I2 I3 I0 I1, valid I4, acknowledge O7"),
    ("direct", "parallel4", PARALLEL, "parallel4, data O0 O1 O2 O3, RS O4, E O5\n"),
    ("registers", "parallel8", PARALLEL, "E O5, register clock O6\n"),
])
def test_text_shows_on_each_kind_of_board(rig, sim, wiring, link, pins, report):
    program = Program(rig, wiring=wiring, lcd=link, **pins)
    program.start_lcd(b"Hello", 0xC3, b"20\xdfC \x7e")
    until_equal(sim.lines, ["Hello", "   20°C →"])
    assert report in program.log() and "wrong" not in program.log()


def test_glyphs_cursor_and_shift_reach_a_backpack_and_the_score_a_tm1637(rig):
    chip, daemon = rig.module_board("tm1637", "pcf8574")
    program = Program(rig)
    heart = [0, 10, 31, 31, 14, 4, 0, 0]
    program.score([BLANK, BLANK, BLANK, 1, 2, 0])
    program.start_lcd(0x40 + 3 * 8, bytes(heart), 0x80, b"xI \x03\x0b", 0x18, 0x0F)
    until_equal(lambda: daemon.call("display.get")["cursor"],
                dict(row=0, col=4, underline=True, blink=True))
    glass = chip.look()
    slot = glass["codes"][0][2]
    assert text_of(glass) == ["I " + 2 * chr(slot), ""] and figures_of(glass) == "120"
    assert daemon.call("display.get", pixels=True)["pixels"][0][2] == heart
    program.lcd(0x40 + 3 * 8, b"\x1f")
    until_equal(lambda: daemon.call("display.get", pixels=True)["pixels"][0][3], [31] + heart[1:])
    program.lcd(0x08)
    until_equal(daemon.lines, ["", ""])


@pytest.mark.parametrize("module, bits, codes, segments", [
    ("tm1637", 4, [0, 0, 0, 0, 4, 2], [FIGURES[figure] for figure in (0, 0, 4, 2)]),
    ("tm1637", 4, [BLANK, 1, 2, 3, 4, 5], [0x40] * 4),
    ("tm1637", 4, [10, 11, 12, 13, 14, 10], [0x30, 0x18, 0x0C, 0x03]),
    ("tm1637", 5, [7, *[WIDE_BLANK] * 3, 1, 2], [FIGURES[7], 0, FIGURES[1], FIGURES[2]]),
    ("tm1637", 4, [7] * 6, [0x40] * 4),
    ("tm1637", 5, [7] * 6, [FIGURES[7]] * 4),
    ("tm1637", 5, [9, *[0x10] * 3, 1, 3], [FIGURES[9], 0x40, FIGURES[1], FIGURES[3]]),
    ("max7219", 5, [0x11, 0x19, 0x10, 0xA, WIDE_BLANK, 1], [0, 0, 3, 1, 0x40, 0x77, 0, 6]),
    ("ssc", 4, [10, 11, 12, BLANK, 1, 0], [0x03, 0x21, 0x30, 0, FIGURES[1], FIGURES[0]]),
    ("ssc", 5, [0x19, 0x19, 0x19, 0x19, 1, 0], [0, 0, 0, 0, FIGURES[1], FIGURES[0]]),
])
def test_the_score_fits_the_display(rig, module, bits, codes, segments):
    daemon = rig.daemon(f"[score]\nlink = {module}", simulate=True)
    Program(rig, wiring="wheel" if bits == 5 else None).score(codes, bits)
    until_equal(lambda: daemon.call("display.get", pixels=True)["segments"], segments)


def test_the_picture_is_in_the_middle_of_a_larger_lcd(rig):
    daemon = rig.daemon("[lcd]\nsize = 20x4\n[score]\nlink = none", simulate=True)
    Program(rig).start_lcd(b"Top", 0xC0, b"Bottom")
    until_equal(daemon.lines, ["", "  Top", "  Bottom", ""])


@pytest.mark.parametrize("wiring, keys, codes", [
    (None, "1*0#aD", [0, 3, 7, 11, 12, 15]),
    ("wheel", "1A*0#D", [0, 3, 12, 13, 14, 15]),
    ("direct", "123*#", [0, 1, 2, 9, 11]),
])
def test_keys_wait_their_turn_in_the_handshake(rig, sim, wiring, keys, codes):
    program = Program(rig, wiring=wiring)
    press(sim, "up", *keys)
    assert [program.take() & 15 for _ in codes] == codes
    assert not program.read() & 0x10


def test_the_next_key_comes_only_after_acknowledge_has_fallen(rig, sim):
    program = Program(rig)
    program.set(7, 1)
    program.read()
    press(sim, "5", "m")
    until_equal(program.read, 0x80)
    program.set(7, 0)
    assert program.read() == 0x95


def test_keys_coins_and_the_switch_follow_the_file(rig, sim):
    program = Program(rig, wiring="serial", **SERIAL)
    press(sim, "m")
    until_equal(program.read, 0x01)
    press(sim, "m", "coin")
    assert program.take(valid=1, acknowledge=4) == 0x02
    press(sim, "#")
    assert program.take(valid=3, acknowledge=3) == 0xB8
    assert program.log().count("not supported") == 1 and "tone (SoundGenerator)" in program.log()


def test_watch_reaches_both_coins_the_switch_and_the_letters(rig, sim):
    terminal = Terminal(rig)
    program = Program(rig, wiring="wheel")
    watch(terminal)
    for key, kind in ("IC", 0), ("$", 0), ("%", 0x20):
        terminal.press(key)
        assert program.take(valid=6, acknowledge=6) == 0x40 | kind
    terminal.press("B")
    assert program.take() & 15 == 7
    other = Program(rig, "other")
    terminal.press("m")
    until_equal(other.read, 0x80)


def test_a_covered_program_and_its_clock_pause(rig, sim):
    first = Program(rig, "first")
    first.start_lcd(b"First")
    before, started = first.time(), time.monotonic()
    assert abs(before - time.time() * 1000) < PATIENCE_S * 1000
    second = Program(rig, "second")
    second.start_lcd(b"Second")
    until_equal(sim.lines, ["Second", ""])
    first.flush(b"R\0")
    press(sim, "2")
    assert second.take() == 0x14
    assert not first.has_reply(0.3)

    press(sim, "cycle")
    assert first.reply() == 0
    assert first.time() - before <= (time.monotonic() - started) * 1000 - 250
    until_equal(sim.lines, ["First", ""])


def test_the_clock_does_not_jump_when_a_program_is_covered_again(rig, sim):
    def time_after_cover(seconds):
        sim.call("screen.open", name="cover")
        until(lambda: program.flush(b"R\0") or not (program.has_reply(seconds)
                                                    and program.reply() == 0))
        sim.call("screen.close")
        assert program.reply() == 0
        return program.time()

    program = Program(rig)
    time_after_cover(0.4)
    started, before = time.monotonic(), program.time()
    assert 0 <= time_after_cover(0.05) - before <= (time.monotonic() - started) * 1000 + 2


def test_an_alert_pauses_a_program_although_its_score_still_shows(rig, sim):
    program = Program(rig)
    program.score([BLANK] * 5 + [7])
    until_equal(lambda: sim.call("display.get")["score"], 7)
    sim.call("screen.open", name="alert", priority="alert")
    sim.call("lcd.write", text="Alert")
    until(lambda: program.flush(b"R\0") or not (program.has_reply(0.3) and program.reply() == 0))
    sim.call("screen.close")
    assert program.reply() == 0


def test_a_program_survives_a_restart_of_the_daemon(rig, sim):
    program = Program(rig)
    program.score([BLANK] * 5 + [7])
    program.start_lcd(0x40, b"\x15" * 8, 0x80, b"\0Level 2")
    until_equal(sim.lines, ["\ufffcLevel 2", ""])
    before = sim.call("display.get", pixels=True)
    sim.stop()
    daemon = rig.daemon(simulate=True)
    until_equal(lambda: daemon.call("display.get", pixels=True), before)
    until(lambda: daemon.call("input.send", key="5")["taken"])
    assert program.take() == 0x15


@pytest.mark.parametrize("end, status", [("close", 0), (signal.SIGTERM, 0), (signal.SIGKILL, -9)])
def test_the_program_ends_with_us(rig, sim, end, status):
    program = Program(rig)
    if end == "close":
        sim.call("screen.close", name="game")
    else:
        program.process.send_signal(end)
    assert program.process.wait(PATIENCE_S) == status
    until(lambda: not program.is_running() and not screen_names(sim))


@pytest.mark.parametrize("arguments, rest", [
    (["game.jar", "--", "-x"], "-jar {}/game.jar -x"),
    (["--class-path", "out:lib.jar", "MainKt", "y"], "-classpath out:lib.jar MainKt y"),
])
def test_our_classes_come_first_and_the_status_is_the_programs(rig, sim, arguments, rest):
    done = run(rig, *arguments, script='echo "$@"; exit 7')
    assert done.stdout == f"-Xbootclasspath/a:{rig.folder}/classes.jar {rest.format(rig.folder)}\n"
    assert done.returncode == 7
    until_equal(lambda: screen_names(sim), [])


def test_writes_on_other_pins_are_reported(rig, sim):
    program = Program(rig, **SERIAL)
    program.start_lcd(b"Hello")
    program.read()
    program.process.terminate()
    program.process.wait(PATIENCE_S)
    assert program.log().count("the wiring is probably wrong") == 1


def test_what_is_missing_is_named(rig, sim):
    env = stand_in(rig, "")
    done = run(rig, "game.jar", env={**env, "PATH": str(rig.bus)})
    assert done.returncode == 127 and "apt install default-jre-headless" in done.stderr
    done = run(rig, "game.jar", env={**env, "SLCDC_USBPORT_JAR": "none.jar"})
    assert done.returncode == 1 and "install a JDK" in done.stderr
    done = run(rig, "other.jar")
    assert done.returncode == 2 and "cannot read other.jar" in done.stderr
    sim.stop()
    assert run(rig, "game.jar").returncode == 3


def test_the_file_with_the_jars_name_wins_and_others_need_a_choice(rig, sim):
    for name in "direct", "wheel":
        (rig.folder / f"{name}.simul").write_bytes((WIRINGS / name).read_bytes())
    done = run(rig, "game.jar")
    assert done.returncode == 2 and "direct.simul and wheel.simul; choose one" in done.stderr
    assert "slcdc5" in run(rig, "game.jar", "--wiring", "wheel.simul").stderr
    (rig.folder / "direct.simul").rename(rig.folder / "Game.simul")
    assert "parallel4" in run(rig, "game.jar").stderr


@pytest.mark.parametrize("encoding, end", [("utf-8-sig", "\r\n"), ("utf-16", "\r")])
def test_a_file_reads_the_same_however_it_was_saved(rig, sim, encoding, end):
    text = (WIRINGS / "serial").read_text()
    (rig.folder / "game.simul").write_text(text)
    plain = run(rig, "game.jar").stderr
    (rig.folder / "game.simul").write_bytes(text.replace("\n", end).encode(encoding))
    assert run(rig, "game.jar").stderr == plain


@pytest.mark.parametrize("old, new, line, cause", [
    ("O4 -> panel", "O8 -> panel", 5, "the port's pins to the left of -> are O0 to O7"),
    ("port.I4", "port.O4", 8, "the port's pins to the right of -> are I0 to I7"),
    ("panel.e", "pannel.e", 6, 'no line above this one declares a part named "pannel"'),
    ("D[4-7]", "D[4-6]", 4, "4 pins are connected to 3"),
    ("D[4-7]", "D[4-7", 4, "expected a range"),
    ("D[4-7]", "D[0-3]", 3, "the port must drive the LCD's D4 to D7"),
    ("port.O5 -> panel.e", "port.O5 ->", 6, "expected a pin"),
    ("port.O7 -> pad.ack", "", 2, "pad.ack is not connected to an output"),
    ('0#"', "0#", 2, "expected a closing quote"),
    ("4,3,1", "4,4,1", 2, "expected the keys, rows and columns"),
])
def test_a_wrong_line_is_named(rig, old, new, line, cause):
    text = (WIRINGS / "direct").read_text().replace(old, new)
    (rig.folder / "game.simul").write_bytes(text.replace("\n", "\r\n").encode())
    done = run(rig, "game.jar")
    assert done.returncode == 2 and f"game.simul:{line}: {cause}" in done.stderr


def test_a_pin_with_two_jobs_gets_a_warning(rig, sim):
    text = (WIRINGS / "direct").read_text() + "port.O4 -> pad.ack"
    (rig.folder / "game.simul").write_text(text)
    done = run(rig, "game.jar")
    assert done.returncode == 0 and "O4 drives both a display and an acknowledge" in done.stderr
