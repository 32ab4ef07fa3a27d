/* When slcdc-usbport draws, answers and warns, in simulated time. */
#include "clients/usbport/port.h"
#include "tests/unit/unit.h"

enum { SELECT = 0x01, SCORE_SELECT = 0x02, SDX = 0x08, SCLK = 0x10, VALID = 0x10, ACK = 0x80 };
enum { IDLE = SELECT | SCORE_SELECT, RS = 1, CLEAR = 0x01 << 1, START_MS = 1000 };

static void send_frame(struct course_port *port, int select, unsigned word, int bits,
                       uint64_t now_ms)
{
    word |= (unsigned)__builtin_parity(word) << bits;
    for (int bit = 0; bit <= bits; bit++) {
        uint8_t pins = (IDLE & ~select) | (word >> bit & 1 ? SDX : 0);
        port_write(port, pins, now_ms);
        port_write(port, pins | SCLK, now_ms);
    }
    port_write(port, IDLE, now_ms);
}

static void print(struct course_port *port, const char *text, uint64_t now_ms)
{
    for (; *text; text++)
        send_frame(port, SELECT, (unsigned)*text << 1 | RS, 9, now_ms);
}

static int open_dark(void **state)
{
    static struct course_port port;
    struct course_wiring wiring = wiring_usual(SPACE_INVADERS_BOARD);
    port_open(&port, &wiring);
    *state = &port;
    return 0;
}

static int open_with_text(void **state)
{
    static const unsigned start[] = {0x38, 0x38, 0x38, 0x01, 0x0C};
    open_dark(state);
    for (size_t i = 0; i < sizeof start / sizeof *start; i++)
        send_frame(*state, SELECT, start[i] << 1, 9, 0);
    print(*state, "Old", 0);
    port_take_picture(*state);
    port_read(*state);
    return 0;
}

static int close_port(void **state)
{
    port_close(*state);
    return 0;
}

static void a_picture_is_drawn_at_a_poll_or_after_a_pause(void **state)
{
    assert_int_equal(port_picture_due_ms(*state, true), PORT_NEVER);
    print(*state, "a", START_MS);
    print(*state, "b", START_MS + 15);
    assert_int_equal(port_picture_due_ms(*state, true), START_MS + 15);
    assert_int_equal(port_picture_due_ms(*state, false), START_MS + 35);
}

static void the_blank_in_a_redraw_is_not_drawn(void **state)
{
    send_frame(*state, SELECT, CLEAR, 9, START_MS);
    assert_int_equal(port_picture_due_ms(*state, true), START_MS + 100);
    print(*state, "Old", START_MS + 50);
    assert_int_equal(port_picture_due_ms(*state, true), PORT_NEVER);
}

static void a_program_that_never_pauses_is_still_drawn(void **state)
{
    uint64_t now_ms = START_MS;
    print(*state, "x", now_ms);
    while (now_ms < port_picture_due_ms(*state, false))
        print(*state, "x", ++now_ms);
    assert_int_equal(now_ms, START_MS + 250);
}

static void a_poll_waits_until_there_is_a_key(void **state)
{
    assert_int_equal(port_read_delay_ms(*state), 5);
    port_press(*state, "5");
    for (int read = 0; read < 10; read++) {
        assert_int_equal(port_read_delay_ms(*state), 0);
        assert_int_equal(port_read(*state), VALID | 5);
    }
    for (int read = 0; read < 100; read++) {
        port_write(*state, read % 2 ? IDLE | ACK : IDLE, START_MS);
        port_read(*state);
    }
    assert_int_equal(port_read_delay_ms(*state), 5);
    print(*state, "A redraw in the loop", START_MS);
    assert_in_range(port_read_delay_ms(*state), 15, 50);
}

static void frames_for_the_score_alone_are_no_sign_of_wrong_wiring(void **state)
{
    for (int frame = 0; frame < 100; frame++)
        send_frame(*state, SCORE_SELECT, 7, 7, START_MS);
    assert_int_equal(port_wrong_wiring_due_ms(*state), PORT_NEVER);
    for (int frame = 0; frame < 4; frame++)
        send_frame(*state, 0x04, 0x38 << 1, 9, START_MS);
    assert_int_equal(port_wrong_wiring_due_ms(*state), START_MS + 3000);
}

int main(void)
{
#define TEST(name, open) cmocka_unit_test_setup_teardown(name, open, close_port)
    const struct CMUnitTest tests[] = {
        TEST(a_picture_is_drawn_at_a_poll_or_after_a_pause, open_with_text),
        TEST(the_blank_in_a_redraw_is_not_drawn, open_with_text),
        TEST(a_program_that_never_pauses_is_still_drawn, open_with_text),
        TEST(a_poll_waits_until_there_is_a_key, open_with_text),
        TEST(frames_for_the_score_alone_are_no_sign_of_wrong_wiring, open_dark),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
