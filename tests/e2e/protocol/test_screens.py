"""Many programs, one display."""

import contextlib
import os
import random

import pytest
from actions import client_with, news
from rig import RpcError, digits_of, request, text_of, until, until_equal

PRIORITIES = ["background", "normal", "foreground", "alert"]
needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as two users")


def names(daemon):
    return [screen["name"] for screen in daemon.call("screen.list")["screens"]]


def test_the_last_opened_is_visible_and_hidden_screens_take_writes(rig, sim):
    first, second = client_with(rig, "first"), client_with(rig, "second")
    first.call("lcd.write", lines=["changed"])
    assert sim.lines() == ["second", ""]
    second.close()
    until_equal(sim.lines, ["changed", ""])
    assert news(first) == [(f"screen.{state}", "first") for state in ("shown", "hidden", "shown")]


def test_an_owner_learns_of_a_hidden_start_and_not_of_steps_within_a_batch(rig, sim):
    game, clock = client_with(rig, "game"), client_with(rig, "clock", priority="background")
    assert news(clock) == [("screen.hidden", "clock")]
    news(game)
    sim.rpc.ask([request("screen.open", {"name": "flash"}), request("screen.close", id=1)])
    assert news(game) == []


def test_a_switch_restores_everything_in_one_update_without_a_clear(rig):
    chip, daemon = rig.board(config="refresh = 0")
    back = client_with(rig, "back")
    back.call("glyph.define", name="g", rows=[1, 2, 3])
    back.call("lcd.write", text=[{"glyph": "g"}], row=1)
    back.call("lcd.cursor", underline=True)
    back.call("score.set", value=11)
    front = client_with(rig, "front")
    front.call("lcd.write", lines=["àáâãèéêë"])
    front.call("score.set", value=222)
    front.call("display.sync")
    before = chip.look()
    front.close()
    until_equal(lambda: names(daemon), ["back"])
    daemon.call("display.sync")
    glass = chip.look()
    assert (text_of(glass)[0], digits_of(glass)) == ("back", "11")
    assert glass["glyph_memory"][8 * glass["codes"][1][0]:][:4] == [1, 2, 3, 0]
    assert (glass["underline"], glass["cursor_row"], glass["cursor_col"]) == (True, 1, 1)
    assert glass["out_transfers"] == before["out_transfers"] + 1
    assert glass["blankings"] == before["blankings"]


def test_an_alert_leaves_the_score_lit_and_expires(rig, sim):
    game = client_with(rig, "game", priority="foreground")
    game.call("score.set", value=7)
    rig.cli("notify", "Long", "--for", "1h")
    game.call("score.set", value=8)
    assert (sim.lines()[0], sim.call("display.get")["score"]) == ("Long", 8)
    rig.cli("notify", "Short", "--for", "50ms")
    until(lambda: len(names(sim)) == 2)
    assert sim.lines()[0] == "Long"
    rig.cli("close", names(sim)[0])
    assert sim.lines()[0] == "game"


@pytest.mark.parametrize("command, time", [("write", "25h"), ("notify", "1000h")])
def test_too_long_a_time_draws_nothing(rig, sim, command, time):
    assert "--for must be 24h at most" in rig.cli(command, "x", "--for", time, expect=2).stderr
    assert names(sim) == []


def test_commands_at_once_share_one_new_screen(rig, sim):
    for name in map(str, range(30)):
        pair = [rig.start("slcdc-client", "write", "x", "--row", row, "--screen", name)
                for row in "01"]
        assert [process.wait() for process in pair] == [0, 0]
        assert (names(sim), sim.lines()) == ([name], ["x", "x"])
        rig.cli("close", name)


def test_drawing_behind_a_failed_switch_spoils_no_screen(sim):
    sim.call("lcd.write", lines=["kept"])
    replies = sim.rpc.ask([request("screen.switch", {"name": "gone"}, id=1),
                           request("lcd.clear", id=2)])
    assert [reply["error"]["code"] for reply in replies] == [-32002] * 2
    assert sim.lines() == ["kept", ""]


def test_a_cleared_score_uncovers_the_one_below(rig, sim):
    rig.cli("score", "1")
    rig.cli("score", "2", "--screen", "upper")
    assert sim.call("display.get")["score"] == 2
    rig.cli("score", "clear", "--screen", "upper")
    assert sim.call("display.get")["score"] == 1


def test_drawing_raises_the_default_screen_and_no_other(rig, sim):
    rig.cli("write", "default")
    rig.cli("write", "clock", "--screen", "clock")
    rig.cli("write", "again")
    rig.cli("write", "12:00", "--screen", "clock")
    assert sim.lines()[0] == "again"
    rig.cli("raise", "clock")
    assert sim.lines()[0] == "12:00"
    rig.cli("priority", "background", "clock")
    assert "still covers" in rig.cli("raise", "clock").stderr
    table = [line.split() for line in rig.cli("screens").stdout.splitlines()[1:]]
    assert [(row[0], row[-4], row[-1]) for row in table] \
        == [("*", "normal", "default"), ("2", "background", "clock")]
    rig.cli("close")
    assert sim.lines()[0] == "12:00"


def test_a_failed_command_leaves_no_screen(rig, sim):
    rig.cli("write", "--screen", "new", "--row", "3", "x", expect=2)
    rig.cli("write", "--row", "3", "x", expect=2)
    until_equal(lambda: names(sim), [])


def test_two_copies_of_a_program_have_a_screen_each(rig, sim):
    one, two = client_with(rig, "game"), client_with(rig, "game")
    one.call("lcd.write", lines=["one"])
    two.call("lcd.write", lines=["two"])
    assert sim.lines()[0] == "two"
    rig.cli("raise", "--id", str(sim.call("screen.list")["screens"][1]["id"]))
    assert sim.lines()[0] == "one"


def test_drawing_on_a_closed_or_unknown_screen_is_an_error(rig, sim):
    game = client_with(rig, "game")
    rig.cli("close", "game")
    assert news(game)[-1] == ("screen.closed", "game")
    with pytest.raises(RpcError, match="is closed") as refusal:
        game.call("lcd.clear")
    assert refusal.value.code == -32002
    assert 'there is no screen "game"' in rig.cli("raise", "game", expect=1).stderr
    game.call("screen.switch", name="default")
    game.call("lcd.clear")
    assert names(sim) == ["default"]


def test_equals_rotate_and_skip_those_that_do_not(rig):
    daemon = rig.daemon("[screens]\nrotate = 0.1", simulate=True)
    still = client_with(rig, "still", rotate=0)
    turning = [client_with(rig, name) for name in "abc"]
    news(still)
    for client in turning * 2:
        while client.receive()["method"] != "screen.shown":
            pass
    assert news(still) == [] and names(daemon)[-1] == "still"


def test_a_new_rotate_applies_to_the_turn_under_way(rig, sim):
    client_with(rig, "waiting", rotate=3600)
    top = client_with(rig, "top", rotate=3600)
    top.call("screen.set", rotate=0.1)
    until_equal(sim.lines, ["waiting", ""])

    # A longer one: the turn outlasts a screen that expires after the old time.
    top.send([request("screen.set", {"rotate": 0.3}), request("screen.raise")])
    top.call("screen.set", rotate=3600)
    news(top)
    client_with(rig, "timer", priority="background", expire=0.4)
    until(lambda: "timer" not in names(sim))
    assert news(top) == []


def test_an_owner_is_told_when_its_screen_is_taken_over(rig, sim):
    first = client_with(rig, "kept", persist=True)
    first.call("screen.open", name="kept")
    assert news(first) == [("screen.shown", "kept")]
    second = client_with(rig, "kept")
    assert news(first) == [("screen.taken", "kept")]
    assert news(second) == [("screen.shown", "kept")]
    first.call("lcd.write", lines=["still mine"])
    assert sim.lines() == ["still mine", ""]


def test_no_integer_parameter_takes_a_fraction(sim):
    screen = sim.call("screen.open", name="first")["id"]
    integers = [(method["name"], param) for method in sim.call("rpc.discover")["methods"]
                for param in method["params"] if param["schema"]["type"] == "integer"]
    assert ("screen.close", "id") in [(method, param["name"]) for method, param in integers]
    for method, param in integers:
        with pytest.raises(RpcError, match=f'"{param["name"]}" must be an integer'):
            sim.call(method, **{param["name"]: param["schema"]["minimum"] + 0.9})
    with pytest.raises(RpcError, match="row 0 is neither"):
        sim.call("glyph.define", name="dot", rows=[1.9])
    sim.call("glyph.define", name="dot", rows=[1.0])
    with pytest.raises(RpcError, match="no screen with id 5000000000"):
        sim.call("screen.close", id=5_000_000_000)
    sim.call("screen.close", id=float(screen))
    assert names(sim) == []


def test_a_client_cut_off_anywhere_leaves_only_what_persists(rig, sim):
    script = (b'{"jsonrpc":"2.0","method":"screen.open","params":{"name":"gone"}}\n'
              b'{"jsonrpc":"2.0","method":"display.watch"}\n'
              b'{"jsonrpc":"2.0","method":"score.set","params":{"value":5}}\n'
              b'{"jsonrpc":"2.0","method":"display.sync","id":1}\n')
    client_with(rig, "kept", persist=True).close()
    for cut in range(0, len(script) + 1, 3):
        client = rig.connect()
        client.socket.sendall(script[:cut])
        client.close()
    until_equal(lambda: sim.counter("connections"), 1)
    assert names(sim) == ["kept"] and sim.call("display.get")["score"] is None


@needs_root
def test_users_change_only_their_own_screens_and_root_any(rig, sim):
    rig.socket.chmod(0o666)
    ana, rui = rig.as_user(60001), rig.as_user(60002)
    rig.cli("write", "of 60001", "--screen", "mine", **ana)
    for command in "close mine", "raise mine", "priority alert mine", "close --id 1", "key a":
        assert "belongs to uid 60001" in rig.cli(*command.split(), expect=1, **rui).stderr
    rig.cli("key", "a", **ana)
    rig.cli("write", "of 60002", "--screen", "mine", **rui)
    rig.cli("write", "default", **rui)
    rig.cli("close", expect=1, **ana)
    rig.cli("raise", "mine", **ana)
    assert sim.lines()[0] == "of 60001"
    rig.cli("key", "a")
    rig.cli("write", "by root", "--screen", "mine")
    assert sim.lines()[0] == "by root"
    rig.cli("close", "mine")
    assert [screen["uid"] for screen in sim.call("screen.list")["screens"]] == [60002, 60002]


@pytest.mark.parametrize("seed", range(2))
def test_a_hundred_random_clients_agree_with_a_model(rig, sim, seed):
    dice = random.Random(seed)
    clients = [rig.connect() for _ in range(100)]
    screens, current = [], {}  # the model: the last raised is last

    for step in range(1200):
        who, kind = dice.randrange(100), dice.randrange(12)
        client, screen = clients[who], current.get(who)
        if screen is None or kind == 0:
            screen = current[who] = dict(name=f"s{step}", owner=who, text="", score=None,
                                         priority=dice.choices(range(4), [9, 30, 3, 1])[0],
                                         persist=dice.random() < 0.1)
            screens.append(screen)
            client.call("screen.open", name=screen["name"], persist=screen["persist"],
                        priority=PRIORITIES[screen["priority"]])
        elif kind < 4:
            screen["text"] = str(step)
            client.call("lcd.write", lines=[screen["text"]])
        elif kind < 5:
            screen["score"] = step
            client.call("score.set", value=step)
        elif kind < 7:
            screens.append(screens.pop(dice.randrange(len(screens))))
            client.call("screen.raise", name=screens[-1]["name"])
        elif kind < 9:
            screen["priority"] = dice.randrange(4)
            client.call("screen.set", priority=PRIORITIES[screen["priority"]])
        elif kind < 11:
            screens.remove(current.pop(who))
            client.call("screen.close")
        else:
            screens = [each for each in screens if each["persist"] or each["owner"] != who]
            del current[who]
            with contextlib.closing(client):
                client.socket.shutdown(1)
                client.file.read()
            clients[who] = client = rig.connect()

        order = sorted(screens, key=lambda each: each["priority"])[::-1]
        view = client.call("display.get")
        texts = [each["text"] for each in order if each["text"] or each["score"] is None]
        assert view["lines"][0].rstrip() == (texts[0] if texts else "")
        assert view["score"] == next((s["score"] for s in order if s["score"] is not None), None)
        if step % 20 == 0:
            assert names(sim) == [each["name"] for each in order]
