#include "tests/unit/healing_trial.h"

#include "lib/picture/score.h"

#include <string.h>

const char *const healing_boards[] = {
    "link = slcdc9",
    "link = slcdc9\nsize = 8x1\n[simulator]\nreceivers = sticky",
    "link = slcdc9\ntiming = nominal\n[simulator]\nreceivers = sticky",
    "link = slcdc5\nsize = 16x1\nsplit = yes",
    "link = slcdc5\n[simulator]\nreceivers = sticky",
    "link = slcdc5\nsize = 8x1\nparity = none\ntiming = nominal",
    "link = parallel4\nsize = 20x4",
    "link = parallel4\nsize = 8x1\ntiming = nominal",
    "frame = d7-d4 rs\nparity = none\nsize = 8x1",
    "frame = 0 rs d0-d7\nsize = 8x1\n[simulator]\nreceivers = sticky",
    "frame = rs d0-d7 e\nsize = 8x1\n[simulator]\nreceivers = sticky",
    "link = parallel8",
    "link = parallel4\nsize = 21x4",
    "link = parallel4\nsize = 8x2\ncontroller = ws0010",
    "link = pcf8574\nsize = 8x2",
    "link = pcf8574\nsize = 21x4\ni2c_rate = 400000",
    "link = pcf8574\nsize = 8x2\ncontroller = ws0010",
    "link = mcp23008\nsize = 8x1\ni2c_rate = 400000",
    "link = hc595\nsize = 8x1",
    "link = pmodcls",
    "link = pmodcls\n[simulator]\nreceivers = sticky",
    NULL,
};

void draw(struct healing_trial *trial, unsigned turn)
{
    const struct panel *panel = trial->bench.panel;
    struct lcd_picture *lcd = &trial->picture.lcd;
    for (int row = 0; row < panel->rows; row++)
        for (int col = 0; col < panel->cols; col++)
            lcd->codes[row][col] = (uint8_t)('A' + (turn + 7 * row + col) % 26);
    lcd->codes[0][2] = 1;
    lcd->mode.tall_font = panel_has_one_line(panel);
    lcd->mode.underline = true;
    lcd->cursor_col = (int)(turn % 8);
    for (unsigned row = 0; row < GLYPH_ROWS; row++)
        lcd->glyphs[1].rows[row] = (turn + row) % 32;
    for (int digit = 0; digit < panel->score.digits; digit++)
        trial->picture.score.segments[digit] = seven_segments((char)('0' + (turn + digit) % 10));
    driver_update(&trial->bench.driver, &trial->picture);
}

void play(struct healing_trial *trial)
{
    struct waveform *wave = &trial->bench.driver.wave;
    for (size_t i = 0; i < wave->count && (trial->wire.countdown || trial->wire.muting); i++)
        wave->samples[i] = wire_carry(&trial->wire, wave->samples[i]);
    bench_play(&trial->bench);
}

void start(struct healing_trial *trial, const char *board)
{
    *trial = (struct healing_trial){.board = board};
    bench_start(&trial->bench, config_of("[lcd]\n%s", board));
    trial->picture = blank_picture(trial->bench.panel);
    draw(trial, 0);
    play(trial);
}

bool strike(struct healing_trial *trial, const char *upset, unsigned value)
{
    trial->upset = upset;
    trial->value = value;
    return upset_board(trial->bench.board, &trial->wire, trial->bench.now_ns, upset, value);
}

bool is_whole(const struct healing_trial *trial)
{
    const struct panel *panel = trial->bench.panel;
    const struct picture *sent = &trial->picture;
    struct picture seen = bench_look(&trial->bench, sent);
    bool whole = !memcmp(&seen.lcd.mode, &sent->lcd.mode, sizeof seen.lcd.mode) &&
                 !memcmp(&seen.lcd.glyphs[1], &sent->lcd.glyphs[1], sizeof(struct shape)) &&
                 seen.lcd.cursor_row == 0 && seen.lcd.cursor_col == sent->lcd.cursor_col;
    for (int row = 0; row < panel->rows; row++)
        whole &= !memcmp(seen.lcd.codes[row], sent->lcd.codes[row], (size_t)panel->cols);
    return whole && (!panel->score.digits || !memcmp(&seen.score, &sent->score, sizeof seen.score));
}

uint64_t refresh(struct healing_trial *trial)
{
    uint64_t before = sim_board_counters(trial->bench.board)->blankings;
    trial->bench.now_ns += PAUSE_NS;
    driver_refresh(&trial->bench.driver);
    play(trial);
    return sim_board_counters(trial->bench.board)->blankings - before;
}

void assert_heals(struct healing_trial *trial)
{
    refresh(trial);
    bool healed = is_whole(trial);
    trial->bench.fault = NULL;
    draw(trial, trial->picture.lcd.codes[0][0] - 'A' + 1);
    play(trial);
    if (!healed || !is_whole(trial) || trial->bench.fault)
        fail_msg("%s: not healed after %s %u", trial->board, trial->upset, trial->value);
}

void play_frame(struct healing_trial *trial, uint64_t *seed)
{
    struct lcd_picture *lcd = &trial->picture.lcd;
    lcd->codes[0][3 + roll(seed, 5)] = (uint8_t)('a' + roll(seed, 26));
    lcd->cursor_col = (int)roll(seed, 8);
    if (!roll(seed, 4))
        lcd->glyphs[1].rows[0] = (uint8_t)roll(seed, 32);
    if (trial->bench.panel->score.digits)
        trial->picture.score.segments[0] = seven_segments((char)('0' + roll(seed, 10)));
    driver_update(&trial->bench.driver, &trial->picture);
    play(trial);
}

uint64_t refresh_between_frames(struct healing_trial *trial, uint64_t *seed)
{
    uint64_t longest_ns = 0;
    for (bool was_last = false; !was_last;) {
        play_frame(trial, seed);
        uint64_t start_ns = trial->bench.now_ns;
        was_last = driver_refresh_slice(&trial->bench.driver);
        play(trial);
        if (trial->bench.now_ns - start_ns > longest_ns)
            longest_ns = trial->bench.now_ns - start_ns;
    }
    return longest_ns;
}
