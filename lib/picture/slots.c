#include "lib/picture/slots.h"

#include <string.h>

static bool is_same(const struct shape *a, const struct shape *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

struct slot_request *slot_requests_add(struct slot_requests *requests, const struct shape *shape,
                                       int rank)
{
    struct slot_request *request = requests->all;
    while (request < requests->all + requests->count && !is_same(&request->shape, shape))
        request++;
    if (request == requests->all + requests->count)
        requests->all[requests->count++] = (struct slot_request){*shape, rank, 0, NO_SLOT};
    request->rank = rank < request->rank ? rank : request->rank;
    request->cells++;
    return request;
}

static bool goes_before(const struct slot_request *a, const struct slot_request *b)
{
    return a->rank != b->rank ? a->rank < b->rank : a->cells > b->cells;
}

/* Returns the request that is served next and marks it as served; NULL if none is left. */
static struct slot_request *take_next(struct slot_requests *requests)
{
    struct slot_request *best = NULL;
    for (struct slot_request *request = requests->all; request < requests->all + requests->count;
         request++)
        if (request->cells && (!best || goes_before(request, best)))
            best = request;
    if (best)
        best->cells = 0;
    return best;
}

static unsigned slots_shown(const struct lcd_picture *lcd, const struct panel *panel)
{
    unsigned used = 0;
    for (int row = 0; row < panel->rows; row++)
        for (int col = 0; col < panel->cols; col++)
            if (lcd->codes[row][col] < GLYPH_SLOTS)
                used |= 1U << lcd->codes[row][col];
    return used;
}

/* Empty slots go first, so that the frames of an animation all stay loaded. */
static int choose_slot(const struct lcd_picture *lcd, unsigned free_slots, unsigned shown)
{
    unsigned unseen = free_slots & ~shown;
    for (int slot = 0; slot < GLYPH_SLOTS; slot++)
        if ((unseen >> slot & 1) && is_same(&lcd->glyphs[slot], &(struct shape){0}))
            return slot;
    return __builtin_ctz(unseen ? unseen : free_slots);
}

void slot_requests_grant(struct slot_requests *requests, struct lcd_picture *lcd,
                         const struct panel *panel, int slots)
{
    struct slot_request *granted[GLYPH_SLOTS];
    int count = 0;
    if (!requests->count)
        return;
    while (count < slots && (granted[count] = take_next(requests)))
        count++;

    unsigned free_slots = (1U << slots) - 1, shown = slots_shown(lcd, panel);
    for (int i = 0; i < count; i++) {
        for (int slot = 0; slot < slots && granted[i]->slot == NO_SLOT; slot++) {
            if (is_same(&lcd->glyphs[slot], &granted[i]->shape)) {
                granted[i]->slot = slot;
                free_slots &= ~(1U << slot);
            }
        }
    }
    for (int i = 0; i < count; i++) {
        if (granted[i]->slot == NO_SLOT) {
            granted[i]->slot = choose_slot(lcd, free_slots, shown);
            free_slots &= ~(1U << granted[i]->slot);
            lcd->glyphs[granted[i]->slot] = granted[i]->shape;
        }
    }
}
