"""Debian's LCDd and slcdc-lcdproc, each on a loopback port of its own."""

import itertools
import re
import shlex
import socket
import subprocess

from rig import PATIENCE_S, SOURCE, until
from tmux import Terminal

LCDPROC = SOURCE / ".build/lcdproc/usr"
NO_LCDPROC = "LCDproc is not in .build/lcdproc, where ./bootstrap unpacks Debian's packages"
EVENTS = ("listen ", "ignore ", "key ", "menuevent ")
CONFIG = """
[server]
Driver = {driver}
DriverPath = {drivers}/
Bind = 127.0.0.1
Port = {port}
ServerScreen = no
Heartbeat = off
Hello = ""
[text]
Size = {size}
[curses]
Size = {size}
[menu]
MenuKey = Escape
EnterKey = Enter
UpKey = Up
DownKey = Down
"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Talk:
    """A connection that speaks the LCDproc protocol."""

    def __init__(self, rig, port):
        self.socket = rig.enter_context(socket.create_connection(("127.0.0.1", port), PATIENCE_S))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.file = rig.enter_context(self.socket.makefile("rb"))
        self.events = []

    def send(self, *lines):
        self.socket.sendall("".join(line + "\n" for line in lines).encode(errors="surrogateescape"))

    def reply(self):
        """Lines that answer no command collect in `events`."""
        while (line := self.file.readline().decode()).startswith(EVENTS):
            self.events.append(line.rstrip("\n"))
        assert line, "the server hung up"
        return line.rstrip("\n")

    def ask(self, line):
        self.send(line)
        return self.reply()

    def replies(self, *lines):
        """All that these lines are answered with, however many replies that is."""
        self.send(*lines, "end_of_replies")
        return list(itertools.takewhile(lambda reply: "end_of_replies" not in reply,
                                        iter(self.reply, None)))

    def do(self, *lines):
        assert set(self.replies(*lines)) == {"success"}

    def until_told(self, *events):
        """Waits for just these events, and forgets them."""
        while len(self.events) < len(events):
            self.events.append(self.file.readline().decode().rstrip("\n"))
        assert self.events[:len(events)] == list(events)
        del self.events[:len(events)]


def greet(rig, server):
    talk = Talk(rig, server.port)
    assert talk.ask("hello").startswith("connect LCDproc ")
    return talk


def widget(name, kind, values, screen="s", frame=None):
    return [f"widget_add {screen} {name} {kind}" + (f" -in {frame}" if frame else ""),
            f"widget_set {screen} {name} {values}"]


class Bridge:
    def __init__(self, rig, *options):
        self.log_path = rig.folder / "bridge.log"
        with open(self.log_path, "w") as log:
            self.process = rig.start("slcdc-lcdproc", "--listen", "127.0.0.1:0", *options,
                                     stderr=log)
        found = until(lambda: re.search(r"listening on 127.0.0.1:(\d+)\n", self.log()), self.log)
        self.port = int(found[1])
        rig.callback(self.stop)

    def log(self):
        return self.log_path.read_text()

    def stop(self):
        """A sanitizer's finding, a leak included, shows in the exit status."""
        self.process.terminate()
        assert self.process.wait(PATIENCE_S) == 0, self.log()


def lcdd_command(rig, driver, port, size):
    [file] = LCDPROC.glob(f"lib/*/lcdproc/{driver}.so")
    config = rig.folder / "LCDd.conf"
    config.write_text(CONFIG.format(driver=driver, drivers=file.parent, port=port, size=size))
    return [LCDPROC / "sbin/LCDd", "-f", "-c", config]


class KeyedLcdd:
    """With the curses driver, which takes keys from a terminal."""

    def __init__(self, rig):
        self.port, self.terminal = free_port(), Terminal(rig)
        command = shlex.join(map(str, lcdd_command(rig, "curses", self.port, "20x4")))
        self.terminal.type(f"clear; ESCDELAY=0 exec {command} 2>/dev/null")
        until(self.listens, self.terminal.screen)

    def listens(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


class Lcdd:
    """With the text driver, which prints its frames."""

    def __init__(self, rig, size="16x2"):
        self.port, self.rows = free_port(), int(size.split("x")[1])
        # The text driver never flushes its output.
        self.process = rig.start("/usr/bin/stdbuf", "-oL",
                                 *lcdd_command(rig, "text", self.port, size),
                                 stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.frame()  # it listens before it draws
        assert self.process.poll() is None

    def frame(self):
        """Waits for the next frame that is printed, and returns its rows."""
        rows = []
        while len(rows) < self.rows:
            line = self.process.stdout.readline().decode("latin-1")
            assert line, "LCDd has ended"
            if line.startswith("|"):
                rows.append(line[1:-2])
        return rows
