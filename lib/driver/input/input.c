#include "lib/driver/input/input.h"

const struct input *const inputs[] = {&input_buttons, &input_encoder, &input_keypad};

void input_tap(struct input_reader *reader, int source)
{
    reader->report(reader->context, source, true);
    reader->report(reader->context, source, false);
}
