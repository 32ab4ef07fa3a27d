"""The menus of slcdc-lcdproc: beside Debian's LCDd, under its lcdexec, and with bad input."""

import subprocess

import pytest
from actions import reload
from hand import knob_board
from lcdd import LCDPROC, NO_LCDPROC, Bridge, KeyedLcdd, greet, widget
from rig import text_of, until, until_equal
from saved_state import start

needs_lcdproc = pytest.mark.skipif(not LCDPROC.exists(), reason=NO_LCDPROC)

ITEMS = [
    "client_set -name Box",
    'menu_add_item "" act action Run',
    'menu_add_item "" unseen action Unseen -is_hidden true',
    'menu_add_item "" box checkbox Light -allow_gray true',
    r'menu_add_item "" ring ring Fan -strings "low\tmid\thigh" -value 1',
    'menu_add_item "" level slider Level -minvalue -10 -maxvalue 10 -stepsize 4 -value 3',
    'menu_add_item "" port numeric Port -maxvalue 65535 -value 8080',
    'menu_add_item "" word alpha Word -value AZ -minlength 2',
    'menu_add_item "" four ip Host -value 10.0.9.1',
    'menu_add_item "" six ip Host6 -v6 true -value 1:2:3:4:5:6:7:a',
    'menu_add_item "" sub menu More',
    "menu_add_item sub close action Close -menu_result close",
    "menu_add_item sub first slider First",
    "menu_add_item sub second numeric Second -prev first -next close",
    "menu_set_item sub first -next second",
    "menu_add_item sub tick checkbox Tick -next first",
    "menu_add_item sub quit action Quit -menu_result quit",
    'menu_set_main ""',
]


def page(item, *events, menu="_client_menu_"):
    return [f"leave {menu}", f"enter {item}", *events, f"leave {item}", f"enter {menu}"]


WALK = [
    ("escape", ["enter _client_menu_"]),
    ("enter", ["select act"]),
    ("down enter enter enter", ["update box on", "update box gray", "update box off"]),
    ("down enter enter", ["update ring 2", "update ring 0"]),
    ("down enter up up up down enter",
     page("level", "plus level 7", "plus level 10", "plus level 10", "minus level 6")),
    ("down enter up escape", page("port")),
    ("enter down enter enter 4 3 enter", page("port", "update port 7043")),
    ("down enter up enter up enter up enter enter", page("word", "update word B0A")),
    ("down enter up" + " enter" * 11 + " up enter", page("four", "update four 110.0.9.2")),
    ("down enter" + " enter" * 31 + " up enter", page("six", "update six 1:2:3:4:5:6:7:b")),
    ("down enter enter", page("sub", "select close")),
    ("enter down enter up enter",
     ["leave _client_menu_", "enter sub", "leave sub", "enter first", "plus first 26",
      "leave first", "enter second"]),
    ("escape", ["leave second", "enter first"]),
    ("enter enter enter",
     ["leave first", "enter second", "update second 0", "leave second", "enter sub"]),
    ("down down down enter", ["update tick on", "leave sub", "enter first"]),
    ("escape", ["leave first", "enter sub"]),
    ("down down down enter", ["select quit", "leave sub"]),
    ("escape", ["enter _client_menu_"]),
    ("escape", ["leave _client_menu_"]),
]

LCDEXEC = """
[MainMenu]
Entry = Wrong
Entry = Fan
[Wrong]
Exec = "touch {folder}/wrong"
[Fan]
Entry = Slow
Entry = Fast
[Slow]
Exec = "touch {folder}/wrong"
[Fast]
Exec = "touch {folder}/right"
"""


class User:
    """Presses keys, and reads the display once the bridge has answered them."""

    def __init__(self, rig, daemon, *options):
        self.daemon, self.bridge = daemon, Bridge(rig, *options)
        self.talk = greet(rig, self.bridge)

    def press(self, keys):
        self.wait_until_drawn()
        for key in keys.split():
            self.daemon.call("input.send", key=key)
            self.wait_until_drawn()
        return self.daemon.lines()

    def wait_until_drawn(self):
        """A reply may overtake a key, and the bridge draws only after it has replied."""
        self.daemon.lines()
        for _ in range(3):
            self.talk.ask("noop")

    def updates(self):
        return [event.split(" ", 2)[2] for event in self.talk.events if " update " in event]


@pytest.fixture
def user(rig, sim):
    return User(rig, sim)


def walk(talk, press, until_shown=lambda text: None):
    """LCDd gives keys to its menu only once it has drawn that."""
    talk.do(*ITEMS)
    for keys, events in WALK:
        opens = events == ["enter _client_menu_"]
        if opens:
            until_shown("LCDproc Server")
        press(keys)
        if opens:
            until_shown("Box")
        talk.until_told(*(f"menuevent {event}" for event in events))
    talk.do("menu_goto sub", "menu_del_item {} sub")
    assert talk.events == ["menuevent enter sub", "menuevent leave sub",
                           "menuevent enter _client_menu_"]


def test_a_walk_through_every_type_of_item(user):
    walk(user.talk, user.press)


@needs_lcdproc
def test_lcdd_sends_the_same_events_on_that_walk(rig):
    lcdd = KeyedLcdd(rig)
    walk(greet(rig, lcdd), lambda keys: lcdd.terminal.press(*keys.title().split()),
         lcdd.terminal.until_shown)


# What a menu holds when it is entered, and what its client does then. Item a ends up first.
FILLINGS = [
    ([], ["menu_add_item sub a action", "menu_add_item sub b action"]),
    (["menu_add_item sub a action -is_hidden true", "menu_add_item sub b action"],
     ["menu_set_item sub a -is_hidden false"]),
    (["menu_add_item sub wait action", "menu_add_item sub a action -is_hidden true"],
     ["menu_set_item sub wait -is_hidden true", "menu_set_item sub a -is_hidden false"]),
]


def fill_on_entry(talk, filling, press, until_shown=lambda text: None):
    before, after = filling
    talk.do("client_set -name Box", "menu_add_item {} sub menu Songs", *before, "menu_goto sub")
    until_shown("Songs")
    talk.do(*after)
    press("enter")
    talk.until_told("menuevent enter sub", "menuevent select a")


@pytest.mark.parametrize("filling", FILLINGS)
def test_a_menu_that_is_filled_on_entry_starts_on_its_first_item(user, filling):
    fill_on_entry(user.talk, filling, user.press)


@needs_lcdproc
@pytest.mark.parametrize("filling", FILLINGS)
def test_lcdd_starts_on_that_item_too(rig, filling):
    lcdd = KeyedLcdd(rig)
    fill_on_entry(greet(rig, lcdd), filling, lambda key: lcdd.terminal.press(key.title()),
                  lcdd.terminal.until_shown)


def test_a_refilled_menu_starts_on_its_first_item_unless_the_user_chose_back(user):
    user.talk.do("menu_add_item {} sub menu Songs", "menu_add_item sub x action",
                 "menu_add_item sub y action", "menu_goto sub")
    user.press("down")
    user.talk.do("menu_del_item x", "menu_del_item y")
    user.press("down")
    user.talk.do("menu_add_item sub a action First")
    assert user.press("")[1].startswith(">First")
    user.press("down")
    user.talk.do("menu_add_item sub b action")
    assert user.press("")[1].startswith(">Back")


@needs_lcdproc
def test_lcdexec_runs_a_command_that_is_chosen_with_the_knob(rig):
    def choose(detents, row):
        hand.turn(detents)
        until(lambda: text_of(hand.chip.look())[1].startswith(row), hand.daemon.lines)
        hand.press()

    hand = knob_board(rig)
    bridge = Bridge(rig, "--menu-key", "enter")
    config = rig.folder / "lcdexec.conf"
    config.write_text(LCDEXEC.format(folder=rig.folder))
    rig.start(LCDPROC / "bin/lcdexec", "-f", "-c", config, "-a", "127.0.0.1", "-p",
              str(bridge.port), env={"SHELL": "/bin/sh"}, stderr=subprocess.DEVNULL)
    hand.press()
    choose(0, ">lcdexec")
    choose(1, ">Fan")
    choose(1, ">Fast")
    until((rig.folder / "right").exists)
    until_equal(lambda: text_of(hand.chip.look()), ["", ""])
    assert not (rig.folder / "wrong").exists()


def test_the_menu_key_opens_the_clients_menus_over_other_text(rig, sim, user):
    other = greet(rig, user.bridge)
    rig.cli("write", "Mine")
    assert not sim.call("input.send", key="escape")["taken"]
    user.talk.do("client_set -name One", "menu_add_item {} a action Größe")
    other.do("client_set -name Two", "menu_add_item {} a action Other")
    assert user.press("escape") == ["Menu", ">One         > v"]
    assert user.press("enter") == ["One", ">Größe         v"]
    assert user.press("down enter down enter") == ["Two", ">Other         v"]
    other.send("bye")
    until_equal(sim.lines, ["Menu", ">One         > v"])
    user.talk.do("menu_del_item a")
    assert sim.lines() == ["Mine", ""] and not sim.call("input.send", key="escape")["taken"]


def test_an_open_menu_covers_screens_and_takes_their_keys(user):
    user.talk.do("screen_add s", *widget("w", "string", "1 1 text"), "client_add_key Down F2",
                 "client_add_key -exclusively F1", "menu_add_item {} a action")
    assert user.press("escape down f2 f1 escape down") == ["text", ""]
    assert user.talk.events == ["listen s", "ignore s", "key F1", "listen s", "key Down"]


def test_exclusive_keys_are_grabbed_unless_another_program_holds_them(rig, sim, user):
    rig.connect().call("input.grab", keys=["f1"])
    user.talk.do("client_add_key -exclusively F1 F2", "client_add_key F3")
    user.press("f1 f3 f2")
    assert user.talk.events == ["key F2"] and 'grabbed the key "f1"' in user.bridge.log()


def test_a_key_that_another_program_held_is_grabbed_once_it_is_free(rig, sim, user):
    other = rig.connect()
    other.call("input.grab", keys=["escape", "f1", "f2"])
    user.talk.do("client_add_key -exclusively F1 F2 F3", "menu_add_item {} a action")
    other.call("input.grab", keys=["f2"])
    until(lambda: user.bridge.log().count("is free again") == 2, user.bridge.log)
    assert user.press("f1 f2 f3 escape")[0] == "Menu"
    assert user.talk.events == ["key F1", "key F3"]
    assert user.bridge.log().count('has grabbed the key "f2"') == 1


def test_after_a_restart_the_bridge_leaves_such_a_key_to_its_owner(rig, sim, user):
    rig.connect().call("input.grab", keys=["f1"])
    user.talk.do("client_add_key -exclusively F1 F2")
    sim.stop()
    until(lambda: user.bridge.log().count("\n") > 2, user.bridge.log)
    daemon = rig.daemon(simulate=True)
    until(lambda: "answers again" in user.bridge.log(), user.bridge.log)
    rig.connect().call("input.grab", keys=["f1"])
    daemon.call("input.send", key="f2")
    user.talk.until_told("key F2")


@pytest.mark.parametrize("event", ["restart", "reload"])
def test_the_bridge_draws_again_but_stays_behind_a_later_screen(rig, event):
    daemon = start(rig, simulate=True)
    user = User(rig, daemon)
    user.talk.do("screen_add s", *widget("w", "string", "1 1 Bridge"), *widget("n", "num", "9 1"))
    rig.cli("write", "Clock", "--screen", "clock", "--priority", "background")
    if event == "restart":
        daemon.stop()
        daemon = start(rig, "[lcd]\nsize = 20x4", simulate=True)
    else:
        reload(rig, daemon, "[lcd]\nsize = 20x4")
    until(lambda: "wid 20 hgt 4" in user.talk.ask("hello"))
    user.talk.ask("noop")
    assert daemon.lines()[0] == "Clock"
    rig.cli("close", "clock")
    until_equal(daemon.lines, ["Bridge    \ufffc", *[" " * 10 + "\ufffc"] * 3])
    user.talk.until_told("listen s", "ignore s", "listen s")


def test_the_keys_are_options(rig, sim):
    user = User(rig, sim, "--menu-key", "M", "--down-key", "next", "--enter-key", "ok")
    user.talk.do("menu_add_item {} a action", "menu_add_item {} b checkbox")
    assert user.press("escape") == ["", ""]
    assert user.press("m ok next ok left right m m") == ["", ""]
    assert user.updates() == ["b on", "b off", "b on"]


@pytest.mark.parametrize("item, keys, shown, more_keys, update", [
    ("numeric N -minvalue -5 -maxvalue 20", "2 1 #", ["-5 to 20", "21"], "- 3 #", "-3"),
    ("alpha PIN -password_char * -allow_caps false -allowed_extra {}", "2 8", ["PIN", "**[OK]"],
     "#", "28"),
    ("alpha Key -password_char #", "up enter up", ["Key", "#*"], "enter enter", "AA"),
    ("ip Host -value 1.2.3.4", "3" + " #" * 11, ["0 to 255", "301.002.003.004"],
     "1 9 2 * 3" + " #" * 9, "193.2.3.4"),
    ("ip Host -v6 true -value fe80::1", "", ["Host", "fe80:0000:0000:0"], "# " * 32,
     "fe80:0:0:0:0:0:0:1"),
])
def test_a_value_is_typed_and_checked(user, item, keys, shown, more_keys, update):
    user.talk.do(f"menu_add_item {{}} x {item}", "menu_goto x")
    assert user.press(keys) == shown and not user.updates()
    user.press(more_keys)
    assert user.updates() == [f"x {update}"]


def test_no_grab_gets_the_keys_of_a_password(rig, user):
    grabber = rig.connect()
    grabber.call("input.grab", keys=["7"], first=True)
    user.talk.do("menu_add_item {} x alpha PIN -password_char *", "menu_goto x")
    user.press("")
    assert user.press("7") == ["PIN", "*[OK]"]
    user.press("# 7")
    assert grabber.receive()["params"] == {"key": "7", "pressed": True}


def test_the_selection_stays_on_its_item_while_others_go(user):
    user.talk.do(*(f"menu_add_item {{}} {name} action {name}" for name in "abcd"), "menu_goto c",
                 "menu_del_item a", "menu_set_item {} b -is_hidden true")
    user.press("enter")
    assert user.talk.events[-1] == "menuevent select c"


def test_a_slider_shows_its_value_and_follows_its_client(user):
    user.talk.do("menu_add_item {} x slider Level -mintext lo -maxtext hi", "menu_goto x")
    user.talk.do("menu_set_item {} x -value 50")
    assert user.press("") == ["Level         50", "lo██████······hi"]


def test_a_wrong_menu_command_names_its_cause_and_changes_nothing(user):
    user.talk.do("menu_add_item {} m menu M", "menu_add_item m a numeric A",
                 "menu_add_item m b numeric B -prev a", "menu_goto m")
    for line, cause in [
        ("menu_add_item m a action", 'an item "a" already'),
        ("menu_add_item a x action", '"a" is not a menu'),
        ("menu_add_item x x menu", 'no item "x"'),
        ("menu_add_item m x knob", 'no item type "knob"'),
        ("menu_add_item m x ring X -strings {" + "\t" * 256 + "}", "256 strings"),
        ("menu_add_item m x alpha X -value " + "x" * 256, "255 bytes"),
        ("menu_set_item m a -text Z -strings s", 'numeric has no option "-strings"'),
        ("menu_set_item m a -text Z -value", "value needs a value"),
        ("menu_set_item m a -text Z -is_hidden yes", "true or false"),
        ("menu_set_item m a -text Z -prev b", "in a circle"),
        ("menu_set_item {} m -parent m", "in a circle"),
        ("menu_goto m a", "in a circle"),
        ("menu_del_item {} {}", "goes with its last item"),
    ]:
        [reply] = user.talk.replies(line)
        assert reply.startswith("huh? ") and cause in reply
    assert user.press("") == ["M", ">A           0 v"]
    assert user.press("up up") == ["M", ">B           0 v"]


@pytest.mark.parametrize("line, most, cause", [
    (lambda n: f"menu_add_item {{}} {n} action", 1024, "1024 menu items"),
    (lambda n: f"menu_add_item {n - 1 if n else '{}'} {n} menu", 32, "32 levels"),
    (lambda n: f"menu_add_item {{}} {n} action -prev {n - 1 if n else '{}'}", 32, "32 steps"),
    (lambda n: f"menu_add_item {{}} {n} action {'x' * 300}", 513, "131072 bytes"),
])
def test_a_menu_is_bounded(user, line, most, cause):
    user.talk.do(*map(line, range(most)))
    assert cause in user.talk.ask(line(most))
    user.talk.do(f"menu_del_item {most - 1}", line(most - 1))
