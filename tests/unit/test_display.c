/* The render loop, at moments that a client cannot choose. The test plays its port. */
#include "daemon/display/display.h"
#include "tests/unit/unit.h"

#include <string.h>

static void ignore(void *context)
{
}

static void destroy_port(struct usb_port *port, const uint8_t *last_samples, size_t count)
{
}

static struct usb_port *new_port(void *context, const struct usb_port_setup *setup)
{
    static struct usb_port port = {.destroy = destroy_port};
    return &port;
}

static uint64_t compose_masked_digit(void *context, struct picture *picture, uint64_t now_ms)
{
    const struct config *config = context;
    *picture = blank_picture(&config->wiring.panel);
    picture->characters[0][0] = picture->lcd.codes[0][0] = '7';
    picture->lcd.mode.secret = true;
    return NEVER;
}

static bool is_never_asleep(void *context)
{
    return false;
}

static bool wants_no_key(void *context, int source, const char *name)
{
    return false;
}

/* A watcher may be served between the reload and the next turn of the render loop. */
static void test_masked_text_stays_masked_right_after_a_reload(void **state)
{
    static struct display display;
    struct config config = config_of("[lcd]\nsize = 16x2");
    struct event_base *base = event_base_new();
    struct display_owner owner = {.new_port = new_port,
                                  .compose = compose_masked_digit,
                                  .progress = ignore,
                                  .health_changed = ignore,
                                  .context = &config};
    assert_true(
        display_start(&display, base, &config, &owner,
                      &(struct key_listener){.wants = wants_no_key, .is_asleep = is_never_asleep}));

    display_suspend(&display, true);
    config = config_of("[lcd]\nsize = 20x4");
    assert_true(display_resume(&display));
    assert_int_equal(display.shown.characters[0][0], '*');
    assert_int_equal(display.shown.lcd.codes[0][0], '*');

    display_stop(&display);
    event_base_free(base);
}

/* A port that echoes what was played, when the test asks it to. */
static struct {
    struct usb_port port;
    struct usb_port_listener listener;
    struct waveform played[USB_PORT_DEPTH];
    int count;
    bool wants_keys, is_asleep;
} board;

static void play(struct usb_port *port, const uint8_t *samples, size_t count)
{
    board.played[board.count++] =
        (struct waveform){.samples = memcpy(test_malloc(count), samples, count), .count = count};
}

static struct usb_port *new_echoing_port(void *context, const struct usb_port_setup *setup)
{
    board.listener = setup->listener;
    board.port =
        (struct usb_port){.play = play, .destroy = destroy_port, .rate_hz = setup->rate_hz};
    return &board.port;
}

/* Returns the length of the oldest waveform. The knob's three pins read high. */
static size_t echo_oldest(void)
{
    struct waveform wave = board.played[0];
    board.played[0] = board.played[1];
    board.count--;
    uint8_t *echo = test_malloc(wave.count);
    for (size_t i = 0; i < wave.count; i++)
        echo[i] = wave.samples[i ? i - 1 : 0] | 0xE0;
    board.listener.played(board.listener.context, wave.samples, echo, wave.count);
    test_free(echo);
    test_free(wave.samples);
    return wave.count;
}

static uint64_t compose_glyph_and_cursor(void *context, struct picture *picture, uint64_t now_ms)
{
    const struct config *config = context;
    *picture = blank_picture(&config->wiring.panel);
    picture->lcd.codes[0][0] = 0;
    picture->lcd.mode.underline = true;
    return NEVER;
}

static void keep_picture(void *context, struct picture *picture)
{
}

static bool wants_key(void *context, int source, const char *name)
{
    return board.wants_keys;
}

static bool is_asleep(void *context)
{
    return board.is_asleep;
}

/* In microseconds, over two refreshes of a still picture on a 20x4 backpack beside a TM1637. */
static size_t longest_waveform_us(bool wants_keys, bool sleeps)
{
    static struct display display;
    struct config config =
        config_of("[lcd]\nlink = i2c\naddress = 0x27\nsize = 20x4\nrefresh = 0.02\n"
                  "[score]\nlink = tm1637\n[encoder]\npins = 5 6 7");
    struct event_base *base = event_base_new();
    struct display_owner owner = {.new_port = new_echoing_port,
                                  .compose = compose_glyph_and_cursor,
                                  .read_back = keep_picture,
                                  .progress = ignore,
                                  .health_changed = ignore,
                                  .context = &config};
    board.wants_keys = wants_keys;
    board.is_asleep = sleeps;
    assert_true(display_start(&display, base, &config, &owner,
                              &(struct key_listener){.wants = wants_key, .is_asleep = is_asleep}));
    board.listener.opened(board.listener.context);
    event_base_loop(base, EVLOOP_ONCE);
    echo_oldest(); /* the initialisation */

    size_t longest = 0;
    while (display.counters.refreshes < 2 || board.count) {
        if (display.counters.refreshes < 2)
            event_base_loop(base, board.count ? EVLOOP_NONBLOCK : EVLOOP_ONCE);
        size_t length = board.count ? echo_oldest() : 0;
        if (length > longest)
            longest = length;
    }
    display_stop(&display);
    event_base_free(base);
    return longest;
}

static void test_a_still_picture_is_sliced_only_while_a_program_listens(void **state)
{
    assert_in_range(longest_waveform_us(true, false), 1000, 5000);
    assert_in_range(longest_waveform_us(false, false), 40000, 55000);
    assert_in_range(longest_waveform_us(true, true), 40000, 55000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_masked_text_stays_masked_right_after_a_reload),
        cmocka_unit_test(test_a_still_picture_is_sliced_only_while_a_program_listens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
