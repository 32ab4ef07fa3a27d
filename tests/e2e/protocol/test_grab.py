"""input.grab: keys for a client that has no visible screen."""

import pytest
from actions import BUTTONS, player
from hand import next_key
from rig import RpcError, until


def holder(rig, *keys):
    client = rig.connect()
    client.call("input.grab", keys=keys)
    return client


def taken(client, key):
    return client.call("input.send", key=key)["taken"]


def test_a_visible_screen_that_listens_comes_before_a_grab(rig, sim):
    grabber, game = holder(rig, "1", "2"), player(rig, "game")
    rig.cli("key", "1")
    assert next_key(game) == ("1", True)
    game.call("input.listen", on=False)
    assert [taken(game, key) for key in "32"] == [False, True]
    assert [grabber.receive()["params"] for _ in range(2)] == [
        {"key": "2", "pressed": True}, {"key": "2", "pressed": False}]


def test_a_key_has_one_holder_until_that_lets_go_or_leaves(rig, sim):
    first, second = holder(rig, "a", "b"), holder(rig, "c")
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
    other = holder(rig, "x")
    with pytest.raises(RpcError, match=cause):
        holder(rig, *keys)
    assert taken(other, "x")


def test_a_grabbed_button_is_read_and_its_release_follows_its_press(rig):
    chip, _ = rig.board(config=BUTTONS)
    grabber = holder(rig, "fire")
    chip.command("hold", low=0x10)
    assert next_key(grabber) == ("fire", True)
    game = player(rig, "game")
    chip.command("hold", low=0x20)
    assert next_key(grabber) == ("fire", False)
    assert next_key(game) == ("#", True)
