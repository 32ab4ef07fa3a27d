"""What requests, clients and idleness cost."""

import contextlib
import multiprocessing
import os
import socket
import statistics
import subprocess
import threading
import time

from lcdd import Lcdd
from rig import BUILD, Rig, program
from tools import (board, cpu_ns, encode, figure, full_picture, memory_kib, percentile, spread,
                   wakeups_a_second)

LINES = b"".join(encode("lcd.write", lines=full_picture(number)) for number in range(1000))


def pipelined_rate(connection, thousands=50):
    sender = threading.Thread(target=connection.sendall, args=[LINES * thousands])
    start, left = time.monotonic(), 1000 * thousands
    sender.start()
    while left:
        replies = connection.recv(1 << 20)
        assert replies and b"error" not in replies
        left -= replies.count(b"\n")
    sender.join()
    return 1000 * thousands / (time.monotonic() - start)


def pipelining(table):
    with board() as (rig, _, daemon):
        ours, theirs = map(rig.enter_context, socket.socketpair())
        rig.start(BUILD / "tests/bench/bare", stdin=theirs)
        rates = [(pipelined_rate(daemon.rpc.socket), pipelined_rate(ours)) for _ in range(9)]
    real, bare = map(statistics.median, zip(*rates))
    table.row("Pipelined requests a second", figure(real), f"bare loop: {figure(bare)}",
              100 * real / bare, "≥", 85, "%")


def crowd(rig, count):
    """Clients that hold a screen each."""
    clients = [rig.connect() for _ in range(count)]
    for number, client in enumerate(clients):
        client.call("screen.open", name=f"crowd{number}")
        client.call("lcd.write", lines=full_picture(number))
    for client in clients:
        client.call("display.sync")
    return clients


def cpu_us_a_request(daemon, clients, line_of, count=10000):
    """Every client takes its turn. The text stays the same, so the LCD is idle for both crowds."""
    lines = [line_of(number) for number in range(len(clients))]
    before = cpu_ns(daemon.process)
    for turn in range(count):
        client = clients[turn % len(clients)]
        client.socket.sendall(lines[turn % len(clients)])
        assert b"result" in client.file.readline()
    return (cpu_ns(daemon.process) - before) / count / 1e3


def scaling(table):
    with board() as (few_rig, _, few), board() as (many_rig, _, many):
        idle_kib = memory_kib(many.process)
        crowds = [(few, crowd(few_rig, 10)), (many, crowd(many_rig, 1000))]
        each_kib = (memory_kib(many.process) - idle_kib) / 1000
        for method, params_of in (("lcd.write", lambda number: dict(lines=full_picture(0))),
                                  ("screen.switch", lambda number: dict(name=f"crowd{number}"))):
            costs = [[cpu_us_a_request(*each, lambda number: encode(method, **params_of(number)))
                      for each in crowds] for _ in range(9)]
            ten, thousand = map(statistics.median, zip(*costs))
            table.row(f"CPU time of `{method}`, 1,000 clients", f"{figure(thousand)} µs",
                      f"10 clients: {figure(ten)} µs", thousand / ten, "≤", 1.2, "×")
    table.row("Memory for an idle client with a screen", "", "", each_kib, "≤", 8, "KiB")


def many_screens(table):
    """Each of 100 clients owns 2 screens or 20, and keeps to one but for the lookup."""
    calls = {
        "screen.switch": lambda screen: dict(name=screen["name"], id=screen["id"]),
        "lcd.marquee": lambda _: dict(row=0, text="A title that is too long for its row"),
        "glyph.define": lambda _: dict(name="dot", rows=[4]),
    }
    with board() as (few_rig, _, few), board() as (many_rig, _, many):
        sites = []
        for rig, daemon, each in (few_rig, few, 2), (many_rig, many, 20):
            clients = [rig.connect() for _ in range(100)]
            screens = [client.call("screen.open", name=f"s{number}-{turn}")
                       for turn in range(each) for number, client in enumerate(clients)]
            daemon.call("screen.open", name="cover", priority="foreground")
            for client in clients:
                client.call("display.sync")
            sites.append((daemon, clients * each, screens))
        for method, params_of in calls.items():
            costs = [[cpu_us_a_request(daemon, turns,
                                       lambda turn: encode(method, **params_of(screens[turn])))
                      for daemon, turns, screens in sites] for _ in range(9)]
            hundreds, thousands = map(statistics.median, zip(*costs))
            table.row(f"CPU time of `{method}`{' by id' * (method == 'screen.switch')}, "
                      "2,000 screens", f"{figure(thousands)} µs",
                      f"200 screens: {figure(hundreds)} µs", thousands / hundreds, "≤", 1.2, "×")


def flood_for_ever(connection):
    threading.Thread(target=lambda: all(iter(lambda: connection.recv(1 << 20), b"")),
                     daemon=True).start()
    while True:
        connection.sendall(LINES)


def bad_neighbours(table):
    with board() as (rig, _, daemon):
        *_, flooder, deaf, polite = crowd(rig, 1000)
        deaf.socket.settimeout(0.5)
        with contextlib.suppress(TimeoutError):
            while True:
                deaf.socket.sendall(encode("rpc.discover") * 100)
        flooder.call("screen.set", priority="foreground")
        process = multiprocessing.get_context("fork").Process(target=flood_for_ever,
                                                              args=[flooder.socket])
        process.start()
        rig.callback(process.kill)
        trips, before = [], daemon.counter("requests")
        for number in range(2000):
            time.sleep(0.002)
            start = time.monotonic()
            polite.call("lcd.write", lines=full_picture(number))
            trips.append((time.monotonic() - start) * 1e3)
        assert daemon.counter("requests") - before > 100 * len(trips)
        table.row("Round trip among 1,000 clients, one flooding, one not reading",
                  spread(trips, "ms"), "", percentile(trips, 0.99), "≤", 20, "ms")
        table.row("Peak memory meanwhile", "", "", memory_kib(daemon.process, "VmHWM") / 1024,
                  "≤", 32, "MiB")


def idleness(table):
    with Rig() as rig:
        lcdd = Lcdd(rig).process
        their_wakeups, their_mib = wakeups_a_second(lcdd), memory_kib(lcdd) / 1024
    with board() as (rig, _, daemon):
        rig.cli("write", "Score")
        table.row("Idle wake-ups a second", "", f"LCDd: {figure(their_wakeups)}",
                  wakeups_a_second(daemon.process), "≤", 5, "")
        table.row("Idle memory", "", f"LCDd: {figure(their_mib)} MiB",
                  memory_kib(daemon.process) / 1024, "≤", 6, "MiB")
    with board(config="refresh = 0") as (rig, _, daemon):
        rig.cli("write", "Score")
        table.row("Idle wake-ups with `refresh = 0`", "", "", wakeups_a_second(daemon.process),
                  "≤", 0, "")


def process_ms(command, env):
    time.sleep(0.005)
    start = time.monotonic()
    _, status = os.waitpid(os.posix_spawn(command[0], command, env), 0)
    assert status == 0
    return (time.monotonic() - start) * 1e3


def command_line(table):
    with board() as (rig, _, _):
        times = [(process_ms([program("slcdc-client"), "write", f"Score {number}"], rig.env),
                  process_ms(["/bin/true"], rig.env)) for number in range(1000)]
    ours, true = zip(*times)
    table.row("`slcdc-client write`, whole process", spread(ours, "ms"),
              "`/bin/true`: " + spread(true, "ms"),
              statistics.median(ours) / statistics.median(true), "≤", 3, "×")


def pipe_seconds(rig, source, command):
    """The median of five runs of the whole pipeline."""
    times = []
    for _ in range(5):
        start = time.monotonic()
        subprocess.run(f"{source} | {program('slcdc-client')} {command}", shell=True, env=rig.env,
                       check=True, stderr=subprocess.DEVNULL)
        times.append(time.monotonic() - start)
    return statistics.median(times)


def pipes(table):
    with board() as (rig, _, daemon):
        seconds = pipe_seconds(rig, "seq 100000", "write --follow")
        assert daemon.lines() == ["99999", "100000"]
        table.row("`seq 100000` piped into `write --follow`", f"{figure(seconds)} s", "", seconds,
                  "≤", 0.25, "s")
        megabytes = 20
        (file := rig.folder / "text").write_bytes(b"x" * megabytes * 1_000_000)
        speed = megabytes / pipe_seconds(rig, f"cat {file}", "write")
        assert daemon.lines() == ["x" * 16, ""]
        table.row("Reading piped text without line ends", f"{figure(speed)} MB/s", "", speed,
                  "≥", 20, "MB/s")
