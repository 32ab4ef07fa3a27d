"""Draws the pictures of the docs from the built programs: `./bootstrap pictures`."""

import re
import time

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
    """A script's text, and then the launcher with a script at the keys."""
    daemon = rig.daemon(simulate=True)
    frames = []

    def film(count, keys=""):
        """Presses one of the keys before each frame; a dot stands for none."""
        for number in range(count):
            for key in keys.split()[number:number + 1]:
                if key != ".":
                    rig.cli("key", key)
            time.sleep(FRAME_S)
            frames.append(rig.cli("snapshot", "-").stdout)

    rig.cli("write", "Pontuação", "Größe 5°C")
    rig.cli("score", "1230")
    film(6)
    rig.cli("close")
    (games := rig.folder / "games").write_text(
        "Invaders = slcdc-invaders --seed 1\nRunner = slcdc-runner\n")
    launcher = rig.start("slcdc-launcher", games)
    until(lambda: ">" in daemon.lines()[0])
    film(9, ". . . down . . up")
    film(4, "enter")
    film(3, "enter")
    ship_row = 0
    for _ in range(3):
        row, digit = next((row, cell) for row, line in enumerate(daemon.lines())
                          for cell in line[2:] if cell.isdigit())
        film(4, f"{'.' if row == ship_row else 'down'} {digit} enter")
        ship_row = row
    rig.cli("notify", "Tea is ready", "--for", "1.5s")
    film(7)
    film(16, "home . . . down . down . . enter . . down")
    film(4, "enter")
    film(18, "enter" + " ." * 12 + " enter")
    launcher.terminate()
    launcher.wait()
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
