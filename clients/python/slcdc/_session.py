"""Calls and events across restarts of the daemon, and all that must be set up again after one."""

from __future__ import annotations

import collections
import contextlib
import dataclasses
import os
import select
import sys
import time
from typing import Any, Callable, Iterator, NamedTuple

from ._errors import (DisconnectedError, Error, ForbiddenError, LimitError, NoSuchScreenError,
                      TimedOutError, error_from)
from ._events import Bell, Event, event_from
from ._wire import Wire, deadline_in, encode, permission_advice, time_left

RETRY_S = 0.2
MAX_EVENTS = 4096
MAX_BACKLOG = 256
SUBSCRIPTIONS = {"input.listen", "input.grab", "display.watch", "display.listen"}
OPENINGS = {"screen.open", "screen.resume"}

Json = dict[str, Any]


@dataclasses.dataclass(eq=False)
class ScreenState:
    name: str
    id: int | None = None  # None while another connection owns it
    pid: int = dataclasses.field(default_factory=os.getpid)  # of the process that opened it
    is_open: bool = True
    visible: bool = False
    backlight: bool = True
    settings: Json = dataclasses.field(default_factory=dict)
    expires_at: float | None = None
    glyphs: dict[str, Json] = dataclasses.field(default_factory=dict)
    on_redraw: Callable[[], object] | None = None


class Call(NamedTuple):
    method: str
    params: Json
    screen: ScreenState | None = None
    may_repeat: bool = True  # carried out twice, it does what it does once


def requests_for(calls: list[Call]) -> list[Json]:
    """A request's id is the index of its call, or that of the call which it prepares."""
    requests, current = [], None
    for index, (method, params, screen, _) in enumerate(calls):
        if screen and method not in OPENINGS:
            if not screen.is_open:
                raise NoSuchScreenError(f'the screen "{screen.name}" has been closed')
            target: Json = {"name": screen.name}
            if screen.id:
                target["id"] = screen.id
            if method.startswith("screen.") and method != "screen.list":
                params = {**target, **params}
            elif screen is not current:
                requests.append({"method": "screen.switch", "params": target, "id": index})
                current = screen
        requests.append({"method": method, "params": params, "id": index})
    return [{"jsonrpc": "2.0", **request} for request in requests]


def running_loop() -> Any:
    """This thread's asyncio loop, or None. A program without one does not pay for the import."""
    asyncio = sys.modules.get("asyncio")
    with contextlib.suppress(RuntimeError):
        return asyncio and asyncio.get_running_loop()
    return None


class Session:
    def __init__(self, path: str, timeout: float | None) -> None:
        self.path, self.timeout = path, timeout
        self.screens: dict[str, ScreenState] = {}  # the last one raised comes last
        self.subscriptions: dict[str, Json] = {"display.listen": {}}
        self.board: Json = {}  # the members "lcd" and "score" of daemon.status
        self.events: collections.deque[Event] = collections.deque()
        self._places: dict[str, Json] = {}  # by name, from each screen's last screen.moved
        self._tracking: Json = {"was": "alone"}  # for session.track, from the last session.moved
        # Under asyncio: what was drawn while the daemon was away, and the loop that will send it.
        self._backlog: collections.deque[list[Call]] = collections.deque(maxlen=MAX_BACKLOG)
        self._backlog_loop: object = None
        self._frame: list[Call] | None = None
        self._wire: Wire | None = None
        self._bell: Bell | None = None
        self._is_closed = False
        self._is_ready = False  # connected, and set up
        self._retry_at = 0.0
        try:
            self._connect(deadline_in(timeout))
        except OSError as error:
            raise self._unreachable(error) from None

    def close(self) -> None:
        """A forked child shares the bell with its parent, so it only closes its descriptors."""
        bell, self._bell = self._bell, None
        if bell:
            bell.close()
        self._drop()
        self._is_closed = True

    # Calls

    def call(self, call: Call) -> Json:
        if self._frame is None:
            return self._run_or_defer([call])
        self._frame.append(call)
        return {}

    @contextlib.contextmanager
    def frame(self) -> Iterator[None]:
        outer = self._frame
        calls = self._frame = []
        try:
            yield
        finally:
            self._frame = outer
        if outer is not None:
            outer += calls
        elif calls:
            self._run_or_defer(calls)

    def subscribe(self, method: str, params: Json) -> None:
        """It never waits for a daemon that is away, because the next connection repeats it."""
        self.subscriptions[method] = params
        if self._wire:
            with contextlib.suppress(OSError):
                self._exchange([Call(method, params)], deadline_in(self.timeout))
        self._set_bell()

    def _run_or_defer(self, calls: list[Call]) -> Json:
        """An asyncio loop must not wait for a daemon that is away. Calls that have no result for
        the program are sent when it is back."""
        try:
            return self.run(calls)
        except DisconnectedError:
            if not running_loop() or not all(
                    call.may_repeat and call.method != "display.sync" for call in calls):
                raise
        encode(requests_for(calls))  # a call that could never be sent fails now
        for call in calls:
            self._note_drawing(call)
        self._backlog.append(calls)
        if self._backlog_loop is not running_loop():
            self._send_backlog_soon()
        return {}

    def _send_backlog_soon(self) -> None:
        def retry() -> None:
            self._backlog_loop = None
            if self._is_closed or not self._backlog:
                return
            with contextlib.suppress(OSError, LimitError):
                self._connect(deadline_in(self.timeout))
            self._set_bell()
            if self._backlog:
                self._send_backlog_soon()

        self._backlog_loop = loop = running_loop()
        loop.call_later(RETRY_S, retry)

    def run(self, calls: list[Call]) -> Json:
        """Sends one batch, and returns the last result. Except under asyncio, it waits for a daemon
        that is away."""
        deadline = deadline_in(self.timeout)
        try:
            while True:
                was_sent = False
                try:
                    self._read_on(0)
                    self._connect(deadline)
                    was_sent = True
                    return self._exchange(calls, deadline)
                except TimedOutError:
                    raise
                except OSError as error:
                    if time_left(deadline) < RETRY_S or running_loop() or (
                            was_sent and not all(call.may_repeat for call in calls)):
                        raise self._unreachable(error) from None
                time.sleep(time_left(self._retry_at))
        finally:
            self._set_bell()

    def close_screen(self, screen: ScreenState) -> None:
        """A screen that does not persist has gone with the connection, so that needs no wait."""
        with contextlib.suppress(NoSuchScreenError):
            if screen.settings["persist"]:
                self.run([Call("screen.close", {}, screen)])
            elif self._wire:
                with contextlib.suppress(OSError):
                    self._exchange([Call("screen.close", {}, screen)], deadline_in(self.timeout))
        self._forget(screen)
        self._set_bell()

    def _exchange(self, calls: list[Call], deadline: float) -> Json:
        assert self._wire
        line = encode(requests_for(calls))
        try:
            with contextlib.suppress(BrokenPipeError):  # its last words may say why it hung up
                self._wire.send(line, deadline)
            while "method" in (replies := self._wire.receive(deadline) or {}):
                self._note_notification(replies)
            if not replies:
                raise TimedOutError(f"slcdcd at {self.path} did not answer in time")
        except BaseException:  # also Ctrl-C, which may leave half a request or a reply behind
            self._drop()
            raise
        if isinstance(replies, dict):
            raise error_from(replies["error"])
        for index, reply in {reply["id"]: reply for reply in replies}.items():
            if "result" in reply:
                self._note_result(calls[index], reply["result"])
        for reply in replies:
            if "error" in reply:
                raise error_from(reply["error"])
        result: Json = replies[-1]["result"]
        return result

    # What to set up again

    def _note_drawing(self, call: Call) -> None:
        method, params, screen, _ = call
        if not screen:
            return
        if method == "glyph.define":
            screen.glyphs[params["name"]] = params
        elif method == "glyph.delete":
            screen.glyphs.pop(params["name"], None)
        elif method == "lcd.mode":
            screen.backlight = params.get("backlight", screen.backlight)

    def _note_result(self, call: Call, result: Json) -> None:
        method, params, screen, _ = call
        self._note_drawing(call)
        if method in SUBSCRIPTIONS:
            self.subscriptions[method] = params
        elif not screen:
            return
        elif method == "screen.close":
            self._forget(screen)
        elif method == "screen.resume":
            screen.id, screen.visible = result["id"], result["visible"]
        elif method in ("screen.open", "screen.set", "screen.raise"):
            screen.visible = result["visible"]
            screen.settings.update(priority=result["priority"], persist=result["persist"])
            if "rotate" in params:
                screen.settings["rotate"] = params["rotate"]
            if "expire" in params:
                screen.expires_at = deadline_in(params["expire"]) if params["expire"] else None
            if method == "screen.open":
                screen.id, screen.is_open = result["id"], True
            if method != "screen.set":
                self.screens.pop(screen.name, None)
                self.screens[screen.name] = screen

    def _note_notification(self, notification: Json) -> None:
        event = event_from(notification)
        screen = self.screens.get(event.screen or "")
        if notification["method"] == "session.moved":
            self._tracking = {"was": event.params["position"]}
            if event.params.get("secret"):
                self._tracking["secret"] = True
            return
        if notification["method"] == "screen.moved":
            self._places[event.params["name"]] = event.params["place"]
            return
        if event.kind in ("closed", "taken"):
            self._places.pop(event.params["name"], None)
        if event.kind == "redraw":
            self.board = event.params
        elif screen and screen.id == event.params.get("id", 0):
            screen.visible = event.kind == "shown"
            if event.kind == "closed":
                self._forget(screen)
            elif event.kind == "taken":
                screen.id = None
        self._queue(event)

    def _forget(self, screen: ScreenState) -> None:
        """The state may be opened again, and must then bring nothing of the old screen along."""
        screen.is_open = screen.visible = False
        screen.expires_at, screen.backlight = None, True
        screen.settings.pop("rotate", None)
        screen.glyphs.clear()
        if self.screens.get(screen.name) is screen:
            del self.screens[screen.name]
            self._places.pop(screen.name, None)

    def _call_to_reopen(self, screen: ScreenState) -> Call | None:
        """None if its time is up. A daemon that is too old sends no places, so then the screen is
        opened with the settings that this program gave it."""
        if screen.name in self._places:
            place = self._places[screen.name]
            return Call("screen.resume", {"name": screen.name, "place": place}, screen)
        params: Json = {"name": screen.name, **screen.settings}
        if screen.expires_at:
            params["expire"] = time_left(screen.expires_at)
        return None if params.get("expire") == 0 else Call("screen.open", params, screen)

    def _reopen(self, screen: ScreenState, deadline: float) -> None:
        call = self._call_to_reopen(screen)
        refusal = self._try([call], deadline) if call else NoSuchScreenError()
        if isinstance(refusal, ForbiddenError):
            screen.id, screen.visible = None, False
            self._places.pop(screen.name, None)
            self._queue(Event("taken", screen.name))
        elif refusal:
            self._forget(screen)
            self._queue(Event("closed", screen.name))
        else:
            for glyph in list(screen.glyphs.values()):
                self._try([Call("glyph.define", glyph, screen)], deadline)
            if not screen.backlight:
                self._try([Call("lcd.mode", {"backlight": False}, screen)], deadline)

    def _try(self, calls: list[Call], deadline: float) -> Error | None:
        """Returns the daemon's refusal, which must not keep the rest from being set up."""
        try:
            self._exchange(calls, deadline)
        except Error as error:
            if not error.code:
                raise
            return error
        return None

    # The connection

    def _connect(self, deadline: float) -> None:
        if self._is_closed:
            raise ValueError("the display has been closed")
        if self._wire:
            return
        self._retry_at, is_again = deadline_in(RETRY_S), bool(self.board)
        self._wire = Wire(self.path, deadline)
        if self._bell:
            self._bell.epoll.register(self._wire.socket, select.EPOLLIN)
        try:
            self.board = self._exchange([Call("daemon.status", {})], deadline)
            track = Call("session.track", self._tracking)
            if self._tracking["was"] == "behind":
                self._try([track], deadline)  # or a covered screen would be reported as shown
            for screen in [screen for screen in self.screens.values() if screen.id]:
                self._reopen(screen, deadline)
            # After the screens and before any listening, so that no key goes astray meanwhile.
            self._try([track, *(Call(*each) for each in self.subscriptions.items())], deadline)
            while self._backlog:
                self._try(self._backlog[0], deadline)
                self._backlog.popleft()
        except BaseException:
            self._drop()
            raise
        self._is_ready = True
        if is_again:
            self._queue(Event("redraw"))

    def _drop(self) -> None:
        if self._wire:
            if self._bell:
                self._bell.epoll.unregister(self._wire.socket)
            self._wire.socket.close()
        if self._is_ready:
            self._queue(Event("disconnected"))
        self._wire, self._is_ready = None, False

    def _unreachable(self, error: OSError) -> Error:
        if isinstance(error, Error):
            return error
        cure = (permission_advice(self.path) if isinstance(error, PermissionError)
                else "is it running? Try: systemctl start slcdcd")
        return DisconnectedError(
            f"cannot reach slcdcd at {self.path}: {error.strerror or error}; {cure}")

    # Events

    def _queue(self, event: Event) -> None:
        """A program that reads no events loses the oldest, but never the news to redraw."""
        self.events.append(event)
        if len(self.events) > MAX_EVENTS and self.events.popleft().kind == "redraw":
            self.events[0] = Event("redraw")

    def _read_on(self, deadline: float) -> None:
        """Takes in all that has come, after waiting until the deadline for the first of it."""
        try:
            while self._wire and (message := self._wire.receive(deadline)):
                self._note_notification(message)
                deadline = 0
        except OSError:
            self._drop()

    def take_event(self, deadline: float, is_wanted: Callable[[Event], bool]) -> Event | None:
        """The oldest event that is wanted. The others stay in the queue."""
        self._read_on(0)
        is_last_try = False
        while not (event := next(filter(is_wanted, self.events), None)) and not is_last_try:
            is_last_try = not time_left(deadline)
            if self._wire:
                self._read_on(deadline)
            elif time_left(self._retry_at):
                time.sleep(time_left(min(deadline, self._retry_at)))
            else:
                with contextlib.suppress(OSError, LimitError):
                    self._connect(deadline_in(self.timeout))
        if event:
            self.events.remove(event)
        self._set_bell()
        if event and event.kind == "redraw":
            for screen in list(self.screens.values()):
                if screen.on_redraw:
                    screen.on_redraw()
        return event

    def fileno(self) -> int:
        if not self._bell:
            self._bell = Bell()
            if self._wire:
                self._bell.epoll.register(self._wire.socket, select.EPOLLIN)
            self._set_bell()
        return self._bell.epoll.fileno()

    def _set_bell(self) -> None:
        if self._bell:
            has_event = self.events or (self._wire and self._wire.has_message())
            self._bell.ring_in(
                0 if has_event else None if self._wire else time_left(self._retry_at))
