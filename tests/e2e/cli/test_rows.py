"""Rows, fields and long text, as a script uses them. tests/unit/test_field.c has the timing."""

import pytest
from rig import RpcError, text_of, until, until_equal

LONG = "The backup of /home is done, and took 12 minutes"


def test_a_row_is_replaced_and_the_other_stays(rig):
    chip, _ = rig.board()
    rig.cli("row", "1", "Disk", "3%")
    rig.cli("row", "0", "CPU 100%")
    rig.cli("row", "0", "CPU 9%", "--wait")
    assert text_of(chip.look()) == ["CPU 9%", "Disk 3%"]


@pytest.mark.parametrize(
    "command, piped, shown",
    [
        ("row 0", b"a\r\nb\n", "a b"),
        ("row 0", b"", ""),
        ("row 0 a\nb", b"", "a b"),
        ("row 0 --align right", b"ab\n", " " * 14 + "ab"),
        ("row 0 --follow", b"a long line that scrolls\nend\n", "end"),
        ("row 0 --col 12 x", b"", "0123456789abx"),
        ("write --row 0 --col 4 --width 5 x", b"", "0123x    9abcdef"),
        ("write --row 0 --col 4 --width 5 --align center x", b"", "0123  x  9abcdef"),
        ("write --row 0 --col 4 --width 2 xyz", b"", "0123xy6789abcdef"),
        ("write --row 0 --col 14 --width 9 x", b"", "0123456789abcdx"),
        ("write --row 0 --width 3 --follow", b"xyz\nx\n", "x  3456789abcdef"),
        ("clear --row 0", b"", ""),
        ("clear --row 0 --col 1 --width 2", b"", "0  3456789abcdef"),
    ],
)
def test_a_field_is_blank_where_its_text_ends(rig, sim, command, piped, shown):
    rig.cli("write", "0123456789abcdef", "other")
    rig.cli(*command.split(" "), input=piped)
    assert sim.lines() == [shown, "other"]


def test_a_row_is_that_of_the_window_whatever_the_entry_mode(rig, sim):
    rig.cli("direction", "left")
    sim.call("lcd.shift", by=35)
    rig.cli("row", "0", "Hello, world")
    assert sim.lines() == ["Hello, world", ""]


@pytest.mark.parametrize("place", [lambda text: {"row": 0, "text": text}, lambda t: {"lines": [t]}])
def test_a_title_that_is_sent_again_and_again_scrolls(rig, sim, place):
    seconds = iter(range(10**6))

    def has_moved():
        sim.call("lcd.write", overflow="scroll", **place(f"Bohemian Rhapsody {next(seconds)}"))
        return not sim.lines()[0].startswith("B")

    until(has_moved)
    assert rig.cli("row", "0", "Another One Bites the Dust").stderr == ""
    assert sim.lines()[0] == "Another One Bite"


def test_wrap_breaks_at_words_and_leaves_the_rows_above(rig, sim):
    assert rig.cli("write", "--wrap", "The backup of /home is done").stderr == ""
    assert sim.lines() == ["The backup of", "/home is done"]
    assert '"pages":4' in rig.cli("write", "--wrap", "--json", "--row", "1", LONG).stdout.replace(
        " ", ""
    )
    assert sim.lines() == ["The backup of", "The backup of"]


def test_notify_wraps_one_row_and_stays_for_every_page(rig, sim):
    assert rig.cli("notify", LONG).stderr == ""
    assert sim.lines() == ["The backup of", "/home is done,"]
    until_equal(sim.lines, ["and took 12", "minutes"])


def test_the_warning_names_the_cure(rig, sim):
    assert "add --wrap" in rig.cli("write", LONG).stderr
    assert "add --wrap" in rig.cli("notify", LONG, "second row").stderr
    assert "raise --width" in rig.cli("write", "--row", "0", "--width", "2", "abc").stderr


def test_a_refused_field_changes_nothing(rig, sim):
    rig.cli("write", "kept")
    for command in ["row 2 x", "row x", "row", "row 0 --col 16 x", "clear --col 1"]:
        assert rig.cli(*command.split(), expect=2).stderr
    assert sim.lines() == ["kept", ""]


@pytest.mark.parametrize("overflow", ["scroll", "wrap"])
def test_moving_text_counts_against_the_limit_of_marquees(sim, overflow):
    with pytest.raises(RpcError, match="marquees"):
        for number in range(65):
            sim.call("screen.open", name=str(number), persist=True)
            sim.call("lcd.write", lines=["x" * 4096] * 2, overflow=overflow)
    assert (number, sim.lines()) == (32, ["", ""])
