#include "clients/cli/view/view.h"

#include <langinfo.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#define QUIT_HINT "q quits"

enum style { HALF_BLOCKS, BRAILLE, TEXT };

enum {
    CELL_PITCH = GLYPH_COLS + 1,
    MARGIN = 2, /* columns of glass beside the cells */
    DIGIT_WIDTH = 5,
    DIGIT_HEIGHT = 9,
    SCORE_LINES = (DIGIT_HEIGHT + 3) / 2,
    TEXT_LINES = 2, /* the caption and the footer */
};

/* Of the 256 colours that terminals share. */
struct palette {
    int ground, unlit, lit;
};

static const struct palette lit_glass = {26, 25, 231}, dark_glass = {234, 235, 246},
                            score_glass = {232, 234, 196};

struct pen {
    FILE *out;
    const struct scene *scene;
    struct terminal_size size;
    int line, ink, paper;
    bool plain;
};

static void put_character(FILE *out, wchar_t character)
{
    char bytes[MB_LEN_MAX];
    if (character == SNAPSHOT_GLYPH)
        character = wcwidth(L'▒') == 1 ? L'▒' : '#';
    size_t size = wcrtomb(bytes, wcwidth(character) == 1 ? character : '?', &(mbstate_t){0});
    if (size == (size_t)-1)
        fputc('?', out);
    else
        fwrite(bytes, 1, size, out);
}

static void put_text(FILE *out, const wchar_t *text, int limit)
{
    for (int i = 0; i < limit && text[i]; i++)
        put_character(out, text[i]);
}

static void set_colours(struct pen *pen, int ink, int paper)
{
    if (ink != pen->ink)
        fprintf(pen->out, "\033[38;5;%dm", ink);
    if (paper != pen->paper)
        fprintf(pen->out, "\033[48;5;%dm", paper);
    pen->ink = ink;
    pen->paper = paper;
}

/* For something `width` wide, in the middle. Returns false below the last line. */
static bool begin_line(struct pen *pen, int width)
{
    if (pen->plain)
        return true;
    if (pen->line >= pen->size.rows)
        return false;
    fprintf(pen->out, "\033[%dH%*s", ++pen->line, MAX(0, (pen->size.cols - width) / 2), "");
    pen->ink = pen->paper = -1;
    return true;
}

static void end_line(struct pen *pen, int width)
{
    if (pen->plain)
        fputc('\n', pen->out);
    else /* At the right edge, erasing would take the last character too. */
        fputs(width < pen->size.cols ? "\033[0m\033[K" : "\033[0m", pen->out);
}

static void skip_to(struct pen *pen, int line)
{
    while (pen->line < line && begin_line(pen, pen->size.cols))
        end_line(pen, 0);
}

static const struct palette *lcd_palette(const struct snapshot *snapshot)
{
    return snapshot->backlight ? &lit_glass : &dark_glass;
}

/* The colour of a point, counted from the first cell, with rows of cells `pitch` apart. */
static int lcd_colour(const struct scene *scene, int x, int y, int pitch)
{
    const struct snapshot *snapshot = &scene->snapshot;
    const struct palette *palette = lcd_palette(snapshot);
    if (x < 0 || y < 0 || x / CELL_PITCH >= snapshot->cols || y / pitch >= snapshot->rows ||
        x % CELL_PITCH >= GLYPH_COLS || y % pitch >= snapshot->cell_height)
        return palette->ground;
    unsigned pixels =
        snapshot_pixels(snapshot, y / pitch, x / CELL_PITCH, y % pitch, scene->blink_lit);
    return pixels >> (GLYPH_COLS - 1 - x % CELL_PITCH) & 1 ? palette->lit : palette->unlit;
}

static int lcd_point(const struct scene *scene, int x, int y)
{
    return lcd_colour(scene, x - MARGIN, y - MARGIN, scene->snapshot.cell_height + 1);
}

/* Points and a colon need a wider gap between the digits. */
static int digit_pitch(const struct snapshot *snapshot)
{
    return DIGIT_WIDTH + (snapshot->has_points || snapshot->has_colon ? 3 : 2);
}

static int score_point(const struct scene *scene, int x, int y)
{
    /* The segments a to g, the point h and the colon. */
    static const char *const parts[DIGIT_HEIGHT] = {
        " aaa    ", "f   b   ", "f   b : ", "f   b   ", " ggg    ",
        "e   c   ", "e   c : ", "e   c   ", " ddd  h ",
    };
    const struct snapshot *snapshot = &scene->snapshot;
    x -= MARGIN;
    y -= 1;
    if (x < 0 || y < 0 || y >= DIGIT_HEIGHT)
        return score_glass.ground;
    int digit = x / digit_pitch(snapshot);
    char part = parts[y][x % digit_pitch(snapshot)];
    bool has_colon = snapshot->has_colon && digit == snapshot->digit_count - 1 - COLON_DIGITS;
    if (part == ' ' || (part == 'h' && !snapshot->has_points) || (part == ':' && !has_colon))
        return score_glass.ground;
    bool lit = part == ':' ? snapshot->colon : snapshot->segments[digit] >> (part - 'a') & 1;
    return lit ? score_glass.lit : score_glass.unlit;
}

static void draw_half_blocks(struct pen *pen, struct terminal_size size,
                             int (*colour_at)(const struct scene *scene, int x, int y))
{
    for (int line = 0; line < size.rows && begin_line(pen, size.cols); line++) {
        for (int x = 0; x < size.cols; x++) {
            int upper = colour_at(pen->scene, x, 2 * line);
            int lower = colour_at(pen->scene, x, 2 * line + 1);
            set_colours(pen, upper == lower ? pen->ink : lower, upper);
            fputs(upper == lower ? " " : "▄", pen->out);
        }
        end_line(pen, size.cols);
    }
}

/* Each row of cells starts on a line of its own, with an empty one above it. */
static int braille_lines_per_row(const struct snapshot *snapshot)
{
    return (snapshot->cell_height + 3) / 4 + 1;
}

static wchar_t braille_at(const struct scene *scene, int x, int y)
{
    static const uint8_t dots[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    int pitch = 4 * braille_lines_per_row(&scene->snapshot), pattern = 0;
    for (int dy = 0; dy < 4; dy++)
        for (int dx = 0; dx < 2; dx++)
            if (lcd_colour(scene, x + dx, y + dy, pitch) == lcd_palette(&scene->snapshot)->lit)
                pattern |= dots[dy][dx];
    return pattern ? 0x2800 + pattern : ' ';
}

static void draw_braille(struct pen *pen, struct terminal_size size)
{
    const struct palette *palette = lcd_palette(&pen->scene->snapshot);
    for (int line = 0; line < size.rows && begin_line(pen, size.cols); line++) {
        set_colours(pen, palette->lit, palette->ground);
        for (int col = 0; col < size.cols; col++)
            put_character(pen->out, braille_at(pen->scene, 2 * (col - MARGIN), 4 * (line - 1)));
        end_line(pen, size.cols);
    }
}

static void draw_border(struct pen *pen, int cols)
{
    if (!begin_line(pen, cols + 2))
        return;
    for (int col = -1; col <= cols; col++)
        fputc(col < 0 || col == cols ? '+' : '-', pen->out);
    end_line(pen, cols + 2);
}

static void draw_text_row(struct pen *pen, const struct snapshot *snapshot, int row)
{
    bool has_cursor =
        !pen->plain && row == snapshot->cursor_row && (snapshot->underline || snapshot->blink);
    fputc('|', pen->out);
    for (int col = 0; col < snapshot->cols; col++) {
        bool marked = has_cursor && col == snapshot->cursor_col;
        if (marked && snapshot->underline)
            fputs("\033[4m", pen->out);
        if (marked && snapshot->blink && pen->scene->blink_lit)
            fputs("\033[7m", pen->out);
        put_character(pen->out, snapshot->lines[row][col]);
        if (marked)
            fputs("\033[0m", pen->out);
    }
    fputc('|', pen->out);
}

static void draw_text(struct pen *pen, const struct snapshot *snapshot)
{
    /* In a very low window the text matters more than its box. */
    bool boxed = snapshot->rows &&
                 (pen->plain || pen->size.rows >= snapshot->rows + snapshot->has_score + 3);
    if (boxed)
        draw_border(pen, snapshot->cols);
    for (int row = 0; row < snapshot->rows && begin_line(pen, snapshot->cols + 2); row++) {
        draw_text_row(pen, snapshot, row);
        end_line(pen, snapshot->cols + 2);
    }
    if (boxed)
        draw_border(pen, snapshot->cols);
    int length = (int)wcslen(snapshot->digits);
    if (snapshot->has_score && begin_line(pen, length + 2)) {
        fputc('[', pen->out);
        put_text(pen->out, snapshot->digits, length);
        fputc(']', pen->out);
        end_line(pen, length + 2);
    }
}

void draw_plain(FILE *out, const struct snapshot *snapshot)
{
    draw_text(&(struct pen){.out = out, .plain = true}, snapshot);
    if (snapshot->darkness)
        fprintf(out, "(%s)\n", snapshot->darkness);
}

static void draw_caption(struct pen *pen)
{
    wchar_t caption[CAPTION_SIZE];
    snapshot_caption(&pen->scene->snapshot, caption);
    int width = MIN((int)wcslen(caption), pen->size.cols);
    if (!begin_line(pen, width))
        return;
    put_text(pen->out, caption, width);
    end_line(pen, width);
}

/* Cuts the text between two characters to fit, and returns its width. */
static int cut_to_columns(char *text, int cols)
{
    int width = 0;
    while (*text) {
        wchar_t character;
        int size = mbtowc(&character, text, MB_CUR_MAX);
        int next_width = width + (size > 0 ? MAX(wcwidth(character), 0) : 1);
        if (next_width > cols)
            break;
        width = next_width;
        text += MAX(size, 1);
    }
    *text = '\0';
    return width;
}

static void draw_footer(struct pen *pen)
{
    const struct scene *scene = pen->scene;
    const char *darkness = scene->snapshot.darkness;
    char alert[64] = "", rest[256];
    if (scene->alert)
        snprintf(alert, MIN((int)sizeof alert, pen->size.cols + 1), " %s ", scene->alert);
    snprintf(rest, sizeof rest, "%s%s%s%s", *alert ? "  " : "", darkness ? darkness : "",
             darkness ? "   " : "", scene->footer);
    cut_to_columns(rest, pen->size.cols - (int)strlen(alert));
    /* The way out matters more than the rest, however small the window. */
    if (strstr(scene->footer, QUIT_HINT) && !strstr(rest, QUIT_HINT)) {
        alert[MIN(MAX(pen->size.cols - (int)strlen(QUIT_HINT), 0), (int)strlen(alert))] = '\0';
        snprintf(rest, MIN((int)sizeof rest, pen->size.cols + 1), "%s", QUIT_HINT);
    }
    int width = (int)strlen(alert) + cut_to_columns(rest, pen->size.cols);
    pen->line = MIN(pen->line, MAX(pen->size.rows - 1, 0));
    skip_to(pen, pen->size.rows - 1);
    if (!begin_line(pen, width))
        return;
    fprintf(pen->out, "\033[1;7m%s\033[0;2m%s", alert, rest);
    end_line(pen, width);
}

static struct terminal_size lcd_size(const struct snapshot *snapshot, enum style style)
{
    if (!snapshot->rows)
        return (struct terminal_size){0, style == TEXT};
    if (style == HALF_BLOCKS)
        return (struct terminal_size){snapshot->cols * CELL_PITCH - 1 + 2 * MARGIN,
                                      snapshot->rows * (snapshot->cell_height + 1) / 2 + MARGIN};
    if (style == BRAILLE)
        return (struct terminal_size){snapshot->cols * CELL_PITCH / 2 + 2 * MARGIN,
                                      snapshot->rows * braille_lines_per_row(snapshot) + 1};
    return (struct terminal_size){snapshot->cols + 2, snapshot->rows + 2 + snapshot->has_score};
}

static int score_cols(const struct snapshot *snapshot)
{
    return snapshot->digit_count * digit_pitch(snapshot) + MARGIN;
}

static enum style choose_style(const struct snapshot *snapshot, struct terminal_size room)
{
    if (strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        return TEXT;
    /* Room for the digits is worth more than bigger pixels. */
    for (int score_lines = snapshot->has_score ? SCORE_LINES : 0; score_lines >= 0;
         score_lines -= SCORE_LINES)
        for (enum style style = HALF_BLOCKS; style < TEXT; style++) {
            struct terminal_size size = lcd_size(snapshot, style);
            if (size.cols <= room.cols && size.rows + score_lines + TEXT_LINES <= room.rows)
                return style;
        }
    return TEXT;
}

static void draw_picture(struct pen *pen, enum style style)
{
    const struct snapshot *snapshot = &pen->scene->snapshot;
    struct terminal_size lcd = lcd_size(snapshot, style);
    int spare = pen->size.rows - lcd.rows - TEXT_LINES;
    bool shows_score =
        snapshot->has_score && spare >= SCORE_LINES && pen->size.cols >= score_cols(snapshot);
    spare -= shows_score ? SCORE_LINES : 0;
    int gap = spare >= 2;
    skip_to(pen, (spare - gap - gap * shows_score) / 2);
    if (style == HALF_BLOCKS)
        draw_half_blocks(pen, lcd, lcd_point);
    else
        draw_braille(pen, lcd);
    skip_to(pen, pen->line + gap);
    if (shows_score) {
        draw_half_blocks(pen, (struct terminal_size){score_cols(snapshot), SCORE_LINES},
                         score_point);
        skip_to(pen, pen->line + gap);
    }
    draw_caption(pen);
}

/* The spinner lights the same pair of segments in every digit, which reads as "dddddd". */
static bool is_spinning(const struct snapshot *snapshot)
{
    return snapshot->digits[0] >= 'a' && snapshot->digits[0] <= 'e' &&
           __builtin_popcount(snapshot->segments[0]) == 2 &&
           memcmp(snapshot->segments, snapshot->segments + 1, snapshot->digit_count - 1) == 0;
}

void draw_scene(FILE *out, const struct scene *scene, struct terminal_size size)
{
    struct scene shown = *scene;
    if (is_spinning(&scene->snapshot))
        wmemset(shown.snapshot.digits, L' ', scene->snapshot.digit_count);
    struct pen pen = {.out = out, .scene = &shown, .size = size};
    enum style style = choose_style(&scene->snapshot, size);
    if (style == TEXT) {
        skip_to(&pen, (size.rows - 1 - lcd_size(&scene->snapshot, TEXT).rows) / 2);
        draw_text(&pen, &scene->snapshot);
    } else {
        draw_picture(&pen, style);
    }
    draw_footer(&pen);
}
