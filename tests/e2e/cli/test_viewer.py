"""slcdc-client watch, in a real terminal and in a pipe, and slcdc-client snapshot."""

import json
import os
import pathlib
import re
import select
import signal
import subprocess
from xml.etree import ElementTree

import pytest

from rig import PATIENCE_S, until, until_equal
from tmux import Terminal
from viewer import RED, WHITE, at_origin, block_points, watch

HEART = [".....", ".#.#.", "#####", "#####", ".###.", "..#..", ".....", "#...."]
BRAILLE_DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


@pytest.fixture
def shown(rig, sim):
    rig.cli("write", "Hello", "world")
    rig.cli("glyph", "heart", *HEART, "--row", "1", "--col", "15")
    rig.cli("score", "42", "--wait")
    return sim


def lit_pixels(daemon, row_pitch):
    pixels = daemon.call("display.get", pixels=True)["pixels"]
    points = {(6 * col + x, row_pitch * row + y)
              for row, cells in enumerate(pixels) for col, cell in enumerate(cells)
              for y, bits in enumerate(cell) for x in range(5) if bits >> 4 - x & 1}
    assert points
    return points


def braille_points(terminal):
    return at_origin({(2 * col + x, 4 * row + y)
                      for row, line in enumerate(terminal.screen().split("\n"))
                      for col, char in enumerate(line) if ord(char) >> 8 == 0x28
                      for bit, (x, y) in enumerate(BRAILLE_DOTS) if ord(char) >> bit & 1})


def read_until(process, text):
    got = b""
    while text.encode() not in got:
        assert select.select([process.stdout], [], [], PATIENCE_S)[0], got
        got += (chunk := os.read(process.stdout.fileno(), 1 << 16))
        assert chunk, got
    return got.decode()


def test_watch_is_pixel_true_at_each_size_and_follows_resizes(rig, shown):
    terminal = Terminal(rig)
    watch(terminal)
    terminal.until_shown("Hello / world          ▒ [42]")
    until_equal(lambda: braille_points(terminal), at_origin(lit_pixels(shown, 12)))
    terminal.resize(99, 24)
    until_equal(lambda: block_points(terminal, WHITE), at_origin(lit_pixels(shown, 9)))
    terminal.resize(30, 8)
    terminal.until_shown("|Hello           |")
    terminal.until_shown("[    42]")


def test_a_hint_is_centred_and_cut_by_columns_not_bytes(rig, sim):
    terminal = Terminal(rig, cols=30, rows=8)
    terminal.start("slcdc-client", "watch", "--hint", "Нажмите любую кнопку")
    terminal.until_shown("\n     Нажмите любую кнопку")
    terminal.resize(19, 8)
    until_equal(lambda: terminal.screen().rstrip().split("\n")[-1], "Нажмите любую кнопк")


def test_watch_follows_the_digits_and_the_blinking_cursor(rig, shown):
    terminal = Terminal(rig)
    watch(terminal)
    rig.cli("score", "7")
    seven = {(x, 0) for x in range(3)} | {(3, y) for y in (1, 2, 3, 5, 6, 7)}
    until_equal(lambda: block_points(terminal, RED), seven)
    text = lit_pixels(shown, 12)
    rig.cli("cursor", "blink", "--row", "0", "--col", "8")
    block = {(48 + x, y) for x in range(5) for y in range(8)}
    until_equal(lambda: braille_points(terminal), at_origin(text | block))
    until_equal(lambda: braille_points(terminal), at_origin(text))


def test_watch_dims_with_the_backlight(rig):
    rig.daemon("[lcd]\nlink = parallel4\n[pins]\nbacklight = 7\n", simulate=True)
    rig.cli("write", "Hello", "--wait")
    terminal = Terminal(rig, cols=100)
    watch(terminal)
    assert block_points(terminal, WHITE)
    rig.cli("backlight", "off")
    terminal.until_shown("backlight off")
    assert not block_points(terminal, WHITE)


def test_watch_draws_ascii_outside_utf8(rig, shown):
    terminal = Terminal(rig)
    watch(terminal, env=["LC_ALL=C"])
    terminal.until_shown("|world          #|")
    assert terminal.screen().isascii()


@pytest.mark.parametrize("how", ["q", "C-c", signal.SIGTERM])
def test_watch_restores_the_terminal_when_it_quits(rig, shown, how):
    terminal = Terminal(rig)
    before = terminal.modes()
    pid = watch(terminal)
    assert terminal.modes() != before
    if isinstance(how, str):
        terminal.press(how)
    else:
        os.kill(pid, how)
    until_equal(terminal.modes, before)
    terminal.type("echo status $?")
    terminal.until_shown("status 0")


def test_watch_lends_the_terminal_during_ctrl_z(rig, shown):
    terminal = Terminal(rig)
    before = terminal.modes()
    watch(terminal)
    terminal.press("C-z")
    terminal.until_shown("Stopped")
    assert terminal.modes() == before
    terminal.type("fg")
    terminal.until_shown("Hello / world")
    terminal.press("F2", "Up", "M-q")  # F2 ends in Q, and is no reason to quit
    rig.cli("write", "still here")
    terminal.until_shown("still here")
    terminal.press("q")
    until_equal(terminal.modes, before)


def test_idle_watch_sleeps_without_a_timer(rig, shown):
    call = pathlib.Path(f"/proc/{watch(Terminal(rig))}/syscall")
    try:
        fields = until(lambda: (now := call.read_text().split())[2:3] == ["0x4"] and now)
    except OSError as error:
        pytest.skip(f"cannot see the system call: {error}")
    assert int(fields[3], 16) & 0xFFFFFFFF in (0, 0xFFFFFFFF)  # ppoll's NULL, or poll's -1


def test_watch_says_what_is_away_and_recovers(rig):
    chip, daemon = rig.board()
    daemon.until_state("ready")
    terminal = Terminal(rig)
    watch(terminal)
    assert "away" not in terminal.screen()
    chip.unplug()
    terminal.until_shown("device away")
    daemon.stop()
    terminal.until_shown("daemon away")
    rig.daemon(simulate=True)
    rig.cli("write", "back again")
    terminal.until_shown("back again")
    until(lambda: "away" not in terminal.screen(), terminal.screen)


def test_watch_into_a_pipe_prints_plain_frames_and_ends_with_its_reader(rig, shown):
    process = rig.start("slcdc-client", "watch", stdout=subprocess.PIPE)
    assert "|Hello           |\n" in read_until(process, "[    42]\n")
    rig.cli("write", "\x1b[2J\x9b", "end")
    assert not re.search("[\x1b\x9b]", read_until(process, "|end"))
    process.stdout.close()
    assert process.wait(PATIENCE_S) in (0, -signal.SIGPIPE)


def test_watch_json_prints_a_view_a_line(rig, shown):
    process = rig.start("slcdc-client", "watch", "--json", stdout=subprocess.PIPE)
    assert json.loads(read_until(process, "\n")) == shown.call("display.get", pixels=True)


def test_watch_needs_a_daemon_to_start(rig):
    assert rig.cli("watch", expect=3).stdout == ""


def test_snapshot_is_pixel_true(rig, shown):
    rig.cli("cursor", "underline", "--row", "0", "--col", "8", "--wait")
    rig.cli("snapshot", rig.folder / "lcd.svg")
    svg = ElementTree.parse(rig.folder / "lcd.svg")
    runs = re.findall(r"M(\d+) (\d+)h(\d+)", svg.find(".//*[@id='pixels']").get("d"))
    points = {(int(x) // 6 + i, int(y) // 6) for x, y, run in runs for i in range(int(run) // 6)}
    assert points == lit_pixels(shown, 9) | {(48 + x, 7) for x in range(5)}
    assert svg.find(".//*[@id='segments']").get("d").count("M") == 4 + 5


def test_snapshot_keeps_text_as_text(rig, sim):
    rig.cli("write", "</title><a>&'", "]]> 5°C", "--wait")
    svg = ElementTree.fromstring(rig.cli("snapshot", "-").stdout)
    assert svg.find("{*}title").text.startswith("</title><a>&' / ]]> 5°C")


def test_snapshot_says_why_it_cannot_write(rig, sim):
    path = rig.folder / "missing" / "lcd.svg"
    assert f"cannot write {path}: No such file" in rig.cli("snapshot", path, expect=1).stderr
