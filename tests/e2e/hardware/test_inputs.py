"""The knob and the keypad on the virtual chip. Speed and noise are in tests/unit/test_inputs.c."""

import pytest
from actions import player
from hand import KEYS, KNOB_PINS, Hand, input_board, keypad_board, knob_board, taps
from rig import I2C_PINS, MODULES, figures_of, text_of, until


@pytest.mark.parametrize("link", ["slcdc9", "slcdc5", "pmodcls", "mcp23008", "hc595"])
def test_a_knob_turns_both_ways_and_is_pressed(rig, link):
    hand, game = knob_board(rig, link), player(rig, "game")
    hand.turn(2)
    hand.turn(-1)
    hand.press()
    assert taps(game, 4) == ["down", "down", "up", "enter"]
    assert hand.chip.look()["faults"] == 0


def test_a_knob_fits_beside_a_backpack_and_a_tm1637(rig):
    hand = knob_board(rig, "pcf8574", "[score]\nlink = tm1637", score_link="tm1637",
                      pins=dict(I2C_PINS, score_clk=3, score_dio=4), **MODULES["tm1637"])
    game = player(rig, "game")
    game.call("lcd.write", lines=["Volume"])
    game.call("score.set", value=11)
    hand.turn(-1)
    hand.press()
    assert taps(game, 2) == ["up", "enter"]
    glass = hand.chip.look()
    assert (text_of(glass)[0], figures_of(glass), glass["faults"]) == ("Volume", "11", 0)


def test_a_knob_of_two_changes_has_its_own_keys_on_the_last_two_pins(rig):
    section = "[encoder]\npins = D7, D6\nkeys = Left Right\nchanges_per_detent = 2"
    hand = input_board(rig, section, dict(knob_a=7, knob_b=6), "parallel4", "")
    game = player(rig, "game")
    hand.turn(1)
    hand.turn(-1)
    assert taps(game, 4) == ["right", "right", "left", "left"]


@pytest.mark.parametrize("link", ["slcdc9", "parallel4", "pcf8574"])
def test_every_key_of_the_keypad_arrives(rig, link):
    hand, game = keypad_board(rig, link), player(rig, "game")
    hand.type(KEYS)
    assert taps(game, len(KEYS)) == list(KEYS)
    assert hand.chip.look()["faults"] == 0


def test_a_keypad_may_have_names_and_share_the_board_with_a_knob(rig):
    names = "1 4 7 escape 2 5 8 0 3 6 9 enter A B C D"
    section = f"[encoder]\npins = 5 6\n[keypad]\nkeys = {names}\n[pins]\ntxclk = 4"
    hand = input_board(rig, section, dict(KNOB_PINS, txclk=4, txd=7), "slcdc9", "")
    game = player(rig, "game")
    hand.turn(1)
    for code in 3, 15:
        hand.chip.command("key", code=code)
    assert taps(game, 3) == ["down", "escape", "D"]


def test_keys_pressed_while_nobody_listened_are_dropped(rig):
    hand = keypad_board(rig)
    for code in range(5):
        hand.chip.command("key", code=code)
    game = player(rig, "game")
    until(lambda: not hand.chip.look()["keys_waiting"])
    hand.type("9")
    assert taps(game, 1) == ["9"]


@pytest.mark.parametrize("board", [knob_board, keypad_board])
def test_nothing_is_polled_while_nobody_listens(rig, board):
    hand, game = board(rig, config="refresh = 0"), player(rig, "game")
    hand.until_read()
    game.call("input.listen", on=False)
    rig.cli("write", "--screen", "game", "idle", "--wait")
    played = hand.chip.look()["samples"]
    rig.cli("write", "--screen", "timer", "--priority", "background", "--for", "100ms", "")
    until(lambda: len(hand.daemon.call("screen.list")["screens"]) == 1)
    assert hand.chip.look()["samples"] == played


def test_the_simulator_has_both_and_invents_no_key(rig):
    daemon = rig.daemon(f'[encoder]\npins = 4 5\n[keypad]\nkeys = "{KEYS}"', simulate=True)
    game = player(rig, "game")
    Hand(None, daemon).until_read()
    rig.cli("key", "x")
    assert taps(game, 1) == ["x"] and daemon.counter("timing_faults") == 0


PAD = f'[keypad]\nkeys = "{KEYS}"'


@pytest.mark.parametrize("config, line, cause", [
    ("[encoder]\npins = 5", 2, "pins must be two different ADBUS numbers"),
    ("[encoder]\npins = 5 5", 2, "pins must be two different"),
    ("[encoder]\npins = 5 8", 2, "pins must be two different"),
    ("[encoder]\npins = 4 5 6 7", 2, "pins must be two different"),
    ("[encoder]\nkeys = up down", 2, "the encoder has no pins; add a line such as pins = 5 6"),
    ("[encoder]\npins = 3 5", 2,
     "sclk and the encoder are both on ADBUS3; give each its own pin (spare: 4, 5, 6, 7)"),
    ("[encoder]\npins = 5 6\nkeys = up", 3, "keys must name an anticlockwise and a clockwise"),
    ("[encoder]\npins = 5 6\nkeys = a b c", 3, "keys must name an anticlockwise"),
    ("[encoder]\npins = 5 6\nkeys = é è", 3, "a key's name has 1 to"),
    ("[encoder]\npins = 5 6\nchanges_per_detent = 3", 3, "changes_per_detent must be 4 or 2"),
    ("[encoder]\npins = 5 6\n[buttons]\nfire = 6", 4, "the encoder and the button fire are both"),
    ("[encoder]\npins = 5 6 7\n[buttons]\nfire = 7", 4, "the button enter and the button fire"),
    (f"[keypad]\nkeys = {KEYS}", 2, "keys must have 12 or 16 keys, and has 11; put them in quotes"),
    (f"{PAD}\n[encoder]\npins = 5 6", 2, "the encoder and txclk (by default; set it under [pins])"),
    (f"{PAD}\n[pins]\ntxd = 6", 4, "txclk and txd are both on ADBUS6"),
    (f"{PAD}\n[pins]\ntxd = none", 4, "txd needs a pin"),
    ("[pins]\ntxd = 5", 2, "txd is for a keypad; add keys ="),
])
def test_a_wrong_input_stops_the_start(rig, config, line, cause):
    assert f"slcdcd.conf:{line}: {cause}" in rig.failed_start(config)


def test_the_check_names_the_inputs_and_warns_of_a_short(rig):
    arguments = rig.daemon_arguments(f"[encoder]\npins = 4 5\n{PAD}")
    done = rig.run("slcdcd", *arguments, "--check-config")
    assert "an encoder on ADBUS4 and 5: up anticlockwise, down clockwise" in done.stdout
    assert "txclk is ADBUS6, txd is ADBUS7" in done.stdout
    assert done.stderr.count("needs 1 kilohm") == 1 and "the encoder needs" in done.stderr
