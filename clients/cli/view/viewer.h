/* viewer.h: follows the displays, on the whole terminal or as a stream of frames. */
#pragma once

#include "clients/cli/cli.h"

int viewer_run(struct cli *cli);
