"""Screens come back after a restart."""

import json
import os
import random
import subprocess

import pytest
from saved_state import BOARDS, listed, names, preload, start, state_of
from rig import Rig, RpcError, request, text_of, until, until_equal


def random_request(dice):
    pick, number = dice.choice, dice.randrange

    def some(**params):
        return {name: value for name, value in params.items() if dice.random() < 0.5}

    def text():
        return [pick(["Hi", " ", "Größe", "Привет", "e\u0301", "\u0301", "\n", "\t", '"\\', "😀",
                      "a few more words than fit", {"glyph": pick("abc")},
                      {"glyph": "a", "blink": True}, {"text": "GO", "blink": True}])
                for _ in range(number(5))]

    name, yes = pick(["default", "one", "two", "três"]), lambda: pick([True, False])
    settings = some(priority=pick(["background", "normal", "normal", "foreground", "alert"]),
                    expire=pick([0, 5000]), rotate=pick([0, 4000]))
    return request(*pick([
        ("screen.open", dict(name=name, persist=number(5) > 0, **settings)),
        ("screen.set", dict(name=name, **settings)),
        (pick(["screen.raise", "screen.switch", "screen.switch", "screen.close"]), dict(name=name)),
        ("lcd.write", dict(text=text(), **some(row=number(4), col=number(40)))),
        ("lcd.write", dict(text=text())),
        ("lcd.write", dict(lines=[text(), text()], overflow=pick(["clip", "wrap", "scroll"]))),
        ("lcd.marquee", dict(text=text(), **some(row=number(2), col=3, speed=pick([0.1, 50])))),
        ("lcd.bar", dict(value=number(100), **some(row=number(2), direction="up"))),
        ("lcd.big", dict(text=str(number(100)), **some(height=2))),
        ("lcd.cursor", some(row=number(2), col=number(16), underline=yes(), blink=yes(),
                            secret=yes())),
        ("lcd.shift", dict(by=number(-3, 4))),
        ("lcd.mode", some(on=number(4) > 0, direction=pick(["left", "right"]), autoshift=yes())),
        ("lcd.mode", pick([dict(backlight=yes()), dict(font=pick(["5x8", "5x10"]))])),
        ("glyph.define", dict(name=pick("abc"), rows=[number(32) for _ in range(pick([3, 8, 11]))],
                              **some(fallback=pick("*™")))),
        ("glyph.delete", dict(name=pick("abc"))),
        (pick(["score.set", "score.add"]), dict(value=number(10 ** number(1, 8)))),
        ("score.text", dict(text=pick(["-7.5", "12:30", "0042", "21°C", ""]))),
        ("score.digit", dict(position=number(4), value=pick("7a "))),
        ("score.segments", dict(segments=[number(256)])),
        ("score.mode", dict(mode=pick(["on", "off", "blink", "spin"]))),
        ("score.clear", {}),
    ]), id=1)


def all_that_shows(daemon):
    return daemon.call("display.get", pixels=True), listed(daemon)


def leave_only_the_saved(rig, daemon):
    daemon.rpc.close()
    daemon.rpc = rig.connect()
    daemon.call = daemon.rpc.call
    until(lambda: daemon.counter("connections") == 1)
    for screen in daemon.call("screen.list")["screens"]:
        if screen["priority"] == "alert":
            daemon.call("screen.close", id=screen["id"])


@pytest.mark.parametrize("seed", range(6))
def test_a_daemon_that_restarts_is_like_one_that_does_not(rig, seed):
    """The twin shows that what is hidden came back too: the same requests go on to agree."""
    dice, board, served = random.Random(seed), BOARDS[seed % len(BOARDS)], set()
    twin_rig = rig.enter_context(Rig())
    for each in rig, twin_rig:
        preload(each, "frozen-clock")
    daemon, twin = start(rig, board), twin_rig.daemon(board)
    for _ in range(6):
        for _ in range(50):
            message = random_request(dice)
            ours, theirs = daemon.rpc.ask(message), twin.rpc.ask(message)
            assert ours.get("error") == theirs.get("error"), message
            assert all_that_shows(daemon) == all_that_shows(twin), message
            served |= {message["method"]} if "result" in ours else set()
        daemon.stop()
        daemon = start(rig, board)
        leave_only_the_saved(twin_rig, twin)
        assert all_that_shows(daemon) == all_that_shows(twin), daemon.log()
    assert len(served) >= 15


def extremes(schema):
    """The values at the edges of what a parameter takes."""
    if schema.get("type") == "boolean":
        return [False, True]
    return schema.get("enum") or [schema[end] for end in ("minimum", "maximum") if end in schema]


def test_whatever_the_methods_accept_is_restored(rig):
    """Takes the parameters from rpc.discover, so that a wider range is tried at once."""
    board = "[lcd]\nlink = pcf8574\nsize = 40x2\n[score]\nlink = max7219"
    daemon, accepted = start(rig, board, simulate=True), 0
    for method in daemon.call("rpc.discover")["methods"]:
        if not method["name"].startswith(("lcd.", "score.", "glyph.", "screen.set")):
            continue
        example = {each["name"]: each["value"] for each in method["examples"][0]["params"]}
        for param in method["params"]:
            for value in extremes(param["schema"]):
                daemon.call("screen.open", name=f"s{accepted}", persist=True)
                params = {**example, param["name"]: value}
                if method["name"] == "screen.set":
                    params = {param["name"]: value}
                accepted += "result" in daemon.rpc.ask(request(method["name"], params, id=1))
    leave_only_the_saved(rig, daemon)
    before = names(daemon)
    daemon.stop()
    daemon = start(rig, board, simulate=True)
    assert accepted >= 70 and names(daemon) == before, daemon.log()


def test_the_first_picture_is_the_restored_one(rig):
    daemon = start(rig)
    rig.cli("write", "Kept")
    daemon.stop()
    chip = rig.chip()
    daemon = start(rig, "[lcd]\nrefresh = 0", "greeting = Hello")
    daemon.call("display.sync")
    assert text_of(chip.look()) == ["Kept", ""] and daemon.counter("updates") == 1


def test_alerts_and_screens_of_a_connection_are_not_saved(rig):
    daemon = start(rig)
    rig.cli("write", "--screen", "ci", "Passed")
    rig.cli("notify", "Alert", "--for", "1h")
    daemon.call("screen.open", name="game")
    daemon.stop()
    assert names(start(rig)) == ["ci"]


def test_masked_text_comes_back_masked(rig):
    daemon = start(rig, simulate=True)
    daemon.call("lcd.write", text="PIN 7")
    daemon.call("lcd.cursor", col=4, secret=True)
    daemon.stop()
    assert start(rig, simulate=True).lines()[0] == "PIN *"


def test_an_unchanged_picture_is_not_saved_again(rig):
    daemon = start(rig, screens="rotate = 0.1")
    rig.cli("write", "--screen", "timed", "--priority", "background", "--for", "1h", "Timed")
    for page in "abc":
        rig.cli("write", "--screen", page, page)
    daemon.stop()
    saved = state_of(rig).stat().st_mtime_ns
    for last_page in "abab":
        daemon = start(rig, screens="rotate = 0.1")
        for page in "abc":
            rig.cli("write", "--screen", page, page)
        until(lambda: names(daemon)[0] == last_page)
        daemon.stop()
        assert state_of(rig).stat().st_mtime_ns == saved


def test_a_page_that_rotated_past_another_screen_stays_above_it(rig):
    daemon = start(rig)
    daemon.call("screen.open", name="page", persist=True, rotate=1000)
    daemon.call("screen.open", name="still", persist=True)
    daemon.call("screen.open", name="gone", rotate=0.1)
    until(lambda: names(daemon)[0] == "page")
    daemon.call("screen.close")
    daemon.stop()
    assert names(start(rig)) == ["page", "still"]


def test_raising_a_screen_is_saved_unasked(rig):
    daemon = start(rig, screens="rotate = 1000")
    for name in "ab":
        rig.cli("write", "--screen", name, name)
    daemon.stop()
    daemon = start(rig, screens="rotate = 1000")
    daemon.call("screen.raise", name="a")
    until(lambda: daemon.call("daemon.status")["state"]["writes"])
    daemon.kill()
    assert names(start(rig)) == ["a", "b"]


@pytest.mark.parametrize("command, views", [
    (["score", "12:30", "--blink-colon"], {"12:30", "1230"}),
    (["score", "--text", " 192.168.1.20"], {"192.1"}),
    (["score", "21.4375"], {"21.44"}),
    (["big", "1:2", "--blink-colon"], {"  █·==█", "  █ ==█"}),
], ids=["colon", "scroll", "round", "big colon"])
def test_a_blinking_colon_and_a_long_score_go_on_after_a_restart(rig, command, views):
    def has_seen_all():
        view = daemon.call("display.get")
        seen.update([view["digits"], view["lines"][0].rstrip()])
        return seen >= views

    board = "[score]\nlink = tm1637"
    daemon = start(rig, board, simulate=True)
    rig.cli(*command)
    daemon.stop()
    daemon, seen = start(rig, board, simulate=True), set()
    until(has_seen_all, lambda: seen)


def test_another_board_loses_nothing_that_does_not_fit_it(rig):
    daemon = start(rig, BOARDS[0] + "\n[score]\nlink = max7219", simulate=True)
    rig.cli("write", "Twenty columns: Größe", "2", "3", "Четыре")
    rig.cli("marquee", "--row", "2", "--col", "18", "Moving")
    rig.cli("score", "-1234.567")
    daemon.stop()
    daemon = start(rig, BOARDS[1], simulate=True)
    daemon.call("screen.open", name="tall", persist=True, priority="background")
    daemon.call("lcd.mode", font="5x10")
    daemon.stop()
    stored = state_of(rig).read_text()
    for board in "[lcd]\nsize = 8x2\nrom = cyrillic", "[lcd]\nlink = parallel4\nsize = 8x1":
        daemon = start(rig, board, simulate=True)
        assert daemon.lines()[0] == "Twenty c"
        daemon.stop()
        assert state_of(rig).read_text() == stored
    assert '"tall_font":true' in stored and "Четыре" in stored


def test_a_client_of_the_library_ends_up_with_its_one_screen(rig):
    daemon = start(rig)
    follower = rig.start("slcdc-client", "row", "0", "--follow", "--screen", "log",
                         stdin=subprocess.PIPE, bufsize=0)
    rig.cli("row", "1", "Kept", "--screen", "log")
    for line in "One", "Two":
        follower.stdin.write(f"{line}\n".encode())
        until_equal(daemon.lines, [line, "Kept"])
        assert names(daemon) == ["log"]
        daemon.stop()
        daemon = start(rig)


@pytest.mark.skipif(os.getuid(), reason="only root can act as two users")
def test_each_user_gets_their_screens_back_and_closes_only_those(rig):
    rig.folder.chmod(0o755)
    daemon = start(rig)
    rig.socket.chmod(0o666)
    rig.cli("write", "Root's")
    rig.cli("write", "Mine", **rig.as_user(1234))
    rig.cli("write", "--screen", "more", "Mine", **rig.as_user(1234))
    daemon.stop()
    daemon = start(rig)
    rig.socket.chmod(0o666)
    assert "root may close them" in rig.cli("close", "--all", **rig.as_user(1234)).stderr
    assert daemon.lines()[0] == "Root's" and names(daemon) == ["default"]


@pytest.mark.skipif(os.getuid(), reason="only root can act as two users")
def test_root_cannot_take_a_user_past_a_limit_that_the_file_is_held_to(rig):
    daemon = start(rig)
    rig.socket.chmod(0o666)
    for number in range(33):
        rig.cli("clear", "--screen", f"s{number}", **rig.as_user(1234))
    with pytest.raises(RpcError, match="262144 characters at most"):
        for number in range(66):
            daemon.call("screen.switch", name=f"s{number // 2}")
            daemon.call("lcd.marquee", text="x" * 4096, row=number % 2)
    daemon.stop()
    assert len(listed(start(rig))) == 33


def test_close_all_starts_afresh(rig):
    daemon = start(rig, screens="greeting = Hello")
    for name in "default", "ci", "clock":
        rig.cli("write", "--screen", name, name)
    assert "not both" in rig.cli("close", "--all", "ci", expect=2).stderr
    assert json.loads(rig.cli("close", "--all", "--json").stdout) == {"closed": 3, "left": 0}
    assert daemon.lines() == ["Hello", ""]
    rig.cli("close", "--all")
    daemon.stop()
    assert names(start(rig)) == []
