"""rpc.discover against what the daemon really takes and sends."""

import functools
import json
import os
import random
import re
import signal

import jsonschema
import pytest
from hand import KEYPAD, KNOB
from rig import SOURCE, request, until

DOCUMENT = json.loads((SOURCE / "protocol/openrpc.json").read_text())
METHODS = {method["name"]: method for method in DOCUMENT["methods"]}
NOTIFICATIONS = {each["name"]: each for each in DOCUMENT["x-notifications"]}
ERRORS = DOCUMENT["components"]["errors"]
EXAMPLE_BOARD = "[lcd]\nlink = pcf8574\n[score]\nlink = tm1637\ndigits = 6\n"


def resolved(value):
    """With its references replaced by what they point at."""
    if isinstance(value, list):
        return [resolved(each) for each in value]
    if not isinstance(value, dict):
        return value
    if "$ref" in value:
        return resolved(functools.reduce(dict.get, value["$ref"].split("/")[1:], DOCUMENT))
    return {key: resolved(member) for key, member in value.items()}


def closed(schema):
    """The document leaves room for later members. Today's daemon must send none."""
    if not isinstance(schema, dict):
        return schema
    schema = {key: closed(member) for key, member in schema.items()}
    return {**schema, "additionalProperties": False} if "properties" in schema else schema


@functools.cache
def validator(name, part):
    entry = resolved(METHODS.get(name) or NOTIFICATIONS[name])
    schema = entry["result"]["schema"] if part == "result" else {
        "type": "object",
        "properties": {param["name"]: param["schema"] for param in entry["params"]},
        "required": [param["name"] for param in entry["params"] if param["required"]]}
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(closed(schema))


def example_of(name):
    [example] = METHODS[name]["examples"]
    return ({param["name"]: param["value"] for param in example["params"]},
            example["result"]["value"])


def members_in(value):
    if isinstance(value, dict):
        # The members of "pins" are data: the names of signals.
        return set(value).union(*(members_in(value[name]) for name in value if name != "pins"))
    return set().union(*map(members_in, value)) if isinstance(value, list) else set()


def properties_in(schema):
    inner = [*schema.get("properties", {}).values(), *filter(None, [schema.get("items")])]
    return set(schema.get("properties", {})).union(*map(properties_in, inner))


class Witness:
    """Checks all that a connection gets, and remembers what that was."""

    def __init__(self):
        self.members, self.codes, self.notifications = set(), set(), set()

    def call(self, client, name, /, **params):
        reply = client.ask(request(name, params, id=1))
        if "error" in reply:
            self.codes.add(reply["error"]["code"])
            assert reply["error"]["code"] in [
                error["code"] for error in resolved(METHODS[name]["errors"])], (name, reply)
        else:
            validator(name, "params").validate(params)
            validator(name, "result").validate(reply["result"])
            self.members |= members_in(reply["result"])
        while client.events:
            event = client.events.pop()
            validator(event["method"], "params").validate(event["params"])
            self.notifications.add(event["method"])


def test_the_document_in_the_tree_is_the_daemons(sim):
    """After a change to the methods: slcdc-client call rpc.discover > protocol/openrpc.json"""
    assert sim.call("rpc.discover") == DOCUMENT


def test_every_method_error_and_notification_of_the_manual_is_there():
    page = (SOURCE / "man/slcdc-protocol.7").read_text()
    assert set(re.findall(r"(?m)^\.It Ic (\S+)", page)) == set(METHODS)
    assert set(re.findall(r"(?m)^\.It Sy (\S+)", page)) == set(NOTIFICATIONS)
    assert {-int(code) for code in re.findall(r"(?m)^\.It \\-(\d+)", page)} == {
        error["code"] for error in ERRORS.values()}


def test_the_examples_run_as_they_stand(rig):
    daemon = rig.daemon(EXAMPLE_BOARD, simulate=True)
    for name in METHODS:
        params, expected = example_of(name)
        validator(name, "params").validate(params)
        validator(name, "result").validate(expected)
        expected = json.loads(json.dumps(expected).replace('"uid": 1000', f'"uid": {os.getuid()}'))
        result = daemon.call(name, **params)
        if name == "daemon.status":
            assert result.pop("counters").keys() == expected.pop("counters").keys()
            expected["config"]["file"] = str(rig.config)
        elif name == "rpc.discover":  # it cannot hold itself
            result, expected = result["openrpc"], expected["openrpc"]
        assert result == expected, name


UNUSUAL = [
    ("screen.list", {"pids": True}),
    ("lcd.write", {"lines": ["漢"]}),
    ("lcd.write", dict(text="many words " * 9, row=0, overflow="wrap")),
    ("lcd.cursor", dict(row=0, col=0, underline=True)), ("score.set", dict(value=999999)),
    ("display.get", dict(pixels=True)), ("display.watch", dict(pixels=True)),
    ("input.grab", dict(keys=[str(number) for number in range(300)])),
    ("input.send", dict(key="up")), ("screen.close", {}), ("lcd.shift", dict(by=99)),
    *(("screen.open", dict(name=name, persist=True)) for name in "ab"),
    *(("screen.get", dict(name=name)) for name in ["a", "b", "game"]),
]
BOARDS = ["", EXAMPLE_BOARD, "[lcd]\nlink = none\n[score]\nlink = tm1637\n",
          "[lcd]\nlink = pcf8574\nsize = 16x1\n" + KNOB, KEYPAD]


def test_all_that_the_daemon_sends_fits_and_all_that_is_described_is_sent(rig):
    witness, choose = Witness(), random.Random(18).choice
    calls = [(name, example_of(name)[0]) for name in METHODS if name != "rpc.discover"] + UNUSUAL
    for board, simulate in [*((board, True) for board in BOARDS), (EXAMPLE_BOARD, False)]:
        daemon = rig.daemon(board, simulate=simulate)
        clients = [rig.connect(), rig.connect()]
        for name, params in [*calls, *(choose(calls) for _ in range(250))]:
            witness.call(choose(clients), name, **params)
        clients[0].call("display.listen")
        rig.config.write_text("[lcd]\nsize = 20x4\n")
        daemon.process.send_signal(signal.SIGHUP)
        until(lambda: daemon.call("daemon.status")["lcd"]["rows"] == 4)
        for _ in range(2):
            witness.call(clients[0], "daemon.status")
        daemon.stop()
    assert witness.notifications == set(NOTIFICATIONS)
    assert witness.codes == {error["code"] for method in METHODS.values()
                             for error in resolved(method["errors"])}
    assert witness.members == set().union(
        *(properties_in(resolved(method["result"]["schema"])) for method in METHODS.values()))


@pytest.mark.parametrize("member", ["lines", "text"])
def test_the_schemas_of_text_take_just_what_the_daemon_takes(sim, member):
    pieces = ["", "x", 5, None, {}, {"text": "x"}, {"text": 5}, {"glyph": "g"}, {"glyph": ""},
              {"glyph": "g", "blink": True}, {"text": "x", "blink": 1}, {"blink": True},
              {"text": "x", "glyph": "g"}, {"text": "x", "bold": True}]
    sim.call("glyph.define", name="g", rows=[1])
    for piece in pieces:
        for value in piece, [piece], ["x", [piece]], [[[piece]]]:
            reply = sim.rpc.ask(request("lcd.write", {member: value}, id=1))
            assert validator("lcd.write", "params").is_valid({member: value}) == (
                "result" in reply), value
