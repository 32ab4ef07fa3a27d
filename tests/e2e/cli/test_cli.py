"""slcdc-client as a user types it."""

import grp
import json
import os
import re
import sys

import pytest
from rig import SOURCE


def test_show_prints_both_displays(rig, sim):
    rig.cli("write", "Score", "Second row")
    rig.cli("write", "--row", "0", "--col", "6", "42")
    rig.cli("score", "1230")
    assert rig.cli("show").stdout.splitlines() == [
        "+----------------+",
        "|Score 42        |",
        "|Second row      |",
        "+----------------+",
        "[  1230]",
    ]
    assert sim.counter("timing_faults") == 0


def test_write_reads_standard_input_and_clear_erases(rig, sim):
    rig.cli("write", input=b"one\ntwo\n")
    assert sim.lines() == ["one", "two"]
    rig.cli("clear")
    assert sim.lines() == ["", ""]


def test_json_is_one_line(rig, sim):
    rig.cli("call", "score.set", '{"value": 12}')
    out = rig.cli("--json", "show").stdout
    assert out.count("\n") == 1 and json.loads(out)["score"] == 12
    assert json.loads(rig.cli("status", "--json").stdout)["device"]["state"] == "ready"
    assert json.loads(rig.cli("--json", "call", "nope", expect=1).stdout)["error"]["exit"] == 1


def test_status_is_readable(rig, sim):
    out = rig.cli("status").stdout
    assert "ready: simulator" in out and "16x2 on slcdc9" in out


@pytest.mark.parametrize("arguments, complaint", [
    ([], "no command"),
    (["frobnicate"], 'unknown command "frobnicate"'),
    (["score", "12x"], "whole number"),
    (["score", "99999999999"], "from 0 to 999999"),
    (["score"], "usage: slcdc-client score"),
    (["write", "-x-"], "put -- before"),
    (["write", "--row"], "--row needs a value"),
    (["write", "--row", "2", "x"], "from 0 to 1"),
    (["home", "--row", "1"], "home does not take --row"),
    (["call", "lcd.write", "{text"], "must be a JSON object"),
    (["show", "--timeout", "soon"], "a time such as"),
])
def test_wrong_usage_is_explained(rig, sim, arguments, complaint):
    assert complaint in rig.cli(*arguments, expect=2).stderr


@pytest.mark.parametrize("name", ["slcdcd", "slcdc-client"])
def test_help_and_version_need_no_daemon(rig, name):
    assert rig.run(name, "--help").stdout.startswith(f"Usage: {name}")
    assert rig.run(name, "--version").stdout.startswith(f"{name} 0.")


def test_without_a_daemon_it_names_the_socket_and_the_cure(rig):
    complaint = rig.cli("write", "x", expect=3).stderr
    assert str(rig.socket) in complaint and "systemctl start slcdcd" in complaint


def test_without_permission_it_names_the_socket_and_the_cure(rig, sim):
    rig.socket.chmod(0)
    as_other = rig.as_user(65534) if os.geteuid() == 0 else {}
    complaint = rig.cli("write", "x", expect=3, **as_other).stderr
    assert str(rig.socket) in complaint and "usermod -aG slcdc" in complaint


@pytest.mark.skipif(os.getuid(), reason="only root can give the socket to any group")
@pytest.mark.parametrize("gid, folder_mode, advice", [
    (1, 0o755, rf"join .* {grp.getgrgid(1).gr_name}\b.* log in again"),
    (54321, 0o755, r"join .* 54321\b.* log in again"),
    (0, 0o755, "not open to a group of users"),
    (1, 0o700, "you may not enter its folder"),
])
def test_the_advice_names_the_group_that_the_socket_has(rig, sim, gid, folder_mode, advice):
    (folder := rig.folder / "run").mkdir(folder_mode)
    path = rig.socket.rename(folder / "socket")
    os.chown(path, 0, gid)
    as_other = rig.as_user(65534)
    assert re.search(advice, rig.cli("show", "--socket", path, expect=3, **as_other).stderr)
    script = ("import os, sys, slcdc; os.setgroups([]); os.setgid(65534); os.setuid(65534)\n"
              "try: slcdc.Display(sys.argv[1]).call('daemon.status')\n"
              "except slcdc.Error as error: print(error)")
    done = rig.run(sys.executable, "-B", "-c", script, path,
                   env={"PYTHONPATH": str(SOURCE / "clients/python")})
    assert re.search(advice, done.stdout), done.stderr
