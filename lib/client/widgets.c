/* widgets.c: rows, bars, marquees and big digits. */
#include "lib/client/call.h"

#include <math.h>

/* NULL for 0, which leaves the parameter to the daemon's default. */
static json_t *unless_zero(int value)
{
    return value ? json_integer(value) : NULL;
}

int slcdc_write_row(struct slcdc *slcdc, int row, enum slcdc_align align, const char *text)
{
    static const char *const names[] = {"left", "center", "right"};
    if ((unsigned)align > SLCDC_ALIGN_RIGHT)
        return handle_fail(slcdc, SLCDC_E_ARGUMENT, "%d is not an alignment", (int)align);
    return call_with(slcdc, "lcd.write",
                     json_pack("{si ss ss ss}", "row", row, "text", text, "align", names[align],
                               "overflow", "scroll"),
                     NULL);
}

int slcdc_draw_bar(struct slcdc *slcdc, int row, int col, int length,
                   enum slcdc_bar_direction direction, double fraction)
{
    static const char *const names[] = {"right", "up"};
    if ((unsigned)direction > SLCDC_BAR_UP)
        return handle_fail(slcdc, SLCDC_E_ARGUMENT, "%d is not a bar's direction", (int)direction);
    if (isnan(fraction))
        return handle_fail(slcdc, SLCDC_E_ARGUMENT, "a bar's fraction is not a number");
    double value = fraction < 0 ? 0 : fraction > 1 ? 1 : fraction;
    return call_with(slcdc, "lcd.bar",
                     json_pack("{si si so* ss sf si}", "row", row, "col", col, "length",
                               unless_zero(length), "direction", names[direction], "value", value,
                               "max", 1),
                     NULL);
}

int slcdc_draw_marquee(struct slcdc *slcdc, int row, int col, int width, double cells_per_s,
                       const char *text)
{
    if (!isfinite(cells_per_s))
        return handle_fail(slcdc, SLCDC_E_ARGUMENT, "a marquee's speed is not a finite number");
    return call_with(slcdc, "lcd.marquee",
                     json_pack("{si si so* so* ss}", "row", row, "col", col, "width",
                               unless_zero(width), "speed",
                               cells_per_s != 0 ? json_real(cells_per_s) : NULL, "text", text),
                     NULL);
}

int slcdc_draw_big_digits(struct slcdc *slcdc, int row, int col, int height, const char *text)
{
    return call_with(slcdc, "lcd.big",
                     json_pack("{si si so* ss}", "row", row, "col", col, "height",
                               unless_zero(height), "text", text),
                     NULL);
}
