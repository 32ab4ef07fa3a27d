/* doctor.h: walks from the socket to the glass, and stops at the first thing that is wrong. */
#pragma once

#include "clients/cli/cli.h"

int run_doctor(struct cli *cli);
