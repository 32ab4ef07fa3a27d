/* ft232h_device.c: finds the chip that the configuration chooses, and sets it up. */
#include "lib/port/ft232h.h"

#include <libusb.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    SAMPLES_PER_BAUD = 5,
    DIVISOR_CLOCK_HZ = 8 * 12000000, /* the divisor counts eighths of a 12 MHz tick */
    LATENCY_MS = 1,
    CONTROL_TIMEOUT_MS = 300,
    FTDI_CLAIM_FAILED = -5,
};

__attribute__((format(printf, 2, 3))) static void add(char *text, const char *format, ...)
{
    size_t used = strlen(text);
    va_list args;
    va_start(args, format);
    vsnprintf(text + used, USB_PORT_REASON_SIZE - used, format, args);
    va_end(args);
}

/* As the kernel names it: the bus, then the ports on the way, such as "1-2.4". */
static void read_port_path(struct libusb_device *device, char *path, size_t size)
{
    uint8_t ports[7];
    int depth = libusb_get_port_numbers(device, ports, sizeof ports);
    size_t used = (size_t)snprintf(path, size, "%d", libusb_get_bus_number(device));
    for (int i = 0; i < depth && used < size; i++)
        used += (size_t)snprintf(path + used, size - used, "%c%d", i ? '.' : '-', ports[i]);
}

/* libusb would wait a whole second for a string, and then not say why there is none. */
static bool is_hanging(struct libusb_device_handle *handle)
{
    uint8_t status[2];
    return libusb_control_transfer(handle, LIBUSB_ENDPOINT_IN, LIBUSB_REQUEST_GET_STATUS, 0, 0,
                                   status, sizeof status,
                                   CONTROL_TIMEOUT_MS) == LIBUSB_ERROR_TIMEOUT;
}

static void reset(struct libusb_device *device)
{
    struct libusb_device_handle *handle;
    if (libusb_open(device, &handle) != 0)
        return;
    libusb_reset_device(handle);
    libusb_close(handle);
}

/* A string that the chip lacks, or will not give, is empty. */
static void read_string(struct libusb_device_handle *handle, uint8_t index, char *text, int size)
{
    if (!index || libusb_get_string_descriptor_ascii(handle, index, (uint8_t *)text, size) < 0)
        text[0] = '\0';
    for (char *c = text; *c; c++)
        if (*c < ' ' || *c > '~')
            *c = '?';
}

void ft232h_identify(struct ft232h_candidate *candidate)
{
    struct libusb_device_descriptor descriptor;
    struct libusb_device_handle *handle;
    libusb_get_device_descriptor(candidate->device, &descriptor);
    candidate->error = libusb_open(candidate->device, &handle);
    if (candidate->error)
        return;
    if (is_hanging(handle)) {
        candidate->error = LIBUSB_ERROR_TIMEOUT;
    } else {
        struct device_choice *identity = &candidate->identity;
        read_string(handle, descriptor.iSerialNumber, identity->serial, sizeof identity->serial);
        read_string(handle, descriptor.iProduct, candidate->product, sizeof candidate->product);
    }
    libusb_close(handle);
}

/* Many probes keep the chip's USB id, and only their product string gives them away. Digilent's
 * probes and FPGA boards all call themselves a "Digilent USB Device", or much the same. */
bool ft232h_is_debug_probe(const struct ft232h_candidate *candidate)
{
    static const char *const words[] = {"jtag",    "swd",      "debug",      "probe", "programmer",
                                        "blaster", "digilent", "flyswatter", "tigard"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strcasestr(candidate->product, words[i]))
            return true;
    return false;
}

void ft232h_find(struct ftdi_context *ftdi, struct usb_id id, enum ft232h_search search,
                 struct ft232h_candidates *found)
{
    struct libusb_device **devices;
    ssize_t count = libusb_get_device_list(ftdi->usb_ctx, &devices);
    if (count < 0)
        return;
    for (ssize_t i = 0; i < count && found->count < FT232H_MAX_CANDIDATES; i++) {
        struct libusb_device_descriptor descriptor;
        libusb_get_device_descriptor(devices[i], &descriptor);
        struct usb_id its_id = {descriptor.idVendor, descriptor.idProduct};
        const struct ftdi_chip *chip = ftdi_chip_of_release(descriptor.bcdDevice);
        bool has_id = usb_id_equal(its_id, id);
        bool is_known = its_id.vendor == FTDI_VENDOR && chip->release;
        bool is_sought = search == WITH_ID ? has_id : is_known && !has_id;
        if (!is_sought)
            continue;
        struct ft232h_candidate *candidate = &found->items[found->count++];
        *candidate = (struct ft232h_candidate){libusb_ref_device(devices[i]), chip, {its_id}};
        read_port_path(devices[i], candidate->identity.port, sizeof candidate->identity.port);
    }
    libusb_free_device_list(devices, true);
}

void ft232h_candidates_free(struct ft232h_candidates *found)
{
    while (found->count)
        libusb_unref_device(found->items[--found->count].device);
}

static bool is_at_port(const struct ft232h_candidate *candidate, const struct device_choice *choice)
{
    return !choice->port[0] || strcmp(choice->port, candidate->identity.port) == 0;
}

static bool matches(const struct ft232h_candidate *candidate, const struct device_choice *choice)
{
    return is_at_port(candidate, choice) &&
           (!choice->serial[0] || strcmp(choice->serial, candidate->identity.serial) == 0);
}

static void add_identity(char *text, const struct device_choice *identity)
{
    if (identity->port[0])
        add(text, " at %s", identity->port);
    if (identity->serial[0])
        add(text, " with serial %s", identity->serial);
}

static void add_candidates(char *text, const struct ft232h_candidates *found)
{
    for (int i = 0; i < found->count; i++) {
        add(text, "%s one", i ? "," : "");
        add_identity(text, &found->items[i].identity);
        if (found->items[i].error)
            add(text, " that cannot be opened (%s)", libusb_strerror(found->items[i].error));
    }
}

void ft232h_explain_absence(const struct device_choice *choice, char *text)
{
    text[0] = '\0';
    const struct ftdi_chip *chip = ftdi_chip_with_id(choice->id);
    if (chip)
        add(text, "no %s is connected", chip->name);
    else
        add(text, "no chip with the usb_id %04x:%04x is connected", choice->id.vendor,
            choice->id.product);
    add_identity(text, choice);
}

/* Names a chip that the user may have meant: a usable one, if there is any. */
static void add_other_chip(char *text, struct ftdi_context *ftdi, struct usb_id id)
{
    struct ft232h_candidates others = {0};
    ft232h_find(ftdi, id, OTHER_FTDI_CHIPS, &others);
    const struct ft232h_candidate *other = others.items;
    while (other + 1 < others.items + others.count && other->chip->flaw)
        other++;
    if (others.count && other->chip->flaw)
        add(text, "; the %s at %s will not do: %s", other->chip->name, other->identity.port,
            other->chip->flaw);
    else if (others.count)
        add(text, "; for the %s at %s, set usb_id = %04x:%04x in [device]", other->chip->name,
            other->identity.port, other->identity.id.vendor, other->identity.id.product);
    ft232h_candidates_free(&others);
}

/* Driving the pins of some other gadget could damage it. So unless the configuration chooses a chip
 * by its port or serial number, a chip is skipped if it is a debug probe, or if its product string
 * differs from that of the chip that was in use. */
static bool is_skipped(const struct ft232h_candidate *candidate, const struct device_choice *choice,
                       const struct ft232h_history *history)
{
    if (choice->port[0] || choice->serial[0] || candidate->error)
        return false;
    if (ft232h_is_debug_probe(candidate))
        return true;
    return usb_id_equal(history->id, choice->id) &&
           strcmp(history->product, candidate->product) != 0;
}

static void explain_skip(const struct ft232h_candidate *candidate,
                         const struct ft232h_history *history, char *text)
{
    add(text, "the %s at %s is not used, because it calls itself \"%s\", ", candidate->chip->name,
        candidate->identity.port, candidate->product);
    if (ft232h_is_debug_probe(candidate))
        add(text, "which is the name of a debug probe");
    else
        add(text, "but the display's chip called itself \"%s\"", history->product);
    add(text, "; if the display is wired to it, set port = %s in [device] and reload",
        candidate->identity.port);
}

static const struct ft232h_candidate *choose(const struct ft232h_candidates *found,
                                             const struct device_choice *choice,
                                             const struct ft232h_history *history, char *text)
{
    const struct ft232h_candidate *chosen = NULL, *skipped = NULL;
    for (int i = 0; i < found->count; i++) {
        if (!matches(&found->items[i], choice))
            continue;
        if (is_skipped(&found->items[i], choice, history)) {
            skipped = &found->items[i];
            continue;
        }
        if (chosen) {
            add(text, "several %ss are connected; set port or serial in [device] to choose:",
                chosen->chip->name);
            add_candidates(text, found);
            return NULL;
        }
        chosen = &found->items[i];
    }
    /* A chip that hangs does not tell its serial number, so it may be the one. */
    for (int i = 0; i < found->count && !chosen; i++)
        if (found->items[i].error == LIBUSB_ERROR_TIMEOUT && is_at_port(&found->items[i], choice))
            chosen = &found->items[i];
    if (!chosen && skipped) {
        explain_skip(skipped, history, text);
    } else if (!chosen) {
        ft232h_explain_absence(choice, text);
        add(text, "%s", found->count ? "; there is" : "");
        add_candidates(text, found);
    }
    return chosen;
}

uint32_t ft232h_assumed_rate_hz(uint32_t wanted_hz)
{
    uint32_t clock_hz = DIVISOR_CLOCK_HZ * SAMPLES_PER_BAUD;
    uint32_t divisor = (clock_hz + wanted_hz - 1) / wanted_hz;
    return (clock_hz + divisor - 1) / divisor;
}

/* The baud rate goes first: in bit-bang mode libftdi would multiply it by four. */
static int set_up(struct ftdi_context *ftdi, const struct usb_port_setup *setup)
{
    int baud = (int)(ft232h_assumed_rate_hz(setup->rate_hz) / SAMPLES_PER_BAUD);
    return ftdi_set_baudrate(ftdi, baud) || ftdi_set_latency_timer(ftdi, LATENCY_MS) ||
           ftdi_set_bitmode(ftdi, setup->outputs, BITMODE_SYNCBB) || ftdi_tcioflush(ftdi);
}

static bool is_usable(const struct ft232h_candidate *candidate, int interface, char *text)
{
    const struct ftdi_chip *chip = candidate->chip;
    if (chip->flaw)
        add(text, "the %s at %s will not do: %s", chip->name, candidate->identity.port, chip->flaw);
    else if (interface >= chip->interfaces)
        add(text, "the %s at %s has no interface %c; set interface in [device] to %s", chip->name,
            candidate->identity.port, 'a' + interface, chip->interfaces_in_words);
    return !chip->flaw && interface < chip->interfaces;
}

static enum device_state open_candidate(struct ftdi_context *ftdi,
                                        const struct ft232h_candidate *candidate, int interface,
                                        const struct usb_port_setup *setup, char *text)
{
    ftdi->usb_read_timeout = ftdi->usb_write_timeout = CONTROL_TIMEOUT_MS;
    ftdi_set_interface(ftdi, INTERFACE_A + interface);
    char name[32];
    snprintf(name, sizeof name, candidate->chip->interfaces > 1 ? "%s interface %c" : "%s",
             candidate->chip->name, 'A' + interface);

    if (candidate->error == LIBUSB_ERROR_TIMEOUT) {
        add(text, "%s at %s does not answer; resetting it, but it may need a replug", name,
            candidate->identity.port);
        return DEVICE_FAULT;
    }
    int error = candidate->error ? candidate->error : ftdi_usb_open_dev(ftdi, candidate->device);
    if (!error && !set_up(ftdi, setup)) {
        add(text, "%s", name);
        add_identity(text, &candidate->identity);
        return DEVICE_READY;
    }
    enum device_state state = DEVICE_ABSENT;
    add(text, "cannot open %s at %s: ", name, candidate->identity.port);
    if (candidate->error == LIBUSB_ERROR_ACCESS) {
        add(text, "permission denied; install the udev rule (see slcdcd(8))");
    } else if (candidate->error) {
        add(text, "%s", libusb_strerror(candidate->error));
    } else if (error == FTDI_CLAIM_FAILED) {
        add(text, "it is busy; stop the other program that uses it");
    } else {
        add(text, "%s; check its cable", ftdi_get_error_string(ftdi));
        state = DEVICE_FAULT;
    }
    ftdi_usb_close(ftdi);
    return state;
}

enum device_state ft232h_open(struct ftdi_context *ftdi, const struct device_choice *choice,
                              struct ft232h_history *history, const struct usb_port_setup *setup,
                              char *text)
{
    struct ft232h_candidates found = {0};
    text[0] = '\0';
    ft232h_find(ftdi, choice->id, WITH_ID, &found);
    for (int i = 0; i < found.count; i++)
        ft232h_identify(&found.items[i]);
    const struct ft232h_candidate *chosen = choose(&found, choice, history, text);
    if (!found.count)
        add_other_chip(text, ftdi, choice->id);
    enum device_state state = DEVICE_ABSENT;
    if (chosen && is_usable(chosen, choice->interface, text))
        state = open_candidate(ftdi, chosen, choice->interface, setup, text);
    if (state == DEVICE_READY) {
        history->id = choice->id;
        memcpy(history->product, chosen->product, sizeof history->product);
    }
    if (state == DEVICE_FAULT)
        reset(chosen->device);
    ft232h_candidates_free(&found);
    return state;
}
