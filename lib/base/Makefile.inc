noinst_LIBRARIES += libbase.a
libbase_a_SOURCES = \
	lib/base/clock.h \
	lib/base/controls.c lib/base/controls.h \
	lib/base/duration.h \
	lib/base/fatal.h \
	lib/base/graphemes.c lib/base/graphemes.h \
	lib/base/json_fields.h \
	lib/base/log.c lib/base/log.h \
	lib/base/systemd.c lib/base/systemd.h \
	lib/base/text_file.c lib/base/text_file.h \
	lib/base/timer.h
