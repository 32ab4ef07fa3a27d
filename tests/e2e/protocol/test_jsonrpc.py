"""JSON-RPC 2.0. The first tests are section 7 of its specification, with our methods."""

import json
import socket

import pytest
from rig import request, until_equal

PROBE = request("display.sync", id="probe")


WRITTEN = {"clipped": 0, "degraded": 0}


def codes(reply):
    """Replies without their messages, whose wording the specification leaves open."""
    if isinstance(reply, list):
        return [codes(each) for each in reply]
    assert reply["jsonrpc"] == "2.0" and len(reply) == 3
    return reply["error"]["code"] if "error" in reply else reply["result"], reply["id"]


@pytest.mark.parametrize("line, expected", [
    (b'{"jsonrpc": "2.0", "method": "lcd.write", "params": {"col": 3, "text": "a"}, "id": 3}',
     (WRITTEN, 3)),
    (b'{"jsonrpc": "2.0", "method": "lcd.write", "params": {"text": "a", "col": 3}, "id": 4}',
     (WRITTEN, 4)),
    (b'{"jsonrpc": "2.0", "method": "score.set", "params": [42], "id": 1}', (-32602, 1)),
    (b'{"jsonrpc": "2.0", "method": "foobar", "id": "1"}', (-32601, "1")),
    (b'{"jsonrpc": "2.0", "method": "lcd.clear", "params": 5, "id": 1}', (-32600, 1)),
    (b'{"jsonrpc": "2.0", "method": "foobar, "params": "bar", "baz]', (-32700, None)),
    (b'{"jsonrpc": "2.0", "method": 1, "params": "bar"}', (-32600, None)),
    (b'[{"jsonrpc": "2.0", "method": "lcd.clear", "id": "1"}, {"jsonrpc": "2.0", "method"]',
     (-32700, None)),
    (b"[]", (-32600, None)),
    (b"[1]", [(-32600, None)]),
    (b"[1,2,3]", [(-32600, None)] * 3),
    (b"7", (-32600, None)),
    (b'{"jsonrpc": "1.0", "method": "lcd.clear", "id": 9}', (-32600, 9)),
    (b'{"jsonrpc": "2.0", "method": "lcd.clear", "id": {}}', (-32600, None)),
    (b'{"jsonrpc": "2.0", "method": "lcd.clear", "id": null}', ({}, None)),
    (b'{"jsonrpc": "2.0", "method": "lcd.clear\\u0000x", "id": 1}', (-32601, 1)),
    (b'{"jsonrpc": "2.0", "method": "lcd.write", "params": {"text": "\xff"}, "id": 1}',
     (-32700, None)),
])
def test_a_line_gets_the_specified_reply_and_the_connection_lives(sim, line, expected):
    assert codes(sim.rpc.ask(line)) == expected
    assert codes(sim.rpc.ask(PROBE)) == ({}, "probe")


@pytest.mark.parametrize("message", [
    request("score.set", {"value": 7}),
    {"jsonrpc": "2.0", "method": "foobar"},
    request("score.set", {"value": "wrong"}),
    [request("score.set", {"value": 7}), request("display.sync")],
    b" \r",
])
def test_notifications_get_no_reply(sim, message):
    sim.rpc.send(message)
    assert sim.rpc.ask(PROBE)["id"] == "probe"


def test_a_mixed_batch_is_answered_in_order(sim):
    replies = codes(sim.rpc.ask([
        request("display.sync", id="1"),
        request("score.set", {"value": 7}),
        request("lcd.write", {"lines": ["hello"]}, id="2"),
        {"foo": "boo"},
        request("foo.get", {"name": "myself"}, id="5"),
        request("display.get", id="9"),
    ]))
    assert replies[:4] == [({}, "1"), (WRITTEN, "2"), (-32600, None), (-32601, "5")]
    view, last_id = replies[4]
    assert (view["lines"], view["score"], last_id) == (["hello".ljust(16), " " * 16], 7, "9")


@pytest.mark.parametrize("method, params, culprit", [
    ("lcd.write", {}, "text"),
    ("lcd.write", {"text": "a", "align": "middle"}, "align"),
    ("lcd.write", {"text": "a", "align": "right", "col": 1}, "align"),
    ("lcd.marquee", {"text": "a", "col": 16}, "col"),
    ("lcd.marquee", {"text": "a", "col": 10, "width": 7}, "width"),
    ("lcd.big", {"text": "1", "height": 3}, "height"),
    ("score.text", {"text": ["1"]}, "text"),
    ("screen.open", {"name": "a", "rotate": 0.01}, "rotate"),
    ("input.grab", {"keys": [], "any": True, "first": True}, "any"),
    ("lcd.write", {"text": 5}, "text"),
    ("lcd.write", {"lines": ["fine", 5]}, "lines"),
    ("lcd.write", {"lines": ["a"], "text": "b"}, "text"),
    ("lcd.write", {"lines": ["a"], "row": 1}, "row"),
    ("lcd.write", {"text": "a", "row": 2}, "row"),
    ("lcd.write", {"text": "a", "col": -1}, "col"),
    ("lcd.write", {"text": "a", "col": 1.5}, "col"),
    ("lcd.write", {"text": "a", "column": 1}, "column"),
    ("lcd.clear", {"é" * 40 + "x": 1}, "é" * 40 + "x"),
    ("score.set", {}, "value"),
    ("score.set", {"value": 1000000}, "value"),
    ("score.set", {"value": 1e300}, "value"),
    ("score.set", {"value": "12"}, "value"),
])
def test_a_wrong_parameter_is_named_and_changes_nothing(sim, method, params, culprit):
    sim.call("lcd.write", lines=["Before"])
    before = sim.call("display.get")
    error = sim.rpc.ask(request(method, params, id=1))["error"]
    assert (error["code"], error["data"]) == (-32602, {"param": culprit})
    assert culprit[:20] in error["message"]
    assert sim.call("display.get") == before


def test_a_request_may_come_a_byte_at_a_time(rig, sim):
    slow = rig.connect()
    line = json.dumps(request("lcd.write", {"text": "é?"}, id=1), ensure_ascii=False)
    for byte in line.encode() + b"\r\n":
        slow.socket.sendall(bytes([byte]))
        sim.call("daemon.status")
    assert slow.receive()["result"]["clipped"] == 0


def test_pipelined_replies_keep_their_order_around_a_sync(sim):
    requests = [request("display.sync", id=n) if n % 7 == 3 else
                request("score.set", {"value": n}, id=n) for n in range(300)]
    sim.rpc.send("\n".join(map(json.dumps, requests)).encode())
    assert [sim.rpc.receive()["id"] for _ in requests] == list(range(300))


def test_a_last_line_needs_no_line_end(rig, sim):
    client = rig.connect()
    client.socket.sendall(json.dumps(request("display.get", id=1)).encode())
    client.socket.shutdown(socket.SHUT_WR)
    assert client.receive()["id"] == 1
    assert client.file.read() == b""


def test_requests_of_a_client_that_left_are_carried_out(rig, sim):
    client = rig.connect()
    requests = [request("score.set", {"value": n}, id=n) for n in range(1000)]
    client.send("\n".join(map(json.dumps, requests)).encode())
    client.close()
    until_equal(lambda: sim.call("display.get")["score"], 999)


@pytest.mark.parametrize("name", ["é" * 500, "x" + "é" * 500], ids=["even", "odd"])
def test_a_message_that_is_cut_short_stays_utf8(sim, name):
    assert sim.rpc.ask(request(name, id=1))["error"]["code"] == -32601
    assert sim.rpc.ask(request("lcd.clear", {name: 1}, id=1))["error"]["message"]


def test_a_watcher_may_stop_watching(sim):
    sim.call("display.watch")
    sim.call("display.sync")
    sim.call("display.watch", on=False)
    sim.rpc.events.clear()
    sim.call("lcd.write", text="Unseen")
    assert sim.lines() == ["Unseen", ""]
    sim.call("display.sync")
    assert sim.rpc.events == []


def test_a_field_without_a_place_starts_at_the_cursor(sim):
    sim.call("lcd.write", lines=["top", "0123456789"])
    sim.call("lcd.cursor", row=1, col=2)
    sim.call("lcd.write", text="ab", width=4, align="right")
    assert sim.lines() == ["top", "01  ab6789"]
