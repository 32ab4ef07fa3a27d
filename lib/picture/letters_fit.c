/* letters_fit.c: shares the glyph slots among the letters of a picture. */
#include "lib/picture/font.h"
#include "lib/picture/letters.h"

#include <string.h>
#include <sys/param.h>
#include <utf8proc.h>

/* Every letter that stands still has an entry. Those of marquees get one while there is room. */
enum { MAX_LETTERS = MAX_ROWS * MAX_COLS, NO_LETTER = UINT8_MAX };
enum { MAX_SHAPES = MAX_LETTERS * MAX_FORMS };

/* Each trial of a shape reads all marquees, so their number is bounded. It suffices for the whole
 * Russian alphabet in both cases. */
enum { MAX_TRIALS = 48 };

struct letter {
    uint32_t character;
    int cells;
    bool stands_still;                   /* in at least one cell */
    struct letter_form shown;            /* the best so far */
    struct letter_form forms[MAX_FORMS]; /* the better ones, which need a slot */
    int form_count;
};

/* The different letters of a picture, and the shapes that they could use. */
struct letter_set {
    const struct letters *picture;
    struct letter letters[MAX_LETTERS];
    struct shape shapes[MAX_SHAPES];
    int letter_count, shape_count;
    uint8_t scrolling[MAX_ROWS][MARQUEE_MAX]; /* for each cell of a marquee, its letter */
    uint8_t last_found[UINT8_MAX]; /* by a character's hash, where to look for it first */
    bool is_in_capitals[SCRIPT_COUNT];
};

bool letter_may_vary(uint32_t cell)
{
    bool is_in_every_rom = cell <= 'z' && cell != '\\';
    return !is_in_every_rom && !is_block(cell) && cell <= LAST_CHARACTER;
}

/* Equal shapes have one place. */
static int add_shape(struct letter_set *set, uint32_t character)
{
    struct shape shape;
    if (!font_shape(character, &shape))
        return NO_SHAPE;
    for (int i = 0; i < set->shape_count; i++)
        if (memcmp(&set->shapes[i], &shape, sizeof shape) == 0)
            return i;
    set->shapes[set->shape_count] = shape;
    return set->shape_count++;
}

/* Starts the letter with what the ROM offers, and lists the better forms that the font has. */
static void find_forms(struct letter_set *set, struct letter *letter)
{
    bool is_in_capitals = set->is_in_capitals[script_of(letter->character)];
    struct letter_form forms[MAX_FORMS];
    int count = letter_forms(letter->character, is_in_capitals, forms);
    letter->shown = letter_form_in_rom(forms, count, set->picture->rom);
    letter->form_count = 0;
    for (int i = 0; i < count; i++) {
        if (forms[i].cost >= letter->shown.cost)
            continue;
        forms[i].shape = add_shape(set, forms[i].character);
        if (forms[i].shape != NO_SHAPE)
            letter->forms[letter->form_count++] = forms[i];
    }
}

/* Returns the letter's place in the set, or NO_LETTER if the set is full. */
static uint8_t add_letter(struct letter_set *set, uint32_t character)
{
    uint8_t *guess = &set->last_found[character % UINT8_MAX];
    if (*guess < set->letter_count && set->letters[*guess].character == character)
        return *guess;
    for (*guess = 0; *guess < set->letter_count; ++*guess)
        if (set->letters[*guess].character == character)
            return *guess;
    if (set->letter_count == MAX_LETTERS)
        return NO_LETTER;
    set->letters[set->letter_count] = (struct letter){.character = character};
    return (uint8_t)set->letter_count++;
}

static void add_marquee(struct letter_set *set, int number)
{
    const struct text *text = &set->picture->marquees[number]->text;
    for (size_t i = 0; i < text->count; i++) {
        uint32_t cell = text->cells[i] & ~CELL_BLINK;
        uint8_t place = letter_may_vary(cell) ? add_letter(set, cell) : NO_LETTER;
        set->scrolling[number][i] = place;
        if (place != NO_LETTER)
            set->letters[place].cells++;
    }
}

/* The shape in a cell of a marquee's round, which ends with blanks. */
static int scrolling_shape(const struct letter_set *set, int number, size_t at)
{
    if (at >= set->picture->marquees[number]->text.count || set->scrolling[number][at] == NO_LETTER)
        return NO_SHAPE;
    return set->letters[set->scrolling[number][at]].shown.shape;
}

/* The most shapes that a marquee shows at one time, besides those that are always in view. It stops
 * counting above `limit`. */
static int most_in_view(const struct letter_set *set, int number, const bool *is_always_in_view,
                        int limit)
{
    const struct marquee *marquee = set->picture->marquees[number];
    size_t width = (size_t)marquee->width, steps = marquee_steps(marquee);
    uint8_t cells_in_view[MAX_SHAPES] = {0};
    int in_view = 0, most = 0;
    for (size_t end = 0; end < steps + width && most <= limit; end++) {
        int entering = scrolling_shape(set, number, end < steps ? end : end - steps);
        int leaving = end < width ? NO_SHAPE : scrolling_shape(set, number, end - width);
        if (entering != NO_SHAPE && !is_always_in_view[entering] && cells_in_view[entering]++ == 0)
            in_view++;
        if (leaving != NO_SHAPE && !is_always_in_view[leaving] && --cells_in_view[leaving] == 0)
            in_view--;
        most = MAX(most, in_view);
    }
    return most;
}

/* Whether the slots hold the shown forms at every moment. Marquees run independently, so each may
 * be at its worst at the same time. */
static bool has_enough_slots(const struct letter_set *set)
{
    bool is_used[MAX_SHAPES], is_always_in_view[MAX_SHAPES];
    memset(is_used, 0, (size_t)set->shape_count * sizeof *is_used);
    memset(is_always_in_view, 0, (size_t)set->shape_count * sizeof *is_always_in_view);
    int used = 0, needed = 0;
    for (int i = 0; i < set->letter_count; i++) {
        int shape = set->letters[i].shown.shape;
        if (shape == NO_SHAPE)
            continue;
        used += !is_used[shape];
        is_used[shape] = true;
        if (set->letters[i].stands_still) {
            needed += !is_always_in_view[shape];
            is_always_in_view[shape] = true;
        }
    }
    if (used <= set->picture->slots)
        return true;
    for (int i = 0; i < set->picture->marquee_count && needed <= set->picture->slots; i++)
        needed += most_in_view(set, i, is_always_in_view, set->picture->slots - needed);
    return needed <= set->picture->slots;
}

/* What each shape would save the reader, compared with the forms that are shown now. */
static void count_savings(const struct letter_set *set, int *savings)
{
    memset(savings, 0, (size_t)set->shape_count * sizeof *savings);
    for (int i = 0; i < set->letter_count; i++) {
        const struct letter *letter = &set->letters[i];
        for (int form = 0; form < letter->form_count; form++) {
            int saving = letter->shown.cost - letter->forms[form].cost;
            if (saving > 0)
                savings[letter->forms[form].shape] += saving * letter->cells;
        }
    }
}

/* The untried shape that would save most, the first among equals; NO_SHAPE if none saves anything.
 */
static int best_shape(const struct letter_set *set, const int *savings, const bool *is_tried)
{
    int best = NO_SHAPE, most = 0;
    for (int shape = 0; shape < set->shape_count; shape++) {
        if (savings[shape] > most && !is_tried[shape]) {
            best = shape;
            most = savings[shape];
        }
    }
    return best;
}

/* Gives the shape to each letter that it helps. Returns false, and changes nothing, if the slots
 * would then run out. */
static bool try_shape(struct letter_set *set, int shape)
{
    struct letter_form before[MAX_LETTERS];
    for (int i = 0; i < set->letter_count; i++) {
        struct letter *letter = &set->letters[i];
        before[i] = letter->shown;
        for (int form = 0; form < letter->form_count; form++)
            if (letter->forms[form].shape == shape && letter->forms[form].cost < letter->shown.cost)
                letter->shown = letter->forms[form];
    }
    if (has_enough_slots(set))
        return true;
    for (int i = 0; i < set->letter_count; i++)
        set->letters[i].shown = before[i];
    return false;
}

static void choose_forms(struct letter_set *set)
{
    bool is_tried[MAX_SHAPES] = {0};
    set->shape_count = 0;
    for (int i = 0; i < set->letter_count; i++)
        find_forms(set, &set->letters[i]);
    int savings[MAX_SHAPES];
    count_savings(set, savings);
    for (int trials = 0; trials < MAX_TRIALS; trials++) {
        int shape = best_shape(set, savings, is_tried);
        if (shape == NO_SHAPE)
            return;
        is_tried[shape] = true;
        if (try_shape(set, shape))
            count_savings(set, savings);
    }
}

/* Turns to capitals each script in which a letter has changed case. Returns whether it found one.
 */
static bool switch_to_capitals(struct letter_set *set)
{
    bool has_switched = false;
    for (int i = 0; i < set->letter_count; i++) {
        uint32_t wanted = set->letters[i].character, shown = set->letters[i].shown.character;
        enum script script = script_of(wanted);
        bool changes_case = utf8proc_category(wanted) != utf8proc_category(shown);
        if (script && script == script_of(shown) && changes_case && !set->is_in_capitals[script])
            has_switched = set->is_in_capitals[script] = true;
    }
    return has_switched;
}

void letters_fit(struct letters *letters)
{
    struct letter_set set;
    set.picture = letters;
    set.letter_count = 0;
    memset(set.last_found, 0, sizeof set.last_found);
    memset(set.is_in_capitals, 0, sizeof set.is_in_capitals);
    for (int i = 0; i < letters->cell_count; i++) {
        if (letters->cells[i].scrolls)
            continue;
        struct letter *letter = &set.letters[add_letter(&set, letters->cells[i].character)];
        letter->cells++;
        letter->stands_still = true;
    }
    for (int number = 0; number < letters->marquee_count; number++)
        add_marquee(&set, number);

    do
        choose_forms(&set);
    while (switch_to_capitals(&set));

    for (int i = 0; i < letters->cell_count; i++) {
        struct letter_cell *cell = &letters->cells[i];
        uint8_t place = add_letter(&set, cell->character);
        bool is_cyrillic = script_of(cell->character) == SCRIPT_CYRILLIC;
        if (place == NO_LETTER)
            cell->character = letter_in_rom(cell->character, letters->rom);
        else
            cell->character = set.letters[place].shown.character;
        cell->reading = is_cyrillic && cell->character == 'Y' ? U'У' : cell->character;
    }
}
