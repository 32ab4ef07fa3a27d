/* The render loop, at moments that a client cannot choose. Its port never opens. */
#include "daemon/display/display.h"
#include "tests/unit/unit.h"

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
    assert_true(display_start(&display, base, &config, &owner,
                              &(struct key_listener){.wants = wants_no_key}));

    display_suspend(&display, true);
    config = config_of("[lcd]\nsize = 20x4");
    assert_true(display_resume(&display));
    assert_int_equal(display.shown.characters[0][0], '*');
    assert_int_equal(display.shown.lcd.codes[0][0], '*');

    display_stop(&display);
    event_base_free(base);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_masked_text_stays_masked_right_after_a_reload),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
