/* test_sample.c: the sample configuration shows the defaults. */
#include "tests/unit/unit.h"

#include <stdio.h>
#include <string.h>

static void assert_is_default(const char *text)
{
    struct config config, defaults = config_of("\n");
    char error[CONFIG_ERROR_SIZE];
    if (!config_parse(&config, "sample", text, strlen(text), error))
        fail_msg("%s", error);
    assert_true(wiring_equal(&config.wiring, &defaults.wiring));
    assert_memory_equal(&config.device, &defaults.device, sizeof config.device);
    assert_memory_equal(config.key_names, defaults.key_names, sizeof config.key_names);
    assert_int_equal(config.simulate, defaults.simulate);
    assert_int_equal(config.sticky_receivers, defaults.sticky_receivers);
    assert_int_equal(config.sample_rate_hz, defaults.sample_rate_hz);
    assert_int_equal(config.refresh_ms, defaults.refresh_ms);
    assert_int_equal(config.rotate_ms, defaults.rotate_ms);
}

static void test_with_any_number_of_lines_switched_on(void **state)
{
    char text[8192] = "";
    FILE *file = fopen("daemon/system/slcdcd.conf", "r");
    assert_non_null(file);
    assert_in_range(fread(text, 1, sizeof text, file), 1, sizeof text - 1);
    fclose(file);
    assert_is_default(text);
    for (char *line = text; (line = strstr(line, "\n;"));) {
        line[1] = ' ';
        assert_is_default(text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_with_any_number_of_lines_switched_on)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
