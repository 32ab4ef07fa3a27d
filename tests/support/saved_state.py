"""What the tests of the state file share: a daemon that keeps its screens, and kills of it."""

import json
import random
import time

from rig import BUILD, Rig, request

BOARDS = ["[lcd]\nsize = 20x4\n[pins]\nbacklight = 7",
          "[lcd]\nsize = 16x1\nsplit = no\nrom = a02\n[score]\nlink = max7219",
          "[lcd]\nlink = i2c\n[score]\nlink = ht16k33"]


def state_of(rig):
    return rig.folder / "screens.json"


def start(rig, config="", screens="", **options):
    return rig.daemon(f"{config}\n[screens]\nstate = {state_of(rig)}\n{screens}", **options)


def listed(daemon):
    return [{**screen, "id": None} for screen in daemon.call("screen.list")["screens"]]


def names(daemon):
    return [screen["name"] for screen in listed(daemon)]


def preload(rig, name):
    rig.usb_env["LD_PRELOAD"] += f" {BUILD}/tests/vchip/.libs/{name}.so"


def draw_generation(daemon, generation, screens):
    """In one batch, which a save sees whole or not at all."""
    batch = [each for number in range(screens) for each in (
        request("screen.open", dict(name=f"s{number}", persist=True)),
        request("lcd.marquee", dict(text=f"{generation} ".ljust(2000, "é"))))]
    assert "result" in daemon.rpc.ask([*batch, request("screen.list", id=1)])[0]


def generations_in(rig):
    screens = json.loads(state_of(rig).read_text())["screens"]
    return [int(screen["lcd"]["marquees"][0]["text"][0].split()[0]) for screen in screens]


def survive_kills(count, seed, screens=5):
    """Kills daemons before, in and after their last save. Returns how many died in each."""
    dice = random.Random(seed)
    died = dict(before=0, during=0, after=0)
    with Rig() as rig:
        daemon, stored = start(rig), 0
        draw_generation(daemon, stored, screens)
        daemon.stop()
        delay_s = 0.002
        for generation in range(1, count + 1):
            daemon = start(rig)
            assert len(daemon.call("screen.list")["screens"]) == screens, daemon.log()
            draw_generation(daemon, generation, screens)
            draft = state_of(rig).with_suffix(".json.new")
            draft.unlink(missing_ok=True)
            daemon.process.terminate()
            time.sleep(delay_s * dice.uniform(0.7, 1.3))
            daemon.kill()
            found = generations_in(rig)
            assert found in ([stored] * screens, [generation] * screens), f"seed {seed}"
            stored = found[0]
            when = "after" if stored == generation else "during" if draft.exists() else "before"
            died[when] += 1
            # The kills home in on the save, however fast the machine is.
            delay_s *= dict(before=1.3, during=1, after=0.8)[when]
        assert len(start(rig).call("screen.list")["screens"]) == screens
    return died
