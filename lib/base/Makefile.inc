noinst_LIBRARIES += libbase.a
libbase_a_SOURCES = \
	lib/base/clock.h \
	lib/base/log.c lib/base/log.h \
	lib/base/timer.h
