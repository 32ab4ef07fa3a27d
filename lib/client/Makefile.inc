lib_LTLIBRARIES = libslcdc.la
libslcdc_la_SOURCES = \
	lib/base/controls.c lib/base/graphemes.c \
	lib/client/call.c \
	lib/client/connection.c \
	lib/client/events.c \
	lib/client/handle.c lib/client/handle.h \
	lib/client/methods.c \
	lib/client/session.c lib/client/session.h \
	lib/client/sprite.c \
	lib/client/wire.c lib/client/wire.h
# Flags of its own give it objects of its own, as lib/base is also built without libtool.
libslcdc_la_CFLAGS = $(AM_CFLAGS)
libslcdc_la_LDFLAGS = -version-info 3:0:2 -Wl,--version-script=$(srcdir)/lib/client/libslcdc.map
EXTRA_libslcdc_la_DEPENDENCIES = lib/client/libslcdc.map
EXTRA_DIST += lib/client/libslcdc.map
libslcdc_la_LIBADD = $(JANSSON_LIBS) $(UTF8PROC_LIBS)

include_HEADERS = lib/client/slcdc.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = lib/client/libslcdc.pc
