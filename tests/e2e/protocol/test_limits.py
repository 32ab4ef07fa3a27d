"""Badly behaved clients, and the limits that hold them."""

import contextlib
import json
import os
import resource
import signal
import socket
import time

import pytest
from rig import RpcError, request, until, until_equal

LIMIT = -32004


@pytest.fixture
def many_descriptors():
    hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    if hard < 2048:
        pytest.skip("the limit on open files is too low")
    resource.setrlimit(resource.RLIMIT_NOFILE, (hard, hard))


def refusal(reply):
    assert reply["error"]["code"] == LIMIT
    return reply["error"]["message"]


def send_until_stuck(client, line):
    """Returns how many lines went out before the daemon stopped reading."""
    client.socket.settimeout(0.2)
    for count in range(1000000):
        try:
            client.socket.sendall(line)
        except socket.timeout:
            return count
    pytest.fail("the daemon reads on and on")


def test_a_batch_has_256_requests(sim):
    batch = [request("score.set", {"value": value}, id=value) for value in range(257)]
    assert "256 requests" in refusal(sim.rpc.ask(batch))
    assert sim.call("display.get")["score"] is None
    assert len(sim.rpc.ask(batch[:256])) == 256


def test_a_batch_has_eight_large_results(sim):
    replies = sim.rpc.ask([request("rpc.discover", id=number) for number in range(9)])
    assert "result" in replies[7] and "large results" in refusal(replies[8])


def test_json_nests_32_deep(sim):
    assert "nest 32" in refusal(sim.rpc.ask(b"[" * 33 + b"]" * 33))
    assert "nest 32" in refusal(sim.rpc.ask(b"[" * 60000))
    assert sim.rpc.ask(b"[" * 32 + b"]" * 32)[0]["error"]["code"] == -32600
    assert sim.call("lcd.write", lines=['\\"' + "[" * 40])["clipped"] == 26


@pytest.mark.parametrize("most, cause, method, params", [
    (2048, "2048 screens", "screen.open", {}),
    (16384, "16384 glyphs", "glyph.define", {"rows": [1]}),
])
def test_screens_and_glyphs_are_counted_for_each_user(rig, sim, most, cause, method, params):
    for number in range(most):
        sim.rpc.send(request(method, {"name": str(number), **params}))
        if number % 100 == 0:
            sim.call("display.sync")
    sim.call(method, name="0", **params)
    with pytest.raises(RpcError, match=cause):
        rig.connect().call(method, name="one more", **params)
    if os.geteuid() == 0:
        rig.socket.chmod(0o666)
        rig.cli("call", method, json.dumps({"name": "mine", **params}), **rig.as_user(60001))
    sim.call("screen.close")
    rig.connect().call(method, name="one more", **params)


def test_a_deleted_glyph_makes_room_on_any_screen(sim):
    for start in range(0, 16384, 256):
        sim.rpc.send([request("glyph.define", {"name": str(number), "rows": [1]})
                      for number in range(start, start + 256)])
    sim.call("glyph.delete", name="7")
    sim.call("screen.open", name="other")
    sim.call("glyph.define", name="last", rows=[1])
    sim.call("screen.switch", name="default")
    with pytest.raises(RpcError, match="16384 glyphs"):
        sim.call("glyph.define", name="7", rows=[1])


def test_marquees_are_counted_for_each_user(sim):
    with pytest.raises(RpcError, match="262144 characters"):
        for number in range(65):
            sim.call("screen.open", name=str(number))
            sim.call("lcd.marquee", text="x" * 4096)
    assert number == 64


def test_a_thousand_clients_hold_screens_and_one_user_locks_nobody_out(rig, sim, many_descriptors):
    for number in range(1199):
        rig.connect().call("screen.open", name=str(number))
    assert "1200 connections" in refusal(rig.connect().receive())
    for _ in range(50):
        assert "1200 connections" in rig.cli("status", expect=1).stderr
    assert len(sim.log().splitlines()) < 45
    if os.geteuid() == 0:
        rig.socket.chmod(0o666)
        rig.cli("write", "room for me", **rig.as_user(60001))


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can act as two users")
def test_the_last_descriptors_are_reserved_for_other_users(rig):
    rig.daemon(simulate=True,
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NOFILE, (100, 100)))
    clients = [rig.connect() for _ in range(100)]
    assert "short of descriptors" in refusal(clients[-1].receive())
    rig.socket.chmod(0o666)
    rig.cli("write", "room for me", **rig.as_user(60001))


def test_without_descriptors_accepting_pauses_and_then_goes_on(rig, sim):
    sim.call("display.sync")
    limits = resource.prlimit(sim.process.pid, resource.RLIMIT_NOFILE)
    resource.prlimit(sim.process.pid, resource.RLIMIT_NOFILE, (3, limits[1]))
    late = rig.connect()
    until(lambda: sim.log().count("must wait") >= 2)
    sim.call("display.sync")
    resource.prlimit(sim.process.pid, resource.RLIMIT_NOFILE, limits)
    late.call("display.sync")
    assert sim.log().count("must wait") < 20  # spinning would use up the log's whole burst


def test_the_log_leaves_out_lines_of_a_storm_and_says_so(rig, sim):
    rig.config.write_text("wrong")
    start = time.monotonic()

    def provoke():
        sim.process.send_signal(signal.SIGHUP)
        sim.call("daemon.status")
        return "lines before this were left out" in sim.log()

    until(provoke)
    assert len(sim.log().splitlines()) <= 32 + time.monotonic() - start


def test_a_client_that_never_reads_is_paused_and_loses_nothing(rig, sim):
    deaf = rig.connect()
    sent = send_until_stuck(deaf, json.dumps(request("lcd.clear", id=1)).encode() + b"\n")
    rig.cli("write", "others go on")
    deaf.socket.settimeout(20)
    assert all("result" in deaf.receive() for _ in range(sent))


def test_an_owner_that_never_reads_goes_on_drawing_and_learns_the_outcome(rig, sim):
    deaf = rig.connect()
    deaf.call("screen.open", name="deaf")
    sim.call("screen.open", name="rival")
    for _ in range(1500):
        sim.call("screen.raise", name="rival")
        sim.call("screen.raise", name="deaf")
    deaf.send(request("lcd.write", {"text": "still here"}))
    until_equal(sim.lines, ["still here", ""])
    deaf.call("display.sync")
    deaf.call("display.sync")
    assert len(deaf.events) < 1500 and deaf.events[-1]["method"] == "screen.shown"


def test_a_slow_watcher_gets_the_newest_picture_and_no_backlog(rig, sim):
    watcher = rig.connect()
    watcher.call("display.watch", pixels=True)
    for value in range(1, 301):
        sim.call("score.set", value=value)
        sim.call("display.sync")
    seen = 1
    while watcher.receive()["params"]["score"] != 300:
        seen += 1
    assert seen < 10


def test_a_users_unfinished_lines_are_bounded_together(rig, sim, many_descriptors):
    for _ in range(200):
        with contextlib.suppress(ConnectionError):
            rig.connect().socket.sendall(b" " * 65000)
    until(lambda: "dropped a client" in sim.log() and sim.counter("connections") < 160)
    rig.cli("write", "small ones work")
