"""Each format of the state file opens whole."""

import json
import os
import re
import shutil

from saved_state import BOARDS, listed, names, preload, start, state_of
from rig import SOURCE


def test_format_1_opens_whole(rig):
    """The fixture never changes. A later format must turn it into the same picture."""
    fixture = SOURCE / "tests/fixtures/screens-v1.json"
    shutil.copy(fixture, state_of(rig))
    preload(rig, "frozen-clock")
    daemon = start(rig, BOARDS[0] + "\n[score]\nlink = max7219")
    assert [(screen["name"], screen["uid"], screen["priority"]) for screen in listed(daemon)] == [
        ("clock", 1000, "foreground"), ("points", 0, "normal"), ("default", 0, "normal"),
        ("modes", 1001, "background")]
    shown = daemon.call("display.get", pixels=True)
    assert [line.rstrip() for line in shown["lines"]] == [
        "==█ ▀▀█  Größe \ufffcGO", "█▄▄   █", "█████▏", "  A title that is to"]
    assert shown["pixels"][0][15] == [0, 10, 31, 31, 14, 4, 0, 0]
    assert shown["pixels"][0][0] == [31, 31, 0, 0, 0, 0, 31, 31]
    assert (shown["digits"], shown["cursor"]["col"]) == ("  -7.5 1.2", 10)
    daemon.stop()
    before, after = (re.sub(r'"expires_ms":\d+', "", file.read_text())
                     for file in (fixture, state_of(rig)))
    assert after == before.replace('"format":1', '"format":2')


FORMAT_2 = SOURCE / "tests/fixtures/screens-v2.json"


def test_format_2_opens_whole(rig):
    """Once it is released, this fixture never changes either."""
    shutil.copy(FORMAT_2, state_of(rig))
    preload(rig, "frozen-clock")
    board = BOARDS[0] + "\n[score]\nlink = max7219"
    daemon = start(rig, board, simulate=True)
    daemon.stop()
    before, after = (re.sub(r'"expires_ms":\d+', "", file.read_text())
                     for file in (FORMAT_2, state_of(rig)))
    assert after == before and "32503680000000" not in state_of(rig).read_text()

    # Only its own user may change a screen, and the tests need not run as root.
    state_of(rig).write_text(state_of(rig).read_text().replace('"uid":0', f'"uid":{os.getuid()}'))
    daemon = start(rig, board, simulate=True)
    assert names(daemon) == ["switches", "pin", "clock", "points", "default", "reading", "address",
                             "modes"]
    assert daemon.call("daemon.status")["sleep"] == dict(
        asleep=True, requested=True, after=0, brightness=25)
    daemon.call("display.wake")
    shown = daemon.call("display.get")
    assert (shown["lines"][0].rstrip(), shown["backlight"]) == ("PIN *", False)
    assert shown["digits"].strip() == "12.30"
    for name, digits in ("reading", "21.437501"), ("address", "192.168.10"):
        daemon.call("screen.set", name=name, priority="alert")
        assert daemon.call("display.get")["digits"] == digits
        daemon.call("screen.close", name=name)


def members_by_parent(value, parent="", found=None):
    """For each member that holds objects, the names of all members of those objects."""
    found = {} if found is None else found
    if isinstance(value, dict):
        found.setdefault(parent, set()).update(value)
        for name, member in value.items():
            members_by_parent(member, name, found)
    elif isinstance(value, list):
        for item in value:
            members_by_parent(item, parent, found)
    return found


def test_the_fixture_of_format_2_has_every_member_that_the_writer_knows():
    """Each function of the writer prints one kind of object, and names its members in strings.
    Only the members of the outermost object are written with escaped quotes."""
    fixture = members_by_parent(json.loads(FORMAT_2.read_text()))
    source = re.sub(r"(?s)/\*.*?\*/", "", (SOURCE / "daemon/state/writer.c").read_text())
    assert set(re.findall(r'\\"(\w+)\\"', source)) == fixture[""]
    known = set(fixture[""])
    for function in source.split("\n}\n"):
        members = set(re.findall(r'"(\w+)"', function))
        assert any(members <= each for each in fixture.values()), function
        known |= members
    assert known == set().union(*fixture.values()) - fixture["glyphs"]
