"""The connection to the daemon, as a program sees it."""

from __future__ import annotations

import os
from typing import Any, ContextManager, Iterator

from ._events import Event
from ._screen import Priority, Screen, given
from ._session import Call, ScreenState, Session
from ._wire import deadline_in

DEFAULT_SOCKET = "/run/slcdcd/slcdcd.sock"


class Display:
    """A connection to slcdcd, for one thread at a time.

    `path` is by default $SLCDC_SOCKET, or else the service's socket. A call waits up to `timeout`
    seconds for its answer, and for a daemon that is restarting; None is for ever.
    """

    def __init__(self, path: str | os.PathLike[str] | None = None,
                 timeout: float | None = 5) -> None:
        self._session = Session(
            os.fspath(path or os.environ.get("SLCDC_SOCKET") or DEFAULT_SOCKET), timeout)

    def __enter__(self) -> Display:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Ends the connection, and with it the screens that do not persist."""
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
        """The length of the score display; 0 if there is none."""
        return int(self._session.board["score"]["digits"])

    def screen(self, name: str, priority: Priority | None = None, *, persist: bool | None = None,
               expire: float | None = None, rotate: float | None = None) -> Screen:
        """Opens a screen, in front of the others of its priority.

        With `persist` it outlives the program. It closes after `expire` seconds, and takes turns
        of `rotate` seconds with others that do.
        """
        state = self._session.screens.get(name) or ScreenState(name)
        params = given(name=name, priority=priority, persist=persist, expire=expire, rotate=rotate)
        self._session.run([Call("screen.open", params, state)])
        return Screen(self._session, state)

    def frame(self) -> ContextManager[None]:
        """The calls in this `with` block show as one picture; none does if the block raises."""
        return self._session.frame()

    def sync(self) -> None:
        """Waits until all that was drawn shows on the displays."""
        self._session.call(Call("display.sync", {}))

    def call(self, method: str, /, **params: Any) -> dict[str, Any]:
        """Calls any method of slcdc-protocol(7). Within a frame, the result is empty."""
        return self._session.call(Call(method, params, may_repeat=False))

    def event(self, timeout: float | None = None) -> Event | None:
        """The next event, or None if none comes within `timeout` seconds."""
        return self._session.take_event(deadline_in(timeout), lambda _: True)

    def events(self, timeout: float | None = None) -> Iterator[Event]:
        """Events as they come, until there has been none for `timeout` seconds."""
        while event := self.event(timeout):
            yield event

    def fileno(self) -> int:
        """For select() and asyncio: when it is readable, read events(0). It never changes."""
        return self._session.fileno()
