"""What pipes really carry: escape sequences, progress lines, broken characters and numbers."""

import re
import shutil
import subprocess

import pytest
from rig import program, until, until_equal


def follow(rig, *arguments):
    return rig.start("slcdc-client", *arguments, "--follow", stdin=subprocess.PIPE,
                     stderr=subprocess.PIPE, bufsize=0)


def score(sim):
    return sim.call("display.get")["score"]


def test_every_kind_of_escape_sequence_is_removed(rig, sim):
    for sequence in [
        "\033[31m\033(B\033[m", "\033[m\017", "\033[?25l\033[2 q\033[38:2::1:2:3m",
        "\0337\033=\033c\033#8\033%G", "\033OP", "\033]8;;file:///é\a", "\033]0;title\033\\",
        "\033Pq#0~\033\\", "\033_Ga=T\033\\\033^x\033\\\033Xx\033\\", "\033ktitle\033\\",
        "\033]P1ff0000\033]R", "\x9b1m\x9d0;title\x9c", "\033[1\x18", "\033[1\033[m",
    ]:
        rig.cli("write", input=f"a{sequence}b".encode())
        rig.cli("write", "--row", "1", f"c{sequence}d")
        assert sim.lines() == ["ab", "cd"], repr(sequence)


def test_what_tput_and_ls_print(rig, sim):
    (rig.folder / "file").touch()
    script = "tput setaf 1; printf red; tput sgr0; echo; ls --hyperlink=always file"
    printed = subprocess.check_output(f"export TERM=xterm; {script}", shell=True, cwd=rig.folder)
    assert b"\033(B" in printed and b"file://" in printed
    rig.cli("write", input=printed)
    assert sim.lines() == ["red", "file"]


@pytest.mark.parametrize("piped, shown", [
    (b"10%\r50%\r100%\n", ["100%", ""]),
    (b"title\n\r100%\r9%", ["title", "9%"]),
    (b"a\r\r\nb\r\r\n", ["a", "b"]),
    (b"1%\r" * 9000 + b"done\r\n", ["done", ""]),
    (b"\rb", ["", "b"]),
    (b"one\rtwo", ["one", "two"]),
    ("N\bN_\bé\bÉ |\b/".encode(), ["NÉ /", ""]),
    (b"a\033]0;never ended\nb", ["a", "b"]),
], ids=range(8))
def test_returns_and_backspaces(rig, sim, piped, shown):
    assert rig.cli("write", input=piped).stderr == ""
    assert sim.lines() == shown


def test_follow_shows_a_line_while_it_grows_and_is_replaced(rig, sim):
    pipe = follow(rig, "write")
    for piece, shown in [
        (b"copy", ["copy", ""]), (b"ing\n\r100 kB", ["copying", "100 kB"]),
        (b"\r2 MB\033[", ["copying", "2 MB"]), (b"1m \xc3", ["copying", "2 MB"]),
        (b"\xa9\r", ["copying", "2 MB é"]), (b"\nend", ["2 MB é", "end"]), (b"\n\n", ["end", ""]),
    ]:
        pipe.stdin.write(piece)
        until_equal(sim.lines, shown)
    assert (pipe.communicate()[1], pipe.returncode) == (b"", 0)


def test_the_progress_of_dd_shows_before_its_line_ends(rig, sim):
    dd = subprocess.Popen(["dd", "bs=1", "of=/dev/null", "status=progress"], env={"LC_ALL": "C"},
                          stdin=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0)
    with dd:
        pipe = rig.start("slcdc-client", "row", "0", "--follow", stdin=dd.stderr)
        until(lambda: dd.stdin.write(b"x") and re.match(r"\d+ bytes", sim.lines()[0]))
        dd.stdin.close()
        assert pipe.wait() == 0


@pytest.mark.parametrize("meter, command, shown", [
    ("pv -n big 2>&1 >/dev/null", "bar", ["█" * 16, ""]),
    ("pv -f big 2>&1 >/dev/null", "bar", ["█" * 16, ""]),
    ("pv -f -b big 2>&1 >/dev/null", "write", ["1.00MiB", ""]),
    ("rsync --progress big copy", "bar", ["█" * 16, ""]),
    ("rsync --progress big copy", "write", ["big", "      1,048,576"]),
])
def test_real_progress_meters(rig, sim, meter, command, shown):
    if not shutil.which(meter.split()[0]):
        pytest.skip(f"{meter.split()[0]} is not installed")
    (rig.folder / "big").write_bytes(bytes(2**20))
    printed = subprocess.check_output(f"LC_ALL=C {meter}", shell=True, cwd=rig.folder)
    rig.cli(command, "--follow", input=printed)
    assert sim.lines() == shown


def test_a_followed_bar_takes_the_only_percentage_of_a_line(rig, sim):
    rig.cli("bar", "--follow", input=b"  1,024  25%  3.5kB/s\rcpu 90% mem 80%\nat 1,5%\n9%off\n")
    assert sim.lines()[0] == "█" * 4


@pytest.mark.parametrize("line", [b"18446744073709551615", b"1/1e16"])
def test_a_followed_bar_goes_on_after_a_huge_number(rig, sim, line):
    done = rig.cli("bar", "--follow", input=b"50\n" + line + b"\n25\n")
    assert "such lines are skipped" in done.stderr and sim.lines()[0] == "█" * 4


def run_redirected(rig, redirection, *arguments):
    return rig.run("/bin/sh", "-c", f'exec "$@" {redirection}', "sh", program("slcdc-client"),
                   *arguments)


def test_with_standard_error_closed_a_warning_is_not_sent_to_the_daemon(rig, sim):
    assert run_redirected(rig, "2>&-", "write", "Too long for this panel").returncode == 0
    assert sim.lines()[0] == "Too long for thi"


@pytest.mark.parametrize("command", ["show", "status", "doctor --for 1ms"])
def test_output_that_cannot_be_written_is_an_error(rig, sim, command):
    done = run_redirected(rig, ">/dev/full", *command.split())
    assert done.returncode == 1 and "cannot write standard output" in done.stderr


def test_a_percentage_shows_without_its_line_end(rig, sim):
    pipe = follow(rig, "bar")
    for piece, cells in (b"\r25%", 4), (b"\r  2,048  50%  1kB/s", 8):
        pipe.stdin.write(piece)
        until_equal(sim.lines, ["█" * cells, ""])
    assert (pipe.communicate()[1], pipe.returncode) == (b"", 0)


def test_follow_goes_on_after_bytes_that_are_not_text(rig, sim):
    done = rig.cli("write", "--follow", input=b"a\xffb\xe2\x82c\nd\0e\x80\n")
    assert sim.lines() == ["a?b?c", "d?e?"]
    assert done.stderr.count("\n") == 1 and "line 1 of standard input is not valid" in done.stderr


@pytest.mark.parametrize("arguments, piped", [
    ([], b"5 \xe2\x82"), ([], b"5 \xe2\n"), (["--follow"], b"5 \xf0\x9f\x8e\r\n"),
    ([], "5 6".encode("utf-16")[:-1]), ([b"5 \xe2\x82"], b""),
])
def test_half_a_last_character_is_dropped(rig, sim, arguments, piped):
    assert "half a character" in rig.cli("write", *arguments, input=piped).stderr
    assert sim.lines() == ["5", ""]


def test_score_reads_standard_input(rig, sim):
    for piped, value in [(b"  12 \r\n\n", 12), ("\u00a013\r\n".encode("utf-16"), 13),
                         (b"\033[1m010\033[m", 10), (b"1\r2\n", 2), (b"clear\n", None)]:
        rig.cli("score", input=piped)
        assert score(sim) == value
    assert "has 2 lines" in rig.cli("score", input=b"1\n2\n", expect=2).stderr
    assert "without a value" in rig.cli("score", "--follow", input=b" \n", expect=2).stderr


def test_a_followed_score_waits_for_the_whole_number_and_passes_over_the_rest(rig, sim):
    pipe = follow(rig, "score")
    pipe.stdin.write(b"7\r\nwait\n1000000\n \n8\r12")
    until_equal(lambda: score(sim), 8)
    warnings = pipe.communicate(b"3\nbye\n")[1]
    assert (score(sim), pipe.returncode) == (123, 0)
    assert warnings.count(b"\n") == 1 and b'not "wait"' in warnings


def test_bar_takes_percentages_and_fractions(rig, sim):
    for arguments, piped in [(["75%", "--max", "7"], b""), (["3/4"], b""), ([], b" 1.5 / 2\r\n"),
                             (["--follow"], b"100\n75 %\n\n"), (["--max", "8"], b"6\n")]:
        rig.cli("bar", "0")
        rig.cli("bar", *arguments, input=piped)
        assert sim.lines()[0] == "█" * 12
    for wrong in "3/0", "3/", "%", "5%%", "nan":
        assert "such as 2.5, 80% or 3/4" in rig.cli("bar", wrong, expect=2).stderr


@pytest.mark.parametrize("command", [["score"], ["bar"], ["score", "--add"]])
def test_a_comma_in_a_number_is_ambiguous(rig, sim, command):
    assert '"1,230" is ambiguous' in rig.cli(*command, "1,230", expect=2).stderr


def test_scripts_that_add_at_once_lose_no_points(rig, sim):
    scripts = [rig.start("slcdc-client", "score", "--add", "10") for _ in range(20)]
    assert [script.wait() for script in scripts] == [0] * 20
    assert rig.cli("score", "--add", "-1", "--json").stdout == '{"value":199}\n'
    assert "from 199 to -1" in rig.cli("score", "--add", "-200", expect=2).stderr
    assert "outside 0 to 999999" in rig.cli("score", "--add", "999801", expect=2).stderr
    assert score(sim) == 199
    rig.cli("digit", "1", " ")
    assert "no number" in rig.cli("score", "--add", "1", expect=2).stderr
