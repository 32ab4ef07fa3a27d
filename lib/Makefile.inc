noinst_LIBRARIES += libpicture.a libdriver.a libsim.a libport.a

libpicture_a_SOURCES = \
	lib/picture/canvas.c lib/picture/canvas.h \
	lib/picture/charset.h \
	lib/picture/compose.c lib/picture/compose.h \
	lib/picture/figures.c lib/picture/figures.h \
	lib/picture/font.c lib/picture/font.h \
	lib/picture/font_alike.c \
	lib/picture/font_glyphs.c \
	lib/picture/marquee.c lib/picture/marquee.h \
	lib/picture/picture.c lib/picture/picture.h \
	lib/picture/rom.c \
	lib/picture/score.c lib/picture/score.h \
	lib/picture/slots.c lib/picture/slots.h \
	lib/picture/text.c lib/picture/text.h \
	lib/picture/transliterate.c

libdriver_a_SOURCES = \
	lib/driver/debouncer.c lib/driver/debouncer.h \
	lib/driver/driver.c lib/driver/driver.h \
	lib/driver/echo.c lib/driver/echo.h \
	lib/driver/hd44780.c lib/driver/hd44780.h \
	lib/driver/lcd.c lib/driver/lcd.h \
	lib/driver/link.c lib/driver/link.h \
	lib/driver/link_parallel4.c \
	lib/driver/link_parallel8.c \
	lib/driver/link_pmodcls.c \
	lib/driver/link_slcdc5.c \
	lib/driver/link_slcdc9.c \
	lib/driver/parallel_bus.c lib/driver/parallel_bus.h \
	lib/driver/score_display.c lib/driver/score_display.h \
	lib/driver/serial_emitter.c lib/driver/serial_emitter.h \
	lib/driver/waveform.c lib/driver/waveform.h \
	lib/driver/wiring.c lib/driver/wiring.h

libsim_a_SOURCES = \
	lib/sim/board.c lib/sim/board.h \
	lib/sim/hd44780.c lib/sim/hd44780.h \
	lib/sim/link.h \
	lib/sim/parallel.c \
	lib/sim/parts.h \
	lib/sim/pmodcls.c \
	lib/sim/probe.c lib/sim/probe.h \
	lib/sim/receiver.c lib/sim/receiver.h \
	lib/sim/score.c lib/sim/score.h \
	lib/sim/slcdc.c

libport_a_SOURCES = \
	lib/port/ft232h_device.c lib/port/ft232h_device.h \
	lib/port/ft232h_port.c \
	lib/port/ft232h_stream.c lib/port/ft232h_stream.h \
	lib/port/sim_port.c \
	lib/port/usb_port.h \
	lib/port/usb_watch.c lib/port/usb_watch.h

lib_LTLIBRARIES = libslcdc.la
libslcdc_la_SOURCES = \
	lib/client/call.c \
	lib/client/connection.c \
	lib/client/events.c \
	lib/client/handle.c lib/client/handle.h \
	lib/client/methods.c \
	lib/client/session.c \
	lib/client/wire.c lib/client/wire.h
libslcdc_la_LDFLAGS = -version-info 1:0:0 -Wl,--version-script=$(srcdir)/lib/client/libslcdc.map
EXTRA_libslcdc_la_DEPENDENCIES = lib/client/libslcdc.map
EXTRA_DIST += lib/client/libslcdc.map
libslcdc_la_LIBADD = $(JANSSON_LIBS)

include_HEADERS = lib/client/slcdc.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = lib/client/libslcdc.pc
