"""The Python module, while the daemon restarts, reloads or stays away."""

import asyncio
import re
import select
import signal
import threading

import pytest
import slcdc
from examples import screen_names
from python_module import HEART, kinds_until, run_python
from rig import PATIENCE_S, SOURCE, until


@pytest.fixture
def display(rig, sim):
    with slcdc.Display(rig.socket, timeout=PATIENCE_S) as made:
        yield made


def restart(rig, config=""):
    rig.daemons[-1].kill()
    return rig.daemon(config, simulate=True)


def test_a_restart_brings_back_screens_glyphs_and_keys(rig, display):
    low, high = display.screen("low"), display.screen("high")
    heart = high.glyph("heart", HEART, fallback="v")
    high.on_redraw(lambda: high.write([heart, "again"]))
    high.key(0)
    daemon = restart(rig, "[lcd]\nsize = 20x4\n")
    assert "disconnected" in kinds_until(display, "redraw")
    assert daemon.lines()[0][1:] == "again" and display.cols == 20
    assert daemon.call("input.send", key="up")["taken"] and high.key(PATIENCE_S) == "up"
    low.write("low")
    high.close()
    assert daemon.lines()[0] == "low"


def test_a_call_waits_for_a_daemon_that_is_restarting(rig, sim, display):
    screen = display.screen("game")
    sim.kill()
    writer = threading.Thread(target=screen.write, args=["patient"])
    writer.start()
    daemon = rig.daemon(simulate=True)
    writer.join()
    assert daemon.lines()[0] == "patient"


def test_a_closed_screen_stays_closed_after_a_restart(rig, display):
    display.screen("gone").close()
    expired = display.screen("expired", expire=0.01)
    list(expired.keys())
    daemon = restart(rig)
    kinds_until(display, "redraw")
    assert screen_names(daemon) == []


def test_a_screen_that_was_taken_over_is_not_taken_back_after_a_restart(rig):
    config = f"[screens]\nstate = {rig.folder}/screens.json"
    daemon = rig.daemon(config, simulate=True)
    with slcdc.Display(rig.socket, timeout=PATIENCE_S) as display:
        display.screen("shared", persist=True).write("First")
        daemon.call("screen.open", name="shared")
        kinds_until(display, "taken")
        daemon.stop()
        daemon = rig.daemon(config, simulate=True)
        daemon.call("screen.open", name="shared")
        kinds_until(display, "redraw")
        daemon.call("input.listen")
        assert daemon.call("input.send", key="x")["taken"]
        assert "screen.taken" not in [event["method"] for event in daemon.rpc.events]


def test_a_reload_to_another_size_asks_for_a_redraw(rig, sim, display):
    rig.config.write_text("[lcd]\nsize = 20x4\n")
    sim.process.send_signal(signal.SIGHUP)
    kinds_until(display, "redraw")
    assert (display.cols, display.rows) == (20, 4)


def test_one_descriptor_serves_a_select_loop_across_a_restart(rig, sim, display):
    screen, descriptor = display.screen("game"), display.fileno()

    def select_until(is_last):
        while True:
            assert select.select([descriptor], [], [], PATIENCE_S)[0]
            if any([is_last(event) for event in display.events(0)]):
                return

    screen.key(0)
    sim.call("input.send", key="up")
    screen.write("this call reads the key from the socket")
    select_until(lambda event: event.key == "up")
    assert not select.select([descriptor], [], [], 0)[0]
    sim.kill()
    select_until(lambda event: event.kind == "disconnected")
    rig.daemon(simulate=True)
    select_until(lambda event: event.kind == "redraw")


def test_a_daemon_that_stays_away_is_an_error_but_not_the_end(rig, sim):
    with slcdc.Display(rig.socket, timeout=0.5) as display:
        screen = display.screen("game")
        sim.kill()
        with pytest.raises(slcdc.DisconnectedError):
            screen.write("lost")
        daemon = rig.daemon(simulate=True)
        kinds_until(display, "redraw")
        assert screen_names(daemon) == ["game"]


LIT_BOARD = "[lcd]\nlink = pcf8574\n[score]\nlink = tm1637\n"


def test_the_backlight_is_an_attribute_that_outlasts_a_restart(rig):
    daemon = rig.daemon(LIT_BOARD, simulate=True)
    with slcdc.Display(rig.socket) as display:
        screen = display.screen("a")
        screen.backlight = False
        assert not screen.backlight and not daemon.call("display.get")["backlight"]
        daemon = restart(rig, LIT_BOARD)
        kinds_until(display, "redraw")
        assert not daemon.call("display.get")["backlight"]
        screen.backlight = True
        assert daemon.call("display.get")["backlight"]


def test_the_asyncio_example_gets_keys_also_after_a_restart(rig, sim):
    page = (SOURCE / "docs/python.md").read_text()
    run_python(rig, re.search(r"(?s)```python\n(import asyncio.*?)```", page)[1])
    until(lambda: sim.lines()[0] == "Press a key")
    sim.call("input.send", key="up")
    until(lambda: sim.lines()[0] == "up")
    daemon = restart(rig)
    until(lambda: daemon.lines()[0] == "up")
    daemon.call("input.send", key="down")
    until(lambda: daemon.lines()[0] == "down")


def test_under_asyncio_no_call_waits_for_the_daemon_and_no_drawing_is_lost(rig, sim):
    """With no time limit, a call that waited would never return."""
    async def main(display):
        screen = display.screen("a")
        sim.kill()
        heart = screen.glyph("heart", HEART)
        for count in range(300):
            screen.write([heart, count])
        with pytest.raises(slcdc.DisconnectedError):
            display.sync()
        daemon = rig.daemon(simulate=True)
        await asyncio.to_thread(until, lambda: daemon.lines()[0] == "\ufffc299")

    with slcdc.Display(rig.socket, timeout=None) as display:
        asyncio.run(main(display))
