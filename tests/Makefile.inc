check_PROGRAMS = $(UNIT_TESTS)
check_LTLIBRARIES =
EXTRA_DIST += tests/conftest.py tests/pytest.ini tests/test_unit.py tests/e2e tests/system
EXTRA_DIST += tests/fixtures tests/support tools/pictures.py
EXTRA_DIST += tests/recipes tests/released tests/test_includes.py .ci/includes.py

check_LIBRARIES = libunit.a
libunit_a_SOURCES = tests/unit/bench.c tests/unit/bench.h tests/unit/unit.c tests/unit/unit.h

# Each is one source file of the same name, linked with LDADD.
UNIT_TESTS = tests/unit/test_charset tests/unit/test_frames tests/unit/test_links tests/unit/test_compose
UNIT_TESTS += tests/unit/test_saver tests/unit/test_display
UNIT_TESTS += tests/unit/test_backpack tests/unit/test_debouncer tests/unit/test_library
UNIT_TESTS += tests/unit/test_field tests/unit/test_sample tests/unit/test_shortest_update tests/unit/test_letters tests/unit/test_sharing
LDADD = libunit.a $(daemon_libs) $(CMOCKA_LIBS)
UNIT_TESTS += tests/unit/test_config
UNIT_TESTS += tests/unit/test_inputs
UNIT_TESTS += tests/unit/test_usbport
tests_unit_test_usbport_LDADD = libusbport.a $(LDADD)
UNIT_TESTS += tests/unit/test_invaders
tests_unit_test_invaders_SOURCES = tests/unit/test_invaders.c $(invaders_arcade)
tests_unit_test_invaders_LDADD = libslcdc.la $(LDADD)
UNIT_TESTS += tests/unit/test_dialogs
tests_unit_test_dialogs_SOURCES = tests/unit/test_dialogs.c $(dialog_sources)
library_fixture = tests/unit/library_fixture.c tests/unit/library_fixture.h
tests_unit_test_library_SOURCES = tests/unit/test_library.c $(library_fixture)
tests_unit_test_library_LDADD = libslcdc.la $(LDADD)
UNIT_TESTS += tests/unit/test_restarts
tests_unit_test_restarts_SOURCES = tests/unit/test_restarts.c $(library_fixture)
tests_unit_test_restarts_LDADD = libslcdc.la $(LDADD)

# These stay out of tests/support, because `make dist` would copy their object files with it.
check_PROGRAMS += tests/programs/scenario_client
tests_programs_scenario_client_LDADD = libslcdc.la
check_PROGRAMS += tests/programs/stepped_client
tests_programs_stepped_client_LDADD = libslcdc.la

check_PROGRAMS += tools/font_sheet tools/wrong_letters
EXTRA_DIST += tests/test_font_sheet.py

check_PROGRAMS += tests/bench/bare
tests_bench_bare_LDADD = $(EVENT_LIBS) $(JANSSON_LIBS)
EXTRA_DIST += tests/bench/glass.py tests/bench/load.py tests/bench/main.py tests/bench/stalls.py \
	tests/bench/saving.py tests/bench/tools.py tests/bench/listening.py tests/bench/smoothness.py
EXTRA_DIST += tests/bench/usbport.py tests/bench/README.md

include tests/fuzz/Makefile.inc
include tests/vchip/Makefile.inc

test-programs: $(check_PROGRAMS) $(check_LTLIBRARIES)

# pytest runs everything, the C tests too. Choose some with: make check PYTEST_FLAGS='-k score'
check-local: test-programs
	@BUILD='$(abs_builddir)' UNIT_TESTS='$(UNIT_TESTS)' \
		$(PYTHON) -B -m pytest $(srcdir)/tests $(PYTEST_FLAGS)

bench: all test-programs
	@BUILD='$(abs_builddir)' PYTHONPATH='$(abs_srcdir)/tests/support' \
		$(PYTHON) -B $(srcdir)/tests/bench/main.py $(BENCH_PARTS)
