#include "daemon/screens/rules.h"

#include "lib/base/controls.h"

bool name_is_valid(const char *name, size_t size)
{
    return size > 0 && size <= PROTOCOL_MAX_NAME && !has_controls(name, size);
}

bool rotation_is_valid(int64_t ms)
{
    return ms == 0 || (ms >= PROTOCOL_MIN_ROTATE_MS && ms <= SCREEN_LONGEST_MS);
}

bool glyph_row_is_valid(const json_t *row)
{
    double bits = json_number_value(row);
    return json_is_number(row) && bits >= 0 && bits <= GLYPH_FULL_ROW && bits == (int)bits;
}

bool marquee_fits(int64_t col, int64_t width, int cols)
{
    return col >= 0 && col < cols && width >= 1 && width <= cols - col;
}

struct room account_room(struct account *account)
{
    struct usage usage = screens_usage(account);
    int counted_screens = account->default_screen ? account->screens - 1 : account->screens;
    return (struct room){
        .screens = ACCOUNT_MAX_SCREENS - counted_screens,
        .glyphs = ACCOUNT_MAX_GLYPHS - (long)usage.glyphs,
        .marquee_cells = ACCOUNT_MAX_MARQUEE_CELLS - (long)usage.marquee_cells,
    };
}
