"""Steps that many tests take with a running daemon."""

import signal

from rig import until

BUTTONS = 'refresh = 0\n[buttons]\nFire = 4\n"#" = 5\ncycle = 7'


def player(rig, name):
    client = rig.connect()
    client.call("screen.open", name=name)
    client.call("input.listen")
    return client


def reload(rig, daemon, config, expect="reloaded"):
    before = daemon.log().count(expect)
    rig.config.write_text(config)
    daemon.process.send_signal(signal.SIGHUP)
    until(lambda: daemon.log().count(expect) > before, daemon.log)


def client_with(rig, name, **settings):
    client = rig.connect()
    client.call("screen.open", name=name, **settings)
    client.call("lcd.write", lines=[name])
    return client


def news(client):
    client.call("screen.list")
    events, client.events = client.events, []
    return [(event["method"], event["params"]["name"]) for event in events]
