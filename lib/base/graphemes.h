/* graphemes.h: which cells a text takes on the LCD, by the rules of slcdc-protocol(7). */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* CR and LF together are one grapheme, which no code point stands for. */
enum { GRAPHEME_CRLF = 0x110000 };

/* The longest spelling of a sign, and a blank to part it from a digit. A Hangul syllable takes no
 * more than that. */
enum { MAX_SPELLING = 6, MAX_CELLS_PER_POINT = MAX_SPELLING + 1 };

typedef void grapheme_sink(void *context, int32_t cell);

/* Composes `points` in place, and hands `sink` a code point for each cell. Every kind of space
 * becomes ' ', a line or paragraph separator becomes '\n', and invisible formatting is dropped.
 * A sign such as ™ is spelled out in several cells, and Hangul is romanised.
 * Control characters are left to the sink. The time taken is linear in `count`. */
void graphemes_to_cells(int32_t *points, size_t count, grapheme_sink *sink, void *context);
