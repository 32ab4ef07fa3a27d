/* descriptors.h: how an FT232H describes itself. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "tests/vchip/chip.h"

enum { DESCRIPTOR_MAX_BYTES = 255, DESCRIPTOR_MAX_TEXT = 126 };

/* Writes a descriptor and returns its size, or 0 if the chip has no such descriptor.
 * The serial number is ASCII of at most DESCRIPTOR_MAX_TEXT characters, or NULL for none. */
size_t descriptor_get(uint8_t type, uint8_t index, const struct chip_setup *setup,
                      uint8_t out[DESCRIPTOR_MAX_BYTES]);
