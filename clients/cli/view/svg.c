#include "clients/cli/view/view.h"

#include <sys/param.h>

enum {
    DOT = 6, /* from one pixel of the LCD to the next */
    CELL_PITCH = (GLYPH_COLS + 1) * DOT,
    GLASS_MARGIN = 18,
    BEZEL = 16,
    DIGIT_PITCH = 46,
    SCORE_HEIGHT = 80,
};

struct box {
    int x, y, width, height;
};

static void write_title(FILE *out, const struct snapshot *snapshot)
{
    wchar_t caption[CAPTION_SIZE];
    snapshot_caption(snapshot, caption);
    fputs("<title>", out);
    for (const wchar_t *c = caption; *c; c++) {
        if (*c > '~' || wcschr(L"<>&", *c))
            fprintf(out, "&#%d;", (int)(*c == SNAPSHOT_GLYPH ? L'▒' : *c));
        else
            fputc(*c, out);
    }
    if (snapshot->asleep)
        fputs(*caption ? " (asleep)" : "(asleep)", out);
    fputs("</title>\n", out);
}

static void write_box(FILE *out, struct box box, int radius, const char *fill, const char *stroke)
{
    fprintf(out, "<rect x='%d' y='%d' width='%d' height='%d' rx='%d' fill='%s' stroke='%s'/>\n",
            box.x, box.y, box.width, box.height, radius, fill, stroke);
}

/* A run of pixels is one stroke, which the dash pattern cuts into squares. */
static void write_runs(FILE *out, int x, int y, unsigned pixels)
{
    for (int col = 0, length = 0; col <= GLYPH_COLS; col++) {
        if (col < GLYPH_COLS && pixels >> (GLYPH_COLS - 1 - col) & 1) {
            length++;
        } else if (length) {
            fprintf(out, "M%d %dh%d", x + (col - length) * DOT, y, length * DOT);
            length = 0;
        }
    }
}

static int row_pitch(const struct snapshot *snapshot)
{
    return (snapshot->cell_height + 1) * DOT;
}

static void write_unlit_pixels(FILE *out, const struct snapshot *snapshot)
{
    fputs("<path stroke='#000' opacity='.16' stroke-dasharray='", out);
    for (int x = 0; x < GLYPH_COLS; x++)
        fprintf(out, "%s%d %d", x ? " " : "", DOT - 1, x < GLYPH_COLS - 1 ? 1 : DOT + 1);
    fputs("' d='", out);
    for (int row = 0; row < snapshot->rows; row++)
        for (int y = 0; y < snapshot->cell_height; y++)
            fprintf(out, "M0 %dh%d", row * row_pitch(snapshot) + y * DOT,
                    snapshot->cols * CELL_PITCH - 1);
    fputs("'/>\n", out);
}

static void write_lcd(FILE *out, const struct snapshot *snapshot, struct box glass)
{
    fprintf(out,
            "<radialGradient id='glass' r='.8'><stop stop-color='%s'/>"
            "<stop offset='1' stop-color='%s'/></radialGradient>\n",
            snapshot->backlight ? "#2a68f5" : "#1a2440",
            snapshot->backlight ? "#153fc0" : "#121a30");
    write_box(out, glass, 6, "url(#glass)", "#000");
    fprintf(out, "<g transform='translate(%d %d.5)' fill='none' stroke-width='%d'>\n",
            glass.x + GLASS_MARGIN, glass.y + GLASS_MARGIN + (DOT - 1) / 2, DOT - 1);
    write_unlit_pixels(out, snapshot);
    fprintf(out, "<path id='pixels' stroke='%s' stroke-dasharray='%d 1' d='",
            snapshot->backlight ? "#f2f8ff" : "#7c88a6", DOT - 1);
    for (int row = 0; row < snapshot->rows; row++)
        for (int col = 0; col < snapshot->cols; col++)
            for (int y = 0; y < snapshot->cell_height; y++)
                write_runs(out, col * CELL_PITCH, row * row_pitch(snapshot) + y * DOT,
                           snapshot_pixels(snapshot, row, col, y, false));
    fputs("'/>\n</g>\n", out);
}

/* In the gap after a digit. */
static void write_dot(FILE *out, int digit, int y)
{
    fprintf(out, "M%d %da3 3 0 0 0 6 0 3 3 0 0 0-6 0z", digit * DIGIT_PITCH + 33, y);
}

static void write_segments(FILE *out, const struct snapshot *snapshot, bool lit)
{
    static const struct {
        int x, y;
        bool upright;
    } starts[SEGMENT_COUNT] = {{1, 0, false}, {26, 1, true}, {26, 27, true}, {1, 52, false},
                               {0, 27, true}, {0, 1, true},  {1, 26, false}};
    fprintf(out, "<path %s d='", lit ? "id='segments' fill='#ff4130'" : "fill='#2b1211'");
    for (int digit = 0; digit < snapshot->digit_count; digit++)
        for (int i = 0; i < SEGMENT_COUNT; i++)
            if ((snapshot->segments[digit] >> i & 1) == lit)
                fprintf(out, "M%d %d%s", digit * DIGIT_PITCH + starts[i].x, starts[i].y,
                        starts[i].upright ? "l3 3v18l-3 3-3-3v-18z" : "l3-3h18l3 3-3 3h-18z");
    for (int digit = 0; snapshot->has_points && digit < snapshot->digit_count; digit++)
        if (!!(snapshot->segments[digit] & SEGMENT_POINT) == lit)
            write_dot(out, digit, 52);
    if (snapshot->has_colon && snapshot->colon == lit) {
        write_dot(out, snapshot->digit_count - 1 - COLON_DIGITS, 15);
        write_dot(out, snapshot->digit_count - 1 - COLON_DIGITS, 37);
    }
    fputs("'/>\n", out);
}

static void write_score(FILE *out, const struct snapshot *snapshot, struct box window)
{
    write_box(out, window, 6, "#0d0707", "#000");
    fprintf(out, "<g transform='translate(%d %d)skewX(-6)'>\n", window.x + 25, window.y + 14);
    write_segments(out, snapshot, false);
    write_segments(out, snapshot, true);
    fputs("</g>\n", out);
}

void svg_write(FILE *out, const struct snapshot *snapshot)
{
    int glass_width = snapshot->cols * CELL_PITCH - DOT + 2 * GLASS_MARGIN;
    int glass_height = snapshot->rows * row_pitch(snapshot) - DOT + 2 * GLASS_MARGIN;
    int score_width = snapshot->digit_count * DIGIT_PITCH + 24;
    int score_top = snapshot->rows ? glass_height + 2 * BEZEL : BEZEL;
    int width = MAX(glass_width, snapshot->has_score ? score_width : 0) + 2 * BEZEL;
    int height = score_top + (snapshot->has_score ? SCORE_HEIGHT + BEZEL : 0);
    fprintf(out,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
            "role='img'>\n",
            width, height, width, height);
    write_title(out, snapshot);
    write_box(out, (struct box){1, 1, width - 2, height - 2}, 14, "#1f2329", "#444b55");
    if (snapshot->rows)
        write_lcd(out, snapshot,
                  (struct box){(width - glass_width) / 2, BEZEL, glass_width, glass_height});
    if (snapshot->has_score)
        write_score(out, snapshot,
                    (struct box){(width - score_width) / 2, score_top, score_width, SCORE_HEIGHT});
    if (snapshot->asleep) /* a crescent moon in the corner */
        fprintf(out,
                "<path id='asleep' fill='#e8dca0' d='M%d 6a11 11 0 1 0 11 14 9 9 0 0 1-11-14z'/>\n",
                width - 19);
    fputs("</svg>\n", out);
}
