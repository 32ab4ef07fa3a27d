#include "lib/driver/input.h"

const struct input *const inputs[] = {&input_buttons};
