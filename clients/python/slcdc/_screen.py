"""Drawing on a screen, and reading its keys."""

from __future__ import annotations

import contextlib
import numbers
import os
from typing import Any, Callable, ContextManager, Iterator, Literal, Mapping, Sequence, Union

from ._errors import NoSuchScreenError, WrongTypeError
from ._events import Event
from ._session import Call, ScreenState, Session
from ._wire import deadline_in

Align = Literal["left", "center", "right"]
Priority = Literal["background", "normal", "foreground", "alert"]
Segment = Union[str, Mapping[str, Any]]
# A string, a result of Screen.glyph() or blink(), or a list of those. Strings have no markup.
Text = Union[Segment, Sequence[Segment]]


def blink(text: Segment) -> Mapping[str, Any]:
    """Returns a blinking version of a string or a glyph, for use in text."""
    part = segment(text, "the argument of blink()")
    return {**({"text": part} if isinstance(part, str) else part), "blink": True}


def given(**params: Any) -> dict[str, Any]:
    return {name: value for name, value in params.items() if value is not None}


def segment(part: object, what: str) -> Segment:
    """A number, which a Python program may well pass, shows as print() has it."""
    if isinstance(part, str):
        return part
    if isinstance(part, Mapping):
        return dict(part)
    if isinstance(part, numbers.Number):
        return str(part)
    raise WrongTypeError(what, "a string, a number or a glyph", part)


def segments(text: Text) -> list[Segment]:
    parts = text if isinstance(text, (list, tuple)) else [text]
    return [segment(part, "a text") for part in parts]


def write_call(screen: ScreenState, rows: Sequence[Text], align: Align | None, wrap: bool) -> Call:
    return Call("lcd.write", given(lines=[segments(row) for row in rows], align=align,
                                   overflow="wrap" if wrap else None), screen)


class Screen:
    """A program's text and score, opened by Display.screen(). Rows and columns count from 0."""

    __slots__ = ("_session", "_state", "__weakref__")  # so that a misspelt attribute is an error

    def __init__(self, session: Session, state: ScreenState) -> None:
        self._session, self._state = session, state

    def __enter__(self) -> Screen:
        return self

    def __exit__(self, *_: object) -> None:
        is_forked_child = os.getpid() != self._state.pid
        if not self._state.settings["persist"] and not is_forked_child:
            self.close()

    def close(self) -> None:
        """Closes the screen. Leaving its `with` block also closes it, unless it is persistent."""
        self._session.close_screen(self._state)

    @property
    def name(self) -> str:
        return self._state.name

    @property
    def is_open(self) -> bool:
        """False once the module has learned that the screen expired or was closed."""
        return self._state.is_open

    @property
    def visible(self) -> bool:
        """Whether the screen was visible at the time of the last call or event."""
        return self._state.visible

    @property
    def backlight(self) -> bool:
        """Whether the backlight is lit while this screen shows. See also Display.sleep()."""
        return self._state.backlight

    @backlight.setter
    def backlight(self, is_lit: bool) -> None:
        if not isinstance(is_lit, int):
            raise WrongTypeError("backlight", "True or False", is_lit)
        self._draw("lcd.mode", backlight=bool(is_lit))

    @property
    def rotate(self) -> float | None:
        """The length of this screen's turn in seconds, as set by this program. 0 means that the
        screen does not rotate, and None means that the daemon's configuration decides."""
        seconds: float | None = self._state.settings.get("rotate")
        return seconds

    @rotate.setter
    def rotate(self, seconds: float) -> None:
        if not isinstance(seconds, (int, float)) or isinstance(seconds, bool):
            raise WrongTypeError("rotate", "a number of seconds", seconds)
        self._draw("screen.set", rotate=seconds)

    def call(self, method: str, /, **params: Any) -> dict[str, Any]:
        """Calls any method of slcdc-protocol(7) on this screen."""
        return self._session.call(Call(method, params, self._state, may_repeat=False))

    def _draw(self, method: str, /, **params: Any) -> None:
        self._session.call(Call(method, given(**params), self._state))

    def frame(self) -> ContextManager[None]:
        """The same as Display.frame()."""
        return self._session.frame()

    def on_redraw(self, draw: Callable[[], object]) -> None:
        """Registers a function that redraws the screen after the daemon restarts or the displays
        change. The module calls `draw` while the program reads keys or events."""
        self._state.on_redraw = draw

    def write(self, *rows: Text, align: Align | None = None, wrap: bool = False) -> None:
        """Replaces all the text. Each argument is one row. `wrap` breaks long rows at words."""
        self._session.call(write_call(self._state, rows, align, wrap))

    def row(self, row: int, text: Text, *, align: Align | None = None) -> None:
        """Replaces one row, which scrolls if it is too long."""
        self._draw("lcd.write", row=row, text=segments(text), align=align, overflow="scroll")

    def write_at(self, row: int, col: int, text: Text, *, width: int | None = None,
                 align: Align | None = None) -> None:
        """Writes text at a position. `width` pads or cuts the text to that many cells, and `align`
        places the text within them."""
        self._draw("lcd.write", row=row, col=col, text=segments(text), width=width, align=align)

    def clear(self) -> None:
        """Erases the text. The score stays."""
        self._draw("lcd.clear")

    def glyph(self, name: str, rows: Sequence[int | str], *,
              fallback: str | None = None) -> Mapping[str, Any]:
        """Defines a custom character, and returns it for use in text. `rows` lists the pixel rows
        from the top, as strings such as ".###." or as numbers from 0 to 31."""
        self._draw("glyph.define", name=name, rows=list(rows), fallback=fallback)
        return {"glyph": name}

    def marquee(self, row: int, text: Text, *, col: int | None = None, width: int | None = None,
                speed: float | None = None) -> None:
        """Scrolls text through a row at `speed` characters per second. An empty text stops it."""
        self._draw("lcd.marquee", row=row, text=segments(text), col=col, width=width, speed=speed)

    def bar(self, row: int, value: float, *, max: float | None = None, col: int | None = None,
            length: int | None = None, up: bool = False) -> None:
        """Draws a bar for a value from 0 to `max`, by default 100."""
        self._draw("lcd.bar", row=row, value=value, max=max, col=col, length=length,
                   direction="up" if up else None)

    def big(self, digits: int | str, *, align: Align | None = None,
            blink_colon: bool = False) -> None:
        """Draws digits, spaces, dashes, colons and points that are two or four rows high."""
        if not isinstance(digits, (str, numbers.Number)):
            raise WrongTypeError("the argument of big()", "a string or a number", digits)
        self._draw("lcd.big", text=str(digits), align=align, blink_colon=blink_colon or None)

    def score(self, value: float | str | None, *, blink_colon: bool = False) -> None:
        """Shows a number, or text such as "12:30", on the score display. None removes the score.

        A fraction is rounded to fit, and text that is too long scrolls.
        """
        if value is None:
            self._draw("score.clear")
        elif isinstance(value, str):
            self._draw("score.text", text=value, fit="scroll", blink_colon=blink_colon or None)
        elif isinstance(value, bool) or not isinstance(value, numbers.Number):
            raise WrongTypeError("the argument of score()", "a number, a string or None", value)
        elif isinstance(value, int) and value >= 0:
            self._draw("score.set", value=value)
        else:
            self._draw("score.text", text=f"{float(value):.15g}", fit="round")

    def key(self, timeout: float | None = None) -> str | None:
        """Returns the name of the next key pressed, or None after `timeout` seconds.

        Other events are discarded while it waits. Keys for the program's other screens are kept.
        """
        def is_ours(event: Event) -> bool:
            return event.kind != "key" or event.screen == self.name or (
                event.screen not in self._session.screens)

        deadline = deadline_in(timeout)
        if not self._session.subscriptions.get("input.listen", {"on": False}).get("on", True):
            self._session.subscribe("input.listen", {})
        while event := self._session.take_event(deadline if self._state.is_open else 0, is_ours):
            if event.pressed and event.screen in (self.name, None):
                return event.key
        if not self._state.is_open:
            raise NoSuchScreenError(f'the screen "{self.name}" has been closed')
        return None

    def keys(self, timeout: float | None = None) -> Iterator[str]:
        """Yields the names of pressed keys. Stops when the screen is closed, or after `timeout`
        seconds without a key."""
        with contextlib.suppress(NoSuchScreenError):
            while key := self.key(timeout):
                yield key
