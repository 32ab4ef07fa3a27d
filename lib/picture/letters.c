#include "lib/picture/letters.h"

#include "lib/picture/font.h"
#include "lib/picture/rom.h"

#include <string.h>
#include <utf8proc.h>

/* Signs go by look. Greek and Cyrillic go by look or sound, but never to what looks like another
 * letter of their script: ц as c would read as с. Where nothing else is left, they get '?'. */
// clang-format off
static const char32_t stand_ins[] =
    U"\\/ ~- ¡! ¢c £L ¤* ¥Y ¦| §S ¨\" ©c ªa «< ¬- ®R ¯- °o ±+ ´' ¶P ·. ¸, ºo »> "
    U"¿? ÆA ÐD ×x ØO ÞT ßs æa ðd ÷/ øo þt ĐD đd ĦH ħh ıi ĲI ĳi ĸK ĿL ŀl ŁL łl ŉn "
    U"ŊN ŋn ŒO œo ŦT ŧt ƒf ȷj ΄' ΅\" ΓG ΔD Θ8 ΛL Ξ? Π? ΣS ΦF Ψ? ΩW αa βB γg δd "
    U"εE ζZ ηH θ8 ιi κk λL μM ξ? π? ρp ςs σs τT υu φf χx ψ? ωw ЂD Є? ЉL Њ? Ћh Џ? "
    U"Б6 Гr ДD Ж* ЗZ ИU ЛL Пn Уy ФF Ц? Ч4 ШW Щ? Ъ\" Ы? Ьb Э? Ю? ЯR б6 вB гr дd "
    U"ж* зz иu кk лL мM нH пn тT фf ц? ч4 шw щ? ъ\" ы? ьb э? ю? яR ђd є? љL њ? "
    U"ћh џ? Ґr ґr ‖| •* …. ₧P ₩W €E ₴H ₹R ₺L ₽R №N ←< ↑^ →> ↓v ↔- ↕| ↖< ↗> ↘> ↙< "
    U"↲< ⇐< ⇑^ ⇒> ⇓v √V ∞8 ∩n ≈= ≠# ≤< ≥> ⌂^ ⏫^ ⏬v ─- │| ┄- ┅- ┆| ┇| ┈- ┉- ┊| "
    U"┋| ╌- ╍- ╎| ╏| ╱/ ╲/ ╳X ╴- ╵| ╶- ╷| ╸- ╹| ╺- ╻| ╼- ╽| ╾- ╿| ▀\" ▁_ ▂_ ▃_ "
    U"▋| ▌| ▍| ▎| ▏| ▐| ░: ▔\" ▕| ■# □# ▲^ ▶> ▼v ◀< ○o ●* ♥* ♪* ♬* ✓v ✗x ｡. ｢[ "
    U"｣] ､, ･. ｰ- 🔔* ";
// clang-format on

static uint32_t listed(uint32_t character)
{
    uint32_t stand_in = pair_find(stand_ins, sizeof stand_ins, character);
    if (stand_in)
        return stand_in;
    return character >= ' ' && character <= '~' ? character : 0;
}

static uint32_t listed_or_alike(uint32_t character)
{
    uint32_t stand_in = listed(character);
    return stand_in ? stand_in : listed(font_alike(character));
}

/* Only a letter may lose its other parts: without them ½ would read as 1, and ∉ as its opposite. */
static uint32_t plain_form(uint32_t character)
{
    enum { MAX_PARTS = 4 };
    utf8proc_int32_t parts[MAX_PARTS];
    utf8proc_ssize_t count = utf8proc_decompose_char(character, parts, MAX_PARTS,
                                                     UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
    utf8proc_category_t category = utf8proc_category(character);
    bool letter = category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LT;
    return count == 1 || (letter && count > 1 && count <= MAX_PARTS) ? parts[0] : 0;
}

uint32_t transliterate(uint32_t character)
{
    if (character >= ' ' && character < '~' && character != '\\')
        return character;
    if (character > LAST_CHARACTER)
        return 0;
    uint32_t stand_in = listed_or_alike(character);
    if (stand_in)
        return stand_in;
    if (character >= U'─' && character <= U'╿')
        return '+';
    if (character >= U'▀' && character <= U'▟')
        return '#';
    return listed_or_alike(plain_form(character));
}

enum { FIRST_GREEK = 0x370, LAST_CYRILLIC = 0x52F };
enum { MAX_FORMS = 5, MAX_LETTERS = MAX_ROWS * MAX_COLS, NO_SHAPE = -1 };

/* What a cell costs its reader. One wrong letter is worse than a row in the other case. */
enum { COST_CASE = 1, COST_MARKS = 3, COST_TRANSLITERATED = 100, COST_UNKNOWN = 150 };

/* A way to show a letter. */
struct letter_form {
    uint32_t character;
    int cost;
};

struct letter {
    uint32_t character;
    int cells;
    struct letter_form shown; /* the best so far */
    struct letter_form forms[MAX_FORMS];
    int shapes[MAX_FORMS]; /* each form's place among the set's shapes, or NO_SHAPE */
    int form_count;
};

struct letter_set {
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
static int list_forms(uint32_t character, struct letter_form forms[MAX_FORMS])
{
    int count = 0;
    forms[count++] = (struct letter_form){character, 0};
    if (character < FIRST_GREEK || character > LAST_CYRILLIC || other_case(character) == character)
        return count;
    if (character == U'ς')
        forms[count++] = (struct letter_form){U'σ', COST_CASE};
    forms[count++] = (struct letter_form){other_case(character), COST_CASE};
    uint32_t bare = without_marks(character);
    if (bare != character) {
        forms[count++] = (struct letter_form){bare, COST_MARKS};
        forms[count++] = (struct letter_form){other_case(bare), COST_MARKS + COST_CASE};
    }
    return count;
}

static struct letter_form form_in_rom(uint32_t character, enum rom rom)
{
    struct letter_form forms[MAX_FORMS];
    for (int i = 0, count = list_forms(character, forms); i < count; i++)
        if (rom_code(rom, forms[i].character) >= 0)
            return forms[i];
    uint32_t stand_in = transliterate(character);
    if (stand_in >= '{' && stand_in <= '}' && rom_code(rom, stand_in) < 0)
        stand_in = (uint32_t) "(!)"[stand_in - '{'];
    if (stand_in && stand_in != '?' && rom_code(rom, stand_in) >= 0)
        return (struct letter_form){stand_in, COST_TRANSLITERATED};
    return (struct letter_form){'?', COST_UNKNOWN};
}

uint32_t letter_in_rom(uint32_t character, enum rom rom)
{
    return form_in_rom(character, rom).character;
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

static struct letter *add_letter(struct letter_set *set, uint32_t character, enum rom rom)
{
    for (int i = 0; i < set->letter_count; i++)
        if (set->letters[i].character == character)
            return &set->letters[i];
    struct letter *letter = &set->letters[set->letter_count++];
    *letter = (struct letter){.character = character, .shown = form_in_rom(character, rom)};
    letter->form_count = list_forms(character, letter->forms);
    for (int i = 0; i < letter->form_count; i++) {
        bool helps = letter->forms[i].cost < letter->shown.cost;
        letter->shapes[i] = helps ? add_shape(set, letter->forms[i].character) : NO_SHAPE;
    }
    return letter;
}

/* The shape that would save most, the first among equals; NO_SHAPE if none saves anything. */
static int best_shape(const struct letter_set *set)
{
    int savings[MAX_LETTERS * MAX_FORMS] = {0};
    for (int i = 0; i < set->letter_count; i++) {
        const struct letter *letter = &set->letters[i];
        for (int form = 0; form < letter->form_count; form++) {
            int saving = letter->shown.cost - letter->forms[form].cost;
            if (saving > 0 && letter->shapes[form] != NO_SHAPE)
                savings[letter->shapes[form]] += saving * letter->cells;
        }
    }
    int best = 0;
    for (int shape = 1; shape < set->shape_count; shape++)
        if (savings[shape] > savings[best])
            best = shape;
    return savings[best] ? best : NO_SHAPE;
}

static void use_shape(struct letter_set *set, int shape)
{
    for (int i = 0; i < set->letter_count; i++) {
        struct letter *letter = &set->letters[i];
        for (int form = 0; form < letter->form_count; form++)
            if (letter->shapes[form] == shape && letter->forms[form].cost < letter->shown.cost)
                letter->shown = letter->forms[form];
    }
}

void letters_fit(uint32_t *characters, int count, enum rom rom, int slots)
{
    struct letter_set set;
    struct letter *letter_of_cell[MAX_LETTERS];
    set.letter_count = set.shape_count = 0;
    for (int i = 0; i < count; i++) {
        letter_of_cell[i] = add_letter(&set, characters[i], rom);
        letter_of_cell[i]->cells++;
    }
    for (int shape; slots > 0 && (shape = best_shape(&set)) != NO_SHAPE; slots--)
        use_shape(&set, shape);
    for (int i = 0; i < count; i++)
        characters[i] = letter_of_cell[i]->shown.character;
}
