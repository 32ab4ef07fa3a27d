"""A real terminal with a shell in it: a tmux server on a socket in the rig's folder."""

import shlex
import shutil
import subprocess

import pytest

from rig import PATIENCE_S, program, until


class Terminal:
    def __init__(self, rig, cols=80, rows=24):
        if not shutil.which("tmux"):
            pytest.skip("tmux is not installed")
        self.rig = rig
        self.tmux("new-session", "-d", "-x", cols, "-y", rows, "-c", rig.folder,
                  "env", "PS1=ready>", "sh", "-i")
        rig.callback(self.tmux, "kill-server")
        self.until_shown("ready>")

    def tmux(self, *arguments):
        command = ["tmux", "-u", "-f", "/dev/null", "-S", self.rig.folder / "tmux", *arguments]
        return subprocess.run(list(map(str, command)), env=self.rig.env, check=True, text=True,
                              stdout=subprocess.PIPE, timeout=PATIENCE_S).stdout

    def press(self, *keys):
        self.tmux("send-keys", *keys)

    def type(self, line):
        self.press("-l", line + "\n")

    def start(self, name, *arguments, env=()):
        """Runs one of our programs as a job of the shell, and returns its process id."""
        pid_file = self.rig.folder / "job.pid"
        script = 'echo $$ >job.pid; exec env "$@"'
        self.type(shlex.join(["sh", "-c", script, "-", *env, str(program(name)), *arguments]))
        return int(until(lambda: pid_file.exists() and pid_file.read_text()))

    def resize(self, cols, rows):
        self.tmux("resize-window", "-x", cols, "-y", rows)

    def screen(self, colours=False):
        return self.tmux("capture-pane", "-p", "-N", *["-e"] * colours)

    def until_shown(self, text):
        until(lambda: text in self.screen(), self.screen)

    def modes(self):
        """All that a full-screen program must put back."""
        tty, *flags = self.tmux(
            "display-message", "-p", "#{pane_tty} #{alternate_on} #{cursor_flag} #{wrap_flag}"
        ).split()
        return flags, subprocess.check_output(["stty", "-g", "-F", tty])
