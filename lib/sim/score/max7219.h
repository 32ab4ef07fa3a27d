/* max7219.h: a digit module with the MAX7219. */
#pragma once

#include "lib/sim/score/digit_module.h"

extern const struct sim_digit_model sim_max7219;
