#include "daemon/device/bus.h"

#include "lib/base/log.h"
#include "lib/base/timer.h"
#include "lib/driver/lcd/link.h"

#include <stdio.h>
#include <string.h>

enum { RETRY_MS = 1000 };

static bool seeks_backpack(const struct bus *bus)
{
    return bus->wiring->may_probe && bus->wiring->address;
}

static void on_retry(evutil_socket_t fd, short what, void *context)
{
    struct bus *bus = context;
    bus->wants_search = true;
    event_active(bus->render, 0, 0);
}

void bus_start(struct bus *bus, const struct wiring *wiring, struct event *render)
{
    *bus = (struct bus){
        .wiring = wiring,
        .render = render,
        .retry = evtimer_new(event_get_base(render), on_retry, bus),
    };
}

void bus_stop(struct bus *bus)
{
    event_free(bus->retry);
}

void bus_port_opened(struct bus *bus)
{
    bus->wants_search = seeks_backpack(bus);
}

void bus_port_closed(struct bus *bus)
{
    evtimer_del(bus->retry);
    *bus = (struct bus){.wiring = bus->wiring, .render = bus->render, .retry = bus->retry};
}

void bus_request_full_scan(struct bus *bus)
{
    bus->wants_full_scan = bus->wiring->may_probe;
}

bool bus_needs_port(const struct bus *bus)
{
    return bus->wants_search || bus->wants_full_scan;
}

void bus_play(struct bus *bus, struct usb_port *port, struct waveform *wave)
{
    const struct wiring *wiring = bus->wiring;
    if (bus->scan.step == SCAN_OVER)
        i2c_scan_begin(&bus->scan, bus->wants_full_scan ? NULL : wiring->link->expander->addresses);
    struct i2c_master master = i2c_master_on(wave, wiring);
    wave->count = 0;
    uint8_t inputs = i2c_scan_add_samples(&bus->scan, &master);
    port->set_outputs(port, wiring_outputs(wiring) & ~inputs);
    port->play(port, wave->samples, wave->count);
    bus->is_playing = true;
}

void bus_abort_scan(const struct bus *bus, struct waveform *wave)
{
    wave->count = 0;
    if (bus->scan.step == SCAN_OVER)
        return;
    struct i2c_master master = i2c_master_on(wave, bus->wiring);
    i2c_scan_abort(&bus->scan, &master);
}

static uint8_t choose_backpack(const struct bus *bus)
{
    if (bus->scan.answers[bus->backpack])
        return bus->backpack;
    const uint8_t *address = bus->wiring->link->expander->addresses;
    while (*address && !bus->scan.answers[*address])
        address++;
    return *address;
}

static bool note_backpack(struct bus *bus)
{
    const struct wiring *wiring = bus->wiring;
    uint8_t before = bus->backpack;
    bus->backpack = choose_backpack(bus);
    bus->trouble[0] = '\0';
    if (!bus->backpack) {
        snprintf(bus->trouble, sizeof bus->trouble,
                 "no backpack answers at %s; check its power, SCL on ADBUS%d and SDA on ADBUS%d; "
                 "if this backpack never acknowledges, set its address in [lcd]",
                 wiring->link->expander->address_ranges, __builtin_ctz(wiring->pins[SIGNAL_SCL]),
                 __builtin_ctz(wiring->pins[SIGNAL_SDA]));
        timer_start(bus->retry, RETRY_MS);
    } else if (bus->backpack != before) {
        log_line("found %s at 0x%02X", wiring->link->noun, bus->backpack);
        evtimer_del(bus->retry);
    }
    return bus->backpack != before;
}

bool bus_take_echo(struct bus *bus, const uint8_t *echo, size_t count)
{
    bus->is_playing = false;
    i2c_scan_take_echo(&bus->scan, bus->wiring->pins[SIGNAL_SDA], echo, count);
    if (bus->scan.step != SCAN_OVER)
        return false;
    bus->wants_search = false;
    if (!bus->scan.ends_at_answer) {
        bus->wants_full_scan = false;
        memcpy(bus->answered, bus->scan.answers, sizeof bus->answered);
    }
    return seeks_backpack(bus) && note_backpack(bus);
}
