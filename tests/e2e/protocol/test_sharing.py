"""Sharing without surprises. The ten seconds of a hold are in tests/unit/test_sharing.c."""

import os
import shlex

import pytest
from rig import program, until
from tmux import Terminal


def test_a_screen_with_only_a_score_lets_the_text_below_show(rig, sim):
    rig.cli("write", "--screen", "ci", "Build passed")
    rig.cli("score", "5")
    assert sim.lines() == ["Build passed", ""]
    rig.cli("write", "--screen", "ci", "Build failed")
    assert sim.lines() == ["Build failed", ""]
    rig.cli("clear")
    rig.cli("score", "6")
    assert sim.lines() == ["", ""]


def test_a_game_that_shows_through_gets_keys_and_keeps_its_place(rig, sim):
    game = rig.connect()
    game.call("screen.open", name="game")
    game.call("lcd.write", lines=["game"])
    game.call("input.listen")
    rig.cli("score", "5")
    rig.cli("key", "5")
    rig.cli("write", "12:30")
    assert game.lines() == ["game", ""]
    assert [event["method"] for event in game.events] == ["screen.shown", "input.key", "input.key"]
    rig.cli("raise", "default")
    assert sim.lines() == ["12:30", ""]


@pytest.mark.parametrize("game", ["invaders", "runner"])
def test_a_key_from_a_games_terminal_holds_its_place(rig, sim, game):
    rig.cli("write", "12:30")
    terminal = Terminal(rig)
    terminal.start(f"slcdc-{game}")
    terminal.until_shown("is on the LCD")
    assert "held_back_by" not in sim.call("screen.get", name="default")
    terminal.press("Space")
    until(lambda: "held_back_by" in sim.call("screen.get", name="default"))
    rig.cli("write", "12:31")
    assert sim.call("screen.list")["screens"][0]["name"] == game


HINTS = [
    ("write --row 0 'CPU 100%'", None),
    ("write --row 0 'CPU 9%'", "old text is left behind the new; try `row 0 TEXT`"),
    ("write --row 0 --col 4 1", "old text is left behind the new; try --width N"),
    ("clear", None),
    ("write --screen ci ok", None),
    ("score 5 --screen points", None),
    ("write --screen ci good", None),
    ("clear", 'the blank screen still covers "ci"; try `close default`'),
    ("score 6 --screen points", None),
    ("write --screen ci bad", 'covered by "default"; try `raise ci`'),
    ("write --screen ci bad 2>log", None),
    ("write --screen 'a b' --priority background x",
     'covered by "default"; try `priority normal --id 4`'),
    ("score 7", None),
    ("score 8 --screen points", 'covered by "default"; try `raise points`'),
    ("write --for 60 x", "--for closes the whole default screen; try `notify`"),
    ("bar 5 --priority alert", "--priority stays on the default screen; try --screen NAME"),
    ("write --screen ci x", "covered by an alert; try `close default`"),
    ("notify --for 60 x", None),
]


def test_hints_on_a_terminal_name_the_command_that_was_meant(rig, sim):
    client = shlex.quote(str(program("slcdc-client")))
    (rig.folder / "script").write_text("".join(f"{client} {line}\n" for line, _ in HINTS))
    terminal = Terminal(rig, cols=100)
    terminal.type("sh -e script; echo status $?")
    terminal.until_shown("status 0")
    shown = [line.rstrip() for line in terminal.screen().splitlines() if "slcdc-client" in line]
    assert shown == [f"slcdc-client: hint: {hint}" for _, hint in HINTS if hint]
    assert (rig.folder / "log").read_text() == ""


def test_a_lowered_screen_is_behind_its_equals_and_a_list_can_name_processes(rig, sim):
    rig.cli("write", "clock", "--screen", "clock")
    rig.cli("write", "back", "--screen", "back", "--priority", "background")
    for name in "ab":
        sim.call("screen.open", name=name)
    for name in "bab":
        sim.call("screen.lower", name=name)
    assert sim.lines() == ["clock", ""]
    assert [(screen["name"], screen.get("pid"))
            for screen in sim.call("screen.list", pids=True)["screens"]] == [
        ("clock", None), ("a", os.getpid()), ("b", os.getpid()), ("back", None)]
    assert not any("pid" in screen for screen in sim.call("screen.list")["screens"])
