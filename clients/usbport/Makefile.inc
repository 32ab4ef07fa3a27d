# The fuzz target and the unit test link with these too.
noinst_LIBRARIES += libusbport.a
libusbport_a_SOURCES = \
	clients/usbport/netlist.c clients/usbport/netlist.h \
	clients/usbport/port.c clients/usbport/port.h \
	clients/usbport/wiring.c clients/usbport/wiring.h

bin_PROGRAMS += slcdc-usbport
slcdc_usbport_SOURCES = \
	clients/usbport/draw.c clients/usbport/draw.h \
	clients/usbport/main.c \
	clients/usbport/program.c clients/usbport/program.h
slcdc_usbport_LDADD = libusbport.a libsim.a libpicture.a libbase.a libslcdc.la \
	$(JANSSON_LIBS) $(UTF8PROC_LIBS)
AM_CPPFLAGS += -DPKGDATADIR='"$(pkgdatadir)"'

usbport_java = clients/usbport/java/Time.java clients/usbport/java/UsbPort.java
EXTRA_DIST += $(usbport_java)
if JAVA
pkgdata_DATA = slcdc-usbport.jar
CLEANFILES += slcdc-usbport.jar

slcdc-usbport.jar: $(usbport_java)
	$(AM_V_GEN)rm -rf usbport-classes && $(MKDIR_P) usbport-classes && \
		$(JAVAC) --release 8 -Xlint:all,-options -d usbport-classes $(usbport_java:%=$(srcdir)/%) && \
		$(JAR) cf $@ -C usbport-classes isel && rm -r usbport-classes
endif
