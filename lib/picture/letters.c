#include "lib/picture/letters.h"

#include "lib/picture/font.h"
#include "lib/picture/rom.h"

#include <utf8proc.h>

enum { MAX_PARTS = 4 }; /* of a decomposed character */

/* Signs go by look. Greek and Cyrillic go by look or sound, but never to what looks like another
 * letter of their script: ц as c would read as с. Where nothing else is left, they get '?'. */
// clang-format off
static const char32_t stand_ins[] =
    U"\\/ ~- ¡! ¢c £L ¤* ¥Y ¦| §S ¨\" ©c ªa «< ¬- ®R ¯- °o ±+ ´' ¶P ·. ¸, ºo »> ¿? ÆA ÐD ×x "
    U"ØO ÞT ßs æa ðd ÷/ øo þt ĐD đd ĦH ħh ıi ĲI ĳi ĸK ĿL ŀl ŁL łl ŉn ŊN ŋn ŒO œo ŦT ŧt ƁB ƆO "
    U"ƊD ƏA ƐE ƑF ƒf ƔG ƗI ƘK ƙk ƝN ƲV ƳY ƴy ƵZ ƶz ƷZ ǤG ǥg ȷj ɄU ɑa ɓb ɔo ɖd ɗd əa ɛe ɡg ɣg "
    U"ɨi ɩi ɪi ɲn ʉu ʊu ʋv ʒz ʔ' ΄' ΅\" ΓG ΔD Θ8 ΛL Ξ? Π? ΣS ΦF Ψ? ΩW αa βB γg δd εE ζZ ηH θ8 "
    U"ιi κk λL μM ξ? π? ρp ςs σs τT υu φf χx ψ? ωw ЂD Є? ЉL Њ? Ћh Џ? Б6 Гr ДD Ж* ЗZ ИU ЛL Пn "
    U"Уy ФF Ц? Ч4 ШW Щ? Ъ\" Ы? Ьb Э? Ю? ЯR б6 вB гr дd ж* зz иu кk лL мM нH пn тT фf ц? ч4 шw "
    U"щ? ъ\" ы? ьb э? ю? яR ђd є? љL њ? ћh џ? Ґr ґr ‖| •* …. ₧P ₩W €E ₴H ₹R ₺L ₽R №N ←< ↑^ →> "
    U"↓v ↔- ↕| ↖< ↗> ↘> ↙< ↲< ⇐< ⇑^ ⇒> ⇓v √V ∞8 ∩n ≈= ≠# ≤< ≥> ⌂^ ⏏^ ⏩> ⏪< ⏫^ ⏬v ⏭> ⏮< ⏯> "
    U"─- │| ┄- ┅- ┆| ┇| ┈- ┉- ┊| ┋| ╌- ╍- ╎| ╏| ╱/ ╲/ ╳X ╴- ╵| ╶- ╷| ╸- ╹| ╺- ╻| ╼- ╽| ╾- ╿| "
    U"▀\" ▁_ ▂_ ▃_ ▋| ▌| ▍| ▎| ▏| ▐| ░: ▔\" ▕| ■# □# ▲^ ▶> ▼v ◀< ○o ●* ☀* ☁= ☂T ☾( ♥* ♦* ♪* "
    U"♬* ⚡! ⛅* ✓v ✗x ❄* ｡. ｢[ ｣] ､, ･. ｰ- 🌡! 🌧/ 🌫= 💧o 💨= 🔀x 🔁o 🔇x 🔈< 🔊< 🔔* ";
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
    if (is_block(character))
        return '#';
    return listed_or_alike(plain_form(character));
}

enum { FIRST_GREEK = 0x370, FIRST_CYRILLIC = 0x400, LAST_CYRILLIC = 0x52F };
enum { FIRST_POLYTONIC = 0x1F00, LAST_POLYTONIC = 0x1FFF };

/* What a cell costs its reader. One wrong letter is worse than a row in the other case. */
enum {
    COST_CASE = 1,
    COST_LOOK_ALIKE = 2,
    COST_MARK = 3,
    COST_SMALL_AMONG_CAPITALS = 10,
    COST_TRANSLITERATED = 100,
    COST_UNKNOWN = 150,
};

enum script script_of(uint32_t character)
{
    if (character >= FIRST_POLYTONIC && character <= LAST_POLYTONIC)
        return SCRIPT_GREEK;
    if (character < FIRST_GREEK || character > LAST_CYRILLIC)
        return SCRIPT_OTHER;
    return character < FIRST_CYRILLIC ? SCRIPT_GREEK : SCRIPT_CYRILLIC;
}

static uint32_t without_marks(uint32_t letter)
{
    /* Unicode does not count the hooks, bars and tails of these letters as marks. */
    static const char32_t plain_letters[] =
        U"ҊЙ ҋй ҌЬ ҍь ҎР ҏр ҐГ ґг ҒГ ғг ҔГ ҕг ҖЖ җж ҘЗ ҙз ҚК қк ҜК ҝк ҞК ҟк ҠК ҡк ҢН ңн ҤН ҥн "
        U"ҦП ҧп ҪС ҫс ҬТ ҭт ҮУ үу ҰУ ұу ҲХ ҳх ҴЦ ҵц ҶЧ ҷч ҸЧ ҹч ӃК ӄк ӅЛ ӆл ӇН ӈн ӉН ӊн ӋЧ ӌч "
        U"ӍМ ӎм ӠЗ ӡз ӨО өо ";
    uint32_t plain = pair_find(plain_letters, sizeof plain_letters, letter);
    if (plain)
        return plain;
    utf8proc_int32_t parts[MAX_PARTS];
    utf8proc_ssize_t count =
        utf8proc_decompose_char(letter, parts, MAX_PARTS, UTF8PROC_DECOMPOSE, NULL);
    return count > 0 && count <= MAX_PARTS ? (uint32_t)parts[0] : letter;
}

static bool is_letter(uint32_t character)
{
    utf8proc_category_t category = utf8proc_category(character);
    return category == UTF8PROC_CATEGORY_LU || category == UTF8PROC_CATEGORY_LL;
}

/* A letter that has several marks, with only the first of them that the font can draw: ê for ệ.
 * Returns 0 for any other character. */
static uint32_t with_one_mark(uint32_t letter)
{
    utf8proc_int32_t parts[MAX_PARTS];
    if (!is_letter(letter))
        return 0;
    utf8proc_ssize_t count =
        utf8proc_decompose_char(letter, parts, MAX_PARTS, UTF8PROC_DECOMPOSE, NULL);
    for (int i = 1; count > 2 && count <= MAX_PARTS && i < count; i++) {
        utf8proc_int32_t pair[] = {parts[0], parts[i]};
        bool composes = utf8proc_normalize_utf32(pair, 2, UTF8PROC_COMPOSE) == 1;
        if (composes && font_shape((uint32_t)pair[0], &(struct shape){0}))
            return (uint32_t)pair[0];
    }
    return 0;
}

static uint32_t other_case(uint32_t letter)
{
    uint32_t small = utf8proc_tolower(letter);
    return small != letter ? small : (uint32_t)utf8proc_toupper(letter);
}

/* Greek in capitals is written without accents, but it keeps a diaeresis. */
static uint32_t capital_of(uint32_t letter)
{
    if (letter == U'ϊ' || letter == U'ΐ' || letter == U'Ϊ')
        return U'Ϊ';
    if (letter == U'ϋ' || letter == U'ΰ' || letter == U'Ϋ')
        return U'Ϋ';
    if (script_of(letter) == SCRIPT_GREEK && is_letter(letter))
        letter = without_marks(letter);
    return (uint32_t)utf8proc_toupper(letter);
}

/* A Latin letter without any of its marks is not listed, since that is its transliteration. */
int letter_forms(uint32_t character, bool is_in_capitals, struct letter_form forms[MAX_FORMS])
{
    if (is_in_capitals)
        character = capital_of(character);
    int count = 0, case_cost = is_in_capitals ? COST_SMALL_AMONG_CAPITALS : COST_CASE;
    forms[count++] = (struct letter_form){character, 0};
    uint32_t simpler = with_one_mark(character), bare = without_marks(character);
    if (simpler)
        forms[count++] = (struct letter_form){simpler, COST_MARK};
    if (!is_letter(character) || !script_of(character))
        return count;
    forms[count++] = (struct letter_form){other_case(character), case_cost};
    if (character == U'ς')
        forms[count++] = (struct letter_form){U'σ', COST_CASE};
    if (bare != character) {
        int cost = simpler ? 2 * COST_MARK : COST_MARK;
        forms[count++] = (struct letter_form){bare, cost};
        forms[count++] = (struct letter_form){other_case(bare), cost + case_cost};
    }
    /* ROM A00 has a у, which is the Latin y, but no У. */
    if (is_in_capitals && bare == U'У')
        forms[count++] =
            (struct letter_form){'Y', COST_LOOK_ALIKE + COST_MARK * (bare != character)};
    return count;
}

static struct letter_form transliteration_in_rom(uint32_t character, enum rom rom)
{
    uint32_t stand_in = transliterate(character);
    if (!stand_in && is_letter(character))
        stand_in = transliterate(without_marks(character));
    if (stand_in >= '{' && stand_in <= '}' && rom_code(rom, stand_in) < 0)
        stand_in = (uint32_t) "(!)"[stand_in - '{'];
    if (stand_in && stand_in != '?' && rom_code(rom, stand_in) >= 0)
        return (struct letter_form){stand_in, COST_TRANSLITERATED, NO_SHAPE};
    return (struct letter_form){'?', COST_UNKNOWN, NO_SHAPE};
}

struct letter_form letter_form_in_rom(const struct letter_form *forms, int count, enum rom rom)
{
    struct letter_form best = transliteration_in_rom(forms[0].character, rom);
    for (int i = 0; i < count; i++)
        if (forms[i].cost < best.cost && rom_code(rom, forms[i].character) >= 0)
            best = (struct letter_form){forms[i].character, forms[i].cost, NO_SHAPE};
    return best;
}

uint32_t letter_in_rom(uint32_t character, enum rom rom)
{
    struct letter_form forms[MAX_FORMS];
    return letter_form_in_rom(forms, letter_forms(character, false, forms), rom).character;
}
