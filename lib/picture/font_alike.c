#include "lib/picture/font_alike.h"

#include "lib/picture/char_table.h"

// clang-format off
static const char32_t alike[] =
    U"\u00A0  \u00AD- µμ ĐÐ ĸκ ʼ' ˚° ;; ·· ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN "
    U"ΟO ΡP ΤT ΥY ΧX ΪÏ νv οo όó ϴΘ ЁË ЅS ІI ЇÏ ЈJ АA ВB ГΓ ЕE КK "
    U"МM НH ОO ПΠ РP СC ТT ФΦ ХX аa еe кκ оo рp сc уy хx ёë ѕs іi "
    U"їï јj \u2002  \u2003  \u2004  \u2005  \u2006  \u2007  \u2008  \u2009  \u200A  ‐- "
    U"‑- ‒- –- —- ―- ‘' ’' ‚, ‛' “\" ”\" „\" ‟\" \u202F  ′' ″\" "
    U"‹< ›> ⁄/ ΩΩ KK ÅÅ ↵↲ ∆Δ ∏Π ∑Σ −- ∕/ ∗* ∙· ∣| ∶: "
    U"⋅· ⏎↲ ━─ ┃│ ═─ ║│ ╔┌ ╗┐ ╚└ ╝┘ ╭┌ ╮┐ "
    U"╯┘ ╰└ ▸▶ ►▶ ◂◀ ◄◀ ♡♥ ♫♬ ✔✓ ✘✗ ❤♥ \u3000  "
    U"、､ 。｡ 「｢ 」｣ ゛ﾞ ゜ﾟ ァｧ アｱ ィｨ イｲ ゥｩ ウｳ "
    U"ェｪ エｴ ォｫ オｵ カｶ キｷ クｸ ケｹ コｺ サｻ シｼ スｽ "
    U"セｾ ソｿ タﾀ チﾁ ッｯ ツﾂ テﾃ トﾄ ナﾅ ニﾆ ヌﾇ ネﾈ "
    U"ノﾉ ハﾊ ヒﾋ フﾌ ヘﾍ ホﾎ マﾏ ミﾐ ムﾑ メﾒ モﾓ ャｬ "
    U"ヤﾔ ュｭ ユﾕ ョｮ ヨﾖ ラﾗ リﾘ ルﾙ レﾚ ロﾛ ワﾜ ヲｦ "
    U"ンﾝ ・･ ーｰ ￥¥ ";
// clang-format on

uint32_t font_alike(uint32_t character)
{
    if (character >= U'！' && character <= U'～')
        return character - U'！' + '!';
    uint32_t other = pair_find(alike, sizeof alike, character);
    return other ? other : character;
}
