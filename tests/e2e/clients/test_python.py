"""The Python module, as a program uses it."""

import contextlib
import re
import select
import signal
import socket
import threading

import pytest
import slcdc
from examples import screen_names
from rig import PATIENCE_S, SOURCE, digits_of, figures_of, text_of, until, until_equal

HEART = [".#.#.", "#####", "#####", ".###.", "..#.."]


@pytest.fixture
def display(rig, sim):
    with slcdc.Display(rig.socket, timeout=PATIENCE_S) as made:
        yield made


def restart(rig, config=""):
    rig.daemons[-1].kill()
    return rig.daemon(config, simulate=True)


def kinds_until(display, last):
    kinds = []
    while last not in kinds:
        kinds.append(display.event(PATIENCE_S).kind)
    return kinds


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


def test_a_restart_brings_back_screens_glyphs_and_keys(rig, display):
    low, high = display.screen("low"), display.screen("high")
    heart = high.glyph("heart", HEART, fallback="v")
    high.on_redraw(lambda: high.write([heart, "again"]))
    high.key(0)
    daemon = restart(rig, "[lcd]\nsize = 20x4\n")
    assert "disconnected" in kinds_until(display, "redraw")
    assert daemon.lines()[0][1:] == "again" and display.cols == 20
    assert daemon.call("input.send", key="up")["taken"] and high.key(PATIENCE_S) == "up"
    low.write("low")
    high.close()
    assert daemon.lines()[0] == "low"


def test_a_call_waits_for_a_daemon_that_is_restarting(rig, sim, display):
    screen = display.screen("game")
    sim.kill()
    writer = threading.Thread(target=screen.write, args=["patient"])
    writer.start()
    daemon = rig.daemon(simulate=True)
    writer.join()
    assert daemon.lines()[0] == "patient"


def test_a_closed_screen_stays_closed_after_a_restart(rig, display):
    display.screen("gone").close()
    expired = display.screen("expired", expire=0.01)
    list(expired.keys())
    daemon = restart(rig)
    kinds_until(display, "redraw")
    assert screen_names(daemon) == []


def test_a_screen_that_was_taken_over_is_not_taken_back_after_a_restart(rig):
    config = f"[screens]\nstate = {rig.folder}/screens.json"
    daemon = rig.daemon(config, simulate=True)
    with slcdc.Display(rig.socket, timeout=PATIENCE_S) as display:
        display.screen("shared", persist=True).write("First")
        daemon.call("screen.open", name="shared")
        kinds_until(display, "taken")
        daemon.stop()
        daemon = rig.daemon(config, simulate=True)
        daemon.call("screen.open", name="shared")
        kinds_until(display, "redraw")
        daemon.call("input.listen")
        assert daemon.call("input.send", key="x")["taken"]
        assert "screen.taken" not in [event["method"] for event in daemon.rpc.events]


def test_a_reload_to_another_size_asks_for_a_redraw(rig, sim, display):
    rig.config.write_text("[lcd]\nsize = 20x4\n")
    sim.process.send_signal(signal.SIGHUP)
    kinds_until(display, "redraw")
    assert (display.cols, display.rows) == (20, 4)


def test_one_descriptor_serves_a_select_loop_across_a_restart(rig, sim, display):
    screen, descriptor = display.screen("game"), display.fileno()

    def select_until(is_last):
        while True:
            assert select.select([descriptor], [], [], PATIENCE_S)[0]
            if any([is_last(event) for event in display.events(0)]):
                return

    screen.key(0)
    sim.call("input.send", key="up")
    screen.write("this call reads the key from the socket")
    select_until(lambda event: event.key == "up")
    assert not select.select([descriptor], [], [], 0)[0]
    sim.kill()
    select_until(lambda event: event.kind == "disconnected")
    rig.daemon(simulate=True)
    select_until(lambda event: event.kind == "redraw")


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


def test_a_daemon_that_stays_away_is_an_error_but_not_the_end(rig, sim):
    with slcdc.Display(rig.socket, timeout=0.5) as display:
        screen = display.screen("game")
        sim.kill()
        with pytest.raises(slcdc.DisconnectedError):
            screen.write("lost")
        daemon = rig.daemon(simulate=True)
        kinds_until(display, "redraw")
        assert screen_names(daemon) == ["game"]


def test_a_socket_that_never_answers_times_out(rig):
    with contextlib.closing(socket.socket(socket.AF_UNIX)) as mute:
        mute.bind(str(rig.socket))
        mute.listen()
        with pytest.raises(slcdc.TimedOutError):
            slcdc.Display(rig.socket, timeout=0.05)
