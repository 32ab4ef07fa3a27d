"""The doctor's pattern and report, read as by someone who does not know the board."""

import json
import os
import re
import signal
import subprocess

import pytest
from actions import reload
from hand import KEYPAD_PINS, keypad_board
from rig import FIGURES, digits_of, figures_of, text_of, until, until_equal

# What the codes 0xE0 and 0xE4 look like, and the code of a letter on that ROM.
ROMS = {"a00": ("αμ", "ö", 0xEF), "a02": ("àä", "ö", 0xF6), "st7066-0b": ("βζ", "ö", 0x94),
        "cyrillic": ("Дф", "Ж", 0xA3)}


def advice_with(rig, read, is_shown):
    """What the doctor prints, and what is read from the board meanwhile."""
    doctor = rig.start("slcdc-client", "doctor", "--for", "1h", stdout=subprocess.PIPE, text=True)
    lines = []
    while "After a change" not in (line := doctor.stdout.readline()):
        assert line, lines
        lines.append(line)
    until(lambda: is_shown(read()))
    seen = read()
    doctor.terminate()
    doctor.wait()
    return "".join(lines), seen


def reload_with(rig, daemon, config):
    opens = daemon.counter("opens")
    rig.config.write_text(config)
    daemon.process.send_signal(signal.SIGHUP)
    until(lambda: daemon.counter("opens") > opens)


def test_the_pattern_numbers_rows_and_digits_and_goes_away(rig):
    chip, daemon = rig.board()
    rig.cli("write", "mine")
    advice, glass = advice_with(rig, chip.look, lambda glass: digits_of(glass) == "123456")
    assert text_of(glass) == ["1 \xe0\xe4 ABCDEFGH 16", "2 NOPQRSTUVWX 16"]
    assert "16x2 on slcdc9" in advice and "sclk on ADBUS3" in advice
    until_equal(daemon.lines, ["mine", ""])


@pytest.mark.parametrize("size", ["1x1", "7x2", "8x1", "9x2", "10x2", "20x4", "40x4"])
@pytest.mark.parametrize("rom", ["a00", "ascii"])
def test_the_pattern_fills_any_panel(rig, size, rom):
    daemon = rig.daemon(f"[lcd]\nlink = parallel4\nsize = {size}\nrom = {rom}", simulate=True)
    advice, lines = advice_with(rig, daemon.lines, all)
    assert re.findall(r"(?m)^  \|(.*)\|$", advice) == lines
    assert [line[0] for line in lines] == list("1234"[:int(size[-1])])
    assert {len(line) for line in lines} == {int(size[:-2])}


@pytest.mark.parametrize("guess", ROMS)
def test_the_pattern_tells_every_rom_whichever_is_set(rig, guess):
    chip, _ = rig.board(config=f"rom = {guess}")
    advice, glass = advice_with(rig, chip.look, digits_of)
    assert glass["codes"][0][2:4] == [0xE0, 0xE4]
    assert dict(re.findall(r"top row has (..), not.*rom = (\S+)", advice)) == {
        signs: rom for rom, (signs, _, _) in ROMS.items() if rom != guess}


@pytest.mark.parametrize("rom", ["a02", "st7066-0b", "cyrillic"])
@pytest.mark.parametrize("order", [[2, 1, 0, 5, 4, 3], [0, 1, 2, 3, 4, 5]])
def test_following_the_advice_gives_right_accents_and_a_right_score(rig, rom, order):
    chip, daemon = rig.module_board("tm1637", "pcf8574", address=0x3F, cols=20, rows=4,
                                    score_order=order, score_colon=False)
    advice, glass = advice_with(rig, chip.look, figures_of)
    signs, letter, code = ROMS[rom]
    rom_line = re.search(rf"top row has {signs},.*(rom = \S+)", advice)[1]
    seen = figures_of(glass).rjust(6).replace(" ", "_")
    score_lines = re.search(rf"(?m)^  {seen} +(.*\n.*)", advice)[1]
    reload_with(rig, daemon, f"[lcd]\nlink = i2c\nsize = 20x4\n{rom_line}\n"
                f"[score]\nlink = tm1637\n{score_lines}")
    rig.cli("write", "", "", "", letter)
    rig.cli("score", "123456", "--wait")
    assert chip.look()["codes"][3][0] == code and figures_of(chip.look()) == "123456"


def checks_of(rig, time="1ms", expect=0):
    checks = json.loads(rig.cli("doctor", "--json", "--for", time, expect=expect).stdout)["checks"]
    return {check["check"]: check["detail"] for check in checks}


@pytest.mark.parametrize("link, address, cause", [
    ("pcf8574", 0x20, "link = mcp23008"), ("pcf8574", 0x3A, "I2C in its controller"),
    ("pcf8574", 0x3E, "I2C in its controller"), ("pcf8574", 0x3F, "I2C in its controller"),
    ("pcf8574", 0x27, None), ("mcp23008", 0x20, None),
])
def test_another_chip_at_the_address_of_a_pcf8574_is_named(rig, link, address, cause):
    rig.board(link, address=address)
    note = checks_of(rig).get("backpack")
    assert cause in note and f"0x{address:02X}" in note if cause else note is None
    assert ("any contrast" in rig.cli("doctor", "--for", "1ms").stdout) == bool(cause)


@pytest.mark.parametrize("module, config, has_colon, points, cure", [
    ("tm1637", "", True, 0, "12:34, and never a point            colon = yes"),
    ("tm1637", "", False, 4, "alternates with 1.2.3.4. "),
    ("tm1637", "colon = yes", False, 1, "12.34, and never a colon            colon = no"),
    ("ht16k33", "", True, 3, "alternates with 1.2:3.4. "),
])
def test_the_pattern_lights_the_points_and_the_colon(rig, module, config, has_colon, points, cure):
    def marks():
        glass = chip.look()
        seen.add((glass["colon"], sum(mask >> 7 for mask in glass["segments"]),
                  tuple(mask & 0x7F for mask in glass["segments"][3::-1])))
        return {(False, 0, digits), (has_colon, points, digits)} <= seen

    chip, _ = rig.module_board(module, config=config, score_colon=has_colon)
    seen, digits = set(), tuple(FIGURES[1:5])
    doctor = rig.start("slcdc-client", "doctor", "--for", "1.5s", stdout=subprocess.PIPE, text=True)
    until(marks, lambda: seen)
    assert cure in doctor.communicate()[0]


def test_a_file_that_was_edited_but_not_reloaded_is_noticed(rig):
    daemon = rig.daemon("[lcd]\nsize = 16x2", simulate=True)
    assert "config" not in checks_of(rig)
    reload(rig, daemon, "[lcd]\nsize = 20x44", expect="stays in force")
    assert f"{rig.config} has changed" in checks_of(rig)["config"]
    rig.config.write_text("[lcd]\nsize = 20x4")
    assert "reload" in checks_of(rig)["config"]
    reload(rig, daemon, "[lcd]\nsize = 20x4")
    assert "config" not in checks_of(rig)


def test_digits_that_were_switched_off_are_not_blamed_on_the_wires(rig):
    rig.daemon("[score]\nlink = tm1637\n[lcd]\nlink = i2c", simulate=True)
    assert "digits" not in checks_of(rig)
    rig.cli("brightness", "0")
    assert "slcdc-client brightness 100" in checks_of(rig)["digits"]
    rig.cli("brightness", "1")
    assert "digits" not in checks_of(rig)


def test_the_pattern_takes_over_no_screen_of_the_user_or_of_another_doctor(rig, sim):
    rig.cli("write", "--screen", "doctor", "Dr Smith")
    first = rig.start("slcdc-client", "doctor", "--for", "1h", stdout=subprocess.DEVNULL)
    until(lambda: sim.lines()[1])
    pattern = sim.lines()
    rig.cli("doctor", "--report")
    until_equal(sim.lines, pattern)
    first.terminate()
    until_equal(sim.lines, ["Dr Smith", ""])


def test_the_cause_is_given_for_a_socket_whose_path_is_not_utf8(rig):
    path, cause = rig.folder / os.fsdecode(b"caf\xE9"), f"listening on {rig.folder}/caf?;"
    assert cause in rig.cli("doctor", "--socket", path, expect=3).stdout
    show = rig.start("slcdc-client", "show", "--json", "--socket", path, stdout=subprocess.PIPE,
                     stderr=subprocess.DEVNULL)
    assert cause in json.loads(show.communicate()[0])["error"]["message"]


def keypad_verdict(rig, act):
    doctor = rig.start("slcdc-client", "doctor", "--for", "1h", stdout=subprocess.PIPE, text=True)
    until(lambda: "Press a key" in doctor.stdout.readline())
    act()
    return doctor.stdout.readline()


def test_a_key_proves_the_keypad(rig):
    hand = keypad_board(rig)
    assert checks_of(rig)["keypad"].startswith("no frame came")
    assert keypad_verdict(rig, lambda: hand.type("5")).startswith("ok    keypad")


def test_a_keypad_that_never_gives_a_whole_frame_is_reported(rig):
    hand = keypad_board(rig)
    verdict = keypad_verdict(rig, lambda: hand.chip.command("hold", low=1 << KEYPAD_PINS["txd"]))
    assert verdict.startswith("wrong keypad") and "never gives a whole frame" in verdict
    assert "TXD on ADBUS7" in checks_of(rig, "1s", expect=4)["keypad"]


def test_a_backpack_under_the_default_configuration_is_told_to_choose_a_setup(rig):
    rig.chip().command("hold", high=1 << 3)
    rig.daemon()
    told = rig.cli("doctor", expect=4).stdout
    assert "uncomment yours" in told and "wrong pins     ADBUS3" in told


def test_a_report_has_the_setup_and_nothing_of_the_screens(rig):
    rig.board("pcf8574", "map = common\n[screens]\ngreeting = Secret\nFarewell = Secret")
    rig.cli("write", "--screen", "Secret", "Secret")
    report = rig.cli("doctor", "--report").stdout
    assert "Secret" not in report and "uncomment" not in report
    assert all(words in report for words in ["[lcd] map = common", "0x27", "Linux", "refreshes"])
    assert json.loads(rig.cli("doctor", "--report", "--json").stdout)["report"]["status"]["pins"]


def test_a_report_comes_without_a_daemon_too(rig):
    report = rig.cli("doctor", "--report", expect=3).stdout
    assert "no daemon" in report and '"client"' in report
