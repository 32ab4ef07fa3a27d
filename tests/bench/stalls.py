"""What one client's legal lines can cost the others."""

import json
import multiprocessing
import statistics
import time

from lcdd import Bridge, greet, widget
from rig import request
from tools import board, cpu_ns, figure, percentile, spread

ACUTE, DOT_BELOW = "\u0301", "\u0323"


def line_of(message):
    return json.dumps(message, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"


def write(text):
    return line_of(request("lcd.write", dict(text=text, row=0), id=1))


def batch(method, params_of, count=256):
    return line_of([request(method, params_of(number), id=1) for number in range(count)])


def open_screens(rig, count=2000):
    """Returns their owner, and the id of the lowest."""
    owner = rig.connect()
    ids = [owner.call("screen.open", name=f"screen{number}")["id"] for number in range(count)]
    return owner, ids[0]


def cpu_us(daemon, client, line):
    def once():
        before = cpu_ns(daemon.process)
        client.socket.sendall(line)
        while b'"result"' not in (reply := client.file.readline()):
            assert b'"method"' in reply, reply[:200]
        client.call("screen.switch", name="screen1000")
        return (cpu_ns(daemon.process) - before) / 1e3

    return statistics.median(once() for _ in range(15))


def costly_lines(table):
    with board() as (rig, _, daemon):
        client, lowest = open_screens(rig)
        lines = {
            "32,000 marks out of order": write("a" + ACUTE * 16000 + DOT_BELOW * 16000),
            "12,000 pairs of marks out of order": write(("a" + ACUTE + DOT_BELOW) * 12000),
            "letters of three parts": write("\u0390" * 32000),
            "20,000 empty segments": write([""] * 20000),
            "256 writes that need glyph slots": batch(
                "lcd.write", lambda _: dict(lines=["àáâãèéêëìíîòóôõù", "бвгджзийклмптфцч"])),
            "256 switches to the lowest screen": batch("screen.switch", lambda _: dict(id=lowest)),
            "256 priorities for the lowest screen": batch(
                "screen.set", lambda n: dict(id=lowest, priority=("background", "normal")[n % 2])),
            "256 marquees": batch("lcd.marquee", lambda number: dict(text="x" * (number % 2))),
            "255 invalid requests": b"[" + b"1," * 255 + write("x").strip() + b"]\n",
            "8 × `rpc.discover`": batch("rpc.discover", lambda _: {}, 8),
            "8 × `display.get` with pixels": batch("display.get", lambda _: dict(pixels=True), 8),
        }
        for name, line in lines.items():
            plain = write("x" * (len(line) - len(write(""))))
            ours, theirs = (cpu_us(daemon, client, each) for each in (line, plain))
            table.row(f"CPU time of a line: {name}", f"{figure(ours)} µs",
                      f"plain: {figure(theirs)} µs", ours / theirs, "≤", 20, "×")


def bridge_cpu_us(bridge, talk, line, count=200):
    def once():
        before = cpu_ns(bridge.process)
        for _ in range(count):
            assert talk.ask(line) == "success"
        return (cpu_ns(bridge.process) - before) / count / 1e3

    return statistics.median(once() for _ in range(5))


def costly_bridge_lines(table):
    with board() as (rig, _, _):
        bridge = Bridge(rig)
        talk = greet(rig, bridge)
        talk.do("screen_add s", "screen_add full", *widget("w", "string", "1 1 x"))
        names = [f"{number:0100}" for number in range(1000)]
        talk.do(*(f"widget_add full {name} string" for name in names))
        start = "widget_set s w 1 1 "
        lines = {
            "4,000 marks out of order": start + "a" + ACUTE * 2000 + DOT_BELOW * 2000,
            "1,600 pairs of marks out of order": start + ("a" + ACUTE + DOT_BELOW) * 1600,
            "the last of 1,000 widgets": f"widget_set full {names[-1]} 1 1 x",
        }
        for name, line in lines.items():
            plain = start.ljust(len(line.encode()), "x")
            ours, theirs = (bridge_cpu_us(bridge, talk, each) for each in (line, plain))
            table.row(f"CPU time of a bridge line: {name}", f"{figure(ours)} µs",
                      f"plain: {figure(theirs)} µs", ours / theirs, "≤", 20, "×")


def list_for_ever(client, line):
    while True:
        client.socket.sendall(line)
        assert client.file.readline().count(b'"screens"') == 8


def trips_beside(line):
    with board() as (rig, _, _):
        open_screens(rig)
        polite = rig.connect()
        process = multiprocessing.get_context("fork").Process(target=list_for_ever,
                                                              args=[rig.connect(), line])
        process.start()
        rig.callback(process.kill)
        trips = []
        for _ in range(300):
            time.sleep(0.002)
            start = time.monotonic()
            polite.call("lcd.write", text="x", row=0)
            trips.append((time.monotonic() - start) * 1e3)
        assert process.is_alive()
        return trips


def long_lists(table):
    listing, change = request("screen.list", {}, id=1), request("lcd.clear", {}, id=1)
    for name, line in {"": line_of([listing] * 8),
                       " between changes": line_of([change] + [listing] * 8 + [change])}.items():
        trips = trips_beside(line)
        table.row(f"Round trip beside batches of 8 `screen.list`{name}, 2,000 screens",
                  spread(trips, "ms"), "", percentile(trips, 0.99), "≤", 20, "ms")
