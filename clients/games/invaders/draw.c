#include "clients/games/invaders/invaders.h"

#include <slcdc.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

enum { PAGE_BEATS = 4, TITLE_LINES = 4, WIDE_COLS = 16, LINE_SIZE = 41 };

static const struct {
    const char *name;
    unsigned char rows[8];
} glyphs[] = {
    {"ship", {0x10, 0x18, 0x0C, 0x1F, 0x0C, 0x18, 0x10, 0x00}},
    {"blast", {0x00, 0x15, 0x0E, 0x1B, 0x0E, 0x15, 0x00, 0x00}},
    {"alien", {0x0A, 0x0E, 0x15, 0x1F, 0x0E, 0x0A, 0x11, 0x00}},
    {"alien2", {0x11, 0x0E, 0x15, 0x1F, 0x0E, 0x11, 0x0A, 0x00}},
};

int draw_prepare(struct slcdc *slcdc, struct board *board)
{
    int code = slcdc_get_size(slcdc, &board->cols, &board->rows);
    for (size_t i = 0; !code && i < sizeof glyphs / sizeof *glyphs; i++)
        code = slcdc_define_glyph(slcdc, glyphs[i].name, glyphs[i].rows);
    if (!code)
        code = board_keys_read(slcdc, &board->keys);
    if (!code)
        code = slcdc_set_score_mode(slcdc, SLCDC_SCORE_ON);
    board->has_score_display = code != SLCDC_E_UNSUPPORTED;
    return board->has_score_display ? code : 0;
}

/* Returns the column where the text starts. */
static int centre(struct slcdc *slcdc, const struct board *board, int row, const char *text)
{
    int col = MAX(board->cols - (int)strlen(text), 0) / 2;
    slcdc_write(slcdc, row, col, text);
    return col;
}

/* A panel of one row shows one of the lines. */
static void draw_message(struct slcdc *slcdc, const struct board *board, const char *first,
                         const char *second, bool prefer_second)
{
    if (board->rows == 1) {
        centre(slcdc, board, 0, prefer_second ? second : first);
        return;
    }
    int row = (board->rows - 1) / 2;
    centre(slcdc, board, row, first);
    centre(slcdc, board, row + 1, second);
}

/* A prompt names a key that the board has. A board without keys is played from a keyboard. */
static const char *start_key_label(const struct board_keys *keys)
{
    if (board_keys_have(keys, "#"))
        return "#";
    if (*keys->knob_button)
        return "Push";
    if (board_keys_have(keys, "fire"))
        return "Fire";
    return board_keys_have(keys, "space") ? "Space" : "Enter";
}

static const char *letter_key_label(const struct arcade *arcade)
{
    static const char *const labels[][2] = {
        {"*", "*"}, {"row", "Row"}, {"aim", "Aim"}, {"up", "Up"}, {"down", "Dn"}};
    const struct board_keys *keys = &arcade->board.keys;
    if (*keys->clockwise && arcade->controls.higher_key)
        return "Turn";
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++)
        if (board_keys_have(keys, labels[i][0]))
            return labels[i][1];
    return "Up";
}

/* The name and the rule, in as many pages as the panel needs. */
static void draw_title(struct slcdc *slcdc, const struct board *board, int beat)
{
    bool is_wide = board->cols >= WIDE_COLS;
    char prompt[LINE_SIZE];
    snprintf(prompt, sizeof prompt, is_wide ? "%s to start" : "%s=go",
             start_key_label(&board->keys));
    const char *const lines[][TITLE_LINES] = {
        {"INVADERS", prompt, "Aim must", "= digit"},
        {"INVADERS", prompt, "Your aim must", "match the digit"},
    };
    int first = beat * howmany(TITLE_LINES, board->rows) / TITLE_BEATS * board->rows;
    for (int row = 0; row < board->rows && first + row < TITLE_LINES; row++)
        slcdc_write_row(slcdc, row, SLCDC_ALIGN_CENTER, lines[is_wide][first + row]);
    if (!is_wide || first)
        return;
    int middle = board->cols / 2, sway = beat % 2;
    slcdc_put_glyph(slcdc, 0, middle - 7 - sway, sway ? "alien2" : "alien");
    slcdc_put_glyph(slcdc, 0, middle + 6 + sway, sway ? "alien2" : "alien");
}

/* Line 0 is the heading. */
static void draw_score_line(struct slcdc *slcdc, const struct arcade *arcade, int row, int line)
{
    bool is_wide = arcade->board.cols >= WIDE_COLS;
    const struct entry *entry = &arcade->scores.entries[MAX(line - 1, 0)];
    char text[LINE_SIZE];
    if (!line)
        snprintf(text, sizeof text, "%s", is_wide ? "HIGH SCORES" : "BEST");
    else if (!arcade->scores.count)
        snprintf(text, sizeof text, "none yet");
    else if (is_wide)
        snprintf(text, sizeof text, "%d. %s %6d", line, entry->name, entry->score);
    else
        snprintf(text, sizeof text, "%s%5d", entry->name, entry->score);
    centre(slcdc, &arcade->board, row, text);
}

static void draw_attract(struct slcdc *slcdc, const struct arcade *arcade)
{
    int rows = arcade->board.rows, lines = 1 + MAX(arcade->scores.count, 1);
    int beat = arcade->beat % (TITLE_BEATS + howmany(lines, rows) * PAGE_BEATS);
    if (beat < TITLE_BEATS) {
        draw_title(slcdc, &arcade->board, beat);
        return;
    }
    int first = (beat - TITLE_BEATS) / PAGE_BEATS * rows;
    for (int row = 0; row < rows && first + row < lines; row++)
        draw_score_line(slcdc, arcade, row, first + row);
}

/* The beam passes behind the invaders that it does not hit. */
static void draw_shot(struct slcdc *slcdc, const struct game *game, const struct shot *shot)
{
    char beam[MAX_DEPTH];
    int length = shot->place < 0 ? game->depth : shot->place;
    for (int place = 0; place < length; place++)
        beam[place] = game->field[shot->row][place] == ' ' ? '-' : game->field[shot->row][place];
    slcdc_printf(slcdc, shot->row, FIELD_COL, "%.*s", length, beam);
    if (shot->place >= 0)
        slcdc_put_glyph(slcdc, shot->row, FIELD_COL + shot->place, "blast");
}

static void draw_play(struct slcdc *slcdc, const struct arcade *arcade)
{
    const struct game *game = &arcade->game;
    for (int row = 0; row < game->rows; row++) {
        /* The fence warns of an invader in the last two places. */
        bool is_near = game->field[row][0] != ' ' || game->field[row][1] != ' ';
        slcdc_printf(slcdc, row, FIELD_COL - 1, "%c%.*s", is_near ? '!' : ':', game->depth,
                     game->field[row]);
    }
    char ship[LINE_SIZE];
    snprintf(ship, sizeof ship, "{ship}%d", game->aim);
    slcdc_draw_sprite(slcdc, game->row, 0, ship);
    if (arcade->shot.left_ms)
        draw_shot(slcdc, game, &arcade->shot);
    if (FIELD_COL + game->depth < arcade->board.cols)
        slcdc_printf(slcdc, 0, FIELD_COL + game->depth, "%*d", SCORE_COLS, game->score);
}

static void draw_over(struct slcdc *slcdc, const struct arcade *arcade)
{
    const struct board *board = &arcade->board;
    bool is_wide = board->cols >= WIDE_COLS;
    char score[LINE_SIZE];
    snprintf(score, sizeof score, "%s%d", is_wide ? "Score " : "", arcade->game.score);
    draw_message(slcdc, board, is_wide ? "GAME OVER" : "THE END", score, !board->has_score_display);
}

static void draw_naming(struct slcdc *slcdc, const struct arcade *arcade)
{
    const struct board *board = &arcade->board;
    bool is_wide = board->cols >= WIDE_COLS;
    int row = board->rows / 2;
    char text[LINE_SIZE], cursor[64];
    if (row)
        centre(slcdc, board, row - 1, is_wide ? "NEW HIGH SCORE" : "NEW BEST");
    const char *label = letter_key_label(arcade);
    int length = snprintf(text, sizeof text, "Name %.*s", NAME_LENGTH, arcade->name.text);
    if (length + (int)strlen(label) + (int)strlen(" :A-Z") <= board->cols)
        snprintf(text + length, sizeof text - (size_t)length, " %.30s:A-Z", label);
    else if (is_wide)
        snprintf(text + length, sizeof text - (size_t)length, "  %.30s", label);
    int col = centre(slcdc, board, row, text) + (int)strlen("Name ") + arcade->name.position;
    snprintf(cursor, sizeof cursor, "{\"row\": %d, \"col\": %d, \"underline\": true}", row, col);
    slcdc_call(slcdc, "lcd.cursor", cursor, NULL);
}

static void draw_score_display(struct slcdc *slcdc, const struct arcade *arcade)
{
    if (arcade->phase == PHASE_ATTRACT) {
        slcdc_set_score_mode(slcdc, SLCDC_SCORE_SPIN);
        return;
    }
    slcdc_set_score(slcdc, arcade->game.score);
    bool is_final = arcade->phase != PHASE_PLAY && arcade->phase != PHASE_PAUSED;
    slcdc_set_score_mode(slcdc, is_final ? SLCDC_SCORE_BLINK : SLCDC_SCORE_ON);
}

int draw_arcade(struct slcdc *slcdc, const struct arcade *arcade)
{
    slcdc_begin(slcdc);
    slcdc_clear(slcdc);
    slcdc_call(slcdc, "lcd.cursor", "{\"underline\": false}", NULL);
    switch (arcade->phase) {
    case PHASE_ATTRACT:
        draw_attract(slcdc, arcade);
        break;
    case PHASE_PLAY:
        draw_play(slcdc, arcade);
        break;
    case PHASE_PAUSED:
        draw_message(slcdc, &arcade->board, "PAUSED",
                     arcade->board.cols >= WIDE_COLS ? "Escape gives up" : "Esc ends", false);
        break;
    case PHASE_OVER:
        draw_over(slcdc, arcade);
        break;
    case PHASE_NAMING:
        draw_naming(slcdc, arcade);
        break;
    case PHASE_UNSAVED:
        draw_message(slcdc, &arcade->board, "Score", "unsaved", true);
        break;
    }
    if (arcade->board.has_score_display)
        draw_score_display(slcdc, arcade);
    /* A game in play keeps the display, and keeps it awake, even while the player waits. */
    if (arcade->phase == PHASE_PLAY)
        slcdc_call(slcdc, "screen.hold", NULL, NULL);
    return slcdc_commit(slcdc);
}
