"""What the measurements share: the table, a board that must see no fault, and process counts."""

import contextlib
import json
import math
import operator
import pathlib
import statistics
import time

from rig import Rig, request

NOMINAL = dict(instruction_ns=37000, data_ns=43000, clear_ns=1520000)
COMPARISONS = {"≤": operator.le, "≥": operator.ge}


def percentile(values, share):
    return sorted(values)[math.ceil(share * len(values)) - 1]


def figure(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def spread(values, unit):
    return f"{figure(statistics.median(values))} / {figure(percentile(values, 0.99))} {unit}"


class Table:
    """Prints Markdown, a row as soon as it is measured."""

    def __init__(self):
        self.missed = 0
        self.line("Measure", "slcdcd", "Compared with", "Result", "Target", "Met")
        self.line(*["---"] * 6)

    def line(self, *cells):
        print("|", " | ".join(cells), "|", flush=True)

    def row(self, measure, ours, other, value, comparison, target, unit):
        """A `target` of None reports the result without judging it."""
        verdict = ["", ""]
        if target is not None:
            met = COMPARISONS[comparison](value, target)
            self.missed += not met
            verdict = [f"{comparison} {target}", "yes" if met else "**no**"]
        self.line(measure, ours, other, f"{figure(value)} {unit}".strip(), *verdict)


@contextlib.contextmanager
def board(link="slcdc9", config="", **settings):
    """A started daemon on a virtual chip. A broken timing rule ends the benchmark."""
    with Rig() as rig:
        chip, daemon = rig.board(link, config, **settings)
        daemon.call("display.sync")
        yield rig, chip, daemon
        assert chip.look()["faults"] == 0, chip.look()["fault_messages"]


def letter(number):
    return chr(ord("A") + number % 26)


def full_picture(number):
    """Differs in every cell from the 25 pictures before it."""
    return [letter(number) * 16] * 2


def encode(method, **params):
    return json.dumps(request(method, params, id=1), separators=(",", ":")).encode() + b"\n"


def thread_counts(process, file, read):
    return sum(read((task / file).read_text())
               for task in pathlib.Path(f"/proc/{process.pid}/task").iterdir())


def status_field(text, name):
    return int(text.split(f"\n{name}:")[1].split()[0])


def cpu_ns(process):
    return thread_counts(process, "schedstat", lambda text: int(text.split()[0]))


def memory_kib(process, field="VmRSS"):
    return status_field(pathlib.Path(f"/proc/{process.pid}/status").read_text(), field)


def wakeups_a_second(process, seconds=10):
    """Counts the times that any of its threads goes to sleep."""
    def count():
        return thread_counts(process, "status",
                             lambda text: status_field(text, "voluntary_ctxt_switches"))

    time.sleep(0.5)
    before = count()
    time.sleep(seconds)
    return (count() - before) / seconds
