"""Seeded unplugs and faults on every link. Run it with `./bootstrap soak [FAULTS [SEED]]`."""

import argparse
import collections
import concurrent.futures
import random
import statistics
import time

import scenario
from saved_state import survive_kills
from faults import AILMENTS, FEWEST_SAMPLES, UPSETS, VARIANTS, Site, SiteWithInputs
from rig import BOARDS, MODULES, Rig, until_equal

UNPLUGS = ["unplug", "unplug_powered", "missed_hotplug", "busy", "deny"]
KINDS = ["unplug"] * 3 + UNPLUGS + AILMENTS + ["lasting_hang", "stuck_pin", *UPSETS]

# With no refresh, a recovery must be whole by itself. With one, faults strike during it too.
SITES = [dict(link=link, sticky=sticky, refresh=0 if sticky else 0.1)
         for link in BOARDS for sticky in (True, False)]
SITES += [dict(variant, sticky=True, refresh=0.1 * (number % 2))
          for number, variant in enumerate(VARIANTS.values())]
SITES += [dict(link=link, module=module, sticky=True, refresh=refresh)
          for module in MODULES for link, refresh in (("slcdc9", 0), ("pcf8574", 0.1))]
SITES_WITH_INPUTS = [dict(link="slcdc9", refresh=0), dict(link="pcf8574", refresh=0.1)]
SITES += SITES_WITH_INPUTS
SITES_AT_ONCE = 5
TIMINGS = 10
KILLS = 200
SCENARIOS, SCENARIO_STEPS = 8, 150


def strike(site, kind, dice):
    """False if that cannot happen to this board."""
    sample = dice.randrange(FEWEST_SAMPLES)
    if kind in UNPLUGS:
        site.unplug(dice.choice([sample, 10 * sample]))
        if kind in ("busy", "deny"):
            site.replug_behind(kind)
        else:
            site.replug(announce=kind != "missed_hotplug", own_power=kind == "unplug_powered")
    elif kind in AILMENTS:
        site.ail(kind, sample)
    elif kind == "lasting_hang":
        site.hang_for_a_while(sample)
    elif kind == "stuck_pin":
        site.stick(dice.choice(list(site.pins)), dice.choice(["low", "high"]))
    elif site.upset(kind, dice.randrange(UPSETS[kind])):
        site.refresh()
        site.check()
    else:
        return False
    return True


def soak_site(number, faults, seed):
    """The daemon's exit status, which the rig checks, tells of any sanitizer's finding."""
    dice, counts, kind = random.Random(f"{seed} {number}"), collections.Counter(), None
    with Rig() as rig:
        has_inputs = SITES[number] in SITES_WITH_INPUTS
        site = (SiteWithInputs if has_inputs else Site)(rig, **SITES[number])
        descriptors = site.descriptors()
        try:
            while (done := sum(counts.values())) < faults:
                kind = dice.choice(KINDS)
                counts[kind] += strike(site, kind, dice)
                until_equal(site.descriptors, descriptors)
                if has_inputs:
                    site.check_inputs()
        except Exception as error:
            raise AssertionError(f"seed {seed}, {SITES[number]}, fault {done}: {kind}\n"
                                 f"{site.daemon.log()[-3000:]}") from error
    return counts


def run(faults, seed):
    """Returns how many of each kind were survived."""
    numbers = range(len(SITES))
    shares = [len(range(number, faults, len(SITES))) for number in numbers]
    with concurrent.futures.ThreadPoolExecutor(SITES_AT_ONCE) as pool:
        return sum(pool.map(soak_site, numbers, shares, [seed] * len(SITES)), collections.Counter())


def time_replug(site, step):
    site.unplug(0)
    return site.replug()


def time_hang_in_a_change(site, step):
    return site.hang_for_a_while(step * FEWEST_SAMPLES // TIMINGS)


def time_idle_hang(site, step):
    time.sleep(step / TIMINGS)  # spreads the hangs over the refresh period
    return site.hang_for_a_while(0, busy=False)


def print_timing(name, link, measure):
    """One board at a time, with the default refresh."""
    with Rig() as rig:
        site = Site(rig, link, refresh=1)
        times_ms = [1000 * measure(site, step) for step in range(TIMINGS)]
    print(f"{name:36}{statistics.median(times_ms):8.0f}{max(times_ms):8.0f}", flush=True)


def main():
    parser = argparse.ArgumentParser(prog="./bootstrap soak", description=__doc__)
    parser.add_argument("faults", type=int, nargs="?", default=1000)
    parser.add_argument("seed", type=int, nargs="?", default=1)
    arguments = parser.parse_args()
    print(f"Putting {len(SITES)} boards through {arguments.faults} faults...", flush=True)
    counts = run(arguments.faults, arguments.seed)
    for kind, count in sorted(counts.items()):
        print(f"{kind:36}{count:8}")
    print(f"{sum(counts.values())} faults with seed {arguments.seed}: "
          "each ended with the right picture and no leaked descriptor")

    died = survive_kills(KILLS, arguments.seed)
    print(f"\n{KILLS} kills, each of which left a whole state file:",
          ", ".join(f"{count} {when} a save" for when, count in died.items()))

    for number in range(SCENARIOS):
        scenario.play(1000 * arguments.seed + number, SCENARIO_STEPS)
    print(f"\n{SCENARIOS} scenarios of {SCENARIO_STEPS} steps, and no restart or reload showed")

    print(f"\n{f'Milliseconds, of {TIMINGS} tries':36}{'median':>8}{'worst':>8}")
    for link in BOARDS:
        print_timing(f"replug to whole picture, {link}", link, time_replug)
    print_timing("hang in a change to notice", "slcdc9", time_hang_in_a_change)
    print_timing("hang while idle to notice", "slcdc9", time_idle_hang)


if __name__ == "__main__":
    main()
