"""A hand on a virtual board's knob and keypad.

It makes each move only when the daemon has read the last, so a loaded machine loses none. Some
client must be listening.
"""

from rig import pins_of, until
from vchip import chip_clock_ns

KEYS = "147*2580369#"
KNOB, KNOB_PINS, BUTTON_PIN = "[encoder]\npins = 5 6 7\n", dict(knob_a=5, knob_b=6), 7
KEYPAD, KEYPAD_PINS = f'[keypad]\nkeys = "{KEYS}"\n', dict(txclk=6, txd=7)
DEBOUNCE_NS = 10_000_000


class Hand:
    def __init__(self, chip, daemon):
        self.chip, self.daemon = chip, daemon

    def until_read(self):
        """Of the waveforms sent from now, the daemon has had the echo of one when it has sent a
        third."""
        for _ in range(3):
            sent = self.daemon.counter("samples")
            until(lambda: self.daemon.counter("samples") > sent, lambda: "nobody listens")

    def turn(self, detents):
        """Clockwise, which is the key "down", unless `detents` is negative."""
        self.until_read()
        for _ in range(4 * abs(detents)):
            played = self.move("turn", changes=1 if detents > 0 else -1, change_ns=1)
            until(lambda: self.chip.look()["samples"] > played, lambda: "nobody listens")

    def press(self, pin=BUTTON_PIN):
        """Presses and releases a button: by default the knob's, which is the key "enter"."""
        self.until_read()
        for low in 1 << pin, 0:
            self.move("hold", low=low)
            self.until_debounced()

    def type(self, keys):
        self.until_read()
        for key in keys:
            self.move("key", code=KEYS.index(key))
            until(lambda: not self.chip.look()["keys_waiting"], lambda: "nobody listens")

    def move(self, command, **args):
        self.chip.command(command, **args)
        return self.chip.look()["samples"]

    def until_debounced(self):
        """Ends early if the daemon stops reading, as it does when the key has ended a dialog."""
        for _ in range(2):
            end_ns = chip_clock_ns() + DEBOUNCE_NS
            until(lambda: chip_clock_ns() > end_ns)
            for _ in range(3):
                sent, end_ns = self.daemon.counter("samples"), chip_clock_ns() + 5 * DEBOUNCE_NS
                until(lambda: self.daemon.counter("samples") > sent or chip_clock_ns() > end_ns)


def next_key(client):
    while (message := client.events.pop(0) if client.events else client.receive()) \
            .get("method") != "input.key":
        pass
    return message["params"]["key"], message["params"]["pressed"]


def taps(client, count):
    """The names of the next keys. Each press must be followed by its release."""
    events = [next_key(client) for _ in range(2 * count)]
    names = [name for name, _ in events[::2]]
    assert events == [(name, pressed) for name in names for pressed in (True, False)]
    return names


def input_board(rig, section, input_pins, link, config, pins=None, **settings):
    pins = {**(pins or pins_of(link)), **input_pins}
    return Hand(*rig.board(link, f"{config}\n{section}", pins=pins, **settings))


def knob_board(rig, link="slcdc9", config="", **settings):
    """Like rig.board, with a knob and its button. Returns the hand."""
    return input_board(rig, KNOB, KNOB_PINS, link, config, **settings)


def keypad_board(rig, link="slcdc9", config="", **settings):
    """Like rig.board, with a 4x3 keypad. Returns the hand."""
    return input_board(rig, KEYPAD, KEYPAD_PINS, link, config, **settings)
