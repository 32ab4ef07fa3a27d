"""What it costs to listen to keys, and how soon they arrive."""

import contextlib
import random
import statistics
import time

from glass import ms_to_glass
from hand import BUTTON_PIN, KEYPAD, KEYPAD_PINS, KNOB, KNOB_PINS
from rig import pins_of
from tools import board, cpu_ns, figure, full_picture, percentile, spread, wakeups_a_second
from vchip import chip_clock_ns

INPUTS = {
    "buttons": (f"[buttons]\nenter = {BUTTON_PIN}", {}),
    "the keypad": (KEYPAD, KEYPAD_PINS),
    "the knob": (KNOB, KNOB_PINS),
}
DETENTS_A_SECOND = 3 * 20
BRISK = dict(change_ns=10**9 // (4 * DETENTS_A_SECOND), bounce_ns=2_000_000)


@contextlib.contextmanager
def listener(name, link="slcdc9", config=""):
    section, pins = INPUTS[name]
    with board(link, f"{config}\n{section}", pins={**pins_of(link), **pins}) as (_, chip, daemon):
        daemon.call("screen.open", name="game")
        daemon.call("input.listen")
        time.sleep(0.1)
        yield chip, daemon


def cpu_percent(daemon, seconds=5):
    before = cpu_ns(daemon.process)
    time.sleep(seconds)
    return (cpu_ns(daemon.process) - before) / seconds / 1e7


def listening(table):
    for name in INPUTS:
        with listener(name) as (chip, daemon):
            table.row(f"CPU while a program listens to {name}", "", "", cpu_percent(daemon),
                      "≤", None, "% of a core")
    with listener("the knob") as (chip, daemon):
        chip.command("turn", changes=4 * DETENTS_A_SECOND, **BRISK)
        table.row("The same while it turns", "", "", cpu_percent(daemon, 1),
                  "≤", None, "% of a core")

    for name in INPUTS:
        with listener(name, config="refresh = 0") as (chip, daemon):
            delays = {True: [], False: []}
            for number in range(400):
                listens = number // 20 % 2 == 0
                daemon.call("input.listen", on=listens)
                time.sleep(random.uniform(0.002, 0.02))
                delays[listens].append(ms_to_glass(chip, daemon, full_picture(number)))
        table.row(f"A frame's delay from listening to {name}", spread(delays[True], "ms"),
                  "not listening: " + spread(delays[False], "ms"),
                  statistics.median(delays[True]) / statistics.median(delays[False]),
                  "≤", 1.05, "×")


def ms_to_client(chip, daemon, name):
    """A detent counts from its last change."""
    contact_ns = chip_clock_ns()
    if name == "buttons":
        chip.command("hold", low=1 << BUTTON_PIN)
    elif name == "the keypad":
        chip.command("key", code=0)
    else:
        chip.command("turn", changes=4, **BRISK)
        contact_ns += 3 * BRISK["change_ns"]
    assert daemon.rpc.receive()["params"]["pressed"]
    delay_ms = (chip_clock_ns() - contact_ns) / 1e6
    chip.command("hold")
    assert not daemon.rpc.receive()["params"]["pressed"]
    return delay_ms


def wrong_steps(link, frames_a_second, seconds=2):
    """Turns the knob each way in real time, and counts the steps that are lost or invented."""
    wrong, detents = 0, seconds * DETENTS_A_SECOND
    with listener("the knob", link) as (chip, daemon):
        for way, key in (1, "down"), (-1, "up"):
            chip.command("turn", changes=4 * way * detents, **BRISK)
            for number in range(seconds * frames_a_second):
                daemon.call("lcd.write", lines=full_picture(number))
                time.sleep(1 / frames_a_second)
            time.sleep(0.2 if frames_a_second else seconds + 0.2)
            daemon.call("display.sync")
            keys = [event["params"]["key"] for event in daemon.rpc.events
                    if event["params"].get("pressed")]
            daemon.rpc.events.clear()
            wrong += abs(keys.count(key) - detents) + len(keys) - keys.count(key)
    return wrong, 2 * detents


def keys(table):
    for name in INPUTS:
        with listener(name) as (chip, daemon):
            delays = []
            for _ in range(200):
                time.sleep(random.uniform(0.005, 0.06))
                delays.append(ms_to_client(chip, daemon, name))
        table.row(f"Contact to client, {name}", spread(delays, "ms"), "",
                  percentile(delays, 0.99), "≤", 25, "ms")
    for link in "slcdc9", "pcf8574":
        for frames_a_second in 0, 60:
            wrong, detents = wrong_steps(link, frames_a_second)
            table.row(f"Steps lost or invented, {link}, {frames_a_second} frames a second",
                      f"{figure(detents)} detents", "", wrong, "≤", 0, "")


def press_for_80_ms(chip):
    chip.command("hold", low=1 << BUTTON_PIN)
    time.sleep(0.08)
    chip.command("hold")


def turn_three_detents(chip):
    """At any speed from a flick of 12 ms to a slow turn of 300 ms."""
    change_ns = int(1e6 * 25 ** random.random())
    chip.command("turn", changes=random.choice([-12, 12]), change_ns=change_ns)
    time.sleep(12 * change_ns / 1e9)


def missed_wakings(chip, daemon, move, tries):
    missed = 0
    for _ in range(tries):
        daemon.call("display.sleep")
        daemon.call("display.sync")
        time.sleep(random.uniform(0.01, 0.08))
        move(chip)
        time.sleep(0.1)
        missed += not daemon.call("display.get")["backlight"]
    return missed


def asleep(table, tries=50):
    for name, moves in (("the knob", [press_for_80_ms, turn_three_detents]),
                        ("buttons", [press_for_80_ms])):
        with listener(name, "pcf8574") as (chip, daemon):
            awake = wakeups_a_second(daemon.process, 3), cpu_percent(daemon, 2)
            daemon.call("display.sleep")
            table.row(f"Wake-ups a second while asleep and waiting for {name}",
                      f"CPU: {figure(cpu_percent(daemon, 2))} %",
                      f"awake: {figure(awake[0])}, CPU {figure(awake[1])} %",
                      wakeups_a_second(daemon.process, 5), "≤", 100, "")
            for move in moves:
                table.row(f"Wakings missed, {name}: {move.__name__.replace('_', ' ')}",
                          f"{tries} tries", "", missed_wakings(chip, daemon, move, tries),
                          "≤", 0, "")
