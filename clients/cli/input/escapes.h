/* escapes.h: finds a terminal's escape sequences, such as colours, links and window titles.
 *
 * The forms are those of ECMA-48 and ECMA-35, with 7-bit or 8-bit introducers, and the few that
 * xterm, screen and the Linux console add. A line end stops any of them, so that one that was cut
 * costs no more than its line. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Starts zeroed. */
struct escape_filter {
    enum escape_state {
        IN_TEXT,
        AFTER_ESCAPE,
        IN_INTERMEDIATES,
        IN_CONTROL_SEQUENCE,
        AFTER_COMMAND_START,
        IN_STRING,
        IN_COUNTED,
    } state;
    int characters_left; /* of IN_COUNTED */
};

/* Takes the next code point, and says whether it is text, not part of a sequence. */
bool escape_filter_passes(struct escape_filter *filter, int32_t point);

/* Removes the sequences from valid UTF-8, in place. */
void remove_escapes(char *utf8);
