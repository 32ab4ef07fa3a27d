"""The three clients of docs/clients.md, run by the commands that the page gives."""

import re
import shlex
import subprocess
import sys

import pytest

from rig import BUILD, PATIENCE_S, SOURCE, digits_of, program, text_of, until_equal

PAGE = (SOURCE / "docs/clients.md").read_text(encoding="utf-8")
FILES = {"sh": "ticker.sh", "python": "ticker.py", "c": "ticker.c"}
BELL = [0b00100, 0b01110, 0b01110, 0b01110, 0b11111, 0, 0b00100, 0]


def make_variable(name):
    return re.search(rf"^{name} =(.*)", (BUILD / "Makefile").read_text(), re.MULTILINE)[1]


def prelude():
    """Points the page's commands at this build, whose flags may name a sanitizer."""
    paths = shlex.join([f"-I{SOURCE}/lib/client", f"-L{BUILD}/.libs"])
    compiler = " ".join(map(make_variable, ["CC", "CFLAGS", "LDFLAGS"]))
    return f"""
        set -e
        cc() {{ command {compiler} -Wall -Wextra -Werror {paths} "$@"; }}
        python3() {{ {shlex.quote(sys.executable)} "$@"; }}
    """


def start_client(rig, language):
    source, session = re.search(rf"^```{language}\n(.*?)^```.*?^```console\n(.*?)^```", PAGE,
                                re.MULTILINE | re.DOTALL).groups()
    (rig.folder / FILES[language]).write_text(source, encoding="utf-8")
    commands = re.sub(r"^\$ ", "", session, flags=re.MULTILINE)
    env = {"PATH": f"{program('slcdc-client').parent}:{rig.env['PATH']}",
           "PYTHONPATH": str(SOURCE / "clients/python"), "PYTHONDONTWRITEBYTECODE": "1",
           "PKG_CONFIG_PATH": str(BUILD / "lib/client")}
    return rig.start("/bin/sh", "-c", prelude() + commands, env=env, cwd=rig.folder,
                     stdin=subprocess.PIPE, bufsize=0)


def ticker_on(chip):
    """The shape in the first cell, the rest of the text and the score."""
    glass = chip.look()
    code = glass["codes"][0][0]
    top, bottom = text_of(glass)
    return glass["glyph_memory"][8 * code:8 * code + 8], top[1:], bottom, digits_of(glass)


@pytest.mark.parametrize("language", FILES)
def test_a_client_shows_its_input_and_leaves_no_trace(rig, language):
    chip, daemon = rig.board()
    rig.cli("write", "Before")
    client = start_client(rig, language)
    lines = {'-n "a long" line': '-n "a long" line', "5°C": "5\xdfC"}  # ° is 0xDF on ROM A00
    for count, (line, codes) in enumerate(lines.items(), 1):
        client.stdin.write(f"{line}\n".encode())
        until_equal(lambda: ticker_on(chip), (BELL, " News", codes, str(count)))

    client.stdin.close()
    assert client.wait(PATIENCE_S) == 0
    until_equal(lambda: text_of(chip.look()), ["Before", ""])
    assert [screen["name"] for screen in daemon.call("screen.list")["screens"]] == ["default"]
