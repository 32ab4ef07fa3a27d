/* test_letters.c: what is shown for letters and signs that the ROM lacks. */
#include "lib/picture/compose.h"
#include "lib/picture/font.h"
#include "lib/picture/letters.h"
#include "lib/picture/rom.h"
#include "tests/unit/unit.h"

#include <string.h>
#include <uchar.h>
#include <utf8proc.h>

/* Checks how `utf8` reads on one row of ROM A00. Returns the number of stand-ins. */
static int assert_reads(const char *utf8, const char32_t *expected)
{
    struct panel panel = {.cols = MAX_COLS, .rows = 1, .rom = ROM_A00};
    struct picture picture = {0};
    struct text text = {0};
    struct canvas canvas;
    canvas_init(&canvas);
    assert_true(text_append_utf8(&text, utf8, strlen(utf8)));
    memcpy(canvas.cells[0], text.cells, text.count * sizeof *text.cells);
    int degraded = compose_lcd(&picture, &canvas, &panel, 0).degraded;
    for (int col = 0; col < MAX_COLS; col++)
        assert_int_equal(picture.characters[0][col], *expected ? *expected++ : ' ');
    text_free(&text);
    canvas_free(&canvas);
    return degraded;
}

static void assert_fits(const char32_t *letters, int slots, const char32_t *expected)
{
    struct letters text = {.rom = ROM_A00, .slots = slots};
    for (; letters[text.cell_count]; text.cell_count++)
        text.cells[text.cell_count].character = letters[text.cell_count];
    letters_fit(&text);
    for (int i = 0; i < text.cell_count; i++)
        assert_int_equal(text.cells[i].character, expected[i]);
}

static void small_letters_that_do_not_fit_all_become_capitals(void **state)
{
    assert_int_equal(assert_reads("Группа крови", U"Группа крови"), 0);
    assert_reads("Группа крови Звезда по имени, 5 μs", U"ГРУППА КРОВИ ЗВЕЗДА ПО ИМЕНИ, 5 μs");
    assert_reads("Καλημέρα κόσμε, τι ψάχνεις εδώ; Προϊόν",
                 U"ΚΑΛΗΜΕΡΑ ΚΟΣΜΕ, ΤΙ ΨΑΧΝΕΙΣ ΕΔΩ; ΠΡΟΪΟΝ");
    assert_fits(U"вмнткУ", 0, U"ВМНТКY");
    assert_fits(U"ηικτυχωςλ", 1, U"ΗΙΚΤΥΧΩΣΛ");
    assert_fits(U"πι", 0, U"πΙ"); /* a small letter is still better than a question mark */
    assert_int_equal(letter_in_rom(U'я', ROM_A02), U'Я');
}

static void cases_and_marked_letters_share_a_slot(void **state)
{
    assert_fits(U"Дддб", 2, U"ДДДБ");
    assert_fits(U"ийИЙ", 1, U"ИИИИ");
    assert_fits(U"ийя", 3, U"ийя");
    assert_fits(U"άέόΛλλ", 1, U"ΑΕΟΛΛΛ");
}

static void a_rare_letter_goes_before_one_that_has_a_look_alike(void **state)
{
    assert_fits(U"ттттттттж", 1, U"ТТТТТТТТЖ");
    assert_fits(U"дц", 1, U"dц");
}

static int32_t bare_capital(int32_t letter)
{
    int32_t parts[4];
    utf8proc_decompose_char(letter, parts, 4, UTF8PROC_DECOMPOSE, NULL);
    return letter == U'Ґ' || letter == U'ґ' ? (int32_t)U'Г' : utf8proc_toupper(parts[0]);
}

/* `resembling` pairs letters with the ASCII that looks like them, in print or in italics. */
static void assert_no_false_friend(int32_t first, int32_t last, const char32_t *resembling)
{
    for (int32_t letter = first; letter <= last; letter++) {
        uint32_t stand_in = transliterate(letter);
        for (int32_t other = first; other <= last; other++)
            if (stand_in == font_alike(other) && bare_capital(other) != bare_capital(letter))
                fail_msg("U+%04X as %c reads as U+%04X", letter, stand_in, other);
        for (const char32_t *pair = resembling; *pair; pair += 2)
            if (stand_in == pair[1] && bare_capital(pair[0]) != bare_capital(letter))
                fail_msg("U+%04X as %c reads as U+%04X", letter, stand_in, pair[0]);
    }
}

static void no_transliteration_reads_as_another_letter_of_its_script(void **state)
{
    assert_no_false_friend(U'Ѐ', U'џ', U"тmпnиuиUиNгrьbдgшwшWуYкkз3б6");
    assert_no_false_friend(U'Ά', U'ώ', U"ηnρpχxυuγyωwαaιiιlκk");
}

static void compatibility_forms_are_spelled_out(void **state)
{
    assert_int_equal(assert_reads("5℃ A™ ﬁn Ⅷ ㎞ 1⅓ ⅔", U"5°C ATM fin VIII km 1 1/3 2/3"), 0);
    assert_int_equal(assert_reads("½…№²", U"½…№²"), 0);
}

static void hiragana_takes_the_cells_of_katakana(void **state)
{
    assert_int_equal(assert_reads("ありがとう", U"ありかﾞとう"), 0);
    assert_int_equal(rom_code(ROM_A00, U'あ'), 0xB1);
    assert_int_equal(rom_code(ROM_A00, U'ん'), 0xDD);
}

static void emoji_borrow_the_shapes_of_the_font(void **state)
{
    static const char32_t pairs[] = U"★*⭐*✅✓❌✗🎵♪💚♥➡→"
                                    U"🌞☀🌤⛅🌦🌧🌨❄⛈⚡☔☂🌙☾"
                                    U"🔉🔊🔂🔁【[】]『｢』｣〜~《«〉>ẞßʻ'";
    for (const char32_t *pair = pairs; *pair; pair += 2) {
        struct shape borrowed, own;
        assert_true(font_shape(pair[0], &borrowed) && font_shape(pair[1], &own));
        assert_memory_equal(&borrowed, &own, sizeof own);
    }
}

static void weather_and_player_symbols_have_shapes_of_their_own(void **state)
{
    static const char32_t symbols[] =
        U"☀⛅☁🌧❄⚡☂☾🌡💧🌫💨⏮⏪⏯⏩⏭⏏🔊🔈🔇🔁🔀";
    for (const char32_t *symbol = symbols; *symbol; symbol++) {
        struct shape shape, other;
        assert_true(font_shape(*symbol, &shape));
        assert_int_not_equal(letter_in_rom(*symbol, ROM_ASCII), '?');
        for (const char32_t *earlier = symbols; earlier < symbol; earlier++)
            assert_true(font_shape(*earlier, &other) && memcmp(&shape, &other, sizeof shape) != 0);
    }
    assert_int_equal(assert_reads("☀\uFE0F 21° ❄\uFE0E", U"☀ 21° ❄"), 0);
}

static void a_letter_keeps_the_marks_that_can_be_shown(void **state)
{
    assert_int_equal(assert_reads("Việt Tiếng Đặng người Ǖ", U"Viêt Tiêng Đăng nguòi Ü"), 6);
    assert_reads("ἄνθρωπος", U"άνθρωπος");
    assert_fits(U"ệêế", 1, U"êêê");
    assert_fits(U"ệ", 0, U"e");
    assert_int_equal(letter_in_rom(U'ệ', ROM_A02), U'ê');
}

static void letters_of_further_alphabets_have_stand_ins(void **state)
{
    assert_int_equal(assert_reads("Əli Hawaiʻi ẞ 【MV】『A』〜", U"Əli Hawaiʻi ẞ 【MV】『A』〜"),
                     0);
    assert_reads("Қазақ Ғұн өңір үй Ɗanɓa", U"Казак Гун өнір үй Danba");
    assert_fits(U"Əəҳ", 0, U"Aaх");
}

/* The sound changes of the Revised Romanization, the longest syllable, and decomposed input. */
static void hangul_is_romanised(void **state)
{
    assert_int_equal(assert_reads("봄날 서울 한국어 부산", U"bomnal seoul hangugeo busan"), 0);
    assert_reads("백마 신라 종로 왕십리 별내", U"baengma silla jongno wangsimni byeollae");
    assert_reads("국물 닫는 ㅏㅇ", U"gungmul danneun ang");
    assert_reads("울릉 설악 벚꽃 좋아 ㅋㅋ 꽹", U"ulleung seorak beotkkot joa kk kkwaeng");
    assert_reads("\u1107\u1169\u11B7", U"bom");
}

/* Scrolls `utf8` under a fixed row, and checks that each cell reads as in `expected` at every step.
 */
static void assert_scrolls(const char32_t *fixed, const char *utf8, const char32_t *expected)
{
    struct panel panel = {.cols = 16, .rows = 2, .rom = ROM_A00};
    struct marquee marquee = {.width = panel.cols, .step_ms = 1000};
    struct picture picture = {0};
    struct canvas canvas;
    canvas_init(&canvas);
    for (int col = 0; fixed[col]; col++)
        canvas.cells[0][col] = fixed[col];
    assert_true(text_append_utf8(&marquee.text, utf8, strlen(utf8)));
    marquee_start(&canvas.marquees[1], &marquee);
    size_t count = canvas.marquees[1].text.count, steps = marquee_steps(&canvas.marquees[1]);
    for (size_t step = 0; step < steps; step++) {
        compose_lcd(&picture, &canvas, &panel, 1000 * (step + 1));
        for (int col = 0; col < panel.cols; col++) {
            size_t at = (step + col) % steps;
            assert_int_equal(picture.characters[1][col], at < count ? expected[at] : ' ');
        }
    }
    canvas_free(&canvas);
}

static void a_letter_keeps_its_form_while_it_scrolls(void **state)
{
    assert_scrolls(U"", "Группа крови на рукаве, мой порядковый номер",
                   U"ГРУППА КРОВИ НА РУКАВЕ, МОЙ ПОРЯДКОВЫЙ НОМЕР");
    /* More shapes than slots, but never in view together. */
    assert_scrolls(U"", "бвгдж                зилмн                ",
                   U"бвгдж                зилмн                ");
    assert_scrolls(U"", "àáâãèéêëì and so on, ì or à", U"àáâãèéêeì and so on, ì or à");
}

static void a_growing_bar_does_not_change_a_scrolling_text(void **state)
{
    for (const char32_t *const *bar = (const char32_t *[]){U"██", U"██▍", NULL}; *bar; bar++)
        assert_scrolls(*bar, "бвгджзил and so on", U"БВГДЖЗИЛ and so on");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_letters_that_do_not_fit_all_become_capitals),
        cmocka_unit_test(cases_and_marked_letters_share_a_slot),
        cmocka_unit_test(a_rare_letter_goes_before_one_that_has_a_look_alike),
        cmocka_unit_test(no_transliteration_reads_as_another_letter_of_its_script),
        cmocka_unit_test(compatibility_forms_are_spelled_out),
        cmocka_unit_test(hiragana_takes_the_cells_of_katakana),
        cmocka_unit_test(emoji_borrow_the_shapes_of_the_font),
        cmocka_unit_test(weather_and_player_symbols_have_shapes_of_their_own),
        cmocka_unit_test(a_letter_keeps_the_marks_that_can_be_shown),
        cmocka_unit_test(letters_of_further_alphabets_have_stand_ins),
        cmocka_unit_test(hangul_is_romanised),
        cmocka_unit_test(a_letter_keeps_its_form_while_it_scrolls),
        cmocka_unit_test(a_growing_bar_does_not_change_a_scrolling_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
