"""usb_id and interface: the FT2232H, the FT4232H, a programmed EEPROM, and chips that won't do."""

import pytest
from actions import reload
from rig import text_of, until

FT2232H = dict(product=0x6010, release=0x0700, interfaces=2)
FT4232H = dict(product=0x6011, release=0x0800, interfaces=4)
FT232R = dict(product=0x6001, release=0x0600, full_speed=True)
FT2232D = dict(product=0x6010, release=0x0500, interfaces=2, full_speed=True)
OWN_ID = dict(vendor=0x1209, product=0xC0DE)


def shows_text(rig, chip):
    rig.cli("write", "Score", "--wait")
    glass = chip.look()
    return text_of(glass) == ["Score", ""] and glass["faults"] == 0


@pytest.mark.parametrize("identity, config, name", [
    (FT2232H, "usb_id = 0403:6010", "FT2232H interface A"),
    (dict(FT2232H, board_interface=1), "usb_id = ft2232h\ninterface = B", "FT2232H interface B"),
    (dict(FT4232H, board_interface=3), "usb_id = FT4232H\ninterface = d", "FT4232H interface D"),
    (OWN_ID, "usb_id = 1209:C0de", "FT232H")])
def test_the_chosen_chip_and_interface_drive_the_board(rig, identity, config, name):
    bystander, chip = rig.chip(port="1-1"), rig.chip(**identity)
    daemon = rig.daemon(f"[device]\n{config}")
    assert shows_text(rig, chip) and chip.look()["sample_rate_hz"] == 1000000
    assert daemon.device()["name"] == f"{name} at 1-2"
    chip.unplug()
    daemon.until_state("absent")
    chip.plug()
    assert shows_text(rig, chip) and bystander.look()["samples"] == 0


@pytest.mark.parametrize("identity, config, reason", [
    (FT2232H, "", "for the FT2232H at 1-2, set usb_id = 0403:6010 in [device]"),
    (FT232R, "", "no FT232H is connected; the FT232R at 1-2 will not do: its bit-bang clock"),
    ({**FT232R, **OWN_ID}, "usb_id = 1209:c0de", "the FT232R at 1-2 will not do"),
    (FT2232D, "usb_id = FT2232H", "at 1-2 will not do: it is not a supported chip"),
    (OWN_ID, "usb_id = 1209:c0de\ninterface = b", "FT232H at 1-2 has no interface b"),
    (OWN_ID, "usb_id = 1209:0001", "no chip with the usb_id 1209:0001 is connected"),
    (FT2232H, "usb_id = FT2232H\ninterface = b", "FT2232H interface B at 1-2: it is busy")])
def test_any_other_is_left_alone_with_the_reason(rig, identity, config, reason):
    chip = rig.chip(**identity)
    daemon = rig.daemon(f"[device]\n{config}")
    daemon.until_state("absent")
    assert reason in daemon.device()["reason"]
    assert chip.look()["kernel_driver"] and chip.look()["samples"] == 0


@pytest.mark.parametrize("config, complaint", [
    ("usb_id = 0403:6001", ":2: an FT232R will not do: its bit-bang clock jitters"),
    ("usb_id = ft232r", "use an FT232H, an FT2232H or an FT4232H"),
    ("interface = b", ":2: an FT232H has no interface b; choose a, or set usb_id"),
    ("usb_id = FT2232H\ninterface = c", ":3: an FT2232H has no interface c; choose a or b"),
    ("interface = 1", "must be a, b, c or d"),
    *((f"usb_id = {wrong}", "such as 0403:6014") for wrong in ("6014", "0403:60145", "-403:6014"))])
def test_a_wrong_choice_stops_the_start(rig, config, complaint):
    assert complaint in rig.failed_start(f"[device]\n{config}")


def test_a_reload_moves_to_another_chip(rig):
    chip = rig.chip(**FT2232H, board_interface=1)
    daemon = rig.daemon()
    for config in "usb_id = FT2232H", "usb_id = FT2232H\ninterface = b":
        reload(rig, daemon, f"[device]\n{config}")
    assert shows_text(rig, chip)


@pytest.mark.parametrize("ailment, resets", [("short_read", 0), ("stall", 1)])
def test_a_shared_chip_is_reset_only_if_reopening_does_not_help(rig, ailment, resets):
    chip = rig.chip(**FT2232H)
    daemon = rig.daemon("[device]\nusb_id = FT2232H")
    daemon.until_state("ready")
    chip.ail(ailment)
    rig.cli("write", "x")
    until(lambda: "resetting it" in daemon.log())
    assert shows_text(rig, chip) and chip.look()["resets"] == resets


def test_the_list_says_how_to_choose_each(rig):
    def listing(config):
        return rig.run("slcdcd", "--list-devices", *rig.daemon_arguments(config), env=rig.usb_env)

    rig.chip(port="1-1", **FT232R)
    done = listing("")
    assert (done.returncode, done.stdout) == (1, "") and "FT232R at 1-1 will not do" in done.stderr
    rig.chip(port="1-2", serial="FTB", **FT4232H)
    rig.chip(port="1-3", **OWN_ID)
    quad = "1-2          FTB  FT4232H: usb_id = 0403:6011, interface = a, b, c or d"
    assert listing("nonsense").stdout.splitlines()[1:] == [quad]
    assert listing("[device]\nusb_id = 1209:c0de").stdout.splitlines()[1:] == [
        "1-3          (none)  FT232H: usb_id = 1209:c0de", quad]
