"""What the refresh costs a game or a menu, and what they cost the refresh."""

import contextlib
import json
import random
import statistics
import subprocess
import time

from glass import DATA_NS, ms_to_glass
from hand import KNOB, KNOB_PINS
from listening import BRISK
from rig import MODULE_PINS, Rig, figures_of, request, text_of, until
from tools import board, encode, figure, letter, percentile, spread
from vchip import chip_clock_ns

FRAME_S = 1 / 60
GLYPHS = [{"glyph": f"g{number}"} for number in range(8)]


def shape(number):
    return [number + 1] * 8


@contextlib.contextmanager
def game_board(link, config="", listens=False):
    with Rig() as rig:
        chip, daemon = (rig.module_board("tm1637", link, lcd_config=config) if link == "pcf8574"
                        else rig.board(link, config))
        if listens:
            daemon.call("screen.open", name="game")
            daemon.call("input.listen")
        for number in range(8):
            daemon.call("glyph.define", name=f"g{number}", rows=shape(number))
        yield chip, daemon


def game_frame(number):
    """Eight glyphs stand still, a ship moves and the score counts. Gives the row and the line."""
    row = (" " * (number % 15) + letter(number)).ljust(15) + "|"
    batch = [request("lcd.write", dict(lines=[GLYPHS + [" Level 1"], row])),
             request("score.set", dict(value=number % 10000), id=1)]
    return row, json.dumps(batch).encode() + b"\n"


def ask(daemon, line):
    daemon.rpc.socket.sendall(line)
    assert b"result" in daemon.rpc.file.readline()


def frame_delays(chip, daemon, seconds=10):
    """A frame that is dropped counts until a later one shows."""
    ask(daemon, game_frame(0)[1])
    daemon.call("display.sync")
    delays, unseen, start = [], [], time.monotonic()
    for number in range(1, int(seconds / FRAME_S)):
        row, line = game_frame(number)
        unseen.append(chip_clock_ns())
        ask(daemon, line)
        time.sleep(max(start + number * FRAME_S - time.monotonic(), 0))
        glass = chip.look()
        if text_of(glass)[1] == row:
            delays += [(glass["last_text_ns"] - sent_ns) / 1e6 for sent_ns in unseen]
            unseen = []
    assert glass["faults"] == 0
    return delays


def frames(table):
    for link, name, target in (("slcdc9", "slcdc9", 3),
                               ("pcf8574", "pcf8574 at 100 kHz and a TM1637", 4)):
        with game_board(link) as (chip, daemon):
            delays = frame_delays(chip, daemon)
            assert daemon.counter("refreshes") >= 8
        with game_board(link, "refresh = 0") as (chip, daemon):
            plain = frame_delays(chip, daemon)
        table.row(f"Worst frame of 60 a second, over the median, {name}", spread(delays, "ms"),
                  f"no refresh: {figure(max(plain) - statistics.median(plain))} ms",
                  max(delays) - statistics.median(delays), "≤", target, "ms")


@contextlib.contextmanager
def front_panel(refresh_s):
    """A 20x4 on pcf8574 at 100 kHz, with a TM1637 and a knob."""
    with Rig() as rig:
        chip, daemon = rig.module_board(
            "tm1637", "pcf8574", config=KNOB, lcd_config=f"size = 20x4\nrefresh = {refresh_s}",
            cols=20, rows=4, pins={**MODULE_PINS["pcf8574", "tm1637"], **KNOB_PINS})
        daemon.call("display.sync")
        yield rig, chip, daemon
        assert chip.look()["faults"] == 0


def pause_into_refresh(chip):
    """Waits until the picture counts as still, and then until a random moment of a refresh."""
    time.sleep(1.2)
    before = chip.look()["instructions"]
    until(lambda: chip.look()["instructions"] > before)
    time.sleep(random.uniform(0, 0.03))


def one_cell_delays(refresh_s, pause):
    """The picture has glyphs and a cursor, which make the longest slices."""
    with front_panel(refresh_s) as (_, chip, daemon):
        daemon.call("screen.open", name="panel")
        daemon.call("input.listen")
        daemon.call("lcd.write", lines=["àáâãèéêë"])
        daemon.call("display.sync")
        daemon.call("lcd.cursor", row=0, col=1, underline=True)
        delays = []
        for number in range(26):
            pause(chip)
            delays.append(ms_to_glass(chip, daemon, [letter(number), "", "", ""]))
        return delays[1:]


def still_picture(table):
    plain = one_cell_delays(0, lambda chip: time.sleep(0.01))
    delays = one_cell_delays(1, pause_into_refresh)
    table.row("Longest wait behind a refresh, still picture, while a program listens for keys",
              spread(delays, "ms"), "no refresh: " + spread(plain, "ms"),
              max(delays) - statistics.median(plain), "≤", 6, "ms")


def ms_from_detent(chip, way):
    """A detent counts from its last change. None if it was lost, which the part `keys` counts."""
    before = text_of(chip.look())
    detent_ns = chip_clock_ns() + 3 * BRISK["change_ns"]
    chip.command("turn", changes=4 * way, **BRISK)
    time.sleep(0.1)
    glass = chip.look()
    if text_of(glass) == before:
        return None
    return (glass["last_text_ns"] + DATA_NS - detent_ns) / 1e6


def knob_to_menu(table):
    """The selection goes down a list of five and up again. One step in four scrolls the list.
    Every detent comes during a refresh, as about one in twenty would by chance."""
    items = ["Invaders", "Runner", "Clock", "Music", "Shut down"]
    moves, scrolls = [], []
    with front_panel(1) as (rig, chip, daemon):
        rig.start("slcdc-client", "menu", *items, stdin=subprocess.DEVNULL)
        until(lambda: items[0] in daemon.lines()[0])
        for way in ([1] * 4 + [-1] * 4) * 4:
            top = daemon.lines()[0]
            pause_into_refresh(chip)
            delay = ms_from_detent(chip, way)
            has_scrolled = (items[0] in top) != (items[0] in daemon.lines()[0])
            if delay is not None:
                (scrolls if has_scrolled else moves).append(delay)
    for name, delays in ("the marker moves", moves), ("all four rows scroll", scrolls):
        table.row(f"From a detent to the menu's new picture, after a pause; {name}",
                  spread(delays, "ms"), "", percentile(delays, 0.99), "≤", 15, "ms")


def sync(table):
    trips = []
    with board() as (_, _, daemon):
        wait = encode("display.sync")
        for number in range(1000):
            write = encode("lcd.write", row=0, col=0, text=letter(number))
            time.sleep(random.uniform(0.002, 0.01))
            start = time.monotonic()
            ask(daemon, write)
            ask(daemon, wait)
            trips.append((time.monotonic() - start) * 1e3)
    table.row("`lcd.write` of one cell and `display.sync`, round trip", spread(trips, "ms"), "",
              statistics.median(trips), "≤", 1, "ms")


def is_whole(glass, number):
    top, bottom = glass["codes"][0], text_of(glass)[1]
    shapes = [glass["glyph_memory"][8 * code:][:8] for code in top[:8]]
    return (shapes == [shape(each) for each in range(8)] and bytes(top[8:]) == b" Level 1"
            and bottom == game_frame(number)[0] and glass["on"]
            and figures_of(glass) == str(number % 10000))


def seconds_to_heal(chip, daemon, pause_s):
    """Draws with that pause, or not at all if it is None. It stops only to look, ten times a
    second."""
    number, start = 1, time.monotonic()
    while True:
        look_at = time.monotonic() + 0.1
        while time.monotonic() < look_at:
            if pause_s is not None:
                ask(daemon, game_frame(number := number + 1)[1])
            time.sleep(0.1 if pause_s is None else pause_s)
        daemon.call("display.sync")
        if is_whole(chip.look(), number):
            return time.monotonic() - start
        assert time.monotonic() < start + 20, "never healed"


def healing(table):
    upsets = [("power_loss", 1), ("lost_nibble", 0), ("stray_instruction", 0x18),
              ("stray_instruction", 0x04), ("spoilt_glyphs", 1)]
    for name, pause_s, target in (("idle", None, 2), ("idle and listening", None, 2),
                                  ("under a game", FRAME_S, 5), ("under a flood", 0, 5)):
        times = []
        with game_board("pcf8574", KNOB, listens="listening" in name) as (chip, daemon):
            for upset in upsets * 2:
                ask(daemon, game_frame(1)[1])
                time.sleep(random.uniform(0.1, 1) if pause_s is None else 0)
                assert chip.upset(*upset)
                times.append(seconds_to_heal(chip, daemon, pause_s))
        table.row(f"Longest time to heal an upset, {name}",
                  f"median {figure(statistics.median(times))} s", "", max(times), "≤", target, "s")
