"""Holds the C files below the current folder to the rules of docs/architecture.md.

Usage: includes.py FILE...

A module is a header with the sources that define its functions, which must be in the header's
folder. Modules must not include each other, however long the circle, and an include must be one
that the folder table allows.
"""

import functools
import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ARCHITECTURE = Path("docs/architecture.md")
OPEN_TO_ALL = ["protocol", "lib/base"]
INCLUDE_PATH = [Path("."), Path("lib/client")]
# An installed header speaks for its whole library.
PUBLIC_HEADERS = [Path("lib/client/slcdc.h")]

Table = dict[Path, list[Path] | None]


def read_table() -> Table:
    """What each folder may include besides itself; None for anything."""
    rows = re.findall(r"^\| `([\w/]+)` \|.*\|(.*)\|$", ARCHITECTURE.read_text(), re.MULTILINE)
    return {
        Path(folder): None if cell.strip() == "Anything"
        else [Path(name) for name in OPEN_TO_ALL + re.findall(r"`([\w/.]+)`", cell)]
        for folder, cell in rows
    }


def room_of(file: Path, table: Table) -> Path | None:
    return next((folder for folder in file.parents if folder in table), None)


def includes_of(file: Path) -> Iterator[tuple[int, Path]]:
    """The files of this tree that it includes, with the numbers of the lines."""
    for number, line in enumerate(file.read_text().splitlines(), 1):
        if match := re.match(r'\s*#\s*include\s*["<](.+?)[">]', line):
            places = [folder / match[1] for folder in [file.parent, *INCLUDE_PATH]]
            if found := next((place for place in places if place.is_file()), None):
                yield number, found.resolve().relative_to(Path.cwd())


def wrong_includes(file: Path, table: Table) -> Iterator[str]:
    room = room_of(file, table)
    if not room:
        yield f"{file}: its folder has no row in {ARCHITECTURE}"
    elif (allowed := table[room]) is not None:
        for number, header in includes_of(file):
            if not {header, room_of(header, table)} & {room, *allowed}:
                yield f"{file}:{number}: {room} may not include {header}; see {ARCHITECTURE}"


@functools.cache
def declared_in(header: Path) -> set[str]:
    text = re.sub(r"/\*.*?\*/|__attribute__\(\(.*?\)\) ", "", header.read_text(), flags=re.DOTALL)
    prototype = r"^(?!static|typedef)\w[\w *]*?\b([a-z]\w*)\([^;{]*\);"
    return set(re.findall(prototype, text, re.MULTILINE))


@functools.cache
def defined_in(source: Path) -> set[str]:
    definition = r"^(?!static)(?:\w.*?\b)?(\w+)\([^;{()]*(?:\([^;{]*)?\)\s*\{"
    text = re.sub(r"__attribute__\(\(.*?\)\)\s", "", source.read_text())
    return set(re.findall(definition, text, re.MULTILINE))


def foreign_functions(header: Path) -> Iterator[str]:
    defined = {name for source in header.parent.glob("*.c") for name in defined_in(source)}
    for name in sorted(declared_in(header) - defined):
        yield f"{header}: declares {name}(), which no file in {header.parent} defines"


def modules_of(file: Path) -> set[Path]:
    """The module of the file's own name, and each whose header it implements."""
    modules = {file.with_suffix("")}
    if file.suffix == ".c":
        for header in file.parent.glob("*.h"):
            if header not in PUBLIC_HEADERS and declared_in(header) & defined_in(file):
                modules.add(header.with_suffix(""))
    return modules


def circles(files: list[Path]) -> Iterator[str]:
    modules: graphlib.TopologicalSorter[Path] = graphlib.TopologicalSorter()
    for file in files:
        own = modules_of(file)
        included = {header.with_suffix("") for _, header in includes_of(file)}
        for module in own:
            modules.add(module, *included - own)
    try:
        modules.prepare()
    except graphlib.CycleError as error:
        yield "a circle of includes: " + " -> ".join(map(str, reversed(error.args[1])))


def main() -> int:
    files, table = [Path(name) for name in sys.argv[1:]], read_table()
    faults = list(circles(files))
    for file in files:
        faults += wrong_includes(file, table)
        if file.suffix == ".h" and file not in PUBLIC_HEADERS:
            faults += foreign_functions(file)
    for fault in faults:
        print(fault, file=sys.stderr)
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
