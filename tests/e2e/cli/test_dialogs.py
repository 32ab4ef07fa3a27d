"""keys, menu, confirm and ask, as a script and the person at the display meet them."""

import json
import re
import signal
import socket
import subprocess

import pytest
from hand import keypad_board, knob_board
from rig import PATIENCE_S, SOURCE, RpcError, program, text_of, until, until_equal
from tmux import Terminal

PIPES = dict(stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def until_asked(daemon):
    until(lambda: any(screen["priority"] == "foreground" and screen["visible"]
                      for screen in daemon.call("screen.list")["screens"]))


def start(rig, daemon, *arguments, input=""):
    (items := rig.folder / "input").write_text(input)
    with open(items) as file:
        process = rig.start("slcdc-client", *arguments, stdin=file, **PIPES)
    until_asked(daemon)
    return process


def press(daemon, keys):
    """Each key is sent until somebody takes it."""
    for key in keys.split():
        until(lambda: daemon.call("input.send", key=key)["taken"])


def finish(process):
    out, err = process.communicate(timeout=PATIENCE_S)
    assert "Sanitizer" not in err and "runtime error" not in err, err
    return process.returncode, out


def run_line(rig, daemon, line, keys):
    path = f"{program('slcdc-client').parent}:{rig.env['PATH']}"
    process = rig.start("/bin/sh", "-c", line, env={"PATH": path}, **PIPES)
    press(daemon, keys)
    result = finish(process)
    until_equal(lambda: daemon.counter("connections"), 1)
    return result


def test_the_lines_of_the_docs_work_as_they_stand(rig, sim):
    blocks = re.findall(r"(?s)```sh\n(.*?)```", (SOURCE / "docs/dialogs.md").read_text())
    lines = "".join(blocks).splitlines()
    answers = [("down " * 9 + "enter", "Oct\n"), ("8 #", "backing up\n"),
               ("2 0 2 8 #", "4 digits\n"), ("enter", "enter\npressed\n"),
               ("up down up", "volume up\nvolume down\nvolume up\n")]
    for line, (keys, printed) in zip(lines, answers, strict=True):
        assert run_line(rig, sim, line, keys) == (0, printed), line


@pytest.mark.parametrize("command, keys", [
    ("keys", "enter"), ("menu", "enter"), ("confirm", "y"), ("ask", "1 3 5 7 enter")])
def test_the_examples_of_the_help_work(rig, sim, command, keys):
    examples = re.findall(r"(?m)^  \$ (.*)", rig.cli("help", command).stdout)
    assert examples
    for line in examples:
        status, out = run_line(rig, sim, line + ' && echo "$key$drink$shell$name$pin"', keys)
        assert status == 0 and out.strip(), line


@pytest.mark.parametrize("words, input, keys, status, printed", [
    ("menu", "a\n\n\033[1mb\033[0m\tc\n", "down enter", 0, "b\tc\n"),
    ("menu --json", "a\n\nÜ\n", "8 #", 0, '{"item":"Ü","index":2}\n'),
    ("menu a " + "é" * 50000, "", "down up right", 0, "a\n"),
    ("menu a b", "", "up enter", 5, ""),
    ("menu a b --json", "", "*", 5, '{"error":{"exit":5,"message":"cancelled"}}\n'),
    ("confirm Sure?", "", "enter", 5, ""),
    ("confirm Sure? --json", "", "right enter", 0, '{"answer":true}\n'),
    ("ask Name --json", "", "Z o space 2 enter", 0, '{"answer":"Zo 2"}\n'),
    ("ask Name", "", "a escape", 5, ""),
], ids=lambda value: str(value)[:20])
def test_an_answer_is_printed(rig, sim, words, input, keys, status, printed):
    dialog = start(rig, sim, *words.split(), input=input)
    press(sim, keys)
    assert finish(dialog) == (status, printed)


@pytest.mark.parametrize("words, status, message", [
    ("menu", 2, "the menu has no items"),
    ("ask PIN --digits 0", 2, "--digits must be from 1 to 255"),
    ("keys --count 0", 2, "--count must be 1 or more"),
    ("keys cycle", 2, "goes to no client"),
    ("confirm Sure? --for 20ms", 5, "no answer within --for 20ms"),
    ("menu a --for 20ms", 5, "the board has no keys to answer with; use slcdc-client watch"),
    ("keys --for 20ms", 5, "the board has no keys;"),
])
def test_what_cannot_be_answered_says_why(rig, sim, words, status, message):
    assert message in rig.cli(*words.split(), input=b"\n \n", expect=status).stderr


@pytest.mark.parametrize("end", ["kill", "close", "escape"])
def test_the_display_is_given_back(rig, sim, end):
    rig.cli("write", "before")
    dialog = start(rig, sim, "menu", "Tea")
    until_equal(sim.lines, [">Tea", " Cancel"])
    if end == "kill":
        dialog.kill()
    else:
        rig.cli(*(["close", f"menu-{dialog.pid}"] if end == "close" else ["key", end]))
    assert finish(dialog) == (-signal.SIGKILL if end == "kill" else 5, "")
    until_equal(sim.lines, ["before", ""])


def test_a_long_item_scrolls_and_a_new_daemon_gets_the_dialog_as_it_stood(rig, sim):
    dialog = start(rig, sim, "menu", "Tea", "Coffee with milk")
    press(sim, "down")
    until_equal(sim.lines, [" Tea", ">Coffee with miv"])
    sim.stop()
    small = rig.daemon("[lcd]\nsize = 8x1", simulate=True)
    until_equal(small.lines, [">Coffee"])
    until_equal(small.lines, [">offee w"])
    press(small, "enter")
    assert finish(dialog) == (0, "Coffee with milk\n")


def test_a_masked_digit_is_on_the_glass_and_nowhere_else(rig):
    chip, daemon = rig.board()
    watcher = rig.connect()
    watcher.call("display.watch", pixels=True)
    logger = rig.start("slcdc-client", "keys", "--count", "1", **PIPES)
    dialog = start(rig, daemon, "ask", "PIN", "--digits", "3", "--mask")
    press(daemon, "7")
    for digit in "012":
        press(daemon, "up")
        until_equal(lambda: text_of(chip.look()), ["PIN", f"*{digit}-"])
        assert daemon.lines() == ["PIN", "**-"]
        star, picked = daemon.call("display.get", pixels=True)["pixels"][1][:2]
        assert picked == star
        watcher.call("display.sync")
    press(daemon, "enter 9 enter")
    assert finish(dialog) == (0, "729\n")
    until_equal(lambda: daemon.call("screen.list")["screens"], [])
    press(daemon, "x")
    assert finish(logger) == (0, "x\n")
    watcher.call("display.sync")
    seen = "".join(line for event in watcher.events for line in event["params"]["lines"])
    assert "**-" in seen and not re.search(r"\d", seen)
    assert "729" not in daemon.log().replace(str(rig.folder), "")


def test_keys_leaves_the_display_and_the_keys_of_others_alone(rig, sim):
    rig.cli("write", "before")
    rig.connect().call("input.grab", keys=["escape"])
    assert 'grabbed the key "escape"' in rig.cli("keys", "escape", expect=1).stderr
    reader = rig.start("slcdc-client", "keys", "--json", **PIPES)
    assert 'grabbed the key "escape"' in reader.stderr.readline()
    for key in "7", "up":
        press(sim, key)
        assert json.loads(reader.stdout.readline()) == {"key": key}
    assert sim.lines() == ["before", ""]
    with pytest.raises(RpcError):
        sim.call("input.grab", keys=["7"])
    reader.stdout.close()
    assert reader.wait(PATIENCE_S) == 0


def test_a_dialog_is_answered_from_watch(rig, sim):
    terminal = Terminal(rig)
    terminal.start("slcdc-client", "watch")
    terminal.until_shown("q quits")
    dialog = start(rig, sim, "ask", "Room")
    terminal.press("B", "x", "BSpace", "2", "8", "Up", "Enter", "Enter")
    assert dialog.communicate(timeout=PATIENCE_S) == ("B28a\n", "")


def answer_by_hand(rig, hand, words, moves):
    """A number of detents is followed by the knob's button; a string is typed."""
    dialog = start(rig, hand.daemon, *words.split())
    for move in moves:
        if isinstance(move, str):
            hand.type(move)
            continue
        if move:
            hand.turn(move)
        hand.press()
    out, err = dialog.communicate(timeout=PATIENCE_S)
    assert err == ""
    until_equal(hand.daemon.lines, ["", ""])
    return dialog.returncode, out


def test_a_knob_alone_answers_and_cancels(rig):
    hand = knob_board(rig)
    for words, moves, result in [
        ("menu a b c", [2], (0, "c\n")),
        ("menu a b c", [-1], (5, "")),
        ("confirm Sure?", [1], (0, "")),
        ("ask PIN --digits 2 --mask", [3, 1, -1, 2, 0], (0, "21\n")),
        ("ask Name", [2, 0], (0, "b\n")),
        ("ask Name", [-1], (5, "")),
    ]:
        assert answer_by_hand(rig, hand, words, moves) == result, words


def test_a_keypad_alone_answers_and_cancels(rig):
    hand = keypad_board(rig)
    for words, keys, result in [
        ("menu a b c", "882#", (0, "b\n")),
        ("menu a b c", "*", (5, "")),
        ("confirm Sure?", "8#", (0, "")),
        ("ask PIN --digits 4 --mask", "285*80#", (0, "2880\n")),
        ("ask Name", "22#2#7#", (0, "ba7\n")),
        ("ask Name", "2#**", (5, "")),
    ]:
        assert answer_by_hand(rig, hand, words, [keys]) == result, words


@pytest.mark.parametrize("piped, printed", [
    *((f"{item}\n".encode(),) * 2 for item in [
        "Song \u200e(2020).mp3", "e\u0301 \u00ad\u2028", " a\x01\x7f\bb\t "]),
    (b"caf\xe9\n", b"caf\xe9\n"), (b"caf\xe9", b"caf\xe9\n"),
    (b"\xef\xbb\xbfa\xe2\x80\x8e\r\nb\r\n", b"a\xe2\x80\x8e\n"), (b"a\rb\r", b"a\n"),
    ("a\u200e\r\n".encode("utf-16"), b"a\xe2\x80\x8e\n"),
])
def test_a_pipe_gets_the_chosen_item_s_own_bytes(rig, sim, piped, printed):
    menu = rig.start("slcdc-client", "menu", stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    menu.stdin.write(piped)
    menu.stdin.close()
    press(sim, "enter")
    assert (menu.stdout.read(), menu.wait()) == (printed, 0)


def test_a_terminal_gets_no_control_characters_from_a_piped_item(rig, sim):
    terminal = Terminal(rig)
    terminal.type(f"printf 'a\\342\\200\\256b\\n' | {program('slcdc-client')} menu")
    press(sim, "enter")
    terminal.until_shown("a???b")


def test_a_dialog_opens_already_drawn(rig, sim):
    rig.cli("write", "before", "--wait")
    watcher = rig.connect()
    watcher.call("display.watch")
    rig.start("slcdc-client", "menu", "Tea")
    shown = []
    while ">Tea" not in shown:
        shown.append(watcher.receive()["params"]["lines"][0].rstrip())
    assert set(shown) <= {"before", ">Tea"}


def answer_as_the_first_release(request):
    """Its lcd.write has no fields."""
    if isinstance(request, list):
        return [answer_as_the_first_release(each) for each in request]
    reply = {"jsonrpc": "2.0", "id": request["id"]}
    if "width" in request["params"]:
        return {**reply, "error": {"code": -32602, "message": 'Invalid params: "width" is unknown'}}
    return {**reply, "result": {"version": "0.1.0", "lcd": {"cols": 16, "rows": 2}}}


@pytest.mark.parametrize("command", ["menu", "confirm", "ask"])
def test_a_dialog_that_an_old_daemon_cannot_show_fails_with_the_cause(rig, command):
    listener = rig.enter_context(socket.create_server(str(rig.socket), family=socket.AF_UNIX))
    listener.settimeout(PATIENCE_S)
    dialog = rig.start("slcdc-client", command, "Sure?", "--for", "10s", **PIPES)
    with listener.accept()[0] as connection, connection.makefile("rw", buffering=1) as stream:
        for request in map(json.loads, stream):
            if isinstance(request, list) or "id" in request:
                print(json.dumps(answer_as_the_first_release(request)), file=stream, flush=True)
    out, err = dialog.communicate(timeout=PATIENCE_S)
    assert (dialog.returncode, out) == (1, "")
    assert "slcdcd 0.1.0 is too old" in err and '"width" is unknown' in err
