#include "lib/picture/rom.h"

#include "lib/picture/font.h"

#include <wchar.h>

enum { FIRST_CODE = 0x10, CODES = 0x100, FIRST_PRIVATE_NAME = 0x10FFFE };

// clang-format off
#define FROM_20_TO_4F L" !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNO"
/* What all these ROMs agree on. */
#define COMMON_UP_TO_9F \
        /* 10 */ L"                " \
        /* 20 */ FROM_20_TO_4F \
        /* 50 */ L"PQRSTUVWXYZ[ ]^_" \
        /* 60 */ L"`abcdefghijklmno" \
        /* 70 */ L"pqrstuvwxyz     " \
        /* 80 */ L"                " \
        /* 90 */ L"                "

/* What each code looks like. The two escapes are the font's names for "-1" raised and x with a bar.
 * The last three charts are also blank where sources differ or the font lacks the character. */
static const wchar_t charts[ROM_COUNT][CODES - FIRST_CODE + 1] = {
    [ROM_A00] =
        /* 10 */ L"                "
        /* 20 */ FROM_20_TO_4F
        /* 50 */ L"PQRSTUVWXYZ[¥]^_"
        /* 60 */ L"`abcdefghijklmno"
        /* 70 */ L"pqrstuvwxyz{|}→←"
        /* 80 */ L"                "
        /* 90 */ L"                "
        /* A0 */ L" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
        /* B0 */ L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
        /* C0 */ L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
        /* D0 */ L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
        /* E0 */ L"αäβεμσρg√\U0010FFFEjˣ¢£ñö"
        /* F0 */ L"pqθ∞ΩüΣπ\U0010FFFFy千万円÷ █",
    [ROM_A02] =
        /* 10 */ L"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"
        /* 20 */ FROM_20_TO_4F
        /* 50 */ L"PQRSTUVWXYZ[\\]^_"
        /* 60 */ L"`abcdefghijklmno"
        /* 70 */ L"pqrstuvwxyz{|}~⌂"
        /* 80 */ L"БДЖЗИЙЛΠУЦЧШЩЪЫЭ"
        /* 90 */ L"α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"
        /* A0 */ L"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
        /* B0 */ L"°±²³₧μ¶·ω¹º»¼½¾¿"
        /* C0 */ L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
        /* D0 */ L"ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞß"
        /* E0 */ L"àáâãäåæçèéêëìíîï"
        /* F0 */ L"ðñòóôõö÷øùúûüýþÿ",
    [ROM_ST7066_0B] =
        /* 10 */ L"          ≈   ²³"
        /* 20 */ FROM_20_TO_4F
        /* 50 */ L"PQRSTUVWXYZ[\\]^_"
        /* 60 */ L"`abcdefghijklmno"
        /* 70 */ L"pqrstuvwxyz{|}~ "
        /* 80 */ L"ÇüéâäàåçêëèïîìÄÅ"
        /* 90 */ L"ÉæÆôöòûùÿÖÜñÑªº¿"
        /* A0 */ L"áíóú¢£¥ ƒ¡ÃãÕõØø"
        /* B0 */ L" ¨° ´½¼×÷≤≥«»≠√ "
        /* C0 */ L"  ∞ ↲↑↓→←┌┐└┘ ®©"
        /* D0 */ L"  §¶Γ ΘΛΞΠΣ ΦΨΩα"
        /* E0 */ L"βγδεζηθικλμνξπρσ"
        /* F0 */ L"τυχψω▼▶◀        ",
    [ROM_CYRILLIC] =
        /* 10 */ COMMON_UP_TO_9F
        /* A0 */ L"БГЁЖЗИЙЛПУФЧШЪЫЭ"
        /* B0 */ L"ЮЯбвгёжзийклмнпт"
        /* C0 */ L"чшъыьэюя        "
        /* D0 */ L"                "
        /* E0 */ L"ДЦЩдфцщ",
    [ROM_ASCII] = COMMON_UP_TO_9F,
};
// clang-format on

/* Cells that are on the chart and yet not used. A00's only resembles a pound sign, and published
 * tables read A02's two differently (‘ or ´, Φ or Ø). */
static const wchar_t *const doubtful[ROM_COUNT] = {[ROM_A00] = L"£", [ROM_A02] = L"‘Φ"};

/* The first cell counts, so A00's g, j, p, q and y for ten rows, which eight rows cut short, are
 * passed over. The tails of its β, μ and ρ are cut too, but they stay legible. */
static int own_code(enum rom rom, uint32_t character)
{
    const wchar_t *chart = charts[rom];
    if (character < ' ' || character >= FIRST_PRIVATE_NAME)
        return -1;
    if (character < CODES && chart[character - FIRST_CODE] == (wchar_t)character)
        return (int)character;
    if (doubtful[rom] && wcschr(doubtful[rom], (wchar_t)character))
        return -1;
    const wchar_t *cell =
        wcschr(chart, rom == ROM_A00 && character == L'°' ? L'ﾟ' : (wchar_t)character);
    return cell ? FIRST_CODE + (int)(cell - chart) : -1;
}

int rom_code(enum rom rom, uint32_t character)
{
    int code = own_code(rom, character);
    if (code >= 0)
        return code;
    uint32_t alike = font_alike(character);
    return alike == character ? -1 : own_code(rom, alike);
}

uint32_t rom_character(enum rom rom, uint8_t code)
{
    return code < FIRST_CODE ? ' ' : (uint32_t)charts[rom][code - FIRST_CODE];
}

void rom_shape(enum rom rom, uint8_t code, struct shape *shape)
{
    font_shape(rom_character(rom, code), shape);
}
