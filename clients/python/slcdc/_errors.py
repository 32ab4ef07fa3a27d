"""One class for each error of slcdc-protocol(7), and two for connection failures."""

from __future__ import annotations

from typing import Any


class Error(Exception):
    """The base class. `code` is the JSON-RPC error code, if the error came from the daemon."""
    code: int | None = None
    param: str | None = None  # the parameter that was wrong


class DisconnectedError(Error, ConnectionError):
    """The daemon cannot be reached. The next call tries again."""


class TimedOutError(Error, TimeoutError):
    """The daemon did not answer in time. The next call reconnects."""


class ParseError(Error):
    """The daemon could not read the request."""
    code = -32700


class InvalidRequestError(Error):
    """The message was not a valid JSON-RPC request."""
    code = -32600


class MethodNotFoundError(Error):
    """The daemon has no such method."""
    code = -32601


class InvalidParamsError(Error, ValueError):
    """A parameter is wrong; `param` names it."""
    code = -32602


class WrongTypeError(InvalidParamsError, TypeError):
    """An argument has the wrong type. Catch this as InvalidParamsError or TypeError."""

    def __init__(self, what: str, wanted: str, value: object) -> None:
        super().__init__(f"{what} must be {wanted}, not {type(value).__name__}: {value!r:.60}")


class DeviceAwayError(Error):
    """The USB device is absent or has a fault."""
    code = -32000


class UnsupportedError(Error):
    """The board lacks the feature, such as a score display."""
    code = -32001


class NoSuchScreenError(Error):
    """The screen has expired, or was closed."""
    code = -32002


class ForbiddenError(Error):
    """The screen or the key belongs to someone else."""
    code = -32003


class LimitError(Error):
    """A limit is exceeded; the message names it."""
    code = -32004


BY_CODE = {kind.code: kind for kind in Error.__subclasses__() if kind.code}


def error_from(failure: dict[str, Any]) -> Error:
    error = BY_CODE.get(failure["code"], Error)(failure["message"])
    error.code, error.param = failure["code"], failure.get("data", {}).get("param")
    return error
