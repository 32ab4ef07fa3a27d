#include "lib/driver/wiring.h"

#include <string.h>

const char *signal_name(enum signal signal)
{
    static const char *const names[SIGNAL_COUNT] = {
        [SIGNAL_SDX] = "sdx",
        [SIGNAL_LCD_SELECT] = "lcd_select",
        [SIGNAL_SCORE_SELECT] = "score_select",
        [SIGNAL_SCLK] = "sclk",
        [SIGNAL_D4] = "d4",
        [SIGNAL_D5] = "d5",
        [SIGNAL_D6] = "d6",
        [SIGNAL_D7] = "d7",
        [SIGNAL_RS] = "rs",
        [SIGNAL_E] = "e",
        [SIGNAL_E2] = "e2",
        [SIGNAL_LATCH] = "latch",
        [SIGNAL_SCL] = "scl",
        [SIGNAL_SDA] = "sda",
        [SIGNAL_SCORE_CLK] = "score_clk",
        [SIGNAL_SCORE_DIO] = "score_dio",
        [SIGNAL_BACKLIGHT] = "backlight",
        [SIGNAL_TXCLK] = "txclk",
        [SIGNAL_TXD] = "txd",
    };
    return names[signal];
}

const char *wiring_signal_on(const struct wiring *wiring, int pin)
{
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
        if (wiring->pins[signal] == 1U << pin)
            return signal_name(signal);
    return (wiring->encoder.a | wiring->encoder.b) & ADBUS(pin) ? "the encoder" : NULL;
}

static bool receivers_equal(const struct receiver *a, const struct receiver *b)
{
    return a->select_high == b->select_high && a->parity == b->parity;
}

bool wiring_equal(const struct wiring *a, const struct wiring *b)
{
    const struct panel *p = &a->panel, *q = &b->panel;
    return a->link == b->link && p->cols == q->cols && p->rows == q->rows && p->split == q->split &&
           p->rom == q->rom && a->score_link == b->score_link &&
           p->score.digits == q->score.digits && a->score_data_bits == b->score_data_bits &&
           memcmp(a->pins, b->pins, sizeof a->pins) == 0 && receivers_equal(&a->lcd, &b->lcd) &&
           receivers_equal(&a->score, &b->score) && a->is_ws0010 == b->is_ws0010 &&
           memcmp(&a->frame, &b->frame, sizeof a->frame) == 0 &&
           a->score_is_flipped == b->score_is_flipped &&
           memcmp(a->digit_order, b->digit_order, sizeof a->digit_order) == 0 &&
           p->score.has_colon == q->score.has_colon && a->score_address == b->score_address &&
           a->score_level_ns == b->score_level_ns && memcmp(&a->map, &b->map, sizeof a->map) == 0 &&
           a->address == b->address && a->may_probe == b->may_probe &&
           a->i2c_rate_hz == b->i2c_rate_hz &&
           memcmp(&a->encoder, &b->encoder, sizeof a->encoder) == 0 &&
           memcmp(&a->times, &b->times, sizeof a->times) == 0;
}

uint8_t wiring_outputs(const struct wiring *wiring)
{
    uint8_t outputs = 0;
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
        outputs |= wiring->pins[signal];
    return outputs & ~wiring->pins[SIGNAL_TXD];
}

uint8_t wiring_idle_level(const struct wiring *wiring)
{
    return wiring->pins[SIGNAL_SCL] | wiring->pins[SIGNAL_SDA] | wiring->pins[SIGNAL_SCORE_CLK] |
           wiring->pins[SIGNAL_SCORE_DIO] | (wiring->lcd.select_high ? 0 : wiring->lcd.select) |
           (wiring->score.select_high ? 0 : wiring->score.select);
}
