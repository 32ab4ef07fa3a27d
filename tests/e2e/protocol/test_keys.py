"""Buttons on the virtual chip, and keys without hardware."""

import pytest
from actions import BUTTONS, player
from hand import next_key
from rig import until, until_equal
from tmux import Terminal


def test_keys_go_to_the_owner_of_the_visible_screen(rig, sim):
    back, front = player(rig, "back"), player(rig, "front")
    rig.cli("key", "7", "cycle", "é")
    assert [next_key(front), next_key(front)] == [("7", True), ("7", False)]
    assert next_key(back) == ("é", True)
    back.call("input.listen", on=False)
    assert "nobody took the key" in rig.cli("key", "7").stderr


def test_a_button_is_pressed_and_released(rig):
    chip, _ = rig.board(config=BUTTONS)
    game = player(rig, "game")
    for low, key in (0x10, ("fire", True)), (0x30, ("#", True)), (0x20, ("fire", False)):
        chip.command("hold", low=low)
        assert next_key(game) == key
    chip.unplug()
    assert next_key(game) == ("#", False)


def test_a_release_follows_its_press_to_a_covered_screen(rig):
    chip, _ = rig.board(config=BUTTONS)
    game = player(rig, "game")
    chip.command("hold", low=0x10)
    assert next_key(game) == ("fire", True)
    rig.cli("notify", "covered", "--for", "1h")
    chip.command("hold")
    assert next_key(game) == ("fire", False)


def test_the_cycle_button_brings_up_the_next_screen(rig):
    chip, daemon = rig.board(config=BUTTONS)
    for name in "abc":
        rig.cli("write", name, "--screen", name)
    chip.command("hold", low=0x80)
    until_equal(daemon.lines, ["a", ""])


def test_buttons_are_polled_only_while_someone_listens(rig):
    chip, daemon = rig.board(config=BUTTONS)
    game = player(rig, "game")
    game.call("display.sync")
    played = chip.look()["samples"]
    until(lambda: chip.look()["samples"] > played)
    game.call("input.listen", on=False)
    rig.cli("write", "--screen", "game", "idle", "--wait")
    played = chip.look()["samples"]
    rig.cli("write", "--screen", "timer", "--priority", "background", "--for", "200ms", "")
    until(lambda: len(daemon.call("screen.list")["screens"]) == 1)
    assert chip.look()["samples"] == played


def test_keystrokes_in_watch_are_keys(rig, sim):
    back, front = player(rig, "back"), player(rig, "front")
    terminal = Terminal(rig)
    terminal.start("slcdc-client", "watch", "--hint", "press away")
    terminal.until_shown("press away")
    terminal.press("5", "Up", "Space", "Enter", "ç", "Tab", "#")
    assert [next_key(front)[0] for _ in range(10)][::2] == ["5", "up", "space", "enter", "ç"]
    assert next_key(back) == ("#", True)


@pytest.mark.parametrize("line, cause", [
    ("fire = 3", "sclk and the button fire are both on ADBUS3"),
    ("fire = 8", "the button fire must be on an ADBUS number"),
    ("a b = 5", "a button's name has"),
    ("up = 4", "first and up are both on ADBUS4"),
])
def test_a_wrong_button_stops_the_start(rig, line, cause):
    assert f":3: {cause}" in rig.failed_start(f"[buttons]\nfirst = 4\n{line}")
