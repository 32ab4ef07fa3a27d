# All that needs no socket, so that the fuzzer can link with it.
noinst_LIBRARIES += liblcdproc.a
liblcdproc_a_SOURCES = $(dialog_sources) \
	clients/lcdproc/widgets/big_digits.c clients/lcdproc/widgets/big_digits.h \
	clients/lcdproc/widgets/cells.c clients/lcdproc/widgets/cells.h \
	clients/lcdproc/protocol/charset.c clients/lcdproc/protocol/charset.h \
	clients/lcdproc/client.c clients/lcdproc/client.h \
	clients/lcdproc/protocol/command.h \
	clients/lcdproc/protocol/commands_client.c clients/lcdproc/protocol/commands_client.h \
	clients/lcdproc/protocol/commands_menu.c clients/lcdproc/protocol/commands_menu.h \
	clients/lcdproc/protocol/commands_screen.c clients/lcdproc/protocol/commands_screen.h \
	clients/lcdproc/protocol/commands_widget.c clients/lcdproc/protocol/commands_widget.h \
	clients/lcdproc/protocol/dispatch.c clients/lcdproc/protocol/dispatch.h \
	clients/lcdproc/menu/form.c clients/lcdproc/menu/form.h \
	clients/lcdproc/menu/item.c clients/lcdproc/menu/item.h \
	clients/lcdproc/menu/item_options.c clients/lcdproc/menu/item_options.h \
	clients/lcdproc/protocol/line.c clients/lcdproc/protocol/line.h \
	clients/lcdproc/menu/menu.c clients/lcdproc/menu/menu.h \
	clients/lcdproc/must.h \
	clients/lcdproc/widgets/picture.h \
	clients/lcdproc/widgets/render.c clients/lcdproc/widgets/render.h \
	clients/lcdproc/protocol/request.c clients/lcdproc/protocol/request.h \
	clients/lcdproc/widgets/screen.c clients/lcdproc/widgets/screen.h \
	clients/lcdproc/stage.c clients/lcdproc/stage.h \
	clients/lcdproc/widgets/widgets.c clients/lcdproc/widgets/widgets.h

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
