"""scenario_client.py NAME [persist]: the Python twin of tests/programs/scenario_client.c."""

import contextlib
import select
import sys

import slcdc


class Program:
    def __init__(self, name: str, persist: bool) -> None:
        self.display, self.name, self.persist = slcdc.Display(), name, persist
        self.screen: slcdc.Screen | None = None
        self.text, self.score = "", 0

    def draw(self) -> None:
        if self.screen:
            with contextlib.suppress(slcdc.NoSuchScreenError), self.screen.frame():
                self.screen.write(self.name, self.text)
                if self.score:
                    self.screen.score(self.score)

    def obey(self, verb: str, value: str) -> None:
        if verb == "open":
            self.screen = self.display.screen(self.name, value, persist=self.persist)
        elif verb == "write":
            self.text = value
        elif verb == "score":
            self.score = int(value)
        elif self.screen:
            self.screen.close()
        self.draw()

    def take_events(self) -> None:
        for event in self.display.events(0):
            if event.kind == "redraw":
                self.draw()
            elif event.kind == "key" and event.pressed:
                print(event.key, flush=True)


def main() -> None:
    program = Program(sys.argv[1], "persist" in sys.argv[2:])
    program.display.call("input.listen")
    commands = open(0, "rb", buffering=0)
    while True:
        readable = select.select([commands, program.display], [], [])[0]
        program.take_events()
        if commands in readable:
            if not (line := commands.readline()):
                return
            program.obey(*line.decode().split())


main()
