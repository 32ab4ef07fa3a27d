"""--follow outlives a daemon that goes away between any two of its requests."""

import select
import socket
import subprocess

import pytest
from rig import PATIENCE_S, until_equal


def relay_until(rig, path, is_last, then):
    """Passes one connection on to the daemon, and ends it in place of a request. `then` makes the
    client call. Nobody listens at `path` afterwards."""
    with socket.socket(socket.AF_UNIX) as listener, socket.socket(socket.AF_UNIX) as daemon:
        listener.bind(str(path))
        listener.listen()
        listener.settimeout(PATIENCE_S)
        then()
        client, _ = listener.accept()
        path.unlink()
        daemon.connect(str(rig.socket))
        with client:
            while ready := select.select([client, daemon], [], [], PATIENCE_S)[0]:
                data = ready[0].recv(65536)
                assert data, "the connection ended first"
                if ready[0] is client and is_last(data):
                    return
                (daemon if ready[0] is client else client).sendall(data)
    pytest.fail("the request never came")


@pytest.mark.parametrize("second_cut", [None, b"lcd.write", b"screen.switch", b"screen.set"])
def test_the_next_line_shows_on_the_right_screen(rig, sim, second_cut):
    path, pipes, has_drawn = rig.folder / "relay", [], False

    def start():
        pipes.append(rig.start("slcdc-client", "row", "0", "--follow", "--screen", "log",
                               "--socket", path, stdin=subprocess.PIPE, bufsize=0))
        pipes[0].stdin.write(b"One\n")

    def is_second_cut(data):
        nonlocal has_drawn
        has_drawn |= b"lcd.write" in data
        return has_drawn and second_cut in data

    relay_until(rig, path, lambda data: b"screen.set" in data, start)
    if second_cut:
        relay_until(rig, path, is_second_cut, lambda: pipes[0].stdin.write(b"Two\n"))
    path.symlink_to(rig.socket)
    pipes[0].communicate(b"Three\n")
    assert pipes[0].returncode == 0
    until_equal(sim.lines, ["Three", ""])
    screens = sim.call("screen.list")["screens"]
    assert [(each["name"], each["priority"]) for each in screens] == [("log", "normal")]
