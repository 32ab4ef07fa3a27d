#include "lib/picture/slots.h"

#include <string.h>

static bool is_same(const struct shape *a, const struct shape *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

struct wish *wishes_add(struct wishes *wishes, const struct shape *shape, int rank)
{
    struct wish *wish = wishes->all;
    while (wish < wishes->all + wishes->count && !is_same(&wish->shape, shape))
        wish++;
    if (wish == wishes->all + wishes->count)
        wishes->all[wishes->count++] = (struct wish){*shape, rank, 0, NO_SLOT};
    wish->rank = rank < wish->rank ? rank : wish->rank;
    wish->cells++;
    return wish;
}

int wishes_withdraw(struct wishes *wishes, int rank)
{
    int others = 0;
    for (struct wish *wish = wishes->all; wish < wishes->all + wishes->count; wish++) {
        if (wish->rank == rank)
            wish->cells = 0;
        else
            others++;
    }
    return others;
}

/* Takes the wish that is served next out of the running, or returns NULL. */
static struct wish *next_winner(struct wishes *wishes)
{
    struct wish *best = NULL;
    for (struct wish *wish = wishes->all; wish < wishes->all + wishes->count; wish++)
        if (wish->cells && (!best || wish->rank < best->rank ||
                            (wish->rank == best->rank && wish->cells > best->cells)))
            best = wish;
    if (best)
        best->cells = 0;
    return best;
}

static unsigned slots_on_glass(const struct lcd_picture *lcd, const struct panel *panel)
{
    unsigned used = 0;
    for (int row = 0; row < panel->rows; row++)
        for (int col = 0; col < panel->cols; col++)
            if (lcd->codes[row][col] < GLYPH_SLOTS)
                used |= 1U << lcd->codes[row][col];
    return used;
}

/* Empty slots go first, so that the frames of an animation all stay loaded. */
static int choose_slot(const struct lcd_picture *lcd, unsigned vacant, unsigned on_glass)
{
    unsigned unseen = vacant & ~on_glass;
    for (int slot = 0; slot < GLYPH_SLOTS; slot++)
        if ((unseen >> slot & 1) && is_same(&lcd->glyphs[slot], &(struct shape){0}))
            return slot;
    return __builtin_ctz(unseen ? unseen : vacant);
}

void wishes_grant(struct wishes *wishes, struct lcd_picture *lcd, const struct panel *panel,
                  int slots)
{
    struct wish *winners[GLYPH_SLOTS];
    int count = 0;
    if (!wishes->count)
        return;
    while (count < slots && (winners[count] = next_winner(wishes)))
        count++;

    unsigned vacant = (1U << slots) - 1, on_glass = slots_on_glass(lcd, panel);
    for (int i = 0; i < count; i++) {
        for (int slot = 0; slot < slots && winners[i]->slot == NO_SLOT; slot++) {
            if (is_same(&lcd->glyphs[slot], &winners[i]->shape)) {
                winners[i]->slot = slot;
                vacant &= ~(1U << slot);
            }
        }
    }
    for (int i = 0; i < count; i++) {
        if (winners[i]->slot == NO_SLOT) {
            winners[i]->slot = choose_slot(lcd, vacant, on_glass);
            vacant &= ~(1U << winners[i]->slot);
            lcd->glyphs[winners[i]->slot] = winners[i]->shape;
        }
    }
}
