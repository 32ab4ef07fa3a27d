"""The main job, through the real libftdi and libusb, on the virtual chip."""

import random

import pytest
from actions import reload
from rig import RpcError, digits_of, request, text_of, until, until_equal

OTHER_PINS = {"sdx": 3, "lcd_select": 0, "score_select": 1, "sclk": 4}
QUIET = "[lcd]\nrefresh = 0\n"


@pytest.mark.parametrize("speed", [1, 2])
@pytest.mark.parametrize("sticky", [False, True])
def test_text_and_score_reach_the_glass(rig, sticky, speed):
    chip = rig.chip(sticky=sticky, speed=speed)
    daemon = rig.daemon()
    assert rig.cli("write", "Score").stderr == ""
    rig.cli("score", "1230", "--wait")
    glass = chip.look()
    assert (text_of(glass), digits_of(glass), glass["on"]) == (["Score", ""], "1230", True)
    assert glass["fault_messages"] == []
    assert glass["bit_mode"] == 0x04 and glass["sample_rate_hz"] == speed * 1000000
    assert daemon.device()["sample_rate"] == speed * 1000000


def test_any_pins_will_do(rig):
    chip = rig.chip(pins=OTHER_PINS, sticky=True)
    rig.daemon("[pins]\n" + "".join(f"{name} = {pin}\n" for name, pin in OTHER_PINS.items()))
    rig.cli("write", "Top", "Bottom")
    rig.cli("score", "0", "--wait")
    glass = chip.look()
    assert (text_of(glass), digits_of(glass), glass["faults"]) == (["Top", "Bottom"], "0", 0)
    assert glass["output_mask"] == 0b00011011


def test_only_what_changed_is_sent(rig):
    chip = rig.chip()
    rig.daemon(QUIET)
    rig.cli("write", "Score 100", "--wait")
    before = chip.look()
    rig.cli("write", "Score 100", "--wait")
    assert chip.look()["samples"] == before["samples"]
    rig.cli("write", "Score 120", "--wait")
    assert chip.look()["instructions"] - before["instructions"] == 2


def test_a_batch_is_one_usb_write(rig):
    chip, daemon = rig.chip(), rig.daemon(QUIET)
    daemon.call("display.sync")
    before = chip.look()["out_transfers"]
    daemon.rpc.ask([request("lcd.write", {"lines": ["A" * 16, "B" * 16]}),
                    request("score.set", {"value": 5}), request("display.sync", id=1)])
    assert chip.look()["out_transfers"] - before == 1


@pytest.mark.parametrize("seed", range(4))
def test_after_any_requests_the_glass_equals_the_picture(rig, seed):
    dice = random.Random(seed)
    chip, daemon = rig.chip(sticky=seed % 2 == 1), rig.daemon("[lcd]\nrefresh = 0.05")
    rows, score = ["", ""], ""

    def words():
        return "".join(dice.choices("ab c0#", k=dice.randrange(20)))

    for _ in range(60):
        for _ in range(dice.randrange(1, 8)):
            kind = dice.randrange(10)
            if kind < 2:
                rows = [words(), words()]
                daemon.rpc.send(request("lcd.write", {"lines": rows}))
            elif kind < 6:
                row, col, text = dice.randrange(2), dice.randrange(16), words()
                rows[row] = rows[row].ljust(col)[:col] + text + rows[row][col + len(text):]
                daemon.rpc.send(request("lcd.write", {"text": text, "row": row, "col": col}))
            elif kind < 8:
                score = str(dice.randrange(10 ** dice.randrange(1, 7)))
                daemon.rpc.send(request("score.set", {"value": int(score)}))
            elif kind < 9:
                daemon.rpc.send(request("lcd.write", {"text": "refused", "row": 2}))
            else:
                rows = ["", ""]
                daemon.rpc.send(request("lcd.clear"))
        daemon.call("display.sync")
        glass = chip.look()
        assert text_of(glass) == [row[:16].rstrip() for row in rows]
        assert (digits_of(glass), glass["fault_messages"]) == (score, [])


def test_text_is_kept_while_the_device_is_away(rig):
    chip, daemon = rig.chip(plugged=False), rig.daemon()
    assert "kept for later: no FT232H" in rig.cli("write", "Later").stderr
    assert "not shown after 0.1 s" in rig.cli("score", "7", "--wait", "--timeout", "100ms",
                                              expect=4).stderr
    with pytest.raises(RpcError) as refusal:
        daemon.call("display.sync")
    assert refusal.value.code == -32000
    assert "device is away" in rig.cli("show").stderr
    waiting = rig.start("slcdc-client", "score", "8", "--wait", "--timeout", "20s")
    until_equal(lambda: daemon.call("display.get")["score"], 8)
    chip.plug()
    assert waiting.wait() == 0
    assert (text_of(chip.look()), digits_of(chip.look())) == (["Later", ""], "8")


def test_with_several_devices_and_no_choice_none_is_driven(rig):
    chips = rig.chip(port="1-2", serial="ONE"), rig.chip(port="1-3.1")
    daemon = rig.daemon()
    device = daemon.device()
    assert device["state"] == "absent"
    assert "at 1-2 with serial ONE" in device["reason"] and "at 1-3.1" in device["reason"]
    assert device["reason"] in daemon.log()
    assert [(chip.look()["samples"], chip.look()["kernel_driver"]) for chip in chips] \
        == [(0, True)] * 2


@pytest.mark.parametrize("choice", ["serial = TWO", "port = 1-3.1"])
def test_a_device_is_chosen_by_serial_or_port(rig, choice):
    other, chosen = rig.chip(port="1-2", serial="ONE"), rig.chip(port="1-3.1", serial="TWO")
    rig.daemon(f"[device]\n{choice}")
    rig.cli("write", "Mine", "--wait")
    assert text_of(chosen.look()) == ["Mine", ""]
    assert (other.look()["samples"], other.look()["kernel_driver"]) == (0, True)


def is_untouched(chip):
    glass = chip.look()
    return (glass["samples"], glass["mode_changes"], glass["kernel_driver"]) == (0, 0, True)


@pytest.mark.parametrize("name, choice", [("Digilent USB Device", "port = 1-2"),
                                          ("HIE JTAG Debugger", "serial = ONE")])
def test_a_debug_probe_is_driven_only_when_it_is_chosen(rig, name, choice):
    probe, daemon = rig.chip(product_string=name, serial="ONE"), rig.daemon()
    reason = daemon.device()["reason"]
    assert f'"{name}", which is the name of a debug probe' in reason and "set port = 1-2" in reason
    assert daemon.device()["state"] == "absent" and is_untouched(probe)
    assert "a debug probe" in rig.run("slcdcd", "--list-devices", env=rig.usb_env).stdout
    reload(rig, daemon, f"[device]\n{choice}")
    rig.cli("write", "Mine", "--wait")
    assert text_of(probe.look()) == ["Mine", ""]


@pytest.mark.parametrize("name", [None, "", "C232HM-DDHSL-0", "UM232H"])
def test_an_ordinary_chip_is_used_beside_a_probe_and_again_after_a_replug(rig, name):
    probe = rig.chip(port="1-1", product_string="Digilent Adept USB Device")
    chip, daemon = rig.chip(product_string=name), rig.daemon()
    rig.cli("write", "Mine", "--wait")
    chip.unplug()
    daemon.until_state("absent")
    chip.plug()
    until_equal(lambda: text_of(chip.look()), ["Mine", ""])
    assert is_untouched(probe)


@pytest.mark.parametrize("name", ["Single RS232-HS", ""])
def test_another_product_does_not_take_the_place_of_the_display(rig, name):
    chip, daemon = rig.chip(product_string=name), rig.daemon()
    rig.cli("write", "Mine", "--wait")
    chip.unplug()
    other = rig.chip(product_string="Relay board")
    why = f'calls itself "Relay board", but the display\'s chip called itself "{name}"'
    until(lambda: why in (daemon.device()["reason"] or ""), daemon.log)
    reload(rig, daemon, "[lcd]\ntiming = safe\ndata_us = 70")
    assert why in daemon.device()["reason"] and is_untouched(other)
    moved = rig.chip(port="1-3", product_string=name)
    until_equal(lambda: text_of(moved.look()), ["Mine", ""])


def test_a_new_daemon_takes_over_from_a_killed_one(rig):
    chip, first = rig.chip(sticky=True), rig.daemon()
    rig.cli("write", "First", "--wait")
    first.kill()
    until(lambda: not chip.look()["claimed"])
    rig.daemon()
    rig.cli("write", "Next", "--wait")
    assert text_of(chip.look()) == ["Next", ""]
