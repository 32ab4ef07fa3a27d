/* font_alike.h: characters that share a drawing, as look-alikes do, and hiragana with katakana. */
#pragma once

#include <stdint.h>

/* The character whose drawing and ROM cell this one may borrow; itself if there is none. */
uint32_t font_alike(uint32_t character);
