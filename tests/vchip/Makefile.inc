# The virtual FT232H: a process for each chip, and a library that shows the chips to libusb.

vchip_model_sources = \
	tests/vchip/chip.c tests/vchip/chip.h \
	tests/vchip/control.c tests/vchip/control.h \
	tests/vchip/descriptors.c

check_PROGRAMS += tests/vchip/virtual-ft232h
tests_vchip_virtual_ft232h_SOURCES = $(vchip_model_sources) \
	tests/vchip/buffer.c tests/vchip/buffer.h \
	tests/vchip/commands.c \
	tests/vchip/host.c tests/vchip/host.h \
	tests/vchip/interface.c tests/vchip/interface.h \
	tests/vchip/main.c \
	tests/vchip/must.h \
	tests/vchip/port.c tests/vchip/port.h \
	tests/vchip/protocol.h \
	tests/vchip/rig.c tests/vchip/rig.h \
	tests/vchip/settings.c tests/vchip/settings.h \
	tests/vchip/upset.c tests/vchip/upset.h
tests_vchip_virtual_ft232h_LDADD = libsim.a $(JANSSON_LIBS)

UNIT_TESTS += tests/vchip/test_chip
tests_vchip_test_chip_SOURCES = $(vchip_model_sources) tests/vchip/test_chip.c
tests_vchip_test_chip_LDADD = $(CMOCKA_LIBS)

healing_trial = tests/unit/healing_trial.c tests/unit/healing_trial.h tests/vchip/upset.c
UNIT_TESTS += tests/unit/test_healing tests/unit/test_no_harm
tests_unit_test_healing_SOURCES = tests/unit/test_healing.c $(healing_trial)
tests_unit_test_no_harm_SOURCES = tests/unit/test_no_harm.c $(healing_trial)
UNIT_TESTS += tests/unit/test_digit_modules
tests_unit_test_digit_modules_SOURCES = tests/unit/test_digit_modules.c tests/vchip/upset.c

# Without -rpath, libtool makes no shared object of a library that is never installed.
check_LTLIBRARIES += tests/vchip/virtual-usb.la
tests_vchip_virtual_usb_la_SOURCES = \
	tests/vchip/preload/bus.c tests/vchip/preload/bus.h \
	tests/vchip/preload/libc.c \
	tests/vchip/preload/node.c tests/vchip/preload/node.h \
	tests/vchip/preload/stream.c tests/vchip/preload/stream.h \
	tests/vchip/preload/udev.c tests/vchip/preload/udev.h \
	tests/vchip/preload/usbfs.c tests/vchip/preload/usbfs.h
tests_vchip_virtual_usb_la_LDFLAGS = -module -shared -avoid-version -rpath /nowhere -pthread \
	-export-symbols-regex '^(udev_|open|__open|ioctl|close)'

check_LTLIBRARIES += tests/vchip/slewed-clock.la tests/vchip/libusb-1.0.25.la
tests_vchip_slewed_clock_la_SOURCES = tests/vchip/preload/slewed_clock.c
tests_vchip_slewed_clock_la_LDFLAGS = -module -shared -avoid-version -rpath /nowhere
tests_vchip_libusb_1_0_25_la_SOURCES = tests/vchip/preload/libusb_1_0_25.c
tests_vchip_libusb_1_0_25_la_LDFLAGS = -module -shared -avoid-version -rpath /nowhere

check_LTLIBRARIES += tests/vchip/frozen-clock.la tests/vchip/slow-disk.la
tests_vchip_frozen_clock_la_SOURCES = tests/vchip/preload/frozen_clock.c
tests_vchip_frozen_clock_la_LDFLAGS = -module -shared -avoid-version -rpath /nowhere
tests_vchip_slow_disk_la_SOURCES = tests/vchip/preload/slow_disk.c
tests_vchip_slow_disk_la_LDFLAGS = -module -shared -avoid-version -rpath /nowhere

check_LTLIBRARIES += tests/vchip/shifted-clock.la
tests_vchip_shifted_clock_la_SOURCES = tests/vchip/preload/shifted_clock.c
tests_vchip_shifted_clock_la_LDFLAGS = -module -shared -avoid-version -rpath /nowhere
