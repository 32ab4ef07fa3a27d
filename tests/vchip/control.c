#include "tests/vchip/control.h"

#include <endian.h>
#include <errno.h>
#include <string.h>

enum {
    FTDI_RESET = 0x00,
    FTDI_SET_MODEM_CONTROL = 0x01,
    FTDI_SET_FLOW_CONTROL = 0x02,
    FTDI_SET_BAUD = 0x03,
    FTDI_SET_LINE = 0x04,
    FTDI_GET_STATUS = 0x05,
    FTDI_SET_EVENT_CHAR = 0x06,
    FTDI_SET_ERROR_CHAR = 0x07,
    FTDI_SET_LATENCY = 0x09,
    FTDI_GET_LATENCY = 0x0A,
    FTDI_SET_MODE = 0x0B,
    FTDI_READ_PINS = 0x0C,
    FTDI_READ_EEPROM = 0x90,
};
enum { FLUSH_BOTH, FLUSH_TO_PINS, FLUSH_TO_HOST };
enum { SLOW_BASE_BAUD = 3000000, FAST_BASE_BAUD = 12000000 };

struct control_exchange {
    uint16_t value, index;
    uint8_t answer[DESCRIPTOR_MAX_BYTES];
};

/* Returns the size of the answer, or -EPIPE. */
typedef int request_handler(struct chip *chip, struct control_exchange *exchange);

static int get_descriptor(struct chip *chip, struct control_exchange *exchange)
{
    size_t size = descriptor_get(exchange->value >> 8, exchange->value & 0xFF, &chip->setup,
                                 exchange->answer);
    return size > 0 ? (int)size : -EPIPE;
}

static int flush(struct chip *chip, struct control_exchange *exchange)
{
    if (exchange->value == FLUSH_BOTH || exchange->value == FLUSH_TO_PINS)
        chip->to_pins.count = 0;
    if (exchange->value == FLUSH_BOTH || exchange->value == FLUSH_TO_HOST)
        chip->to_host.count = 0;
    return 0;
}

/* Fourteen integer bits, then three that choose a fraction. Codes 0 and 1 are special. */
static double decode_divisor(uint32_t code)
{
    static const int eighths[] = {0, 4, 2, 1, 3, 5, 6, 7};
    if (code <= 1)
        return code == 0 ? 1 : 1.5;
    return (code & 0x3FFF) + eighths[code >> 14] / 8.0;
}

static int set_baud(struct chip *chip, struct control_exchange *exchange)
{
    uint32_t code = exchange->value | (exchange->index & 0x100U) << 8;
    int base_baud = exchange->index & 0x200 ? FAST_BASE_BAUD : SLOW_BASE_BAUD;
    chip_set_baud(chip, base_baud / decode_divisor(code));
    return 0;
}

static int set_latency(struct chip *chip, struct control_exchange *exchange)
{
    uint8_t latency_ms = exchange->value & 0xFF;
    chip->latency_ms = latency_ms > 0 ? latency_ms : 1;
    return 0;
}

static int get_latency(struct chip *chip, struct control_exchange *exchange)
{
    exchange->answer[0] = chip->latency_ms;
    return 1;
}

static int set_mode(struct chip *chip, struct control_exchange *exchange)
{
    chip->mode_changes++;
    chip_set_mode(chip, exchange->value >> 8, exchange->value & 0xFF);
    return 0;
}

static int read_pins(struct chip *chip, struct control_exchange *exchange)
{
    exchange->answer[0] = chip_pins(chip);
    return 1;
}

/* A request with no handler changes nothing that is modelled, and has a fixed answer or none. */
static const struct control_handler {
    uint8_t type, code;
    request_handler *handle;
    const void *answer;
    size_t answer_bytes;
} requests[] = {
    {USB_TYPE_STANDARD, USB_REQ_GET_STATUS, .answer = "\0\0", .answer_bytes = 2},
    {USB_TYPE_STANDARD, .code = USB_REQ_CLEAR_FEATURE},
    {USB_TYPE_STANDARD, .code = USB_REQ_SET_FEATURE},
    {USB_TYPE_STANDARD, .code = USB_REQ_SET_ADDRESS},
    {USB_TYPE_STANDARD, USB_REQ_GET_DESCRIPTOR, .handle = get_descriptor},
    {USB_TYPE_STANDARD, USB_REQ_GET_CONFIGURATION, .answer = "\1", .answer_bytes = 1},
    {USB_TYPE_STANDARD, .code = USB_REQ_SET_CONFIGURATION},
    {USB_TYPE_STANDARD, USB_REQ_GET_INTERFACE, .answer = "\0", .answer_bytes = 1},
    {USB_TYPE_STANDARD, .code = USB_REQ_SET_INTERFACE},
    {USB_TYPE_VENDOR, FTDI_RESET, .handle = flush},
    {USB_TYPE_VENDOR, .code = FTDI_SET_MODEM_CONTROL},
    {USB_TYPE_VENDOR, .code = FTDI_SET_FLOW_CONTROL},
    {USB_TYPE_VENDOR, FTDI_SET_BAUD, .handle = set_baud},
    {USB_TYPE_VENDOR, .code = FTDI_SET_LINE},
    {USB_TYPE_VENDOR, FTDI_GET_STATUS, .answer = chip_status, .answer_bytes = CHIP_STATUS_BYTES},
    {USB_TYPE_VENDOR, .code = FTDI_SET_EVENT_CHAR},
    {USB_TYPE_VENDOR, .code = FTDI_SET_ERROR_CHAR},
    {USB_TYPE_VENDOR, FTDI_SET_LATENCY, .handle = set_latency},
    {USB_TYPE_VENDOR, FTDI_GET_LATENCY, .handle = get_latency},
    {USB_TYPE_VENDOR, FTDI_SET_MODE, .handle = set_mode},
    {USB_TYPE_VENDOR, FTDI_READ_PINS, .handle = read_pins},
    {USB_TYPE_VENDOR, FTDI_READ_EEPROM, .answer = "\xFF\xFF", .answer_bytes = 2},
};

static const struct control_handler *find_request(const struct usb_ctrlrequest *setup)
{
    uint8_t type = setup->bRequestType & USB_TYPE_MASK;
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++)
        if (requests[i].type == type && requests[i].code == setup->bRequest)
            return &requests[i];
    return NULL;
}

/* The index's low byte counts the interfaces from 1. A chip with only one ignores it. */
static bool is_for_another_interface(const struct chip *chip, const struct usb_ctrlrequest *setup)
{
    const struct chip_identity *identity = &chip->setup.identity;
    return identity->interfaces > 1 && (setup->bRequestType & USB_TYPE_MASK) == USB_TYPE_VENDOR &&
           setup->bRequest != FTDI_READ_EEPROM &&
           (le16toh(setup->wIndex) & 0xFF) != identity->board_interface + 1;
}

int control_request(struct chip *chip, const struct usb_ctrlrequest *setup, uint8_t *data)
{
    const struct control_handler *request = find_request(setup);
    if (!request || is_for_another_interface(chip, setup))
        return -EPIPE;

    struct control_exchange exchange = {.value = le16toh(setup->wValue),
                                        .index = le16toh(setup->wIndex)};
    int size = request->handle ? request->handle(chip, &exchange) : (int)request->answer_bytes;
    chip_advance(chip, chip->now_ns); /* a flush or a shorter timer may have freed a packet */

    if (size > le16toh(setup->wLength))
        size = le16toh(setup->wLength);
    if (size > 0)
        memcpy(data, request->handle ? exchange.answer : request->answer, (size_t)size);
    return size;
}
