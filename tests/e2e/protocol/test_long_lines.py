"""The shortcuts that keep large lines cheap change no result. tests/bench/stalls.py times them."""

import os
import socket

from rig import request, until_equal


def test_marks_compose_in_canonical_order_however_many_there_are(sim):
    sim.call("lcd.write", lines=["c" + "\u0315" * 5000 + "\u0327" * 5000 + "!",
                                 "u\u0315\u0308 a\u0301\u0300 a\u0300\u0301"])
    assert [line.rstrip() for line in sim.call("display.get")["lines"]] == ["ç!", "ü á à"]


def test_each_list_in_a_batch_shows_its_own_moment(sim):
    low = sim.call("screen.open", name='a "quoted" \\ é')
    listing = request("screen.list", {}, id='a "list"')
    steps = [("screen.set", dict(persist=True)), ("screen.set", dict(priority="background")),
             ("screen.open", dict(name="high")), ("screen.close", {})]
    replies = sim.rpc.ask([listing] + [each for method, params in steps
                                       for each in (request(method, params, id=1), listing)])
    persistent = dict(low, persist=True, priority="background")
    assert replies[::2] == [
        dict(jsonrpc="2.0", result=dict(screens=screens), id='a "list"') for screens in (
            [low], [dict(low, persist=True)], [persistent],
            [replies[5]["result"], dict(persistent, visible=False)], [persistent])]


def test_a_list_has_the_present_owner_and_only_if_it_asks(rig, sim):
    def pids(**params):
        return [each.get("pid") for each in sim.call("screen.list", **params)["screens"]]

    owner = rig.connect()
    owner.call("screen.open", name="a", persist=True)
    assert (pids(pids=True), pids(), pids(pids=True)) == ([os.getpid()], [None], [os.getpid()])
    owner.socket.shutdown(socket.SHUT_RDWR)
    until_equal(lambda: pids(pids=True), [None])


def test_an_id_finds_its_screen_among_many(sim):
    ids = [sim.call("screen.open", name=f"s{number}")["id"] for number in range(600)]
    for each in ids[256:512]:
        sim.call("screen.close", id=each)
    for number in (0, 87, 255, 512, 599):
        assert sim.call("screen.raise", id=ids[number])["name"] == f"s{number}"
    assert "no screen" in sim.rpc.ask(request("screen.raise", dict(id=ids[256]), id=1))[
        "error"]["message"]


def test_a_batch_that_pauses_between_long_lists_keeps_its_replies_in_order(sim):
    for start in range(0, 1000, 250):
        sim.rpc.ask([request("screen.open", dict(name=f"s{number}"), id=1)
                     for number in range(start, start + 250)])
    methods = ["screen.list", "display.get", "screen.list", "lcd.clear", "display.sync",
               "screen.list", "nothing", "screen.list"]
    replies = sim.rpc.ask([request(method, {}, id=id) for id, method in enumerate(methods)])
    assert [reply["id"] for reply in replies] == list(range(len(methods)))
    assert [len(replies[id]["result"]["screens"]) for id in (0, 2, 5, 7)] == [1000] * 4
    assert "lines" in replies[1]["result"] and "error" in replies[6]


def test_a_reply_carries_any_id_back_unchanged(sim):
    for id in 0, 7, -7, 2 ** 63 - 1, -2 ** 63, 1.5, "", "é", 'a"\\', "\0\n\x7f", None:
        assert sim.rpc.ask(request("lcd.clear", {}, id=id)) == dict(jsonrpc="2.0", result={}, id=id)
