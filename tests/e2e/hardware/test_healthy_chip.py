"""A chip that works is never reset, however oddly it or its host behaves."""

import signal
import time

import pytest
from faults import Site
from rig import BOARDS, BUILD, text_of, until


def assert_left_alone(chip, daemon):
    daemon.call("display.sync")
    glass = chip.look()
    assert "resetting" not in daemon.log()
    assert (glass["resets"], daemon.counter("opens"), glass["fault_messages"]) == (0, 1, [])


def preload(rig, library):
    rig.usb_env["LD_PRELOAD"] += f" {BUILD}/tests/vchip/.libs/{library}.so"


@pytest.mark.parametrize("full_speed, seeded", [(False, True), (True, False), (True, True)],
                         ids=["seeded", "full_speed", "both"])
@pytest.mark.parametrize("link", BOARDS)
def test_packets_may_end_anywhere(rig, link, full_speed, seeded):
    seed = list(BOARDS).index(link) + 1 if seeded else 0
    site = Site(rig, link, full_speed=full_speed, packet_seed=seed)
    for _ in range(5):
        site.draw()
        site.daemon.call("lcd.cursor", row=0, col=0)  # a short waveform behind a long one
        site.daemon.call("display.sync")
    site.draw()
    assert_left_alone(site.chip, site.daemon)
    assert site.seen() == site.wanted
    assert not seeded or site.chip.look()["short_packets"] > 100


def test_text_scrolls_at_a_rate_that_makes_every_packet_short(rig):
    chip, daemon = rig.board("pmodcls", "refresh = 0.1\n[device]\nsample_rate = 400000")
    daemon.call("display.sync")
    text = "Съешь же ещё этих мягких французских булок да выпей чаю"
    for start in range(8):
        samples = chip.look()["samples"]
        daemon.call("lcd.write", lines=[text[start:][:16], text[start + 16:][:16]])
        until(lambda: chip.look()["samples"] > samples + 10000 or chip.look()["resets"])
    assert_left_alone(chip, daemon)


@pytest.mark.parametrize("full_speed", [False, True], ids=["short_packets", "full_packets"])
def test_echo_that_is_still_arriving_is_no_hang(rig, full_speed):
    chip, daemon = rig.board(config="refresh = 0", speed=0.07, full_speed=full_speed)
    daemon.call("lcd.write", lines=["slowly"])
    until(lambda: text_of(chip.look())[0] == "slowly" or chip.look()["resets"])
    assert_left_alone(chip, daemon)


def test_a_fast_chip_is_noticed_although_the_host_is_busy_at_first(rig):
    chip, daemon = rig.board(speed=2, late_writes=5)
    daemon.call("lcd.write", lines=["Score"])
    assert_left_alone(chip, daemon)
    assert text_of(chip.look())[0] == "Score"


def test_a_daemon_that_was_stopped_does_not_blame_the_chip(rig):
    site = Site(rig, "pmodcls")
    samples = site.chip.look()["samples"]
    site.draw()
    until(lambda: site.chip.look()["samples"] > samples)
    site.daemon.process.send_signal(signal.SIGSTOP)
    time.sleep(0.7)  # longer than a chip may be silent
    site.daemon.process.send_signal(signal.SIGCONT)
    assert_left_alone(site.chip, site.daemon)


def test_a_slewed_clock_does_not_make_the_chip_look_fast(rig):
    preload(rig, "slewed-clock")
    site = Site(rig)
    assert_left_alone(site.chip, site.daemon)
    assert site.daemon.device()["sample_rate"] == 1000000


def test_a_chip_that_was_there_all_along_is_no_reason_to_look_again(rig):
    preload(rig, "libusb-1.0.25")
    other, start = rig.chip(port="1-1"), time.monotonic()
    daemon = rig.daemon("[device]\nport = 1-2")
    until(lambda: other.look()["opens"] >= 2)
    assert time.monotonic() - start > 0.9
    rig.chip(port="1-2")
    daemon.until_state("ready")
