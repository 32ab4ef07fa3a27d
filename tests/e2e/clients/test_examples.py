"""The files of examples/, with stand-ins for other programs. tests/recipes has the real ones."""

import re
import socket
import subprocess

import pytest
from examples import HOSTILE, add_program, interrupt, screen_names, start_example
from hand import knob_board
from rig import FIGURES, PATIENCE_S, SOURCE, figures_of, text_of, until, until_equal


def press(daemon, key):
    until(lambda: daemon.call("input.send", key=key)["taken"])


def until_shown(daemon, text):
    until(lambda: text in "\n".join(daemon.lines()), daemon.lines)


def test_the_page_names_every_example():
    page = (SOURCE / "docs/recipes.md").read_text()
    assert set(re.findall(r"\.\./examples/([\w.-]+)", page)) == {
        file.name for file in (SOURCE / "examples").iterdir() if file.is_file()}


def test_the_game_steers_crashes_and_survives_a_restart(rig):
    config = "[lcd]\nsize = 8x2\n"
    daemon = rig.daemon(config, simulate=True)
    game = start_example(rig, "dodge.py")
    until_shown(daemon, "Dodge")
    press(daemon, "enter")
    until(lambda: "Dodge" not in daemon.lines()[0])
    press(daemon, "down")
    until(lambda: daemon.lines()[1][:1].strip() and not daemon.lines()[0][:1].strip())
    daemon.kill()
    daemon = rig.daemon(config, simulate=True)
    until_shown(daemon, "Crashed")
    assert daemon.call("display.get")["score"] >= 7
    assert game.poll() is None


def test_mame_s_games_and_digits_show_and_wrong_lines_do_not(rig):
    chip, daemon = rig.module_board("max7219")
    listener = rig.enter_context(socket.create_server(("127.0.0.1", 0)))
    listener.settimeout(PATIENCE_S)
    start_example(rig, "mame.py", str(listener.getsockname()[1]))

    def until_showing(name, figures):
        until_equal(lambda: (daemon.lines()[0].strip(), figures_of(chip.look()) or ""),
                    (name, figures))

    with listener.accept()[0] as mame:
        mame.sendall(b"mame_start = other\rdigit1 = 91\rdigit0 = 6\rdig")
        until_showing("other", "12")
        mame.sendall(b"it2 = 79\rdigit0 = x\rdigit = 1\r\xff\xfe\r\rdigit3 = -1\rlamp0 = 1\r"
                     b"digit0 = " + b"x" * 100_000 + b"\rdigit1 = 102\r")
        until_showing("other", "143")
        mame.sendall(b"mame_stop = 1\rmame_start = $(touch owned)\r")
        until_showing("$(touch owned)", "")
    until_equal(lambda: screen_names(daemon), [])
    with listener.accept()[0] as mame:
        mame.sendall(b"mame_start = pong\r")
        until_showing("pong", "")
        rig.cli("close", "--all")
        mame.sendall(b"digit0 = 7\r")
        until_showing("pong", "7")


@pytest.mark.parametrize("module, score, shown", [
    ("max7219", "12345", "12345"), ("tm1637", "01234", "1234"), ("tm1637", "12345", "----")])
def test_turbo_s_score_is_digit31_to_digit27(rig, module, score, shown):
    _, daemon = rig.module_board(module)
    listener = rig.enter_context(socket.create_server(("127.0.0.1", 0)))
    listener.settimeout(PATIENCE_S)
    start_example(rig, "mame.py", str(listener.getsockname()[1]))
    figures = "8" * 27 + score[::-1]  # the others are the time and the best scores
    with listener.accept()[0] as mame:
        mame.sendall(b"mame_start = turbo\r" + b"".join(
            b"digit%d = %d\r" % (number, FIGURES[int(figure)])
            for number, figure in enumerate(figures)))
        until_equal(lambda: daemon.call("display.get")["digits"].strip(), shown)


@pytest.mark.parametrize("rom, title", [
    ("/roms/nes/Tetris (USA) [!].nes", "Tetris"), ("/roms/Dr. Mario.zip", "Dr. Mario"),
    *((f"/roms/{text}.zip", text) for text in HOSTILE)])
def test_the_retropie_hooks(rig, sim, rom, title):
    assert start_example(rig, "runcommand-onstart.sh", "nes", "lr-fceumm", rom, "run").wait() == 0
    assert sim.lines() == [title, "nes"]
    assert start_example(rig, "runcommand-onend.sh").wait() == 0
    assert screen_names(sim) == [] and not (rig.folder / "owned").exists()


def test_now_playing_keeps_titles_as_text(rig, sim):
    add_program(rig, "mpc", """case $* in
        idleloop*) cat ;; *artist*) echo Band ;; *) cat song ;; esac""")
    (song := rig.folder / "song").write_text("")
    script = start_example(rig, "now-playing.sh", stdin=subprocess.PIPE, bufsize=0)
    until_shown(sim, "Stopped")
    for text in HOSTILE:
        song.write_text(text)
        script.stdin.write(b"player\n")
        until_equal(sim.lines, [text, "Band"])
    interrupt(script)
    assert screen_names(sim) == [] and not (rig.folder / "owned").exists()


def test_the_next_track_starts_at_its_beginning_even_if_only_a_number_differs(rig, sim):
    add_program(rig, "mpc", """case $* in
        idleloop*) cat ;; *artist*) echo Band ;; *) cat song ;; esac""")
    title = "Symphony No. {} in C minor, performed live at the hall" + ", again" * 20
    (song := rig.folder / "song").write_text(title.format(5))
    script = start_example(rig, "now-playing.sh", stdin=subprocess.PIPE, bufsize=0)
    until(lambda: "No. 5" in sim.lines()[0] and not sim.lines()[0].startswith("Sym"))
    song.write_text(title.format(6))
    script.stdin.write(b"player\n")
    until_equal(sim.lines, ["Symphony No. 6 i", "Band"])


def test_a_topic_s_messages_stay_text(rig, sim):
    add_program(rig, "mosquitto_sub", "cat")
    script = start_example(rig, "mqtt.sh", "-t/$(x)", stdin=subprocess.PIPE, bufsize=0)
    for text in HOSTILE:
        script.stdin.write(f"{text}\n".encode())
        until_equal(sim.lines, ["-t/$(x)", text])
    interrupt(script)
    assert screen_names(sim) == [] and not (rig.folder / "owned").exists()


def test_the_status_page_powers_off_only_when_told_twice(rig, sim):
    add_program(rig, "systemctl", 'echo "$@" >>asked')
    add_program(rig, "hostname", "echo 192.0.2.7 fe80::1")
    script = start_example(rig, "status.sh", env={"TURN": "100ms"})
    for answer in "n", "y":
        until_shown(sim, "192.0.2.7")
        assert not (rig.folder / "asked").exists()
        press(sim, "enter")
        until_shown(sim, "Reboot")
        press(sim, "down")
        press(sim, "enter")
        until_shown(sim, "Power off?")
        press(sim, answer)
    until_equal(lambda: [file.read_text() for file in rig.folder.glob("asked")], ["poweroff\n"])
    interrupt(script)
    until_equal(lambda: screen_names(sim), [])


def start_front_panel(rig, turn):
    add_program(rig, "hostname", "echo 192.0.2.7 fe80::1")
    add_program(rig, "df", "printf 'Use%%\\n 50%%\\n'")
    add_program(rig, "date", "echo 12:30")
    (sensor := rig.folder / "sensor").write_text("75000\n")
    return start_example(rig, "status.sh", env={"TURN": turn, "SENSOR": str(sensor)})


def test_the_front_panel_s_pages_take_turns_with_the_song(rig, sim):
    add_program(rig, "mpc", """case $* in
        idleloop*) cat ;; *artist*) echo Band ;; *) echo Song ;; esac""")
    start_example(rig, "now-playing.sh", stdin=subprocess.PIPE)
    until_equal(sim.lines, ["Song", "Band"])
    sim.call("screen.set", name="music", rotate=0.1)
    start_front_panel(rig, "100ms")
    for _ in range(2):
        until_equal(sim.lines, ["Temperature 75°C", "█" * 12])
        until(lambda: re.fullmatch(r"Load \d+%.*\nDisk 50%  ███", "\n".join(sim.lines())))
        until_equal(lambda: sim.lines()[1], "192.0.2.7")
        until(lambda: sim.call("screen.get", name="status-clock")["screen"]["visible"]
              if "status-clock" in screen_names(sim) else False)
        until_equal(sim.lines, ["Song", "Band"])


def test_the_front_panel_sleeps_and_wakes_on_the_knob(rig):
    """The minute of the recipe is half a second here."""
    recipe = (SOURCE / "docs/recipes.md").read_text()
    sleep = re.search(r"\[sleep\]\nafter = 1m\n", recipe)[0].replace("1m", "500ms")
    hand = knob_board(rig, "pcf8574", sleep)

    def until_light(is_on):
        until_equal(lambda: hand.chip.look()["backlight"], is_on)

    start_front_panel(rig, "100ms")
    until_equal(lambda: len(screen_names(hand.daemon)), 4)
    until_light(False)
    for page in "Disk", "192.0.2.7":  # the pages go on in the dark
        until(lambda page=page: page in text_of(hand.chip.look())[1])
        assert not hand.chip.look()["backlight"]
    until(lambda: hand.turn(3) or hand.chip.look()["backlight"])
    until_light(False)


def test_the_crontab_of_the_docs_darkens_the_front_panel_for_the_night(rig):
    recipe = (SOURCE / "docs/sleep.md").read_text()
    night, morning = re.findall(r"(?m)^0 +\d+ \* \* \* slcdc-client (.*)", recipe)
    hand = knob_board(rig, "pcf8574")
    start_front_panel(rig, "100ms")
    until_equal(lambda: len(screen_names(hand.daemon)), 4)
    for command, is_lit in (night, False), (morning, True):
        rig.cli(*command.split())
        rig.cli("write", "--screen", "new", "Drawn", "--wait")
        assert hand.chip.look()["backlight"] == is_lit


def test_a_remote_command_gets_the_forwarded_socket_and_leaves_no_folder(rig, sim):
    add_program(rig, "ssh", """while [ $# -gt 0 ]; do
        [ "$1" != -L ] || ln -s "${2#*:}" "${2%:*}"; shift; done""")
    (temporary := rig.folder / "temporary").mkdir()
    env = dict(REMOTE_SOCKET=str(rig.socket), SLCDC_SOCKET="/none", TMPDIR=str(temporary))
    command = start_example(rig, "remote.sh", "pi", "slcdc-client", "write", "Far", env=env)
    assert command.wait(PATIENCE_S) == 0
    assert sim.lines()[0] == "Far" and not list(temporary.iterdir())
