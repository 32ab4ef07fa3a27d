"""Draw on the character LCD and the score display of slcdcd, and read their keys.

    with slcdc.Display() as display, display.screen("game") as screen:
        screen.write("Score")
        screen.score(12)
        for key in screen.keys():
            ...
"""

from ._display import Display
from ._errors import (DeviceAwayError, DisconnectedError, Error, ForbiddenError,
                      InvalidParamsError, InvalidRequestError, LimitError, MethodNotFoundError,
                      NoSuchScreenError, ParseError, TimedOutError, UnsupportedError)
from ._events import Event
from ._screen import Screen, Text, blink

__all__ = [
    "Display", "Screen", "Event", "Text", "blink", "Error", "DisconnectedError", "TimedOutError",
    "ParseError", "InvalidRequestError", "MethodNotFoundError", "InvalidParamsError",
    "DeviceAwayError", "UnsupportedError", "NoSuchScreenError", "ForbiddenError", "LimitError",
]
