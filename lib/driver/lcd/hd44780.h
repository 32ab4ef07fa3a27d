/* hd44780.h: the instruction set of the HD44780 and of the WS0010 OLED, on any link to its bus. */
#pragma once

#include "lib/driver/lcd/link.h"

extern const struct controller hd44780;

/* The datasheet's times at 270 kHz, and scaled to its slowest oscillator, 190 kHz. */
extern const struct lcd_times hd44780_nominal_times, hd44780_safe_times;

enum { WS0010_CLEAR_NS = 6200000 };

/* Which of a WS0010's four font tables holds the ROM, or -1. */
int ws0010_font_table(enum rom rom);

unsigned hd44780_display_control(struct lcd_mode mode);

/* Notes that a write at sample `strobe` keeps the LCD busy for `busy_ns`. */
void hd44780_busy(struct channel *channel, size_t strobe, uint32_t busy_ns);
