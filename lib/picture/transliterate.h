/* transliterate.h: the last resort before a question mark. */
#pragma once

#include <stdint.h>

/* One printable ASCII character that both ROMs hold and that can stand in; else 0. */
uint32_t transliterate(uint32_t character);
