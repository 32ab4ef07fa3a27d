/* methods.c: the calls that a game needs, without JSON. */
#include "lib/client/call.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>

enum { GLYPH_ROWS = 8 };

int slcdc_get_size(struct slcdc *slcdc, int *cols, int *rows)
{
    char *text;
    slcdc->minds_size = true;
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
