"""--follow across restarts and reloads, and with input that is fast, late or missing."""

import json
import select
import socket
import subprocess
import time

import pytest
from actions import reload
from examples import screen_names
from rig import PATIENCE_S, until, until_equal
from saved_state import state_of


def relay_until(rig, path, is_last, then):
    """Passes one connection on to the daemon, and ends it in place of a request. `then` makes the
    client call. Nobody listens at `path` afterwards."""
    with socket.socket(socket.AF_UNIX) as listener, socket.socket(socket.AF_UNIX) as daemon:
        listener.bind(str(path))
        listener.listen()
        listener.settimeout(PATIENCE_S)
        then()
        client, _ = listener.accept()
        path.unlink()
        daemon.connect(str(rig.socket))
        with client:
            while ready := select.select([client, daemon], [], [], PATIENCE_S)[0]:
                data = ready[0].recv(65536)
                assert data, "the connection ended first"
                if ready[0] is client and is_last(data):
                    return
                (daemon if ready[0] is client else client).sendall(data)
    pytest.fail("the request never came")


@pytest.mark.parametrize("second_cut", [None, b"lcd.write", b"screen.switch", b"screen.set"])
def test_the_next_line_shows_on_the_right_screen(rig, sim, second_cut):
    path, pipes, has_drawn = rig.folder / "relay", [], False

    def start():
        pipes.append(rig.start("slcdc-client", "row", "0", "--follow", "--screen", "log",
                               "--socket", path, stdin=subprocess.PIPE, bufsize=0))
        pipes[0].stdin.write(b"One\n")

    def is_second_cut(data):
        nonlocal has_drawn
        has_drawn |= b"lcd.write" in data
        return has_drawn and second_cut in data

    relay_until(rig, path, lambda data: b"screen.set" in data, start)
    if second_cut:
        relay_until(rig, path, is_second_cut, lambda: pipes[0].stdin.write(b"Two\n"))
    path.symlink_to(rig.socket)
    pipes[0].communicate(b"Three\n")
    assert pipes[0].returncode == 0
    until_equal(sim.lines, ["Three", ""])
    screens = sim.call("screen.list")["screens"]
    assert [(each["name"], each["priority"]) for each in screens] == [("log", "normal")]


def follow(rig, *arguments):
    return rig.start("slcdc-client", *arguments, "--follow", stdin=subprocess.PIPE,
                     stderr=subprocess.PIPE, bufsize=0)


def saving_daemon(rig):
    return rig.daemon(f"[screens]\nstate = {state_of(rig)}\n", simulate=True)


@pytest.mark.parametrize("options", [[], ["--screen", "log"]])
def test_the_newest_lines_show_at_once_on_a_panel_of_another_size(rig, options):
    daemon = rig.daemon("[lcd]\nsize = 20x4\n", simulate=True)
    pipe = follow(rig, "write", *options)
    pipe.stdin.write(b"1\n2\n3\n4\n5\n")
    until_equal(daemon.lines, ["2", "3", "4", "5"])
    reload(rig, daemon, "[lcd]\nsize = 16x2\n")
    until_equal(daemon.lines, ["4", "5"])
    pipe.stdin.write(b"6\n")
    until_equal(daemon.lines, ["5", "6"])
    reload(rig, daemon, "[lcd]\nsize = 20x4\n")
    until_equal(daemon.lines, ["3", "4", "5", "6"])


def test_a_reload_does_not_bring_a_covered_default_screen_to_the_front(rig, sim):
    pipe = follow(rig, "write")
    pipe.stdin.write(b"log\n")
    until_equal(sim.lines, ["log", ""])
    rig.cli("write", "--screen", "news", "News")
    reload(rig, sim, "[lcd]\nsize = 20x4\n")
    pipe.communicate()
    assert sim.lines() == ["News", "", "", ""]


def test_a_covered_default_screen_is_redrawn_for_the_new_size(rig, sim):
    pipe = follow(rig, "write")
    pipe.stdin.write(b"1\n2\n3\n4\n")
    until_equal(sim.lines, ["3", "4"])
    rig.cli("write", "--screen", "news", "News")
    reload(rig, sim, "[lcd]\nsize = 20x4\n")
    sim.call("display.sync")
    pipe.communicate()
    rig.cli("close", "news")
    assert sim.lines() == ["1", "2", "3", "4"]


def front_screen(daemon):
    return daemon.call("screen.list")["screens"][0]["name"]


@pytest.mark.parametrize("disturbance", ["reload", "restart"])
@pytest.mark.parametrize("cover", ["display on", "score 7"])
def test_a_redraw_keeps_the_default_screen_in_its_place(rig, disturbance, cover):
    config = f"[screens]\nstate = {state_of(rig)}\n[lcd]\nsize = "
    daemon = rig.daemon(config + "16x2\n", simulate=True)
    pipe = follow(rig, "write")
    pipe.stdin.write(b"1\n2\n3\n4\n")
    until_equal(daemon.lines, ["3", "4"])
    rig.cli(*cover.split(), "--screen", "cover")
    if disturbance == "reload":
        reload(rig, daemon, config + "20x4\n")
    else:
        daemon.stop()
        daemon = rig.daemon(config + "20x4\n", simulate=True)
    until_equal(daemon.lines, ["1", "2", "3", "4"])
    assert front_screen(daemon) == "cover"
    pipe.communicate(b"5\n")
    assert (front_screen(daemon), daemon.lines()) == ("default", ["2", "3", "4", "5"])


@pytest.mark.parametrize("has_news, lines", [
    (False, ["1", "2", "3", "4"]), (True, ["News", "", "", ""])], ids=["alone", "behind another"])
def test_a_reload_under_an_alert_redraws_and_keeps_the_order(rig, sim, has_news, lines):
    pipe = follow(rig, "write")
    pipe.stdin.write(b"1\n2\n3\n4\n")
    until_equal(sim.lines, ["3", "4"])
    if has_news:
        rig.cli("write", "--screen", "news", "News")
    rig.cli("write", "--screen", "door", "--priority", "alert", "Door")
    reload(rig, sim, "[lcd]\nsize = 20x4\n")
    sim.call("display.sync")
    pipe.communicate()
    rig.cli("close", "door")
    assert sim.lines() == lines


@pytest.mark.parametrize("options", [[], ["--screen", "log"]])
@pytest.mark.parametrize("disturbance", ["none", "reload", "restart"])
def test_an_expired_screen_stays_closed(rig, sim, options, disturbance):
    pipe = follow(rig, "write", "--for", "300ms", *options)
    watcher = rig.connect()
    watcher.call("display.watch")
    pipe.stdin.write(b"a\n")
    while watcher.receive()["params"]["lines"][0].strip() != "a":
        continue
    until_equal(lambda: screen_names(sim), [])
    if disturbance == "reload":
        reload(rig, sim, "[lcd]\nsize = 20x4\n")
    elif disturbance == "restart":
        sim.stop()
        sim = rig.daemon(simulate=True)
    assert b"--for 300ms has run out" in pipe.communicate(b"b\n")[1]
    assert (pipe.returncode, screen_names(sim)) == (1, [])


@pytest.mark.parametrize("options", [[], ["--screen", "log"], ["--screen", "old"]])
def test_a_restart_does_not_start_the_time_again(rig, sim, options):
    if "old" in options:
        rig.cli("write", "old", *options)
    pipe = follow(rig, "write", "--for", "1h", *options)
    pipe.stdin.write(b"a\n")
    until_equal(sim.lines, ["a", ""])
    pipe.stdin.write(b"b\n")
    until_equal(sim.lines, ["a", "b"])
    latest_end_ms = time.time() * 1000 + 3_600_000
    sim.stop()
    until(lambda: time.time() * 1000 + 3_600_000 > latest_end_ms + 200)
    successor = saving_daemon(rig)
    pipe.communicate(b"c\n")
    assert successor.lines() == ["b", "c"]
    successor.stop()
    screen, = json.loads(state_of(rig).read_text())["screens"]
    assert latest_end_ms - 1000 * PATIENCE_S < screen["expires_ms"] < latest_end_ms + 150


@pytest.mark.parametrize("existed", [False, True])
@pytest.mark.parametrize("options", [[], ["--priority", "normal"]])
def test_a_screen_that_was_sent_back_stays_there_after_a_restart(rig, existed, options):
    daemon = saving_daemon(rig)
    if existed:
        rig.cli("write", "old", "--screen", "log")
    pipe = follow(rig, "write", "--screen", "log", *options)
    for line, shown in (b"a\n", ["a", ""]), (b"b\n", ["a", "b"]):
        pipe.stdin.write(line)
        until_equal(daemon.lines, shown)
    rig.cli("priority", "background", "log")
    rig.cli("write", "Important")
    daemon.stop()
    daemon = saving_daemon(rig)
    pipe.communicate(b"c\n")
    assert (pipe.returncode, daemon.lines()) == (0, ["Important", ""])
    assert daemon.call("screen.get", name="log")["screen"]["priority"] == "background"
    rig.cli("close")
    assert daemon.lines() == ["b", "c"]


@pytest.mark.parametrize("end", ["signal", "end of input"])
@pytest.mark.parametrize("command, piped", [
    ("write", b""), ("row 0", b""), ("bar", b"no value\n"), ("score --text", "€\n".encode())])
def test_nothing_is_left_if_there_never_was_a_line_to_show(rig, command, piped, end):
    daemon = saving_daemon(rig)
    rig.cli("write", "12:30", "--screen", "clock", "--priority", "background")
    pipe = follow(rig, *command.split(), "--screen", "log")
    until_equal(lambda: daemon.counter("connections"), 2)
    if piped:
        pipe.stdin.write(piped)
        assert b"warning" in pipe.stderr.readline()
    until_equal(lambda: screen_names(daemon), ["clock"])
    if end == "signal":
        pipe.terminate()
    pipe.communicate()
    assert daemon.lines() == ["12:30", ""]
    daemon.stop()
    assert screen_names(saving_daemon(rig)) == ["clock"]


def test_a_line_that_came_while_the_daemon_was_away_shows_on_its_return(rig, sim):
    pipe = follow(rig, "write", "--priority", "foreground")
    pipe.stdin.write(b"a\n")
    until_equal(sim.lines, ["a", ""])
    sim.stop()
    pipe.stdin.write(b"b\n")
    assert b"warning" in pipe.stderr.readline()
    until_equal(rig.daemon(simulate=True).lines, ["a", "b"])


def test_a_value_that_came_while_the_daemon_was_away_outlasts_skipped_lines(rig, sim):
    pipe = follow(rig, "score")
    pipe.stdin.write(b"42\n")
    until_equal(lambda: sim.call("display.get")["score"], 42)
    sim.stop()
    pipe.stdin.write(b"43\n" + b"n/a\n" * 10)
    assert b"warning" in pipe.stderr.readline()
    successor = rig.daemon(simulate=True)
    until_equal(lambda: successor.call("display.get")["score"], 43)


def test_input_may_end_after_a_restart_that_lost_the_screen(rig, sim):
    pipe = follow(rig, "write", "--priority", "foreground")
    pipe.stdin.write(b"a\n")
    until(lambda: [each for each in sim.call("screen.list")["screens"]
                   if each["priority"] == "foreground"])
    sim.stop()
    successor = rig.daemon(simulate=True)
    until_equal(lambda: successor.counter("connections"), 2)
    assert (pipe.communicate()[1], pipe.returncode) == (b"", 0)


def test_empty_input_erases_a_screen_that_exists(rig, sim):
    rig.cli("write", "old", "--screen", "log")
    rig.cli("write", "--follow", "--screen", "log")
    assert (sim.lines(), screen_names(sim)) == (["", ""], ["log"])


@pytest.mark.parametrize("command, ending, shown", [
    ("write", "\n", ["19999", "20000"]), ("row 1", "\r", ["", "20000"]),
    ("bar --max 40000", "\n", ["█" * 8, ""])])
def test_a_flood_ends_on_its_last_lines_with_few_requests(rig, sim, command, ending, shown):
    flood = "".join(f"{number}{ending}" for number in range(1, 20001))
    rig.cli(*command.split(), "--follow", input=flood.encode())
    assert sim.lines() == shown
    assert sim.counter("requests") < 1000


def test_input_that_never_pauses_is_shown(rig, sim):
    source = rig.start("/bin/sh", "-c", "echo first; exec yes more", stdout=subprocess.PIPE)
    rig.start("slcdc-client", "write", "--follow", stdin=source.stdout)
    until_equal(lambda: sim.lines()[0], "more")
