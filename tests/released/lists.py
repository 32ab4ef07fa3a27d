"""Which of the release's tests run, and which of them may fail.

A pattern is a test's id as pytest prints it, from the file's name on. * stands for any text.
"""

# Tests that pin a wrong result, or a limit that is now lifted: {pattern: reason}. Each still runs
# and must fail. Name the one case, as in "test_cli.py::test_wrong_usage*[present-*--row needs*]".
EXCEPTED = {
    "test_openrpc.py::test_all_that_the_daemon*": "it allows no new member, such as asleep",
    "test_openrpc.py::test_the_examples_run*": "it allows no new member, such as asleep",
    "test_sigrok.py::test_max7219_registers*": "a no-op comes first, so that no junk is latched",
    "test_score_text.py::test_the_rest_is_refused_*-eight]": "seven segments show a W now",
    "test_score_text.py::test_the_rest_is_refused_*[present-clock]": "-1234 shows dashes now",
    'test_state_file.py::test_a_bad_file_*[present-cannot show "W"]': "a score may hold a W now",
    "test_state.py::test_format_1_opens_whole*": "the file is saved again as format 2",
    "test_state_file.py::test_a_bad_file_*it has format 2*": "format 2 is no longer a later one",
    "test_games.py::test_invaders_needs_no_score_display[present*": "escape pauses first now",
    "test_games.py::test_invaders_is_played_to_a_known*[present]": "escape pauses first now",
    "test_games.py::test_invaders_takes_keys_from_*[present]": "escape pauses first now",
}

# Tests that hold the release to its own files, and so promise nothing. They do not run, nor
# do those that start no program at all, such as most of test_hdl.py.
NO_PROMISE = {
    "test_manual.py::*": "the man pages grow with the programs",
    "test_openrpc.py::test_the_document_in_the_tree_*": "it grows; promises.py compares it",
    "test_python.py::test_the_version_*": "the version grows",
    "test_wiring.py::test_the_pictures_are_current*": "the pictures belong to the docs",
    "test_service.py::test_make_install_*": "runs only the release's Makefile",
    "test_service.py::test_bash_completes*": "the script is installed with the programs it reads",
    "test_games.py::test_the_demo_*": "the demo is part of the source, and is not installed",
}

# The tests that run a second time, with the release's clients. The others are about the daemon.
OF_CLIENTS = [
    "test_cli.py::*", "test_clients.py::*", "test_clients_doc.py::*", "test_dialogs.py::*",
    "test_games.py::*", "test_grab.py::*", "test_keys.py::*", "test_lcdproc.py::*",
    "test_python*.py::*", "test_rows.py::*", "test_score_text.py::*", "test_screens.py::*",
    "test_text.py::*", "test_upkeep.py::*doctor*", "test_viewer.py::*",
    "promises.py::test_write_*",
]
