"""Runs the shipped programs in a private folder, on a USB bus that holds only virtual chips."""

import contextlib
import json
import os
import pathlib
import shutil
import socket
import subprocess
import tempfile
import time

from vchip import VirtualChip

BUILD = pathlib.Path(os.environ["BUILD"])
SOURCE = pathlib.Path(__file__).resolve().parents[2]
PATIENCE_S = 20

SERIAL_PINS = dict(sdx=0, lcd_select=1, score_select=2, sclk=3)
PARALLEL_PINS = dict(d4=0, d5=1, d6=2, d7=3, rs=4, e=5)
I2C_PINS = dict(scl=0, sda=1)
BOARDS = {
    "slcdc9": {},
    "slcdc5": dict(lcd_parity="odd"),
    "parallel4": dict(pins=PARALLEL_PINS),
    "parallel8": dict(pins=dict(PARALLEL_PINS, latch=6)),
    "pmodcls": {},
    "pcf8574": dict(pins=I2C_PINS, address=0x27,
                    map=dict(rs=0, rw=1, e=2, light=3, d4=4, d5=5, d6=6, d7=7)),
    "mcp23008": dict(pins=I2C_PINS, address=0x20,
                     map=dict(rs=1, e=2, d4=3, d5=4, d6=5, d7=6, light=7)),
    "hc595": dict(pins=dict(sdx=0, lcd_select=1, sclk=3),
                  map=dict(rs=1, e=2, d4=6, d5=5, d6=4, d7=3, light=7)),
}

# The usual module of each chip, and the segments of 0 to 9.
MODULES = {
    "max7219": dict(score_order=[7, 6, 5, 4, 3, 2, 1, 0]),
    "tm1637": dict(score_order=[0, 1, 2, 3], score_colon=True, score_edge_ns=8000),
    "ht16k33": dict(score_order=[0, 1, 3, 4], score_colon=True),
}
FIGURES = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F]
# The pins of a board with a module, by the LCD's link, as docs/wiring.md gives them.
MODULE_PINS = {
    ("none", "max7219"): dict(sdx=0, score_select=2, sclk=3),
    ("none", "tm1637"): dict(score_clk=3, score_dio=4),
    ("none", "ht16k33"): dict(scl=0, sda=1),
    ("slcdc9", "max7219"): dict(sdx=0, lcd_select=1, score_select=2, sclk=3),
    ("slcdc9", "tm1637"): dict(sdx=0, lcd_select=1, sclk=3, score_clk=4, score_dio=5),
    ("slcdc9", "ht16k33"): dict(sdx=0, lcd_select=1, sclk=3, scl=4, sda=5),
    ("pcf8574", "max7219"): dict(I2C_PINS, sdx=3, score_select=4, sclk=5),
    ("pcf8574", "tm1637"): dict(I2C_PINS, score_clk=3, score_dio=4),
    ("pcf8574", "ht16k33"): I2C_PINS,
    ("parallel4", "tm1637"): dict(PARALLEL_PINS, score_clk=6, score_dio=7),
    ("parallel4", "ht16k33"): dict(PARALLEL_PINS, scl=6, sda=7),
}


def pins_of(link):
    return BOARDS[link].get("pins", SERIAL_PINS)


def program(name):
    """The real binary, not the script that libtool puts in front of it."""
    behind = BUILD / ".libs" / name
    return behind if behind.exists() else BUILD / name


def until(condition, explain=lambda: ""):
    """Waits for a true value, and returns it."""
    deadline = time.monotonic() + PATIENCE_S
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting: {explain()}"
        time.sleep(0.003)
    return value


def until_equal(read, expected):
    until(lambda: read() == expected, lambda: f"{read()!r} is not {expected!r}")


def text_of(glass):
    """The rows of a virtual board, read as ASCII, without their trailing blanks."""
    return [bytes(row).decode("latin-1").rstrip(" ") for row in glass["codes"]]


def digits_of(glass, alphabet="0123456789abcde "):
    """The score of a virtual board, without its leading blanks; None while it is off."""
    digits = "".join(alphabet[digit] for digit in reversed(glass["digits"]))
    return digits.lstrip() if glass["score_on"] else None


def figures_of(glass):
    """The same for a digit module, with ? for what is no figure."""
    names = {0: " ", **{mask: str(figure) for figure, mask in enumerate(FIGURES)}}
    digits = "".join(names.get(mask, "?") for mask in reversed(glass["segments"]))
    return digits.lstrip() if glass["score_on"] else None


def request(method, params=None, **members):
    return {"jsonrpc": "2.0", "method": method, "params": params or {}, **members}


class RpcError(Exception):
    def __init__(self, error):
        super().__init__(error["message"])
        self.code = error["code"]


class Client:
    """A JSON-RPC connection. Notifications that arrive before a reply collect in `events`."""

    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.settimeout(PATIENCE_S)
        self.socket.connect(os.fspath(path))
        self.file = self.socket.makefile("rb")
        self.events = []

    def send(self, message):
        line = message if isinstance(message, bytes) else json.dumps(message).encode()
        self.socket.sendall(line + b"\n")

    def receive(self):
        line = self.file.readline()
        assert line, "the daemon hung up"
        return json.loads(line)

    def ask(self, message):
        self.send(message)
        while "method" in (reply := self.receive()):
            self.events.append(reply)
        return reply

    def call(self, method, /, **params):
        reply = self.ask(request(method, params, id=1))
        if "error" in reply:
            raise RpcError(reply["error"])
        return reply["result"]

    def lines(self):
        return [line.rstrip() for line in self.call("display.get")["lines"]]

    def close(self):
        self.file.close()
        self.socket.close()


class Daemon:
    def __init__(self, rig, arguments, **options):
        self.rig = rig
        self.log_path = rig.folder / f"daemon{len(rig.daemons)}.log"
        with open(self.log_path, "w") as log:
            self.process = rig.start("slcdcd", *arguments, stderr=log, env=rig.usb_env,
                                     **options)
        until(lambda: "listening" in self.log() or self.process.poll() is not None)
        assert self.process.poll() is None, self.log()
        self.rpc = rig.connect()
        self.call, self.lines = self.rpc.call, self.rpc.lines

    def log(self):
        return self.log_path.read_text()

    def device(self):
        return self.call("daemon.status")["device"]

    def counter(self, name):
        return self.call("daemon.status")["counters"][name]

    def until_state(self, state):
        until(lambda: self.device()["state"] == state, self.log)

    def stop(self):
        """A sanitizer's finding, a leak included, shows in the exit status."""
        if self.process.returncode is None:
            self.process.terminate()
            assert self.process.wait(PATIENCE_S) == 0, self.log()

    def kill(self):
        self.process.kill()
        self.process.wait()


class Rig(contextlib.ExitStack):
    def __init__(self):
        super().__init__()
        # A short name, because a socket's path is limited.
        self.folder = pathlib.Path(tempfile.mkdtemp(prefix="slcdc"))
        self.callback(shutil.rmtree, self.folder)
        self.socket, self.config = self.folder / "socket", self.folder / "slcdcd.conf"
        self.bus = self.folder / "bus"
        self.bus.mkdir()
        self.daemons = []
        self.env = {
            "PATH": os.environ["PATH"],
            "HOME": str(self.folder),
            "LANG": "C.UTF-8",
            "LD_LIBRARY_PATH": str(BUILD / ".libs"),
            "SLCDC_SOCKET": str(self.socket),
            "ASAN_OPTIONS": "verify_asan_link_order=0",
        }
        self.usb_env = {
            "LD_PRELOAD": str(BUILD / "tests/vchip/.libs/virtual-usb.so"),
            "VIRTUAL_USB": str(self.bus),
        }

    def start(self, name, *arguments, env=None, **options):
        """Starts a program that is ended with the rig. A name with a slash is not one of ours."""
        path = name if "/" in str(name) else program(name)
        process = subprocess.Popen([path, *arguments], env={**self.env, **(env or {})}, **options)
        self.enter_context(process)
        self.callback(process.kill)
        return process

    def run(self, name, *arguments, input=b"", **options):
        pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        process = self.start(name, *arguments, **pipes, **options)
        out, err = (text.decode(errors="replace") for text in process.communicate(input, 60))
        assert "Sanitizer" not in err and "runtime error" not in err, err
        return subprocess.CompletedProcess(arguments, process.returncode, out, err)

    def cli(self, *arguments, expect=0, **options):
        done = self.run("slcdc-client", *arguments, **options)
        assert done.returncode == expect, done.stderr
        return done

    def chip(self, **settings):
        chip = VirtualChip(BUILD / "tests/vchip/virtual-ft232h", self.bus, **settings)
        self.callback(chip.close)
        return chip

    def board(self, link="slcdc9", config="", **settings):
        """A chip and a daemon that agree on the link. `config` goes on in the section [lcd]."""
        settings = {**BOARDS[link], **settings}
        return self.chip(link=link, **settings), self.daemon(f"[lcd]\nlink = {link}\n{config}")

    def module_board(self, module, link="slcdc9", config="", lcd_config="", **settings):
        """The same with a digit module. `config` goes on in the section [score]."""
        settings = {**BOARDS.get(link, {}), "pins": MODULE_PINS[link, module], **MODULES[module],
                    **settings}
        return (self.chip(link=link, score_link=module, **settings), self.daemon(
            f"[lcd]\nlink = {link}\n{lcd_config}\n[score]\nlink = {module}\n{config}"))

    def daemon_arguments(self, config):
        self.config.write_bytes(config if isinstance(config, bytes) else config.encode())
        return ["--config", self.config, "--socket", self.socket]

    def daemon(self, config="", *arguments, simulate=False, **options):
        flags = [*self.daemon_arguments(config), *arguments] + ["--simulate"] * simulate
        self.daemons.append(Daemon(self, flags, **options))
        self.callback(self.daemons[-1].stop)
        return self.daemons[-1]

    def failed_start(self, config="", *arguments):
        """Returns the complaint of a daemon that must refuse to start."""
        done = self.run("slcdcd", *self.daemon_arguments(config), *arguments, env=self.usb_env)
        assert done.returncode == 1, done.stderr
        return done.stderr

    def connect(self):
        return self.enter_context(contextlib.closing(Client(self.socket)))

    def as_user(self, uid):
        """Options that run slcdc-client as another user, who may be unable to enter the build."""
        self.folder.chmod(0o755)
        for file in [program("slcdc-client"), *BUILD.glob(".libs/libslcdc.so*")]:
            shutil.copy(file, self.folder)
        return dict(user=uid, group=uid, extra_groups=[], executable=self.folder / "slcdc-client",
                    env={"LD_LIBRARY_PATH": str(self.folder)})
