"""Unplugs, a failing chip, shorts and noise, on the shipped daemon and the virtual FT232H."""

import signal

import pytest
import soak
from faults import AILMENTS, Site
from rig import BOARDS, RpcError, pins_of, text_of, until, until_equal


def test_an_absent_device_is_told_of_once_and_gets_the_picture_when_it_comes(rig):
    chip, daemon = rig.chip(plugged=False), rig.daemon()
    daemon.call("lcd.write", lines=["kept"])
    assert (daemon.device()["state"], daemon.device()["reason"]) \
        == ("absent", "no FT232H is connected")
    chip.plug(announce=False)  # so that a retry goes by
    until_equal(lambda: text_of(chip.look()), ["kept", ""])
    assert daemon.log().count("no FT232H") == 1


@pytest.mark.parametrize("link", BOARDS)
def test_an_unplug_in_the_middle_of_a_frame_loses_nothing(rig, link):
    site = Site(rig, link, sticky=True)
    descriptors = site.descriptors()
    for sample in 0, 9, 500:
        played = site.chip.look()["samples"]
        site.unplug(sample)
        assert site.chip.look()["samples"] == played + sample
        site.replug(own_power=sample == 9)
    assert site.daemon.log().count("no FT232H") == 3 and "resetting" not in site.daemon.log()
    assert (site.descriptors(), site.daemon.counter("connections")) == (descriptors, 1)


@pytest.mark.parametrize("sample", [100, 60000], ids=["measuring", "starting"])
def test_an_unplug_while_the_device_is_being_opened_loses_nothing(rig, sample):
    site = Site(rig)
    site.unplug(0)
    site.chip.plug()
    site.chip.ail("unplug", after=sample)
    while site.chip.look()["plugged"]:
        site.draw()
    site.replug()


@pytest.mark.parametrize("obstacle", ["busy", "deny"])
def test_the_retry_outlasts_a_busy_device_and_a_late_permission(rig, obstacle):
    site = Site(rig)
    site.unplug(0)
    site.replug_behind(obstacle)
    assert site.daemon.log().count("cannot open") == 1


@pytest.mark.parametrize("kind, words", zip(AILMENTS, [
    "stopped echoing", "stalled a transfer", "lost some of its echo", "broke off a transfer"]))
def test_a_failing_chip_is_reset_and_reopened(rig, kind, words):
    site = Site(rig)
    site.ail(kind, 300)
    assert site.daemon.log().count(words) == 1 and "ADBUS" not in site.daemon.log()
    assert (site.chip.look()["resets"], site.daemon.counter("opens")) == (1, 2)


@pytest.mark.parametrize("kind", ["hang", "short_read"])
def test_a_stream_of_changes_does_not_hide_a_failing_chip(rig, kind):
    site = Site(rig)
    site.chip.ail(kind, after=300)
    until(lambda: site.draw() or site.chip.look()["resets"], site.daemon.log)
    site.recover()
    assert "ADBUS" not in site.daemon.log()


def test_reads_that_are_short_but_lose_nothing_are_no_fault(rig):
    chip, daemon = rig.chip(speed=0.5), rig.daemon("[device]\nsample_rate = 100000")
    rig.cli("write", "slowly", "--wait")
    assert (text_of(chip.look())[0], daemon.counter("opens")) == ("slowly", 1)


def test_clients_are_answered_while_the_chip_hangs(rig):
    site = Site(rig)
    site.chip.ail("hang", incurable=True)
    site.draw()
    site.until_reason("does not answer")
    site.draw()
    assert rig.connect().lines()[1] == site.wanted["text"][1]
    with pytest.raises(RpcError, match="does not answer"):
        site.daemon.call("display.sync")
    site.chip.command("relent")
    site.recover()


@pytest.mark.parametrize("config", ["", "[device]\nserial = MINE"])
def test_a_chip_that_is_found_hanging_is_reset(rig, config):
    chip = rig.chip(serial="MINE")
    chip.ail("hang")
    daemon = rig.daemon(config)
    daemon.call("lcd.write", lines=["awake"])
    until_equal(lambda: text_of(chip.look()), ["awake", ""])
    assert "FT232H at 1-2 does not answer" in daemon.log()


def test_a_hanging_chip_that_was_not_chosen_is_left_alone(rig):
    other = rig.chip(port="1-1")
    other.ail("hang")
    daemon = rig.daemon("[device]\nport = 1-2")
    assert daemon.device()["state"] == "absent"
    rig.chip(port="1-2")
    daemon.until_state("ready")
    assert other.look()["resets"] == 0


@pytest.mark.parametrize("link", BOARDS)
def test_a_stuck_pin_is_named_and_the_picture_returns_with_it(rig, link):
    site = Site(rig, link, sticky=True)
    for name, level in zip(list(pins_of(link))[::-2], ["low", "high"]):
        site.stick(name, level)
    assert site.daemon.counter("opens") == 1


def test_sda_that_sticks_high_inside_a_transfer_is_named(rig):
    """The backpack then sees no STOP, and acknowledges at clocks where the daemon sends a 1."""
    site = Site(rig, "pcf8574", sticky=True)
    scl, sda = (1 << site.pins[name] for name in ("scl", "sda"))
    levels = [sda, sda | scl]  # the pins that are low, first for a START
    for bit in f"{0x27:07b}00":
        data = sda if bit == "0" else 0
        levels += [scl | data, data, scl | data]
    for low in *levels, scl, 0, scl:
        site.chip.command("hold", low=low)
    site.stick("sda", "high")


def test_a_pin_that_is_stuck_from_the_start_is_told_of_once(rig):
    chip = rig.chip()
    chip.command("hold", low=0x08)
    daemon = rig.daemon("[lcd]\nrefresh = 0")
    daemon.call("lcd.write", lines=["at last"])
    until(lambda: daemon.counter("refreshes") > 1)
    assert (daemon.device()["state"], daemon.device()["stuck_pins"]) == ("fault", [3])
    assert daemon.log().count("ADBUS3 (sclk) is stuck low") == 1
    chip.command("hold")
    daemon.until_state("ready")
    assert text_of(chip.look()) == ["at last", ""]


@pytest.mark.parametrize("link", BOARDS)
def test_one_refresh_heals_the_board_without_blanking_it(rig, link):
    site = Site(rig, link, sticky=True)
    # On I²C, a clock that is lost from the address loses the transfer.
    loss = ("lost_clock", 1) if "scl" in pins_of(link) else ("lost_frame", 15)
    for kind, value in [loss, ("lost_nibble", 4), ("stray_instruction", 0x18),
                        ("stray_instruction", 0x01), ("stray_instruction", 0x08),
                        ("spoilt_glyphs", 1), ("spoilt_score", 2), ("power_loss", 0)]:
        if not site.upset(kind, value):
            continue
        if kind == "lost_nibble":  # it shows only in what is written next
            site.draw()
            site.daemon.call("display.sync")
        assert site.seen() != site.wanted, kind
        blankings = site.chip.look()["blankings"]
        site.refresh()
        assert (site.seen(), site.chip.look()["blankings"]) == (site.wanted, blankings), kind


@pytest.mark.parametrize("link", ["slcdc5", "pcf8574"])
def test_a_board_heals_while_a_game_never_pauses(rig, link):
    chip, daemon = rig.board(link, "refresh = 0.1")
    daemon.call("lcd.write", lines=["Stands still"])
    daemon.call("display.sync")
    frames = iter(range(10**6))

    def play_and_look():
        daemon.call("lcd.write", row=1, text=f"{next(frames):6}")
        daemon.call("display.sync")
        glass = chip.look()
        return glass["on"] and text_of(glass)[0]

    for upset in ("power_loss", 1), ("stray_instruction", 0x01):
        assert chip.upset(*upset)
        until_equal(play_and_look, "Stands still")


def test_the_refresh_comes_by_itself(rig):
    site = Site(rig, "slcdc5", refresh=0.05)
    site.upset("power_loss", 0)
    site.check()
    blankings, refreshes = site.chip.look()["blankings"], site.daemon.counter("refreshes")
    until(lambda: site.daemon.counter("refreshes") > refreshes + 3)
    assert (site.chip.look()["blankings"], site.daemon.counter("opens")) == (blankings, 1)


@pytest.mark.parametrize("trouble", ["hang", "unplug", "short"])
def test_the_signals_work_whatever_ails_the_chip(rig, trouble):
    site = Site(rig)
    if trouble == "short":
        site.chip.command("hold", low=0x08)
    else:
        site.chip.ail(trouble, after=100, incurable=True)
    site.draw()
    rig.config.write_text("[lcd]\ntiming = nominal")
    site.daemon.process.send_signal(signal.SIGHUP)
    until(lambda: "reloaded" in site.daemon.log())
    assert site.daemon.lines()[1] == site.wanted["text"][1]
    site.daemon.stop()


@pytest.mark.parametrize("obstacle, cure", [("deny", "udev rule"), ("busy", "stop the other")])
def test_the_doctor_has_a_cure_for_a_device_that_will_not_open(rig, obstacle, cure):
    rig.chip().command(obstacle)
    rig.daemon()
    assert cure in rig.cli("doctor", expect=4).stdout.splitlines()[-1]


def test_a_short_soak():
    assert sum(soak.run(faults=30, seed=1).values()) == 30
