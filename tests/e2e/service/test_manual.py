"""Keeps the man pages in step with the tables in the code, which --help and rpc.discover print."""

import re

import pytest
from rig import BUILD, SOURCE


def page(name):
    return (SOURCE / "man" / name).read_text()


def options_in(help_text):
    return set(re.findall(r"--(\w[\w-]+)", help_text))


def installed_programs():
    lists = re.findall(r"(?m)^s?bin_PROGRAMS = ((?:.*\\\n)*.*)", (BUILD / "Makefile").read_text())
    return re.findall(r"([\w-]+)\$\(EXEEXT\)", " ".join(lists))


def commands(rig):
    return re.findall(r"(?m)^  (\w+) ", rig.cli("--help").stdout)


@pytest.mark.parametrize("name", installed_programs())
def test_every_program_has_a_page_with_its_options(rig, name):
    [file] = (SOURCE / "man").glob(f"{name}.[1-8]")
    assert f"man/{file.name}" in (BUILD / "Makefile").read_text()
    options = options_in(rig.run(name, "--help").stdout)
    for command in commands(rig) if name == "slcdc-client" else []:
        options |= options_in(rig.cli(command, "--help").stdout)
    entries = " ".join(re.findall(r"(?m)^\.It Fl .*", file.read_text()))
    assert set(re.findall(r"Fl -([\w-]+)", entries)) == options


def test_every_command_is_described(rig):
    assert set(re.findall(r"(?m)^\.It Ic (\w+)", page("slcdc-client.1"))) == set(commands(rig))


def test_every_method_is_described_with_its_parameters(sim):
    entries = re.findall(r"(?m)^\.It Ic (\S+)(.*)", page("slcdc-protocol.7"))
    assert {name: set(re.findall(r"\b[a-z_]+", rest)) for name, rest in entries} == {
        method["name"]: {param["name"] for param in method["params"]}
        for method in sim.call("rpc.discover")["methods"]}


def test_every_error_code_is_described():
    codes = re.findall(r"= -(32\d+)", (SOURCE / "protocol/protocol.h").read_text())
    assert set(codes) <= set(re.findall(r"(?m)^\.It \\-(\d+)", page("slcdc-protocol.7")))


@pytest.mark.parametrize("section", ["device", "lcd", "score", "pins", "encoder", "keypad",
                                     "screens", "sleep", "simulator"])
def test_every_key_is_described_and_in_the_sample(rig, section):
    complaint = rig.failed_start(f"[{section}]\nunheard = 1")
    keys = set(complaint.split("which has ")[1].strip().split(", "))
    described = page("slcdcd.conf.5").split(f".Ss [{section}]")[1].split("\n.S")[0]
    assert set(re.findall(r"(?m)^\.It Cm (\w+)", described)) == keys
    sample = (SOURCE / "daemon/system/slcdcd.conf").read_text()
    sample = sample.split(f"\n[{section}]")[1].split("\n[")[0]
    assert set(re.findall(r"(?m)^(?:;|# {5})?(\w+) =", sample)) == keys


def test_every_function_of_the_library_is_described():
    exported = re.findall(r"(slcdc_\w+);", (SOURCE / "lib/client/libslcdc.map").read_text())
    assert set(re.findall(r"\bFn (slcdc_\w+)", page("libslcdc.3"))) == set(exported)
