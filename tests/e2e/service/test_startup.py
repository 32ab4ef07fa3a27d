"""What may stop the daemon from starting: its configuration and its socket."""

import socket

import pytest


@pytest.mark.parametrize("config, line, cause", [
    ("[lcd]\nsize = 16x2\nsise = 3", 3, 'unknown key "sise" in [lcd], which has link, size'),
    ("[lcd]\nsdx = 3", 2, '"sdx" belongs under [pins]'),
    ("size = 16x2", 1, '"size" belongs under [lcd]'),
    ("[buttons]\n# = 5", 2, '# starts a comment; for a button of that name write "#"'),
    ("# = 5 volts\n[buttons]\n# = AD5\nfire = 8", 4, "the button fire must be on"),
    ('[keypad]\nkeys = "147*2580369#', 2, "the closing quote is missing"),
    ("[screens]\nstate = yes", 2, "state must be a file's name"),
    ("[lcd\nsize = 16x2", 1, "expected [section] or key = value"),
    ("\n[lcd] size = 20x4", 2, "a [section] needs a line of its own"),
    ("[lcds]\nsize = 16x2", 2, "unknown section [lcds]"),
    ("[pins]\nsdx = 5\n\nsclk = 5", 4, "sdx and sclk are both on ADBUS5"),
    ("[pins]\nsdx = 3", 2, "sdx and sclk (by default) are both on ADBUS3"),
    ("[pins]\nsdx = 8", 2, 'sdx must be an ADBUS number from 0 to 7, not "8"'),
    ("[pins]\nsclk = none", 2, "sclk needs a pin"),
    ("[lcd]\nrom = a01", 2, 'rom must be a00, a02, st7066-0b, cyrillic or ascii, not "a01"'),
    ("[lcd]\nrom = or", 2, "rom must be a00, a02"),
    ("[lcd]\nrefresh = nan", 2, "refresh must be"),
    *((f"[screens]\nrotate = {time}", 2, "rotate must be 0, or seconds from 0.1 to 86400, or a")
      for time in ("99ms", "1us", "25h", "-1s", "5 days", "s")),
    ("[lcd]\nclear_us = 2s", 2, "clear_us must be microseconds from 100 to 50000"),
    ("[lcd]\ndata_us = 0", 2, "data_us must be microseconds from 1 to 1000"),
    ("[lcd]\nrefresh = 0,5", 2, "refresh must be"),
    ("[lcd]\nrom = a00\nrom = a02", 3, "rom is already set on line 2"),
    ("[lcd]\nsize 16x2\nrom = x", 2, "expected [section] or key = value"),
    ("[lcd]\nsize = " + "9" * 300, 2, "the line is too long"),
    ("[lcd]\nlink = spi", 2, "link must be slcdc9, slcdc5, parallel4, parallel8, pmodcls"),
    ("[lcd]\nsize = 40x4", 2, "size cannot be set: a 40x4 panel has two enable lines, and a"),
    *((f"[lcd]\nsize = {size}", 2, "size must be columns x rows, such as 20x4, with 1 to 40")
      for size in ("41x2", "16x3", "0x2", "1602", "16x2x")),
    ("[lcd]\nlink = i2c\nsize = 40x4\nmap = rs - e light d4 d5 d6 d7", 4, "this map will not do"),
    ("[lcd]\nsize = 15x1\nsplit = yes", 3, "split cannot be set"),
    ("[lcd]\nlink = parallel4\n[pins]\ne2 = 3", 4, "e2 cannot be set: it is for a parallel link"),
    ("[lcd]\nlink = parallel4\nsize = 40x4\n[pins]\ne2 = none", 5, "e2 needs a pin"),
    ("[lcd]\ncontroller = ws0010\nrom = a02", 3, "rom cannot be set: a WS0010 has no a02"),
    ("[lcd]\nlink = pmodcls\ncontroller = ws0010", 3, "controller cannot be set"),
    *((f"[lcd]\nframe = {frame}", 2, f"frame cannot be set: {cause}") for frame, cause in [
        ("", "it needs rs and either"), ("rs d0-d6", "it needs rs"), ("d0-d7", "it needs rs"),
        ("rs d0-d7 p", "its fields are"), ("rs-d7", "its fields are"), ("rs d0-", "its fields are"),
        ("rs d0-d7 d3", "it names a line twice"), ("0 " * 7 + "rs d0-d7", "it may have 15 bits"),
        ("1 rs d0-d7", "an address bit must be 0"), ("0 rs d4-d7", "one wrong bit could"),
        ("0 rs d0-d7\nparity = none", "one wrong bit could"),
        ("0 rs d0-d7\nparity = odd", "one wrong bit could"),
        ("rs d4-d7\nlink = parallel4", "a parallel link has no frames")]),
    ("[lcd]\nframe = rs d0-d7 e\nparity = even", 3, "parity cannot be set: a frame with e"),
    ("[lcd]\nsplit = yes", 2, "split cannot be set: only a 16x1"),
    ("[lcd]\nlink = pmodcls\nsize = 20x4", 3, "size cannot be set: a PmodCLS is always 16x2"),
    ("[lcd]\nlink = pmodcls\nrom = a02", 3, "rom cannot be set"),
    ("[lcd]\nlink = pmodcls\nparity = odd", 3, "parity cannot be set"),
    ("[lcd]\nlink = parallel4\nselect = high", 3, "select cannot be set"),
    ("[lcd]\nlink = parallel4\n[score]\nlink = ssc", 4, "ssc cannot be set: it needs three pins"),
    ("[lcd]\nlink = parallel4\n[pins]\nlatch = 7", 4, "latch cannot be set: parallel4 has no"),
    ("[lcd]\nlink = parallel8\n[pins]\nbacklight = 6", 4, "latch (by default) and backlight"),
    ("[device]\nport = /dev/ttyUSB0", 2, "port must be a USB port path"),
])
def test_a_wrong_configuration_names_file_line_and_cause(rig, config, line, cause):
    assert f"{rig.config}:{line}: {cause}" in rig.failed_start(config)
    assert not rig.socket.exists()


def test_a_named_configuration_must_exist(rig):
    assert "cannot read" in rig.failed_start("", "--config", rig.folder / "missing")


def test_a_second_daemon_refuses_a_live_socket(rig, sim):
    assert "another daemon is already listening" in rig.failed_start()
    rig.cli("status")


def test_a_stale_socket_is_replaced_and_removed_at_the_end(rig):
    with socket.socket(socket.AF_UNIX) as stale:
        stale.bind(str(rig.socket))
    rig.daemon(simulate=True).stop()
    assert not rig.socket.exists()


def test_a_file_that_is_no_socket_is_left_alone(rig):
    rig.socket.write_text("precious")
    assert "is not a socket" in rig.failed_start()
    assert rig.socket.read_text() == "precious"


@pytest.mark.parametrize("config, cause", [
    (b"[lcd]\n\0\n", "this is not text"),
    (b"\xff\xfe[\0\0\xd8l\0", "broken UTF-16"),
    (b"#\n" * 1_000_000, "too large for a configuration"),
], ids=["binary", "utf-16", "large"])
def test_a_file_that_is_no_configuration_says_so(rig, config, cause):
    assert cause in rig.failed_start(config)


@pytest.mark.parametrize("name, cause", [
    ("two/missing/socket", "its folder is missing or not writable"),
    ("x" * 200, "a socket's path has")], ids=["folder", "length"])
def test_a_socket_that_cannot_be_made_says_why(rig, name, cause):
    assert cause in rig.failed_start("", "--socket", rig.folder / name)


def test_a_trace_that_cannot_be_written_ends_and_the_daemon_goes_on(rig):
    daemon = rig.daemon("", "--trace", "/dev/full", simulate=True)
    rig.cli("write", "Score", "--wait")
    assert daemon.log().count("the trace ends here: No space left") == 1
    assert daemon.lines() == ["Score", ""]
