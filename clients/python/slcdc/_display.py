"""The connection to the daemon, as a program sees it."""

from __future__ import annotations

import contextlib
import itertools
import os
from typing import Any, ContextManager, Iterable, Iterator, TypeVar

from ._dialogs import run_dialog
from ._errors import InvalidParamsError, WrongTypeError
from ._events import Event
from ._screen import Align, Priority, Screen, Text, given, write_call
from ._session import Call, ScreenState, Session
from ._wire import deadline_in

PAGE_S = 3  # how long the daemon shows each page of wrapped text
ALERT_NUMBERS = itertools.count(1)
DEFAULT_SOCKET = "/run/slcdcd/slcdcd.sock"

Item = TypeVar("Item")


class Display:
    """A connection to slcdcd, for one thread at a time.

    `path` defaults to $SLCDC_SOCKET, or to the service's socket if that is not set. A call waits up
    to `timeout` seconds for its answer or for the daemon to restart. None means no limit. Inside an
    asyncio loop, drawing calls do not wait for a restart, but are queued until the daemon is back.
    """

    __slots__ = ("_session", "__weakref__")  # so that a misspelt attribute is an error

    def __init__(self, path: str | os.PathLike[str] | None = None,
                 timeout: float | None = 5) -> None:
        self._session = Session(
            os.fspath(path or os.environ.get("SLCDC_SOCKET") or DEFAULT_SOCKET), timeout)

    def __enter__(self) -> Display:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Disconnects, which closes this program's screens unless they are persistent."""
        self._session.close()

    @property
    def cols(self) -> int:
        """The LCD's width in characters."""
        return int(self._session.board["lcd"]["cols"])

    @property
    def rows(self) -> int:
        """The LCD's height in characters."""
        return int(self._session.board["lcd"]["rows"])

    @property
    def digits(self) -> int:
        """The number of digits on the score display, or 0 if there is no score display."""
        return int(self._session.board["score"]["digits"])

    def screen(self, name: str, priority: Priority | None = None, *, persist: bool | None = None,
               expire: float | None = None, rotate: float | None = None) -> Screen:
        """Opens a screen, in front of the others of its priority.

        With `persist`, the screen remains after the program exits. `expire` closes the screen after
        that many seconds. With `rotate`, it takes turns of that many seconds with other screens.
        """
        state = self._session.screens.get(name) or ScreenState(name)
        params = given(name=name, priority=priority, persist=persist, expire=expire, rotate=rotate)
        self._session.run([Call("screen.open", params, state)])
        return Screen(self._session, state)

    def notify(self, *rows: Text, seconds: float | None = None, align: Align | None = None,
               wrap: bool | None = None) -> None:
        """Shows an alert in front of all screens, and returns at once. Each argument is one row.

        A single row is wrapped unless `wrap` is False. By default, each page stays for 3 seconds.
        """
        if seconds is not None and seconds <= 0:
            raise InvalidParamsError("seconds must be above 0")
        alert = ScreenState(f"notify-{os.getpid()}-{next(ALERT_NUMBERS)}")
        write = write_call(alert, rows, align, len(rows) == 1 if wrap is None else wrap)
        self._session.run([Call("daemon.status", {})])  # waits for a daemon that is restarting
        # On a connection of its own, the alert gets none of this program's keys or events, and it
        # ends unseen if a call fails.
        with contextlib.closing(Session(self._session.path, self._session.timeout)) as session:
            opening = Call("screen.open", {"name": alert.name, "priority": "background"}, alert)
            pages = session.run([opening, write]).get("pages", 1)
            settings = {"persist": True, "priority": "alert", "expire": seconds or PAGE_S * pages}
            session.run([Call("screen.set", settings, alert, may_repeat=False)])

    def sleep(self) -> None:
        """Darkens the whole display until wake(). A key or an alert lights it for a while."""
        self._session.call(Call("display.sleep", {}))

    def wake(self, seconds: float | None = None) -> None:
        """Ends sleep(). With `seconds`, wakes the display only for that long."""
        self._session.call(Call("display.wake", given(**{"for": seconds})))

    def brightness(self, percent: int) -> None:
        """Sets the brightness of a digit module, from 0 to 100."""
        self._session.call(Call("display.brightness", {"percent": percent}))

    def menu(self, items: Iterable[Item], *, title: str | None = None,
             timeout: float | None = None) -> Item | None:
        """Shows a menu, with each item as str(item). Returns the chosen item, or None if the user
        cancels or `timeout` seconds pass."""
        if isinstance(items, (str, bytes)) or not isinstance(items, Iterable):
            raise WrongTypeError("the argument of menu()", "a list of items", items)
        choices = list(items)
        result = run_dialog(self._session.path, "menu", choices, {"title": title, "for": timeout})
        return choices[int(result["index"])] if result else None

    def confirm(self, question: str, *, timeout: float | None = None) -> bool:
        """Returns True if the user answers yes within `timeout` seconds."""
        return bool(run_dialog(self._session.path, "confirm", [question], {"for": timeout}))

    def ask(self, prompt: str, *, digits: int | None = None, mask: bool = False,
            timeout: float | None = None) -> str | None:
        """Returns the entered text, or None if the user cancels or `timeout` seconds pass.

        `digits` asks for exactly that many digits, and `mask` shows stars instead of the answer.
        """
        options = {"digits": digits, "mask": bool(mask), "for": timeout}
        result = run_dialog(self._session.path, "ask", [prompt], options)
        return str(result["answer"]) if result else None

    def frame(self) -> ContextManager[None]:
        """Sends the calls in a `with` block as one update. If the block raises, nothing is sent."""
        return self._session.frame()

    def sync(self) -> None:
        """Waits until the displays show everything that was drawn."""
        self._session.call(Call("display.sync", {}))

    def call(self, method: str, /, **params: Any) -> dict[str, Any]:
        """Calls any method of slcdc-protocol(7). Within a frame, the result is empty."""
        return self._session.call(Call(method, params, may_repeat=False))

    def listen(self, on: bool = True) -> None:
        """Starts or stops the key events of this program's visible screen."""
        self._session.subscribe("input.listen", {"on": bool(on)})

    def event(self, timeout: float | None = None) -> Event | None:
        """Returns the next event, or None if no event arrives within `timeout` seconds."""
        return self._session.take_event(deadline_in(timeout), lambda _: True)

    def events(self, timeout: float | None = None) -> Iterator[Event]:
        """Yields events as they arrive, and stops after `timeout` seconds without an event."""
        while event := self.event(timeout):
            yield event

    def fileno(self) -> int:
        """Returns a file descriptor for select() or asyncio. When it is readable, call events(0).

        The descriptor stays the same across reconnections. This method also enables key events,
        unless listen() has already been called.
        """
        if "input.listen" not in self._session.subscriptions:
            self.listen()
        return self._session.fileno()
