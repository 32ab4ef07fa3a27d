"""Which of the release's tests run, and which of them may fail.

A pattern is a test's id as pytest prints it, from the file's name on. * stands for any text.
"""

# Tests that pin a wrong result, or a limit that is now lifted: {pattern: reason}. Each still runs
# and must fail. Name the one case, as in "test_cli.py::test_wrong_usage*[present-*--row needs*]".
EXCEPTED = {
    "test_startup.py::test_a_wrong_conf*rom must be a00 or a02*": "there are more ROMs",
    "test_startup.py::test_a_wrong_conf*size must be 8x1*": "a 40x4 is refused for its link alone",
    "test_startup.py::test_a_wrong_conf*link must be slcdc9*": "i2c is a link now",
    "test_screens.py::test_a_hundred_random_clients*": "a score alone no longer blanks the LCD",
    "test_cli.py::test_wrong_usage*[present-*clear does not take --row]": "now it does",
    "test_text.py::test_follow_warns_once_of_what_is_lost[present-*": "the warning names the cure",
    "test_links.py::test_text_never_reaches_a_pmodcls_as_*[present]": "write removes all of it",
    "test_lcdproc.py::test_text_is_utf8_or_else*[present-Gr\\xc3\\xb6\\xdfe-*": "one set a string",
    "test_lcdproc_peers.py::test_the_system_monitor_*[present-K]": "big digits are bold glyphs",
    "test_lcdproc.py::test_a_wrong_command_names*[present]": "it expects menus to be refused",
    "test_upkeep.py::test_the_doctor_shows_its_pattern*[present]": "it numbers the rows now",
}

# Tests that hold the release to its own files, and so promise nothing. They do not run, nor
# do those that start no program at all, such as most of test_hdl.py.
NO_PROMISE = {
    "test_manual.py::*": "the man pages grow with the programs",
    "test_jsonrpc.py::test_discover_equals_*": "the document grows; promises.py compares it",
    "test_service.py::test_make_install_*": "runs only the release's Makefile",
    "test_service.py::test_bash_completes*": "the script is installed with the programs it reads",
    "test_games.py::test_the_demo_*": "the demo is part of the source, and is not installed",
}

# The tests that run a second time, with the release's clients. The others are about the daemon.
OF_CLIENTS = [
    "test_cli.py::*", "test_clients_doc.py::*", "test_games.py::*", "test_keys.py::*",
    "test_lcdproc.py::*", "test_links.py::*", "test_screens.py::*", "test_text.py::*",
    "test_upkeep.py::*doctor*", "test_viewer.py::*", "promises.py::test_write_*",
]
