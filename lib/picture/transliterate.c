#include "lib/picture/transliterate.h"

#include "lib/picture/char_table.h"
#include "lib/picture/font_alike.h"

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
