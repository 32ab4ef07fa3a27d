/* methods.c: the common methods as C functions, so that a program needs no JSON. */
#include "lib/client/handle.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/param.h>

enum { GLYPH_ROWS = 8 };

int slcdc_get_size(struct slcdc *slcdc, int *cols, int *rows)
{
    char *text;
    slcdc->needs_size = true;
    int code = slcdc_call(slcdc, "daemon.status", NULL, &text);
    if (code)
        return code;
    json_t *status = json_loads(text, 0, NULL);
    if (json_unpack(status, "{s{si si}}", "lcd", "cols", cols, "rows", rows) != 0)
        code = handle_fail_wire(slcdc, EPROTO);
    else
        slcdc->rows = *rows;
    json_decref(status);
    free(text);
    return code;
}

int slcdc_open_screen(struct slcdc *slcdc, const char *name, enum slcdc_priority priority)
{
    static const char *const names[] = {"background", "normal", "foreground", "alert"};
    if ((unsigned)priority > SLCDC_ALERT)
        return handle_fail(slcdc, SLCDC_E_ARGUMENT, "%d is not a priority", (int)priority);
    return call_with(
        slcdc, "screen.open",
        json_pack("{ss ss sb}", "name", name, "priority", names[priority], "persist", false), NULL);
}

int slcdc_listen(struct slcdc *slcdc)
{
    return slcdc_call(slcdc, "input.listen", NULL, NULL);
}

int slcdc_clear(struct slcdc *slcdc)
{
    return slcdc_call(slcdc, "lcd.clear", NULL, NULL);
}

int slcdc_write(struct slcdc *slcdc, int row, int col, const char *text)
{
    return call_with(slcdc, "lcd.write",
                     json_pack("{si si ss}", "row", row, "col", col, "text", text), NULL);
}

int slcdc_printf(struct slcdc *slcdc, int row, int col, const char *format, ...)
{
    char *text;
    va_list args;
    va_start(args, format);
    int size = vasprintf(&text, format, args);
    va_end(args);
    if (size < 0)
        return handle_fail_wire(slcdc, ENOMEM);
    int code = slcdc_write(slcdc, row, col, text);
    free(text);
    return code;
}

int slcdc_define_glyph(struct slcdc *slcdc, const char *name, const unsigned char rows[8])
{
    json_t *numbers = json_array();
    for (int row = 0; row < GLYPH_ROWS; row++)
        json_array_append_new(numbers, json_integer(rows[row]));
    return call_with(slcdc, "glyph.define", json_pack("{so ss}", "rows", numbers, "name", name),
                     NULL);
}

int slcdc_put_glyph(struct slcdc *slcdc, int row, int col, const char *name)
{
    return call_with(slcdc, "lcd.write",
                     json_pack("{si si s[{ss}]}", "row", row, "col", col, "text", "glyph", name),
                     NULL);
}

int slcdc_set_score(struct slcdc *slcdc, int value)
{
    return call_with(slcdc, "score.set", json_pack("{si}", "value", value), NULL);
}

int slcdc_set_score_text(struct slcdc *slcdc, const char *text)
{
    return call_with(slcdc, "score.text", json_pack("{ss}", "text", text), NULL);
}

int slcdc_set_score_mode(struct slcdc *slcdc, enum slcdc_score_mode mode)
{
    static const char *const names[] = {"on", "off", "blink", "spin"};
    if ((unsigned)mode > SLCDC_SCORE_SPIN)
        return handle_fail(slcdc, SLCDC_E_ARGUMENT, "%d is not a score mode", (int)mode);
    return call_with(slcdc, "score.mode", json_pack("{ss}", "mode", names[mode]), NULL);
}

int slcdc_sync(struct slcdc *slcdc)
{
    return slcdc_call(slcdc, "display.sync", NULL, NULL);
}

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
    double value = MAX(0, MIN(fraction, 1));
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
