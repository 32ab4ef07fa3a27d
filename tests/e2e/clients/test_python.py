"""The Python module, as a program uses it."""

import concurrent.futures
import contextlib
import os
import re
import socket

import pytest
import slcdc
from examples import screen_names
from python_module import HEART, kinds_until, run_python
from rig import (BUILD, PATIENCE_S, SOURCE, digits_of, figures_of, program, text_of, until,
                 until_equal)


@pytest.fixture
def display(rig, sim):
    with slcdc.Display(rig.socket, timeout=PATIENCE_S) as made:
        yield made


def test_the_version_is_the_package_s(sim):
    project = (SOURCE / "clients/python/pyproject.toml").read_text()
    assert re.search(r'(?m)^version = "(.*)"', project)[1] == sim.call("daemon.status")["version"]


def test_a_screen_reaches_the_glass_and_ends_with_its_block(rig, monkeypatch):
    chip, daemon = rig.board()
    monkeypatch.setenv("SLCDC_SOCKET", str(rig.socket))
    with slcdc.Display() as display:
        assert (display.cols, display.rows, display.digits) == (16, 2, 6)
        with display.screen("game") as screen:
            screen.write("Score", [screen.glyph("heart", HEART), " x", 3])
            screen.score(12)
            display.sync()
            glass = chip.look()
            code = glass["codes"][1][0]
            assert text_of(glass) == ["Score", f"{chr(code)} x3"]
            assert glass["glyph_memory"][8 * code:8 * code + 5] == [10, 31, 31, 14, 4]
            assert digits_of(glass) == "12"
        assert screen_names(daemon) == []


@pytest.mark.parametrize("draw, lines", [
    (lambda s: s.write("a", "b", align="right"), [" " * 15 + "a", " " * 15 + "b"]),
    (lambda s: s.write("It breaks between words", wrap=True), ["It breaks", "between words"]),
    (lambda s: s.row(0, "new"), ["new", "second row"]),
    (lambda s: s.write_at(0, 2, 7, width=3, align="right"), ["fi  7 row", "second row"]),
    (lambda s: s.clear(), ["", ""]),
    (lambda s: s.bar(1, 1, max=4), ["first row", "████"]),
    (lambda s: s.write('{"glyph": 1} %s', "caf\udce9"), ['{"glyph": 1} %s', "caf?"]),
    (lambda s: s.write(["a", slcdc.blink("")]), ["a", ""]),
])
def test_drawing(sim, display, draw, lines):
    screen = display.screen("a")
    screen.write("first row", "second row")
    draw(screen)
    assert sim.lines() == lines


def test_a_marquee_moves_and_big_digits_are_the_protocol_s(sim, display):
    screen = display.screen("a")
    screen.marquee(0, "abcdefghijklmnopqrstuvwxyz", speed=50)
    until(lambda: "z" in sim.lines()[0])
    screen.clear()
    screen.big(42)
    drawn = sim.lines()
    screen.clear()
    screen.call("lcd.big", text="42")
    assert sim.lines() == drawn != ["", ""]


@pytest.mark.parametrize("value, shown", [(7, "7"), ("0042", "0042"), (None, "")])
def test_scores(rig, value, shown):
    chip, _ = rig.module_board("max7219")
    with slcdc.Display(rig.socket) as display:
        screen = display.screen("a")
        screen.score(99)
        screen.score(value)
        display.sync()
        assert (figures_of(chip.look()) or "") == shown
        screen.score(-7.5)
        display.sync()
        assert chip.look()["segments"][:3] == [0x6D, 0x87, 0x40]


def test_a_frame_shows_whole_or_not_at_all(sim, display):
    one, two = display.screen("one"), display.screen("two")
    with display.frame():
        two.write("first")
        one.write("below")
        with two.frame():
            two.row(1, "second")
        assert sim.lines() == ["", ""]
    assert sim.lines() == ["first", "second"]
    with pytest.raises(ZeroDivisionError), two.frame():
        two.clear()
        two.score(1 // 0)
    assert sim.lines() == ["first", "second"]
    two.close()
    assert sim.lines() == ["below", ""]


def test_no_key_is_lost_between_calls(sim, display):
    screen = display.screen("game")
    assert screen.key(0) is None
    for key in "up", "down", "enter":
        assert sim.call("input.send", key=key)["taken"]
        screen.write(key)
    assert list(screen.keys(0)) == ["up", "down", "enter"]


def test_a_screen_reads_grabbed_keys_but_not_those_of_another_screen(sim, display):
    lower, upper = display.screen("lower"), display.screen("upper")
    display.listen()
    display.call("input.grab", keys=["home"], first=True)
    for key in "up", "home":
        assert sim.call("input.send", key=key)["taken"]
    display.sync()
    assert (list(lower.keys(0)), list(upper.keys(0))) == (["home"], ["up"])


def test_keys_end_when_the_screen_is_closed_and_drawing_says_so(sim, display):
    screen = display.screen("alert", "alert", expire=0.05)
    assert list(screen.keys()) == []
    with pytest.raises(slcdc.NoSuchScreenError, match="alert"):
        screen.write("late")
    assert sim.lines() == ["", ""]


def test_events_tell_of_covering(sim, display):
    screen = display.screen("game")
    sim.call("screen.open", name="cover")
    assert kinds_until(display, "hidden") and not screen.visible
    sim.call("screen.close")
    event = display.event(PATIENCE_S)
    assert (event.kind, event.screen, screen.visible) == ("shown", "game", True)
    assert display.event(0.01) is None


def test_a_persistent_screen_outlives_the_program(rig, sim):
    with slcdc.Display(rig.socket) as display, display.screen("note", persist=True) as screen:
        screen.write("stays")
    until_equal(lambda: sim.counter("connections"), 1)
    assert sim.lines()[0] == "stays"


def test_each_error_of_the_protocol_has_a_class(display):
    document = display.call("rpc.discover")
    codes = {error["code"] for error in document["components"]["errors"].values()}
    classes = {getattr(slcdc, name).code for name in slcdc.__all__ if name.endswith("Error")}
    assert classes == codes | {None}


@pytest.mark.parametrize("act, kind, words", [
    (lambda d, s: s.row(9, "x"), slcdc.InvalidParamsError, "row"),
    (lambda d, s: d.call("lcd.paint"), slcdc.MethodNotFoundError, "lcd.paint"),
    (lambda d, s: d.call("screen.raise", name="none"), slcdc.NoSuchScreenError, "none"),
    (lambda d, s: s.score(-7), slcdc.InvalidParamsError, "minus"),
    (lambda d, s: s.write("x" * 2_000_000), slcdc.LimitError, "bytes"),
])
def test_an_error_names_its_cause_and_the_program_goes_on(sim, display, act, kind, words):
    screen = display.screen("game")
    with pytest.raises(kind, match=words):
        act(display, screen)
    screen.write("on")
    assert sim.lines()[0] == "on"


def test_no_daemon_is_a_connection_error_with_a_cure(rig):
    with pytest.raises(ConnectionError, match=f"{rig.socket}.*systemctl start slcdcd"):
        slcdc.Display(rig.socket)


def test_a_socket_that_never_answers_times_out(rig):
    with contextlib.closing(socket.socket(socket.AF_UNIX)) as mute:
        mute.bind(str(rig.socket))
        mute.listen()
        with pytest.raises(slcdc.TimedOutError):
            slcdc.Display(rig.socket, timeout=0.05)


def test_an_inner_frame_that_raises_is_not_sent(sim, display):
    screen = display.screen("a")
    with screen.frame():
        screen.row(0, "outer")
        with contextlib.suppress(ZeroDivisionError), screen.frame():
            screen.row(0, "inner")
            screen.score(1 // 0)
        screen.row(1, "after")
    assert sim.lines() == ["outer", "after"]


def test_a_forked_child_that_leaves_the_block_leaves_its_parent_alone(rig, sim):
    parent = run_python(rig, """if True:
        import os, select, slcdc, sys
        with slcdc.Display() as display, display.screen("a") as screen:
            display.fileno()
            if not os.fork():
                sys.exit()
            os.wait()
            list(display.events(0))
            screen.write("alive")
            while select.select([display], [], []) and not any(
                    event.pressed for event in display.events(0)):
                pass
        """)
    until(lambda: sim.lines()[0] == "alive")
    assert sim.call("input.send", key="a")["taken"] and parent.wait(PATIENCE_S) == 0


def test_a_fraction_is_rounded_text_scrolls_and_a_colon_blinks(rig):
    daemon = rig.daemon("[score]\nlink = tm1637\ncolon = no\n", simulate=True)

    def digits():
        return daemon.call("display.get")["digits"]

    with slcdc.Display(rig.socket) as display:
        screen = display.screen("a")
        for value, shown in (21.4375, "21.44"), (-10.26, "-10.3"), (-1000, "----"), (3.0, "   3"):
            screen.score(value)
            assert digits() == shown
        screen.score("12345")
        until_equal(digits, "2345")
        screen.score("12:30", blink_colon=True)
        screen.big("1:2", blink_colon=True)
        first = daemon.lines()
        until(lambda: daemon.lines() != first)
        until_equal(digits, "1230")
        until_equal(digits, "12.30")


def test_rotation_is_an_attribute(sim, display):
    for name in "ab":
        screen = display.screen(name)
        screen.write(name)
        screen.rotate = 0.1
    assert screen.rotate == 0.1
    for name in "aba":
        until(lambda: sim.lines()[0] == name)


def test_sleep_wake_and_brightness_reach_the_pins(rig):
    chip, _ = rig.module_board("tm1637", "pcf8574")
    with slcdc.Display(rig.socket) as display:
        def look(member):
            display.sync()
            return chip.look()[member]

        display.screen("a").score(8)
        display.sleep()
        assert not look("backlight")
        display.wake(60)
        assert look("backlight")
        display.sleep()
        display.wake()
        display.brightness(100)
        bright = look("score_brightness")
        display.brightness(20)
        assert look("backlight") and look("score_brightness") < bright


def test_an_alert_covers_takes_no_keys_outlives_the_program_and_ends(rig, sim):
    with slcdc.Display(rig.socket) as display:
        display.screen("game").write("Game")
        display.listen()
        display.notify("The tea is ready now", seconds=60)
        assert not sim.call("input.send", key="a")["taken"]
        display.notify("Short", 2, seconds=0.05)
        with pytest.raises(slcdc.InvalidParamsError, match="expire"):
            display.notify("Too long", seconds=1e9)
    until(lambda: len(screen_names(sim)) == 1)
    assert sim.lines() == ["The tea is ready", "now"]


@pytest.fixture
def with_client(monkeypatch):
    monkeypatch.setenv("PATH", f"{program('slcdc-client').parent}:{os.environ['PATH']}")
    monkeypatch.setenv("LD_LIBRARY_PATH", str(BUILD / ".libs"))
    monkeypatch.setenv("LC_ALL", "C")


@pytest.mark.parametrize("ask, shown, keys, answer", [
    (lambda d: d.menu(["--and", "", 7, "-"]), "--and", "down enter", 7),
    (lambda d: d.menu(iter(["a\nb", "é $HOME"]), title="--x"), "--x", "down enter", "é $HOME"),
    (lambda d: d.menu(["Café"]), "Café", "escape", None),
    (lambda d: d.confirm("--help"), "--help", "y", True),
    (lambda d: d.confirm("Sure?"), "Sure?", "escape", False),
    (lambda d: d.ask("PIN", digits=4, mask=True), "PIN", "0 0 4 2 enter", "0042"),
    (lambda d: d.ask("Name", timeout=0.05), "", "", None),
])
def test_dialogs(sim, display, with_client, ask, shown, keys, answer):
    with concurrent.futures.ThreadPoolExecutor() as pool:
        asked = pool.submit(ask, display)
        try:
            until(lambda: shown in "".join(sim.lines()))
            for key in keys.split():
                sim.call("input.send", key=key)
            assert asked.result(PATIENCE_S) == answer
        finally:
            for screen in sim.call("screen.list")["screens"]:
                sim.rpc.ask({"jsonrpc": "2.0", "method": "screen.close", "id": 1,
                             "params": {"id": screen["id"]}})


def test_a_dialog_that_cannot_run_says_why(rig, display, with_client, monkeypatch):
    with pytest.raises(slcdc.InvalidParamsError, match="no items"):
        display.menu([])
    monkeypatch.setenv("PATH", str(rig.folder))
    with pytest.raises(slcdc.Error, match="needs slcdc-client"):
        display.confirm("Sure?")


@pytest.mark.parametrize("act, kind, words", [
    (lambda d, s: setattr(s, "backlite", False), AttributeError, "backlite"),
    (lambda d, s: setattr(d, "backlight", False), AttributeError, "backlight"),
    (lambda d, s: setattr(d, "brightness", 20), AttributeError, "brightness"),
    (lambda d, s: setattr(s, "score", 5), AttributeError, "score"),
    (lambda d, s: setattr(s, "backlight", "off"), TypeError, "backlight .* not str"),
    (lambda d, s: setattr(s, "rotate", True), TypeError, "rotate .* not bool"),
    (lambda d, s: s.score(slcdc.blink("1")), TypeError, r"score\(\) .* not dict"),
    (lambda d, s: s.big(["1"]), TypeError, r"big\(\) .* not list"),
    (lambda d, s: s.write(b"bytes"), TypeError, "text .* not bytes"),
    (lambda d, s: s.write(None), slcdc.InvalidParamsError, "not NoneType"),
    (lambda d, s: slcdc.blink(["a"]), TypeError, r"blink\(\) .* not list"),
    (lambda d, s: d.menu("Tea"), TypeError, r"menu\(\) .* not str"),
    (lambda d, s: d.notify("Tea", seconds=0), ValueError, "seconds"),
])
def test_a_wrong_attribute_or_type_is_named(display, act, kind, words):
    with pytest.raises(kind, match=words):
        act(display, display.screen("a"))


def test_a_descriptor_does_not_listen_against_the_program_s_will(sim, display):
    display.screen("a")
    display.listen(False)
    display.fileno()
    assert not sim.call("input.send", key="a")["taken"]
