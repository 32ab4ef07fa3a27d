/* text.c: any text can be laid out on any panel. The first bytes choose the panel and the place. */
#include "lib/picture/compose.h"
#include "lib/picture/field.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/pace.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { PANEL, FLAGS, ROW, COL, SHIFT, TIME, HEADER_SIZE };

static const struct panel panels[] = {{8, 1},  {16, 1}, {16, 1, true}, {16, 2},
                                      {20, 2}, {40, 2}, {16, 4},       {20, 4}};

static void check_decomposed(const struct text *text, const uint8_t *utf8, size_t size)
{
    uint8_t *decomposed;
    utf8proc_ssize_t length = utf8proc_map(utf8, (utf8proc_ssize_t)size, &decomposed,
                                           UTF8PROC_STABLE | UTF8PROC_DECOMPOSE);
    struct text again = {0};
    assert(length >= 0 && text_append_utf8(&again, (char *)decomposed, (size_t)length));
    assert(again.count == text->count);
    for (size_t i = 0; i < text->count; i++)
        assert(again.cells[i] == text->cells[i]);
    text_free(&again);
    free(decomposed);
}

/* Every cell reads as something, and composing again moves no glyph to another slot. */
static void check_picture(struct picture *picture, const struct canvas *canvas,
                          const struct panel *panel, uint64_t now_ms)
{
    struct composition composition = compose_lcd(picture, canvas, panel, now_ms);
    assert(composition.next_ms > now_ms && composition.degraded <= panel->rows * panel->cols);
    for (int row = 0; row < panel->rows; row++)
        for (int col = 0; col < panel->cols; col++)
            assert(picture->characters[row][col] >= ' ');
    struct picture again = *picture;
    compose_lcd(&again, canvas, panel, now_ms);
    assert(picture_equal(&again, picture));
}

static int run(const uint8_t *data, size_t size)
{
    struct text text = {0};
    if (size < HEADER_SIZE)
        return 0;
    pace_begin();
    bool is_utf8 = text_append_utf8(&text, (const char *)data + HEADER_SIZE, size - HEADER_SIZE);
    pace_end(size);
    if (!is_utf8)
        return 0;
    check_decomposed(&text, data + HEADER_SIZE, size - HEADER_SIZE);

    struct panel panel = panels[data[PANEL] % 8];
    panel.rom = data[PANEL] & 8 ? ROM_A02 : ROM_A00;
    struct picture picture = {0};
    struct canvas canvas;
    canvas_init(&canvas);
    canvas.leftward = data[FLAGS] & 4;
    canvas.autoshift = data[FLAGS] & 8;
    canvas.mode.tall_font = data[FLAGS] & 16;
    canvas.row = data[ROW] % panel.rows;
    canvas.col = data[COL] % MAX_COLS;
    canvas_shift(&canvas, data[SHIFT] - '0');
    assert((size_t)canvas_write(&canvas, &panel, &text, data[FLAGS] & 3) <= text.count);
    check_picture(&picture, &canvas, &panel, 0);

    for (size_t i = 0; i < text.count; i++)
        text.cells[i] = text.cells[i] < ' ' ? ' ' : text.cells[i];
    struct marquee marquee = {text, .col = data[COL] % panel.cols, .step_ms = 1};
    marquee.width = panel.cols - marquee.col;
    marquee_start(&canvas.marquees[data[ROW] % panel.rows], &marquee);
    check_picture(&picture, &canvas, &panel, data[TIME] * 37);

    struct field field = {data[ROW] % panel.rows, marquee.col, 1 + data[SHIFT] % marquee.width,
                          data[FLAGS] & 3, data[TIME] % 3};
    text = (struct text){0};
    text_append_utf8(&text, (const char *)data + HEADER_SIZE, size - HEADER_SIZE);
    struct layout layout = field_lay_out(&field, &panel, &text);
    field_draw(&field, &layout, &canvas, &panel, 0);
    check_picture(&picture, &canvas, &panel, data[TIME] * 137);
    layout_free(&layout);
    text_free(&text);
    canvas_free(&canvas);
    return 0;
}

const struct fuzz_target fuzz_target = {run, {"300000", "é", ""}};
