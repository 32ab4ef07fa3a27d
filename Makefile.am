ACLOCAL_AMFLAGS = -I .aux/m4

AM_CPPFLAGS = -D_GNU_SOURCE -DSYSCONFDIR='"$(sysconfdir)"' \
	-I$(top_srcdir) -I$(top_srcdir)/lib/client \
	$(FTDI_CFLAGS) $(EVENT_CFLAGS) $(JANSSON_CFLAGS) $(UTF8PROC_CFLAGS) \
	$(SYSTEMD_CFLAGS) $(CMOCKA_CFLAGS)
# Callbacks leave parameters unused, and table rows leave their last columns out.
AM_CFLAGS = -std=c11 -pthread -Wall -Wextra -Wpedantic -Wshadow -Wformat=2 -Wundef -Wvla \
	-Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings \
	-Wno-unused-parameter -Wno-missing-field-initializers $(WERROR)

bin_PROGRAMS =
noinst_LIBRARIES =
CLEANFILES =
EXTRA_DIST = CONTRIBUTING.md LICENSE NEWS README.md bootstrap debian docs examples protocol
EXTRA_DIST += clients/python/pyproject.toml clients/python/slcdc

include lib/base/Makefile.inc
include lib/picture/Makefile.inc
include lib/Makefile.inc
include lib/client/Makefile.inc
include daemon/Makefile.inc
include daemon/system/Makefile.inc
include clients/Makefile.inc
include clients/lcdproc/Makefile.inc
include clients/usbport/Makefile.inc
include man/Makefile.inc
include tests/Makefile.inc

# For the linter, which wants to see the code as the compiler does.
print-cppflags:
	$(info $(DEFS) $(subst $(top_srcdir),$(abs_top_srcdir),$(AM_CPPFLAGS)))
	@:

.PHONY: bench print-cppflags test-programs
