"""slcdcd --wiring, and the configurations and pictures of the docs."""

import re
import xml.etree.ElementTree as xml

import pytest
from pictures import DOCS, wiring_pictures
from rig import BOARDS, SOURCE

PAGES = "".join((DOCS / name).read_text() for name in ("getting-started.md", "wiring.md"))
CONFIGS = re.findall(r"(?ms)^```ini\n(.*?)^```", PAGES)
SAMPLE = (SOURCE / "daemon/system/slcdcd.conf").read_text()


def link_of(config):
    return re.search(r"(?m)^link = (\w+)", config)[1].replace("i2c", "pcf8574")


def wiring(rig, config, *arguments, expect=0):
    done = rig.run("slcdcd", *rig.daemon_arguments(config), "--wiring", *arguments)
    assert done.returncode == expect, done.stderr
    return done.stdout + done.stderr


def test_every_link_has_a_configuration():
    assert set(map(link_of, CONFIGS)) == {*BOARDS, "none"}


@pytest.mark.parametrize("config", CONFIGS, ids=link_of)
def test_a_pasted_configuration_shows_text_on_the_pins_that_are_printed(rig, config):
    daemon = rig.daemon(config, simulate=True)
    rig.cli("write", "Wired", "--wait")
    status = daemon.call("daemon.status")
    assert daemon.lines()[0] == "Wired" and status["lcd"]["link"] == link_of(config)
    assert daemon.counter("timing_faults") == 0
    printed = wiring(rig, config)
    assert {(signal, int(pin)) for pin, signal in re.findall(r"AD(\d) .*\[pins\] (\w+)", printed)
            } == set(status["pins"].items())
    assert all("\n  GND " in part for part in printed.split("\n\n")[:-1])


def test_the_pictures_are_current(rig):
    pictures = wiring_pictures(rig)
    assert set(pictures) == set(DOCS.glob("wiring-*.svg"))
    for file, picture in pictures.items():
        assert file.read_text() == picture, "run ./bootstrap pictures"


@pytest.mark.parametrize("number, link", enumerate(["pcf8574", "parallel4", "slcdc9"]))
def test_each_setup_of_the_shipped_configuration_is_ready_to_uncomment(rig, number, link):
    setup = re.findall(r"(?m)(?:^#[\[\w].*\n)+", SAMPLE)[number]
    config = SAMPLE.replace(setup, re.sub("(?m)^#", "", setup))
    assert rig.daemon(config, simulate=True).call("daemon.status")["lcd"]["link"] == link


@pytest.mark.parametrize("config, wires, missing", [
    ("[lcd]\nlink = parallel4\n[pins]\nd4 = 7",
     ["AD7 ------- D4 (pin 11)", "GND ------- R/W (pin 5)", "5V ------- VDD", "wiper", "switch"],
     []),
    ("[lcd]\nlink = parallel4\nsize = 40x4", ["AD6 ------- E2"], ["(pin"]),
    ("[lcd]\nlink = parallel4\ncontroller = ws0010",
     ["3.3V ------- VDD", "Supply it with 3.3 V, or add a 74HCT buffer", "has no 3.3 V pin"],
     ["wiper", "pin 15", "5V -", "HD44780"]),
    ("[lcd]\nlink = parallel8\ncontroller = ws0010", ["3.3V ------- VCC"], ["5V -"]),
    ("[lcd]\nlink = i2c\ncontroller = ws0010", ["Supply it with 3.3 V"], []),
    ("[lcd]\nlink = parallel4\n[pins]\nbacklight = 7", ["AD7 ---1k-- base"], ["GND ------- K"]),
    ("[lcd]\nlink = i2c\n[score]\nlink = tm1637", ["3.3V ------- VCC"], ["I2C switch", "1k"]),
    ("[device]\nusb_id = FT2232H\ninterface = b", ["FT2232H", "BD0 ------- SDX"], []),
    ("[lcd]\nlink = i2c\n[encoder]\npins = 4 5 6\n[buttons]\nfire = 7",
     ["AD4 ---1k-- CLK", "AD5 ------- DT", "AD6 ------- SW", '"fire" AD7 ------- first leg'],
     ['"enter"']),
])
def test_wires_go_by_the_labels_on_the_boards(rig, config, wires, missing):
    printed = " ".join(wiring(rig, config).split())
    assert [wire for wire in wires if wire not in printed] == []
    assert [words for words in missing if words in printed] == []


@pytest.mark.parametrize("config, warns", [
    ("frame = 0 rs d0-d7", True),
    ("link = slcdc5\nframe = d7-d4 rs", True),
    ("frame = 0 rs d0-d7\n[score]\nlink = none", False),
    ("frame = 0 rs d0-d7\n[score]\nlink = ssc", False),
    ("frame = RS d0-d7", False),
    ("link = slcdc5", False),
])
def test_another_frame_with_the_default_score_link_gets_a_warning(rig, config, warns):
    config = f"[lcd]\n{config}"
    checked = rig.run("slcdcd", *rig.daemon_arguments(config), "--check-config")
    assert checked.returncode == 0
    for told in checked.stderr, wiring(rig, config), rig.daemon(config, simulate=True).log():
        assert ("link = none" in " ".join(told.split()) and "printer" in told) == warns


def test_no_documented_frame_drives_a_second_select(rig):
    configs = [config for config in CONFIGS if "frame =" in config]
    assert len(configs) == 3
    assert not any("score_select" in wiring(rig, config) for config in configs)


def test_any_name_of_a_button_makes_a_sound_picture(rig):
    wiring(rig, '[buttons]\n"<%s&>" = 5', picture := rig.folder / "board.SVG")
    assert 'Button "<%s&>"' in xml.parse(picture).getroot().itertext()


def test_a_picture_overwrites_no_configuration_and_a_failure_is_told(rig):
    assert "--config" in wiring(rig, "# mine", rig.config, expect=2)
    assert rig.config.read_text() == "# mine"
    assert "No such file" in wiring(rig, "", rig.folder / "no/a.svg", expect=1)
    (full := rig.folder / "full.svg").symlink_to("/dev/full")
    assert "No space" in wiring(rig, "", full, expect=1)
