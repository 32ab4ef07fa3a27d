# All that needs no socket, so that the fuzzer can link with it.
noinst_LIBRARIES += liblcdproc.a
liblcdproc_a_SOURCES = $(dialog_sources) \
	clients/lcdproc/bridge.c clients/lcdproc/bridge.h \
	clients/lcdproc/client.c clients/lcdproc/client.h \
	clients/lcdproc/menu/form.c clients/lcdproc/menu/form.h \
	clients/lcdproc/menu/item.c clients/lcdproc/menu/item.h \
	clients/lcdproc/menu/menu.c clients/lcdproc/menu/menu.h \
	clients/lcdproc/protocol/charset.c clients/lcdproc/protocol/charset.h \
	clients/lcdproc/protocol/commands.c clients/lcdproc/protocol/commands.h \
	clients/lcdproc/protocol/commands_client.c \
	clients/lcdproc/protocol/commands_menu.c \
	clients/lcdproc/protocol/commands_screen.c \
	clients/lcdproc/protocol/line.c clients/lcdproc/protocol/line.h \
	clients/lcdproc/widgets/render.c clients/lcdproc/widgets/render.h \
	clients/lcdproc/widgets/screen.c clients/lcdproc/widgets/screen.h \
	clients/lcdproc/widgets/widgets.c

bin_PROGRAMS += slcdc-lcdproc
slcdc_lcdproc_SOURCES = \
	clients/lcdproc/display.c clients/lcdproc/display.h \
	clients/lcdproc/listener.c \
	clients/lcdproc/main.c \
	clients/lcdproc/server.c clients/lcdproc/server.h
slcdc_lcdproc_LDADD = liblcdproc.a libpicture.a libbase.a libslcdc.la \
	$(EVENT_LIBS) $(JANSSON_LIBS) $(UTF8PROC_LIBS) $(SYSTEMD_LIBS)

if SYSTEMD
systemdsystemunit_DATA += slcdc-lcdproc.service clients/lcdproc/slcdc-lcdproc.socket
endif
CLEANFILES += slcdc-lcdproc.service
EXTRA_DIST += clients/lcdproc/slcdc-lcdproc.service.in clients/lcdproc/slcdc-lcdproc.socket
slcdc-lcdproc.service: clients/lcdproc/slcdc-lcdproc.service.in Makefile
	$(AM_V_GEN)$(fill_unit) $(srcdir)/clients/lcdproc/$@.in >$@
