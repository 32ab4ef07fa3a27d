/* test_charset.c: the ROM tables, the font and transliteration. */
#include "lib/picture/font.h"
#include "lib/picture/letters.h"
#include "lib/picture/rom.h"
#include "tests/unit/unit.h"

#include <string.h>

/* Past the last character that any table holds. */
enum { SWEEP_END = 0x20000 };

/* Pairs of first and last; within each script no two characters may look the same. */
static const char32_t latin[] = U"!~¡¬®ďđſ";
static const char32_t greek[] = U"ΆΆΈΊΌΌΎΡΣώ";
static const char32_t cyrillic[] = U"ЁЌЎяёќўџҐґ";
static const char32_t katakana[] = U"｡ﾟ";
static const char32_t signs[] = U"€€……←↙▀▟♥♥▶▶◀◀✓✓";

static struct shape shape_of(uint32_t character)
{
    struct shape shape;
    memset(&shape, 0xFF, sizeof shape);
    if (!font_shape(character, &shape))
        fail_msg("U+%04X has no shape", character);
    return shape;
}

static struct shape cell_of(enum rom rom, int code)
{
    struct shape shape;
    memset(&shape, 0xFF, sizeof shape);
    rom_shape(rom, code, &shape);
    return shape;
}

static bool same(struct shape a, struct shape b)
{
    return memcmp(&a, &b, sizeof a) == 0;
}

static bool blank(struct shape shape)
{
    return same(shape, (struct shape){0});
}

static bool within(const char32_t *ranges, uint32_t character)
{
    for (; *ranges; ranges += 2) {
        if (character >= ranges[0] && character <= ranges[1])
            return true;
    }
    return false;
}

static void the_promised_ranges_are_drawn_and_have_stand_ins(void **state)
{
    for (uint32_t c = 0; c < SWEEP_END; c++) {
        if (!within(latin, c) && !within(greek, c) && !within(cyrillic, c) && !within(signs, c) &&
            !within(U"\u00AD\u00ADĐĐ", c))
            continue;
        bool fraction = within(U"¼¾", c); /* any one character would misstate the number */
        if (blank(shape_of(c)) || (!transliterate(c) && !fraction))
            fail_msg("U+%04X is blank or has no stand-in", c);
    }
}

static void assert_distinct(const char32_t *ranges)
{
    for (uint32_t a = 0; a < SWEEP_END; a++) {
        for (uint32_t b = 0; within(ranges, a) && b < a; b++) {
            if (within(ranges, b) && same(shape_of(a), shape_of(b)))
                fail_msg("U+%04X looks like U+%04X", a, b);
        }
    }
}

static void characters_of_one_script_all_differ(void **state)
{
    assert_distinct(latin);
    assert_distinct(greek);
    assert_distinct(cyrillic);
    assert_distinct(katakana);
}

static void the_strips_are_in_order_and_well_formed(void **state)
{
    uint32_t previous = 0;
    for (const struct font_strip *s = font_strips; s < font_strips + font_strip_count; s++) {
        for (int col = 0; col < STRIP_WIDTH && s->characters[col]; col += STRIP_PITCH) {
            assert_true(s->characters[col] > previous);
            previous = s->characters[col];
            for (int row = 0; row < GLYPH_ROWS; row++)
                assert_int_equal(strspn(&s->rows[row][col], "#."), GLYPH_COLS);
        }
    }
}

static void every_shape_fits_five_by_eight(void **state)
{
    for (uint32_t c = 0; c < SWEEP_END; c++) {
        struct shape shape;
        bool found = font_shape(c, &shape);
        for (int row = 0; row < TALL_GLYPH_ROWS; row++)
            assert_true(shape.rows[row] <= (found && row < GLYPH_ROWS ? 0x1F : 0));
    }
}

static void bar_blocks_are_exact(void **state)
{
    const uint8_t left[] = {0x10, 0x18, 0x1C, 0x1E};
    for (int row = 0; row < GLYPH_ROWS; row++) {
        for (int height = 1; height <= GLYPH_ROWS; height++)
            assert_int_equal(shape_of(0x2580 + height).rows[row], row >= 8 - height ? 0x1F : 0);
        for (int i = 0; i < 4; i++)
            assert_int_equal(shape_of(U"▏▍▋▊"[i]).rows[row], left[i]);
    }
}

static void ascii_is_its_own_code_but_for_two_on_a00(void **state)
{
    for (int c = ' '; c <= '~'; c++) {
        assert_int_equal(rom_code(ROM_A00, c), c == '\\' || c == '~' ? -1 : c);
        assert_int_equal(rom_code(ROM_A02, c), c);
    }
}

static void known_characters_have_their_rom_codes(void **state)
{
    static const struct {
        char32_t character;
        int a00, a02;
    } known[] = {
        {U'¥', 0x5C, 0xA5}, {U'→', 0x7E, 0x1A}, {U'←', 0x7F, 0x1B}, {U'°', 0xDF, 0xB0},
        {U'α', 0xE0, 0x90}, {U'ä', 0xE1, 0xE4}, {U'µ', 0xE4, 0xB5}, {U'μ', 0xE4, 0xB5},
        {U'ñ', 0xEE, 0xF1}, {U'ö', 0xEF, 0xF6}, {U'Ω', 0xF4, 0x9A}, {U'ü', 0xF5, 0xFC},
        {U'π', 0xF7, 0x93}, {U'÷', 0xFD, 0xF7}, {U'█', 0xFF, -1},   {U'ÿ', -1, 0xFF},
        {U'ｱ', 0xB1, -1},   {U'ア', 0xB1, -1},  {U'ン', 0xDD, -1},  {U'円', 0xFC, -1},
        {U'▶', -1, 0x10},   {U'Б', -1, 0x80},   {U'П', -1, 0x87},   {U'Я', -1, 0xAD},
        {U'♥', -1, 0x9D},   {U'ё', -1, 0xEB},   {U'“', '"', 0x12},  {U'’', '\'', '\''},
        {U'Α', 'A', 'A'},   {U'А', 'A', 'A'},   {U'о', 'o', 'o'},   {U'—', '-', '-'},
        {U'Ａ', 'A', 'A'},  {0xA0, ' ', ' '},   {U'€', -1, -1},     {U'¬', -1, -1},
    };
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        assert_int_equal(rom_code(ROM_A00, known[i].character), known[i].a00);
        assert_int_equal(rom_code(ROM_A02, known[i].character), known[i].a02);
    }
}

/* The codes that public drivers for these panels send. */
static void the_further_roms_have_their_published_codes(void **state)
{
    static const char32_t russian[] =
        U"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюя";
    static const char russian_codes[] = "A\240B\241\340E\242\243\244\245\246K\247MHO\250PCT\251\252"
                                        "X\341\253\254\342\255\256\257\260\261"
                                        "a\262\263\264\343e\265\266\267\270\271\272\273\274\275o"
                                        "\276pc\277y\344x\345\300\301\346\302\303\304\305\306\307";
    static const char32_t european[] = U"²\\~ÇäÅÉñ¿£ø°√↑©ΓΩαβµπω";
    static const uint8_t european_codes[] = {0x1E, 0x5C, 0x7E, 0x80, 0x84, 0x8F, 0x90, 0x9B,
                                             0x9F, 0xA5, 0xAF, 0xB2, 0xBE, 0xC5, 0xCF, 0xD4,
                                             0xDE, 0xDF, 0xE0, 0xEA, 0xED, 0xF4};
    for (size_t i = 0; russian[i]; i++)
        assert_int_equal(rom_code(ROM_CYRILLIC, russian[i]), (uint8_t)russian_codes[i]);
    for (size_t i = 0; european[i]; i++)
        assert_int_equal(rom_code(ROM_ST7066_0B, european[i]), european_codes[i]);
}

static void the_ascii_rom_is_right_on_every_other_and_draws_the_rest(void **state)
{
    for (uint32_t c = 0; c < SWEEP_END; c++) {
        int code = rom_code(ROM_ASCII, c);
        for (enum rom rom = ROM_A00; rom < ROM_COUNT; rom++) {
            struct shape shape;
            if (code >= 0)
                assert_true(same(cell_of(rom, code), cell_of(ROM_ASCII, code)));
            else if (rom_code(rom, c) >= 0)
                assert_true(font_shape(c, &shape));
        }
    }
    assert_int_equal(letter_in_rom('{', ROM_ASCII), '(');
    assert_int_equal(letter_in_rom(U'│', ROM_ASCII), '!');
}

static void a_rom_code_shows_its_character(void **state)
{
    for (enum rom rom = ROM_A00; rom < ROM_COUNT; rom++) {
        for (uint32_t c = 0; c < SWEEP_END; c++) {
            int code = rom_code(rom, c);
            if (code < 0)
                continue;
            assert_in_range(code, 0x10, 0xFF);
            struct shape cell = cell_of(rom, code);
            assert_int_equal(blank(cell), font_alike(c) == ' ');
            bool borrowed = rom == ROM_A00 && font_alike(c) == U'°';
            if (!same(cell, shape_of(c)) && !same(cell, shape_of(borrowed ? U'ﾟ' : font_alike(c))))
                fail_msg("code 0x%02X does not show U+%04X", code, c);
        }
    }
}

static void rom_cells_are_blank_only_where_the_rom_is(void **state)
{
    for (int code = 0x10; code <= 0xFF; code++) {
        bool gap = code <= ' ' || (code >= 0x80 && code <= 0xA0) || code == 0xFE;
        assert_int_equal(blank(cell_of(ROM_A00, code)), gap);
        assert_int_equal(blank(cell_of(ROM_A02, code)), code == ' ');
    }
}

static void stand_ins_go_by_base_letter_sound_or_look(void **state)
{
    const char32_t *text = U"çãŁệΕλλάδαСчётЯ→█┼═€²\\~";
    const char *expected = "caLeELLadaC4eTR>#+-E2/-";
    for (size_t i = 0; text[i]; i++)
        assert_int_equal(transliterate(text[i]), expected[i]);
}

static void both_roms_hold_every_stand_in(void **state)
{
    for (uint32_t c = 0; c < SWEEP_END; c++) {
        uint32_t stand_in = transliterate(c);
        if (!stand_in)
            continue;
        assert_in_range(stand_in, ' ', '}');
        assert_int_equal(rom_code(ROM_A00, stand_in), stand_in);
    }
}

static void controls_and_unknown_characters_have_nothing(void **state)
{
    const uint32_t none[] = {0, '\n', 0x10, 0x1B, 0x7F, 0x9B, 0xD800, U'漢', U'∉', 0x110000, ~0U};
    for (size_t i = 0; i < sizeof none / sizeof *none; i++) {
        struct shape shape;
        assert_false(font_shape(none[i], &shape));
        assert_int_equal(rom_code(ROM_A00, none[i]), -1);
        assert_int_equal(rom_code(ROM_A02, none[i]), -1);
        assert_int_equal(transliterate(none[i]), 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_promised_ranges_are_drawn_and_have_stand_ins),
        cmocka_unit_test(characters_of_one_script_all_differ),
        cmocka_unit_test(the_strips_are_in_order_and_well_formed),
        cmocka_unit_test(every_shape_fits_five_by_eight),
        cmocka_unit_test(bar_blocks_are_exact),
        cmocka_unit_test(ascii_is_its_own_code_but_for_two_on_a00),
        cmocka_unit_test(known_characters_have_their_rom_codes),
        cmocka_unit_test(the_further_roms_have_their_published_codes),
        cmocka_unit_test(the_ascii_rom_is_right_on_every_other_and_draws_the_rest),
        cmocka_unit_test(a_rom_code_shows_its_character),
        cmocka_unit_test(rom_cells_are_blank_only_where_the_rom_is),
        cmocka_unit_test(stand_ins_go_by_base_letter_sound_or_look),
        cmocka_unit_test(both_roms_hold_every_stand_in),
        cmocka_unit_test(controls_and_unknown_characters_have_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
