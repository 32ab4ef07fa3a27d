"""A daemon on a virtual board, and the faults to inject. Each must end with the right picture."""

import os
import signal
import time

from hand import KEYPAD, KEYPAD_PINS, KEYS, Hand, taps
from rig import (BOARDS, MODULE_PINS, digits_of, figures_of, pins_of, request, text_of, until,
                 until_equal)
from vchip import chip_clock_ns

AILMENTS = ["hang", "stall", "short_read", "short_write"]
# How many values each takes. Every change has more frames and clocks than that.
UPSETS = {
    "lost_frame": 20,
    "lost_clock": 30,
    "lost_nibble": 16,
    "stray_instruction": 512,
    "spoilt_glyphs": 256,
    "spoilt_score": 256,
    "power_loss": 1,
}

FEWEST_SAMPLES = 1000  # in the change from one picture to the next
POWER_ON_NS = 40_000_000

# Boards that take more than the name of a link: its configuration, and the virtual chip's settings.
VARIANTS = {
    "40x4": dict(link="parallel4", config="size = 40x4", cols=40, rows=4,
                 pins=dict(BOARDS["parallel4"]["pins"], e2=6)),
    "40x4 backpack": dict(link="pcf8574", config="size = 40x4", cols=40, rows=4,
                          map=dict(rs=0, e2=1, e=2, light=3, d4=4, d5=5, d6=6, d7=7)),
    "ws0010": dict(link="parallel4", config="controller = ws0010", ws0010=True, clear_ns=6_200_000),
    "highest first": dict(link="slcdc5", config="frame = d7-d4 rs\nparity = none", frame="7654R",
                          lcd_parity="none"),
    "addressed": dict(link="slcdc9", config="frame = 0 rs d0-d7", frame="AR01234567"),
    "latched": dict(link="slcdc9", config="frame = rs d0-d7 e", frame="R01234567E"),
}


class Site:
    """A board that shows a picture, of which this keeps its own account."""

    def __init__(self, rig, link="slcdc9", refresh=0, config="", module=None, **settings):
        self.last_row = settings.get("rows", 2) - 1
        self.link, self.turn = link, 0
        config = f"refresh = {refresh}\n{config}"
        self.chip, self.daemon = (rig.module_board(module, link, lcd_config=config, **settings)
                                  if module else rig.board(link, config, **settings))
        self.pins = MODULE_PINS[link, module] if module else pins_of(link)
        self.has_score = bool(module) or "score_select" in self.pins
        self.score_of, self.score_end = (figures_of, 10**4) if module else (digits_of, 10**6)
        self.draw()
        self.daemon.call("display.sync")
        self.check()

    def draw(self):
        """Changes every cell, the glyph, the cursor and the score."""
        self.turn += 1
        letters = [chr(ord("A") + (self.turn + cell) % 26) for cell in range(31)]
        top, bottom = "".join(letters[:15]), "".join(letters[15:])
        shape = [(self.turn + row) % 32 for row in range(8)]
        score = self.turn * 111111 % self.score_end
        self.wanted = dict(text=[top, bottom], glyph=shape, cursor=(self.last_row, self.turn % 16),
                           modes=(True, True, False, False),
                           score=str(score) if self.has_score else None)
        lines = [[{"glyph": "g"}, top], *[""] * (self.last_row - 1), bottom]
        cursor = dict(row=self.last_row, col=self.turn % 16, underline=True)
        batch = [request("glyph.define", dict(name="g", rows=shape), id=1),
                 request("lcd.write", dict(lines=lines), id=2),
                 request("lcd.cursor", cursor, id=3)]
        batch += [request("score.set", dict(value=score), id=4)] * self.has_score
        replies = self.daemon.rpc.ask(batch)
        assert all("result" in reply for reply in replies), replies

    def seen(self):
        glass = self.chip.look()
        top, *_, bottom = text_of(glass)
        slot = glass["codes"][0][0]
        return dict(text=[top[1:], bottom], glyph=glass["glyph_memory"][8 * slot:][:8],
                    cursor=(glass["cursor_row"], glass["cursor_col"]),
                    modes=tuple(glass[mode] for mode in ("on", "underline", "blink", "tall_font")),
                    score=self.score_of(glass) if self.has_score else None)

    def check(self):
        until_equal(self.seen, self.wanted)

    def recover(self):
        self.check()
        self.daemon.until_state("ready")
        self.daemon.call("display.sync")

    def until_reason(self, words):
        until(lambda: words in (self.daemon.device()["reason"] or ""),
              lambda: f"{words!r} is not in {self.daemon.device()}\n{self.daemon.log()}")

    def descriptors(self):
        return len(os.listdir(f"/proc/{self.daemon.process.pid}/fd"))

    def refresh(self):
        """Has one refresh played, which a reload brings about."""
        before = self.daemon.counter("refreshes")
        self.daemon.process.send_signal(signal.SIGHUP)
        until(lambda: self.daemon.counter("refreshes") > before)
        self.daemon.call("display.sync")

    def unplug(self, sample):
        self.chip.ail("unplug", after=sample)
        while self.chip.look()["plugged"]:
            self.draw()
        self.daemon.until_state("absent")
        self.draw()

    def replug(self, **options):
        """Returns the seconds until the whole picture was seen."""
        start = time.monotonic()
        self.chip.plug(**options)
        self.check()
        seconds = time.monotonic() - start
        self.recover()
        return seconds

    def replug_behind(self, obstacle):
        """The chip comes back "busy", or with a permission to "deny"."""
        self.chip.command(obstacle)
        self.chip.plug()
        self.until_reason({"busy": "it is busy", "deny": "permission denied"}[obstacle])
        self.draw()
        self.chip.command(obstacle, on=False)
        self.recover()

    def ail(self, kind, sample):
        """The chip fails in the middle of a change, and the daemon must reset it."""
        resets = self.chip.look()["resets"]
        self.chip.ail(kind, after=sample)
        self.draw()
        if kind == "short_write":  # it waits for a write that has not yet gone out
            self.daemon.call("display.get")
            self.draw()
        until(lambda: self.chip.look()["resets"] > resets, self.daemon.log)
        self.recover()

    def hang_for_a_while(self, sample, busy=True):
        """Returns the seconds from the hang until the status was seen to tell of it."""
        self.chip.ail("hang", after=sample, incurable=True)
        if busy:
            self.draw()
        self.daemon.until_state("fault")
        seconds = (chip_clock_ns() - self.chip.look()["struck_ns"]) / 1e9
        self.draw()
        self.chip.command("relent")
        self.recover()
        return seconds

    def stick(self, name, level):
        pin = self.pins[name]
        self.chip.command("hold", **{level: 1 << pin})
        self.draw()
        self.until_reason(f"ADBUS{pin} ({name}) is stuck {level}")
        assert self.daemon.device()["state"] == "fault"
        self.chip.command("hold")
        self.recover()

    def upset(self, kind, value):
        """False if it cannot happen to this board."""
        if not self.chip.upset(kind, value):
            return False
        back_ns = chip_clock_ns() + POWER_ON_NS * (kind == "power_loss")
        if kind in ("lost_frame", "lost_clock"):
            self.draw()
            self.daemon.call("display.get")  # no sync: a late acknowledge looks like a short
        glass = until(lambda: (glass := self.chip.look())["now_ns"] > back_ns and glass)
        assert glass["pulses_to_loss"] == 0
        return True


class SiteWithInputs(Site):
    """Its knob and keypad are read all the time."""

    def __init__(self, rig, link, **settings):
        pins = dict(pins_of(link), knob_a=4, knob_b=5, **KEYPAD_PINS)
        super().__init__(rig, link, config=f"[encoder]\npins = 4 5\n{KEYPAD}", pins=pins,
                         **settings)
        self.listener = rig.connect()
        self.listener.call("input.grab", keys=["up", "down", *KEYS])

    def check_inputs(self):
        """A key that a fault had invented would come first."""
        hand, key = Hand(self.chip, self.daemon), KEYS[self.turn % len(KEYS)]
        hand.turn(1)
        hand.type(key)
        assert taps(self.listener, 2) == ["down", key]
