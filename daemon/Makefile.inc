# All but main(), so that the tests can link with it.
noinst_LIBRARIES += libdaemon.a
libdaemon_a_SOURCES = \
	daemon/daemon.c daemon/daemon.h \
	daemon/report.c daemon/report.h \
	daemon/simulation.c daemon/simulation.h \
	daemon/config/config.h daemon/config/settings.h \
	daemon/config/file.c daemon/config/file.h \
	daemon/config/keys.c \
	daemon/config/resolve.c \
	daemon/config/resolve_backpack.c \
	daemon/config/resolve_digits.c \
	daemon/config/resolve_inputs.c \
	daemon/device/bus.c daemon/device/bus.h \
	daemon/display/display.c daemon/display/display.h \
	daemon/device/health.c daemon/device/health.h \
	daemon/device/poller.c daemon/device/poller.h \
	daemon/display/refresher.c daemon/display/refresher.h \
	daemon/display/trace.c daemon/display/trace.h \
	daemon/methods/call.c daemon/methods/call.h \
	daemon/methods/client.c daemon/methods/client.h \
	daemon/methods/daemon.c \
	daemon/methods/describe.c daemon/methods/describe.h \
	daemon/methods/display.c \
	daemon/methods/draw.c \
	daemon/methods/figure.c \
	daemon/methods/glyph.c \
	daemon/methods/input.c \
	daemon/methods/lcd.c \
	daemon/methods/method.c daemon/methods/method.h \
	daemon/methods/params.c daemon/methods/params.h \
	daemon/methods/score.c \
	daemon/methods/screen.c \
	daemon/methods/service.h \
	daemon/methods/text.c \
	daemon/methods/watchers.c daemon/methods/watchers.h \
	daemon/screens/compose.c \
	daemon/screens/keys.c daemon/screens/keys.h \
	daemon/screens/owner.c daemon/screens/owner.h \
	daemon/screens/resume.c \
	daemon/screens/rules.c daemon/screens/rules.h \
	daemon/screens/screen.c daemon/screens/screen.h \
	daemon/screens/sharing.c daemon/screens/sharing.h \
	daemon/screens/sleep.c daemon/screens/sleep.h \
	daemon/screens/stack.c daemon/screens/stack.h \
	daemon/state/disk.c daemon/state/disk.h \
	daemon/state/reader.c daemon/state/stream.c daemon/state/writer.c daemon/state/state.h \
	daemon/state/saver.c daemon/state/saver.h \
	daemon/server/connection.c daemon/server/connection.h \
	daemon/server/listener.c daemon/server/listener.h \
	daemon/server/rpc.c daemon/server/rpc.h \
	daemon/wiring/parts.c daemon/wiring/parts.h \
	daemon/wiring/diagram.c daemon/wiring/diagram.h \
	daemon/wiring/print.c
nodist_libdaemon_a_SOURCES = discover_json.c
EXTRA_DIST += daemon/methods/discover.json
CLEANFILES += discover_json.c

discover_json.c: daemon/methods/discover.json
	$(AM_V_GEN){ echo '#include <stddef.h>' && echo 'const unsigned char discover_json[] = {' && \
		od -An -v -tu1 $(srcdir)/daemon/methods/discover.json | sed 's/[0-9][0-9]*/&,/g' && \
		echo '}; const size_t discover_json_size = sizeof discover_json;'; } >$@

daemon_libs = libdaemon.a libport.a libdriver.a libpicture.a libsim.a libbase.a \
	$(FTDI_LIBS) $(EVENT_LIBS) $(JANSSON_LIBS) $(UTF8PROC_LIBS) $(SYSTEMD_LIBS)

sbin_PROGRAMS = slcdcd
slcdcd_SOURCES = daemon/main.c
slcdcd_LDADD = $(daemon_libs)
