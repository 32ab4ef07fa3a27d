#include "lib/picture/letters.h"

#include "lib/picture/font.h"
#include "lib/picture/rom.h"
#include "lib/picture/transliterate.h"

#include <string.h>
#include <utf8proc.h>

enum { FIRST_GREEK = 0x370, LAST_CYRILLIC = 0x52F };
enum { MAX_FORMS = 5, MAX_LETTERS = MAX_ROWS * MAX_COLS, NO_SHAPE = -1 };

/* What a cell costs its reader. One wrong letter is worse than a row in the other case. */
enum { COST_CASE = 1, COST_MARKS = 3, COST_TRANSLITERATED = 100, COST_UNKNOWN = 150 };

/* A way to show a letter. */
struct form {
    uint32_t character;
    int cost;
};

struct letter {
    uint32_t character;
    int cells;
    struct form shown; /* the best so far */
    struct form forms[MAX_FORMS];
    int shapes[MAX_FORMS]; /* each form's place among the contest's shapes, or NO_SHAPE */
    int form_count;
};

struct contest {
    struct letter letters[MAX_LETTERS];
    struct shape shapes[MAX_LETTERS * MAX_FORMS];
    int letter_count, shape_count;
};

static uint32_t without_marks(uint32_t letter)
{
    enum { MAX_PARTS = 4 };
    utf8proc_int32_t parts[MAX_PARTS];
    if (letter == U'Ґ' || letter == U'ґ') /* Unicode does not count the upturn as a mark */
        return letter == U'Ґ' ? U'Г' : U'г';
    utf8proc_ssize_t count =
        utf8proc_decompose_char(letter, parts, MAX_PARTS, UTF8PROC_DECOMPOSE, NULL);
    return count > 0 && count <= MAX_PARTS ? (uint32_t)parts[0] : letter;
}

static uint32_t other_case(uint32_t letter)
{
    uint32_t small = utf8proc_tolower(letter);
    return small != letter ? small : (uint32_t)utf8proc_toupper(letter);
}

/* Lists what still reads as the character, cheapest first, and returns how many. A Latin letter
 * has only itself, since its transliteration already is the letter without marks. */
static int list_forms(uint32_t character, struct form forms[MAX_FORMS])
{
    int count = 0;
    forms[count++] = (struct form){character, 0};
    if (character < FIRST_GREEK || character > LAST_CYRILLIC || other_case(character) == character)
        return count;
    if (character == U'ς')
        forms[count++] = (struct form){U'σ', COST_CASE};
    forms[count++] = (struct form){other_case(character), COST_CASE};
    uint32_t bare = without_marks(character);
    if (bare != character) {
        forms[count++] = (struct form){bare, COST_MARKS};
        forms[count++] = (struct form){other_case(bare), COST_MARKS + COST_CASE};
    }
    return count;
}

static struct form form_in_rom(uint32_t character, enum rom rom)
{
    struct form forms[MAX_FORMS];
    for (int i = 0, count = list_forms(character, forms); i < count; i++)
        if (rom_code(rom, forms[i].character) >= 0)
            return forms[i];
    uint32_t stand_in = transliterate(character);
    if (stand_in >= '{' && stand_in <= '}' && rom_code(rom, stand_in) < 0)
        stand_in = (uint32_t) "(!)"[stand_in - '{'];
    if (stand_in && stand_in != '?' && rom_code(rom, stand_in) >= 0)
        return (struct form){stand_in, COST_TRANSLITERATED};
    return (struct form){'?', COST_UNKNOWN};
}

uint32_t letter_in_rom(uint32_t character, enum rom rom)
{
    return form_in_rom(character, rom).character;
}

/* Equal shapes have one place. */
static int enter_shape(struct contest *contest, uint32_t character)
{
    struct shape shape;
    if (!font_shape(character, &shape))
        return NO_SHAPE;
    for (int i = 0; i < contest->shape_count; i++)
        if (memcmp(&contest->shapes[i], &shape, sizeof shape) == 0)
            return i;
    contest->shapes[contest->shape_count] = shape;
    return contest->shape_count++;
}

static struct letter *enter_letter(struct contest *contest, uint32_t character, enum rom rom)
{
    for (int i = 0; i < contest->letter_count; i++)
        if (contest->letters[i].character == character)
            return &contest->letters[i];
    struct letter *letter = &contest->letters[contest->letter_count++];
    *letter = (struct letter){.character = character, .shown = form_in_rom(character, rom)};
    letter->form_count = list_forms(character, letter->forms);
    for (int i = 0; i < letter->form_count; i++) {
        bool helps = letter->forms[i].cost < letter->shown.cost;
        letter->shapes[i] = helps ? enter_shape(contest, letter->forms[i].character) : NO_SHAPE;
    }
    return letter;
}

/* The shape that would save most, the first among equals; NO_SHAPE if none saves anything. */
static int best_shape(const struct contest *contest)
{
    int savings[MAX_LETTERS * MAX_FORMS] = {0};
    for (int i = 0; i < contest->letter_count; i++) {
        const struct letter *letter = &contest->letters[i];
        for (int form = 0; form < letter->form_count; form++) {
            int saving = letter->shown.cost - letter->forms[form].cost;
            if (saving > 0 && letter->shapes[form] != NO_SHAPE)
                savings[letter->shapes[form]] += saving * letter->cells;
        }
    }
    int best = 0;
    for (int shape = 1; shape < contest->shape_count; shape++)
        if (savings[shape] > savings[best])
            best = shape;
    return savings[best] ? best : NO_SHAPE;
}

static void use_shape(struct contest *contest, int shape)
{
    for (int i = 0; i < contest->letter_count; i++) {
        struct letter *letter = &contest->letters[i];
        for (int form = 0; form < letter->form_count; form++)
            if (letter->shapes[form] == shape && letter->forms[form].cost < letter->shown.cost)
                letter->shown = letter->forms[form];
    }
}

void letters_fit(uint32_t *characters, int count, enum rom rom, int slots)
{
    struct contest contest;
    struct letter *letter_of_cell[MAX_LETTERS];
    contest.letter_count = contest.shape_count = 0;
    for (int i = 0; i < count; i++) {
        letter_of_cell[i] = enter_letter(&contest, characters[i], rom);
        letter_of_cell[i]->cells++;
    }
    for (int shape; slots > 0 && (shape = best_shape(&contest)) != NO_SHAPE; slots--)
        use_shape(&contest, shape);
    for (int i = 0; i < count; i++)
        characters[i] = letter_of_cell[i]->shown.character;
}
