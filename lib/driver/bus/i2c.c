#include "lib/driver/bus/i2c.h"

enum { NS_PER_S = 1000000000, CLOCKS_PER_BYTE = 9, DATA_SETUP_NS = 250 };

/* How long after the ninth clock a PCF8574 may still hold SDA, whatever the rate. */
enum { ACKNOWLEDGE_TAIL_NS = 3400 };

/* The bus must be free for as long as SCL must be low, and a START is held and a STOP set up for
 * as long as it must be high. */
static const struct i2c_mode {
    uint32_t low_ns, high_ns;
} standard_mode = {4700, 4000}, fast_mode = {1300, 600};

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

struct i2c_master i2c_master_on(struct waveform *wave, const struct wiring *wiring)
{
    const struct i2c_mode *mode =
        wiring->i2c_rate_hz > I2C_STANDARD_HZ ? &fast_mode : &standard_mode;
    size_t period = waveform_span(wave, (NS_PER_S - 1) / wiring->i2c_rate_hz + 1);
    size_t low = larger(waveform_span(wave, mode->low_ns), (period + 1) / 2);
    size_t high = larger(waveform_span(wave, mode->high_ns), period - low);
    return (struct i2c_master){wave, wiring->pins[SIGNAL_SCL], wiring->pins[SIGNAL_SDA], low, high};
}

static void hold(const struct i2c_master *master, uint8_t pin, bool high, size_t samples)
{
    waveform_set(master->wave, pin, high);
    waveform_wait(master->wave, master->wave->count + samples, 0);
}

/* From a low SCL to the end of its high half. SDA changes `delay` samples in. Returns the sample
 * at which SCL rises. */
static size_t raise_clock(const struct i2c_master *master, bool bit, size_t delay)
{
    struct waveform *wave = master->wave;
    size_t due = wave->count + master->low;
    hold(master, master->scl, false, delay);
    hold(master, master->sda, bit, waveform_span(wave, DATA_SETUP_NS));
    waveform_wait(wave, due, 0);
    size_t rise = wave->count;
    hold(master, master->scl, true, master->high);
    return rise;
}

static void send_bits(const struct i2c_master *master, uint8_t byte)
{
    struct waveform *wave = master->wave;
    size_t released = wave->count + waveform_span(wave, ACKNOWLEDGE_TAIL_NS);
    for (int bit = 7; bit >= 0; bit--) {
        bool high = byte >> bit & 1;
        size_t delay = 1;
        if (high && released > wave->count)
            delay = released - wave->count; /* the slave may still be acknowledging */
        raise_clock(master, high, delay);
    }
}

static void send_stop(const struct i2c_master *master)
{
    size_t fall = master->wave->count;
    raise_clock(master, false, 1);
    waveform_wait(master->wave, fall + waveform_span(master->wave, ACKNOWLEDGE_TAIL_NS), 0);
    hold(master, master->sda, true, master->low);
}

bool i2c_is_in_transfer(const struct i2c_master *master)
{
    return master->scl & ~master->wave->level;
}

static size_t pass_acknowledge(const struct i2c_master *master)
{
    size_t rise = raise_clock(master, false, 1);
    waveform_set(master->wave, master->scl, false);
    return rise;
}

static void send_address(const struct i2c_master *master, uint8_t address)
{
    i2c_stop(master);
    hold(master, master->sda, false, master->high);
    send_bits(master, (uint8_t)(address << 1));
}

void i2c_start(const struct i2c_master *master, uint8_t address)
{
    send_address(master, address);
    pass_acknowledge(master);
}

void i2c_call(const struct i2c_master *master, uint8_t address)
{
    send_address(master, address);
    hold(master, master->scl, false, master->low);
}

size_t i2c_write(const struct i2c_master *master, uint8_t byte, size_t due)
{
    waveform_wait(master->wave, due, 8 * (master->low + master->high) + master->low);
    send_bits(master, byte);
    return pass_acknowledge(master);
}

void i2c_stop(const struct i2c_master *master)
{
    if (i2c_is_in_transfer(master))
        send_stop(master);
}

/* Plain clocks could complete a byte of junk, so each of them tries a STOP. */
void i2c_recover(const struct i2c_master *master)
{
    for (int clock = 0; clock < CLOCKS_PER_BYTE; clock++)
        send_stop(master);
}

/* The other addresses are reserved. */
enum { FIRST_ADDRESS = 0x08, LAST_ADDRESS = 0x77 };

/* With nothing attached, only the FT232H's own weak pull-up raises SDA. */
enum { PULL_UP_NS = 100000 };

void i2c_scan_begin(struct i2c_scan *scan, const uint8_t *addresses)
{
    *scan = (struct i2c_scan){.step = SCAN_RECOVER, .ends_at_answer = addresses};
    if (addresses) {
        for (int i = 0; addresses[i]; i++)
            scan->addresses[i] = addresses[i];
        return;
    }
    for (int address = FIRST_ADDRESS; address <= LAST_ADDRESS; address++)
        scan->addresses[address - FIRST_ADDRESS] = (uint8_t)address;
}

static void listen(struct i2c_scan *scan, const struct i2c_master *master)
{
    struct waveform *wave = master->wave;
    waveform_hold(wave, PULL_UP_NS);
    waveform_set(wave, master->scl, true);
    waveform_hold(wave, PULL_UP_NS);
    scan->heard_at = wave->count;
    waveform_set(wave, master->scl, false);
    waveform_hold(wave, PULL_UP_NS);
}

uint8_t i2c_scan_add_samples(struct i2c_scan *scan, const struct i2c_master *master)
{
    scan->is_calling = scan->step == SCAN_CALL;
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
    /* A slave releases SDA after the clock, and a short does not. */
    bool answered = !(echo[scan->heard_at] & sda) && (echo[count - 1] & sda);
    scan->answers[scan->addresses[scan->at++]] = answered;
    bool is_last = !scan->addresses[scan->at] || (answered && scan->ends_at_answer);
    scan->step = is_last ? SCAN_STOP : SCAN_CALL;
}

void i2c_scan_abort(const struct i2c_scan *scan, const struct i2c_master *master)
{
    if (scan->is_calling)
        pass_acknowledge(master);
    i2c_stop(master);
}
