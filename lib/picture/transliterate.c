#include "lib/picture/transliterate.h"

#include "lib/picture/char_table.h"
#include "lib/picture/font_alike.h"

#include <utf8proc.h>

/* Greek and Cyrillic go by sound, signs by look. Both ROMs hold every stand-in. */
// clang-format off
static const char32_t stand_ins[] =
    U"\\/ ~- ¡! ¢c £L ¤* ¥Y ¦| §S ¨\" ©c ªa «< ¬- ®R ¯- °o ±+ ´' ¶P ·. ¸, "
    U"ºo »> ¿? ÆA ÐD ×x ØO ÞT ßs æa ðd ÷/ øo þt ĐD đd ĦH ħh ıi ĲI ĳi ĸK "
    U"ĿL ŀl ŁL łl ŉn ŊN ŋn ŒO œo ŦT ŧt ƒf ȷj ΄' ΅\" ΑA ΒV ΓG ΔD ΕE ΖZ "
    U"ΗI ΘT ΙI ΚK ΛL ΜM ΝN ΞX ΟO ΠP ΡR ΣS ΤT ΥY ΦF ΧH ΨP ΩO αa βv γg δd "
    U"εe ζz ηi θt ιi κk λl μm νn ξx οo πp ρr ςs σs τt υy φf χh ψp ωo ЁE "
    U"ЄE ІI АA БB ВV ГG ДD ЕE ЖZ ЗZ ИI ЙY КK ЛL МM НN ОO ПP РR СS ТT УU "
    U"ФF ХH ЦC ЧC ШS ЩS Ъ\" ЫY Ь' ЭE ЮU ЯA аa бb вv гg дd еe жz зz иi "
    U"йy кk лl мm нn оo пp рr сs тt уu фf хh цc чc шs щs ъ\" ыy ь' эe "
    U"юu яa ёe єe іi ҐG ґg ‖| •* …. ₧P ₩W €E ₴H ₹R ₺L ₽R №N ←< "
    U"↑^ →> ↓v ↔- ↕| ↖< ↗> ↘> ↙< ↲< ⇐< ⇑^ ⇒> ⇓v √V ∞8 ∩n "
    U"≈= ≠# ≤< ≥> ⌂^ ⏫^ ⏬v ─- │| ┄- ┅- ┆| ┇| ┈- ┉- ┊| ┋| "
    U"╌- ╍- ╎| ╏| ╱/ ╲/ ╳X ╴- ╵| ╶- ╷| ╸- ╹| ╺- ╻| ╼- ╽| "
    U"╾- ╿| ▀\" ▁_ ▂_ ▃_ ▋| ▌| ▍| ▎| ▏| ▐| ░: ▔\" ▕| ■# □# "
    U"▲^ ▶> ▼v ◀< ○o ●* ♥* ♪* ♬* ✓v ✗x ｡. ｢[ ｣] ､, ･. ｰ- "
    U"🔔* ";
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
