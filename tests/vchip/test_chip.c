#include <errno.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <endian.h>

#include "tests/vchip/control.h"

enum { US = 1000, MS = 1000000, PENDING = 1, MAX_BYTES = 4096 };
enum { RESET = 0x00, SET_BAUD = 0x03, SET_LATENCY = 0x09, SET_MODE = 0x0B };
enum { FAST_BASE = 0x0200 };

struct transfer {
    struct chip_transfer base;
    int status;
    uint8_t bytes[MAX_BYTES];
};

struct chip_bench {
    struct chip chip;
    struct transfer read, write;
    uint64_t driven_ns;
};

static void note_drive(void *context, uint64_t now_ns, uint8_t pins)
{
    (void)pins;
    ((struct chip_bench *)context)->driven_ns = now_ns;
}

static void note_status(struct chip_transfer *transfer, int status)
{
    ((struct transfer *)transfer)->status = status;
}

static void request(struct chip_bench *bench, uint8_t code, uint16_t value, uint16_t index)
{
    struct usb_ctrlrequest setup = {USB_TYPE_VENDOR, code, htole16(value), htole16(index), 0};
    assert_int_equal(control_request(&bench->chip, &setup, NULL), 0);
}

static void submit(struct chip_bench *bench, struct transfer *transfer, size_t length)
{
    transfer->status = PENDING;
    transfer->base = (struct chip_transfer){.in = transfer == &bench->read,
                                            .data = transfer->bytes,
                                            .length = length,
                                            .complete = note_status};
    chip_submit(&bench->chip, &transfer->base);
}

/* Bit-bang on all pins, at 200 kbaud: a sample each microsecond. */
static int set_up(void **state)
{
    struct chip_bench *bench = test_calloc(1, sizeof *bench);
    chip_init(&bench->chip, &(struct chip_setup){.speed = 1, .drive = note_drive, .context = bench},
              0);
    request(bench, SET_BAUD, 60, FAST_BASE);
    request(bench, SET_MODE, 0x04FF, 0);
    *state = bench;
    return 0;
}

static int tear_down(void **state)
{
    test_free(*state);
    return 0;
}

static void echo_lags_by_one_sample(void **state)
{
    struct chip_bench *bench = *state;
    bench->write = (struct transfer){.bytes = {1, 2, 3}};
    submit(bench, &bench->write, 3);
    submit(bench, &bench->read, 512);
    chip_advance(&bench->chip, 16ULL * MS);
    assert_int_equal(bench->read.base.done, 2 + 3);
    assert_memory_equal(bench->read.bytes + 3, "\1\2", 2);
    assert_int_equal(chip_pins(&bench->chip), 3);
}

static void pins_that_are_not_driven_are_high(void **state)
{
    struct chip_bench *bench = *state;
    submit(bench, &bench->write, 1);
    request(bench, SET_MODE, 0x040F, 0);
    assert_int_equal(chip_pins(&bench->chip), 0xF0);
    request(bench, SET_MODE, 0x000F, 0);
    assert_int_equal(chip_pins(&bench->chip), 0xFF);
}

static void output_stalls_while_the_read_fifo_is_full(void **state)
{
    struct chip_bench *bench = *state;
    submit(bench, &bench->write, 4096);
    chip_advance(&bench->chip, 10ULL * MS);
    assert_int_equal(bench->chip.samples, 1024);
    assert_int_equal(bench->write.base.done, 2048);
    assert_int_equal(chip_deadline_ns(&bench->chip), CHIP_NEVER);

    submit(bench, &bench->read, 512);
    chip_advance(&bench->chip, 20ULL * MS);
    assert_int_equal(bench->chip.samples, 1024 + 510);
    assert_int_equal(bench->driven_ns, 10 * MS + 509 * US);
}

static void each_packet_starts_with_two_status_bytes(void **state)
{
    struct chip_bench *bench = *state;
    submit(bench, &bench->read, 4096);
    submit(bench, &bench->write, 600);
    chip_advance(&bench->chip, 20ULL * MS);
    assert_int_equal(bench->read.base.done, 2 + 510 + 2 + 90);
    assert_memory_equal(bench->read.bytes, chip_status, 2);
    assert_memory_equal(bench->read.bytes + 512, chip_status, 2);
}

static void latency_timer_sends_empty_packets(void **state)
{
    struct chip_bench *bench = *state;
    submit(bench, &bench->read, 512);
    chip_advance(&bench->chip, 16ULL * MS - 1);
    assert_int_equal(bench->read.status, PENDING);
    chip_advance(&bench->chip, 16ULL * MS);
    assert_int_equal(bench->read.status, 0);
    assert_int_equal(bench->read.base.done, 2);

    request(bench, SET_LATENCY, 1, 0);
    submit(bench, &bench->read, 512);
    assert_int_equal(chip_deadline_ns(&bench->chip), 17 * MS);
}

static void a_transfer_waits_for_its_start(void **state)
{
    struct chip_bench *bench = *state;
    bench->write.base = (struct chip_transfer){
        .data = bench->write.bytes, .length = 1, .starts_ns = 125ULL * US, .complete = note_status};
    chip_submit(&bench->chip, &bench->write.base);
    assert_int_equal(chip_deadline_ns(&bench->chip), 125 * US);
    chip_advance(&bench->chip, 125ULL * US - 1);
    assert_int_equal(bench->chip.samples, 0);
    chip_advance(&bench->chip, MS);
    assert_int_equal(bench->driven_ns, 125 * US);
}

static void a_packet_overflows_a_smaller_read(void **state)
{
    struct chip_bench *bench = *state;
    submit(bench, &bench->write, 100);
    submit(bench, &bench->read, 100);
    chip_advance(&bench->chip, 16ULL * MS);
    assert_int_equal(bench->read.status, -EOVERFLOW);
}

static void a_late_caller_loses_no_time(void **state)
{
    struct chip_bench *bench = *state;
    submit(bench, &bench->read, 4096);
    submit(bench, &bench->write, 4000);
    chip_advance(&bench->chip, 1000ULL * MS);
    assert_int_equal(bench->write.status, 0);
    assert_int_equal(bench->driven_ns, 3999 * US);
}

static void each_fifo_has_its_own_flush(void **state)
{
    struct chip_bench *bench = *state;
    submit(bench, &bench->write, 2048);
    chip_advance(&bench->chip, 10ULL * MS);
    request(bench, RESET, 1, 0);
    assert_int_equal(bench->chip.to_pins.count, 0);
    assert_int_equal(bench->chip.to_host.count, 1024);
    request(bench, RESET, 2, 0);
    assert_int_equal(bench->chip.to_host.count, 0);
}

static void sample_rate_is_five_times_the_baud(void **state)
{
    static const struct {
        uint16_t value, index;
        double baud;
    } cases[] = {
        {0x4138, 0, 3e6 / 312.5},
        {0x0000, FAST_BASE, 12e6},
        {0x0001, FAST_BASE, 8e6},
        {0x8010, FAST_BASE, 12e6 / 16.25},
        {0xC010, FAST_BASE, 12e6 / 16.125},
        {0x0010, FAST_BASE | 0x0100, 12e6 / 16.375},
        {0xC010, FAST_BASE | 0x0100, 12e6 / 16.875},
    };
    struct chip_bench *bench = *state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        request(bench, SET_BAUD, cases[i].value, cases[i].index);
        double ratio = chip_sample_rate_hz(&bench->chip) / cases[i].baud;
        assert_float_equal(ratio, 5, 1e-5);
    }
}

#define BENCH_TEST(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        BENCH_TEST(echo_lags_by_one_sample),
        BENCH_TEST(pins_that_are_not_driven_are_high),
        BENCH_TEST(output_stalls_while_the_read_fifo_is_full),
        BENCH_TEST(each_packet_starts_with_two_status_bytes),
        BENCH_TEST(latency_timer_sends_empty_packets),
        BENCH_TEST(a_transfer_waits_for_its_start),
        BENCH_TEST(a_packet_overflows_a_smaller_read),
        BENCH_TEST(a_late_caller_loses_no_time),
        BENCH_TEST(each_fifo_has_its_own_flush),
        BENCH_TEST(sample_rate_is_five_times_the_baud),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
