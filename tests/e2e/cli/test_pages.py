"""Pages: --rotate, and --and with the method screen.draw behind it."""

import json
import shlex

import pytest
from examples import screen_names
from rig import RpcError, request, until_equal

BAR = "█"


def run(rig, line, **options):
    return rig.cli(*shlex.split(line), **options)


def pictures_during(rig, daemon, action):
    """Every picture that a watcher gets after the first."""
    daemon.call("display.sync")
    watcher = rig.connect()
    watcher.call("display.watch")
    watcher.call("display.get")
    watcher.events.clear()
    action()
    daemon.call("display.sync")
    watcher.call("display.get")
    return [[line.rstrip() for line in event["params"]["lines"]] for event in watcher.events]


def test_screens_take_turns_until_one_is_told_to_stop(rig, sim):
    run(rig, "write A --screen a --rotate 100ms")
    run(rig, "big 1 --screen b --rotate 0.1 --and write B")
    for name in "ABA":
        until_equal(sim.lines, [name, ""])
    run(rig, "row 1 still --screen b --rotate 0")
    run(rig, "write C --screen c --rotate 100ms")
    for name in "CACA":
        until_equal(lambda: sim.lines()[0] in (name, "B"), True)
        assert sim.lines()[0] != "B"


def test_a_repeated_picture_is_never_seen_half_drawn(rig, sim):
    def draw(cpu):
        run(rig, f"write CPU Disk --and bar --row 0 --col 8 {cpu} --and bar --row 1 --col 8 100")

    draw(25)
    pictures = pictures_during(rig, sim, lambda: [draw(cpu) for cpu in (25, 50, 50, 75)])
    assert pictures == [["CPU     " + BAR * cells, "Disk    " + BAR * 8] for cells in (4, 6)]


def test_later_commands_see_what_earlier_ones_drew(rig, sim):
    done = run(rig, "glyph dot 4 --and write ab --and glyph dot --and score 5 --and score --add 2"
                    " --and glyph box 31 --row 1 --col 0 --json --screen s --priority foreground")
    assert sim.lines() == ["ab\ufffc", "\ufffc"]
    drawn = {"clipped": 0, "degraded": 0}
    assert json.loads(done.stdout) == {"results": [{}, drawn, drawn, {}, {"value": 7}, drawn]}
    assert sim.call("screen.get", name="s")["screen"]["priority"] == "foreground"


def test_a_sum_is_checked_against_the_score_that_the_screen_has(rig, sim):
    run(rig, "score 999999")
    run(rig, "write Old --and score --add -1")
    assert "from 999998 to 1000000" in run(rig, "write New --and score --add 2", expect=2).stderr
    assert (sim.lines(), sim.call("display.get")["score"]) == (["Old", ""], 999998)


@pytest.mark.parametrize("screen", ["", "--screen old", "--screen new"])
@pytest.mark.parametrize("rest, status, complaint", [
    ("bar --row 2 5", 2, '--row must be a whole number from 0 to 1, not "2"'),
    ("row 2 x --and clear", 2, 'the row must be a whole number from 0 to 1, not "2"'),
    ("glyph dot 4 --and glyph none", 2, 'the glyph "none"'),
    ("big 1 --height 4", 1, "big digits need 4 rows"),
    ("bar many", 2, "the value must be a number"),
])
def test_one_wrong_command_draws_nothing(rig, sim, screen, rest, status, complaint):
    run(rig, "write Old --screen old --and score 1")
    done = run(rig, f"write New {screen} --priority alert --and score 2 --and {rest}",
               expect=status)
    assert complaint in done.stderr
    until_equal(lambda: screen_names(sim), ["old"])
    assert (sim.lines(), sim.call("display.get")["score"]) == (["Old", ""], 1)
    assert sim.call("screen.get", name="old")["screen"]["priority"] == "normal"
    run(rig, "glyph dot --screen old", expect=2)


@pytest.mark.parametrize("line, complaint", [
    ("write a --and", "--and needs a command on each side"),
    ("--and write a", "no command given"),
    ("write a --and=bar 5", "--and cannot be followed by ="),
    ("write a --and bra 5", "did you mean bar?"),
    ("write a --and show", "show does not"),
    ("menu a --and bar 5", "menu does not"),
    ("bar 5 --and notify a", "notify must be the first"),
    ("notify a --and bar 5 --screen s", "notify does not take --screen"),
    ("write a --screen s --and bar 5 --screen t", "--screen has two values"),
    ("write a --and bar --follow", "--follow cannot be used with --and"),
    ("write a --and bar --wrap 5", "bar does not take --wrap"),
    ("row 0 --and row 1", "only one command can read standard input"),
    ("write a --rotate 50ms", '--rotate must be 0, or a time from 0.1s to 24h, not "50ms"'),
    ("write a --rotate often", "--rotate must be"),
    ("menu a --rotate 25h", "--rotate must be"),
])
def test_wrong_usage_is_explained(rig, sim, line, complaint):
    assert complaint in run(rig, line, expect=2).stderr
    assert screen_names(sim) == []


def test_after_two_dashes_and_as_a_value_it_is_text(rig, sim):
    run(rig, "clear --screen --and --and row 0 -- --and bar 5")
    assert (sim.lines(), screen_names(sim)) == (["--and bar 5", ""], ["--and"])


def test_an_alert_with_a_bar_replaces_the_one_before(rig, sim):
    run(rig, "write Song")
    run(rig, "notify --for 1h 'Volume 25' --and bar --row 1 25")
    pictures = pictures_during(
        rig, sim, lambda: run(rig, "notify --for 1h 'Volume 50' --and bar --row 1 50"))
    assert pictures == [["Volume 50", BAR * 8]]
    run(rig, "notify --for 1h Light --and bar --row 1 100")
    run(rig, "notify --for 1h 'Volume 75' --and bar --row 1 75")
    assert (sim.lines(), len(screen_names(sim))) == (["Volume 75", BAR * 12], 3)
    run(rig, "notify --for 50ms 'Volume 0' --and bar --row 1 0")
    until_equal(sim.lines, ["Light", BAR * 16])
    run(rig, "notify --for 50ms Light --and bar --row 1 0")
    until_equal(sim.lines, ["Song", ""])


@pytest.mark.parametrize("line", [
    "notify --for 1h New", "notify --for 1h New --and bar --row 1 0", "write New --screen new"])
def test_a_new_screen_does_not_blank_a_background_clock_first(rig, sim, line):
    run(rig, "write 12:30 --screen clock --priority background --wait")
    assert pictures_during(rig, sim, lambda: run(rig, line)) == [["New", ""]]


def test_a_warning_is_only_about_what_the_command_drew(rig, sim):
    for _ in range(2):
        assert "2 cells show a stand-in" in run(rig, "row 0 漢字").stderr
    for line in "bar --row 1 40", "row 1 plain", "write --row 0 --col 5 x", "marquee --row 1 abc":
        assert run(rig, line).stderr == "", line
    for line in "bar 0 --col 9 --and row 1 漢", "marquee --row 1 ..漢", "row 1 ..漢" + "." * 20:
        assert "1 cell shows a stand-in" in run(rig, line).stderr, line


@pytest.mark.parametrize("entry", [
    5, {}, {"method": "screen.close"}, {"method": "screen.draw", "params": {"calls": []}},
    {"method": "lcd.clear", "params": []}, {"method": "lcd.clear", "parms": {}}])
def test_screen_draw_takes_only_drawing_calls(sim, entry):
    calls = [{"method": "lcd.write", "params": {"text": "x"}}, entry]
    error = sim.rpc.ask(request("screen.draw", {"calls": calls}, id=1))["error"]
    assert (error["code"], error["data"]) == (-32602, {"param": "calls", "call": 1})
    assert screen_names(sim) == []


def test_screen_draw_counts_its_earlier_calls_against_a_limit(sim):
    def marquee(row):
        return {"method": "lcd.marquee", "params": {"text": "x" * 4096, "row": row}}

    for number in range(63):
        sim.call("screen.open", name=str(number))
        sim.call("screen.draw", calls=[marquee(0)])
    sim.call("screen.open", name="last")
    with pytest.raises(RpcError, match="marquees may have"):
        sim.call("screen.draw", calls=[marquee(0), marquee(1)])
    assert sim.lines() == ["", ""]
    sim.call("screen.draw", calls=[marquee(1)])
    sim.call("screen.draw", calls=[{"method": "lcd.clear"}, marquee(0)])
    with pytest.raises(RpcError, match="256 calls"):
        sim.call("screen.draw", calls=[{"method": "lcd.clear"}] * 257)
