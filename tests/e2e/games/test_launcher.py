"""slcdc-launcher: its menu, the way back to it, the games' processes and the file of games."""

import pathlib
import re
import signal
from subprocess import PIPE

import pytest
from actions import reload
from course import stand_in
from games import press, until_shown
from hand import BUTTON_PIN, KEYPAD, knob_board
from rig import PATIENCE_S, SOURCE, digits_of, text_of, until, until_equal

SEEDED = "Invaders = slcdc-invaders --seed 7\nRunner = slcdc-runner\n"


def launch(rig, daemon, games=SEEDED, *options, env=None):
    (file := rig.folder / "games").write_bytes(games.encode() if isinstance(games, str) else games)
    launcher = rig.start("slcdc-launcher", *options, file, stderr=PIPE, text=True, cwd=rig.folder,
                         env=env)
    # Games save their scores as they end, which must be before the rig removes its folder.
    rig.callback(launcher.wait, PATIENCE_S)
    rig.callback(launcher.terminate)
    until(lambda: launcher.poll() is not None or any(
        screen["name"] == "launcher" and screen["visible"]
        for screen in daemon.call("screen.list")["screens"]))
    assert launcher.poll() is None, launcher.stderr.read()
    until_shown(daemon, ">")
    return launcher


def finish(launcher):
    """Returns the complaints. The pipe closes only when every game's process has gone."""
    launcher.terminate()
    complaints = launcher.communicate(timeout=PATIENCE_S)[1]
    assert launcher.returncode == 0, complaints
    return complaints


def step(daemon, keys, pattern):
    press(daemon, *keys.split())
    until_shown(daemon, pattern)


def screens(daemon):
    return [screen["name"] for screen in daemon.call("screen.list")["screens"]]


def score(daemon):
    return daemon.call("display.get")["score"]


def test_a_knob_alone_plays_two_games_and_comes_back_to_the_first(rig):
    def shows(pattern):
        until(lambda: re.search(pattern, "\n".join(text_of(chip.look()))),
              lambda: text_of(chip.look()))

    def choose(detents, pattern):
        hand.turn(detents)
        hand.press()
        shows(pattern)

    def go_home():
        hand.until_read()
        chip.command("hold", low=1 << BUTTON_PIN)
        shows(">Resume")
        chip.command("hold")
        hand.until_debounced()

    hand = knob_board(rig)
    chip, daemon = hand.chip, hand.daemon
    launcher = rig.start("slcdc-launcher", stderr=PIPE, text=True)
    shows(">Invaders\n Runner")
    choose(0, "Push to start")
    choose(0, "0:.*[0-9]")
    target = int(re.search("[0-9]", text_of(chip.look())[1][3:])[0])
    choose(target - 10 * (target > 5), f"{target}[:!]")
    until_equal(lambda: digits_of(chip.look()), str(target + 1))
    # The long press begins with a shot, which may hit too.
    go_home()
    points = digits_of(chip.look())
    choose(-1, ">Invaders.*paused")
    choose(1, "RUNNER")
    go_home()
    choose(-1, ">Runner +paused")
    choose(-1, f"{target}[:!]")
    assert digits_of(chip.look()) == points

    go_home()
    points = digits_of(chip.look())
    choose(1, ">Invaders\n Runner +paused")
    hand.turn(1)
    hand.press()
    until(lambda: screens(daemon)[0] == "runner")
    go_home()
    choose(1, " Invaders\n>Runner$")
    until_equal(lambda: screens(daemon), ["launcher"])
    saved = rig.folder / ".local/state/slcdc/invaders.scores"
    assert saved.read_text() == f"slcdc-invaders 1\n{points} AAA\n"
    assert finish(launcher) == ""
    assert chip.look()["faults"] == 0


def test_the_home_key_pauses_and_never_reaches_the_game(rig, sim):
    launch(rig, sim, SEEDED, "--home", "8")
    step(sim, "enter", "INVADERS")
    step(sim, "# 3", "3:")
    step(sim, "8", ">Resume\n End game")
    step(sim, "enter", "3:")


def test_it_steps_back_for_a_clock_and_a_paused_game_stays_covered(rig, sim):
    rig.cli("write", "12:00", "--screen", "clock", "--priority", "background")
    launch(rig, sim, SEEDED, "--idle", "1s")
    step(sim, "enter", "INVADERS")
    step(sim, "# 8 #", "8:")
    step(sim, "home", "12:00")
    assert screens(sim) == ["clock", "launcher", "invaders"]
    until_equal(lambda: score(sim), None)
    step(sim, "down", ">Invaders.*paused")
    step(sim, "enter", "8:")
    assert score(sim) == 9


def test_the_clock_stays_covered_while_a_slow_game_starts(rig, sim):
    rig.cli("write", "12:00", "--screen", "clock")
    launch(rig, sim, "Slow = until [ -e go ]; do sleep 0.02; done; slcdc-runner\n")
    step(sim, "enter", "Slow *\nstarting")
    (rig.folder / "go").touch()
    until_equal(lambda: screens(sim), ["runner", "clock", "launcher"])


def test_a_script_that_draws_on_the_default_screen_does_not_wait_behind_the_launcher(rig, sim):
    rig.cli("write", "old")
    launch(rig, sim, "Quiz = touch began; sleep 100\n")
    press(sim, "enter")
    until((rig.folder / "began").exists)
    assert screens(sim) == ["default", "launcher"]


def test_with_nothing_else_to_show_the_menu_stays_and_its_first_key_counts(rig, sim):
    launch(rig, sim)
    press(sim, "escape")
    until_equal(lambda: sim.call("screen.list")["screens"][0]["priority"], "background")
    step(sim, "down", ">Runner")


def test_a_reader_of_keys_keeps_its_key_while_the_launcher_has_stepped_back(rig, sim):
    rig.cli("write", "12:00")
    launch(rig, sim)
    step(sim, "escape", "12:00")
    sim.call("input.grab", keys=["enter"])
    press(sim, "enter")
    assert sim.lines() == ["12:00", ""]
    step(sim, "x", ">Invaders")


def test_a_shell_script_is_a_game(rig, sim):
    launch(rig, sim, 'Quiz = slcdc-client write "$(slcdc-client menu Red Blue)!" && '
                     "slcdc-client keys --count 1 x 2>&1 >/dev/null | cat\nRunner = slcdc-runner")
    step(sim, "enter", ">Red")
    step(sim, "down home", ">Resume")
    step(sim, "up enter down enter", "RUNNER")
    step(sim, "escape", ">Runner")
    step(sim, "up enter", ">Blue")
    step(sim, "enter", "Blue!")
    until(lambda: sim.call("input.send", key="x")["taken"])
    until_shown(sim, ">Quiz\n")


def test_the_menu_takes_keys_as_soon_as_it_shows_after_a_game(rig, sim):
    """Screens with only a setting hide nothing, but make the launcher slow to come to the front."""
    for number in range(500):
        sim.call("screen.open", name=f"setting {number}")
        sim.call("lcd.mode")
    launch(rig, sim, "Wait = slcdc-client keys --count 1 x")
    step(sim, "enter", "started")
    until(lambda: sim.call("input.send", key="x")["taken"])
    until_shown(sim, ">Wait")
    assert sim.call("input.send", key="down")["taken"]


@pytest.mark.parametrize("priority", ["background", "foreground"])
def test_a_resumed_game_has_the_priority_that_it_had(rig, sim, priority):
    launch(rig, sim, f"Quiz = slcdc-client menu Red Blue --priority {priority}")
    step(sim, "enter", ">Red")
    step(sim, "home", ">Resume")
    step(sim, "enter", ">Red")
    assert sim.call("screen.list")["screens"][0]["priority"] == priority


@pytest.mark.parametrize("command, cause", [
    ("exit 3", "failed: exit 3"), ("kill -SEGV $$", "crashed: SIGSEGV"),
    ("no-such-game", "was not found")])
def test_a_failure_is_shown_with_the_name(rig, sim, command, cause):
    launcher = launch(rig, sim, f"Pong = ulimit -c 0; {command}")
    step(sim, "enter", f"^Pong\n{cause}$")
    if command == "exit 3":
        until_shown(sim, "^>Pong\n$")
    assert f"slcdc-launcher: Pong {cause}\n" in finish(launcher)


def is_alive(pid):
    return pathlib.Path(f"/proc/{pid}").exists()


@pytest.mark.parametrize("end", ["menu", "exit", "SIGTERM", "SIGKILL", "close"])
def test_no_process_of_a_game_is_left_behind(rig, sim, end):
    """One child leaves its session and its parent. In one case another ignores SIGTERM."""
    ignore = 'trap "" TERM; ' * (end == "menu")
    launcher = launch(rig, sim, "Game = (setsid sleep 99 & echo $! >>pids); "
                                f"({ignore}exec sleep 99) & echo $! >>pids; slcdc-runner")
    step(sim, "enter", "RUNNER")
    pids = (rig.folder / "pids").read_text().split()
    assert [is_alive(pid) for pid in pids] == [True, True]
    if end == "menu":
        step(sim, "home", ">Resume")
        step(sim, "down enter", "^>Game\n$")
    elif end == "exit":
        step(sim, "escape", "^>Game\n$")
    elif end == "close":
        rig.cli("close", "launcher")
        assert launcher.wait(PATIENCE_S) == 0
    else:
        launcher.send_signal(signal.Signals[end])
    until(lambda: not any(map(is_alive, pids)))
    until(lambda: "runner" not in screens(sim))


@pytest.mark.parametrize("end", ["stop", "kill"])
def test_a_played_and_a_paused_game_survive_a_restart(rig, sim, end):
    launcher = launch(rig, sim)
    step(sim, "enter", "INVADERS")
    step(sim, "# 8 # home", ">Resume")
    step(sim, "up enter down enter", "RUNNER")
    getattr(sim, end)()
    daemon = rig.daemon(simulate=True)
    until_equal(lambda: screens(daemon), ["runner", "launcher", "invaders"])
    until_equal(lambda: daemon.counter("connections"), 6)
    until(lambda: daemon.call("input.send", key="home")["taken"])
    until_shown(daemon, ">Resume")
    step(daemon, "up enter up enter", "8:")
    assert score(daemon) == 9
    assert finish(launcher) == ""


def test_the_menu_waits_under_an_alert_and_fits_a_reloaded_panel(rig, sim):
    launch(rig, sim)
    rig.cli("notify", "Tea", "--for", "1h")
    press(sim, "enter")
    reload(rig, sim, "[lcd]\nsize = 20x4")
    rig.cli("close", screens(sim)[0])
    until_equal(sim.lines, ["Games", ">Invaders", " Runner", ""])


def test_the_menu_comes_back_after_an_unplug_and_takes_the_knob(rig):
    hand = knob_board(rig)
    launch(rig, hand.daemon)
    hand.chip.unplug()
    hand.daemon.until_state("absent")
    hand.chip.plug()
    hand.daemon.until_state("ready")
    hand.turn(1)
    until_equal(lambda: text_of(hand.chip.look()), [" Invaders", ">Runner"])


def test_the_key_that_wakes_the_display_chooses_nothing(rig, sim):
    launch(rig, sim)
    rig.cli("sleep")
    press(sim, "enter")
    assert not sim.call("display.get")["asleep"]
    step(sim, "down", " Invaders\n>Runner")
    assert screens(sim) == ["launcher"]


def test_a_program_for_the_course_board_is_paused_and_ended(rig, sim):
    (rig.folder / "game.jar").touch()
    env = stand_in(rig, "echo $$ >pid.new; mv pid.new pid; exec sleep 99")
    launch(rig, sim, "Course = slcdc-usbport game.jar", env=env)
    press(sim, "enter")
    until(lambda: (rig.folder / "pid").exists() and len(screens(sim)) == 2)
    step(sim, "home", ">Resume")
    step(sim, "up enter", ">Course +paused")
    press(sim, "enter")
    until(lambda: screens(sim)[0] != "launcher")
    step(sim, "home", ">Resume")
    step(sim, "down enter", "^>Course\n$")
    until(lambda: not is_alive((rig.folder / "pid").read_text().strip()))


def test_the_games_of_the_recipe_are_played(rig, sim):
    games = (SOURCE / "examples/games.conf").read_text()
    games = games.replace("/usr/share/doc/slcdcd", str(SOURCE))
    launcher = launch(rig, sim, games, env={"PYTHONPATH": str(SOURCE / "clients/python"),
                                            "PYTHONDONTWRITEBYTECODE": "1"})
    press(sim, "up", "enter")
    until(lambda: screens(sim)[0] == "dodge")
    step(sim, "home", ">Resume")
    assert finish(launcher) == ""


def test_a_knob_works_under_any_names(rig):
    daemon = rig.daemon("[encoder]\npins = 5 6 7\nkeys = left right ok", simulate=True)
    launcher = launch(rig, daemon)
    step(daemon, "left", ">Runner")
    step(daemon, "right ok", "Push to start")
    assert finish(launcher) == ""


def test_a_board_with_no_way_back_is_warned_of(rig):
    daemon = rig.daemon(KEYPAD, simulate=True)
    assert "choose one with --home" in finish(launch(rig, daemon))
    assert finish(launch(rig, daemon, SEEDED, "--home", "0")) == ""


TEXT = "# My games\n\n  Über Ré  =  X=1 true # a=b\n; more\nSnake=true"


@pytest.mark.parametrize("content", [
    TEXT.encode(), TEXT.replace("\n", "\r\n").encode("utf-8-sig"), TEXT.encode("cp1252"),
    TEXT.replace("\n", "\r").encode(), TEXT.replace("\n", "\r\n").encode("utf-16"),
    TEXT.replace(" ", "\u00a0").encode()], ids=["plain", "bom", "cp1252", "cr", "utf-16", "nbsp"])
def test_the_file_is_read_however_it_was_saved(rig, sim, content):
    launch(rig, sim, content)
    assert sim.lines() == [">Über Ré", " Snake"]


def test_a_command_may_be_quoted_whole_and_so_may_a_path(rig, sim):
    (script := rig.folder / "my game").write_text("#!/bin/sh\nexec slcdc-runner")
    script.chmod(0o755)
    launch(rig, sim, f'"One" = "slcdc-invaders --seed 7"\nTwo = "{script}"')
    step(sim, "enter", "INVADERS")
    step(sim, "escape", ">One")
    step(sim, "down enter", "RUNNER")


@pytest.mark.parametrize("content, cause", [
    (b"A = a\r\n\r\nslcdc-runner\r\n", "games:3: expected Name = command"),
    (b"A = a\r = b", "games:2: the name before = is missing"),
    (b"A = # later", "games:1: the command after = is missing"),
    (b"A = a\nA = b", "games:2: an earlier game has this name"),
    (b"A = a\n\x7fELF\0\0", "games:2: this is not text"),
    (b"\xff\xfeA", "games: broken UTF-16"),
    (b"# none\n", "games has no games; add a line"),
    (None, "cannot read games: No such file"),
])
def test_a_wrong_file_is_named_with_its_line(rig, content, cause):
    if content:
        (rig.folder / "games").write_bytes(content)
    done = rig.run("slcdc-launcher", "games", cwd=rig.folder)
    assert done.returncode == 2 and cause in done.stderr


@pytest.mark.parametrize("words, status, cause", [
    ("--socket absent", 3, "no daemon is listening on absent"), ("a b", 2, "one file"),
    ("--idle soon", 2, "--idle must be a time"), ("--home cycle", 2, '--home cannot be "cycle"'),
    ("--home taken", 1, 'has grabbed the key "taken"')])
def test_the_command_line(rig, sim, words, status, cause):
    sim.call("input.grab", keys=["taken"], first=True)
    done = rig.run("slcdc-launcher", *words.split(), cwd=rig.folder)
    assert done.returncode == status and cause in done.stderr
