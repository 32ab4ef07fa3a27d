#include "lib/driver/bus/i2c_scan.h"

/* The other addresses are reserved. */
enum { FIRST_ADDRESS = 0x08, LAST_ADDRESS = 0x77 };

/* With nothing attached, only the FT232H's own weak pull-up raises SDA. */
enum { SETTLE_NS = 100000 };

void i2c_scan_begin(struct i2c_scan *scan, const uint8_t *addresses)
{
    *scan = (struct i2c_scan){.step = SCAN_RECOVER, .ends_at_answer = addresses};
    for (int i = 0; addresses ? addresses[i] : FIRST_ADDRESS + i <= LAST_ADDRESS; i++)
        scan->addresses[i] = addresses ? addresses[i] : (uint8_t)(FIRST_ADDRESS + i);
}

static void listen(struct i2c_scan *scan, const struct i2c_master *master)
{
    struct waveform *wave = master->wave;
    waveform_hold(wave, SETTLE_NS);
    waveform_set(wave, master->scl, true);
    waveform_hold(wave, SETTLE_NS);
    scan->heard_at = wave->count;
    waveform_set(wave, master->scl, false);
    waveform_hold(wave, SETTLE_NS);
}

uint8_t i2c_scan_add_samples(struct i2c_scan *scan, const struct i2c_master *master)
{
    if (scan->step == SCAN_LISTEN) {
        listen(scan, master);
        return master->sda;
    }
    if (scan->step == SCAN_RECOVER)
        i2c_recover(master);
    else if (scan->step == SCAN_CALL)
        i2c_call(master, scan->addresses[scan->at]);
    else
        i2c_stop(master);
    return 0;
}

void i2c_scan_take_echo(struct i2c_scan *scan, uint8_t sda, const uint8_t *echo, size_t count)
{
    if (scan->step != SCAN_LISTEN) {
        scan->step = scan->step == SCAN_STOP ? SCAN_OVER : scan->step + 1;
        return;
    }
    /* A slave lets go again, unlike a short. */
    bool answered = !(echo[scan->heard_at] & sda) && (echo[count - 1] & sda);
    scan->answers[scan->addresses[scan->at++]] = answered;
    bool is_last = !scan->addresses[scan->at] || (answered && scan->ends_at_answer);
    scan->step = is_last ? SCAN_STOP : SCAN_CALL;
}
