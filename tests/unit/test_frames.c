/* The bits on the wire. Every expected pattern is worked out from the frame formats in
 * docs/links.md, in the order of sending: RS or the command, the data from its lowest bit, parity.
 * A frame starts with L or S for the selected receiver, or with - if neither is. */
#include "tests/unit/unit.h"

#include <string.h>

enum { SDX = 1, LCD_SELECT = 2, SCORE_SELECT = 4, SCLK = 8 };
enum { THREE = 0x4F, SEVEN = 0x07, MINUS = 0x40 }; /* as segments */

struct frames_fixture {
    struct config config;
    struct driver driver;
    struct picture picture;
    char frames[4096];
};

static int set_up(void **state)
{
    static struct frames_fixture fixture;
    fixture.config = config_of("%s", *state ? (const char *)*state : "");
    fixture.picture = blank_picture(&fixture.config.wiring.panel);
    driver_start(&fixture.driver, &fixture.config.wiring, 1000000, &fixture.picture);
    *state = &fixture;
    return 0;
}

static int tear_down(void **state)
{
    driver_free(&((struct frames_fixture *)*state)->driver);
    return 0;
}

/* A clock that rests for two samples ends a frame. */
static const char *frames_sent(struct frames_fixture *fixture)
{
    const struct waveform *wave = &fixture->driver.wave;
    char *to = fixture->frames;
    for (size_t i = 1; i < wave->count; i++) {
        uint8_t pins = wave->samples[i];
        if (!(pins & SCLK))
            continue;
        if (i < 2 || !(wave->samples[i - 2] & SCLK)) {
            *to++ = ' ';
            *to++ = !(pins & LCD_SELECT) ? 'L' : !(pins & SCORE_SELECT) ? 'S' : '-';
        }
        *to++ = pins & SDX ? '1' : '0';
    }
    *to = '\0';
    return fixture->frames + (to > fixture->frames);
}

static const char *update(struct frames_fixture *fixture)
{
    fixture->driver.wave.count = 0;
    driver_update(&fixture->driver, &fixture->picture);
    return frames_sent(fixture);
}

static void start_flushes_then_follows_the_datasheet(void **state)
{
    assert_string_equal(frames_sent(*state),
                        "-0000000000000000 "
                        "L0000111001 L0000111001 L0000111001 L0000111001 " /* 0x38 four times */
                        "L0000100001 L0100000001 L0011000000 L0001100000 " /* 08, 01, 06, 0C */
                        "-0001100000 "                                     /* release: 0C */
                        "S00011110 S10011111 S01011111 S11011110 S00111111 S10111110 " /* blanks */
                        "S01100000 S11100001 S01100000 -01100000"); /* show, on, show, release */
}

static void a_character_is_rs_then_its_bits_then_even_parity(void **state)
{
    struct frames_fixture *fixture = *state;
    fixture->picture.lcd.codes[0][0] = 'S'; /* 0x53 */
    assert_string_equal(update(fixture), "L1110010101");
    fixture->picture.lcd.codes[1][2] = 'a'; /* 0x61 at address 0x42 */
    assert_string_equal(update(fixture), "L0010000111 L1100001100");
}

static void a_frame_is_two_samples_a_bit_with_a_tail_and_a_gap(void **state)
{
    static const uint8_t expected[] = {
        0x5, 0xD, 0x5, 0xD, 0x5, 0xD, 0x4, 0xC, 0x4, 0xC, 0x5,
        0xD, 0x4, 0xC, 0x5, 0xD, 0x4, 0xC, 0x5, 0xD, 0x5, 0x7,
    };
    struct frames_fixture *fixture = *state;
    fixture->picture.lcd.codes[0][0] = 'S';
    update(fixture);
    assert_memory_equal(fixture->driver.wave.samples, expected, sizeof expected);
}

static void an_unchanged_picture_sends_nothing(void **state)
{
    struct frames_fixture *fixture = *state;
    update(fixture);
    assert_int_equal(fixture->driver.wave.count, 0);
}

static void only_changed_digits_are_staged_and_each_receiver_is_released(void **state)
{
    struct frames_fixture *fixture = *state;
    fixture->picture.score.segments[1] = THREE;
    assert_string_equal(update(fixture), "S10011001 S01100000 -01100000");
    fixture->picture.lcd.codes[0][0] = 'S';
    fixture->picture.score.segments[0] = SEVEN;
    assert_string_equal(update(fixture), "L1110010101 -0001100000 S00011101 S01100000 -01100000");
}

static void slcdc5_sends_the_high_nibble_first_and_releases_with_wrong_parity(void **state)
{
    struct frames_fixture *fixture = *state;
    fixture->picture.lcd.codes[0][0] = 'S';
    fixture->picture.score.segments[0] = SEVEN;
    assert_string_equal(update(fixture), "L110100 L111000 -000000 S00011101 S01100000 -01100000");
}

static const char *letter_and_digit(struct frames_fixture *fixture)
{
    fixture->picture.lcd.codes[0][0] = 'S';
    fixture->picture.score.segments[0] = SEVEN;
    return update(fixture);
}

static void a_frame_may_send_its_highest_bit_first(void **state)
{
    assert_string_equal(letter_and_digit(*state), "L01011 L00111 S00011101 S01100000 -01100000");
}

static void an_address_is_zero_in_release_frames_too(void **state)
{
    assert_string_equal(letter_and_digit(*state),
                        "L01110010101 -00001100000 S00011101 S01100000 -01100000");
}

static void a_frame_with_e_is_sent_three_times_and_each_is_latched(void **state)
{
    assert_string_equal(
        letter_and_digit(*state),
        "L1110010100 -0 L1110010101 -0 L1110010100 -0 S00011101 S01100000 -01100000");
}

static void the_5_bit_score_has_odd_parity(void **state)
{
    struct frames_fixture *fixture = *state;
    fixture->picture.score.segments[2] = MINUS;
    assert_string_equal(update(fixture), "S010000011 S011000001 -011000001");
}

static void segments_without_a_code_come_out_blank(void **state)
{
    struct frames_fixture *fixture = *state;
    fixture->picture.score.segments[0] = SEVEN;
    update(fixture);
    fixture->picture.score.segments[0] = MINUS;
    assert_string_equal(update(fixture), "S00011110 S01100000 -01100000");
}

#define TEST(name, config)                                                                         \
    cmocka_unit_test_prestate_setup_teardown(name, set_up, tear_down, (void *)(config))

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(start_flushes_then_follows_the_datasheet, ""),
        TEST(a_character_is_rs_then_its_bits_then_even_parity, ""),
        TEST(a_frame_is_two_samples_a_bit_with_a_tail_and_a_gap, ""),
        TEST(an_unchanged_picture_sends_nothing, ""),
        TEST(only_changed_digits_are_staged_and_each_receiver_is_released, ""),
        TEST(slcdc5_sends_the_high_nibble_first_and_releases_with_wrong_parity,
             "[lcd]\nlink = slcdc5"),
        TEST(a_frame_may_send_its_highest_bit_first,
             "[lcd]\nframe = D7, D6, D5, D4, RS\nparity = none"),
        TEST(an_address_is_zero_in_release_frames_too, "[lcd]\nframe = 0 rs d0-d7"),
        TEST(a_frame_with_e_is_sent_three_times_and_each_is_latched, "[lcd]\nframe = rs d0-d7 e"),
        TEST(the_5_bit_score_has_odd_parity, "[score]\ndata_bits = 5"),
        TEST(segments_without_a_code_come_out_blank, ""),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
