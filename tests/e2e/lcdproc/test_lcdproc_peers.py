"""slcdc-lcdproc beside Debian's LCDd, and under Debian's LCDproc clients."""

import re
import subprocess

import pytest
from lcdd import LCDPROC, NO_LCDPROC, Bridge, Lcdd, Talk, greet, widget
from rig import until, until_equal

needs_lcdproc = pytest.mark.skipif(not LCDPROC.exists(), reason=NO_LCDPROC)

CONVERSATION = r"""
noop
screen_add s
nonsense
hello
hello
HELLO
noop
noop now
client_set -name {My client}
client_set name plain
client_set -name
client_set -name two words
screen_add
screen_add s
screen_add s
screen_add two words
screen_add "two words"
screen_del {two words}
screen_del {two words}
screen_set
screen_set s
screen_set nowhere -name x
screen_set s -name
screen_set s -name x wid 20 -hgt 4 heartbeat off -duration 16 -timeout 0 -backlight open
screen_set s -priority bad -name b
screen_set s -priority 0 -priority 300 -priority info
screen_set s -duration 0 -timeout -1 -heartbeat slash
screen_set s -cursor under -cursor_x 20 -cursor_y 4 -cursor off
screen_set s -cursor_x 0 -cursor_x 21 -cursor_y 5
widget_add s
widget_add nowhere w string
widget_add s w nonsense
widget_add s w string
widget_add s w string
widget_add s x string -in nowhere
widget_add s x string -in
widget_set s w
widget_set s nothing 1 1 x
widget_set s w 1 1
widget_set s w 1 1 two words
widget_set s w x 1 text
widget_set s w -1 1 text
widget_set s w 0 0 ""
widget_set s w 1 1.5 {}
widget_set s w 1 1 "open
widget_set s w 1 1 {open
widget_set s w 1 1 {a{b}c}
widget_set s w 1 1 end\
widget_add s i icon
widget_set s i 1 1 nonsense
widget_set s i 1 1 play
widget_add s h hbar
widget_set s h 1 1 -5
widget_set s h 1 1 2.5
widget_add s v vbar
widget_set s v 1 4 99
widget_add s n num
widget_set s n 1 11
widget_add s c scroller
widget_set s c 1 1 5 1 x 1 text
widget_set s c 1 1 5 1 horizontal -1 text
widget_add s f frame
widget_set s f 1 1 5 1 5 5 m 1
widget_set s f 1 1 5 1 5 5 v 1
widget_add s inner string -in f
widget_add s t title
widget_set s t two words
widget_del s t
widget_del s t
widget_del s
backlight
backlight toggle
backlight on
output
output on
output 0x10
output nonsense
client_add_key
client_add_key A B
client_add_key -shared A
client_add_key -exclusively C D
client_del_key
client_del_key A Z
screen_del s
""".strip().splitlines()

PICTURES = [
    widget("a", "string", "1 1 plain") + widget("b", "string", "18 2 {cut off}")
    + widget("c", "string", "0 3 hidden") + widget("d", "string", "1 5 below"),
    widget("a", "string", r"1 1 a\ b") + widget("b", "string", r'1 2 "a \"b\" \\ {c}"')
    + widget("c", "string", r'1 3 {"a" \} b}') + widget("d", "string", '1 4 a}b"c d"'),
    widget("a", "string", "1 1 underneath") + widget("b", "string", "3 1 {O R}")
    + widget("c", "string", "1 2 gone") + ["widget_del s c", "widget_add s unset string"],
    widget("a", "title", "Hi") + widget("b", "string", "1 2 x"),
    widget("a", "title", "{just fits here}"),
    widget("a", "title", "{}"),
    widget("a", "string", "1 1 xxxxxx") + widget("b", "hbar", "2 1 15")
    + widget("c", "hbar", "17 2 500") + widget("d", "hbar", "1 3 0")
    + widget("e", "icon", "3 4 BLOCK_FILLED"),
    widget("a", "scroller", "2 1 6 1 m 1 short") + widget("b", "scroller", "2 2 6 2 h 0 {at rest}")
    + widget("c", "scroller", "2 3 6 4 v 1 {two rows}"),
    widget("f", "frame", "3 2 12 3 10 2 v 1") + widget("a", "string", "2 1 one", frame="f")
    + widget("b", "string", "1 2 two", frame="f") + widget("c", "string", "1 3 three", frame="f"),
    widget("f", "frame", "1 1 9 1 9 1 v 1") + widget("a", "string", "1 1 gone", frame="f")
    + ["widget_del s f"] + widget("b", "string", "1 2 left"),
]

MOTIONS = [
    widget("a", "title", "{a title too long}") + widget("b", "scroller", "2 2 6 2 h 1 abcdefgh")
    + widget("c", "scroller", "2 3 6 3 m -2 abcdefgh")
    + widget("d", "scroller", "1 4 3 4 v 2 abcdefgh"),
    widget("f", "frame", "3 2 12 3 10 4 v 2")
    + [line for y in "1234" for line in widget(y, "string", f"1 {y} row{y}", frame="f")],
    ["screen_set s -hgt 6 -duration 12"]
    + [line for y in "123456" for line in widget(y, "string", f"1 {y} row{y}")],
]


@pytest.fixture
def large(rig):
    return rig.daemon("[lcd]\nsize = 20x4", simulate=True)


@pytest.fixture
def servers(rig, large):
    return Lcdd(rig, "20x4"), Bridge(rig)


def plain(rows):
    """The text driver has # and - for the full block."""
    return [row.translate(str.maketrans("█-", "##")) for row in rows]


@needs_lcdproc
def test_lcdd_gives_the_same_replies(rig, servers):
    theirs, ours = ([(line, [re.sub(r"^huh\? .+", "huh?", reply) for reply in talk.replies(line)])
                     for line in CONVERSATION]
                    for talk in [Talk(rig, server.port) for server in servers])
    assert ours == theirs


@needs_lcdproc
def test_lcdd_shows_the_same_cells(rig, large, servers):
    talks = [greet(rig, server) for server in servers]
    for lines in PICTURES:
        for talk in talks:
            talk.do("screen_add s", *lines)
        ours = plain(large.call("display.get")["lines"])
        assert "".join(ours).strip()
        until_equal(lambda: plain(servers[0].frame()), ours)
        for talk in talks:
            talk.do("screen_del s")


@needs_lcdproc
@pytest.mark.parametrize("lines, ticks", zip(MOTIONS, [32, 6, 6]), ids=["text", "frame", "screen"])
def test_lcdd_scrolls_through_the_same_rows(rig, large, servers, lines, ticks):
    for server in servers:
        greet(rig, server).do("screen_add s", *lines, "screen_set s -priority foreground")
    large.call("display.sync")
    watcher = rig.connect()
    watcher.call("display.watch")
    until(lambda: re.search("abc|row", "".join(servers[0].frame())))
    theirs = {row for _ in range(ticks) for row in enumerate(plain(servers[0].frame()))}
    assert len(theirs) > 4
    ours = set()

    def has_shown_all():
        ours.update(enumerate(plain(watcher.receive()["params"]["lines"])))
        assert ours <= theirs
        return ours == theirs

    until(has_shown_all, lambda: theirs - ours)


@needs_lcdproc
@pytest.mark.parametrize("which", [0, 1], ids=["LCDd", "bridge"])
def test_both_say_listen_and_ignore_alike(rig, servers, which):
    talk = greet(rig, servers[which])
    talk.do("screen_add a", "screen_set a -priority foreground")
    talk.until_told("listen a")
    talk.do("screen_add b", "screen_set b -priority alert -timeout 2")
    talk.until_told("ignore a", "listen b", "ignore b", "listen a")
    assert talk.ask("screen_del b").startswith("huh? ")
    talk.do("screen_add c", "screen_set c -duration 2 -priority 64", "screen_set a -duration 2")
    talk.until_told("ignore a", "listen c", "ignore c", "listen a")


# What each screen of the system monitor must show, on rows joined by line feeds.
STOCK_SCREENS = {
    "C": r"^██ CPU.*\nUsr +[\d.]+% Nice +[\d.]+%\nSys +[\d.]+% Idle +[\d.]+%\n0%.*100%$",
    "M": r"^██ .*\n *[\d.]+[kMG] +Totl .*\n *[\d.]+[kMG] +Free .*\nE.*F",
    "L": r"^██ LOAD \d+\.\d\d.*\n.*\d\n.*\n.*0$",
    "T": r"^██ .*\n *Up .*\n.*\d{4} *\n *\d\d.\d\d.\d\d +\d+% idle",
    "K": r"^(?=[^\ufffc]*\ufffc)([ \ufffc·]{20}\n?){4}$",
}


@needs_lcdproc
@pytest.mark.parametrize("screen", STOCK_SCREENS)
def test_the_system_monitor_runs_unchanged(rig, large, screen):
    config = rig.folder / "lcdproc.conf"
    sections = re.findall(r"(?m)^    [A-Z] (\S+)", rig.run(LCDPROC / "bin/lcdproc", "-h").stderr)
    config.write_text("".join(f"[{name}]\nActive = false\n" for name in sections))
    monitor = rig.start(LCDPROC / "bin/lcdproc", "-f", "-c", config, "-s",
                        "127.0.0.1", "-p", str(Bridge(rig).port), screen)

    def glass():
        return "\n".join(large.call("display.get")["lines"])

    until(lambda: re.search(STOCK_SCREENS[screen], glass()), glass)
    assert monitor.poll() is None


PERL_SCRIPT = """
use IO::LCDproc;
my $client = IO::LCDproc::Client->new(name => "perl", host => "127.0.0.1", port => $ARGV[0]);
my $screen = IO::LCDproc::Screen->new(name => "song");
my $title = IO::LCDproc::Widget->new(name => "title", type => "title");
my $line = IO::LCDproc::Widget->new(name => "line", align => "center", xPos => 1, yPos => 2);
$client->add($screen);
$screen->add($title, $line);
$client->connect();
$client->initialize();
$title->set(data => "Playing");
$line->set(data => "Caf\\xe9 $_") for 1 .. 50000;
<STDIN>;
"""


@needs_lcdproc
def test_a_perl_script_that_never_reads_runs_unchanged(rig, sim):
    script = rig.start("/usr/bin/perl", "-I", LCDPROC / "share/perl5", "-e", PERL_SCRIPT,
                       str(Bridge(rig).port), stdin=subprocess.PIPE)
    until_equal(sim.lines, ["██ Playing █████", "   Café 50000"])
    script.stdin.close()
    until_equal(lambda: sim.call("screen.list")["screens"], [])
