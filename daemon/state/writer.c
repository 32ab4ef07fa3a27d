/* writer.c: copies the screens, and prints the copy as a state file. */
#include "daemon/state/state.h"
#include "lib/base/clock.h"
#include "lib/base/fatal.h"
#include "lib/picture/figures.h"

#include <string.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <utf8proc.h>

enum { UTF8_MAX = 4 };

/* Clients wait while the copy is taken, and most of that time would go on page faults. So the
 * array of screens gets all its pages in one call. */
static struct screen_copy *map_screens(size_t count)
{
    if (!count)
        return NULL;
    void *screens = mmap(NULL, count * sizeof(struct screen_copy), PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
    return allocated(screens == MAP_FAILED ? NULL : screens);
}

/* The names follow their pointers in the same block. */
static char **copy_glyph_names(const struct screen *screen)
{
    size_t count = (size_t)screen->canvas.glyph_count, text_size = 0;
    if (!count)
        return NULL;
    const char *name;
    json_t *number;
    json_object_foreach(screen->glyph_numbers, name, number)
        text_size += strlen(name) + 1;
    char **names = allocated(malloc(count * sizeof *names + text_size));
    char *text = (char *)(names + count);
    json_object_foreach(screen->glyph_numbers, name, number) {
        names[json_integer_value(number)] = text;
        text = stpcpy(text, name) + 1;
    }
    return names;
}

static void copy_screen(struct screen_copy *copy, const struct screen *screen, int64_t wall_lead_ms)
{
    *copy = (struct screen_copy){
        .uid = screen->account->uid,
        .priority = screen->priority,
        .raised = screen->raised,
        .raised_on_request = screen->raised_on_request,
        .needs_stamp = screen->had_saved_stamp,
        .rotate_ms = screen->rotate_ms,
        .expires_wall_ms = screen->expires_ms ? (int64_t)screen->expires_ms + wall_lead_ms : 0,
        .has_own_rotate = screen->has_own_rotate,
        .has_score = screen->has_score,
        .has_used_lcd = screen->has_used_lcd,
        .has_used_score = screen->has_used_score,
        .has_settings = screen->has_settings,
        .switches = screen->switches,
        .glyph_names = copy_glyph_names(screen),
        .score = screen->score,
    };
    memcpy(copy->name, screen->name, sizeof copy->name);
    canvas_copy(&copy->canvas, &screen->canvas);
}

/* The order in the file says how saved screens stand to each other. Only a screen that was raised
 * after one that a client will resume needs its stamp too. Others get none, because stamps would
 * cause writes. */
static void choose_stamps(struct state_copy *copy, const struct stack *stack)
{
    uint64_t first_resumed = UINT64_MAX;
    for (struct screen *screen = stack_top(stack); screen; screen = stack_below(stack, screen))
        if (screen->owner && screen->owner->is_tracked && !screen_is_saved(screen))
            first_resumed = MIN(first_resumed, screen->raised_on_request);
    for (size_t i = 0; i < copy->count; i++)
        if (copy->screens[i].raised_on_request > first_resumed)
            copy->screens[i].needs_stamp = true;
}

struct state_copy state_copy_take(const struct sharing *sharing)
{
    const struct stack *stack = &sharing->stack;
    int64_t wall_lead_ms = clock_wall_lead_ms();
    size_t count = 0;
    for (struct screen *screen = stack_top(stack); screen; screen = stack_below(stack, screen))
        count += screen_is_saved(screen);
    struct state_copy copy = {
        .screens = map_screens(count),
        .is_sleep_requested = sharing->sleep.is_requested,
        .brightness_percent = sharing->sleep.brightness_percent,
    };
    for (struct screen *screen = stack_top(stack); copy.count < count;
         screen = stack_below(stack, screen))
        if (screen_is_saved(screen))
            copy_screen(&copy.screens[copy.count++], screen, wall_lead_ms);
    for (size_t i = 0; i < copy.count; i++)
        if (copy.screens[i].expires_wall_ms)
            copy.has_expiry = true;
    choose_stamps(&copy, stack);
    return copy;
}

bool state_copy_is_empty(const struct state_copy *copy)
{
    return !copy->count && !copy->is_sleep_requested &&
           copy->brightness_percent == CONFIGURED_BRIGHTNESS;
}

void state_copy_free(struct state_copy *copy)
{
    for (size_t i = 0; i < copy->count; i++) {
        canvas_free(&copy->screens[i].canvas);
        free(copy->screens[i].glyph_names);
    }
    if (copy->count)
        munmap(copy->screens, copy->count * sizeof *copy->screens);
    *copy = (struct state_copy){0};
}

/* No more than MARQUEE_MAX. */
static json_t *string_of(const uint32_t *cells, size_t count)
{
    uint8_t utf8[MARQUEE_MAX * UTF8_MAX];
    size_t size = 0;
    for (size_t i = 0; i < count; i++)
        size += (size_t)utf8proc_encode_char((int32_t)(cells[i] & CELL_VALUE), utf8 + size);
    return json_stringn_nocheck(size ? (char *)utf8 : "", size);
}

static bool is_character(uint32_t cell)
{
    return (cell & ~CELL_BLINK) < FIGURE_PIECE_BASE;
}

static json_t *print_cells(const struct screen_copy *screen, const uint32_t *cells, size_t count)
{
    json_t *segments = json_array();
    for (size_t at = 0, end; at < count; at = end) {
        uint32_t blink = cells[at] & CELL_BLINK, value = cells[at] & CELL_VALUE;
        end = at + 1;
        while (is_character(cells[at]) && end < count && is_character(cells[end]) &&
               (cells[end] & CELL_BLINK) == blink)
            end++;
        json_t *segment;
        if (cells[at] & CELL_GLYPH)
            segment = json_pack("{ss}", "glyph", screen->glyph_names[value]);
        else if (!is_character(cells[at]))
            segment = json_pack("{si}", "piece", (int)(value - FIGURE_PIECE_BASE));
        else if (blink)
            segment = json_pack("{so}", "text", string_of(cells + at, end - at));
        else
            segment = string_of(cells + at, end - at);
        if (blink)
            json_object_set_new(segment, "blink", json_true());
        json_array_append_new(segments, segment);
    }
    return segments;
}

static json_t *print_rows(const struct screen_copy *screen)
{
    json_t *rows = json_array();
    for (int row = 0; row < MAX_ROWS; row++) {
        const uint32_t *cells = screen->canvas.cells[row];
        size_t count = MAX_COLS;
        while (count && cells[count - 1] == ' ')
            count--;
        json_array_append_new(rows, print_cells(screen, cells, count));
    }
    return rows;
}

static json_t *print_marquees(const struct screen_copy *screen)
{
    json_t *marquees = json_array();
    for (int row = 0; row < MAX_ROWS; row++) {
        const struct marquee *marquee = &screen->canvas.marquees[row];
        if (marquee->text.count)
            json_array_append_new(
                marquees, json_pack("{si si si si sb so}", "row", row, "col", marquee->col, "width",
                                    marquee->width, "step_ms", (int)marquee->step_ms, "paged",
                                    marquee->is_paged, "text",
                                    print_cells(screen, marquee->text.cells, marquee->text.count)));
    }
    return marquees;
}

static json_t *print_glyphs(const struct screen_copy *screen)
{
    json_t *glyphs = json_object();
    for (int number = 0; number < screen->canvas.glyph_count; number++) {
        const struct glyph *glyph = &screen->canvas.glyphs[number];
        if (!glyph->fallback)
            continue;
        int count = TALL_GLYPH_ROWS;
        while (count && !glyph->shape.rows[count - 1])
            count--;
        json_t *rows = json_array();
        for (int row = 0; row < count; row++)
            json_array_append_new(rows, json_integer(glyph->shape.rows[row]));
        json_object_set_new(
            glyphs, screen->glyph_names[number],
            json_pack("{so so}", "rows", rows, "fallback", string_of(&glyph->fallback, 1)));
    }
    return glyphs;
}

/* A member that format 2 added is left out while it has its default. */
static void print_flag(json_t *object, const char *name, bool is_set)
{
    if (is_set)
        json_object_set_new(object, name, json_true());
}

static json_t *print_cursor(const struct canvas *canvas)
{
    json_t *cursor = json_pack("{si si sb sb}", "row", canvas->row, "col", canvas->col, "underline",
                               canvas->mode.underline, "blink", canvas->mode.blink);
    print_flag(cursor, "secret", canvas->mode.secret);
    return cursor;
}

static json_t *print_lcd(const struct screen_copy *screen)
{
    const struct canvas *canvas = &screen->canvas;
    json_t *lcd = json_pack(
        "{so so so so si sb sb sb sb sb}", "rows", print_rows(screen), "marquees",
        print_marquees(screen), "glyphs", print_glyphs(screen), "cursor", print_cursor(canvas),
        "shift", canvas->shift, "on", canvas->mode.on, "backlight", canvas->backlight, "leftward",
        canvas->leftward, "autoshift", canvas->autoshift, "tall_font", canvas->mode.tall_font);
    if (!screen->has_used_lcd) {
        print_flag(lcd, "undrawn", true);
        print_flag(lcd, "switches_on", screen->switches.lcd);
        print_flag(lcd, "switches_backlight", screen->switches.backlight);
    }
    return lcd;
}

/* From the left, without leading blanks, unless they are part of a text that may scroll. */
static json_t *print_digits(const struct score *score)
{
    json_t *digits = json_array();
    for (int position = SCORE_TEXT_MAX; position--;) {
        const struct score_digit *digit = &score->digits[position];
        uint32_t character = digit->character;
        if (digit->segments || digit->colon)
            json_array_append_new(digits,
                                  json_pack("{so si sb}", "character", string_of(&character, 1),
                                            "segments", digit->segments, "colon", digit->colon));
        else if (character != ' ' || json_array_size(digits) || position < score->scroll_length)
            json_array_append_new(digits, string_of(&character, 1));
    }
    return digits;
}

static json_t *print_score(const struct screen_copy *screen)
{
    const struct score *score = &screen->score;
    json_t *entry = json_pack("{so ss sb}", "digits", print_digits(score), "mode",
                              state_score_modes[score->mode], "shown", screen->has_score);
    print_flag(entry, "undrawn", screen->switches.score);
    if (score->fit != SCORE_EXACT)
        json_object_set_new(entry, "fit", json_string(score_fit_names[score->fit]));
    if (score->blinks_colon)
        json_object_set_new(entry, "blink_colon", json_true());
    return entry;
}

static json_t *print_screen(const struct screen_copy *screen)
{
    json_t *entry = json_pack("{ss sI ss}", "name", screen->name, "uid", (json_int_t)screen->uid,
                              "priority", priority_names[screen->priority]);
    if (screen->needs_stamp)
        json_object_set_new(entry, "raised", json_integer((json_int_t)screen->raised_on_request));
    if (screen->has_own_rotate)
        json_object_set_new(entry, "rotate_ms", json_integer(screen->rotate_ms));
    if (screen->expires_wall_ms)
        json_object_set_new(entry, "expires_ms", json_integer(screen->expires_wall_ms));
    if (screen->has_used_lcd || screen->has_settings)
        json_object_set_new(entry, "lcd", print_lcd(screen));
    if (screen->has_used_score || screen->switches.score)
        json_object_set_new(entry, "score", print_score(screen));
    return entry;
}

/* A screen, and what it is sorted by. */
struct place {
    uint64_t key;
    const struct screen_copy *screen;
};

static int compare_places(const void *a, const void *b)
{
    const struct place *first = a, *second = b;
    return (first->key > second->key) - (first->key < second->key);
}

static struct place *sorted(const struct state_copy *copy, bool ignores_rotation)
{
    struct place *places = allocated(calloc(copy->count + 1, sizeof *places));
    for (size_t i = 0; i < copy->count; i++) {
        const struct screen_copy *screen = &copy->screens[i];
        places[i] = (struct place){
            .key = ignores_rotation ? screen->raised_on_request : screen->raised,
            .screen = screen,
        };
    }
    qsort(places, copy->count, sizeof *places, compare_places);
    return places;
}

/* Screens are saved in the order in which they were raised. Rotation must not change the file, so
 * the rotating screens of each priority fill their places in the order that requests gave them. */
static struct place *in_file_order(const struct state_copy *copy)
{
    struct place *places = sorted(copy, false), *requested = sorted(copy, true);
    size_t next[PRIORITIES] = {0};
    for (size_t i = 0; i < copy->count; i++) {
        enum priority priority = places[i].screen->priority;
        if (!places[i].screen->rotate_ms)
            continue;
        do
            places[i].screen = requested[next[priority]++].screen;
        while (!places[i].screen->rotate_ms || places[i].screen->priority != priority);
    }
    free(requested);
    return places;
}

/* Prints the member "display" and a comma, unless all of it has its default. */
static bool print_display(const struct state_copy *copy, FILE *stream)
{
    json_t *display = json_object();
    print_flag(display, "sleep", copy->is_sleep_requested);
    if (copy->brightness_percent != CONFIGURED_BRIGHTNESS)
        json_object_set_new(display, "brightness", json_integer(copy->brightness_percent));
    bool is_whole = true;
    if (json_object_size(display))
        is_whole = fputs("\"display\":", stream) >= 0 &&
                   !json_dumpf(display, stream, JSON_COMPACT) && fputc(',', stream) >= 0;
    json_decref(display);
    return is_whole;
}

/* A screen at a time, since JSON values take many times the room of their text. */
char *state_print(const struct state_copy *copy, size_t *size)
{
    char *text = NULL;
    FILE *stream = open_memstream(&text, size);
    if (!stream)
        return NULL;
    struct place *places = in_file_order(copy);
    bool is_whole = fprintf(stream, "{\"format\":%d,", STATE_FORMAT) > 0 &&
                    print_display(copy, stream) && fputs("\"screens\":[", stream) >= 0;
    for (size_t i = 0; i < copy->count && is_whole; i++) {
        json_t *entry = print_screen(places[i].screen);
        is_whole = fputs(i ? ",\n" : "\n", stream) >= 0 && !json_dumpf(entry, stream, JSON_COMPACT);
        json_decref(entry);
    }
    free(places);
    is_whole = is_whole && fputs("\n]}\n", stream) >= 0;
    if (fclose(stream) == 0 && is_whole)
        return text;
    free(text);
    return NULL;
}
