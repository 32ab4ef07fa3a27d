"""Keeps the picture of the font in step with the font."""

import subprocess
from pathlib import Path

from rig import BUILD


def test_the_sheet_in_docs_shows_the_current_font():
    program = BUILD / "tools/font_sheet"
    sheet = Path(__file__).parents[1] / "docs/font.svg"
    current = subprocess.check_output([program]) == sheet.read_bytes()
    assert current, f"run: {program} > {sheet}"
