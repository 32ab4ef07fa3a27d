/* What is peculiar to backpacks: the bus's rules, a cut transfer, and the bytes of a repaint. */
#include "lib/driver/bus/i2c.h"
#include "lib/sim/parts.h"
#include "tests/unit/bench.h"

#include <string.h>

enum { SCL = 1, SDA = 2, PAUSE_NS = 50000000 };

static struct picture picture_of(const struct bench *bench, char letter)
{
    struct picture picture = blank_picture(bench->panel);
    for (int row = 0; row < 2; row++)
        for (int col = 0; col < 16; col++)
            picture.lcd.codes[row][col] = (uint8_t)(letter + row + col);
    return picture;
}

static void a_repaint_is_141_bytes(void **state)
{
    struct bench bench;
    bench_start(&bench, config_of("[lcd]\nlink = i2c"));
    struct picture first = picture_of(&bench, 'A'), second = picture_of(&bench, 'a');
    bench_show(&bench, &first);
    driver_update(&bench.driver, &second);
    const struct waveform *wave = &bench.driver.wave;
    int clocks = 0;
    for (size_t i = 1; i < wave->count; i++)
        clocks += ~wave->samples[i - 1] & wave->samples[i] & SCL;
    assert_int_equal(clocks, 141 * 9 + 1); /* the STOP has one too */
    assert_int_equal(wave->samples[wave->count - 1], SCL | SDA);
    bench_stop(&bench);
}

/* The cut falls in each half of each clock. The pins go high, as they do without a driver. */
static void one_refresh_heals_a_transfer_that_was_cut_anywhere(void **state)
{
    static const char *const boards[] = {"i2c", "i2c\nmap = mjkdz", "mcp23008", "hc595"};
    for (size_t board = 0; board < sizeof boards / sizeof *boards; board++) {
        struct bench bench;
        bench_start(&bench, config_of("[lcd]\nlink = %s", boards[board]));
        for (size_t cut = 1; cut < 1000; cut += 3) {
            struct picture picture = picture_of(&bench, cut % 2 ? 'A' : 'a');
            driver_update(&bench.driver, &picture);
            bench.driver.wave.count = cut;
            if (cut % 4 < 2)
                bench.driver.wave.samples[cut - 1] = 0xFF;
            bench_play(&bench);
            bench.now_ns += PAUSE_NS;
            driver_refresh(&bench.driver);
            bench_play(&bench);
            bench.fault = NULL;
            assert_glass_equals(&bench, &picture);
        }
        bench_stop(&bench);
    }
}

static void recovery_completes_no_byte(void **state)
{
    struct bench bench;
    bench_start(&bench, config_of("[lcd]\nlink = i2c"));
    struct i2c_master master = i2c_master_on(&bench.driver.wave, &bench.config.wiring);
    uint8_t outputs = bench.board->link.backpack.outputs;
    for (size_t clocks = 0; clocks < 7; clocks++) {
        i2c_start(&master, 0x27);
        size_t cut = bench.driver.wave.count + clocks * (master.low + master.high);
        i2c_write(&master, 0x5A, 0);
        bench.driver.wave.count = cut;
        i2c_recover(&master);
        bench_play(&bench);
        assert_int_equal(bench.board->link.backpack.outputs, outputs);
        assert_int_equal(bench.board->link.backpack.slave.state, SLAVE_IDLE);
    }
    bench_stop(&bench);
}

/* Calls an address, and leaves SDA high for the acknowledge, as an open-drain master would. */
static const char *fault_of_a_high_acknowledge(uint8_t address)
{
    struct bench bench;
    bench_start(&bench, config_of("[lcd]\nlink = i2c"));
    struct waveform *wave = &bench.driver.wave;
    struct i2c_master master = i2c_master_on(wave, &bench.config.wiring);
    i2c_call(&master, address);
    for (int level = SDA; level <= (SDA | SCL); level++) {
        wave->level = level;
        waveform_hold(wave, 5000);
    }
    bench_play(&bench);
    bench_stop(&bench);
    return bench.fault;
}

static void driving_against_an_acknowledge_is_a_fault(void **state)
{
    assert_null(fault_of_a_high_acknowledge(0x26));
    assert_non_null(fault_of_a_high_acknowledge(0x27));
    assert_non_null(strstr(fault_of_a_high_acknowledge(0x27), "against an acknowledge"));
}

static void giving_way_a_sample_late_is_a_fault(void **state)
{
    struct bench bench;
    bench_start(&bench, config_of("[lcd]\nlink = i2c"));
    struct waveform *wave = &bench.driver.wave;
    struct i2c_master master = i2c_master_on(wave, &bench.config.wiring);
    i2c_start(&master, 0x27);
    size_t eighth_fall = i2c_write(&master, 0x01, 0) - master.low;
    assert_int_equal(wave->samples[eighth_fall], SDA);
    wave->samples[eighth_fall + 1] = SDA;
    bench_play(&bench);
    assert_non_null(bench.fault);
    assert_non_null(strstr(bench.fault, "against an acknowledge"));
    bench_stop(&bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_repaint_is_141_bytes),
        cmocka_unit_test(one_refresh_heals_a_transfer_that_was_cut_anywhere),
        cmocka_unit_test(recovery_completes_no_byte),
        cmocka_unit_test(driving_against_an_acknowledge_is_a_fault),
        cmocka_unit_test(giving_way_a_sample_late_is_a_fault),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
