#include "lib/driver/bus/frame_layout.h"

#include <string.h>
#include <strings.h>

#define SEPARATORS " \t,"

enum { NO_FIELD = -1, LOW_NIBBLE = 0x0F, HIGH_NIBBLE = 0xF0 };

static int field_named(const char *word, size_t length)
{
    static const char *const names[] = {"d0",
                                        "d1",
                                        "d2",
                                        "d3",
                                        "d4",
                                        "d5",
                                        "d6",
                                        "d7",
                                        [FIELD_RS] = "rs",
                                        [FIELD_E] = "e",
                                        [FIELD_ADDRESS] = "0"};
    for (int field = 0; field <= FIELD_ADDRESS; field++)
        if (strlen(names[field]) == length && strncasecmp(names[field], word, length) == 0)
            return field;
    return NO_FIELD;
}

bool frame_layout_has(const struct frame_layout *layout, enum frame_field field)
{
    return memchr(layout->fields, (int)field, layout->count);
}

/* One field, or a range of data lines that runs up or down. */
static const char *add_word(struct frame_layout *layout, const char *word, size_t length)
{
    const char *dash = memchr(word, '-', length);
    int first = field_named(word, dash ? (size_t)(dash - word) : length);
    int last = dash ? field_named(dash + 1, (size_t)(word + length - dash - 1)) : first;
    if (length == 1 && *word == '1')
        return "an address bit must be 0, because a flush sends zeros to the receiver";
    if (first == NO_FIELD || last == NO_FIELD || (dash && (first >= FIELD_RS || last >= FIELD_RS)))
        return "its fields are rs, e, 0, d0 to d7, and ranges such as d7-d4; leave out the parity";
    for (int field = first;; field += first < last ? 1 : -1) {
        if (field != FIELD_ADDRESS && frame_layout_has(layout, field))
            return "it names a line twice; name each line once";
        if (layout->count == MAX_FRAME_FIELDS)
            return "it may have 15 bits at most";
        layout->fields[layout->count++] = (uint8_t)field;
        if (field == last)
            return NULL;
    }
}

const char *frame_layout_parse(struct frame_layout *layout, const char *text)
{
    *layout = (struct frame_layout){0};
    while (*(text += strspn(text, SEPARATORS))) {
        size_t length = strcspn(text, SEPARATORS);
        const char *problem = add_word(layout, text, length);
        if (problem)
            return problem;
        text += length;
    }
    unsigned data_lines = 0;
    for (int line = 0; line < FIELD_RS; line++)
        data_lines |= (unsigned)frame_layout_has(layout, line) << line;
    if (!frame_layout_has(layout, FIELD_RS) ||
        (data_lines != HIGH_NIBBLE && data_lines != (HIGH_NIBBLE | LOW_NIBBLE)))
        return "it needs rs and either d0-d7 or d4-d7, in the order in which they are sent";
    layout->bus_bits = data_lines == HIGH_NIBBLE ? 4 : 8;
    return NULL;
}
