# `./bootstrap fuzz` sets FUZZ_LDFLAGS, and libFuzzer's main() then wins over that of replay.c.
check_LIBRARIES += libreplay.a
libreplay_a_SOURCES = tests/fuzz/fuzz.h tests/fuzz/pace.c tests/fuzz/pace.h tests/fuzz/replay.c
fuzz_libs = libreplay.a $(daemon_libs)

check_PROGRAMS += tests/fuzz/config tests/fuzz/request tests/fuzz/state tests/fuzz/text
tests_fuzz_config_LDADD = $(fuzz_libs)
tests_fuzz_config_LDFLAGS = $(FUZZ_LDFLAGS)
tests_fuzz_request_LDADD = $(fuzz_libs)
tests_fuzz_request_LDFLAGS = $(FUZZ_LDFLAGS)
tests_fuzz_state_LDADD = $(fuzz_libs)
tests_fuzz_state_LDFLAGS = $(FUZZ_LDFLAGS)
tests_fuzz_text_LDADD = $(fuzz_libs)
tests_fuzz_text_LDFLAGS = $(FUZZ_LDFLAGS)

check_PROGRAMS += tests/fuzz/lcdproc
tests_fuzz_lcdproc_LDADD = libreplay.a liblcdproc.a libpicture.a libbase.a $(EVENT_LIBS) $(UTF8PROC_LIBS)
tests_fuzz_lcdproc_LDFLAGS = $(FUZZ_LDFLAGS)

check_PROGRAMS += tests/fuzz/escapes
tests_fuzz_escapes_SOURCES = tests/fuzz/escapes.c clients/cli/input/escapes.c
tests_fuzz_escapes_LDADD = libreplay.a libbase.a $(UTF8PROC_LIBS)
tests_fuzz_escapes_LDFLAGS = $(FUZZ_LDFLAGS)

check_PROGRAMS += tests/fuzz/simul
tests_fuzz_simul_LDADD = libreplay.a libusbport.a libsim.a libbase.a
tests_fuzz_simul_LDFLAGS = $(FUZZ_LDFLAGS)

EXTRA_DIST += tests/fuzz/seeds tests/fuzz/test_seeds.py
