/* tm1637.h: a digit module with the TM1637. */
#pragma once

#include "lib/sim/score/digit_module.h"

extern const struct sim_digit_model sim_tm1637;
