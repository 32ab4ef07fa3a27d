"""One connection to the daemon: lines of JSON, with deadlines on time.monotonic()."""

from __future__ import annotations

import grp
import json
import math
import os
import socket
import stat
import time
from typing import Any


def deadline_in(seconds: float | None) -> float:
    return math.inf if seconds is None else time.monotonic() + seconds


def time_left(deadline: float) -> float:
    return max(deadline - time.monotonic(), 0)


def encode(message: object) -> bytes:
    """Bytes that were no UTF-8, which Python keeps as surrogates, become question marks."""
    return json.dumps(message, ensure_ascii=False, allow_nan=False,
                      separators=(",", ":")).encode(errors="replace") + b"\n"


class Wire:
    """Raises OSError when the connection is of no more use."""

    def __init__(self, path: str, deadline: float) -> None:
        self.socket = socket.socket(socket.AF_UNIX)
        self._unread = bytearray()
        try:
            self._limit_to(deadline)
            self.socket.connect(path)
        except OSError:
            self.socket.close()
            raise

    def _limit_to(self, deadline: float) -> None:
        self.socket.settimeout(None if deadline == math.inf else time_left(deadline))

    def send(self, line: bytes, deadline: float) -> None:
        self._limit_to(deadline)
        self.socket.sendall(line)

    def has_message(self) -> bool:
        return b"\n" in self._unread

    def receive(self, deadline: float) -> Any:
        """The next message, or None at the deadline."""
        while not self.has_message():
            self._limit_to(deadline)
            try:
                data = self.socket.recv(65536)
            except (socket.timeout, BlockingIOError):
                return None
            if not data:
                raise ConnectionError("the daemon closed the connection")
            self._unread += data
        line, _, self._unread = self._unread.partition(b"\n")
        try:
            message = json.loads(line)
        except ValueError:
            message = None
        if not message or not isinstance(message, (dict, list)):
            raise ConnectionError("the program on that socket does not speak JSON-RPC")
        return message


def permission_advice(path: str) -> str:
    """Names the socket's group only if joining it would help, and never the group root."""
    try:
        status = os.stat(path)
    except OSError:
        return "you may not enter its folder"
    if not status.st_mode & stat.S_IWGRP or status.st_gid == 0:
        return ("it is not open to a group of users; "
                "run slcdcd as a service, and join the group slcdc")
    try:
        group = grp.getgrgid(status.st_gid).gr_name
    except KeyError:
        group = str(status.st_gid)
    return f"join the group {group}, and log in again"
