#include "lib/driver/input/input.h"
#include "tests/unit/unit.h"

/* A reading each millisecond, _ for low. Returns the changes: p for a press, r for a release. */
static const char *keys_of(const char *levels)
{
    static char keys[64];
    char *key = keys;
    struct debouncer debouncer = {0};
    for (uint64_t ms = 0; levels[ms]; ms++)
        if (debouncer_take(&debouncer, levels[ms] == '_' ? 0xEF : 0xFF, 1000 + ms))
            *key++ = debouncer.down == 0x10 ? 'p' : 'r';
    *key = '\0';
    return keys;
}

static void a_bouncing_contact_is_one_press_and_one_release(void **state)
{
    assert_string_equal(keys_of("---_-__-_____________-_--_------------"), "pr");
}

static void a_spike_is_nothing(void **state)
{
    assert_string_equal(keys_of("----------____----------_-_-_-_-_-_-_-_-----"), "");
    assert_string_equal(keys_of("____________--____________"), "p");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bouncing_contact_is_one_press_and_one_release),
        cmocka_unit_test(a_spike_is_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
