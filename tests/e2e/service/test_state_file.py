"""Where the state file is, and what happens when it or its disk is bad."""

import json
import resource

import pytest
from saved_state import preload, start, state_of, survive_kills
from rig import SOURCE, program, until

GOOD = (SOURCE / "tests/fixtures/screens-v1.json").read_text()


def status(daemon):
    return daemon.call("daemon.status")["state"]


@pytest.mark.parametrize("config, has_folder, is_saved", [
    ("", False, False), ("", True, True), ("[screens]\nstate = none", True, False)])
def test_only_a_service_keeps_screens_unasked(rig, config, has_folder, is_saved):
    if has_folder:
        rig.usb_env["STATE_DIRECTORY"] = f"{rig.folder}:/another"
    daemon = rig.daemon(config, cwd=rig.folder)
    rig.cli("write", "Kept")
    assert ("not saved" not in rig.cli("status").stdout) == is_saved
    daemon.stop()
    assert list(rig.folder.glob("*.json*")) == [state_of(rig)] * is_saved
    assert not is_saved or state_of(rig).stat().st_mode & 0o777 == 0o600


def test_a_change_is_saved_unasked_and_survives_a_kill(rig):
    daemon = start(rig)
    rig.cli("write", "Kept")
    until(lambda: status(daemon)["writes"])
    daemon.kill()
    assert start(rig).lines() == ["Kept", ""]


def test_clients_are_served_while_the_disk_hangs(rig):
    brake = rig.usb_env["SLOW_DISK"] = rig.folder / "brake"
    brake.touch()
    preload(rig, "slow-disk")
    daemon = start(rig, simulate=True)
    rig.cli("write", "First")
    until(state_of(rig).with_suffix(".json.new").exists)
    rig.cli("write", "Second", "--wait")
    assert daemon.lines()[0] == "Second" and not state_of(rig).exists()
    daemon.process.terminate()
    brake.unlink()
    daemon.stop()
    assert start(rig).lines()[0] == "Second"


def test_no_new_daemon_starts_before_the_last_save_is_done(rig):
    brake = rig.usb_env["SLOW_DISK"] = rig.folder / "brake"
    preload(rig, "slow-disk")
    daemon = start(rig, simulate=True)
    brake.touch()
    rig.cli("write", "Last words")
    daemon.process.terminate()
    until(state_of(rig).with_suffix(".json.new").exists)
    assert "another daemon is already listening" in rig.failed_start()
    brake.unlink()
    daemon.stop()
    assert start(rig).lines()[0] == "Last words"


def test_a_kill_at_any_moment_leaves_a_whole_state():
    assert sum(survive_kills(20, seed=1).values()) == 20


def changed(old, new):
    assert old in GOOD
    return GOOD.replace(old, new, 1)


def with_screens(count, **lcd):
    screen = json.loads(GOOD)["screens"][0]
    screen["lcd"].update(lcd)
    return json.dumps(dict(format=1, screens=[screen] * count))


MARQUEE = dict(row=0, col=0, width=8, step_ms=250, paged=False, text=["x" * 4096])
BAD_FILES = {
    "in line 1": "",
    "in line 3": GOOD[:GOOD.index("default")],
    "is no state file": "[1]",
    "from a later slcdcd: it has format 3": changed('"format":1', '"format":3'),
    "brightness must be from 0 to 100": changed("1,", '2,"display":{"brightness":101},'),
    "in display, 1 object item(s) left unpacked": changed("1,", '2,"display":{"dim":true},'),
    "end of file expected": GOOD + "{}",
    "',' or ']' expected": changed("},\n", "}\n"),
    "in line 6, the text ends too early": GOOD[:-2],
    "is no state file of slcdcd": changed('"format":1', '"format":1,"screens":[]'),
    "left unpacked: colour": changed('"uid":0', '"uid":0,"colour":1'),
    "uid must be from 0": changed('"uid":0', '"uid":-1'),
    "a name must have 1 to 63 bytes": changed('"clock"', '"\\u001b"'),
    "an alert is never kept": changed('"foreground"', '"alert"'),
    "two default screens": changed('"points"', '"default"'),
    "a text must have no controls": changed("Größe", "\\n"),
    "a text's length must be from 0 to 40": changed("Größe", "x" * 41),
    'the glyph "none" is not defined': changed('{"glyph":"heart"', '{"glyph":"none"'),
    "step_ms must be from 20": changed('"step_ms":250', '"step_ms":0'),
    '"urgent" is unknown': changed('"foreground"', '"urgent"'),
    "rotate_ms must be 0, or from": changed('"rotate_ms":5000', '"rotate_ms":5'),
    "a glyph's row must be from 0 to 31": changed("[0,10,31", "[0,10,32"),
    "must be one character": changed('"fallback":"*"', '"fallback":"**"'),
    "piece must be from 1": changed('"piece":3', '"piece":99'),
    "glyphs must be an object": with_screens(1, glyphs=[]),
    "must be an array of at most 4 items": with_screens(1, rows=[[]] * 5),
    "a row has two marquees": with_screens(1, marquees=[MARQUEE, MARQUEE]),
    "a marquee must lie within": with_screens(1, marquees=[dict(MARQUEE, col=39)]),
    "must fill its pages": with_screens(1, marquees=[dict(MARQUEE, paged=True, width=9)]),
    'cannot show "%"': changed('"digits":["-"', '"digits":["%"'),
    "a user's screens must be from 0 to 2048": with_screens(2049, marquees=[]),
    "moving characters must be from 0 to 262144": with_screens(65, marquees=[MARQUEE]),
}


@pytest.mark.parametrize("cause", BAD_FILES)
def test_a_bad_file_is_set_aside_whole(rig, cause):
    first, second = (state_of(rig).with_suffix(f".json.unread-{number}") for number in (1, 2))
    first.write_text("earlier")
    state_of(rig).write_text(BAD_FILES[cause])
    daemon = start(rig)
    assert daemon.call("screen.list")["screens"] == []
    assert cause in daemon.log() and f"is now {second}" in daemon.log()
    daemon.call("lcd.write", text="New")
    daemon.stop()
    assert (first.read_text(), second.read_text()) == ("earlier", BAD_FILES[cause])
    assert "New" in state_of(rig).read_text()


def test_a_bad_file_that_cannot_be_set_aside_is_never_overwritten(rig):
    file = rig.folder / ("x" * 250)  # There is room in its name for ".new", but not for ".unread".
    file.write_text("precious")
    state_of(rig).symlink_to(file)
    daemon = start(rig)
    daemon.call("lcd.write", text="New")
    assert status(daemon)["error"] == "File name too long"
    daemon.stop()
    assert file.read_text() == "precious"


def test_a_file_that_a_tool_has_reformatted_opens(rig):
    document = dict(reversed(json.loads(GOOD).items()))
    state_of(rig).write_text(json.dumps(document, indent="\t").replace("\n", "\r\n"))
    assert len(start(rig).call("screen.list")["screens"]) == 4


def with_little_memory(rig, text):
    """Returns the options that start a daemon on this file with 64 MB."""
    if b"__asan_init" in program("slcdcd").read_bytes():
        pytest.skip("AddressSanitizer needs far more address space")
    state_of(rig).write_text(text)
    return dict(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (64 << 20,) * 2))


def test_a_file_at_the_limits_opens_in_64_mb(rig):
    glyphs = {name: dict(rows=[31] * 8, fallback="?") for name in "abcdefgh"}
    rows = [[dict(glyph=name) for name in glyphs]] * 4
    text = with_screens(2048, glyphs=glyphs, rows=rows,
                        marquees=[dict(MARQUEE, text=["é" * 128])])
    daemon = start(rig, simulate=True, **with_little_memory(rig, text))
    assert len(daemon.call("screen.list")["screens"]) == 2048
    daemon.stop()
    assert len(json.loads(state_of(rig).read_text())["screens"]) == 2048


def test_a_lack_of_memory_is_not_damage(rig):
    text = with_screens(1, rows=[[{}] * 500_000])
    arguments = rig.daemon_arguments(f"[screens]\nstate = {state_of(rig)}")
    done = rig.run("slcdcd", "--simulate", *arguments, cwd=rig.folder,
                   **with_little_memory(rig, text))
    assert done.returncode and "out of memory" in done.stderr and "damaged" not in done.stderr
    assert list(rig.folder.glob("*.json*")) == [state_of(rig)]
    assert state_of(rig).read_text() == text


def test_a_disk_without_room_is_told_of_once_and_keeps_the_last_good_file(rig):
    state_of(rig).write_text(GOOD)
    daemon = start(rig)
    resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, (4096, 4096))
    daemon.call("lcd.marquee", text="x" * 4096)
    until(lambda: status(daemon)["error"])
    assert f"cannot be saved in {state_of(rig)}: File too large\n" in rig.cli("status").stdout
    daemon.stop()
    assert daemon.log().count("cannot save the screens") == 1
    assert state_of(rig).read_text() == GOOD and len(list(rig.folder.glob("*.json*"))) == 1


def test_a_folder_that_comes_late_gets_the_screens(rig):
    folder = rig.folder / "late"
    daemon = rig.daemon(f"[screens]\nstate = {folder}/screens.json")
    rig.cli("write", "Kept")
    assert until(lambda: status(daemon)["error"]) == "No such file or directory"
    folder.mkdir()
    daemon.stop()
    assert "saved again" in daemon.log() and "Kept" in (folder / "screens.json").read_text()


def test_what_is_no_plain_file_is_left_alone(rig):
    state_of(rig).mkdir()
    daemon = start(rig)
    rig.cli("write", "Shown")
    assert "not a plain file" in status(daemon)["error"]
    daemon.stop()
    assert list(rig.folder.glob("*.json*")) == [state_of(rig)] and state_of(rig).is_dir()


def test_a_link_stays_a_link(rig):
    (target := rig.folder / "target").write_text(GOOD)
    state_of(rig).symlink_to(target)
    daemon = start(rig)
    rig.cli("write", "Through")
    daemon.stop()
    assert state_of(rig).is_symlink() and "Through" in target.read_text()


def test_a_link_to_a_missing_file_stays_a_link(rig):
    (rig.folder / "disk").mkdir()
    (rig.folder / "disk/link").symlink_to("target")
    state_of(rig).symlink_to(rig.folder / "disk/link")
    daemon = start(rig)
    rig.cli("write", "Through")
    daemon.stop()
    assert state_of(rig).is_symlink() and "Through" in (rig.folder / "disk/target").read_text()


def test_a_link_to_itself_is_left_alone(rig):
    state_of(rig).symlink_to(state_of(rig).name)
    daemon = start(rig)
    rig.cli("write", "Shown")
    assert "not a plain file" in status(daemon)["error"]
    daemon.stop()
    assert state_of(rig).is_symlink()
