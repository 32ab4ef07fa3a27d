noinst_LIBRARIES += libpicture.a
libpicture_a_SOURCES = \
	lib/picture/canvas.c lib/picture/canvas.h \
	lib/picture/compose.c lib/picture/compose.h \
	lib/picture/field.c lib/picture/field.h \
	lib/picture/figures.c lib/picture/figures.h \
	lib/picture/font.c lib/picture/font.h \
	lib/picture/font_glyphs.c \
	lib/picture/letters.c lib/picture/letters.h lib/picture/letters_fit.c \
	lib/picture/marquee.c lib/picture/marquee.h \
	lib/picture/picture.c lib/picture/picture.h \
	lib/picture/rom.c lib/picture/rom.h \
	lib/picture/score.c lib/picture/score.h \
	lib/picture/slots.c lib/picture/slots.h \
	lib/picture/text.c lib/picture/text.h
