/* wrong_letters.c: measures how well the sentences on standard input, one a line, are shown.
 * Each that fills the panel and has no ASCII letter there is one picture. See docs/text.md. */
#include "lib/picture/compose.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { SCROLLING_CELLS = 48, STEP_MS = 1000 };

struct letter_tally {
    const char *name;
    struct panel panel;
    bool scrolls; /* the text is a marquee on one row, and each step is a picture */
    long pictures, letters, near, wrong;
};

/* The capital without marks. */
static int32_t plain(uint32_t letter)
{
    int32_t parts[4] = {0};
    utf8proc_decompose_char((int32_t)letter, parts, 4, UTF8PROC_DECOMPOSE, NULL);
    return utf8proc_toupper(parts[0]);
}

static bool is_letter(uint32_t cell)
{
    utf8proc_category_t category = utf8proc_category((int32_t)cell);
    return category == UTF8PROC_CATEGORY_LU || category == UTF8PROC_CATEGORY_LL;
}

static bool has_ascii_letter(const struct text *text, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (text->cells[i] < 0x80 && is_letter(text->cells[i]))
            return true;
    return false;
}

static void count_picture(struct letter_tally *tally, const struct canvas *canvas, uint64_t now_ms)
{
    struct picture picture = {0};
    compose_lcd(&picture, canvas, &tally->panel, now_ms);
    tally->pictures++;
    for (int row = 0; row < tally->panel.rows; row++) {
        uint32_t window[MAX_COLS];
        memcpy(window, canvas->cells[row], sizeof window);
        marquee_draw(&canvas->marquees[row], window, now_ms);
        for (int col = 0; col < tally->panel.cols; col++) {
            uint32_t wanted = window[col], shown = picture.characters[row][col];
            if (!is_letter(wanted))
                continue;
            tally->letters++;
            tally->near += shown != wanted && plain(shown) == plain(wanted);
            tally->wrong += plain(shown) != plain(wanted);
        }
    }
}

static void count(struct letter_tally *tally, const struct text *text)
{
    size_t cols = tally->panel.cols,
           cells = tally->scrolls ? SCROLLING_CELLS : cols * tally->panel.rows;
    if (text->count < cells || has_ascii_letter(text, cells))
        return;
    struct canvas canvas;
    canvas_init(&canvas);
    if (tally->scrolls) {
        struct marquee marquee = {.width = (int)cols, .step_ms = STEP_MS};
        for (size_t i = 0; i < cells; i++)
            text_append(&marquee.text, text->cells[i]);
        marquee_start(&canvas.marquees[0], &marquee);
    }
    for (size_t i = 0; i < cells && !tally->scrolls; i++)
        canvas.cells[i / cols][i % cols] = text->cells[i];
    for (size_t step = 0; step < (tally->scrolls ? cells : 1); step++)
        count_picture(tally, &canvas, (step + 1) * STEP_MS);
    canvas_free(&canvas);
}

int main(void)
{
    struct letter_tally tallies[] = {
        {"16x2 a00", {.cols = 16, .rows = 2, .rom = ROM_A00}},
        {"20x4 a00", {.cols = 20, .rows = 4, .rom = ROM_A00}},
        {"16x2 a02", {.cols = 16, .rows = 2, .rom = ROM_A02}},
        {"20x4 a02", {.cols = 20, .rows = 4, .rom = ROM_A02}},
        {"16 scrolling a00", {.cols = 16, .rows = 1, .rom = ROM_A00}, true},
        {"20 scrolling a00", {.cols = 20, .rows = 1, .rom = ROM_A00}, true},
    };
    const struct letter_tally *end = tallies + sizeof tallies / sizeof *tallies;
    char *line = NULL;
    for (size_t size = 0; getline(&line, &size, stdin) > 0;) {
        struct text text = {0};
        if (text_append_utf8(&text, line, strcspn(line, "\n")))
            for (struct letter_tally *tally = tallies; tally < end; tally++)
                count(tally, &text);
        text_free(&text);
    }
    free(line);
    for (const struct letter_tally *tally = tallies; tally < end; tally++)
        if (tally->letters)
            printf("%s: %ld pictures, %.2f%% of letters wrong, %.1f%% in other case or unmarked\n",
                   tally->name, tally->pictures, 100.0 * tally->wrong / tally->letters,
                   100.0 * tally->near / tally->letters);
    return fflush(stdout) != 0;
}
