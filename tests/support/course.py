"""Programs for slcdc-usbport: a stand-in for Java that the test steers, and a real game."""

import os
import select
import shutil
import subprocess

from examples import add_program
from rig import BUILD, PATIENCE_S, SOURCE, until

JAR = BUILD / "slcdc-usbport.jar"
NO_JAVA = None if JAR.exists() and shutil.which("javac") else "this build has no JDK"
WIRINGS = SOURCE / "tests/fuzz/seeds/simul"
LCD_START = [0x30, 0x30, 0x30, 0x38, 0x08, 0x01, 0x06, 0x0C]


def start_reflex(rig, **options):
    subprocess.run(["javac", "-cp", JAR, "-d", rig.folder, SOURCE / "examples/course/Reflex.java"],
                   check=True)
    return rig.start("slcdc-usbport", "--class-path", ".", "Reflex", cwd=rig.folder, **options)


def stand_in(rig, script):
    """The environment in which `java` runs this script."""
    add_program(rig, "java", script)
    (jar := rig.folder / "classes.jar").touch()
    return {"PATH": f"{rig.folder / 'bin'}:{rig.env['PATH']}", "SLCDC_USBPORT_JAR": str(jar)}


class Writer:
    """Writes requests to a file. `lcd` is the link to send on; `pins` replaces the usual ones."""

    def __init__(self, requests, lcd="slcdc9", **pins):
        self.requests = requests
        self.link = lcd
        self.pins = {"lcd_select": 0, "score": 1, "sdx": 3, "sclk": 4, **pins}
        self.outputs = 1 << self.pins["lcd_select"] | 1 << self.pins["score"]
        self.unsent = b""

    def flush(self, request=b""):
        self.requests.write(self.unsent + request)
        self.unsent = b""

    def set(self, pin, level):
        pin = self.pins.get(pin, pin)
        self.outputs = self.outputs & ~(1 << pin) | (level & 1) << pin
        self.unsent += bytes([ord("W"), self.outputs])

    def pulse(self, pin):
        self.set(pin, 1)
        self.set(pin, 0)

    def frame(self, select_pin, word, bits):
        word |= (bin(word).count("1") + (bits in (5, 8))) % 2 << bits
        self.set(select_pin, 0)
        for bit in range(bits + 1):
            self.set("sdx", word >> bit)
            self.pulse("sclk")
        self.set(select_pin, 1)

    def nibble(self, rs, nibble):
        if self.link == "slcdc5":
            return self.frame("lcd_select", nibble << 1 | rs, 5)
        for bit in range(4):
            self.set(bit, nibble >> bit)
        self.set("rs", rs)
        self.pulse("latch" if self.link == "parallel8" else "e")

    def lcd(self, *items):
        """Sends each number as an instruction, and bytes as data."""
        for item in items:
            for rs, byte in [(0, item)] if isinstance(item, int) else [(1, each) for each in item]:
                if self.link == "slcdc9":
                    self.frame("lcd_select", byte << 1 | rs, 9)
                    continue
                self.nibble(rs, byte >> 4)
                self.nibble(rs, byte & 15)
                if self.link == "parallel8":
                    self.pulse("e")
        self.flush()

    def start_lcd(self, *items):
        if self.link in ("slcdc9", "parallel8"):
            return self.lcd(*LCD_START, *items)
        for nibble in 3, 3, 3, 2:
            self.nibble(0, nibble)
        self.lcd(0x28, *LCD_START[4:], *items)

    def score(self, codes, data_bits=4):
        """Shows six codes, from the left."""
        for word in [code << 3 | digit for digit, code in enumerate(reversed(codes))] + [6, 7]:
            self.frame("score", word, 3 + data_bits)
        self.flush()


def still_game(rig):
    """The environment in which `java` draws one picture, and then waits."""
    with open(rig.folder / "requests", "wb") as requests:
        writer = Writer(requests)
        writer.start_lcd(0x40, b"\x15" * 8, 0x80, b"Course \0")
        writer.score([15, 15, 15, 15, 4, 2])
    return stand_in(rig, f"cat {requests.name} >&4; exec sleep 600")


class Program(Writer):
    """Starts slcdc-usbport with a `java` that only waits, and uses that process's pipes itself."""

    def __init__(self, rig, name="game", wiring=None, **options):
        super().__init__(None, **options)
        self.folder = rig.folder / name
        self.folder.mkdir()
        (self.folder / f"{name}.jar").touch()
        if wiring:
            shutil.copy(WIRINGS / wiring, self.folder / "board.simul")

        env = stand_in(rig, 'echo $$ >pid.new; mv pid.new pid; exec sleep 600')
        with open(self.folder / "log", "w") as log:
            self.process = rig.start("slcdc-usbport", self.folder / f"{name}.jar", env=env,
                                     stderr=log)
        until((self.folder / "pid").exists, self.log)
        self.pid = int((self.folder / "pid").read_text())
        self.replies = rig.enter_context(open(f"/proc/{self.pid}/fd/3", "rb", 0))
        self.requests = rig.enter_context(open(f"/proc/{self.pid}/fd/4", "wb", 0))

    def log(self):
        return (self.folder / "log").read_text()

    def is_running(self):
        try:
            with open(f"/proc/{self.pid}/stat") as stat:
                return stat.read().rsplit(") ")[-1][0] != "Z"
        except (FileNotFoundError, ProcessLookupError):
            return False

    def has_reply(self, seconds=0):
        return bool(select.select([self.replies], [], [], seconds)[0])

    def reply(self):
        assert self.has_reply(PATIENCE_S), self.log()
        return int.from_bytes(os.read(self.replies.fileno(), 8), "big")

    def read(self):
        self.flush(b"R\0")
        return self.reply()

    def time(self):
        self.flush(b"T\0")
        return self.reply()

    def take(self, valid=4, acknowledge=7):
        """Waits for a key or a coin, does the handshake, and returns the inputs that came."""
        inputs = until(lambda: (now := self.read()) >> valid & 1 and now)
        self.set(acknowledge, 1)
        assert not self.read() >> valid & 1
        self.set(acknowledge, 0)
        return inputs
