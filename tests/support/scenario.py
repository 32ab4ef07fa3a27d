"""A seeded scenario of the whole system, which checks that a restart or a reload is invisible.

Two systems run side by side, each with a virtual chip, a daemon and real clients. Both get the same
random ACTIONS, and only one of them gets the DISTURBANCES too. After every step both must have the
same screens in the same order and the same picture on the glass, and every program must have
printed the same keys and answers.

To cover a new feature, add a row to ACTIONS. Its result must not depend on the time.
"""

import pathlib
import random
import re
import signal
import subprocess
import sys
import time

from actions import reload
from course import still_game
from rig import BOARDS, BUILD, MODULE_PINS, MODULES, SOURCE, Rig, figures_of, until
from saved_state import state_of

BUTTON_PIN = 7
HOLD_S, COURSE_RENEWS_HOLD_S = 10, 20
RATES = [1_000_000, 1_500_000]  # A reload to another rate opens the chip again.
CONFIG = f"""
[device]
sample_rate = {{rate}}
[lcd]
link = pcf8574
size = {{size}}
[score]
link = tm1637
[buttons]
enter = {BUTTON_PIN}
[screens]
state = {{state}}
"""
# What a {name} in a row stands for. Besides these, {number} is the number of the step.
CHOICES = {
    "screen": ["a", "b", "log", "saved"],
    "page": ["a", "b"],  # a program that redraws after a restart would erase what others drew
    "priority": ["background", "normal", "normal", "foreground"],
    "program": ["c1", "c2", "python", "saved"],
    "key": ["enter", "enter", "up", "down", "right", "escape", "1", "2", "x", "cycle"],
    "grabber": ["keys", "arrows", "first", "long"],
    "percent": ["10", "50", "100"],
    "switches": ["a", "switches"],
    "switch": ["on", "off"],
}
PYTHON_CLIENT = [sys.executable, "-B", SOURCE / "tests/support/scenario_client.py"]
C_CLIENT = [BUILD / "tests/programs/.libs/scenario_client"]
PROGRAMS = {
    "c1": [*C_CLIENT, "c1"],
    "c2": [*C_CLIENT, "c2"],
    "python": [*PYTHON_CLIENT, "python"],
    "saved": [*PYTHON_CLIENT, "saved", "persist"],
    "log": ["slcdc-client", "write", "--follow", "--screen", "log"],
    "course": ["slcdc-usbport", "--class-path", ".", "Course"],
    # It keeps the daemon reading the button.
    "enter": ["slcdc-client", "keys", "enter"],
}


class System:
    """Every method that is a row's verb takes the rest of the row's words."""

    def __init__(self, rig: Rig) -> None:
        self.rig, self.rate = rig, RATES[0]
        self.programs: dict[str, subprocess.Popen[bytes]] = {}
        self.names: dict[str, str] = {}  # of the programs, by process id
        self.env = {"PYTHONPATH": str(SOURCE / "clients/python"), **still_game(rig)}
        self.statuses: list[int] = []  # of the commands that have run
        self.chip = rig.chip(link="pcf8574", score_link="tm1637", cols=20, rows=4, **{
            **BOARDS["pcf8574"], **MODULES["tm1637"], "pins": MODULE_PINS["pcf8574", "tm1637"]})
        self.daemon = rig.daemon(self.config())
        self.start("enter")

    def config(self, size: str = "20x4") -> str:
        return CONFIG.format(size=size, rate=self.rate, state=state_of(self.rig))

    def running(self) -> list[subprocess.Popen[bytes]]:
        return [process for process in self.programs.values() if process.poll() is None]

    def is_running(self, name: str) -> bool:
        return self.programs.get(name) in self.running()

    def until_idle(self, paused: int = 0) -> None:
        """Until every program is connected and waits, and the daemon has no request to answer."""
        def is_idle() -> bool:
            before = self.daemon.counter("requests")
            for _ in range(2):
                running = self.running()
                if any(state_of_process(process) not in "ST" for process in running):
                    return False
                counters = self.daemon.call("daemon.status")["counters"]
            return (counters["requests"], counters["connections"]) == (
                before + 2, len(running) - paused + 1)

        until(is_idle, lambda: f"the programs are not idle: {self.outputs()}\n{self.daemon.log()}")

    # Actions

    def run(self, *words: str) -> None:
        """A command may be refused, such as for a screen that is not there."""
        done = self.rig.run("slcdc-client", *words)
        assert done.returncode in (0, 1), done.stderr
        self.statuses.append(done.returncode)

    def start(self, name: str, *words: str) -> None:
        """Starts slcdc-client with those words, or one of PROGRAMS, unless it is running."""
        if self.is_running(name):
            return
        command = ["slcdc-client", *words] if words else PROGRAMS[name]
        with open(self.rig.folder / f"{name}.out", "ab") as out, \
                open(self.rig.folder / "clients.log", "ab") as log:
            process = self.rig.start(*command, stdin=subprocess.PIPE, stdout=out, stderr=log,
                                     bufsize=0, env=self.env)
        self.programs[name], self.names[str(process.pid)] = process, name
        self.until_idle()

    def tell(self, name: str, *words: str) -> None:
        """Gives a program a line. One that is not running is started and opens its screen."""
        if not self.is_running(name):
            self.start(name)
            if name != "log":
                self.tell(name, "open", "normal")
        self.programs[name].stdin.write(f"{' '.join(words)}\n".encode())
        self.until_idle()

    def end(self, name: str) -> None:
        if self.is_running(name):
            self.programs[name].kill()
            self.programs[name].wait()

    def close_top(self) -> None:
        for screen in self.daemon.call("screen.list")["screens"][:1]:
            self.daemon.call("screen.close", id=screen["id"])

    def close_notices(self) -> None:
        for screen in self.daemon.call("screen.list")["screens"]:
            if screen["priority"] == "alert" and screen["persist"]:
                self.daemon.call("screen.close", id=screen["id"])

    def press(self, key: str) -> None:
        before = self.lines_printed()
        self.run("key", key)
        self.until_idle()
        assert self.lines_printed() <= before + 1, f"several programs got the key: {self.outputs()}"

    def hold(self, key: str) -> None:
        """Ten times as long as a grab in ACTIONS asks for."""
        self.daemon.call("input.send", key=key, pressed=True)
        time.sleep(0.2)
        self.until_idle()
        self.daemon.call("input.send", key=key, pressed=False)

    def button(self, position: str) -> None:
        """The button stays down, through any disturbance, until a later step lets it go."""
        self.chip.command("hold", low=(position == "down") << BUTTON_PIN)
        self.until_button_is_read()

    def until_button_is_read(self) -> None:
        """Twenty waveforms outlast the debouncing. The daemon sends none if nobody would get the
        key, so this gives up after a while."""
        for _ in range(20):
            sent, end = self.daemon.counter("samples"), time.monotonic() + 0.5
            until(lambda: self.daemon.counter("samples") > sent or time.monotonic() > end)
            if time.monotonic() > end:
                return

    # Disturbances

    def restart(self, order: str) -> None:
        """The programs come back one by one, in an order that the seed chooses."""
        programs = self.running()
        random.Random(order).shuffle(programs)
        for process in programs:
            process.send_signal(signal.SIGSTOP)
        self.daemon.stop()
        self.daemon = self.rig.daemon(self.config())
        while programs:
            programs.pop().send_signal(signal.SIGCONT)
            self.until_idle(paused=len(programs))

    def reload(self, what: str) -> None:
        if what == "changed":
            self.rate = sum(RATES) - self.rate
        if what == "twice":
            reload(self.rig, self.daemon, self.config("16x2"))
            self.until_idle()
        reload(self.rig, self.daemon, self.config())

    def replug(self) -> None:
        self.chip.unplug()
        self.daemon.until_state("absent")
        self.chip.plug(own_power=True)

    def stall(self) -> None:
        opens = self.daemon.counter("opens")
        self.chip.ail("stall")
        until(lambda: self.daemon.counter("opens") > opens, self.daemon.log)

    # What a person can see

    def take(self, verb: str, *words: str) -> None:
        getattr(self, verb)(*words)
        self.daemon.until_state("ready")
        self.until_idle()

    def outputs(self) -> dict[str, tuple[int | None, list[str]]]:
        return {name: (process.poll(), (self.rig.folder / f"{name}.out").read_text().splitlines())
                for name, process in self.programs.items()}

    def lines_printed(self) -> int:
        return sum(len(lines) for _, lines in self.outputs().values())

    def without_pid(self, screen_name: str) -> str:
        return re.sub(r"(?<=-)\d+$", lambda pid: self.names.get(pid[0], ""), screen_name)

    def copy_order(self, other: "System") -> None:
        ids = {self.without_pid(each["name"]): each["id"]
               for each in self.daemon.call("screen.list")["screens"]}
        for each in reversed(other.daemon.call("screen.list")["screens"]):
            self.daemon.call("screen.raise", id=ids[other.without_pid(each["name"])])
        self.until_idle()

    def look(self) -> dict[str, object]:
        shown, glass = self.daemon.call("display.get"), self.chip.look()
        memory = glass["glyph_memory"]
        return {
            "screens": [(self.without_pid(each["name"]), each["priority"], each["persist"],
                         each["visible"])
                        for each in self.daemon.call("screen.list")["screens"]],
            **shown,
            "glass": ["".join(str(memory[8 * code:][:8]) if code < 8 else chr(code) for code in row)
                      for row in glass["codes"]],
            "lit": (glass["backlight"], glass["on"], glass["score_brightness"], figures_of(glass)),
            "statuses": self.statuses,
            **self.outputs(),
        }


def state_of_process(process: subprocess.Popen[bytes]) -> str:
    return pathlib.Path(f"/proc/{process.pid}/stat").read_text().rpartition(") ")[2][0]


# How often each is chosen, and its steps: a method of System with its words. A ; joins steps.
ACTIONS = [
    (3, "run write --screen {page} Text{number}"),
    (1, "run write Default{number}"),
    (1, "run bar --screen {page} --row 2 {number}"),
    (1, "run score --screen {page} {number}"),
    (1, "run score --screen {page} {number}.4375"),
    (1, "run backlight off"),
    (1, "run score off"),
    (1, "run backlight on ; run score on"),
    (1, "run write Page{number} --screen {page} --rotate 1h"),
    (1, "run write Load --and bar --row 1 {number} --screen {page}"),
    (1, "run backlight {switch} --screen {switches}"),
    (1, "run display {switch} --screen {switches}"),
    (1, "run score {switch} --screen {switches}"),
    (1, "run brightness {percent}"),
    (2, "run priority {priority} {screen}"),
    (2, "run raise {screen}"),
    (1, "run raise {program}"),
    (1, "close_top"),
    (2, "tell log Line{number}"),
    (3, "tell {program} open {priority}"),
    (1, "tell c2 open alert"),
    (2, "tell {program} write Text{number}"),
    (1, "tell {program} score {number}"),
    (1, "tell {program} close -"),
    (1, "end {program}"),
    (1, "start menu menu Tea Coffee Juice"),
    (1, "start wipe confirm Wipe?"),
    (1, "start lights confirm Lights?"),
    (1, "start pin ask PIN --digits 2 --mask"),
    (1, "start keys keys"),
    (1, "start arrows keys up down"),
    (1, "start course"),
    (1, "start first keys --first x"),
    (1, "start long keys --hold 20ms h"),
    (1, "end {grabber}"),
    (1, "hold h"),
    (8, "press {key}"),
    (2, "button up ; button down"),
    (1, "button up"),
    (1, "run notify Alert --for 1h ; press {key} ; close_notices"),
    (1, "run notify Volume --for 1h --and bar --row 1 {number} ; press {key} ; close_notices"),
    (8, "restart {number}"),
    (1, "reload same"),
    (3, "reload changed"),
    (1, "reload twice"),
    (2, "replug"),
    (1, "stall"),
    (1, "run notify Alert --for 1h ; reload changed ; close_notices"),
    (1, "run notify Alert --for 1h ; restart {number}"),
    (2, "press {key} ; restart {number} ; run write Script{number}"),
    # These end awake, because the short time awake after a key is not meant to survive a restart.
    (1, "run sleep ; restart {number} ; tell {program} write Dark ; press {key} ; run wake"),
    (1, "run sleep ; reload changed ; button up ; button down ; run wake"),
    (1, "run sleep ; replug ; start lights confirm Lights? ; press {key} ; run wake"),
]
# The calm system passes over these steps.
DISTURBANCES = {"restart", "reload", "replug", "stall"}


class Holds:
    """For ten seconds after a key, drawing does not raise the default screen over the key's screen.
    The systems take a step one after the other, so a hold may end between them. Only then may
    their orders differ. This records the times at which that can happen."""

    def __init__(self) -> None:
        self.endings: list[tuple[float, float]] = []

    def note(self, system: System, verb: str, words: list[str], start: float) -> None:
        now = time.monotonic()
        if verb in ("press", "hold", "button", "start"):  # A dialog starts with a hold.
            renewed_for = COURSE_RENEWS_HOLD_S if system.is_running("course") else 0
            self.endings.append((start + HOLD_S - 0.01, now + HOLD_S + renewed_for))
        elif (verb, words) == ("end", ["saved"]):  # No program is left to resume its hold.
            self.endings.append((start, now + HOLD_S))

    def may_have_ended_since(self, start: float) -> bool:
        return any(first <= time.monotonic() and start <= last for first, last in self.endings)


def draws_on_default(verb: str, words: list[str]) -> bool:
    return verb == "run" and words[0] in ("write", "backlight", "score") and "--screen" not in words


def choose(dice: random.Random, number: int) -> str:
    weights, rows = zip(*ACTIONS)
    values = {name: dice.choice(choices) for name, choices in CHOICES.items()}
    return dice.choices(rows, weights)[0].format(number=number, **values)


def until_alike(calm: System, disturbed: System) -> None:
    def differences() -> str:
        expected, found = calm.look(), disturbed.look()
        return "".join(
            f"\n{name}:\n  calm:      {expected.get(name)}\n  disturbed: {found.get(name)}"
            for name in {**expected, **found} if expected.get(name) != found.get(name))

    until(lambda: not differences(), differences)


def play(seed: int, steps: int) -> None:
    dice, history, holds = random.Random(seed), [], Holds()
    with Rig() as first, Rig() as second:
        calm, disturbed = System(first), System(second)

        def take(row: str) -> None:
            history.append(row)
            for verb, *words in map(str.split, row.split(" ; ")):
                start = time.monotonic()
                disturbed.take(verb, *words)
                if verb in DISTURBANCES:
                    disturbed.until_button_is_read()
                else:
                    calm.take(verb, *words)
                if verb == "restart":
                    calm.take("close_notices")  # They are not saved.
                holds.note(calm, verb, words, start)
                if draws_on_default(verb, words) and holds.may_have_ended_since(start):
                    # Raising also reorders screens of different priorities, so both must do it.
                    disturbed.copy_order(calm)
                    calm.copy_order(calm)
                until_alike(calm, disturbed)

        try:
            for number in range(1, steps + 1):
                take(choose(dice, number))
            # This brings the covered screens into view.
            for _ in calm.daemon.call("screen.list")["screens"]:
                take("close_top")
            for rig in first, second:
                log = (rig.folder / "clients.log").read_text()
                assert not re.search("Sanitizer|runtime error|Traceback", log), log
        except Exception as error:
            story = "\n  ".join([f"seed {seed}:", *history])
            raise AssertionError(f"{story}\n{error}") from error
