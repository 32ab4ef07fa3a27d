"""Invaders and Runner, played by keys and read from the pins; and the demo that shows them."""

import contextlib
import fcntl
import os
import pathlib
import re
import resource
import shlex
import signal

import pytest
from games import SEED, press, start, until_shown
from hand import KEYPAD, KNOB, keypad_board
from rig import BUILD, PATIENCE_S, SOURCE, digits_of, text_of, until, until_equal
from tmux import Terminal

GAMES = ["invaders", "runner"]
GLYPH = "\ufffc"
SHIP = [0x10, 0x18, 0x0C, 0x1F, 0x0C, 0x18, 0x10, 0x00]
VERSION_1 = (SOURCE / "tests/fixtures/invaders-v1.scores").read_bytes()
FIRST_HIT, FIRST_SCORE = ["8", "#"], 9


def screens(daemon):
    return [screen["name"] for screen in daemon.call("screen.list")["screens"]]


def finish(game):
    """Ends Invaders as a service manager would, and returns its complaints."""
    game.terminate()
    complaints = game.communicate(timeout=PATIENCE_S)[1]
    assert game.returncode == 0, complaints
    return complaints


def play_and_name(daemon, name):
    press(daemon, "#", *FIRST_HIT, "escape", "escape", "escape")
    until_shown(daemon, "Name")
    press(daemon, *name, "enter")


@contextlib.contextmanager
def frozen(game):
    game.send_signal(signal.SIGSTOP)
    os.waitpid(game.pid, os.WUNTRACED)
    yield
    game.send_signal(signal.SIGCONT)


def glyph_at(glass, row, col):
    return glass["glyph_memory"][8 * glass["codes"][row][col]:][:8]


def until_score(chip, score):
    until_equal(lambda: digits_of(chip.look()), None if score is None else str(score))


@pytest.fixture
def score_file(rig):
    path = rig.folder / ".local/state/slcdc/invaders.scores"
    path.parent.mkdir(parents=True)
    return path


def test_invaders_is_played_to_a_known_score_between_a_game_and_an_alert(rig):
    chip, daemon = rig.board()
    start(rig, daemon, "runner")
    start(rig, daemon, "invaders")
    until(lambda: re.fullmatch("[a-e]{6}", digits_of(chip.look()) or ""))
    press(daemon, "#", "8", "#", "3", "#")
    until_score(chip, 9 + 4)
    assert glyph_at(chip.look(), 0, 0) == SHIP

    rig.cli("notify", "Tea is ready", "--for", "1h")
    until(lambda: "Tea is ready" in text_of(chip.look())[0])
    press(daemon, "*", "1", "#")
    assert digits_of(chip.look()) == str(9 + 4)
    alert, *games = screens(daemon)
    assert games == GAMES
    rig.cli("close", alert)

    press(daemon, "*", "1", "#", "3", "#")
    until_score(chip, 19)
    assert glyph_at(chip.look(), 1, 0) == SHIP
    press(daemon, "escape", "escape")
    until_score(chip, None)
    until_score(chip, 19)
    press(daemon, "cycle")
    until(lambda: "RUNNER" in text_of(chip.look())[0])
    until_score(chip, 0)


def test_killing_the_front_game_brings_back_the_other_in_one_update(rig):
    chip, daemon = rig.board(config="refresh = 0")
    back = start(rig, daemon, "invaders")
    press(daemon, "#", *FIRST_HIT)
    until_score(chip, FIRST_SCORE)
    front = start(rig, daemon, "runner")
    # The daemon must do it alone, with no help from the game behind.
    with frozen(back):
        daemon.call("display.sync")
        before = chip.look()
        assert digits_of(before) == "0"
        front.kill()
        until_equal(lambda: screens(daemon), ["invaders"])
        daemon.call("display.sync")
        glass = chip.look()
    assert glyph_at(glass, 0, 0) == SHIP
    assert (text_of(glass)[0][1:3], digits_of(glass)) == ("8:", str(FIRST_SCORE))
    assert glass["out_transfers"] == before["out_transfers"] + 1
    assert glass["blankings"] == before["blankings"]


@pytest.mark.parametrize("name", GAMES)
def test_a_hidden_game_stands_still(rig, sim, name):
    def peek():
        with frozen(game):
            sim.call("screen.raise", name=name)
            lines = sim.lines()
            sim.call("screen.raise", name="cover")
        return lines

    game = start(rig, sim, name)
    press(sim, "#")
    until_shown(sim, f"^{GLYPH}0:|{GLYPH} +{GLYPH}")
    sim.call("screen.open", name="cover")
    peek()
    before = peek()
    sim.call("screen.open", name="longer than a step", priority="background", expire=2.2)
    until_equal(lambda: screens(sim), ["cover", name])
    assert peek() == before
    sim.call("screen.close", name="cover")
    until(lambda: sim.lines() != before)


def test_invaders_goes_on_after_a_restart_of_the_daemon(rig):
    chip, daemon = rig.board()
    start(rig, daemon, "invaders")
    press(daemon, "#", *FIRST_HIT)
    until_score(chip, FIRST_SCORE)
    daemon.kill()
    chip.unplug()
    chip.plug()
    daemon = rig.daemon()
    until_score(chip, FIRST_SCORE)
    assert glyph_at(chip.look(), 0, 0) == SHIP
    press(daemon, "3", "#")
    until_score(chip, FIRST_SCORE + 4)


@pytest.mark.parametrize("name, picture", [("invaders", r"^\n {5}GAME OVER\n {6}Score 9"),
                                           ("runner", f"^\n\n.*\n {GLYPH}")], ids=GAMES)
def test_a_game_fits_the_panel_of_a_restarted_daemon(rig, sim, name, picture):
    start(rig, sim, name)
    press(sim, "#", *FIRST_HIT)
    until(lambda: sim.call("display.get")["score"])
    sim.stop()
    until_shown(rig.daemon("[lcd]\nsize = 20x4", simulate=True), picture)


@pytest.mark.parametrize("size, field", [("8x1", r"8: +1"), ("16x2", r"8:.{9} +9\n  :"),
                                         ("40x2", r"8:.{33} +9\n  :")])
def test_invaders_needs_no_score_display(rig, size, field):
    daemon = rig.daemon(f"[lcd]\nsize = {size}\n[score]\nlink = none", simulate=True)
    start(rig, daemon, "invaders")
    press(daemon, "#", *FIRST_HIT)
    until_shown(daemon, f"^{GLYPH}{field}")
    press(daemon, "escape", "escape")
    until_shown(daemon, "(Score|^) +9$")


def test_the_runner_meets_the_first_cactus_and_needs_no_score_display(rig):
    daemon = rig.daemon("[lcd]\nsize = 8x1\n[score]\nlink = none", simulate=True)
    start(rig, daemon, "runner")
    press(daemon, "fire")
    until_equal(daemon.lines, [f" {GLYPH}7 m"])


def test_the_runner_jumps_the_first_cactus(rig):
    def play():
        """Starts again after a jump that came too late."""
        view = daemon.call("display.get")
        if re.match(f" {GLYPH}( ?{GLYPH}|RUNNER|7 m)", view["lines"][0]):
            press(daemon, "fire")
        return view["score"] > 7

    daemon = rig.daemon("[lcd]\nsize = 8x1", simulate=True)
    start(rig, daemon, "runner")
    until(play, daemon.lines)


def test_the_runner_keeps_its_best_run_after_a_worse_one(rig, sim):
    def run(jumps):
        """Returns the metres run and the best, as shown after the crash."""
        def has_started():
            press(sim, "fire")
            return "".join(sim.lines()).count(GLYPH) > 1

        def result():
            top, ground = sim.lines()
            is_close = re.match(f" {GLYPH} ?{GLYPH}", ground)
            if jumps and is_close and sim.call("display.get")["score"] < 15:
                press(sim, "fire")
            return re.search(r"(\d+) m.*Best (\d+)", top + ground)

        until(has_started)
        return tuple(map(int, until(result, sim.lines).groups()))

    start(rig, sim, "runner")
    metres, best = until(lambda: (shown := run(jumps=True))[0] > 15 and shown)
    assert best == metres
    assert run(jumps=False) == (15, best)


def test_invaders_tells_its_rule(rig):
    daemon = rig.daemon("[lcd]\nsize = 20x4", simulate=True)
    start(rig, daemon, "invaders")
    until_shown(daemon, "Your aim must\n +match the digit")
    assert "must match the digit" in rig.run("slcdc-invaders", "--help").stdout


@pytest.mark.parametrize("keys, start_prompt, name_prompt", [
    (KNOB, "Push to start", "Name AAA  Turn"), (KEYPAD, "# to start", r"Name AAA \*:A-Z"),
    ("[buttons]\naim = 5\nrow = 6\nfire = 7", "Fire to start", "Name AAA Row:A-Z"),
    ("", "Enter to start", "Name AAA Up:A-Z")], ids=["knob", "keypad", "buttons", "none"])
def test_prompts_name_keys_that_the_board_has(rig, keys, start_prompt, name_prompt):
    daemon = rig.daemon(keys, simulate=True)
    start(rig, daemon, "invaders")
    until_shown(daemon, start_prompt)
    press(daemon, "#", *FIRST_HIT, "escape", "escape", "escape")
    until_shown(daemon, name_prompt)


@pytest.mark.parametrize("name", GAMES)
def test_escape_pauses_a_game_and_leaves_from_the_title(rig, sim, name):
    game = start(rig, sim, name)
    press(sim, "enter", "escape")
    until_shown(sim, "PAUSED")
    press(sim, "enter")
    until(lambda: "PAUSED" not in sim.lines()[0])
    press(sim, "escape", "escape", *["escape"] * (name == "invaders"))
    until_shown(sim, name.upper())
    press(sim, "escape")
    assert game.wait(PATIENCE_S) == 0


def test_a_keypad_alone_plays_and_leaves_both_games(rig):
    hand = keypad_board(rig)
    for name, keys, score in ("invaders", "#*1#", "2"), ("runner", "5", "3"):
        game = start(rig, hand.daemon, name)
        hand.type("*")
        assert game.wait(PATIENCE_S) == 0
        start(rig, hand.daemon, name)
        hand.type(keys)
        until(lambda: (hand.daemon.call("display.get")["score"] or 0) >= int(score))


@pytest.mark.parametrize("name", GAMES)
def test_a_game_in_play_keeps_the_display_without_keys(rig, name):
    """A key holds a screen too, so the game goes on under a new daemon that has seen none."""
    old = rig.daemon(simulate=True)
    start(rig, old, name)
    press(old, "enter")
    until(lambda: name.upper() not in old.lines()[0])
    old.stop()
    daemon = rig.daemon("[screens]\nrotate = 0.1", simulate=True)
    until(lambda: any(daemon.lines()))
    rig.cli("write", "clock")
    daemon.call("screen.open", name="three turns", priority="background", expire=0.3)
    while len(listed := screens(daemon)) > 2:
        assert listed[0] == name
    assert listed == [name, "default"]


def test_a_named_score_joins_a_version_1_file_and_the_attract_screen(rig, sim, score_file):
    score_file.write_bytes(VERSION_1)
    os.link(score_file, old := rig.folder / "old")
    game = start(rig, sim, "invaders")
    play_and_name(sim, "zoe")
    until_shown(sim, "HIGH SCORES\n +1. ZED +412")
    assert score_file.read_bytes() == VERSION_1.replace(b"3 LOW", b"9 ZOE\n3 LOW")
    assert old.read_bytes() == VERSION_1
    assert list(score_file.parent.iterdir()) == [score_file]
    until_shown(sim, "2. A-1 +97\n +3. ZOE +9")
    assert finish(game) == ""


def test_two_games_keep_each_others_scores_even_when_ended_in_play(rig, sim):
    env, games = {"XDG_STATE_HOME": str(rig.folder / "new/state")}, []
    for _ in range(2):
        games.append(start(rig, sim, "invaders", env=env))
        press(sim, "#", *FIRST_HIT)
        until_equal(lambda: sim.call("display.get")["score"], FIRST_SCORE)
    assert [finish(game) for game in games] == ["", ""]
    saved = (rig.folder / "new/state/slcdc/invaders.scores").read_text()
    assert saved == "slcdc-invaders 1\n9 AAA\n9 AAA\n"


def test_a_game_waits_for_another_that_is_saving(rig, sim, score_file):
    def is_waiting():
        return re.search(rf"-> FLOCK +\w+ +WRITE {game.pid} ", locks.read_text())

    if not (locks := pathlib.Path("/proc/locks")).exists():
        pytest.skip("there is no /proc/locks to show who waits for a lock")
    game = start(rig, sim, "invaders")
    folder = os.open(score_file.parent, os.O_RDONLY)
    rig.callback(os.close, folder)
    fcntl.flock(folder, fcntl.LOCK_EX)
    play_and_name(sim, "zoe")
    until(lambda: is_waiting() or score_file.exists())
    assert not score_file.exists()
    score_file.write_bytes(VERSION_1)
    fcntl.flock(folder, fcntl.LOCK_UN)
    assert finish(game) == ""
    assert score_file.read_bytes() == VERSION_1.replace(b"3 LOW", b"9 ZOE\n3 LOW")


@pytest.mark.parametrize("content, cause", [
    (b"slcdc-invaders 2\n{}\n", "has version 2, and this game knows only version 1"),
    (b"", "line 1 is not"),
    (VERSION_1[:-3], "line 4 is not"),
    (VERSION_1 + b"1 NUL\0\n", "line 5 is not"),
    (VERSION_1 + b"9" * 30 + b" BIG\n", "line 5 is not"),
    (VERSION_1 + b"1 ONE\n" * 3, "line 7 is not"),
], ids=["newer", "empty", "cut", "binary", "huge", "long"])
def test_a_file_that_cannot_be_read_is_left_alone(rig, sim, score_file, content, cause):
    score_file.write_bytes(content)
    game = start(rig, sim, "invaders")
    play_and_name(sim, "zoe")
    until_shown(sim, "unsaved")
    [complaint] = finish(game).splitlines()
    assert cause in complaint and str(score_file) in complaint
    assert score_file.read_bytes() == content


def test_a_failed_write_leaves_the_old_file(rig, sim, score_file):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20))

    score_file.write_bytes(VERSION_1)
    game = start(rig, sim, "invaders", preexec_fn=limit_file_size)
    play_and_name(sim, "zoe")
    until_shown(sim, "unsaved")
    assert f"cannot save the high scores in {score_file}: File too large" in finish(game)
    assert score_file.read_bytes() == VERSION_1
    assert list(score_file.parent.iterdir()) == [score_file]


def test_invaders_takes_keys_from_its_terminal(rig, sim, score_file):
    terminal = Terminal(rig)
    modes = terminal.modes()
    terminal.start("slcdc-invaders", *SEED)
    terminal.until_shown("Invaders is on the LCD")
    terminal.press("Space", "Down", "1", "Right", "Left", "#", "Escape")
    until_shown(sim, "PAUSED")
    terminal.press("Escape")
    until_shown(sim, "Name")
    terminal.press("q", "e", "d", "Enter", "q")
    until_equal(lambda: screens(sim), [])
    assert score_file.read_text() == "slcdc-invaders 1\n2 QED\n"
    assert terminal.modes() == modes


def test_the_runner_takes_keys_from_its_terminal(rig, sim):
    terminal = Terminal(rig)
    terminal.start("slcdc-runner")
    terminal.until_shown("Any key jumps")
    terminal.press("Space")
    until(lambda: sim.call("display.get")["score"])
    terminal.press("q")
    until_equal(lambda: screens(sim), [])


@pytest.mark.parametrize("name", GAMES)
def test_a_game_ends_with_its_screen(rig, sim, name):
    game = start(rig, sim, name)
    rig.cli("close", name)
    assert game.wait(PATIENCE_S) == 0


@pytest.mark.parametrize("name, arguments, status, words", [
    *[(name, *case) for name in GAMES for case in [
        (["--help"], 0, "--socket PATH"),
        (["--socket", "absent"], 3, "no daemon is listening on absent"),
        (["--fast"], 2, "--fast"),
        (["fast"], 2, "--help"),
    ]],
    ("invaders", ["--seed", "-1"], 2, '--seed takes a number from 0 to 4294967295, not "-1"'),
])
def test_the_command_line(rig, name, arguments, status, words):
    done = rig.run(f"slcdc-{name}", *arguments, cwd=rig.folder)
    assert done.returncode == status
    assert words in (done.stderr if status else done.stdout)


def test_the_demo_ends_by_itself_without_a_terminal(rig):
    done = rig.run(SOURCE / "clients/demo", BUILD, env=rig.usb_env)
    assert done.returncode == 0 and "[  1230]" in done.stdout, done.stderr


def test_the_demo_plays_both_games_from_the_launcher_and_leaves_nothing(rig):
    (scratch := rig.folder / "scratch").mkdir()
    terminal = Terminal(rig)
    terminal.type(shlex.join(["env", f"TMPDIR={scratch}", str(SOURCE / "clients/demo"), str(BUILD)])
                  + "; echo status $?")
    terminal.until_shown("q quits, Home: menu")
    terminal.until_shown(">Invaders")
    terminal.press("Enter")
    terminal.until_shown("INVADERS")
    assert not re.search(r"\[[a-g]{6}\]", terminal.screen())
    terminal.resize(12, 3)
    until(lambda: terminal.screen().splitlines()[-1].startswith("q quits"), terminal.screen)
    terminal.resize(80, 24)
    terminal.press("Space", *(key for digit in "0123456789" for key in (digit, "#")))
    until(lambda: re.search(r"9:.*\[[1-9]", terminal.screen()), terminal.screen)
    for keys, shown in [("Home", ">Resume"), ("Up Enter Down Enter", "RUNNER"),
                        ("Escape", ">Runner"), ("Up Enter", "9:")]:
        terminal.press(*keys.split())
        terminal.until_shown(shown)
    terminal.press("q")
    terminal.until_shown("status 0")
    assert not list(scratch.iterdir()) and not (rig.folder / ".local").exists()
