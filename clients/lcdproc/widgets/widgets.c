/* widgets.c: the types of widgets. Clients give sizes far beyond the LCD's, so every loop here runs
 * over the visible area and not over the widget. */
#include "clients/lcdproc/widgets/render.h"

#include <string.h>
#include <sys/param.h>

/* Clients put big digits three cells apart, where those of lcd.big would run together. So the
 * bridge makes its own, three cells wide and two or four rows high. */
enum { BIG_DIGIT_COLS = 3 };

/* The columns of a glyph. Those at a digit's sides leave two pixels free, to part the digits. */
enum { LEFT = 0x07, MIDDLE = 0x1F, RIGHT = 0x1C };
/* Its strokes. */
enum { ABOVE = 1, BELOW = 2, UPRIGHT = 4 };

static const struct digit_glyph {
    char letter;
    unsigned char columns, strokes;
} glyphs[] = {
    {'[', LEFT, UPRIGHT},         {'\'', LEFT, ABOVE},   {',', LEFT, BELOW},
    {':', LEFT, ABOVE | BELOW},   {']', RIGHT, UPRIGHT}, {'`', RIGHT, ABOVE},
    {'.', RIGHT, BELOW},          {'-', MIDDLE, ABOVE},  {'_', MIDDLE, BELOW},
    {'=', MIDDLE, ABOVE | BELOW},
};
_Static_assert(sizeof glyphs / sizeof *glyphs == CELL_GLYPH_COUNT, "a cell can name each glyph");

/* Each set makes do with the eight glyphs that an LCD holds at once. */
// clang-format off
static const char *const two_rows[] = {
    "[-]" "  ]" ":=]" ":=]" "[_]" "[=." "[=." " -]" "[=]" "[=]",
    "[_]" "  ]" "[_." ",_]" "  ]" ",_]" "[_]" "  ]" "[_]" ",_]",
};
static const char *const four_rows[] = {
    "[-]" "  ]" "'-]" "'-]" "[ ]" "[-`" "[-`" "'-]" "[-]" "[-]",
    "[ ]" "  ]" ",_]" ",_]" "[_]" "[_." "[_." "  ]" "[_]" "[_]",
    "[ ]" "  ]" "[  " "  ]" "  ]" "  ]" "[ ]" "  ]" "[ ]" "  ]",
    "[_]" "  ]" "[_." ",_]" "  ]" ",_]" "[_]" "  ]" "[_]" ",_]",
};
// clang-format on

/* A character, or CELL_GLYPH plus the number of a glyph. `rows` is the LCD's, and at least 2. */
static char32_t big_digit_cell(int digit, int rows, int row, int col)
{
    char letter = (rows == MAX_ROWS ? four_rows : two_rows)[row][digit * BIG_DIGIT_COLS + col];
    for (char32_t glyph = 0; glyph < CELL_GLYPH_COUNT; glyph++)
        if (glyphs[glyph].letter == letter)
            return CELL_GLYPH + glyph;
    return ' ';
}

/* On two rows, two strokes share a cell, and three pixels each would close the gap between them. */
void big_digit_glyph(int glyph, int rows, unsigned char pixels[CELL_HEIGHT])
{
    int strokes = glyphs[glyph].strokes, thickness = rows == MAX_ROWS ? 3 : 2;
    for (int y = 0; y < CELL_HEIGHT; y++) {
        bool is_lit = strokes & UPRIGHT || (strokes & ABOVE && y < thickness) ||
                      (strokes & BELOW && y >= CELL_HEIGHT - thickness);
        pixels[y] = is_lit ? glyphs[glyph].columns : 0;
    }
}

enum { TITLE_MARGIN = 3, TITLE_MIN_WIDTH = 8, BIG_COLON = 10, PROMILLE = 1000 };

static void put(struct drawing *drawing, const struct area *area, int x, int y, char32_t cell)
{
    x += area->dx;
    y += area->dy;
    if (x >= area->left && x <= area->right && y >= area->top && y <= area->bottom)
        drawing->picture->cells[y - 1][x - 1] = cell;
}

static void put_text(struct drawing *drawing, const struct area *area, int x, int y,
                     struct cells text)
{
    for (int i = MAX(area->left - area->dx - x, 0);
         i < text.count && x + i + area->dx <= area->right; i++)
        put(drawing, area, x + i, y, text.at[i]);
}

/* A part of an area, whose coordinates start at its own corner. */
static struct area box(const struct area *area, int x, int y, int right, int bottom)
{
    return (struct area){
        .left = MAX(area->left, x + area->dx),
        .top = MAX(area->top, y + area->dy),
        .right = MIN(area->right, right + area->dx),
        .bottom = MIN(area->bottom, bottom + area->dy),
        .dx = area->dx + x - 1,
        .dy = area->dy + y - 1,
        .width = right - x + 1,
    };
}

/* Which of `places` something has reached, if it starts again after the last. */
static int cycle(struct drawing *drawing, int speed, int places)
{
    if (!speed || places < 2)
        return 0;
    drawing->moves = true;
    uint64_t steps = speed > 0 ? drawing->tick / (uint64_t)speed : drawing->tick * (uint64_t)-speed;
    return (int)(steps % (uint64_t)places);
}

/* The same from 0 to `last` and back, with `rest` steps more at each end. */
static int bounce(struct drawing *drawing, int speed, int last, int rest)
{
    if (last < 1)
        return 0;
    int way = rest + last + 1, step = cycle(drawing, speed, 2 * way);
    int gone = MAX(step % way - rest, 0);
    return step < way ? gone : last - gone;
}

/* Clients hide a widget by putting it at 0. */
static bool is_placed(const struct widget_settings *set)
{
    return set->x && set->y;
}

static void draw_string(struct drawing *drawing, const struct area *area, struct widget *widget)
{
    if (is_placed(&widget->set))
        put_text(drawing, area, widget->set.x, widget->set.y, widget->set.text);
}

static void draw_title(struct drawing *drawing, const struct area *area, struct widget *widget)
{
    struct cells text = widget->set.text;
    if (!text.at || area->width < TITLE_MIN_WIDTH)
        return;
    int y = area->top - area->dy, room = area->width - 2 * TITLE_MARGIN;
    int end = TITLE_MARGIN + MIN(text.count, room);
    for (int x = area->left - area->dx; x <= area->right - area->dx; x++)
        put(drawing, area, x, y, x < TITLE_MARGIN || x > end + 1 ? U'█' : ' ');
    struct area inside = box(area, TITLE_MARGIN + 1, y, end, y);
    put_text(drawing, &inside, 1 - bounce(drawing, 1, text.count - room, room - 1), 1, text);
}

static void put_hbar(struct drawing *drawing, const struct area *area, int x, int y, int pixels)
{
    static const char32_t blocks[] = U" ▏▍▋▊█";
    for (int at = MAX(x, area->left - area->dx); at <= area->right - area->dx; at++) {
        int lit = pixels - (at - x) * CELL_WIDTH;
        if (lit > 0)
            put(drawing, area, at, y, blocks[MIN(lit, CELL_WIDTH)]);
    }
}

static void draw_hbar(struct drawing *drawing, const struct area *area, struct widget *widget)
{
    if (is_placed(&widget->set))
        put_hbar(drawing, area, widget->set.x, widget->set.y, widget->set.value);
}

static void draw_vbar(struct drawing *drawing, const struct area *area, struct widget *widget)
{
    static const char32_t blocks[] = U" ▁▂▃▄▅▆▇█";
    const struct widget_settings *set = &widget->set;
    for (int y = area->top - area->dy; y <= MIN(set->y, area->bottom - area->dy); y++) {
        int lit = set->value - (set->y - y) * CELL_HEIGHT;
        if (lit > 0 && is_placed(set))
            put(drawing, area, set->x, y, blocks[MIN(lit, CELL_HEIGHT)]);
    }
}

/* The width includes the labels, which are brackets unless one is given. */
static void draw_pbar(struct drawing *drawing, const struct area *area, struct widget *widget)
{
    const struct widget_settings *set = &widget->set;
    char32_t brackets[] = U"[]";
    struct cells begin = set->text.at ? set->text : (struct cells){brackets, 1};
    struct cells end = set->text.at ? set->end_text : (struct cells){brackets + 1, 1};
    if (!is_placed(set))
        return;
    if (begin.count + end.count >= set->width)
        begin.count = end.count = 0;
    int length = set->width - begin.count - end.count, promille = MAX(MIN(set->value, PROMILLE), 0);
    put_text(drawing, area, set->x, set->y, begin);
    put_hbar(drawing, area, set->x + begin.count, set->y,
             (length * CELL_WIDTH * promille + PROMILLE / 2) / PROMILLE);
    put_text(drawing, area, set->x + begin.count + length, set->y, end);
}

static void draw_icon(struct drawing *drawing, const struct area *area, struct widget *widget)
{
    const struct widget_settings *set = &widget->set;
    for (int i = 0; is_placed(set) && set->icon[i]; i++)
        put(drawing, area, set->x + i, set->y, set->icon[i]);
}

static void draw_scroller(struct drawing *drawing, const struct area *area, struct widget *widget)
{
    const struct widget_settings *set = &widget->set;
    struct cells text = set->text;
    struct area inside =
        box(area, set->x, set->y, set->right, set->direction == 'v' ? set->bottom : set->y);
    int width = inside.width;
    if (!is_placed(set) || width < 1)
        return;
    if (set->direction == 'v') {
        int hidden = howmany(text.count, width) - (set->bottom - set->y + 1);
        int first = bounce(drawing, set->speed, hidden, 0);
        for (int y = inside.top - inside.dy; y <= inside.bottom - inside.dy; y++)
            if (first + y <= howmany(text.count, width))
                put_text(drawing, &inside, 1 - (first + y - 1) * width, y, text);
    } else if (set->direction == 'm' && text.count > width) {
        int period = text.count + width / 2, x = 1 - cycle(drawing, set->speed, period);
        for (int at = inside.left - inside.dx; at <= inside.right - inside.dx; at++)
            put(drawing, &inside, at, 1, ' ');
        put_text(drawing, &inside, x, 1, text);
        put_text(drawing, &inside, x + period, 1, text);
    } else {
        put_text(drawing, &inside, 1 - bounce(drawing, set->speed, text.count - width, 0), 1, text);
    }
}

static void draw_frame(struct drawing *drawing, const struct area *area, struct widget *widget)
{
    const struct widget_settings *set = &widget->set;
    struct area *inside = &widget->inside;
    *inside = box(area, set->x, set->y, is_placed(set) ? set->right : -1, set->bottom);
    if (set->direction == 'h')
        inside->dx -= cycle(drawing, set->speed, set->width - inside->width + 1);
    else
        inside->dy -= cycle(drawing, set->speed, set->height - (set->bottom - set->y));
}

/* A number past the colon is a blank. */
static void draw_num(struct drawing *drawing, const struct area *area, struct widget *widget)
{
    int x = widget->set.x, digit = widget->set.value, half = drawing->rows / 2;
    if (!x || digit > BIG_COLON)
        return;
    if (!half) {
        put(drawing, area, x, 1, U"0123456789:"[digit]);
    } else if (digit == BIG_COLON) {
        put(drawing, area, x, half, U'·');
        put(drawing, area, x, half + 1, U'·');
    } else {
        for (int row = 0; row < 2 * half; row++)
            for (int col = 0; col < BIG_DIGIT_COLS; col++)
                put(drawing, area, x + col, 1 + row,
                    big_digit_cell(digit, drawing->rows, row, col));
    }
}

// clang-format off
#define ARG(name, kind, field) {name, ARGUMENT_##kind, offsetof(struct widget_settings, field)}
#define PLACE ARG("X", SIZE, x), ARG("Y", SIZE, y)
#define BOX ARG("LEFT", SIZE, x), ARG("TOP", SIZE, y), ARG("RIGHT", SIZE, right), \
            ARG("BOTTOM", SIZE, bottom)

static const struct widget_type types[] = {
    {"string", draw_string, {PLACE, ARG("TEXT", TEXT, text)}},
    {"title", draw_title, {ARG("TEXT", TEXT, text)}},
    {"hbar", draw_hbar, {PLACE, ARG("PIXELS", NUMBER, value)}},
    {"vbar", draw_vbar, {PLACE, ARG("PIXELS", NUMBER, value)}},
    {"pbar", draw_pbar, {PLACE, ARG("WIDTH", SIZE, width), ARG("PROMILLE", NUMBER, value),
                         ARG("BEGIN", LABEL, text), ARG("END", LABEL, end_text)}},
    {"icon", draw_icon, {PLACE, ARG("ICON", ICON, icon)}},
    {"scroller", draw_scroller, {BOX, ARG("h|v|m", LETTER, direction), ARG("SPEED", NUMBER, speed),
                                 ARG("TEXT", TEXT, text)}},
    {"frame", draw_frame, {BOX, ARG("WIDTH", SIZE, width), ARG("HEIGHT", SIZE, height),
                           ARG("h|v", LETTER, direction), ARG("SPEED", NUMBER, speed)}},
    {"num", draw_num, {ARG("X", SIZE, x), ARG("DIGIT", SIZE, value)}},
    {0},
};

static const struct icon {
    const char *name;
    const char32_t *cells;
} icons[] = {
    {"BLOCK_FILLED", U"█"}, {"HEART_OPEN", U"♡"}, {"HEART_FILLED", U"♥"}, {"ELLIPSIS", U"…"},
    {"ARROW_UP", U"↑"}, {"ARROW_DOWN", U"↓"}, {"ARROW_LEFT", U"←"}, {"ARROW_RIGHT", U"→"},
    {"CHECKBOX_OFF", U"□"}, {"CHECKBOX_ON", U"✓"}, {"CHECKBOX_GRAY", U"▒"},
    {"SELECTOR_AT_LEFT", U"▶"}, {"SELECTOR_AT_RIGHT", U"◀"},
    {"STOP", U"■"}, {"PAUSE", U"‖"}, {"PLAY", U"▶"}, {"PLAYR", U"◀"}, {"REC", U"●"},
    {"FF", U"▶▶"}, {"FR", U"◀◀"}, {"NEXT", U"▶|"}, {"PREV", U"|◀"},
    {0},
};
// clang-format on

const struct widget_type *widget_type_find(const char *name)
{
    const struct widget_type *type = types;
    while (type->name && strcmp(type->name, name) != 0)
        type++;
    return type->name ? type : NULL;
}

const char32_t *widget_icon(const char *name)
{
    const struct icon *icon = icons;
    while (icon->name && strcasecmp(icon->name, name) != 0)
        icon++;
    return icon->cells;
}
