"""The linter of includes, on a small tree of its own."""

import subprocess
import sys

import pytest
from rig import SOURCE

LINTER = SOURCE / ".ci/includes.py"
pytestmark = pytest.mark.skipif(not LINTER.exists(), reason="a release tarball has no linters")

TREE = {
    "docs/architecture.md": "| `top` | x | `low`, `side/open.h` |\n| `top/inner` | x | Nothing |\n"
                            "| `low` | x | Nothing |\n| `side` | x | Anything |\n",
    "top/a.c": '#include "top/a.h"\n#include "low/b.h"\n#include "side/open.h"\nvoid a(void) {}',
    "top/a.h": "void a(void);\nint *sibling(int (*f)(void));\n",
    "top/sibling.c": '#include "top/a.h"\n#include "top/s.h"\nint *\nsibling(int (*f)(void))\n{}',
    "top/s.h": "",
    "top/inner/i.h": "",
    "low/b.h": '#include "low/c.h"\n',
    "low/c.h": '#include "low/d.h"\n',
    "low/d.h": "#include <stdio.h>\n",
    "side/open.h": "",
    "side/closed.h": '#include "top/inner/i.h"\n',
}


@pytest.mark.parametrize("file, text, complaint", [
    ("low/e.h", "", ""),
    ("low/d.c", '#include "b.h"', "a circle of includes: "),
    ("low/e.c", '\n#include "top/a.h"', "low/e.c:2: low may not include top/a.h"),
    ("low/e.c", '#include "../top/a.h"', "low may not include top/a.h"),
    ("top/e.c", "#include <side/closed.h>", "top may not include side/closed.h"),
    ("top/inner/e.c", '#include "top/a.h"', "top/inner may not include top/a.h"),
    ("new/e.c", "", "new/e.c: its folder has no row"),
    ("top/a.h", "struct x *b(int n,\n  int m);", "declares b(), which no file in top defines"),
    ("low/e.h", "void a(void);", "declares a(), which no file in low defines"),
    ("top/sibling.c", "static int *sibling(void) {}", "declares sibling(), which no file"),
    ("top/s.c", '#include "top/a.h"', "a circle of includes: "),
])
def test_the_linter_names_the_broken_rule(tmp_path, file, text, complaint):
    tree = {**TREE, file: text}
    for name, content in tree.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content)
    done = subprocess.run([sys.executable, LINTER, *(name for name in tree if name[-2] == ".")],
                          cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == bool(complaint) == len(done.stderr.splitlines())
    assert complaint in done.stderr
