#include "lib/picture/font_alike.h"

#include "lib/picture/char_table.h"

// clang-format off
static const char32_t alike[] =
    U"\u00A0  \u00AD- µμ ĐÐ ĸκ ʼ' ˚° ;; ·· ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT "
    U"ΥY ΧX ΪÏ νv οo όó ϴΘ ЁË ЅS ІI ЇÏ ЈJ АA ВB ГΓ ЕE КK МM НH ОO ПΠ РP СC ТT ФΦ "
    U"ХX аa еe кκ оo рp сc уy хx ёë ѕs іi їï јj \u2002  \u2003  \u2004  \u2005  "
    U"\u2006  \u2007  \u2008  \u2009  \u200A  ‐- ‑- ‒- –- —- ―- ‘' ’' ‚, ‛' “\" "
    U"”\" „\" ‟\" \u202F  ′' ″\" ‹< ›> ⁄/ ΩΩ KK ÅÅ ↵↲ ∆Δ ∏Π ∑Σ −- ∕/ ∗* ∙· ∣| ∶: "
    U"⋅· ⏎↲ ⏰🔔 ⏴◀ ⏵▶ ⏸‖ ⏹■ ⏺● ━─ ┃│ ═─ ║│ ╔┌ ╗┐ ╚└ ╝┘ ╭┌ ╮┐ ╯┘ ╰└ ▪■ ▫□ △▲ ▴▲ "
    U"▷▶ ▸▶ ►▶ ▽▼ ▾▼ ◁◀ ◂◀ ◄◀ ◯○ ◻□ ◼■ ◽□ ◾■ ★* ☆* ☐□ ☑✓ ☒✗ ♡♥ ♩♪ ♫♬ ⚠! ⚪○ "
    U"⚫● ✅✓ ✔✓ ✕✗ ✖✗ ✘✗ ✨* ✱* ✳* ✴* ❇* ❌✗ ❎✗ ❓? ❔? ❕! ❗! ❣♥ ❤♥ ➔→ ➕+ "
    U"➖- ➗÷ ➜→ ➡→ ⟵← ⟶→ ⬅← ⬆↑ ⬇↓ ⬛■ ⬜□ ⬤● ⭐* ⭕○ ⮕→ \u3000  、､ 。｡ 「｢ 」｣ "
    U"゛ﾞ ゜ﾟ ァｧ アｱ ィｨ イｲ ゥｩ ウｳ ェｪ エｴ ォｫ オｵ カｶ キｷ クｸ ケｹ コｺ サｻ "
    U"シｼ スｽ セｾ ソｿ タﾀ チﾁ ッｯ ツﾂ テﾃ トﾄ ナﾅ ニﾆ ヌﾇ ネﾈ ノﾉ ハﾊ ヒﾋ フﾌ "
    U"ヘﾍ ホﾎ マﾏ ミﾐ ムﾑ メﾒ モﾓ ャｬ ヤﾔ ュｭ ユﾕ ョｮ ヨﾖ ラﾗ リﾘ ルﾙ レﾚ ロﾛ "
    U"ヮﾜ ワﾜ ヲｦ ンﾝ ヵｶ ヶｹ ・･ ーｰ ￥¥ 🌟* 🎵♪ 🎶♬ 🎼♬ 💓♥ 💕♥ 💖♥ 💗♥ 💙♥ "
    U"💚♥ 💛♥ 💜♥ 🔴● 🔵● 🔺▲ 🔻▼ 🔼▲ 🔽▼ 🖤♥ 🗸✓ 🛎🔔 🟠● 🟡● 🟢● 🤍♥ 🤎♥ 🧡♥ ";
// clang-format on

uint32_t font_alike(uint32_t character)
{
    if (character >= U'！' && character <= U'～')
        return character - U'！' + '!';
    if (character >= U'ぁ' && character <= U'ゖ')
        character += U'ァ' - U'ぁ';
    uint32_t other = pair_find(alike, sizeof alike, character);
    return other ? other : character;
}
