/* wrong_letters.c: measures how well the sentences on standard input, one a line, are shown.
 * Each that fills the panel and has no ASCII letter there is one picture. See docs/text.md. */
#include "lib/picture/compose.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

struct tally {
    const char *name;
    struct panel panel;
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

static void count(struct tally *tally, const struct text *text)
{
    size_t cols = tally->panel.cols, cells = cols * tally->panel.rows;
    if (text->count < cells)
        return;
    for (size_t i = 0; i < cells; i++)
        if (text->cells[i] < 0x80 && is_letter(text->cells[i]))
            return;
    struct canvas canvas;
    struct picture picture = {0};
    canvas_init(&canvas);
    for (size_t i = 0; i < cells; i++)
        canvas.cells[i / cols][i % cols] = text->cells[i];
    compose_lcd(&picture, &canvas, &tally->panel, 0);
    canvas_free(&canvas);
    tally->pictures++;
    for (size_t i = 0; i < cells; i++) {
        uint32_t wanted = text->cells[i], shown = picture.characters[i / cols][i % cols];
        if (!is_letter(wanted))
            continue;
        tally->letters++;
        tally->near += shown != wanted && plain(shown) == plain(wanted);
        tally->wrong += plain(shown) != plain(wanted);
    }
}

int main(void)
{
    struct tally tallies[] = {
        {"16x2 a00", {.cols = 16, .rows = 2, .rom = ROM_A00}},
        {"20x4 a00", {.cols = 20, .rows = 4, .rom = ROM_A00}},
        {"16x2 a02", {.cols = 16, .rows = 2, .rom = ROM_A02}},
        {"20x4 a02", {.cols = 20, .rows = 4, .rom = ROM_A02}},
    };
    const struct tally *end = tallies + sizeof tallies / sizeof *tallies;
    char *line = NULL;
    for (size_t size = 0; getline(&line, &size, stdin) > 0;) {
        struct text text = {0};
        if (text_append_utf8(&text, line, strcspn(line, "\n")))
            for (struct tally *tally = tallies; tally < end; tally++)
                count(tally, &text);
        text_free(&text);
    }
    free(line);
    for (const struct tally *tally = tallies; tally < end; tally++)
        if (tally->letters)
            printf("%s: %ld pictures, %.2f%% of letters wrong, %.1f%% in other case or unmarked\n",
                   tally->name, tally->pictures, 100.0 * tally->wrong / tally->letters,
                   100.0 * tally->near / tally->letters);
    return fflush(stdout) != 0;
}
