/* sprite.c: text and glyphs that may lie partly or wholly outside the panel. */
#include "lib/base/controls.h"
#include "lib/base/graphemes.h"
#include "lib/client/handle.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { ADDRESSABLE_ROWS = 4, ADDRESSABLE_COLS = 40 }; /* lcd.write refuses a place beyond */

struct sprite {
    int64_t left, row, col;         /* where each line starts, and where the next cell goes */
    json_t *rows[ADDRESSABLE_ROWS]; /* a segment for each cell that is left; NULL for none */
    bool is_out_of_memory;
};

/* Takes over `segment`. */
static void add_segment(struct sprite *sprite, json_t *segment)
{
    int64_t row = sprite->row, col = sprite->col++;
    if (row < 0 || row >= ADDRESSABLE_ROWS || col < 0 || col >= ADDRESSABLE_COLS) {
        json_decref(segment);
        return;
    }
    if (!sprite->rows[row])
        sprite->rows[row] = json_array();
    sprite->is_out_of_memory |= json_array_append_new(sprite->rows[row], segment) != 0;
}

static void add_cell(void *context, int32_t cell)
{
    struct sprite *sprite = context;
    uint8_t utf8[4];
    if (cell == '\n' || cell == GRAPHEME_CRLF) {
        sprite->row++;
        sprite->col = sprite->left;
    } else if (!is_control(cell)) {
        size_t size = (size_t)utf8proc_encode_char(cell, utf8);
        add_segment(sprite, json_stringn((const char *)utf8, size));
    }
}

/* `text` is known to be UTF-8. */
static void add_text(struct sprite *sprite, const char *text, size_t size)
{
    const uint8_t *bytes = (const uint8_t *)text;
    ssize_t count = utf8proc_decompose(bytes, (ssize_t)size, NULL, 0, UTF8PROC_DECOMPOSE);
    if (count <= 0)
        return;
    int32_t *points = calloc((size_t)count, sizeof *points);
    if (!points) {
        sprite->is_out_of_memory = true;
        return;
    }
    utf8proc_decompose(bytes, (ssize_t)size, points, count, UTF8PROC_DECOMPOSE);
    graphemes_to_cells(points, (size_t)count, add_cell, sprite);
    free(points);
}

/* Returns false if a brace is left open. */
static bool parse(struct sprite *sprite, const char *text)
{
    for (const char *brace, *end; (brace = strchr(text, '{')); text = end + 1) {
        bool is_doubled = brace[1] == '{';
        if (!(end = is_doubled ? brace + 1 : strchr(brace, '}')))
            return false;
        add_text(sprite, text, (size_t)(brace - text) + is_doubled);
        if (!is_doubled)
            add_segment(sprite, json_pack("{ss%}", "glyph", brace + 1, (size_t)(end - brace - 1)));
    }
    add_text(sprite, text, strlen(text));
    return true;
}

/* lcd.write clips at the right edge, but refuses a row that the panel lacks. */
static int learn_rows(struct slcdc *slcdc)
{
    if (slcdc->rows)
        return 0;
    json_t *frame = slcdc->frame;
    slcdc->frame = NULL;
    int cols, rows, code = slcdc_get_size(slcdc, &cols, &rows);
    slcdc->frame = frame;
    if (code && frame && !slcdc->frame_error[0])
        memcpy(slcdc->frame_error, slcdc->error, sizeof slcdc->error);
    return code;
}

int slcdc_draw_sprite(struct slcdc *slcdc, int row, int col, const char *text)
{
    if (!text || utf8proc_decompose((const uint8_t *)text, 0, NULL, 0, UTF8PROC_NULLTERM) < 0)
        return handle_fail(slcdc, SLCDC_E_ARGUMENT, "a sprite is NULL, or not UTF-8");
    struct sprite sprite = {.left = col, .row = row, .col = col};
    int code = learn_rows(slcdc);
    if (code)
        return code;
    int panel_rows = slcdc->rows; /* any call below may reset slcdc->rows */
    if (!parse(&sprite, text))
        code = handle_fail(slcdc, SLCDC_E_ARGUMENT,
                           "a sprite has { without }; write {name} for a glyph, or {{ for a brace");
    else if (sprite.is_out_of_memory)
        code = handle_fail_wire(slcdc, ENOMEM);
    for (int at = 0; at < ADDRESSABLE_ROWS; at++) {
        if (!code && sprite.rows[at] && at < panel_rows)
            code = call_with(slcdc, "lcd.write",
                             json_pack("{si si sO}", "row", at, "col", col < 0 ? 0 : col, "text",
                                       sprite.rows[at]),
                             NULL);
        json_decref(sprite.rows[at]);
    }
    return code;
}
