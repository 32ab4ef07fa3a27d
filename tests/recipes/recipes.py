"""The files of examples/, with Debian's mpd, mosquitto, sshd, MAME and Java. `run` starts this."""

import os
import pathlib
import socket
import subprocess
import wave

import pytest
from course import NO_JAVA, start_reflex
from examples import HOSTILE, add_program, interrupt, screen_names, start_example
from rig import PATIENCE_S, figures_of, until, until_equal

ROOT = pathlib.Path(os.environ["RECIPE_ROOT"])
LIBRARIES = ":".join(sorted({str(file.parent) for file in ROOT.rglob("lib*.so*")}))


@pytest.fixture(autouse=True)
def only_a_loopback():
    assert [name for _, name in socket.if_nameindex()] == ["lo"], "use ./bootstrap check-recipes"


def real(rig, name, options=""):
    """Puts a program on the examples' path: the unpacked one, or else the installed one."""
    for root in ROOT, pathlib.Path("/"):
        for folder in "usr/bin", "usr/sbin", "usr/games":
            if (file := root / folder / name).exists():
                return add_program(
                    rig, name, f'LD_LIBRARY_PATH={LIBRARIES} exec {file} {options} "$@"')
    pytest.skip(f"{name} is neither unpacked nor installed")


def serve(rig, port, *command):
    server = rig.start(*command, cwd=rig.folder)

    def is_listening():
        assert server.poll() is None
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", port)) == 0

    until(is_listening)
    return server


def call(rig, *command):
    done = rig.run(*command)
    assert done.returncode == 0, done.stderr


def write_song(path, title):
    """A minute of silence, with its tags in a RIFF INFO list."""
    with wave.open(str(path), "wb") as song:
        song.setparams((1, 1, 8000, 0, "NONE", ""))
        song.writeframes(b"\x80" * 480_000)

    def chunk(name, data):
        return name + len(data).to_bytes(4, "little") + data + b"\0" * (len(data) % 2)

    tags = chunk(b"INAM", title.encode() + b"\0") + chunk(b"IART", b"Band\0")
    path.write_bytes(chunk(b"RIFF", path.read_bytes()[8:] + chunk(b"LIST", b"INFO" + tags)))


def test_now_playing(rig, sim):
    titles = ["Für Elise", *HOSTILE]
    (music := rig.folder / "music").mkdir()
    for number, title in enumerate(titles):
        write_song(music / f"{number}.wav", title)
    (config := rig.folder / "mpd.conf").write_text(f"""
        music_directory "{music}"
        db_file "{rig.folder}/db"
        bind_to_address "127.0.0.1"
        zeroconf_enabled "no"
        decoder {{
            plugin "audiofile"
            enabled "no"
        }}
        audio_output {{
            type "null"
            name "none"
        }}
    """)
    serve(rig, 6600, real(rig, "mpd"), "--no-daemon", config)
    mpc = real(rig, "mpc")
    call(rig, mpc, "update", "--wait")
    call(rig, mpc, "add", "/")
    script = start_example(rig, "now-playing.sh")
    until_equal(sim.lines, ["Stopped", ""])
    for number, title in enumerate(titles, 1):
        call(rig, mpc, "play", str(number))
        until_equal(sim.lines, [title, "Band"])
    call(rig, mpc, "stop")
    until_equal(sim.lines, ["Stopped", ""])
    interrupt(script)
    assert screen_names(sim) == [] and not (rig.folder / "owned").exists()


def test_a_topic(rig, sim):
    serve(rig, 1883, real(rig, "mosquitto"))
    real(rig, "mosquitto_sub")
    publish = real(rig, "mosquitto_pub")
    script = start_example(rig, "mqtt.sh", "home/kitchen", "-h", "127.0.0.1")
    for text in "21.5°C", *HOSTILE:
        call(rig, publish, "-h", "127.0.0.1", "--retain", "-t", "home/kitchen", "-m", text)
        until_equal(sim.lines, ["home/kitchen", text])
    interrupt(script)
    assert screen_names(sim) == [] and not (rig.folder / "owned").exists()


def test_a_display_behind_ssh(rig, sim):
    folder = rig.folder
    for key in "host", "user":
        call(rig, real(rig, "ssh-keygen"), "-q", "-t", "ed25519", "-N", "", "-f", folder / key)
    (folder / "sshd.conf").write_text(f"""
        ListenAddress 127.0.0.1:2222
        HostKey {folder}/host
        AuthorizedKeysFile {folder}/user.pub
        PidFile none
        StrictModes no
    """)
    (folder / "known").write_text("[127.0.0.1]:2222 " + (folder / "host.pub").read_text())
    (folder / "ssh.conf").write_text(f"""
        Host arcade
        HostName 127.0.0.1
        Port 2222
        IdentityFile {folder}/user
        UserKnownHostsFile {folder}/known
        BatchMode yes
    """)
    serve(rig, 2222, real(rig, "sshd"), "-D", "-e", "-f", folder / "sshd.conf")
    real(rig, "ssh", f"-F {folder}/ssh.conf")
    env = dict(REMOTE_SOCKET=str(rig.socket), SLCDC_SOCKET="/none")
    for text in HOSTILE:
        command = start_example(rig, "remote.sh", "arcade", "slcdc-client", "write", "--", text,
                                env=env)
        assert command.wait(PATIENCE_S) == 0
        assert sim.lines()[0] == text
    until_equal(lambda: sim.counter("connections"), 1)


# These games need no ROMs, but have no digits. This script sets one, and anew in each frame,
# because MAME tells a client only of changes.
LUA = """
emu.register_frame_done(function()
    manager.machine.output:set_value("digit0", 0)
    manager.machine.output:set_value("digit0", emu.romname() == "pong" and 6 or 79)
    if os.remove("quit") then manager.machine:exit() end
end)
"""


def test_mame_across_games(rig):
    chip, daemon = rig.module_board("max7219")
    (rig.folder / "digits.lua").write_text(LUA)
    start_example(rig, "mame.py")
    for game, figures in ("pong", "1"), ("pongd", "3"):
        mame = rig.start(real(rig, "mame"), game, "-output", "network", "-video", "none",
                         "-sound", "none", "-skip_gameinfo", "-autoboot_script", "digits.lua",
                         "-autoboot_delay", "0", "-noplugins", cwd=rig.folder,
                         env={"SDL_VIDEODRIVER": "dummy"}, stdin=subprocess.DEVNULL)
        until_equal(lambda: (daemon.lines()[0].strip(), figures_of(chip.look())), (game, figures))
        (rig.folder / "quit").touch()
        mame.wait(PATIENCE_S)
        until_equal(lambda: screen_names(daemon), [])


@pytest.mark.skipif(NO_JAVA is not None, reason=str(NO_JAVA))
def test_a_java_game_is_played_through_usbport(rig):
    chip, daemon = rig.module_board("tm1637", "pcf8574")

    def press(key, top, bottom):
        daemon.call("input.send", key=key)
        until(lambda: [row[:len(text)] for row, text in zip(daemon.lines(), (top, bottom))] ==
              [top, bottom], daemon.lines)

    game = start_reflex(rig)
    until_equal(daemon.lines, ["Reflex \ufffc", "Insert a coin"])
    press("coin", "Reflex", "* to play  $1")
    press("*", "Round 1", "Press")
    for number in 2, 3, 4:
        press(daemon.lines()[1][-1], f"Round {number}", "Press")
    until_equal(lambda: figures_of(chip.look()), "3")
    press("#", "Reflex", "Insert a coin")
    press("m", "Maintenance", "Games: 1")
    game.terminate()
    assert game.wait(PATIENCE_S) == 0
    until_equal(lambda: screen_names(daemon), [])


@pytest.mark.skipif(NO_JAVA is not None, reason=str(NO_JAVA))
def test_our_usbport_replaces_the_one_in_a_jar(rig, sim):
    (rig.folder / "UsbPort.java").write_text("""package isel.leic; public class UsbPort {
        public static int in() { throw new Error(); }
        public static void out(int value) { throw new Error(); } }""")
    (rig.folder / "Old.java").write_text("""public class Old {
        public static void main(String[] arguments) {
            isel.leic.UsbPort.out(3);
            while (isel.leic.UsbPort.in() == 0) {}
            System.exit(isel.leic.UsbPort.in()); } }""")
    subprocess.run("javac -d out *.java && jar cfe old.jar Old -C out .", shell=True, check=True,
                   cwd=rig.folder)
    game = rig.start("slcdc-usbport", rig.folder / "old.jar")
    until(lambda: sim.call("input.send", key="5")["taken"])
    assert game.wait(PATIENCE_S) == 0x15
