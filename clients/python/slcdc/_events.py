"""Events, and the descriptor that is readable while there may be one."""

from __future__ import annotations

import dataclasses
import select
import socket
import threading
from typing import Any


@dataclasses.dataclass(frozen=True)
class Event:
    """A key press or a change of state. `kind` is key, shown, hidden, closed, taken, changed,
    disconnected or redraw. Later releases may add kinds."""
    kind: str
    screen: str | None = None  # the screen's name
    key: str | None = None
    pressed: bool = False
    params: dict[str, Any] = dataclasses.field(default_factory=dict)  # of the notification


def event_from(notification: dict[str, Any]) -> Event:
    kind, params = notification["method"].partition(".")[2], notification.get("params", {})
    return Event("redraw" if kind == "reconfigured" else kind,
                 params.get("screen", params.get("name")), params.get("key"),
                 params.get("pressed", False), params)


class Bell:
    """One descriptor that outlives connections. It is readable when the watched socket is, or
    when it was set to ring."""

    def __init__(self) -> None:
        self.epoll = select.epoll()
        self._heard, self._struck = socket.socketpair()
        self._heard.setblocking(False)
        self.epoll.register(self._heard, select.EPOLLIN)
        self._timer: threading.Timer | None = None

    def _stop_timer(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer.join()
            self._timer = None

    def ring_in(self, seconds: float | None) -> None:
        """Replaces the last setting. None is never."""
        self._stop_timer()
        try:
            self._heard.recv(1)
        except BlockingIOError:
            pass
        if seconds == 0:
            self._struck.send(b".")
        elif seconds:
            self._timer = threading.Timer(seconds, self._struck.send, [b"."])
            self._timer.daemon = True
            self._timer.start()

    def close(self) -> None:
        self._stop_timer()
        self.epoll.close()
        self._heard.close()
        self._struck.close()
