#include "tests/unit/bench.h"

#include "daemon/simulation.h"
#include "lib/base/clock.h"

static void on_fault(void *context, uint64_t now_ns, const char *rule)
{
    ((struct bench *)context)->fault = rule;
}

static void on_executed(void *context)
{
    struct bench *bench = context;
    if (bench->on_instruction)
        bench->on_instruction(bench);
}

void bench_start(struct bench *bench, struct config config)
{
    struct sim_setup setup = simulation_setup(&config);
    *bench = (struct bench){.config = config, .panel = &bench->config.wiring.panel, .now_ns = 1};
    bench->board = sim_board_new(&setup, &(struct sim_observer){on_fault, on_executed, bench}, 0);
    struct picture blank = blank_picture(bench->panel);
    driver_start(&bench->driver, &bench->config.wiring, config.sample_rate_hz, &blank);
    bench_play(bench);
}

void bench_stop(struct bench *bench)
{
    driver_free(&bench->driver);
    sim_board_free(bench->board);
}

void bench_play(struct bench *bench)
{
    struct waveform *wave = &bench->driver.wave;
    uint8_t spare = (uint8_t)~wiring_outputs(&bench->config.wiring);
    for (size_t i = 0; i < wave->count; i++)
        if (i < 2 || wave->samples[i] != wave->samples[i - 1] ||
            wave->samples[i] != wave->samples[i - 2])
            sim_board_drive(bench->board, bench->now_ns + i * NS_PER_S / wave->rate_hz,
                            wave->samples[i] | spare);
    bench->now_ns += wave->count * NS_PER_S / wave->rate_hz + 1;
    wave->count = 0;
}

void bench_show(struct bench *bench, const struct picture *picture)
{
    driver_update(&bench->driver, picture);
    bench_play(bench);
}

struct picture bench_look(const struct bench *bench, const struct picture *sent)
{
    struct picture seen = *sent;
    simulation_look(bench->board, bench->panel, &seen);
    return seen;
}

void assert_glass_equals(const struct bench *bench, const struct picture *picture)
{
    struct picture seen = bench_look(bench, picture);
    const struct lcd_picture *lcd = &picture->lcd;
    if (bench->fault)
        fail_msg("%s: %s", bench->config.wiring.link->name, bench->fault);
    for (int row = 0; row < bench->panel->rows; row++) {
        for (int col = 0; col < bench->panel->cols; col++) {
            uint8_t code = lcd->codes[row][col];
            assert_int_equal(seen.lcd.codes[row][col], code);
            if (code < GLYPH_SLOTS)
                assert_memory_equal(&seen.lcd.glyphs[code], &lcd->glyphs[code],
                                    sizeof(struct shape));
        }
    }
    assert_memory_equal(&seen.lcd.mode, &lcd->mode, sizeof lcd->mode);
    if (lcd->mode.underline || lcd->mode.blink) {
        assert_int_equal(seen.lcd.cursor_row, lcd->cursor_row);
        assert_int_equal(seen.lcd.cursor_col, lcd->cursor_col);
    }
    if (bench->panel->has_backlight)
        assert_int_equal(seen.lcd.backlight, lcd->backlight);
    if (bench->panel->score.digits)
        assert_memory_equal(&seen.score, &picture->score, sizeof seen.score);
}
