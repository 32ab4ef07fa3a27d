"""slcdc-lcdproc: what LCDd cannot vouch for. It shares the display, and withstands bad input."""

import re
import signal
import socket

import pytest
from lcdd import Bridge, Talk, greet, widget
from rig import BOARDS, text_of, until, until_equal


@pytest.fixture
def bridge(rig, sim):
    return Bridge(rig)


@pytest.fixture
def talk(rig, bridge):
    """A client whose screen s is shown, with the string w."""
    made = greet(rig, bridge)
    made.do("screen_add s", *widget("w", "string", "1 1 first"))
    made.until_told("listen s")
    return made


@pytest.mark.parametrize("text, shown", [
    ("Größe".encode(), "Größe|"),
    ("Größe".encode("latin-1"), "Größe|"),
    ("»Maß«".encode("latin-1"), "»Maß«|"),
    ("Größ".encode()[:-1], "Grö  |"),
    (b"\xff" + "ö".encode(), "█ö   |"),
    ("Gro\u0308\u200bße".encode(), "Größe|"),
    ("㎮".encode(), "rad/s|"),
    ("ガス".encode(), "カﾞス  |"),
    (rb"a\nb\tc", "a b c|"),
])
def test_text_is_utf8_or_else_latin1_and_keeps_its_cells(sim, talk, text, shown):
    talk.do("widget_set s w 1 1 " + text.decode(errors="surrogateescape"),
            *widget("end", "string", "6 1 |"))
    assert sim.lines() == [shown, ""]


@pytest.mark.parametrize("charset, texts", [
    (None, {"»Spaß«".encode("latin-1"): "»Spaß«", "«CAFÉ»".encode("latin-1"): "«CAFÉ»",
            b"Caf\xe9": "Café", b"\xff\xe4\xff": "█ä█"}),
    ("cp1251", {"Кино".encode("cp1251"): "Кино", b"\xff": "я"}),
    ("latin1", {b"\xff\xc3\xb6": "ÿÃ¶"}),
    ("cp1258", {b"Hanoi": "Hanoi"}),
    ("utf-8", {b"\xff\xc3\xb6": "█ö"}),
    ("a00", {b"\xe1\xf4\x7e\xff": "äΩ→█", b"\xb6\xde1": "ｶﾞ1"}),
    ("A02", {b"\x10\x80\xff": "▶Бÿ"}),
])
def test_a_charset_is_guessed_for_each_string_or_named(rig, sim, charset, texts):
    talk = greet(rig, Bridge(rig, *["--charset", charset] * bool(charset)))
    talk.do("screen_add s")
    for text, shown in texts.items():
        talk.do(*widget("w", "string", "1 1 " + text.decode(errors="surrogateescape")))
        assert sim.lines() == [shown, ""]


def test_the_codes_of_a_rom_reach_that_rom(rig):
    chip, _ = rig.board()
    codes = b"20\xdfC \xb6\xde\xe4\xf7\xff"
    greet(rig, Bridge(rig, "--charset", "a00")).do(
        "screen_add s", *widget("w", "string", f"1 1 {{{codes.decode(errors='surrogateescape')}}}"))
    until_equal(lambda: text_of(chip.look())[0], codes.decode("latin-1"))


@pytest.mark.parametrize("name, cause", [("klingon", "iconv --list"), ("utf-16", "ASCII")])
def test_a_wrong_charset_is_wrong_usage(rig, name, cause):
    done = rig.run("slcdc-lcdproc", "--listen", "127.0.0.1:0", "--charset", name)
    assert done.returncode == 2 and cause in done.stderr


def test_bars_are_exact_to_the_pixel(sim, talk):
    talk.do("widget_del s w", "widget_add s h hbar", "widget_add s v vbar")
    for pixels in range(17):
        talk.do(f"widget_set s h 1 1 {pixels}", f"widget_set s v 16 2 {pixels}")
        top, bottom = sim.call("display.get", pixels=True)["pixels"]
        assert "".join(f"{cell[0]:05b}" for cell in top[:15]) == ("1" * pixels).ljust(75, "0")
        assert top[15] + bottom[15] == [0] * (16 - pixels) + [31] * pixels


@pytest.mark.parametrize("lines, shown", [
    (widget("p", "pbar", "1 1 12 550"), ["[█████▋    ]", ""]),
    (widget("p", "pbar", "2 1 8 2000 L {R!}"), [" L█████R!", ""]),
    (widget("a", "icon", "1 1 NEXT") + widget("b", "icon", "4 2 HEART_FILLED"), ["▶|", "   ♥"]),
    (widget("f", "frame", "3 1 6 1 9 1 h 0") + widget("a", "string", "2 1 abcdef", frame="f")
     + widget("b", "string", "17 2 past"), ["   abc", ""]),
    (widget("f", "frame", "3 1 9 2 7 2 v 0") + widget("g", "frame", "2 2 4 2 3 1 v 0", frame="f")
     + widget("a", "hbar", "1 1 99", frame="g"), ["", "   ███"]),
])
def test_widgets_that_lcdd_lacks_or_draws_otherwise(sim, talk, lines, shown):
    talk.do("widget_del s w", *lines)
    assert sim.lines() == shown


def test_a_frame_scrolls_sideways(sim, talk):
    talk.do("widget_del s w", *widget("f", "frame", "1 1 3 1 5 1 h 1"),
            *widget("a", "string", "1 1 abcde", frame="f"))
    for text in "cde", "bcd":
        until_equal(sim.lines, [text, ""])


@pytest.mark.parametrize("size", ["16x2", "20x4"])
def test_big_digits_light_their_seven_segments_and_leave_a_gap(rig, size):
    daemon = rig.daemon(f"[lcd]\nsize = {size}", simulate=True)
    talk = greet(rig, Bridge(rig))
    talk.do("screen_add s", "widget_add s n num")
    half = 4 * int(size[-1])
    places = dict(a=(0, 7), b=(half // 2, 10), c=(half * 3 // 2, 10), d=(-1, 7),
                  e=(half * 3 // 2, 4), f=(half // 2, 4), g=(half - 1, 7))
    digits = "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg".split()
    for digit, segments in enumerate(digits):
        talk.do(f"widget_set s n 1 {digit}")
        pixels = ["".join(f"{cell[y]:05b}" for cell in row[:3])
                  for row in daemon.call("display.get", pixels=True)["pixels"] for y in range(8)]
        assert "".join(name for name, (y, x) in places.items() if pixels[y][x] == "1") == segments
        assert {line[:2] + line[-2:] for line in pixels} == {"0000"}
        across = {len(run) for line in pixels for run in re.findall("1+", line)}
        assert min(across) == 3
        down = {len(run) for run in re.findall("1+", "".join(line[7] for line in pixels))}
        assert down <= {2 if size == "16x2" else 3}
    for number, shown in (10, "··"), (11, ""):
        talk.do(f"widget_set s n 1 {number}")
        assert "".join(daemon.lines()) == shown


@pytest.mark.parametrize("size", ["40x2", "20x4"])
def test_any_big_digits_fit_the_glyph_slots_together(rig, size):
    daemon = rig.daemon(f"[lcd]\nsize = {size}", simulate=True)
    talk = greet(rig, Bridge(rig))
    talk.do("screen_add s")
    seen = []
    for digits in *"023567", "023567":
        talk.do(*(line for i, digit in enumerate(digits)
                  for line in widget(i, "num", f"{1 + 3 * i} {digit}")))
        rows = daemon.call("display.get", pixels=True)["pixels"]
        seen += [[row[3 * i:3 * i + 3] for row in rows] for i in range(len(digits))]
    assert seen[:6] == seen[6:]


def test_one_row_has_plain_digits(rig):
    daemon = rig.daemon("[lcd]\nsize = 16x1", simulate=True)
    greet(rig, Bridge(rig)).do("screen_add s", *widget("a", "num", "2 7"))
    assert daemon.lines() == [" 7"]


def test_cursor_and_backlight_reach_the_glass(rig):
    chip, daemon = rig.board("parallel4", "[pins]\nbacklight = 7",
                             pins=dict(BOARDS["parallel4"]["pins"], backlight=7))
    talk = greet(rig, Bridge(rig))
    talk.do("screen_add s", "screen_set s -cursor block -cursor_x 3 -cursor_y 2 -backlight off",
            *widget("w", "string", "1 1 dark"))
    until(lambda: text_of(glass := chip.look()) == ["dark", ""] and not glass["backlight"])
    assert daemon.call("display.get")["cursor"] == dict(row=1, col=2, underline=True, blink=True)
    talk.do("backlight on", "screen_set s -cursor off")
    until(lambda: chip.look()["backlight"])
    assert daemon.call("display.get")["cursor"] is None
    talk.do("backlight flash")
    for is_lit in False, True:
        until_equal(lambda: daemon.call("display.get")["backlight"], is_lit)


def test_a_game_covers_all_but_alerts(rig, sim, talk):
    game = rig.connect()
    game.call("screen.open", name="game")
    game.call("lcd.write", text="game")
    talk.until_told("ignore s")
    talk.do("screen_add t", "screen_set t -priority foreground -timeout 1",
            *widget("w", "string", "1 1 waiting", "t"))
    assert sim.lines() == ["game", ""]
    talk.do("screen_add a", "screen_set a -priority alert", *widget("w", "string", "1 1 !", "a"))
    talk.until_told("listen a")
    assert sim.lines() == ["!", ""]
    talk.do("screen_del a")
    talk.until_told("ignore a")
    assert sim.lines() == ["game", ""]
    game.close()
    talk.until_told("listen t", "ignore t", "listen s")
    assert sim.lines() == ["first", ""]


def test_hidden_screens_leave_the_display_to_others(sim, talk):
    talk.do("screen_set s -priority hidden")
    talk.until_told("ignore s")
    assert sim.call("screen.list")["screens"] == []
    talk.do("screen_set s -priority 200")
    talk.until_told("listen s")
    sim.call("screen.close", name="lcdproc")
    until_equal(sim.lines, ["first", ""])


def test_keys_go_to_whoever_asked(rig, sim, bridge, talk):
    other = greet(rig, bridge)
    talk.do("client_add_key Enter Up", "screen_set s -duration 9999")
    other.do("client_add_key -shared Enter", "client_add_key -exclusively F1", "screen_add t",
             "screen_set t -duration 9999")
    assert "another client" in talk.ask("client_add_key Down F1")
    assert "another client" in other.ask("client_add_key -exclusively Up")
    for key in "down", "enter", "f1", "right", "up", "enter", "left":
        sim.call("input.send", key=key)
        talk.ask("noop")
    talk.until_told("key Enter", "ignore s", "listen s")
    other.until_told("key F1", "listen t", "key Enter", "ignore t")
    talk.do("client_del_key Enter")
    for key in "enter", "up":
        sim.call("input.send", key=key)
    talk.until_told("key Up")


def test_commands_that_arrive_together_are_one_picture(rig, sim, talk):
    talk.do("widget_add s x string")
    assert sim.lines() == ["first", ""]
    watcher = rig.connect()
    watcher.call("display.watch")
    talk.do(*(f"widget_set s {place} {n}" for n in range(300) for place in ["w 1 1", "x 1 2"]))
    assert watcher.lines() == ["299", "299"]
    assert {event["params"]["lines"][0].strip() for event in watcher.events} <= {"first", "299"}


def test_lines_may_be_split_anywhere_and_end_in_three_ways(rig, sim, bridge, talk):
    other = greet(rig, bridge)
    for byte in "widget_set s w 1 1 {é b}\r\n\n \nnoop\0noop\r".encode():
        talk.socket.sendall(bytes([byte]))
        other.ask("noop")
    assert talk.replies() == ["success", "noop complete", "noop complete"]
    assert sim.lines() == ["é b", ""]


def test_a_wrong_command_names_its_cause_and_changes_nothing(sim, talk):
    for line, cause in [
        (r"non\nsense", 'no command "non?sense"'),
        ("widget_set s w 1 1", "usage: widget_set SCREEN WIDGET X Y TEXT"),
        ("widget_set s w 2 nan x", 'Y must be a number, not "nan"'),
        ("widget_set s w 1 1 {x", "{ is not closed"),
        ("widget_set s w 1 1 " + "x" * 200000, "8192 bytes"),
        ("noop" + " x" * 64, "64 words"),
        ("widget_add s x string -in w", '"w" is not a frame'),
        ("screen_add " + "x" * 128, "127 bytes"),
        ("screen_set s -colour red", 'no option "-colour"'),
        ("screen_set s -cursor round", "cursor must be"),
        ("screen_set s -hgt 0", "hgt must be at least 1"),
        ("backlight dim", "backlight must be"),
    ]:
        [reply] = talk.replies(line)
        assert reply.startswith("huh? ") and cause in reply
    assert sim.lines() == ["first", ""]


@pytest.mark.parametrize("lines, most, cause, undo", [
    (lambda n: [f"screen_add {n}"], 63, "64 screens", "screen_del 0"),
    (lambda n: [f"widget_add s {n} hbar"], 1023, "1024 widgets", "widget_del s 0"),
    (lambda n: [f"client_add_key {n}"], 64, "64 keys", "client_del_key 0"),
    (lambda n: widget(n, "title", "x" * 8000), 8, "65536 characters", "widget_del s 0"),
], ids=["screens", "widgets", "keys", "text"])
def test_what_a_client_holds_is_bounded(talk, lines, most, cause, undo):
    talk.do(*(line for n in range(most) for line in lines(n)))
    assert cause in talk.replies(*lines(most))[-1]
    talk.do(undo, *lines(most))


def test_clients_are_bounded(rig, bridge):
    talks = [greet(rig, bridge) for _ in range(64)]
    assert "64 clients" in Talk(rig, bridge.port).reply()
    talks[0].send("bye")
    assert talks[0].file.read() == b""
    greet(rig, bridge)


def test_a_client_that_does_not_read_loses_only_replies(rig, sim, bridge, talk):
    count = 200000
    talk.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 65536)
    talk.send(*["noop"] * count, "screen_add t", "screen_set t -priority alert",
              *widget("w", "string", "1 1 done", "t"))
    until_equal(sim.lines, ["done", ""])
    assert greet(rig, bridge).ask("noop") == "noop complete"
    replies = list(iter(talk.file.readline, b"listen t\n"))
    assert set(replies[:-1]) == {b"noop complete\n"} and replies[-1] == b"ignore s\n"
    assert len(replies) < count / 2


def test_it_outlives_the_daemon_and_redraws(rig, sim, bridge, talk):
    sim.kill()
    talk.until_told("ignore s")
    talk.do("widget_set s w 18 4 new")
    again = rig.daemon("[lcd]\nsize = 20x4", simulate=True)
    until_equal(again.lines, ["", "", "", " " * 17 + "new"])
    talk.until_told("listen s")
    talk.do("client_add_key Up")
    again.call("input.send", key="up")
    talk.until_told("key Up")
    assert " wid 20 hgt 4 " in talk.ask("hello")


def test_it_answers_while_the_daemon_hangs(sim, bridge, talk):
    sim.process.send_signal(signal.SIGSTOP)
    try:
        talk.do("widget_set s w 1 1 second")
        talk.do("widget_set s w 1 1 third")
    finally:
        sim.process.send_signal(signal.SIGCONT)
    assert "did not answer in time" in bridge.log()
    until_equal(sim.lines, ["third", ""])


@pytest.mark.parametrize("address, warns", [
    ("0.0.0.0:0", True), ("[::]:0", True), ("127.0.0.2:0", False), ("[::1]:0", False)])
def test_an_address_beyond_loopback_draws_a_warning(rig, address, warns):
    """With no daemon, it ends before it listens."""
    done = rig.run("slcdc-lcdproc", "--listen", address)
    assert done.returncode == 3 and "no daemon is listening" in done.stderr
    assert ("no authentication" in done.stderr) == warns


@pytest.mark.parametrize("address", ["1", "127.0.0.1", "localhost:0", "127.0.0.1:65536", "::1:0"])
def test_a_wrong_address_is_wrong_usage(rig, address):
    done = rig.run("slcdc-lcdproc", "--listen", address)
    assert done.returncode == 2 and f'not "{address}"' in done.stderr


def test_a_taken_port_is_named(rig, bridge):
    done = rig.run("slcdc-lcdproc", "--listen", f"127.0.0.1:{bridge.port}")
    assert done.returncode == 1 and f"{bridge.port}: Address already in use" in done.stderr
