#include "lib/picture/rom.h"

#include "lib/picture/char_table.h"
#include "lib/picture/font.h"
#include "lib/picture/font_alike.h"

#include <stdlib.h>

enum { FIRST_CODE = 0x10, CODES = 0x100, A00_KATAKANA = 0xA1 };

struct cell {
    char32_t character;
    uint8_t code;
};

// clang-format off
/* What each code looks like. The two escapes are the font's names for "-1" raised and x with a bar. */
static const char32_t charts[][CODES - FIRST_CODE + 1] = {
    [ROM_A00] =
        /* 10 */ U"                "
        /* 20 */ U" !\"#$%&'()*+,-./"
        /* 30 */ U"0123456789:;<=>?"
        /* 40 */ U"@ABCDEFGHIJKLMNO"
        /* 50 */ U"PQRSTUVWXYZ[¥]^_"
        /* 60 */ U"`abcdefghijklmno"
        /* 70 */ U"pqrstuvwxyz{|}→←"
        /* 80 */ U"                "
        /* 90 */ U"                "
        /* A0 */ U" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
        /* B0 */ U"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
        /* C0 */ U"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
        /* D0 */ U"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
        /* E0 */ U"αäβεμσρg√\U0010FFFEjˣ¢£ñö"
        /* F0 */ U"pqθ∞ΩüΣπ\U0010FFFFy千万円÷ █",
    [ROM_A02] =
        /* 10 */ U"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"
        /* 20 */ U" !\"#$%&'()*+,-./"
        /* 30 */ U"0123456789:;<=>?"
        /* 40 */ U"@ABCDEFGHIJKLMNO"
        /* 50 */ U"PQRSTUVWXYZ[\\]^_"
        /* 60 */ U"`abcdefghijklmno"
        /* 70 */ U"pqrstuvwxyz{|}~⌂"
        /* 80 */ U"БДЖЗИЙЛΠУЦЧШЩЪЫЭ"
        /* 90 */ U"α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"
        /* A0 */ U"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
        /* B0 */ U"°±²³₧μ¶·ω¹º»¼½¾¿"
        /* C0 */ U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
        /* D0 */ U"ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞß"
        /* E0 */ U"àáâãäåæçèéêëìíîï"
        /* F0 */ U"ðñòóôõö÷øùúûüýþÿ",
};

/* The cells whose code is not their character's number, in order of character.
 *
 * Left out of A00: the g, j, p, q and y drawn for ten rows, which eight rows cut short, and 0xED,
 * which only resembles a pound sign. The tails of β, μ and ρ are cut too, but they stay legible. */
static const struct cell a00_cells[] = {
    {U'¢', 0xEC}, {U'¥', 0x5C}, {U'°', 0xDF}, {U'·', 0xA5}, {U'ä', 0xE1}, {U'ñ', 0xEE},
    {U'ö', 0xEF}, {U'÷', 0xFD}, {U'ü', 0xF5}, {U'ˣ', 0xEB}, {U'Σ', 0xF6}, {U'Ω', 0xF4},
    {U'α', 0xE0}, {U'β', 0xE2}, {U'ε', 0xE3}, {U'θ', 0xF2}, {U'μ', 0xE4}, {U'π', 0xF7},
    {U'ρ', 0xE6}, {U'σ', 0xE5}, {U'←', 0x7F}, {U'→', 0x7E}, {U'√', 0xE8}, {U'∞', 0xF3},
    {U'█', 0xFF}, {U'万', 0xFB}, {U'円', 0xFC}, {U'千', 0xFA},
};

/* Left out of A02: 0xAF and 0xD8, which published tables read differently (‘ or ´, Φ or Ø). */
static const struct cell a02_cells[] = {
    {U'ƒ', 0xA8}, {U'Γ', 0x92}, {U'Θ', 0x99}, {U'Π', 0x87}, {U'Σ', 0x94}, {U'Ω', 0x9A},
    {U'α', 0x90}, {U'δ', 0x9B}, {U'ε', 0x9E}, {U'μ', 0xB5}, {U'π', 0x93}, {U'σ', 0x95},
    {U'τ', 0x97}, {U'ω', 0xB8}, {U'Б', 0x80}, {U'Д', 0x81}, {U'Ж', 0x82}, {U'З', 0x83},
    {U'И', 0x84}, {U'Й', 0x85}, {U'Л', 0x86}, {U'У', 0x88}, {U'Ц', 0x89}, {U'Ч', 0x8A},
    {U'Ш', 0x8B}, {U'Щ', 0x8C}, {U'Ъ', 0x8D}, {U'Ы', 0x8E}, {U'Э', 0x8F}, {U'Ю', 0xAC},
    {U'Я', 0xAD}, {U'‖', 0xA0}, {U'“', 0x12}, {U'”', 0x13}, {U'₧', 0xB4}, {U'←', 0x1B},
    {U'↑', 0x18}, {U'→', 0x1A}, {U'↓', 0x19}, {U'↲', 0x17}, {U'∞', 0x9C}, {U'∩', 0x9F},
    {U'≤', 0x1C}, {U'≥', 0x1D}, {U'⌂', 0x7F}, {U'⏫', 0x14}, {U'⏬', 0x15}, {U'▲', 0x1E},
    {U'▶', 0x10}, {U'▼', 0x1F}, {U'◀', 0x11}, {U'●', 0x16}, {U'♥', 0x9D}, {U'♪', 0x91},
    {U'♬', 0x96}, {U'🔔', 0x98},
};
// clang-format on

static int compare_cell(const void *key, const void *cell)
{
    return compare_characters(key, &((const struct cell *)cell)->character);
}

static int own_code(enum rom rom, uint32_t character)
{
    if (character >= FIRST_CODE && character < CODES &&
        charts[rom][character - FIRST_CODE] == character)
        return (int)character;
    if (rom == ROM_A00 && character >= U'｡' && character <= U'ﾟ')
        return (int)(character - U'｡') + A00_KATAKANA;
    const struct cell *cells = rom == ROM_A00 ? a00_cells : a02_cells;
    size_t size = rom == ROM_A00 ? sizeof a00_cells : sizeof a02_cells;
    const struct cell *cell =
        bsearch(&character, cells, size / sizeof *cells, sizeof *cells, compare_cell);
    return cell ? cell->code : -1;
}

int rom_code(enum rom rom, uint32_t character)
{
    int code = own_code(rom, character);
    return code >= 0 ? code : own_code(rom, font_alike(character));
}

void rom_shape(enum rom rom, uint8_t code, struct shape *shape)
{
    font_shape(code < FIRST_CODE ? ' ' : charts[rom][code - FIRST_CODE], shape);
}
