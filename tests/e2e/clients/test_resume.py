"""A restart puts every screen back in its place. Each scenario runs in C and in Python."""

import itertools
import json
import os
import signal
import subprocess
import time

import pytest
import slcdc
from rig import BUILD, PATIENCE_S, RpcError, until, until_equal
from saved_state import start, state_of

NO_SUCH_SCREEN = -32002


class CProgram:
    def __init__(self, rig):
        self.process = rig.start(BUILD / "tests/programs/.libs/stepped_client", text=True,
                                 stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def ask(self, line):
        print(line, file=self.process.stdin, flush=True)
        return self.process.stdout.readline().split()

    def call(self, method, /, **params):
        return int(*self.ask(f"{method} {json.dumps(params)}"))

    def open(self, name, **settings):
        assert self.call("screen.open", name=name, **settings) == 0

    def write(self, text):
        return self.call("lcd.write", lines=[text])

    def events(self, awaits_redraw):
        return self.ask("resume" if awaits_redraw else "events")


class PythonProgram:
    def __init__(self, rig):
        self.display = rig.enter_context(slcdc.Display(rig.socket, timeout=PATIENCE_S))
        self.call = self.display.call

    def open(self, name, **settings):
        self.screen = self.display.screen(name, **settings)

    def write(self, text):
        try:
            self.screen.write(text)
        except slcdc.NoSuchScreenError as error:
            return error.code
        return 0

    def events(self, awaits_redraw):
        seen = []
        while event := self.display.event(PATIENCE_S if awaits_redraw else 0):
            if event.kind == "redraw":
                awaits_redraw = False
            elif event.pressed:
                seen.append(f"key:{event.key}")
            elif event.kind not in ("key", "disconnected"):
                seen.append(f"{event.kind}:{event.screen}")
        return seen


@pytest.fixture(params=[CProgram, PythonProgram], ids=["c", "python"])
def program(request, rig):
    """Starts a program that has opened and drawn on a screen, if it is given a name."""
    start(rig, simulate=True)

    def make(name=None, listens=False, **settings):
        made = request.param(rig)
        if listens:
            made.call("input.listen")
        if name:
            made.open(name, **settings)
            made.write(name)
        return made
    return make


def news(program, awaits_redraw=False):
    """Its events, but for shown and hidden."""
    return [event for event in program.events(awaits_redraw)
            if not event.startswith(("shown:", "hidden:"))]


def resume(program):
    return news(program, awaits_redraw=True)


def restart(rig, crash=False):
    daemon = rig.daemons[-1]
    daemon.call("display.sync")
    daemon.kill() if crash else daemon.stop()
    return start(rig, simulate=True)


def stack_of(daemon):
    screens = daemon.call("screen.list")["screens"]
    return [(screen["name"], screen["priority"]) for screen in screens]


@pytest.mark.parametrize("persist", [True, False])
def test_a_priority_that_someone_else_set_stays(rig, program, persist):
    log = program("log", persist=persist)
    rig.cli("priority", "background", "log")
    rig.cli("write", "Important")
    daemon = restart(rig)
    assert resume(log) == [] and log.write("more") == 0
    assert stack_of(daemon) == [("default", "normal"), ("log", "background")]
    assert daemon.lines()[0] == "Important"


@pytest.mark.parametrize("crash", [False, True])
def test_the_order_holds_whoever_comes_back_first(rig, program, crash):
    programs = [program(name) for name in "abc"]
    rig.cli("raise", "b")
    for order in itertools.permutations(programs):
        daemon = restart(rig, crash)
        for each in order:
            assert resume(each) == []
        assert [name for name, _ in stack_of(daemon)] == ["b", "c", "a"]


@pytest.mark.parametrize("cover_returns", [True, False])
def test_a_covered_game_is_not_told_to_play_while_its_cover_is_away(rig, program, cover_returns):
    game, cover = program("game"), program("cover")
    game.call("display.get")
    assert game.events(False)[-1] == "hidden:game"
    cover.call("display.get")
    restart(rig)
    seen = game.events(True)
    game.call("display.get")
    assert "shown:game" not in seen + game.events(False)
    if cover_returns:
        resume(cover)
        cover.call("screen.close")
    until(lambda: "shown:game" in game.events(False))


def test_a_covered_screen_is_not_visible_to_its_owner_after_a_restart(rig):
    start(rig, simulate=True)
    game, cover = PythonProgram(rig), PythonProgram(rig)
    game.open("game")
    cover.open("cover")
    cover.write("cover")
    game.call("display.get")
    restart(rig)
    resume(game)
    assert not game.screen.visible
    game.screen.rotate = 0
    resume(cover)
    game.call("display.get")
    assert not game.screen.visible and cover.screen.visible


def test_saved_screens_stay_between_those_of_programs_over_two_restarts(rig, program):
    rig.cli("write", "1", "--screen", "lowest")
    low = program("low")
    rig.cli("write", "2", "--screen", "middle")
    high = program("high")
    rig.cli("write", "3")
    before = stack_of(rig.daemons[-1])
    restart(rig)
    daemon = restart(rig)
    rig.cli("write", "4", "--screen", "new")
    assert resume(high) == resume(low) == []
    assert stack_of(daemon) == [("new", "normal"), *before]


def test_the_order_holds_when_a_priority_changes_after_the_restart(rig, program):
    game = program("game", priority="foreground")
    rig.cli("write", "later")
    daemon = restart(rig)
    resume(game)
    rig.cli("priority", "normal", "game")
    assert [name for name, _ in stack_of(daemon)] == ["default", "game"]


def test_a_saved_screen_keeps_what_was_set_while_its_program_was_away(rig, program):
    log = program("log", persist=True)
    daemon = restart(rig)
    rig.cli("priority", "foreground", "log")
    assert resume(log) == []
    assert stack_of(daemon) == [("log", "foreground")]


def test_a_persistent_screen_that_no_file_had_comes_back(rig, program):
    log = program("log", persist=True, priority="background")
    rig.daemons[-1].stop()
    state_of(rig).unlink()
    daemon = start(rig, simulate=True)
    assert resume(log) == []
    [screen] = daemon.call("screen.list")["screens"]
    assert (screen["name"], screen["priority"], screen["persist"]) == ("log", "background", True)


def test_rotation_goes_on(rig, program):
    pages = [program(name, rotate=0.1) for name in "ab"]
    daemon = restart(rig)
    for page in pages:
        resume(page)
    for name in "aba":
        until(lambda: stack_of(daemon)[0][0] == name)


@pytest.mark.parametrize("persist", [True, False])
def test_a_screen_whose_time_ran_out_meanwhile_stays_closed(rig, program, persist):
    note = program("note", persist=persist)
    rig.daemons[-1].call("screen.set", name="note", expire=0.3)
    end = time.monotonic() + 0.3
    daemon = restart(rig)
    until(lambda: time.monotonic() > end and not stack_of(daemon))
    assert resume(note) == ["closed:note"]
    assert note.write("late") == NO_SUCH_SCREEN and stack_of(daemon) == []


def test_an_expiry_that_someone_else_lifted_is_gone(rig, program):
    note = program("note", expire=60)
    rig.daemons[-1].call("screen.set", name="note", expire=0.2)
    rig.daemons[-1].call("screen.set", name="note", expire=0)
    end = time.monotonic() + 0.2
    daemon = restart(rig)
    until(lambda: time.monotonic() > end)
    assert resume(note) == [] and stack_of(daemon) == [("note", "normal")]


def test_a_screen_opened_anew_has_nothing_of_the_expired_one(rig, program):
    note = program()
    note.open("m", expire=0.01)
    until_equal(lambda: stack_of(rig.daemons[-1]), [])
    note.open("m")
    assert news(note) == ["closed:m"]
    daemon = restart(rig)
    assert resume(note) == [] and stack_of(daemon) == [("m", "normal")]


def test_a_screen_that_was_closed_while_its_program_was_away_stays_closed(rig, program):
    log = program("log", persist=True)
    daemon = restart(rig)
    rig.cli("close", "log")
    assert resume(log) == ["closed:log"] and stack_of(daemon) == []


@pytest.mark.parametrize("is_taken_before_the_restart", [True, False])
def test_a_screen_that_was_taken_over_is_not_taken_back(rig, program, is_taken_before_the_restart):
    first = program("log", listens=True, persist=True)
    if not is_taken_before_the_restart:
        daemon = restart(rig)
    second = program("log", listens=True, persist=True)
    if is_taken_before_the_restart:
        daemon = restart(rig)
        assert resume(second) == []
    assert resume(first) == ["taken:log"]
    assert daemon.call("input.send", key="a")["taken"]
    assert first.write("still drawn") == second.write("still drawn") == 0
    assert (news(first), news(second)) == ([], ["key:a"])


@pytest.mark.parametrize("crash", [False, True])
def test_no_key_goes_astray_while_the_program_in_front_is_away(rig, program, crash):
    grabber = program()
    grabber.call("input.grab", keys=["x"])
    lower, upper = (program(name, listens=True) for name in ("lower", "upper"))
    daemon = restart(rig, crash)
    resume(grabber)
    assert not daemon.call("input.send", key="x")["taken"]
    daemon = restart(rig, crash)
    resume(lower)
    assert not daemon.call("input.send", key="x")["taken"]
    daemon = restart(rig, crash)
    for each in grabber, lower, upper:
        resume(each)
    assert daemon.call("input.send", key="x")["taken"]
    daemon.call("screen.close", name="upper")
    assert daemon.call("input.send", key="y")["taken"]
    lower.write("done"), upper.write("done")
    assert [news(each) for each in (grabber, lower, upper)] == [
        [], ["key:y"], ["key:x", "closed:upper"]]


def test_a_screen_with_only_a_score_does_not_stand_in_for_the_one_in_front(rig, program):
    lower, _ = (program(name, listens=True) for name in ("lower", "upper"))
    meter = program()
    meter.open("meter")
    meter.call("score.set", value=1)
    daemon = restart(rig)
    resume(meter), resume(lower)
    assert not daemon.call("input.send", key="x")["taken"]


@pytest.mark.parametrize("cover_listens", [False, True])
def test_no_grab_gets_a_key_until_a_covered_masked_prompt_is_back(rig, program, cover_listens):
    grabber = program()
    grabber.call("input.grab", keys=["1"], first=True)
    prompt = program("prompt")
    prompt.call("input.listen", secret=True)
    cover = program("cover", listens=cover_listens)
    for crash in False, True:
        daemon = restart(rig, crash)
        resume(cover), resume(grabber)
        daemon.call("input.send", key="1")
    resume(prompt)
    prompt.call("input.listen", on=False)
    daemon.call("input.send", key="1")
    grabber.call("display.sync")
    assert news(grabber) == ["key:1"]


def test_a_program_that_was_in_front_gets_keys_at_once(rig, program):
    program("lower", listens=True)
    upper = program("upper", listens=True)
    daemon = restart(rig)
    resume(upper)
    assert daemon.call("input.send", key="x")["taken"]


def test_the_upper_of_two_questions_takes_the_answer_though_it_is_slower(rig):
    daemon = start(rig, simulate=True)
    dialogs = []
    for question in "Wipe disk?", "Lights on?":
        dialogs.append(rig.start("slcdc-client", "confirm", question, stderr=subprocess.DEVNULL))
        until(lambda: question in daemon.lines()[0])
    lower, upper = dialogs
    upper.send_signal(signal.SIGSTOP)
    os.waitpid(upper.pid, os.WUNTRACED)
    daemon = restart(rig)
    until(lambda: "Wipe disk?" in daemon.lines()[0])
    assert not daemon.call("input.send", key="escape")["taken"]
    upper.send_signal(signal.SIGCONT)
    until(lambda: "Lights on?" in daemon.lines()[0])
    daemon.call("input.send", key="escape")
    assert upper.wait(PATIENCE_S) == 5 and lower.poll() is None


def test_keys_return_if_the_program_in_front_never_does(rig, sim):
    client = rig.connect()
    client.call("screen.open", name="lower")
    client.call("session.track", was="behind")
    client.call("input.listen")
    until(lambda: sim.call("input.send", key="x")["taken"])
    client.call("display.sync")
    assert [event["params"]["position"] for event in client.events
            if event["method"] == "session.moved"] == ["behind", "front"]


def last_place(client):
    client.call("display.sync")
    return [event["params"]["place"] for event in client.events
            if event["method"] == "screen.moved"][-1]


def test_a_resumed_screen_keeps_its_end_to_the_millisecond(rig, sim):
    sim.call("session.track")
    sim.call("screen.open", name="note", expire=60, rotate=7, priority="alert")
    place = last_place(sim.rpc)
    daemon = restart(rig)
    daemon.call("screen.resume", name="note", place=place)
    daemon.call("session.track")
    assert last_place(daemon.rpc) == place


def test_a_made_up_place_is_refused_or_gains_nothing(rig, sim):
    sim.call("session.track")
    sim.call("screen.open", name="a")
    place = last_place(sim.rpc)
    for wrong in {}, dict(place, priority=4), dict(place, raised=0), dict(place, rotate_ms=1):
        with pytest.raises(RpcError, match="screen.moved"):
            sim.call("screen.resume", name="b", place=wrong)
    sim.call("screen.resume", name="b", place=dict(place, raised=2 ** 62))
    sim.call("screen.raise", name="a")
    assert stack_of(sim) == [("a", "normal"), ("b", "normal")]


@pytest.mark.parametrize("persist", [True, False])
@pytest.mark.parametrize("write_comes", ["before the program", "after the program"])
def test_a_screen_that_just_got_a_key_is_still_held_after_a_restart(rig, program, persist,
                                                                    write_comes):
    dialog = program("dialog", listens=True, persist=persist)
    assert rig.daemons[-1].call("input.send", key="down")["taken"]
    daemon = restart(rig, crash=not persist)
    if write_comes == "before the program":
        daemon.call("lcd.write", text="Script")
    resume(dialog)
    dialog.write("dialog")
    if write_comes == "after the program":
        daemon.call("lcd.write", text="Script")
    assert stack_of(daemon) == [("dialog", "normal"), ("default", "normal")]


def held_place(client):
    for method, params in [("session.track", {}), ("screen.open", dict(name="game")),
                           ("lcd.clear", {}), ("screen.hold", {})]:
        client.call(method, **params)
    return last_place(client)


def test_a_restart_does_not_make_a_hold_longer(rig, sim):
    place = held_place(sim.rpc)
    for given_ms, front in (place["held_until_ms"] - 10_000, "default"), (2 ** 62, "game"):
        daemon = restart(rig, crash=True)
        game = rig.connect()
        game.call("screen.resume", name="game", place=dict(place, held_until_ms=given_ms))
        game.call("session.track")
        assert last_place(game).get("held_until_ms", 0) <= time.monotonic() * 1000 + 10_000
        daemon.call("lcd.write", text="Script")
        assert stack_of(daemon)[0][0] == front
        daemon.call("screen.close")


def test_a_default_screen_that_was_raised_on_purpose_stays_above_a_held_one(rig, sim):
    place = held_place(sim.rpc)
    daemon = restart(rig)
    for method in "lcd.clear", "screen.raise", "lcd.clear":
        daemon.call(method)
    rig.connect().call("screen.resume", name="game", place=place)
    assert stack_of(daemon) == [("default", "normal"), ("game", "normal")]


def test_a_write_does_not_lift_a_held_screen_over_a_dialog_that_is_not_back_yet(rig, program):
    game = program("game", listens=True)
    rig.daemons[-1].call("input.send", key="down")
    dialog = program("dialog", listens=True)
    daemon = restart(rig)
    resume(game)
    daemon.call("lcd.write", text="Script")
    resume(dialog)
    assert [name for name, _ in stack_of(daemon)] == ["dialog", "game", "default"]


def test_a_held_screen_is_not_told_of_every_write_below_it(rig, sim):
    game = rig.connect()
    held_place(game)
    sim.call("lcd.write", text="x")
    place = last_place(game)
    sim.call("lcd.write", text="y")
    assert last_place(game) == place
