"""The promises that the release's own tests leave open. SOURCE and the helpers are the release's.

The file's name keeps it out of `./bootstrap check`.
"""

import inspect
import json
import os
import re
import shutil
import subprocess

import pytest
import slcdc
import test_games
from keeping import preload, state_of
from lists import EXCEPTED
from plugin import CACHE, TEST_IDS, matches, released_module
from rig import BOARDS, BUILD, SOURCE, program, until
from vcd import read_vcd

RELEASED, PRESENT = (CACHE / name / "usr/local" for name in ("released", "present"))
METHODS = json.loads((SOURCE / "protocol/openrpc.json").read_text())["methods"]
PROGRAMS = sorted(RELEASED.glob("*bin/*"))
SOURCES = {"first": CACHE / "first", "last": SOURCE}


def configs_in(source):
    """The sample configuration, those of the fuzzer, and those that the docs give to paste."""
    files = [source / "daemon/system/slcdcd.conf", *source.glob("tests/fuzz/seeds/config/*")]
    pasted = re.findall(r"(?ms)^```ini\n(.*?)^```", (source / "docs/wiring.md").read_text())
    return {**{file.name: file.read_text() for file in sorted(files)},
            **{f"wiring{number}": config for number, config in enumerate(pasted)}}


CONFIGS = {f"{release}-{name}": config for release, source in SOURCES.items()
           for name, config in configs_in(source).items()}
CONFIGS["first-uncommented"] = re.sub("(?m)^;", "", CONFIGS["first-slcdcd.conf"])


def output_of(*command, **env):
    done = subprocess.run(command, env=env or None, text=True, capture_output=True, timeout=60)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def by_name(entries):
    return {entry["name"]: entry for entry in entries}


def types_of(schema):
    names = schema["type"] if isinstance(schema["type"], list) else [schema["type"]]
    return {*names, "integer"} if "number" in names else set(names)


def is_no_narrower(new, old):
    """Whether the schema `new` takes all that `old` does. What an array holds is left to the
    release's tests, since its document does not say."""
    if alternatives := new.get("anyOf", new.get("oneOf")):
        return all(any(is_no_narrower(each, {**old, "type": name}) for each in alternatives)
                   for name in types_of(old))
    rules = {
        "type": lambda: types_of(old) <= types_of(new),
        "enum": lambda: "enum" in old and set(old["enum"]) <= set(new["enum"]),
        **{key: lambda key=key: key in old and new[key] <= old[key]
           for key in ("minimum", "minLength")},
        **{key: lambda key=key: key in old and new[key] >= old[key]
           for key in ("maximum", "maxLength")},
    }
    passed_over = {"title", "description", "default", "examples", "items", "minItems", "maxItems"}
    assert set(new) <= set(rules) | passed_over, "this comparison lacks a rule for a keyword"
    return all(rules[key]() for key in set(new) - passed_over)


def inline_references(value, document):
    """Only as deep as is_no_narrower() looks."""
    if "$ref" in value:
        target = document
        for step in value["$ref"].split("/")[1:]:
            target = target[step]
        return inline_references(target, document)
    return {key: [inline_references(each, document) for each in member]
            if key in ("anyOf", "oneOf") else member for key, member in value.items()}


@pytest.mark.parametrize("old", METHODS, ids=by_name(METHODS))
def test_a_method_takes_all_that_it_took(sim, old):
    document = sim.call("rpc.discover")
    methods = by_name(document["methods"])
    assert old["name"] in methods
    params = by_name(inline_references(each, document) for each in methods[old["name"]]["params"])
    for name, param in by_name(old["params"]).items():
        assert name in params, f"the parameter {name} is gone"
        schema = inline_references(params[name]["schema"], document)
        # The release's document calls an id a number, but no screen ever had a fraction for one.
        promised = {**param["schema"], "type": "integer"} if name == "id" else param["schema"]
        assert is_no_narrower(schema, promised), f"{name} takes less than it did"
    required = {param["name"] for param in old["params"] if param["required"]}
    assert {name for name, param in params.items() if param.get("required")} <= required


@pytest.mark.skipif(not shutil.which("abidiff"), reason="abidiff is not installed")
def test_the_library_has_only_additions():
    output_of("abidiff", "--no-added-syms", "--fail-no-debug-info",
              "--headers-dir1", RELEASED / "include", "--headers-dir2", PRESENT / "include",
              RELEASED / "lib/libslcdc.so", PRESENT / "lib/libslcdc.so")


def test_the_constants_of_the_header_keep_their_values(tmp_path):
    """abidiff sees only those in a function's types, and the error codes are in none."""
    code = output_of("cc", "-E", RELEASED / "include/slcdc.h")
    names = sorted(set(re.findall(r"\bSLCDC_\w+", code)))
    assert "SLCDC_E_PARAMS" in names
    prints = "".join(f'printf("{name} %d\\n", {name});' for name in names)
    source = tmp_path / "constants.c"
    source.write_text(f"#include <slcdc.h>\n#include <stdio.h>\nint main(void) {{ {prints} }}")

    def values(prefix):
        output_of("cc", f"-I{prefix}/include", "-o", tmp_path / "constants", source)
        return output_of(tmp_path / "constants").splitlines()

    assert values(PRESENT) == values(RELEASED)


@pytest.mark.parametrize("prefix", [RELEASED, PRESENT], ids=["as-built", "built-again"])
@pytest.mark.parametrize("name", ["test_library", "test_restarts"])
def test_the_releases_library_tests_pass(tmp_path, prefix, name):
    output_of("cc", "-D_GNU_SOURCE", f"-I{prefix}/include", f"-I{SOURCE}", "-o", tmp_path / "test",
              *(SOURCE / f"tests/unit/{file}.c" for file in (name, "library_fixture", "unit")),
              "-ffunction-sections", "-Wl,--gc-sections",  # the rest of unit.c needs the daemon
              f"-L{prefix}/lib", "-lslcdc", "-lcmocka", "-ljansson")
    output_of(tmp_path / "test", BUILD=BUILD / ".libs", LD_LIBRARY_PATH=BUILD / ".libs")


def test_a_released_client_loads_the_present_library(rig):
    loaded = rig.run(RELEASED / "bin/slcdc-client", env={"LD_TRACE_LOADED_OBJECTS": "1"}).stdout
    [library] = re.findall(r"libslcdc\S* => (.+) \(", loaded)
    assert (PRESENT / "lib/libslcdc.so").samefile(library)


@pytest.mark.parametrize("old", PROGRAMS, ids=lambda path: path.name)
def test_a_program_keeps_its_commands_and_options(rig, old):
    def words(path, *command):
        text = rig.run(path, *command, "--help").stdout
        return set(re.findall(r"(?m)--\w[\w-]+|(?<=^  )\w+(?= )", text))

    commands = [word for word in words(old) if word[0] != "-" and old.name == "slcdc-client"]
    for command in [[], *zip(commands)]:
        assert set() < words(old, *command) <= words(program(old.name), *command), command


def takes_all_that_it_took(new, old):
    """Whether every call of the function `old` fits `new`, and gets the same defaults."""
    new, old = (inspect.signature(function).parameters for function in (new, old))
    for place, (name, before) in enumerate(old.items()):
        now = new.get(name)
        if now is None or now.kind not in (before.kind, now.POSITIONAL_OR_KEYWORD):
            return False
        if before.kind != before.KEYWORD_ONLY and list(new).index(name) != place:
            return False
        if before.default is not before.empty and now.default != before.default:
            return False
    added = [param for name, param in new.items() if name not in old]
    return all(param.default is not param.empty or param.kind == param.VAR_KEYWORD
               for param in added)


@pytest.mark.parametrize("name", released_module().__all__)
def test_the_python_module_keeps_its_names_and_parameters(name):
    assert name in slcdc.__all__
    old, new = getattr(released_module(), name), getattr(slcdc, name)
    if inspect.isfunction(old):
        assert takes_all_that_it_took(new, old)
    elif inspect.isclass(old):
        assert {base.__name__ for base in old.__mro__} <= {base.__name__ for base in new.__mro__}
        for member, value in vars(old).items():
            if member.startswith("_") and (name, member) != ("Display", "__init__"):
                continue
            assert hasattr(new, member)
            if inspect.isfunction(value):
                assert takes_all_that_it_took(getattr(new, member), value), member


def test_write_at_a_place_keeps_the_text_around_it(rig, sim):
    rig.cli("write", "CPU 100%", "Disk 100%")
    rig.cli("write", "--row", "0", "CPU 9%")
    assert sim.lines() == ["CPU 9%0%", "Disk 100%"]
    rig.cli("write", "--row", "1", "--col", "5", "2")
    assert sim.lines() == ["CPU 9%0%", "Disk 200%"]


def leaves(value, path=""):
    """A JSON value as {path: scalar}."""
    if not isinstance(value, (dict, list)):
        return {path: value}
    members = value.items() if isinstance(value, dict) else enumerate(value)
    return {where: leaf for key, member in members
            for where, leaf in leaves(member, f"{path}/{key}").items()}


def from_daemon(rig, prefix, config, read, *arguments, simulate=True):
    """What read(slcdc-client) finds with the programs that are installed in `prefix`.
    If it returns a function, that is asked once the daemon has stopped."""
    log = rig.folder / "log"
    with open(log, "w") as stderr:
        daemon = rig.start(prefix / "sbin/slcdcd", *rig.daemon_arguments(config), *arguments,
                           *["--simulate"] * simulate, stderr=stderr, env=rig.usb_env)
    until(lambda: "listening" in log.read_text() or daemon.poll() is not None)
    assert daemon.poll() is None, log.read_text()
    result = read(prefix / "bin/slcdc-client")
    daemon.terminate()
    assert daemon.wait() == 0
    return result() if callable(result) else leaves(result)


def from_both(rig, *arguments):
    return [from_daemon(rig, prefix, *arguments) for prefix in (RELEASED, PRESENT)]


def test_the_present_library_survives_a_restart_of_the_releases_daemon(rig):
    """That daemon cannot resume a screen, so the library opens it again."""
    pipes = dict(stdout=subprocess.PIPE, text=True)
    dialogs = []

    def until_menu(_):
        dialogs[:] = dialogs or [rig.start("slcdc-client", "menu", "Tea", "Coffee", **pipes)]
        rpc = rig.connect()
        until(lambda: rpc.lines()[0] == ">Tea", rpc.lines)
        return rpc

    def answer(client):
        until_menu(client).call("input.send", key="enter")
        return dialogs[0].communicate(timeout=60)[0]

    from_daemon(rig, RELEASED, "", until_menu)
    assert from_daemon(rig, RELEASED, "", answer) == {"": "Tea\n"}


def test_json_output_keeps_its_members(rig):
    commands = ["write Score --wait", "score 12", "bar 50 --row 1", "notify Hi --for 1h --wait",
                "show", "status", "screens", "doctor --for 1ms", "call nothing"]
    old, new = from_both(rig, "", lambda client: {
        command: json.loads(rig.run(client, "--json", *command.split()).stdout)
        for command in commands})
    assert {path: type(new.get(path, ...)) for path in old} == {
        path: type(leaf) for path, leaf in old.items()}


@pytest.mark.parametrize("name", CONFIGS)
def test_a_configuration_describes_the_same_board(rig, name):
    def board(client):
        status = json.loads(rig.run(client, "--json", "status").stdout)
        return {part: status[part] for part in ("lcd", "score")}

    old, new = from_both(rig, CONFIGS[name], board)
    assert {path: new.get(path) for path in old} == old


def without_the_search(moments):
    """The search of an I2C bus waits for each answer, so its pauses differ from run to run. It
    ends with the first transfer that holds more than an address, which has at most 40 edges."""
    levels = [(pins["scl"], pins["sda"]) for _, pins in moments]
    starts = [at for at in range(1, len(levels)) if levels[at - 1:at + 1] == [(1, 1), (1, 0)]]
    return moments[next(after for at, after in zip(starts, starts[1:]) if after - at > 40):]


@pytest.mark.parametrize("panel", ["", "size = 20x4\ntiming = nominal"])
@pytest.mark.parametrize("link", BOARDS)
def test_a_link_sends_the_samples_that_it_sent(rig, link, panel):
    trace = rig.folder / "pins.vcd"

    def edges():
        """The long pauses are those between commands, and differ from run to run."""
        moments = read_vcd(trace)[1:]
        if "scl" in moments[0][1]:
            moments = without_the_search(moments)
        return [(min(ns - before, 200_000), levels)
                for (before, _), (ns, levels) in zip(moments, moments[1:-1])]

    def draw(client):
        for command in ("call display.sync", "write Score Zoë --wait", "score 1230 --wait",
                        "write --row 1 --col 3 Hi --wait", "bar 50 --row 1 --wait"):
            done = rig.run(client, *command.split())
            assert done.returncode == 0 or "has no score display" in done.stderr
        return edges

    config = f"[lcd]\nlink = {link}\nrefresh = 0\n{panel * (link != 'pmodcls')}"
    old, new = from_both(rig, config, draw, "--trace", trace)
    assert len(old) > 100 and new == old


DRAWINGS = [
    "write --screen page --priority background --for 1h Größe Четыре",
    "glyph --screen page heart 0 10 31 31 14 4 0 0", "bar --screen page --row 2 40",
    "big --screen clock 12:30", "score --screen points 21.5",
    "marquee --screen song --priority foreground --row 1 A_title_that_is_too_long_to_fit",
    "write Hello", "display off", "score --text HI",
]


@pytest.mark.parametrize("origin", ["fixture", "saved"])
def test_a_state_file_gives_the_same_screens(rig, origin):
    """Both daemons open the same file, and show its screens one by one, from the top."""
    config = f"[lcd]\nsize = 20x4\n[score]\nlink = max7219\n[screens]\nstate = {state_of(rig)}"
    preload(rig, "frozen-clock")

    def draw(client):
        for command in DRAWINGS:
            done = rig.run(client, *command.split())
            assert done.returncode == 0, done.stderr
        return state_of(rig).read_bytes

    def pictures(_):
        rpc, found = rig.connect(), []
        while screens := rpc.call("screen.list")["screens"]:
            top = {key: screens[0][key] for key in ("name", "uid", "priority")}
            found.append([top, rpc.call("display.get", pixels=True)])
            found[-1][1].pop("screen", None)
            rpc.call("screen.close", id=screens[0]["id"])
        assert len(found) >= 4
        return found

    if origin == "saved":
        stored = from_daemon(rig, RELEASED, config, draw, simulate=False)
    else:
        stored = (SOURCE / "tests/e2e/screens-v1.json").read_bytes()
        if os.getuid():  # Only root may close the screens of other users.
            stored = re.sub(rb'"uid":\d+', b'"uid":%d' % os.getuid(), stored)
    found = []
    for prefix in RELEASED, PRESENT:
        state_of(rig).write_bytes(stored)
        found.append(from_daemon(rig, prefix, config, pictures, simulate=False))
    old, new = found
    assert {path: new.get(path, ...) for path in old} == old


@pytest.mark.parametrize("release", SOURCES)
def test_a_high_score_file_keeps_every_entry(rig, sim, release):
    stored = (SOURCES[release] / "tests/e2e/invaders-v1.scores").read_bytes()
    file = rig.folder / ".local/state/slcdc/invaders.scores"
    file.parent.mkdir(parents=True)
    file.write_bytes(stored)
    game = test_games.start(rig, sim, "invaders")
    test_games.play_and_name(sim, "zoe")
    test_games.until_shown(sim, "ZED +412")
    assert test_games.finish(game) == ""
    assert {b"9 ZOE", *stored.splitlines()[1:]} <= {*file.read_bytes().splitlines()}


def test_every_exception_names_a_test(pytestconfig):
    test_ids = pytestconfig.stash[TEST_IDS]
    assert [pattern for pattern in EXCEPTED
            if not any(matches(pattern, test_id) for test_id in test_ids)] == []
