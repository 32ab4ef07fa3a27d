"""LCD backpacks on the virtual FT232H: their address, their maps and their light."""

import json
import subprocess

import pytest
from actions import reload
from rig import BOARDS, RpcError, request, text_of, until, until_equal
from vcd import needs_sigrok

LOW_NIBBLE = dict(d4=0, d5=1, d6=2, d7=3)
MAPS = {
    "lcm1602": dict(rs=0, rw=1, e=2, inverted_light=3, d4=4, d5=5, d6=6, d7=7),
    "mjkdz": dict(LOW_NIBBLE, e=4, rw=5, rs=6, inverted_light=7),
    "lcdproc": dict(LOW_NIBBLE, rs=4, rw=5, e=6, inverted_light=7),
    "light E - d7 d6 d5 d4 rs": dict(light=0, e=1, d7=3, d6=4, d5=5, d4=6, rs=7),
}


def backpack(rig, **settings):
    return rig.chip(link="pcf8574", **{**BOARDS["pcf8574"], **settings})


def doctor(rig, expect=0):
    checks = json.loads(rig.cli("doctor", "--json", "--for", "1ms", expect=expect).stdout)["checks"]
    return {check["check"]: check["detail"] for check in checks}


@pytest.mark.parametrize("speed", [1, 2])
@pytest.mark.parametrize("address", [0x27, 0x3F], ids=hex)
def test_two_lines_of_configuration_make_the_whole_product(rig, address, speed):
    chip = backpack(rig, address=address, speed=speed, score_link="tm1637",
                    score_order=[0, 1, 2, 3], pins=dict(scl=0, sda=1, score_clk=3, score_dio=4))
    daemon = rig.daemon("[lcd]\nlink = i2c\n[score]\nlink = tm1637")
    rig.cli("write", "Score", "--wait")
    rig.cli("score", "1230", "--wait")
    glass = chip.look()
    assert (text_of(glass), glass["segments"][:4]) == (["Score", ""], [0x3F, 0x4F, 0x5B, 0x06])
    assert (glass["fault_messages"], glass["output_mask"]) == ([], 0b11011)
    assert daemon.call("daemon.status")["i2c"] == dict(rate=100000, backpack=address)


@pytest.mark.parametrize("link, name", [*(("pcf8574", name) for name in ["common", *MAPS]),
                                        ("mcp23008", "adafruit"), ("hc595", "adafruit")])
def test_every_map_shows_text_and_switches_the_light(rig, link, name):
    chip, _ = rig.board(link, f"map = {name}", map=MAPS.get(name, BOARDS[link]["map"]))
    rig.cli("write", "Score", "below", "--wait")
    assert chip.look()["backlight"]
    rig.cli("backlight", "off", "--wait")
    glass = chip.look()
    assert (text_of(glass), glass["backlight"], glass["fault_messages"]) \
        == (["Score", "below"], False, [])


def test_a_missing_backpack_is_told_of_once_and_picked_up_when_it_comes(rig):
    chip, daemon = rig.board("pcf8574", "refresh = 0", address=0)
    assert "no backpack answers at 0x20 to 0x27 or 0x38 to 0x3F" in rig.cli("write", "kept").stderr
    assert daemon.device()["state"] == "fault"
    report = doctor(rig, expect=4)
    assert report["i2c"] == "nothing answers on the bus" and "SDA on ADBUS1" in report["pins"]
    chip.upset("other_backpack", 0x3A)
    daemon.until_state("ready")
    until_equal(lambda: text_of(chip.look()), ["kept", ""])
    assert daemon.log().count("no backpack") == 1 and "backpack at 0x3A" in daemon.log()
    assert chip.look()["fault_messages"] == []


def test_the_doctor_lists_the_bus_and_follows_a_backpack_that_has_moved(rig):
    chip, daemon = rig.board("pcf8574", "refresh = 0\n[score]\nlink = ht16k33",
                             score_link="ht16k33", score_order=[0, 1, 3, 4], score_address=0x70)
    rig.cli("write", "mine", "--wait")
    chip.upset("other_backpack", 0x21)
    assert doctor(rig)["i2c"] == "answers come from 0x21, 0x70"
    until_equal(lambda: text_of(chip.look()), ["mine", ""])
    assert chip.look()["fault_messages"] == []


def test_a_scan_stays_with_the_backpack_when_a_likelier_address_answers_too(rig):
    chip = backpack(rig, address=0x3F, score_link="ht16k33", score_order=[0, 1, 3, 4])
    daemon = rig.daemon("[lcd]\nlink = i2c\nrefresh = 0.1")
    rig.cli("write", "mine", "--wait")
    chip.upset("other_module_address", 0x27)
    assert daemon.call("daemon.scan") == dict(addresses=[0x27, 0x3F])
    assert daemon.call("daemon.status")["i2c"]["backpack"] == 0x3F
    until_equal(lambda: text_of(chip.look()), ["mine", ""])


def test_the_address_that_was_found_outlasts_a_reload_and_a_loss_of_power(rig):
    chip = backpack(rig, address=0x3F)
    daemon = rig.daemon("[lcd]\nlink = i2c\nrefresh = 0")
    rig.cli("write", "mine", "--wait")
    chip.upset("power_loss")
    reload(rig, daemon, "[lcd]\nlink = i2c\nrefresh = 0.1")
    until_equal(lambda: text_of(chip.look()), ["mine", ""])
    assert daemon.call("daemon.status")["i2c"]["backpack"] == 0x3F


def test_the_simulator_answers_too(rig):
    daemon = rig.daemon("[lcd]\nlink = mcp23008", simulate=True)
    assert daemon.call("daemon.scan") == dict(addresses=[0x20])
    assert daemon.counter("timing_faults") == 0


def test_a_board_without_a_bus_is_not_scanned(rig, sim):
    with pytest.raises(RpcError, match="no I2C bus"):
        sim.call("daemon.scan")


def test_a_set_address_needs_no_answer_and_turns_no_pin_round(rig):
    chip, daemon = rig.board("pcf8574", "address = 0x3F", address=0)
    assert "address = auto" in doctor(rig)["i2c"]
    assert (daemon.device()["state"], chip.look()["mode_changes"]) == ("ready", 1)


def test_a_short_on_sda_is_not_taken_for_an_answer(rig):
    chip = backpack(rig, address=0x3F)
    chip.command("hold", low=0x02)
    daemon = rig.daemon("[lcd]\nlink = i2c")
    daemon.call("lcd.write", lines=["at last"])
    assert "ADBUS1 (sda) is stuck low" in daemon.device()["reason"]
    chip.command("hold")
    until_equal(lambda: text_of(chip.look()), ["at last", ""])


@pytest.mark.parametrize("kind", ["unplug", "hang"])
def test_a_chip_that_fails_during_a_scan_is_opened_again(rig, kind):
    chip, daemon = rig.board("pcf8574", "refresh = 0")
    rig.cli("write", "mine", "--wait")
    chip.ail(kind, after=3000)
    with pytest.raises(RpcError, match="FT232H"):
        daemon.call("daemon.scan")
    if kind == "unplug":
        chip.plug()
    daemon.until_state("ready")
    assert (text_of(chip.look())[0], chip.look()["output_mask"]) == ("mine", 3)


@pytest.mark.parametrize("pins, mentioned", [(0x06, True), (0x0A, False)])
def test_a_fault_on_adbus1_and_adbus2_mentions_the_switch(rig, pins, mentioned):
    rig.chip().command("hold", low=pins)
    daemon = rig.daemon()
    assert ("I2C switch" in until(lambda: daemon.device()["reason"])) == mentioned


@pytest.mark.parametrize("config, line, cause", [
    ("link = i2c\naddress = 0x50", 3, "must be auto, 0x20 to 0x27 or 0x38 to 0x3F"),
    ("link = i2c\naddress = 27", 3, "did you mean 0x27?"),
    ("link = i2c\naddress = 0x7E", 3, "did you mean 0x3F?"),
    ("link = i2c\naddress = 0", 3, "must be auto"),
    ("link = i2c\naddress = 3F", 3, "an I2C address such as 0x27"),
    ("link = mcp23008\naddress = 0x3F", 3, "must be auto, 0x20 to 0x27, not"),
    ("link = hc595\naddress = 0x27", 3, "address cannot be set"),
    ("link = hc595\nselect = high", 3, "select must be low"),
    ("link = hc595\nmap = mjkdz", 3, "must be adafruit, or its outputs"),
    ("link = i2c\nmap = rs rw e light d4 d5 d6", 3, "it names 7 outputs"),
    ("link = i2c\nmap = rs rw e light d4 d5 d6 d6", 3, "it has d6 twice"),
    ("link = i2c\nmap = rs rw - light d4 d5 d6 d7", 3, "it lacks e"),
    ("link = i2c\nmap = rs rw en light d4 d5 d6 d7", 3, '"en" is none of'),
    ("map = common", 2, "map cannot be set"),
    ("link = i2c\ni2c_rate = 1000000", 3, "from 10000 to 400000"),
    ("i2c_rate = 400000", 2, "i2c_rate cannot be set"),
    ("link = i2c\n[device]\nsample_rate = 250000", 4, "too low for pcf8574: set 1000000"),
    ("link = i2c\n[pins]\nsda = 0", 4, "scl (by default) and sda are both on ADBUS0"),
])
def test_what_a_backpack_cannot_have_stops_the_start(rig, config, line, cause):
    complaint = rig.failed_start(f"[lcd]\n{config}")
    assert f"{rig.config}:{line}: " in complaint and cause in complaint


@needs_sigrok
@pytest.mark.parametrize("rate", [100000, 400000])
def test_an_outside_decoder_reads_the_bytes(rig, rate):
    """P0 is RS, P1 R/W, P2 E, P3 the light, and P4 to P7 the nibble."""
    def pulses(rs, *nibbles):
        return [nibble << 4 | 0x08 | e | rs for nibble in nibbles for e in (0x04, 0)]

    def halves(data):
        return [half for byte in data for half in divmod(byte, 16)]

    path = rig.folder / "pins.vcd"
    backpack(rig, address=0x3F, i2c_rate=rate)
    daemon = rig.daemon(f"[lcd]\nlink = i2c\nrefresh = 0\ni2c_rate = {rate}", "--trace", path)
    daemon.call("display.sync")
    rig.cli("write", "--row", "1", "--col", "2", "Score", "--wait")
    daemon.stop()
    out = subprocess.check_output(["sigrok-cli", "-I", "vcd:compress=1000", "-i", path, "-P",
                                   "i2c:scl=scl:sda=sda", "-A",
                                   "i2c=address-write:data-write:nack"], text=True)
    start = [0xFB, 0x38] + pulses(0, 3, 3, 3, 2, *halves([0x28, 0x08, 0x01, 0x06, 0x0C]))
    text = pulses(0, *halves([0xC2])) + [0x59] + pulses(1, *halves(b"Score"))
    seen = [line.split(": ", 1)[1] for line in out.splitlines() if not line.endswith("Write")]
    assert seen == ["Address write: 27", "NACK", "Address write: 3F"] + [
        line for data in (start, text)
        for line in ["Address write: 3F", *(f"Data write: {byte:02X}" for byte in data)]]


def until_scanning(chip):
    changes = chip.look()["mode_changes"]
    until(lambda: chip.look()["mode_changes"] > changes + 2)


def assert_bus_is_free(chip):
    glass = chip.look()
    assert (glass["pins"] & 3, glass["output_mask"], glass["fault_messages"]) == (3, 3, [])


@pytest.mark.parametrize("attempt", range(3))
def test_sigterm_during_the_search_leaves_the_bus_free(rig, attempt):
    chip, daemon = rig.board("pcf8574", "i2c_rate = 10000", address=0)
    daemon.until_state("fault")
    until_scanning(chip)
    daemon.stop()
    assert_bus_is_free(chip)


@pytest.mark.parametrize("attempt", range(3))
def test_a_reload_to_another_chip_during_a_scan_leaves_the_bus_free(rig, attempt):
    chip, daemon = rig.board("pcf8574", "i2c_rate = 10000\nrefresh = 0")
    daemon.call("display.sync")
    rig.connect().send(request("daemon.scan", id=1))
    until_scanning(chip)
    reload(rig, daemon, "[device]\nport = 9-9")
    assert_bus_is_free(chip)


def test_sigterm_while_the_chip_is_being_opened_leaves_the_bus_free(rig):
    chip = backpack(rig, starts_low=True)
    arguments = rig.daemon_arguments("[lcd]\nlink = i2c")
    daemon = rig.start("slcdcd", *arguments, stderr=subprocess.PIPE, env=rig.usb_env)
    assert b"listening" in daemon.stderr.readline()
    daemon.terminate()
    assert daemon.wait() == 0
    assert_bus_is_free(chip)
