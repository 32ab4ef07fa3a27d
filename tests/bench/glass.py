"""How soon and how often a picture reaches the glass."""

import random
import re
import statistics
import subprocess
import time

from lcdd import Lcdd, Talk
from rig import BUILD, MODULES, Rig, figures_of, text_of, until
from vchip import chip_clock_ns
from tools import (NOMINAL, board, encode, figure, full_picture, letter, percentile, spread)

DATA_NS = 61000  # a character counts as shown when the LCD has finished writing it
REPAINT_NS = 32 * DATA_NS + 2 * 53000
CASES = {"one cell": lambda number: [letter(number) + "-" * 15, "-" * 16],
         "all 32 cells": full_picture}


def ms_to_glass(chip, daemon, rows):
    line = encode("lcd.write", lines=rows)
    sent_ns = chip_clock_ns()
    daemon.rpc.socket.sendall(line)
    daemon.rpc.receive()
    daemon.call("display.sync")
    glass = chip.look()
    assert text_of(glass) == rows
    return (glass["last_text_ns"] + DATA_NS - sent_ns) / 1e6


def our_delays(picture, count=1000):
    with board() as (_, chip, daemon):
        delays = []
        for number in range(count + 1):
            time.sleep(random.uniform(0, 0.03))
            delays.append(ms_to_glass(chip, daemon, picture(number)))
        return delays[1:]


def lcdd_delays(picture, count=100):
    """The pauses spread the requests over LCDd's frame of 125 ms."""
    with Rig() as rig:
        lcdd = Lcdd(rig)
        talk = Talk(rig, lcdd.port)
        for line in "hello", "screen_add s", "widget_add s 1 string", "widget_add s 2 string":
            talk.ask(line)
        delays, shown = [], ["", ""]
        for number in range(count + 1):
            rows = picture(number)
            lines = [f"widget_set s {y} 1 {y} {row}" for y, row in enumerate(rows, 1)
                     if row != shown[y - 1]]
            time.sleep(random.uniform(0, 0.125))
            sent_ns = time.monotonic_ns()
            talk.send(*lines)
            while (shown := lcdd.frame()) != rows:
                pass
            delays.append((time.monotonic_ns() - sent_ns) / 1e6)
            assert [talk.reply() for _ in lines] == ["success"] * len(lines)
        return delays[1:]


def latency(table):
    for (name, picture), target in zip(CASES.items(), (200, 30)):
        ours, theirs = our_delays(picture), lcdd_delays(picture)
        table.row(f"Request to glass, {name}", spread(ours, "ms"), "LCDd: " + spread(theirs, "ms"),
                  statistics.median(theirs) / statistics.median(ours), "≥", target, "× shorter")
        table.row("Its 99th percentile", "", "", percentile(ours, 0.99), "≤", 10, "ms")


def look_when_shown(chip, is_shown):
    """Does without display.sync, which adds idle samples to hurry the echo."""
    until(lambda: is_shown(chip.look()))
    time.sleep(0.005)
    return chip.look()


def repaint_counts(chip, daemon):
    """What the chip counts for each of some repaints."""
    counts = []
    for number in range(20):
        before = chip.look()
        daemon.call("lcd.write", lines=full_picture(number))
        after = look_when_shown(chip, lambda glass: text_of(glass) == full_picture(number))
        if number:
            counts.append({name: after[name] - before[name]
                           for name in ("samples", "busy_ns", "out_transfers")})
    return counts


def wire(table):
    for link in "slcdc9", "slcdc5", "parallel4", "parallel8":
        for timing, settings in ("safe", {}), ("nominal", NOMINAL):
            with board(link, f"timing = {timing}\nrefresh = 0", **settings) as (_, chip, daemon):
                counts = repaint_counts(chip, daemon)
                rate = chip.look()["sample_rate_hz"]
            wire_us = statistics.median(count["samples"] for count in counts) * 1e6 / rate
            busy_us = statistics.median(count["busy_ns"] for count in counts) / 1e3
            table.row(f"Wire time of a repaint, {link}, {timing}", f"{figure(wire_us)} µs",
                      f"LCD: {figure(busy_us)} µs", wire_us / busy_us, "≤",
                      1.05 if link == "slcdc9" else 1.25, "×")
    with board(config="refresh = 0") as (_, chip, daemon):
        writes = [count["out_transfers"] for count in repaint_counts(chip, daemon)]
    table.row("USB writes for a repaint", "", "", statistics.median(writes), "≤", 1, "")


def digits(table):
    """Every digit changes. A bus's limit is the clocks that the chip needs, at their shortest."""
    limits_us = {
        "max7219": 8 * 16 * 2,  # words of 16 clocks; the FT232H needs two samples for each
        "tm1637": (1 + 4) * 9 * 20,  # an address and the digits, with 10 µs for each level
        "ht16k33": (2 + 9) * 9 * 10,  # two addresses and the memory from 0 to 8, at 100 kHz
    }
    for module, limit_us in limits_us.items():
        count, samples = len(MODULES[module]["score_order"]), []
        with Rig() as rig:
            chip, daemon = rig.module_board(module, "none", lcd_config="refresh = 0")
            for figure_shown in "0123456789":
                daemon.call("display.sync")
                before = chip.look()["samples"]
                daemon.call("score.text", text=figure_shown * count)
                glass = look_when_shown(chip, lambda now: figures_of(now) == figure_shown * count)
                assert glass["faults"] == 0
                samples.append(glass["samples"] - before)
        wire_us = statistics.median(samples) * 1e6 / glass["sample_rate_hz"]
        target = None if module == "tm1637" else 1.1  # its slow edges need extra waits
        table.row(f"Wire time of a repaint, {module}, {count} digits", f"{figure(wire_us)} µs",
                  f"Bus: {figure(limit_us)} µs", wire_us / limit_us, "≤", target, "×")


def bus(table):
    """The limit is that of the bus or of the LCD, whichever is slower. At 100 kHz, the LCD's
    timing makes no difference."""
    cases = [(f"{link} at {rate // 1000} kHz", link, dict(i2c_rate=rate), timing, size * 9e6 / rate)
             for link, size in (("pcf8574", 141), ("mcp23008", 142))
             for rate, timing in ((100000, "safe"), (400000, "safe"), (400000, "nominal"))]
    for name, link, rate, timing, bus_us in [*cases, ("hc595", "hc595", {}, "safe", 140 * 8 * 2)]:
        lines = dict(rate, timing=timing, refresh=0)
        config = "".join(f"{key} = {value}\n" for key, value in lines.items())
        settings = dict(rate, **NOMINAL) if timing == "nominal" else rate
        with board(link, config, **settings) as (_, chip, daemon):
            counts = repaint_counts(chip, daemon)
            wire_us = max(each["samples"] for each in counts) * 1e6 / chip.look()["sample_rate_hz"]
        limit_us = max(bus_us, REPAINT_NS / 1e3)
        # On a faster bus, the LCD's waits keep the link from reaching either limit.
        target = 1.1 if rate.get("i2c_rate") == 100000 else None
        table.row(f"Wire time of a repaint, {name}, {timing}", f"{figure(wire_us)} µs",
                  f"Bus: {figure(bus_us)} µs", wire_us / limit_us, "≤", target, "×")


def instructions(table):
    run = subprocess.run([BUILD / "tests/unit/test_shortest_update"], capture_output=True,
                         text=True)
    cases, extra = map(int, re.search(r"(\d+) cases, (\d+) above", run.stdout).groups())
    table.row("Updates with more instructions than needed", f"{cases:,} cases",
              "exhaustive search", extra, "≤", 0, "")


def flood_for(daemon, seconds, number):
    """Offers ten pictures or more for each that the LCD can take. Returns the next number."""
    lines = [encode("lcd.write", lines=full_picture(each)) for each in range(26)]
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        daemon.rpc.socket.sendall(lines[number % 26])
        daemon.rpc.file.readline()
        number += 1
    return number


def flood_waits(chip, daemon):
    waits = []
    for number in range(1000):
        flood_for(daemon, random.uniform(0.01, 0.015), number)
        waits.append(ms_to_glass(chip, daemon, ["0" * 16] * 2) * 1e6 / REPAINT_NS - 1)
    return waits


def flood(table):
    with board() as (_, chip, daemon):
        before = chip.look()
        offered = flood_for(daemon, 10, 0)
        after = chip.look()
        seconds = (after["now_ns"] - before["now_ns"]) / 1e9
        rate, limit = daemon.counter("updates") / seconds, 1e9 / REPAINT_NS
        assert offered > 10 * limit * seconds
        assert after["instructions"] - before["instructions"] >= 33 * rate * seconds
        table.row("Full pictures a second under a flood", figure(rate), f"LCD: {figure(limit)}",
                  100 * rate / limit, "≥", 90, "%")

        waits = flood_waits(chip, daemon)
    with board(config="refresh = 0") as (_, chip, daemon):
        undisturbed = flood_waits(chip, daemon)
    table.row("Wait of the newest picture, with no refresh", spread(undisturbed, "repaints"), "",
              percentile(undisturbed, 0.99), "≤", 2, "repaints")
    table.row("Its longest wait, refreshes included", spread(waits, "repaints"),
              f"no refresh: {figure(max(undisturbed))}", max(waits), "≤", 2.5, "repaints")
