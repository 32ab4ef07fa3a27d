"""Any text, and the things that move or measure."""

import subprocess
import unicodedata

import pytest
from rig import RpcError, request, text_of, until_equal

WORDS = ["Pontuação", "¿Año?", "Größe 5°C", "Ελλάδα", "Счёт", "C:\\~"]


def pixels(daemon):
    return daemon.call("display.get", pixels=True)["pixels"]


def lit(rows):
    return sum(bin(row).count("1") for row in rows)


@pytest.mark.parametrize("rom", ["a00", "a02"])
@pytest.mark.parametrize("word", WORDS)
def test_every_letter_has_a_shape_of_its_own(rig, rom, word):
    daemon = rig.daemon(f"[lcd]\nrom = {rom}", simulate=True)
    result = daemon.call("lcd.write", lines=[word, unicodedata.normalize("NFD", word)])
    assert result == {"clipped": 0, "degraded": 0}
    assert daemon.lines() == [word, word]
    composed, decomposed = pixels(daemon)
    assert composed == decomposed
    assert len({tuple(cell) for cell in composed}) == len(set(word + " "))


def test_look_alikes_and_rom_letters_need_no_slot(rig):
    chip, _ = rig.board()
    rig.cli("write", "AΑА¥→°ä", "--wait")
    assert chip.look()["codes"][0][:7] == [0x41, 0x41, 0x41, 0x5C, 0x7E, 0xDF, 0xE1]


def test_voiced_katakana_take_two_cells(rig):
    chip, _ = rig.board()
    rig.cli("write", "ガパ", "ｶﾞﾊﾟ", "--wait")
    assert [row[:5] for row in chip.look()["codes"]] == [[0xB6, 0xDE, 0xCA, 0xDF, 0x20]] * 2


def test_a_grapheme_is_one_cell_and_controls_are_none(sim):
    result = sim.call("lcd.write", lines=["a👩‍👩‍👧b🇵🇹c\0\x1b\x7f\u202e\x85d\tT\r\nx\ufeffy"])
    assert sim.lines() == ["a?b?cd  T", "xy"]
    assert result["degraded"] == 2


def test_past_eight_slots_the_client_is_told(rig, sim):
    assert "2 cells show a stand-in" in rig.cli("write", "àáâãèéêëìí").stderr
    assert sim.lines()[0] == "àáâãèéêëii"


def test_long_text_is_clipped_and_counted(rig, sim):
    assert sim.call("lcd.write", lines=["x" * 50, "", "a b"])["clipped"] == 36
    assert "1 character did not fit" in rig.cli("write", "é" * 17).stderr


def test_no_string_is_markup(sim):
    sim.call("glyph.define", name="a", rows=[31])
    sim.call("lcd.write", lines=['{"glyph":"a"}', "{a}%s\ue000"])
    assert sim.lines() == ['{"glyph":"a"}', "{a}%s?"]


@pytest.mark.parametrize("segment", [1, None, {}, {"glyph": 1}, {"text": "a", "glyph": "a"},
                                     {"text": "a", "blink": 1}, {"blink": True}, [["a"]]])
def test_a_wrong_segment_changes_nothing(sim, segment):
    sim.call("lcd.write", lines=["kept"])
    with pytest.raises(RpcError, match='"lines" must hold strings'):
        sim.call("lcd.write", lines=["new", [segment]])
    assert sim.lines() == ["kept", ""]


def test_alignment(rig, sim):
    rig.cli("write", "--align", "centre", "Olá", "four")
    assert sim.lines() == ["      Olá", "      four"]
    rig.cli("write", "--align", "right", "--row", "1", "42")
    assert sim.lines() == ["      Olá", "      four    42"]


def test_cells_blink(sim):
    sim.call("lcd.write", lines=[["1", {"text": "UP", "blink": True}, "!"]])
    for phase in "1UP!", "1  !", "1UP!":
        until_equal(lambda: sim.lines()[0], phase)


def test_rows_scroll_by_themselves_and_independently(rig):
    chip, daemon = rig.board()
    rig.cli("marquee", "--speed", "0.1", "a slow one that is too long")
    rig.cli("write", "--row", "1", "Now:")
    rig.cli("marquee", "--row", "1", "--col", "4", "--speed", "50", "a" * 20 + "z" * 40)
    until_equal(lambda: text_of(chip.look()), ["a slow one that", "Now:" + "z" * 12])
    rig.cli("write", "--row", "1", "--col", "5", "end")
    assert daemon.lines() == ["a slow one that", "Now: end"]


def test_ending_a_marquee_erases_nothing_else(rig, sim):
    rig.cli("write", "Song: ")
    rig.cli("marquee", "--col", "6", "A long title")
    for _ in range(2):
        rig.cli("marquee", "")
        assert sim.lines() == ["Song:", ""]


@pytest.mark.parametrize("direction", ["right", "left"])
@pytest.mark.parametrize("method, params", [
    ("lcd.write", dict(row=0, align="left", text="0123456789ABCDEF")),
    ("lcd.write", dict(row=0, align="left", text="a\tb\n" + "0123456789" * 5)),
    ("lcd.write", dict(row=0, align="center", text="middle\nof it all")),
    ("lcd.write", dict(row=1, align="right", text="the end")),
    ("lcd.big", dict(text="12:34")),
    ("lcd.big", dict(text="1234567890123")),
    ("lcd.big", dict(text="42", align="right")),
    ("lcd.bar", dict(value=90)),
])
def test_what_is_fitted_to_the_window_looks_the_same_at_any_shift(sim, direction, method, params):
    sim.call("lcd.mode", direction=direction)
    sim.call("lcd.cursor", underline=True)
    seen = []
    for shift in (0, 5, 24, 25, 30, 39):
        sim.call("lcd.clear")
        sim.call("lcd.shift", by=shift)
        sim.call("lcd.cursor", col=shift)
        result = sim.call(method, **params, **({"col": shift} if method == "lcd.bar" else {}))
        seen.append((result, sim.call("display.get")))
    assert "".join(seen[0][1]["lines"]).strip() and seen == [seen[0]] * 6


def test_glyphs_keep_their_shapes_while_others_are_deleted(sim):
    for number in range(20):
        sim.call("glyph.define", name=str(number), rows=[number])
    sim.call("lcd.write", row=0, text=[{"glyph": "19"}, {"glyph": "3"}])
    sim.call("lcd.marquee", row=1, speed=0.1, text=[{"glyph": "11"}])
    for number in set(range(20)) - {11, 19}:
        sim.call("glyph.delete", name=str(number))
    sim.call("glyph.define", name="new", rows=[31])
    sim.call("lcd.write", row=0, col=2, text=[{"glyph": "11"}, {"glyph": "new"}])
    top, bottom = pixels(sim)
    assert [cell[0] for cell in top[:4] + bottom[:1]] == [19, 0, 11, 31, 11]


def test_a_marquee_holds_4096_characters(sim):
    assert sim.call("lcd.marquee", text="é" * 4096)["clipped"] == 0
    assert sim.call("lcd.marquee", text="é" * 4100)["clipped"] == 4


@pytest.mark.parametrize("rom", ["a00", "a02"])
def test_bars_are_exact_to_the_pixel(rig, rom):
    daemon = rig.daemon(f"[lcd]\nrom = {rom}", simulate=True)
    for value in range(81):
        daemon.call("lcd.bar", value=value, max=80)
        columns = "".join(f"{cell[0]:05b}" for cell in pixels(daemon)[0])
        assert columns == ("1" * value).ljust(80, "0")
    for value in range(17):
        daemon.call("lcd.bar", value=value, max=16, direction="up")
        top, bottom = pixels(daemon)
        assert top[0] + bottom[0] == [0] * (16 - value) + [31] * value


def test_a_bar_stays_within_its_length(rig, sim):
    rig.cli("write", "CPU [     ]")
    rig.cli("bar", "250", "--col", "5", "--length", "5")
    assert sim.lines()[0] == "CPU [█████]"
    rig.cli("bar", "0.5", "--max", "1", "--col", "5", "--length", "4")
    assert sim.lines()[0] == "CPU [██  █]"


def test_big_digits(rig):
    daemon = rig.daemon("[lcd]\nsize = 20x4", simulate=True)
    assert rig.cli("big", "20:48").stderr == ""
    assert daemon.lines() == ["▀▀█ █▀█ █ █ █▀█",
                              "▄▄█ █ █·█▄█ █▄█",
                              "█   █ █·  █ █ █",
                              "▀▀▀ ▀▀▀   ▀ ▀▀▀"]
    rig.cli("big", "38", "--row", "2", "--align", "right")
    assert [line.lstrip() for line in daemon.lines()[2:]] == ["==█ █=█", "▄▄█ █▄█"]
    assert "only digits" in rig.cli("big", "1e3", expect=2).stderr
    assert "need 2 rows" in rig.cli("big", "1", "--row", "3", expect=1).stderr


def test_follow_shows_lines_as_they_come_and_outlives_the_daemon(rig, sim):
    pipe = rig.start("slcdc-client", "write", "--follow", stdin=subprocess.PIPE, bufsize=0)
    for line, shown in (b"one\n", ["one", ""]), (b"two\r\n", ["one", "two"]):
        pipe.stdin.write(line)
        until_equal(sim.lines, shown)
    sim.stop()
    successor = rig.daemon(simulate=True)
    pipe.stdin.write(b"x" * 100000 + b"\n")
    pipe.stdin.close()
    assert pipe.wait() == 0
    assert successor.lines() == ["two", "x" * 16]


def test_follow_in_one_row_replaces_the_line(rig, sim):
    rig.cli("write", "Title")
    rig.cli("write", "--follow", "--row", "1", input=b"a long line\nshort\n")
    assert sim.lines() == ["Title", "short"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_piped_text_in_any_marked_encoding(rig, sim, encoding, end):
    rig.cli("write", input=f"Größe{end}Счёт{end}".encode(encoding), env={"LANG": "C"})
    assert sim.lines() == ["Größe", "Счёт"]


def test_the_locale_names_the_encoding(rig, sim):
    subprocess.run(["localedef", "-i", "pt_PT", "-f", "ISO-8859-1", rig.folder / "latin1"],
                   check=True)
    latin1 = {"LOCPATH": str(rig.folder), "LANG": "latin1"}
    text = "ação".encode("latin-1")
    rig.cli("write", text, env=latin1)
    rig.cli("write", "--row", "1", input=text, env=latin1)
    assert sim.lines() == ["ação", "ação"]
    assert "not valid UTF-8" in rig.cli("write", text, expect=2).stderr
    assert "line 2 of standard input" in rig.cli("write", input=b"a\n" + text, expect=2).stderr
    assert "byte-order mark" in rig.cli("write", input="ab".encode("utf-16-le"), expect=2).stderr
    assert sim.lines() == ["ação", "ação"]


@pytest.mark.parametrize("config", [
    b"\xef\xbb\xbf[lcd]\r\nsize = 20x4\r\n",
    b"[LCD]\n  Size = 20 X 4 ; big\n",
    "[lcd]\nsize\u00a0=\u00a020x4".encode(),
    b"[ lcd ] # panel\rsize='20x4'",
    '[lcd]\nsize = "20×4"\n'.encode("utf-16"),
])
def test_a_configuration_means_the_same_however_it_was_saved(rig, config):
    lcd = rig.daemon(config, simulate=True).call("daemon.status")["lcd"]
    assert (lcd["cols"], lcd["rows"]) == (20, 4)


def test_a_watcher_gets_the_picture_now_and_after_each_change(rig, sim):
    sim.call("display.sync")
    watcher = rig.connect()
    watcher.call("display.watch")
    assert watcher.receive()["params"]["lines"] == [" " * 16] * 2
    sim.call("lcd.clear")
    sim.rpc.send([request("lcd.write", {"text": "a"}), request("score.set", {"value": 1})])
    change = watcher.receive()
    assert (change["method"], change["params"]["score"]) == ("display.changed", 1)
    assert change["params"]["lines"][0].rstrip() == "a"


def test_glyphs_are_drawn_on_the_real_path_too(rig):
    chip, daemon = rig.board()
    rig.cli("write", "ç", "--wait")
    glass = chip.look()
    shape = glass["glyph_memory"][8 * glass["codes"][0][0]:][:8]
    assert shape == pixels(daemon)[0][0] and lit(shape) > 8


@pytest.mark.parametrize("options, name", [([], "default"), (["--screen", "log"], "log")])
def test_follow_keeps_its_screen_and_priority_across_a_restart(rig, sim, options, name):
    if options:
        rig.cli("write", "old", *options)
    pipe = rig.start("slcdc-client", "write", "--follow", "--priority", "foreground", *options,
                     stdin=subprocess.PIPE, bufsize=0)

    def screens(daemon):
        return [(each["name"], each["priority"]) for each in daemon.call("screen.list")["screens"]]

    pipe.stdin.write(b"a\n")
    until_equal(lambda: screens(sim), [(name, "foreground")])
    sim.stop()
    successor = rig.daemon(simulate=True)
    pipe.communicate(b"b\n")
    assert (pipe.returncode, successor.lines()) == (0, ["a", "b"])
    assert screens(successor) == [(name, "foreground")]


@pytest.mark.parametrize("place", [[], ["--row", "1"]])
def test_follow_warns_once_of_what_is_lost(rig, sim, place):
    done = rig.cli("write", "--follow", "--json", *place, input=(b"x" * 17 + b"\n") * 3)
    cure = 'add --wrap, or scroll with "row N TEXT"'
    assert done.stderr == f"slcdc-client: warning: 1 character did not fit; {cure}\n"
    assert '"clipped":' in done.stdout


def test_input_that_is_left_unread_draws_a_warning(rig, sim):
    assert rig.cli("marquee", input=b"a\n" * 1000).stderr == ""
    assert "unread from line 1001 on" in rig.cli("marquee", input=b"a\n" * 1001).stderr


def test_colour_codes_in_a_pipe_are_dropped(rig, sim):
    rig.cli("write", input=b"\033[1;32mOK\033[0m\033[K [done]\ncut\033[3\n")
    assert sim.lines() == ["OK [done]", "cut"]


@pytest.mark.parametrize("row", ["2", "5"])
def test_a_wrong_row_names_the_rows_of_this_panel(rig, sim, row):
    assert "from 0 to 1" in rig.cli("write", "x", "--row", row, expect=2).stderr


@pytest.mark.parametrize("words", [["--co", "3"], ["--co=3"], ["--bli"]])
def test_an_abbreviated_option_is_refused(rig, sim, words):
    assert "must be spelled in full" in rig.cli("write", "x", *words, expect=2).stderr


def test_a_sign_that_is_spelled_out_is_still_one_character_as_a_fallback(sim):
    sim.call("glyph.define", name="mark", rows=[31], fallback="™")
    sim.call("lcd.write", lines=[["5℃", {"glyph": "mark"}, "™"]])
    assert sim.lines()[0] == "5°C\ufffcTM"
