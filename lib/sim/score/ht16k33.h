/* ht16k33.h: a digit module with the HT16K33. */
#pragma once

#include "lib/sim/score/digit_module.h"

extern const struct sim_digit_model sim_ht16k33;
