/* What a line of the configuration means. test_startup.py has the lines that are refused. */
#include "tests/unit/unit.h"

#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static void quotes_protect_text_and_apostrophes_do_not(void **state)
{
    static const char *const cases[][2] = {
        {"\"Back at 5 ;)\"", "Back at 5 ;)"},
        {"'Back at 5 ;)' ; a note", "Back at 5 ;)"},
        {"It's on # note", "It's on"},
        {"It's on # don't change", "It's on"},
        {"'til dawn # don't change", "'til dawn"},
        {"Café's open ; l'été", "Café's open"},
        {"5\" disk # note", "5\" disk"},
        {"\"It's #1\"# note", "It's #1"},
        {"'It's #1'", "It's #1"},
        {"'Rock 'n' roll; yes'", "Rock 'n' roll; yes"},
        {"Press \"#\" or ';' now # note", "Press \"#\" or ';' now"},
        {"\"say \"hi\" now\" # \"note\"", "say \"hi\" now"},
        {"\"  a = b: c \"", "  a = b: c "},
        {"off", "off"},
        {"\u00A0Back\u00A0soon", "Back soon"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_string_equal(config_of("[screens]\ngreeting = %s", cases[i][0]).greeting,
                            cases[i][1]);
}

static void a_quoted_button_may_have_any_name(void **state)
{
    for (int name = '!'; name <= '@'; name++) {
        char quote = name == '"' ? '\'' : '"';
        struct config config = config_of("[buttons]\n%c%c%c = 5 # note", quote, name, quote);
        assert_string_equal(config.key_names[FIRST_BUTTON_SOURCE + 5],
                            ((char[]){(char)name, '\0'}));
    }
}

static void a_colon_may_stand_for_the_equals_sign(void **state)
{
    struct config config = config_of("[ device ] ; note\r  usb_id: 0403:6010\r");
    assert_int_equal(config.device.id.product, 0x6010);
}

static void a_switch_is_not_the_name_of_a_state_file(void **state)
{
    static const char *const cases[][2] = {
        {"no", ""},
        {"Off", ""},
        {"false", ""},
        {"none", ""},
        {"yes", "/lib/screens.json"},
        {"./no", "./no"},
        {"notes", "notes"},
    };
    setenv("STATE_DIRECTORY", "/lib", 1);
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_string_equal(config_of("[screens]\nstate = %s", cases[i][0]).state, cases[i][1]);
    unsetenv("STATE_DIRECTORY");
}

static void every_time_takes_a_unit(void **state)
{
    struct config config = config_of("[lcd]\nrefresh = 500ms\ninstruction_us = 41us\ndata_us = 47\n"
                                     "clear_us = 2.5ms\n[screens]\nrotate = 10m");
    assert_int_equal(config.refresh_ms, 500);
    assert_int_equal(config.wiring.times.instruction_ns, 41000);
    assert_int_equal(config.wiring.times.data_ns, 47000);
    assert_int_equal(config.wiring.times.clear_ns, 2500000);
    assert_int_equal(config.rotate_ms, 600000);
    assert_int_equal(config_of("[screens]\nrotate = 0.1").rotate_ms, PROTOCOL_MIN_ROTATE_MS);
    assert_int_equal(config_of("[screens]\nrotate = 24 H").rotate_ms, 86400000);
    assert_int_equal(config_of("[lcd]\nrefresh = 0s").refresh_ms, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quotes_protect_text_and_apostrophes_do_not),
        cmocka_unit_test(a_quoted_button_may_have_any_name),
        cmocka_unit_test(a_colon_may_stand_for_the_equals_sign),
        cmocka_unit_test(a_switch_is_not_the_name_of_a_state_file),
        cmocka_unit_test(every_time_takes_a_unit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
