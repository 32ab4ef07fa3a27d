"""Draws the pictures of the docs from the built programs: `./bootstrap pictures`."""

import re
import time
from subprocess import DEVNULL

from rig import SOURCE, Rig, until

DOCS = SOURCE / "docs"
FRAME_S = 0.25


def wiring_pictures(rig):
    """{file: what it should hold}. A picture wiring-NAME.svg is that of the next configuration."""
    pictures = {}
    for page in sorted(DOCS.glob("*.md")):
        for name, config in re.findall(r"(?s)\]\((wiring-[\w-]+\.svg)\).*?```ini\n(.*?)```",
                                       page.read_text()):
            drawn = rig.folder / name
            done = rig.run("slcdcd", *rig.daemon_arguments(config), "--wiring", drawn)
            assert done.returncode == 0, done.stderr
            assert pictures.setdefault(DOCS / name, drawn.read_text()) == drawn.read_text(), name
    return pictures


def demo_frames(rig):
    """What `./bootstrap demo` shows, with a script at the keys."""
    daemon = rig.daemon(simulate=True)
    frames = []

    def film(count, keys=()):
        for number in range(count):
            if number < len(keys) and keys[number] != " ":
                rig.cli("key", keys[number])
            time.sleep(FRAME_S)
            frames.append(rig.cli("snapshot", "-").stdout)

    def start(game, *arguments):
        rig.start(f"slcdc-{game}", *arguments, stdin=DEVNULL, stdout=DEVNULL)
        until(lambda: game in str(daemon.call("screen.list")))

    rig.cli("write", "Pontuação", "Größe 5°C")
    rig.cli("score", "1230")
    film(6)
    rig.cli("close")
    start("invaders", "--seed", "1")
    film(3)
    film(14, "#")
    for _ in range(4):
        row, digit = next((row, cell) for row, line in enumerate(daemon.lines())
                          for cell in line[2:] if cell.isdigit())
        film(4, ["down" if row else "up", digit, "#"])
    rig.cli("notify", "Tea is ready", "--for", "1.5s")
    film(8)
    start("runner")
    film(16, "#         #    #")
    return frames


def animate(frames):
    """One frame, whose lit pixels and segments go through those of all."""
    still = frames[0]
    for name in "pixels", "segments":
        pattern = rf"(<path id='{name}'[^>]* d='([^']*)')/>"
        shapes = ";".join(re.search(pattern, frame)[2] or "M0 0" for frame in frames)
        still = re.sub(pattern, rf"\1><animate attributeName='d' calcMode='discrete' "
                       f"dur='{len(frames) * FRAME_S:g}s' repeatCount='indefinite' "
                       f"values='{shapes}'/></path>", still)
    # A segment that is lit in the first frame must show dark in the others.
    lit = re.search(r"<path id='segments'[^>]*? d='([^']*)'", still)[1]
    return still.replace("<path fill='#2b1211' d='", f"<path fill='#2b1211' d='{lit}")


if __name__ == "__main__":
    with Rig() as made:
        for file, picture in wiring_pictures(made).items():
            file.write_text(picture)
        (DOCS / "demo.svg").write_text(animate(demo_frames(made)))
