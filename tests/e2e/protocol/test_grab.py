"""input.grab: keys for a client that has no visible screen."""

import os
import signal
import time
from subprocess import PIPE

import pytest
from actions import BUTTONS, player, reload
from hand import KEYPAD, Hand, next_key
from rig import PATIENCE_S, RpcError, request, until, until_equal


def grabbing(rig, *keys, **kind):
    client = rig.connect()
    client.call("input.grab", keys=keys, **kind)
    return client


def taken(client, key):
    return client.call("input.send", key=key)["taken"]


def test_a_visible_screen_that_listens_comes_before_a_grab(rig, sim):
    grabber, game = grabbing(rig, "1", "2"), player(rig, "game")
    rig.cli("key", "1")
    assert next_key(game) == ("1", True)
    game.call("input.listen", on=False)
    assert [taken(game, key) for key in "32"] == [False, True]
    assert [grabber.receive()["params"] for _ in range(2)] == [
        {"key": "2", "pressed": True}, {"key": "2", "pressed": False}]


def test_a_key_has_one_grabber_until_that_lets_go_or_leaves(rig, sim):
    first, second = grabbing(rig, "a", "b"), grabbing(rig, "c")
    with pytest.raises(RpcError, match='has grabbed the key "b"'):
        second.call("input.grab", keys=["d", "b"])
    assert [taken(second, key) for key in "cd"] == [True, False]
    first.call("input.grab", keys=["a"])
    second.call("input.grab", keys=["b"])
    assert [taken(second, key) for key in "abc"] == [True, True, False]
    first.close()
    until(lambda: not taken(second, "a"))


@pytest.mark.parametrize("keys, cause", [
    ([7], "must hold strings"), (["cycle"], "goes to no client"),
    ([str(n) for n in range(256)], "256 keys at most")])
def test_a_wrong_grab_names_its_cause(rig, sim, keys, cause):
    other = grabbing(rig, "x")
    with pytest.raises(RpcError, match=cause):
        grabbing(rig, *keys)
    assert taken(other, "x")


def test_a_grabbed_button_is_read_and_its_release_follows_its_press(rig):
    chip, _ = rig.board(config=BUTTONS)
    grabber = grabbing(rig, "fire")
    chip.command("hold", low=0x10)
    assert next_key(grabber) == ("fire", True)
    game = player(rig, "game")
    chip.command("hold", low=0x20)
    assert next_key(grabber) == ("fire", False)
    assert next_key(game) == ("#", True)


@pytest.mark.parametrize("keys, kind", [
    (["fire"], {"first": True}), (["fire"], {"hold": 0.001}), ([], {"any": True})],
    ids=["first", "hold", "any"])
def test_a_button_is_read_for_each_kind_of_grab_although_nobody_listens(rig, keys, kind):
    chip, _ = rig.board(config=BUTTONS)
    grabber = grabbing(rig, *keys, **kind)
    chip.command("hold", low=0x10)
    assert next_key(grabber) == ("fire", True)


def keys_of(client):
    """The presses (+) and releases (-) that have come since the last look."""
    client.call("screen.list")
    events, client.events = client.events, []
    return [("+" if event["params"]["pressed"] else "-") + event["params"]["key"]
            for event in events if event["method"] == "input.key"]


def test_first_comes_before_the_screen_and_any_comes_last(rig, sim):
    first, plain = grabbing(rig, "a", first=True), grabbing(rig, "a", "b")
    rest, game = grabbing(rig, any=True), player(rig, "game")
    rig.cli("key", "a", "b", "c")
    game.call("input.listen", on=False)
    rig.cli("key", "a", "b", "d", "cycle")
    assert [keys_of(client) for client in (first, game, plain, rest)] == [
        ["+a", "-a"] * 2, ["+b", "-b", "+c", "-c"], ["+b", "-b"], ["+d", "-d"]]
    with pytest.raises(RpcError, match='has grabbed the key "a"'):
        grabbing(rig, "a", first=True)
    with pytest.raises(RpcError, match='has already used "any"'):
        grabbing(rig, any=True)


@pytest.mark.parametrize("source", ["button", "client"])
def test_a_long_press_passes_a_game_and_its_release_skips_what_has_opened(rig, source):
    def set_fire(is_down):
        if source == "button":
            chip.command("hold", low=0x10 * is_down)
        else:
            daemon.call("input.send", key="fire", pressed=is_down)

    chip, daemon = rig.board(config=BUTTONS)
    home, game = grabbing(rig, "fire", hold=0.05), player(rig, "game")
    set_fire(True)
    assert next_key(game) == next_key(home) == ("fire", True)
    menu = player(rig, "menu")
    set_fire(False)
    assert next_key(game) == next_key(home) == ("fire", False)
    assert keys_of(menu) == keys_of(home) == []


def test_a_short_press_is_no_hold_and_each_key_has_its_own_time(rig, sim):
    slow, quick = grabbing(rig, "a", hold=3600), grabbing(rig, "b", "c", hold=0.02)
    assert not taken(sim, "b")
    for key in "ac":
        sim.call("input.send", key=key, pressed=True)
    assert next_key(quick) == ("c", True)
    sim.call("input.send", key="a", pressed=False)
    assert keys_of(slow) == []


@pytest.mark.parametrize("kind", [{}, {"first": True}, {"hold": 0.01}], ids=str)
def test_a_grabber_may_leave_while_its_key_is_down(rig, sim, kind):
    grabber = grabbing(rig, "a", **kind)
    sim.call("input.send", key="a", pressed=True)
    assert next_key(grabber) == ("a", True)
    grabber.close()
    until_equal(lambda: sim.counter("connections"), 1)
    heir = grabbing(rig, "a", **kind)
    assert not sim.call("input.send", key="a", pressed=False)["taken"]
    assert keys_of(heir) == []


@pytest.mark.parametrize("words, status, cause", [
    ("--hold 1s 5", 1, 'the key "5" cannot be held down: it is on the keypad, and a keypad '
                       "reports no releases"),
    ("--hold 1s up", 1, "it is a turn of the knob"),
    ("--hold soon enter", 2, "--hold must be a time"),
    ("--hold 1s", 2, "--hold needs the names of the keys"),
    ("--first", 2, "--first needs the names of the keys")])
def test_keys_says_what_cannot_be_grabbed(rig, words, status, cause):
    rig.daemon(f"[encoder]\npins = 4 5\n{KEYPAD}", simulate=True)
    assert cause in rig.cli("keys", *words.split(), expect=status).stderr


def start_keys(rig, *words):
    """Returns once the keys are grabbed, which the warning about the simulated board tells."""
    reader = rig.start("slcdc-client", "keys", *words, stdout=PIPE, stderr=PIPE, text=True)
    while "the board has no" not in (line := reader.stderr.readline()):
        assert line
    return reader


def test_keys_offers_hold_and_first(rig, sim):
    game = player(rig, "game")
    long, first = start_keys(rig, "--hold", "20ms", "a"), start_keys(rig, "--first", "b")
    sim.call("input.send", key="a", pressed=True)
    rig.cli("key", "b")
    assert (long.stdout.readline(), first.stdout.readline()) == ("a\n", "b\n")
    assert keys_of(game) == ["+a"]


@pytest.mark.parametrize("cover", [None, "alert", "foreground"])
def test_no_grab_gets_a_key_of_a_masked_answer(rig, sim, cover):
    grabbers = [grabbing(rig, "1"), grabbing(rig, "2", first=True), grabbing(rig, any=True),
                grabbing(rig, "3", hold=0.001)]
    dialog = rig.start("slcdc-client", "ask", "PIN", "--digits", "4", "--mask")
    until_equal(sim.lines, ["PIN", "----"])
    if cover:
        sim.call("screen.open", name="cover", priority=cover)
    sim.call("input.send", key="3", pressed=True)
    rig.cli("key", "1", "2", "4")
    assert [keys_of(grabber) for grabber in grabbers] == [[]] * 4
    if not cover:
        until_equal(sim.lines, ["PIN", "****[OK]"])
    dialog.kill()
    until(lambda: taken(sim, "1") and keys_of(grabbers[0]))


def test_a_hold_that_a_masked_prompt_interrupts_is_not_reported(rig, sim):
    home, prompt = grabbing(rig, "1", hold=0.02), player(rig, "prompt")
    prompt.ask([request("input.send", dict(key="1", pressed=True)),
                request("input.listen", dict(secret=True), id=1)])
    due = time.monotonic() + 0.05
    until(lambda: time.monotonic() > due)
    sim.call("display.sync")
    prompt.call("input.send", key="1", pressed=False)
    assert keys_of(home) == []


def test_a_masked_prompt_that_was_put_behind_a_game_blocks_no_grab(rig, sim):
    prompt, home = player(rig, "prompt"), grabbing(rig, "home", first=True)
    prompt.call("input.listen", secret=True)
    player(rig, "game")
    rig.cli("key", "home")
    assert keys_of(home) == []
    prompt.call("screen.set", priority="background")
    rig.cli("key", "home")
    assert keys_of(home) == ["+home", "-home"]


@pytest.mark.parametrize("upset", ["reload", "new board", "reset", "replug", "restart"])
def test_a_button_that_stays_down_is_no_new_press(rig, upset):
    chip, daemon = rig.board(config=BUTTONS)
    game = player(rig, "game")
    chip.command("hold", low=0x10)
    assert next_key(game) == ("fire", True)
    opens = daemon.counter("opens")
    if upset in ("reload", "new board"):
        reload(rig, daemon, "[lcd]\n" + "size = 20x4\n" * (upset == "new board") + BUTTONS)
    elif upset == "restart":
        daemon.stop()
        daemon = rig.daemon(f"[lcd]\n{BUTTONS}")
    else:
        if upset == "reset":
            chip.ail("short_read")
        else:
            chip.command("busy")  # Plugging in lets go of the pin, so the daemon must wait.
            chip.unplug()
            chip.plug()
            chip.command("hold", low=0x10)
            chip.command("busy", on=False)
        until(lambda: daemon.counter("opens") > opens)
    daemon.until_state("ready")
    menu = player(rig, "menu")
    chip.command("hold", low=0x30)
    assert next_key(menu) == ("#", True)
    chip.command("hold")
    assert next_key(menu) == ("#", False)
    Hand(chip, daemon).until_debounced()
    chip.command("hold", low=0x10)
    assert next_key(menu) == ("fire", True)


def test_keys_for_one_key_and_for_the_rest_both_survive_a_restart(rig, sim):
    one, rest = start_keys(rig, "enter"), start_keys(rig)
    one.send_signal(signal.SIGSTOP)
    os.waitpid(one.pid, os.WUNTRACED)
    sim.stop()
    daemon = rig.daemon(simulate=True)
    while "the board has no" not in (line := rest.stderr.readline()):
        assert line
    one.send_signal(signal.SIGCONT)
    for reader, key in (one, "enter"), (rest, "x"):
        until(lambda: taken(daemon, key))
        assert reader.stdout.readline() == key + "\n"


def test_no_grab_gets_a_key_while_a_masked_prompt_has_yet_to_come_back(rig, sim):
    reader = start_keys(rig, "--first", "1", "2")
    dialog = rig.start("slcdc-client", "ask", "PIN", "--digits", "1", "--mask", stdout=PIPE)
    until_equal(sim.lines, ["PIN", "-"])
    rig.cli("notify", "Tea", "--for", "1h")
    dialog.send_signal(signal.SIGSTOP)
    os.waitpid(dialog.pid, os.WUNTRACED)
    sim.stop()
    daemon = rig.daemon(simulate=True)
    while "the board has no" not in (line := reader.stderr.readline()):
        assert line
    assert not taken(daemon, "1")
    dialog.send_signal(signal.SIGCONT)
    until_equal(daemon.lines, ["PIN", "-"])
    rig.cli("key", "2", "enter")
    assert dialog.communicate(timeout=PATIENCE_S)[0] == b"2\n"


def test_keys_gets_a_button_that_a_reload_adds(rig, sim):
    reader = start_keys(rig, "--count", "1")
    reload(rig, sim, "[buttons]\ncoin = 4")
    until(lambda: taken(sim, "coin"))
    assert reader.communicate(timeout=PATIENCE_S)[0] == "coin\n"


def test_a_release_without_a_press_goes_where_the_press_would_go(rig, sim):
    grabber = grabbing(rig, "a")
    assert sim.call("input.send", key="a", pressed=False)["taken"]
    assert next_key(grabber) == ("a", False)
    game = player(rig, "game")
    assert sim.call("input.send", key="a", pressed=False)["taken"]
    assert next_key(game) == ("a", False)
    assert not sim.call("input.send", key="cycle", pressed=False)["taken"]


def test_keys_that_are_never_released_do_not_block_new_ones(rig, sim):
    game = player(rig, "game")
    for number in range(100):
        assert sim.call("input.send", key=f"k{number}", pressed=True)["taken"]
        assert next_key(game) == (f"k{number}", True)
    player(rig, "cover")
    sim.call("input.send", key="k99", pressed=False)
    assert next_key(game) == ("k99", False)


@pytest.mark.skipif(os.getuid() != 0, reason="only root can act as two users")
def test_nobody_sends_a_key_to_the_grab_of_another_user(rig, sim):
    grabber = grabbing(rig, "a")
    rig.socket.chmod(0o666)
    assert "is grabbed by uid 0" in rig.cli("key", "a", expect=1, **rig.as_user(1000)).stderr
    assert keys_of(grabber) == []
