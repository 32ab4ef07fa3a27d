#include "lib/driver/lcd/link.h"

const struct link *const links[] = {&link_slcdc9,  &link_slcdc5,  &link_parallel4, &link_parallel8,
                                    &link_pmodcls, &link_pcf8574, &link_mcp23008,  &link_hc595,
                                    &link_none,    NULL};
