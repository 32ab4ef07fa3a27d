"""What the daemon does for a service manager and for whoever sets it up."""

import os
import re
import socket
import subprocess

import pytest
from lcdd import Talk
from rig import BUILD, PATIENCE_S, SOURCE, program, text_of

SAMPLE = (SOURCE / "daemon/system/slcdcd.conf").read_text()
needs_systemd = pytest.mark.skipif("HAVE_LIBSYSTEMD" not in (BUILD / "Makefile").read_text(),
                                   reason="built without libsystemd")


def pass_socket(rig, passed, name, *arguments, **env):
    """Starts a program as systemd would, with `passed` as its descriptor 3."""
    script = 'exec 3<&0 </dev/null; LISTEN_PID=$$ LISTEN_FDS=1 exec "$@"'
    return rig.start("/bin/sh", "-c", script, "-", program(name), *arguments, stdin=passed,
                     stderr=subprocess.PIPE, env=env)


def activate(rig, passed, **env):
    return pass_socket(rig, passed, "slcdcd", "--simulate", "--config", os.devnull, "--socket",
                       rig.folder / "unused", **env)


def bound(rig, path, kind=socket.SOCK_STREAM):
    made = rig.enter_context(socket.socket(socket.AF_UNIX, kind))
    made.bind(str(path))
    return made


@needs_systemd
def test_a_client_may_start_before_the_bridge(rig, sim):
    manager = bound(rig, rig.folder / "notify", socket.SOCK_DGRAM)
    manager.settimeout(PATIENCE_S)
    listener = rig.enter_context(socket.create_server(("127.0.0.1", 0)))
    early = Talk(rig, listener.getsockname()[1])
    early.send("hello")
    pass_socket(rig, listener, "slcdc-lcdproc", "--listen", "127.0.0.1:0",
                NOTIFY_SOCKET=manager.getsockname())
    assert early.reply().startswith("connect LCDproc ")
    assert manager.recv(100) == b"READY=1"


@needs_systemd
def test_the_bridge_refuses_a_socket_of_another_kind(rig):
    listener = bound(rig, rig.folder / "local")
    listener.listen()
    bridge = pass_socket(rig, listener, "slcdc-lcdproc", "--listen", "127.0.0.1:0")
    assert bridge.wait(PATIENCE_S) == 1 and b"one listening TCP socket" in bridge.stderr.read()


@needs_systemd
def test_a_client_may_start_before_the_daemon(rig):
    manager = bound(rig, rig.folder / "notify", socket.SOCK_DGRAM)
    manager.settimeout(PATIENCE_S)
    listener = bound(rig, rig.socket)
    listener.listen()
    early = rig.connect()
    daemon = activate(rig, listener, NOTIFY_SOCKET=manager.getsockname(), WATCHDOG_USEC="20000")
    early.call("lcd.write", lines=["Early"])
    assert early.lines() == ["Early", ""]
    wanted = {b"READY=1", b"WATCHDOG=1", b"STATUS=ready: simulator, 1000000 samples a second"}
    for _ in range(100 * PATIENCE_S):
        wanted.discard(manager.recv(1000))
        if not wanted:
            break
    assert not wanted
    daemon.terminate()
    assert daemon.wait(PATIENCE_S) == 0
    assert rig.socket.exists() and not (rig.folder / "unused").exists()


@needs_systemd
def test_a_socket_of_another_kind_is_refused(rig):
    daemon = activate(rig, bound(rig, rig.socket, socket.SOCK_DGRAM))
    assert daemon.wait(PATIENCE_S) == 1
    assert b"must have one ListenStream=" in daemon.stderr.read()


def test_check_config_starts_nothing(rig):
    chip = rig.chip()
    done = rig.run("slcdcd", *rig.daemon_arguments("[lcd]\nsize = 20x4"), "--check-config",
                   env=rig.usb_env)
    assert (done.returncode, done.stderr) == (0, "")
    assert "is valid: a 20x4 LCD on slcdc9, with a score display" in done.stdout
    assert not rig.socket.exists() and chip.look()["opens"] == 0
    assert "slcdcd.conf:2: size must be" in rig.failed_start("[lcd]\nsize = 1", "--check-config")


@pytest.mark.parametrize("pin", [2, 4, 5, 6, 7])
def test_check_config_names_a_button_that_would_short_an_output(rig, pin):
    config = f"[score]\nlink = none\n[buttons]\nfire = {pin}"
    done = rig.run("slcdcd", *rig.daemon_arguments(config), "--check-config")
    assert done.returncode == 0 and "is valid" in done.stdout
    assert (f"fire needs 1 kilohm in series: ADBUS{pin}" in done.stderr) == (pin in (2, 4))


@pytest.mark.parametrize("name, summary", [
    ("serial", "a 20x4 LCD on slcdc5, with a score display, simulated"),
    ("parallel", "a 16x1 LCD on parallel4, no score display"),
])
def test_configurations_of_the_first_release_stay_valid(rig, name, summary):
    file = SOURCE / "tests/fuzz/seeds/config" / name
    assert rig.run("slcdcd", "--check-config", "--config", file).stdout.endswith(summary + "\n")


def test_list_devices_disturbs_none(rig):
    def listing():
        done = rig.run("slcdcd", "--list-devices", env=rig.usb_env)
        return done.returncode, sorted(done.stdout.splitlines()[1:]), done.stderr

    assert listing() == (1, [], "slcdcd: no FT232H is connected\n")
    first = rig.chip(port="1-2", serial="FTA")
    rig.chip(port="1-3.1").command("deny")
    assert listing() == (0, ["1-2          FTA", "1-3.1        (run this as root to see it)"], "")
    assert first.look()["kernel_driver"] and first.look()["samples"] == 0


def test_the_sample_configuration_drives_the_default_board(rig):
    chip = rig.chip()
    rig.daemon(re.sub("(?m)^;", "", SAMPLE))
    rig.cli("write", "--wait", "Score")
    assert text_of(chip.look()) == ["Score", ""]


def test_make_install_keeps_a_changed_configuration(rig):
    def make(target):
        subprocess.run(["make", "-s", "-C", BUILD, target, f"DESTDIR={rig.folder}",
                        "sysconfdir=/etc"], check=True, env={"PATH": os.environ["PATH"]})

    installed = rig.folder / "etc/slcdcd.conf"
    make("install-data-local")
    assert installed.read_text() == SAMPLE
    make("uninstall-local")
    assert not installed.exists()
    installed.write_text("mine")
    make("install-data-local")
    make("uninstall-local")
    assert installed.read_text() == "mine"


@pytest.mark.parametrize("line, expected", [
    ("slcdc-client sc", "score screens"),
    ("slcdc-client --socket show wr", "write"),
    ("slcdc-client write --a", "--and --at-cursor --align"),
    ("slcdc-client write CPU --and ba", "bar backlight"),
    ("slcdc-client write CPU --and bar --le", "--length"),
    ("slcdc-client write --align c", "center"),
    ("slcdc-client write --row ", ""),
    ("slcdc-client --json backlight ", "on off"),
    ("slcdc-client priority f", "foreground"),
    ("slcdcd --c", "--config --check-config"),
    ("slcdcd --w", "--wiring"),
    ("slcdc-client doctor --r", "--report"),
    ("slcdc-client help ro", "row"),
    ("slcdc-client key up e", "enter escape"),
    ("slcdc-client close c", "ci clock"),
    ("slcdc-client close ci ", ""),
    ("slcdc-client priority alert cl", "clock"),
    ("slcdc-client write --screen ", r"\$\(touch\ owned\) ci clock"),
    ("slcdc-client --screen cl", "clock"),
    ("slcdc-lcdproc --u", "--up-key"),
    ("slcdc-lcdproc --down-key d", "down"),
    ("slcdc-invaders --s", "--seed --socket"),
    ("slcdc-runner --s", "--socket"),
])
def test_bash_completes(rig, sim, line, expected):
    for name in "ci", "clock", "$(touch owned)":
        sim.call("screen.open", name=name)
    script = """source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        _slcdc "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[*]}" """
    name, *words = line.split(" ")
    done = rig.run("/bin/bash", "-c", script, "-", SOURCE / "clients/completion.bash",
                   program(name), *words)
    assert (done.stdout, done.stderr) == (expected + "\n", "")
