#include "lib/picture/font.h"

#include <string.h>
#include <utf8proc.h>

// clang-format off
static const char32_t alike[] =
    U"\u00A0  \u00AD- µμ ĐÐ ĸκ ƉÐ ƎƏ ƟΘ ǝə ʹ' ʺ\" ʻ' ʼ' ʽ' ʾ' ʿ' ˈ' ː: ˚° ˜~ ˮ\" ;; ·· ΑA ΒB "
    U"ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX ΪÏ νv οo όó ϐβ ϑθ ϕφ ϖπ ϰκ ϱρ ϴΘ ϵε ЁË ЅS ІI ЇÏ ЈJ "
    U"АA ВB ГΓ ЕE КK МM НH ОO ПΠ РP СC ТT ФΦ ХX аa еe кκ оo рp сc уy хx ёë ѕs іi їï јj ҮY үy "
    U"ҺH һh ӀI ӏl ӘƏ әə ӨΘ өθ ẞß \u2002  \u2003  \u2004  \u2005  \u2006  \u2007  \u2008  "
    U"\u2009  \u200A  ‐- ‑- ‒- –- —- ―- ‘' ’' ‚, ‛' “\" ”\" „\" ‟\" ‧· \u202F  ′' ″\" ‵' ‹< "
    U"›> ※* ⁃- ⁄/ ⁅[ ⁆] ⁓~ ΩΩ KK ÅÅ ↵↲ ↺🔁 ↻🔁 ∆Δ ∏Π ∑Σ −- ∕/ ∗* ∙· ∣| ∶: ∼~ ≪« ≫» ⋅· ⋯… ⏎↲ "
    U"⏰🔔 ⏴◀ ⏵▶ ⏶▲ ⏷▼ ⏸‖ ⏹■ ⏺● ━─ ┃│ ═─ ║│ ╔┌ ╗┐ ╚└ ╝┘ ╭┌ ╮┐ ╯┘ ╰└ ▪■ ▫□ △▲ ▴▲ ▷▶ ▸▶ ►▶ ▽▼ "
    U"▾▼ ◁◀ ◂◀ ◄◀ ◆♦ ◇♦ ◉● ◊♦ ◎● ◯○ ◻□ ◼■ ◽□ ◾■ ☃❄ ★* ☆* ☇⚡ ☐□ ☑✓ ☒✗ ☔☂ ☼☀ ☽☾ ♡♥ ♢♦ ♩♪ ♫♬ "
    U"⚠! ⚪○ ⚫● ⛄❄ ⛆🌧 ⛈⚡ ⛱☂ ✅✓ ✔✓ ✕✗ ✖✗ ✘✗ ✦* ✧* ✨* ✩* ✪* ✫* ✬* ✭* ✮* ✯* ✰* ✱* ✳* ✴* ❅❄ "
    U"❆❄ ❇* ❌✗ ❎✗ ❓? ❔? ❕! ❗! ❛' ❜' ❝\" ❞\" ❣♥ ❤♥ ❨( ❩) ❪( ❫) ❬< ❭> ❮< ❯> ❰< ❱> ❲[ ❳] "
    U"➔→ ➕+ ➖- ➗÷ ➜→ ➡→ ⟦[ ⟧] ⟨< ⟩> ⟪« ⟫» ⟲🔁 ⟳🔁 ⟵← ⟶→ ⦅( ⦆) ⬅← ⬆↑ ⬇↓ ⬛■ ⬜□ ⬤● ⬥♦ ⭐* "
    U"⭕○ ⮕→ ⸺- ⸻- \u3000  、､ 。｡ 〃\" 〇○ 〈< 〉> 《« 》» 「｢ 」｣ 『｢ 』｣ 【[ 】] 〔[ 〕] "
    U"〖[ 〗] 〘[ 〙] 〚[ 〛] 〜~ 〝\" 〞\" 〟\" 〰~ ゛ﾞ ゜ﾟ ゠= ァｧ アｱ ィｨ イｲ ゥｩ ウｳ ェｪ "
    U"エｴ ォｫ オｵ カｶ キｷ クｸ ケｹ コｺ サｻ シｼ スｽ セｾ ソｿ タﾀ チﾁ ッｯ ツﾂ テﾃ トﾄ ナﾅ ニﾆ ヌﾇ "
    U"ネﾈ ノﾉ ハﾊ ヒﾋ フﾌ ヘﾍ ホﾎ マﾏ ミﾐ ムﾑ メﾒ モﾓ ャｬ ヤﾔ ュｭ ユﾕ ョｮ ヨﾖ ラﾗ リﾘ ルﾙ レﾚ "
    U"ロﾛ ヮﾜ ワﾜ ヲｦ ンﾝ ヵｶ ヶｹ ・･ ーｰ ꞉: ｟( ｠) ￥¥ 🌀💨 🌁🌫 🌂☂ 🌄☀ 🌅☀ 🌑● 🌒☾ 🌕○ 🌘☾ "
    U"🌙☾ 🌛☾ 🌜☾ 🌞☀ 🌟* 🌣☀ 🌤⛅ 🌥☁ 🌦🌧 🌨❄ 🌩⚡ 🌪💨 🌬💨 🎤♪ 🎧♪ 🎵♪ 🎶♬ 🎸♪ 🎹♪ 🎼♬ 💓♥ 💕♥ 💖♥ "
    U"💗♥ 💙♥ 💚♥ 💛♥ 💜♥ 💦💧 📢🔊 📣🔊 📻♪ 🔂🔁 🔃🔁 🔄🔁 🔅☀ 🔆☀ 🔉🔊 🔕🔇 🔴● 🔵● 🔶♦ 🔷♦ "
    U"🔸♦ 🔹♦ 🔺▲ 🔻▼ 🔼▲ 🔽▼ 🕨🔈 🕩🔊 🕪🔊 🖤♥ 🗲⚡ 🗸✓ 🛎🔔 🟠● 🟡● 🟢● 🤍♥ 🤎♥ 🧡♥ ";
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

enum { ACCENT_ROWS = 2, LAST_ROW = GLYPH_ROWS - 1 };

struct accent {
    char32_t mark;
    const char *above[ACCENT_ROWS];
    const char *below;
};

static const struct accent accents[] = {
    {0x300, {".#...", "..#.."}}, /* grave */
    {0x301, {"...#.", "..#.."}}, /* acute, tonos */
    {0x302, {"..#..", ".#.#."}}, /* circumflex */
    {0x303, {".##.#", "#..#."}}, /* tilde */
    {0x304, {".###.", "....."}}, /* macron */
    {0x306, {"#...#", ".###."}}, /* breve */
    {0x307, {"..#..", "....."}}, /* dot */
    {0x308, {".#.#.", "....."}}, /* diaeresis */
    {0x30A, {".###.", ".#.#."}}, /* ring, closed by the top of the letter */
    {0x30B, {".#..#", "#..#."}}, /* double acute */
    {0x30C, {".#.#.", "..#.."}}, /* caron */
    {0x326, .below = "..#.."},   /* comma */
    {0x327, .below = ".##.."},   /* cedilla */
    {0x328, .below = "...##"},   /* ogonek */
};

static uint8_t pixels(const char *drawing)
{
    uint8_t row = 0;
    for (int col = 0; col < GLYPH_COLS; col++)
        row = row << 1 | (drawing[col] == '#');
    return row;
}

/* The last strip that starts at or before the character. */
static const struct font_strip *strip_of(uint32_t character)
{
    if (character >= ' ' && character <= '~')
        return &font_strips[(character - ' ') / STRIP_GLYPHS];
    size_t low = 0, high = font_strip_count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (font_strips[middle].characters[0] <= character)
            low = middle;
        else
            high = middle;
    }
    return &font_strips[low];
}

static bool drawn(uint32_t character, struct shape *shape)
{
    const struct font_strip *strip = strip_of(character);
    for (int col = 0; col < STRIP_WIDTH && strip->characters[col]; col += STRIP_PITCH) {
        if (strip->characters[col] != character)
            continue;
        for (int row = 0; row < GLYPH_ROWS; row++)
            shape->rows[row] = pixels(&strip->rows[row][col]);
        return true;
    }
    return false;
}

static bool drawn_or_alike(uint32_t character, struct shape *shape)
{
    if (drawn(character, shape))
        return true;
    uint32_t other = font_alike(character);
    return other != character && drawn(other, shape);
}

/* Moves a tall letter from rows 0..6 to rows 2..7, less one row that repeats if there is one.
 * Six rows rather than five keep Ö and Š apart from ö and š. */
static void shorten(struct shape *shape)
{
    int spare = 1;
    for (int row = 1; row < LAST_ROW; row++) {
        if (shape->rows[row] == shape->rows[row - 1])
            spare = row;
    }
    const struct shape tall = *shape;
    for (int from = 0, to = ACCENT_ROWS; to < GLYPH_ROWS; from++) {
        if (from != spare)
            shape->rows[to++] = tall.rows[from];
    }
}

static bool add_above(uint32_t base, const struct accent *accent, struct shape *shape)
{
    base = font_alike(base);
    if (base == 'i' || base == 'j')
        base = base == 'i' ? U'ı' : U'ȷ';
    if (!drawn(base, shape))
        return false;
    if (shape->rows[0] || shape->rows[1])
        shorten(shape);
    for (int row = 0; row < ACCENT_ROWS; row++)
        shape->rows[row] = pixels(accent->above[row]);
    return true;
}

static bool add_below(uint32_t base, const struct accent *accent, struct shape *shape)
{
    if (!drawn_or_alike(base, shape))
        return false;
    shape->rows[LAST_ROW] |= pixels(accent->below);
    return true;
}

static bool composed(uint32_t character, struct shape *shape)
{
    utf8proc_int32_t parts[2];
    if (character > LAST_CHARACTER ||
        utf8proc_decompose_char(character, parts, 2, UTF8PROC_DECOMPOSE, NULL) != 2)
        return false;
    const struct accent *accent = bsearch(&parts[1], accents, sizeof accents / sizeof *accents,
                                          sizeof *accents, compare_characters);
    if (!accent)
        return false;
    return accent->below ? add_below(parts[0], accent, shape) : add_above(parts[0], accent, shape);
}

bool font_shape(uint32_t character, struct shape *shape)
{
    memset(shape, 0, sizeof *shape);
    return drawn_or_alike(character, shape) || composed(character, shape);
}
