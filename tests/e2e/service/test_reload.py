"""What a reload means to clients and their screens."""

import pytest
from actions import client_with, news, reload
from rig import until


def reconfigurations(client):
    client.call("display.sync")
    client.call("display.sync")
    return [event["params"] for event in client.events if event["method"] == "display.reconfigured"]


@pytest.mark.parametrize("method, params", [
    ("screen.open", {"name": "game"}), ("display.watch", {}), ("display.listen", {})])
def test_a_client_that_expects_notifications_is_told_of_other_displays(rig, method, params):
    daemon = rig.daemon("[lcd]\nsize = 20x4", simulate=True)
    daemon.call(method, **params)
    reload(rig, daemon, "[lcd]\nsize = 20x4\nrefresh = 5")
    assert reconfigurations(daemon.rpc) == []
    for config in ["", "[lcd]\nrom = a02", "[lcd]\nrom = a02\n[score]\ndata_bits = 5"]:
        reload(rig, daemon, config)
        status = daemon.call("daemon.status")
        assert reconfigurations(daemon.rpc) == [{"lcd": status["lcd"], "score": status["score"]}]
        daemon.rpc.events.clear()


def test_any_other_client_gets_only_replies(rig, sim):
    sim.call("lcd.write", text="one line for each request")
    sim.call("display.listen")
    sim.call("display.listen", on=False)
    reload(rig, sim, "[lcd]\nsize = 20x4")
    assert reconfigurations(sim.rpc) == sim.rpc.events == []


def test_a_watcher_gets_the_picture_in_its_new_size(rig):
    daemon = rig.daemon("[lcd]\nsize = 20x4", simulate=True)
    daemon.call("display.sync")
    daemon.call("display.watch")
    reload(rig, daemon, "[lcd]\nsize = 16x2")
    reconfigurations(daemon.rpc)
    assert daemon.rpc.events[-1]["params"]["lines"] == [" " * 16] * 2


def test_a_slow_reader_is_told_once_it_has_caught_up(rig, sim):
    slow = rig.connect()
    slow.call("display.listen")
    before = sim.counter("requests")
    slow.send(b"\n".join([b'{"jsonrpc":"2.0","method":"rpc.discover","id":1}'] * 60))
    until(lambda: sim.counter("requests") > before + 20)
    reload(rig, sim, "[lcd]\nsize = 20x4")
    for _ in range(60):
        while "method" in (message := slow.receive()):
            slow.events.append(message)
    assert [params["lcd"]["cols"] for params in reconfigurations(slow)] == [20]


def test_a_shorter_rotate_ends_the_turn_under_way_but_spares_an_explicit_zero(rig):
    daemon = rig.daemon("", simulate=True)
    still = client_with(rig, "still", rotate=0)
    waiting, _ = client_with(rig, "waiting"), client_with(rig, "top")
    reload(rig, daemon, "[screens]\nrotate = 3600")
    news(still), news(waiting)
    reload(rig, daemon, "[screens]\nrotate = 0.1")
    assert [waiting.receive()["method"] for _ in range(3)] == [
        "screen.shown", "screen.hidden", "screen.shown"]
    assert news(still) == []


@pytest.mark.parametrize("has_chip", [True, False])
@pytest.mark.parametrize("config", ["", "[lcd]\nsize = 20x4"], ids=["same", "larger"])
def test_masked_text_stays_masked(rig, config, has_chip):
    daemon = rig.board()[1] if has_chip else rig.daemon()
    daemon.call("lcd.write", text="PIN 7")
    daemon.call("lcd.cursor", col=4, secret=True)
    watcher = rig.connect()
    watcher.call("display.watch")
    reload(rig, daemon, config)
    latecomer = rig.connect()
    latecomer.call("display.watch")
    for client in watcher, latecomer:
        assert client.lines()[0] == "PIN *"
        client.call("display.get")
        assert {event["params"]["lines"][0].rstrip() for event in client.events
                if event["method"] == "display.changed"} == {"PIN *"}
