# All that needs no socket, so that the fuzzer can link with it.
noinst_LIBRARIES += liblcdproc.a
liblcdproc_a_SOURCES = $(dialog_sources) \
	clients/lcdproc/big_digits.c clients/lcdproc/big_digits.h \
	clients/lcdproc/cells.c clients/lcdproc/cells.h \
	clients/lcdproc/charset.c clients/lcdproc/charset.h \
	clients/lcdproc/client.c clients/lcdproc/client.h \
	clients/lcdproc/command.h \
	clients/lcdproc/commands_client.c clients/lcdproc/commands_client.h \
	clients/lcdproc/commands_menu.c clients/lcdproc/commands_menu.h \
	clients/lcdproc/commands_screen.c clients/lcdproc/commands_screen.h \
	clients/lcdproc/commands_widget.c clients/lcdproc/commands_widget.h \
	clients/lcdproc/dispatch.c clients/lcdproc/dispatch.h \
	clients/lcdproc/form.c clients/lcdproc/form.h \
	clients/lcdproc/item.c clients/lcdproc/item.h \
	clients/lcdproc/item_options.c clients/lcdproc/item_options.h \
	clients/lcdproc/line.c clients/lcdproc/line.h \
	clients/lcdproc/menu.c clients/lcdproc/menu.h \
	clients/lcdproc/must.h \
	clients/lcdproc/picture.h \
	clients/lcdproc/render.c clients/lcdproc/render.h \
	clients/lcdproc/request.c clients/lcdproc/request.h \
	clients/lcdproc/screen.c clients/lcdproc/screen.h \
	clients/lcdproc/stage.c clients/lcdproc/stage.h \
	clients/lcdproc/widgets.c clients/lcdproc/widgets.h

bin_PROGRAMS += slcdc-lcdproc
slcdc_lcdproc_SOURCES = \
	clients/lcdproc/display.c clients/lcdproc/display.h \
	clients/lcdproc/grabs.c clients/lcdproc/grabs.h \
	clients/lcdproc/listener.c clients/lcdproc/listener.h \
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
