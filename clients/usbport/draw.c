#include "clients/usbport/draw.h"

#include "clients/call_json.h"
#include "lib/picture/rom.h"

#include <err.h>
#include <jansson.h>
#include <string.h>
#include <sys/param.h>
#include <utf8proc.h>

enum { FIRST_ROM_CODE = 16, MINUS = 0x40, FIGURES = 10, REPEATS = 3 };
enum { DEGREE_CODE = 0xDF }; /* a Japanese mark, which programs use as the degree sign */

/* The segments of 0 to 9, A to F and the minus. Any other shape is part of an animation. */
static const uint8_t characters[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F,
                                     0x6F, 0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71, MINUS};

int draw_prepare(struct course_screen *screen)
{
    json_t *status = NULL;
    int code = query_json(screen->slcdc, "daemon.status", NULL, &status);
    if (code)
        return code;
    json_unpack(status, "{s{sisi}s{si}}", "lcd", "cols", &screen->cols, "rows", &screen->rows,
                "score", "digits", &screen->digits);
    json_decref(status);
    screen->has_glyphs = false;
    if (screen->cols < COURSE_COLS || screen->rows < COURSE_ROWS)
        warnx("this LCD is %dx%d, so it shows only a part of the program's %dx%d picture",
              screen->cols, screen->rows, COURSE_COLS, COURSE_ROWS);
    return 0;
}

static const char *glyph_name(int code)
{
    static const char *const names[GLYPH_SLOTS] = {"0", "1", "2", "3", "4", "5", "6", "7"};
    return names[code % GLYPH_SLOTS];
}

static void define_glyphs(struct course_screen *screen, const struct course_picture *picture)
{
    for (int slot = 0; slot < GLYPH_SLOTS; slot++) {
        uint8_t rows[GLYPH_ROWS], *sent = screen->glyphs + (size_t)slot * GLYPH_ROWS;
        for (int row = 0; row < GLYPH_ROWS; row++)
            rows[row] = picture->glyph_memory[slot * GLYPH_ROWS + row] % (1U << GLYPH_COLS);
        if (!screen->has_glyphs || memcmp(rows, sent, sizeof rows) != 0)
            slcdc_define_glyph(screen->slcdc, glyph_name(slot), rows);
        memcpy(sent, rows, sizeof rows);
    }
    screen->has_glyphs = true;
}

/* The course's LCD has the ROM A00. The daemon finds the same characters on any other. */
static json_t *cell_of(uint8_t code)
{
    if (code < FIRST_ROM_CODE)
        return json_pack("{ss}", "glyph", glyph_name(code));
    if (code == DEGREE_CODE)
        return json_string("°");
    uint8_t utf8[4];
    utf8proc_ssize_t length = utf8proc_encode_char((int32_t)rom_character(ROM_A00, code), utf8);
    return json_stringn((const char *)utf8, (size_t)length);
}

/* The picture is in the middle of a larger LCD. */
static void draw_lcd(struct course_screen *screen, const struct course_picture *picture)
{
    int top = MAX(screen->rows - COURSE_ROWS, 0) / 2, left = MAX(screen->cols - COURSE_COLS, 0) / 2;
    define_glyphs(screen, picture);
    slcdc_clear(screen->slcdc);
    for (int row = 0; row < MIN(COURSE_ROWS, screen->rows); row++) {
        json_t *cells = json_array();
        for (int col = 0; col < COURSE_COLS; col++)
            json_array_append_new(cells, cell_of(picture->codes[row][col]));
        call_json(screen->slcdc, "lcd.write",
                  json_pack("{sosisi}", "text", cells, "row", top + row, "col", left));
    }
    bool is_in_view = picture->cursor_row < screen->rows;
    call_json(screen->slcdc, "lcd.cursor",
              json_pack("{sisisbsb}", "row", is_in_view ? top + picture->cursor_row : 0, "col",
                        left + picture->cursor_col, "underline", is_in_view && picture->underline,
                        "blink", is_in_view && picture->blink));
}

/* The digits from the left. */
struct course_score {
    uint8_t segments[COURSE_DIGITS];
    int count;
};

static bool is_character(const struct course_score *score, int place)
{
    return place >= 0 && place < score->count &&
           memchr(characters, score->segments[place], sizeof characters);
}

/* A digit can be spared if it is blank or part of an animation, unless it separates two numbers.
 * So can a minus after a minus. Failing that, a leading zero can. Returns -1 if every digit is
 * needed. */
static int spare_place(const struct course_score *score)
{
    for (int place = 0; place < score->count; place++) {
        bool separates = is_character(score, place - 1) && is_character(score, place + 1);
        if (!is_character(score, place) && !separates)
            return place;
        if (place > 0 && score->segments[place] == MINUS && score->segments[place - 1] == MINUS)
            return place;
    }
    for (int place = 0; place < score->count; place++) {
        bool leads = !is_character(score, place - 1) && is_character(score, place + 1);
        if (score->segments[place] == characters[0] && leads)
            return place;
    }
    return -1;
}

/* A display with fewer than six digits shows dashes rather than a part of a number. Roulette shows
 * the wheel's number on every digit, so there the repeats can be spared too. */
static struct course_score fit_score(const struct course_picture *picture, int digits)
{
    struct course_score score = {.count = COURSE_DIGITS};
    for (int place = 0; place < COURSE_DIGITS; place++)
        score.segments[place] = picture->segments[COURSE_DIGITS - 1 - place];
    bool repeats = picture->is_roulette && memcmp(score.segments, score.segments + 1, REPEATS) == 0;
    while (score.count > digits) {
        int place = repeats ? 0 : spare_place(&score);
        score.count--;
        if (place < 0)
            memset(score.segments, MINUS, sizeof score.segments);
        else
            memmove(score.segments + place, score.segments + place + 1,
                    (size_t)(score.count - place));
    }
    return score;
}

static int send_score(struct course_screen *screen, const struct course_score *score)
{
    json_t *segments = json_array();
    for (int place = 0; place < score->count; place++)
        json_array_append_new(segments, json_integer(score->segments[place]));
    return call_json(screen->slcdc, "score.segments", json_pack("{so}", "segments", segments));
}

/* A serial score controller refuses shapes that it has no code for. It then gets only the figures,
 * or runs its own spinner if there are none. */
static void send_figures(struct course_screen *screen, struct course_score score)
{
    bool has_figure = false;
    for (int place = 0; place < score.count; place++) {
        if (memchr(characters, score.segments[place], FIGURES))
            has_figure = true;
        else
            score.segments[place] = 0;
    }
    if (has_figure)
        send_score(screen, &score);
    else
        slcdc_set_score_mode(screen->slcdc, SLCDC_SCORE_SPIN);
}

void draw_picture(struct course_screen *screen, const struct course_picture *picture,
                  bool has_score)
{
    struct course_score score = fit_score(picture, screen->digits);
    has_score = has_score && screen->digits;
    slcdc_begin(screen->slcdc);
    if (has_score)
        send_score(screen, &score);
    draw_lcd(screen, picture);
    int code = slcdc_commit(screen->slcdc);
    if (has_score && code == SLCDC_E_PARAMS)
        send_figures(screen, score);
}
