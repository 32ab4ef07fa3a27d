"""Text and raw segments on the score display, and numbers that are longer than it."""

import pytest
from rig import RpcError, digits_of
from test_upkeep import reload

SSC4, SSC5 = "", "[score]\ndata_bits = 5"


def shown(daemon):
    daemon.call("display.sync")
    return daemon.call("display.get", pixels=True)


def test_leading_zeros_reach_the_glass(rig):
    chip, daemon = rig.board()
    rig.cli("score", "--text", "0042", "--wait")
    assert digits_of(chip.look()) == "0042"
    rig.cli("score", "0042", "--wait")
    assert digits_of(chip.look()) == "42"


@pytest.mark.parametrize("config, cases", [
    (SSC4, [(["--text", "7  "], "   7  "), (["--text", ""], "      ")]),
    (SSC5, [(["-75"], "   -75"), (["--text", "\u22123"], "    -3"), (["--text", "Face"], "  Face")]),
], ids=["ssc4", "ssc5"])
def test_a_display_shows_what_it_can(rig, config, cases):
    daemon = rig.daemon(config, simulate=True)
    for arguments, digits in cases:
        rig.cli("score", *arguments)
        assert shown(daemon)["digits"] == digits
        assert rig.cli("show").stdout.endswith(f"[{digits}]\n")


@pytest.mark.parametrize("config, cases", [
    (SSC4, [(["-7"], 'has the minus "-", which this display cannot show'),
            (["7.5"], "the score needs a point, but this display has none"),
            (["12:30"], "needs a colon, but this display has none"),
            (["--text", "Err"], 'has "E"'),
            (["--text", "\033[1m"], 'has "U+001B"'),
            (["--text", "0" * 70], "needs 70 digits, but this display has 6"),
            (["Err"], "without --text"), (["1.2.3"], "without --text"),
            (["1000000"], "from 0 to 999999\n")]),
], ids=["ssc4"])
def test_the_rest_is_refused_by_name_and_changes_nothing(rig, config, cases):
    daemon = rig.daemon(config, simulate=True)
    rig.cli("score", "5")
    for arguments, complaint in cases:
        assert complaint in rig.cli("score", *arguments, expect=2).stderr
    assert shown(daemon)["score"] == 5


def test_ssc_takes_the_masks_of_its_characters_only(sim):
    sim.call("score.segments", segments=[0x66, 0x5B])
    for params, complaint in [
            (dict(segments=[0x49]), "has the mask 73"), (dict(segments=[0x86]), "needs a point"),
            (dict(segments=[], colon=True), "has none"), (dict(segments=[0] * 20), "20 digits"),
            *((dict(segments=[mask]), "from 0 to 255") for mask in (256, -1, 0.5, "1"))]:
        with pytest.raises(RpcError, match=complaint):
            sim.call("score.segments", **params)
    assert shown(sim)["score"] == 42


def test_a_followed_text_passes_over_what_cannot_be_shown(rig, sim):
    warnings = rig.cli("score", "--text", "--follow", input=b"007\n1.5\nW\n").stderr
    assert shown(sim)["digits"] == "   007"
    assert warnings.count("\n") == 1 and "the score needs a point" in warnings


def test_a_score_outlives_a_display_that_cannot_show_it(rig):
    daemon = rig.daemon(SSC5, simulate=True)
    rig.cli("score", "-75")
    reload(rig, daemon, SSC4)
    assert shown(daemon)["digits"] == " " * 6
    reload(rig, daemon, SSC5)
    assert shown(daemon)["digits"] == "   -75"
