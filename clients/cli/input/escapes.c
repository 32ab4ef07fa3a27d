#include "clients/cli/input/escapes.h"

#include <string.h>
#include <utf8proc.h>

enum { BELL = 7, SHIFT_OUT = 14, SHIFT_IN = 15, CANCEL = 24, SUBSTITUTE = 26, ESCAPE = 27 };
enum { FIRST_C1 = 0x80, LAST_C1 = 0x9F, PALETTE_DIGITS = 7 };

/* The state that ESC and this printable character lead to. */
static struct escape_filter introduced_by(int32_t point)
{
    if (point == '[')
        return (struct escape_filter){IN_CONTROL_SEQUENCE};
    if (point == ']')
        return (struct escape_filter){AFTER_COMMAND_START};
    if (strchr("PX^_k", point)) /* DCS, SOS, PM, APC, and screen's title */
        return (struct escape_filter){IN_STRING};
    if (point == 'N' || point == 'O') /* the single shifts */
        return (struct escape_filter){IN_COUNTED, 1};
    return (struct escape_filter){point < '0' ? IN_INTERMEDIATES : IN_TEXT};
}

/* The state after a printable ASCII character. */
static struct escape_filter advanced(struct escape_filter filter, int32_t point)
{
    switch (filter.state) {
    case AFTER_ESCAPE:
        return introduced_by(point);
    case IN_INTERMEDIATES:
        return point < '0' ? filter : (struct escape_filter){IN_TEXT};
    case IN_CONTROL_SEQUENCE:
        return point < '@' ? filter : (struct escape_filter){IN_TEXT};
    case AFTER_COMMAND_START: /* the Linux console's two palette commands have no terminator */
        if (point == 'P')
            return (struct escape_filter){IN_COUNTED, PALETTE_DIGITS};
        return (struct escape_filter){point == 'R' ? IN_TEXT : IN_STRING};
    case IN_COUNTED:
        return --filter.characters_left ? filter : (struct escape_filter){IN_TEXT};
    default:
        return filter;
    }
}

bool escape_filter_passes(struct escape_filter *filter, int32_t point)
{
    bool was_in_text = filter->state == IN_TEXT;
    bool in_string = filter->state == IN_STRING || filter->state == AFTER_COMMAND_START;
    if (point == '\n' || point == '\r' || (point > LAST_C1 && !in_string)) {
        filter->state = IN_TEXT;
        return true;
    }
    /* ESC also ends a string: its terminator, ESC \, is a sequence like any other. */
    if (point == ESCAPE)
        filter->state = AFTER_ESCAPE;
    else if (point >= FIRST_C1 && point <= LAST_C1)
        *filter = introduced_by(point - FIRST_C1 + '@');
    else if (point == CANCEL || point == SUBSTITUTE || (point == BELL && in_string))
        filter->state = IN_TEXT;
    else if (point >= ' ' && point <= '~')
        *filter = advanced(*filter, point);
    return was_in_text && point != ESCAPE && point != SHIFT_OUT && point != SHIFT_IN &&
           (point < FIRST_C1 || point > LAST_C1);
}

void remove_escapes(char *utf8)
{
    struct escape_filter filter = {0};
    uint8_t *to = (uint8_t *)utf8;
    int32_t point;
    utf8proc_ssize_t size;
    for (uint8_t *from = to; *from && (size = utf8proc_iterate(from, -1, &point)) > 0; from += size)
        if (escape_filter_passes(&filter, point))
            to += utf8proc_encode_char(point, to);
    *to = '\0';
}
