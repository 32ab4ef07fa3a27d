"""What slcdc-client tells a user who is finding their way: help, suggestions and errors."""

import json
import re
import shlex
import subprocess

import pytest


@pytest.mark.parametrize("words, shown", [
    (["-5°C"], ["-5°C", ""]),
    (["-.5", "-0"], ["-.5", "-0"]),
    (["-12", "--row=1", "--col", "2"], ["", "  -12"]),
    (["-", "--", "--row"], ["-", "--row"]),
])
def test_a_dash_before_a_number_is_text(rig, sim, words, shown):
    rig.cli("write", *words)
    assert sim.lines() == shown


def test_help_is_a_command(rig):
    assert rig.cli("help").stdout == rig.cli("--help").stdout
    assert rig.cli("help", "bar").stdout == rig.cli("bar", "-h").stdout != rig.cli("help").stdout


def test_every_example_of_the_help_works(rig, sim):
    commands = re.findall(r"(?m)^  (\w+) ", rig.cli("help").stdout)
    helps = "".join(rig.cli("help", command).stdout for command in commands)
    examples = re.findall(r"(?m)^  \$ (?:(.*) \| )?slcdc-client (.*)", helps)
    assert len(examples) >= 20
    for source, words in examples:
        for screen in sim.call("screen.list")["screens"]:
            if screen["priority"] == "alert":  # it would leave "cycle" nothing to swap with
                sim.call("screen.close", id=screen["id"])
        piped = subprocess.check_output(source, shell=True) if source else b""
        assert rig.cli(*shlex.split(words), input=piped, cwd=rig.folder).stderr == "", words


@pytest.mark.parametrize("words, ending", [
    ("wirte x", "did you mean write?"),
    ("help marque", "did you mean marquee?"),
    ("print x", "did you mean write?"),
    ("frobnicate", "see slcdc-client --help"),
    ("write --center x", "did you mean --align center?"),
    ("write --algin=left x", "did you mean --align?"),
    ("write -row 1 x", "did you mean --row?"),
    ("write --prio alert x", "must be spelled in full; did you mean --priority?"),
    ("notify --duration 3 x", "did you mean --for?"),
    ("bar --width 3 5", "bar does not take --width; did you mean --length?"),
    ("show --center", "see slcdc-client help show, or put -- before text that starts with a dash"),
    ("write --blink=yes x", "--blink takes no value"),
])
def test_a_wrong_word_gets_the_nearest_right_one(rig, words, ending):
    assert rig.cli(*words.split(), expect=2).stderr.endswith(ending + "\n")


def test_errors_speak_of_what_was_typed(rig, sim):
    for words, complaint in [
        ("write --row 2 x", '--row must be a whole number from 0 to 1, not "2"'),
        ("row 2 x", 'the row must be a whole number from 0 to 1, not "2"'),
        ("score --add -1", "the amount would take the score from 0 to -1"),
        ("write --row top x", '--row must be a whole number, not "top"'),
        ("big --align right --col 1 1", "--align and --col exclude each other"),
        ("write --screen '' x", "--screen must have 1 to"),
        ("bar --max 0 1", '--max must be above 0, not "0"'),
        ("digit 9 1", "the position must be a whole number from 0 to 5"),
        ("digit 0 xx", "the digit must be one character"),
        ("shift left 9999", "the distance must be"),
        ("glyph a 99", "the pixels must"),
        ("keys ''", "the keys must each have 1 to 63 bytes"),
    ]:
        said = rig.cli(*shlex.split(words), expect=2).stderr
        assert said.startswith(f"slcdc-client: {complaint}")


def test_json_and_call_keep_the_words_of_the_protocol(rig, sim):
    message = 'Invalid params: "row" must be an integer from 0 to 1'
    out = rig.cli("write", "--row", "2", "x", "--json", expect=2).stdout
    assert json.loads(out) == {"error": {"exit": 2, "message": message}}
    assert message in rig.cli("call", "lcd.write", '{"row": 2, "text": "x"}', expect=2).stderr


def test_snapshot_puts_no_svg_under_the_name_of_another_format(rig, sim):
    for name, cure in [("x.png", "rsvg-convert"), ("x.JPG", "x.svg"), ("x.txt", "show")]:
        (rig.folder / name).write_text("kept")
        assert cure in rig.cli("snapshot", rig.folder / name, expect=2).stderr
        assert (rig.folder / name).read_text() == "kept"
    for name in ["x.SVG", "plain", "tmp.x7Qa"]:
        rig.cli("snapshot", rig.folder / name)
        assert (rig.folder / name).read_text().startswith("<svg")
