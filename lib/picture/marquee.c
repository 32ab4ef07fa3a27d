#include "lib/picture/marquee.h"

#include "lib/picture/picture.h"

#include <sys/param.h>

enum { GAP = 4 }; /* blanks between the end of the text and its start */
enum { PAUSE_STEPS = 4, MAX_PAUSE_MS = 1000 };

size_t marquee_steps(const struct marquee *marquee)
{
    size_t count = marquee->text.count, width = (size_t)marquee->width;
    return marquee->is_paged ? count / width : MAX(count + GAP, width);
}

/* Each round starts with a pause, in which the first word can be read. */
static uint64_t pause_ms(const struct marquee *marquee)
{
    uint64_t ms = marquee->is_paged ? 0 : (uint64_t)PAUSE_STEPS * marquee->step_ms;
    return ms < MAX_PAUSE_MS ? ms : MAX_PAUSE_MS;
}

static uint64_t ms_into_round(const struct marquee *marquee, uint64_t now_ms)
{
    return (now_ms - marquee->since_ms) %
           (pause_ms(marquee) + marquee_steps(marquee) * marquee->step_ms);
}

static size_t skip_numbers(const struct text *text, size_t at)
{
    for (; at < text->count; at++) {
        uint32_t cell = text->cells[at] & ~CELL_BLINK;
        if (cell != ' ' && (cell < '0' || cell > '9'))
            break;
    }
    return at;
}

static bool differ_only_in_numbers(const struct text *a, const struct text *b)
{
    for (size_t i = 0, j = 0;; i++, j++) {
        i = skip_numbers(a, i);
        j = skip_numbers(b, j);
        if (i >= a->count || j >= b->count)
            return i == a->count && j == b->count;
        if (a->cells[i] != b->cells[j])
            return false;
    }
}

/* In one stretch, of a quarter of the text at most: a spinner, say, or a unit. */
static bool differ_little(const struct text *a, const struct text *b)
{
    size_t shorter = a->count < b->count ? a->count : b->count, head = 0, tail = 0;
    while (head < shorter && a->cells[head] == b->cells[head])
        head++;
    while (head + tail < shorter && a->cells[a->count - 1 - tail] == b->cells[b->count - 1 - tail])
        tail++;
    return 4 * (head + tail) >= 3 * (a->count + b->count - shorter);
}

/* An update of a text must not start it over, or its end would never show. Another text must, or
 * its start would be missed. Pages can be mostly padding, which would make any two look alike. */
static bool is_update(const struct marquee *a, const struct marquee *b)
{
    return a->text.count && b->text.count && a->col == b->col && a->width == b->width &&
           a->step_ms == b->step_ms && a->is_paged == b->is_paged &&
           (differ_only_in_numbers(&a->text, &b->text) ||
            (!a->is_paged && differ_little(&a->text, &b->text)));
}

int marquee_start(struct marquee *marquee, struct marquee *wanted)
{
    struct text given = wanted->text, taken = {0};
    for (size_t i = 0; i < given.count && i < MARQUEE_MAX; i++)
        text_append(&taken, given.cells[i] < ' ' ? ' ' : given.cells[i]);
    wanted->text = taken;
    int excess = (int)(given.count - wanted->text.count);
    text_free(&given);
    if (is_update(marquee, wanted))
        wanted->since_ms -= ms_into_round(marquee, wanted->since_ms);
    text_free(&marquee->text);
    *marquee = *wanted;
    wanted->text = (struct text){0};
    return excess;
}

bool marquee_covers(const struct marquee *marquee, int col)
{
    return marquee->text.count && col >= marquee->col && col < marquee->col + marquee->width;
}

uint64_t marquee_draw(const struct marquee *marquee, uint32_t *row, uint64_t now_ms)
{
    const struct text *text = &marquee->text;
    if (!text->count)
        return NEVER;
    size_t width = (size_t)marquee->width, steps = marquee_steps(marquee);
    uint64_t into_ms = ms_into_round(marquee, now_ms), paused_ms = pause_ms(marquee);
    uint64_t step = into_ms < paused_ms ? 0 : (into_ms - paused_ms) / marquee->step_ms;
    for (size_t i = 0; i < width; i++) {
        size_t at = marquee->is_paged ? step * width + i : (step + i) % steps;
        row[(size_t)marquee->col + i] = at < text->count ? text->cells[at] : ' ';
    }
    return now_ms - into_ms + paused_ms + (step + 1) * marquee->step_ms;
}
