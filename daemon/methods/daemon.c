/* daemon.c: the daemon about itself. */
#include "daemon/methods/describe.h"
#include "daemon/methods/method.h"

#include "lib/base/text_file.h"

#include <string.h>

static json_t *describe_device(const struct display *display)
{
    static const char *const states[] = {
        [DEVICE_READY] = "ready", [DEVICE_ABSENT] = "absent", [DEVICE_FAULT] = "fault"};
    const struct health *health = &display->health;
    const struct usb_port *port = display->port;
    json_t *device = json_pack("{ss ss? sb}", "state", states[health->state], "reason",
                               health->state == DEVICE_READY ? NULL : health->reason, "simulated",
                               display->config->simulate);
    if (display->open)
        json_object_update_new(device, json_pack("{ss si si}", "name", port->name, "sample_rate",
                                                 (int)port->rate_hz, "measured_rate",
                                                 (int)port->measured_rate_hz));
    json_t *stuck = json_array();
    for (int pin = 0; pin < 8; pin++)
        if ((health->stuck.low | health->stuck.high) >> pin & 1)
            json_array_append_new(stuck, json_integer(pin));
    json_object_set_new(device, "stuck_pins", stuck);
    return device;
}

static json_t *describe_bus(const struct display *display)
{
    const struct wiring *wiring = &display->config->wiring;
    int address = wiring->may_probe ? display->bus.backpack : wiring->address;
    return json_pack("{si so?}", "rate", (int)wiring->i2c_rate_hz, "backpack",
                     address ? json_integer(address) : NULL);
}

static json_t *describe_keys(const struct config *config)
{
    json_t *keys = json_array();
    for (int source = 0; source < SOURCE_COUNT; source++)
        if (*config->key_names[source])
            json_array_append_new(keys, json_string(config->key_names[source]));
    return keys;
}

static void describe_knob(json_t *status, const struct config *config)
{
    const char *clockwise = config->key_names[FIRST_ENCODER_SOURCE + 1];
    if (!*clockwise)
        return;
    json_object_set_new(status, "clockwise", json_string(clockwise));
    json_object_set_new(status, "anticlockwise",
                        json_string(config->key_names[FIRST_ENCODER_SOURCE]));
    if (config->knob_button) {
        int source = FIRST_BUTTON_SOURCE + __builtin_ctz(config->knob_button);
        json_object_set_new(status, "knob_button", json_string(config->key_names[source]));
    }
}

static void describe_setup(json_t *status, const struct config *config)
{
    const struct wiring *wiring = &config->wiring;
    json_t *pins = json_object(), *order = json_array(), *settings = json_array();
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
        if (wiring->pins[signal])
            json_object_set_new(pins, signal_name(signal),
                                json_integer(__builtin_ctz(wiring->pins[signal])));
    for (int digit = 0; wiring->score_link->chip && digit < wiring->panel.score.digits; digit++)
        json_array_append_new(order, json_integer(wiring->digit_order[digit]));
    for (const char *line = config->summary, *end; (end = strchr(line, '\n')); line = end + 1)
        json_array_append_new(settings, json_stringn(line, (size_t)(end - line)));
    json_object_update_new(
        status, json_pack("{so so so}", "pins", pins, "digit_order", order, "settings", settings));
}

static json_t *describe_config(const struct config *config)
{
    return json_pack("{so? sb}", "file", json_string(config->path), "changed",
                     text_file_stamp(config->path) != config->stamp);
}

static json_t *describe_state(const struct saver *saver)
{
    return json_pack("{so? ss? sI}", "file", saver->path[0] ? json_string(saver->path) : NULL,
                     "error", saver->error[0] ? saver->error : NULL, "writes",
                     (json_int_t)saver->writes);
}

static json_t *describe_sleep(const struct sleep *sleep)
{
    json_t *json = json_pack("{sb sb sf}", "asleep", sleep->is_asleep, "requested",
                             sleep->can_darken && sleep->is_requested, "after",
                             sleep->can_darken ? sleep->after_ms / 1000.0 : 0);
    if (sleep->brightness_percent != CONFIGURED_BRIGHTNESS)
        json_object_set_new(json, "brightness", json_integer(sleep->brightness_percent));
    return json;
}

static void count(json_t *counters, const char *name, uint64_t value)
{
    json_object_set_new(counters, name, json_integer((json_int_t)value));
}

static json_t *describe_counters(const struct service *service)
{
    const struct display *display = &service->display;
    json_t *counters = json_object();
    count(counters, "connections", service->counters.connections);
    count(counters, "requests", service->counters.requests);
    count(counters, "errors", service->counters.errors);
    count(counters, "updates", display->counters.updates);
    count(counters, "refreshes", display->counters.refreshes);
    count(counters, "samples", display->counters.samples);
    count(counters, "opens", display->counters.opens);
    for (int i = 0; i < INPUT_COUNT; i++) {
        if (inputs[i] == &input_keypad && service->config.wiring.pins[SIGNAL_TXD]) {
            count(counters, "keypad_frames", display->poller.polled[i].reader.frames.whole);
            count(counters, "broken_keypad_frames", display->poller.polled[i].reader.frames.broken);
        }
    }
    if (display->port->timing_faults)
        count(counters, "timing_faults", *display->port->timing_faults);
    return counters;
}

static json_t *daemon_status(struct call *call)
{
    const struct service *service = call->service;
    json_t *status = json_pack("{ss so}", "version", PACKAGE_VERSION, "device",
                               describe_device(&service->display));
    json_object_update_new(status, board_json(&service->config.wiring));
    if (service->config.wiring.pins[SIGNAL_SCL])
        json_object_set_new(status, "i2c", describe_bus(&service->display));
    describe_setup(status, &service->config);
    if (service->config.path)
        json_object_set_new(status, "config", describe_config(&service->config));
    json_object_set_new(status, "keys", describe_keys(&service->config));
    describe_knob(status, &service->config);
    json_object_set_new(status, "watched", json_boolean(!LIST_EMPTY(&service->watchers.all)));
    json_object_set_new(status, "state", describe_state(&service->saver));
    json_object_set_new(status, "sleep", describe_sleep(&service->sharing.sleep));
    json_object_set_new(status, "counters", describe_counters(service));
    return status;
}

static void begin_scan(struct service *service)
{
    display_scan_bus(&service->display);
}

static json_t *daemon_scan(struct call *call)
{
    const struct display *display = &call->service->display;
    const struct wiring *wiring = &call->service->config.wiring;
    if (!wiring->pins[SIGNAL_SCL])
        return call_fail(call, RPC_UNSUPPORTED, "this board has no I2C bus");
    if (!wiring->may_probe)
        return call_fail(call, RPC_UNSUPPORTED,
                         "the I2C bus is not scanned because slcdcd.conf sets an address; set "
                         "address = auto to let the daemon search the bus");
    if (!display->open)
        return call_fail(call, RPC_DEVICE_AWAY, "%s", display->health.reason);
    json_t *addresses = json_array();
    for (int address = 0; address < I2C_ADDRESSES; address++)
        if (display->bus.answered[address])
            json_array_append_new(addresses, json_integer(address));
    return json_pack("{so}", "addresses", addresses);
}

const struct method daemon_methods[] = {
    {"daemon.status", "Report the device's state, the displays' sizes and counters", daemon_status,
     .timing = RUN_WHEN_STARTED},
    {"daemon.scan", "List the addresses that answer on the I2C bus", daemon_scan,
     .timing = RUN_WHEN_SHOWN, .begin = begin_scan},
    {0},
};
