"""--trace, as an outside decoder reads it."""

import re
import subprocess

import pytest
from rig import MODULE_PINS, MODULES
from vcd import needs_sigrok


def trace(rig, link):
    path = rig.folder / "pins.vcd"
    rig.chip(link=link)
    daemon = rig.daemon(f"[lcd]\nlink = {link}\nrefresh = 0", "--trace", path)
    daemon.call("display.sync")
    rig.cli("write", "--row", "1", "--col", "2", "Score", "--wait")
    rig.cli("score", "12", "--wait")
    daemon.stop()
    return path


def words(path, select, bits, order):
    decoder = f"spi:clk=sclk:mosi=sdx:cs={select}:wordsize={bits}:bitorder={order}-first"
    out = subprocess.check_output(["sigrok-cli", "-I", "vcd:compress=1000", "-i", path,
                                   "-P", decoder, "-A", "spi=mosi-data"], text=True)
    return [int(line.split()[-1], 16) for line in out.splitlines()]


def with_even_parity(word, bits):
    return word | bin(word).count("1") % 2 << bits


@needs_sigrok
def test_slcdc9_words(rig):
    start = [0x38] * 4 + [0x08, 0x01, 0x06, 0x0C]
    expected = [byte << 1 for byte in start + [0x80 | 0x42]] + [byte << 1 | 1 for byte in b"Score"]
    assert words(trace(rig, "slcdc9"), "lcd_select", 10, "lsb") \
        == [with_even_parity(word, 9) for word in expected]


@needs_sigrok
@pytest.mark.parametrize("link", ["slcdc9", "pmodcls"])
def test_ssc_words(rig, link):
    start = [(digit, 0xF) for digit in range(6)] + [(6, 0), (7, 0), (6, 0)]
    assert words(trace(rig, link), "score_select", 8, "lsb") == [
        with_even_parity(command | data << 3, 7)
        for command, data in start + [(0, 2), (1, 1), (6, 0)]
    ]


@needs_sigrok
def test_pmodcls_bytes(rig):
    assert bytes(words(trace(rig, "pmodcls"), "lcd_select", 8, "msb")) \
        == b"\x1b[0;0H\x1b[1h\x1b[3e\x1b[0c\x1b[j\x1b[1;2HScore"


def module_trace(rig, module):
    """Decodes the start, and then 12.3 with brightness 100, on a board with only the module."""
    path = rig.folder / "pins.vcd"
    rig.chip(link="none", score_link=module, pins=MODULE_PINS["none", module], **MODULES[module])
    daemon = rig.daemon(f"[lcd]\nlink = none\nrefresh = 0\n[score]\nlink = {module}\n"
                        "brightness = 100\ncolon = no", "--trace", path)
    daemon.call("display.sync")
    rig.cli("score", "--text", "12.3", "--wait")
    daemon.stop()
    return path


def annotations(path, decoder, shown):
    out = subprocess.check_output(["sigrok-cli", "-I", "vcd:compress=1000", "-i", path,
                                   "-P", decoder, "-A", shown], text=True)
    return [line.split(": ", 1)[1] for line in out.splitlines()]


def transfers(path, clock, data):
    """The bytes between each START and its STOP, read highest bit first."""
    lines = annotations(path, f"i2c:scl={clock}:sda={data}:address_format=unshifted",
                        "i2c=start:address-read:address-write:data-read:data-write")
    return [[int(byte, 16) for byte in re.findall(r": (\w\w)", transfer)]
            for transfer in " ".join(lines).split("Start")[1:]]


@needs_sigrok
def test_max7219_registers(rig):
    """From its highest bit a digit is the point and a to g, so 3 is 0 1111001."""
    decoder = "spi:clk=sclk:mosi=sdx:cs=score_select,max7219"
    assert annotations(module_trace(rig, "max7219"), decoder, "max7219") == [
        "No-op: ", "Display test: off", "Decode: 0b00000000", "Scan limit: 8", "Intensity: max",
        *(f"Digit {digit}: 00" for digit in range(1, 9)), "Shutdown: off",
        "Digit 1: 79", "Digit 2: ED", "Digit 3: 30"]


@needs_sigrok
def test_tm1637_bytes(rig):
    """It sends the lowest bit first, so an I²C decoder reads each byte reversed."""
    read = transfers(module_trace(rig, "tm1637"), "score_clk", "score_dio")
    assert [[int(f"{byte:08b}"[::-1], 2) for byte in transfer] for transfer in read] == [
        [0x40], [0x40], [0xC0] + [0] * 6, [0x88 + 7], [0xC0 + 1, 0x06, 0x5B | 0x80, 0x4F]]


@needs_sigrok
def test_ht16k33_bytes(rig):
    """The digits are at 0, 2, 6 and 8 of its memory."""
    commands = [[0x21], [0x00] + [0] * 16, [0xE0 + 15], [0x81],
                [0x02, 0x06, 0, 0, 0, 0x5B | 0x80, 0, 0x4F]]
    assert transfers(module_trace(rig, "ht16k33"), "scl", "sda") \
        == [[0x70 << 1, *command] for command in commands]


def test_a_trace_that_cannot_be_written_stops_the_start(rig):
    assert "cannot write the trace" in rig.failed_start("", "--trace", rig.folder / "no/such.vcd")
