#include "tests/vchip/control.h"

#include <endian.h>
#include <linux/usb/ch9.h>
#include <string.h>

enum { STRING_LANGUAGES, STRING_MANUFACTURER, STRING_PRODUCT, STRING_SERIAL };
enum { USB_2_0 = 0x0200, CONTROL_PACKET_BYTES = 64, MAX_POWER_MA = 500 };

static size_t put(uint8_t *out, const void *descriptor, size_t size)
{
    memcpy(out, descriptor, size);
    return size;
}

static size_t put_device(uint8_t *out, const struct chip_setup *setup)
{
    const struct usb_device_descriptor device = {
        .bLength = USB_DT_DEVICE_SIZE,
        .bDescriptorType = USB_DT_DEVICE,
        .bcdUSB = htole16(USB_2_0),
        .bMaxPacketSize0 = CONTROL_PACKET_BYTES,
        .idVendor = htole16((uint16_t)setup->identity.vendor),
        .idProduct = htole16((uint16_t)setup->identity.product),
        .bcdDevice = htole16((uint16_t)setup->identity.release),
        .iManufacturer = STRING_MANUFACTURER,
        .iProduct = setup->product_string ? STRING_PRODUCT : 0,
        .iSerialNumber = setup->serial ? STRING_SERIAL : 0,
        .bNumConfigurations = 1,
    };
    return put(out, &device, device.bLength);
}

static size_t put_qualifier(uint8_t *out)
{
    const struct usb_qualifier_descriptor qualifier = {
        .bLength = sizeof qualifier,
        .bDescriptorType = USB_DT_DEVICE_QUALIFIER,
        .bcdUSB = htole16(USB_2_0),
        .bMaxPacketSize0 = CONTROL_PACKET_BYTES,
        .bNumConfigurations = 1,
    };
    return put(out, &qualifier, qualifier.bLength);
}

static size_t put_endpoint(uint8_t *out, uint8_t address, size_t packet_bytes)
{
    const struct usb_endpoint_descriptor endpoint = {
        .bLength = USB_DT_ENDPOINT_SIZE,
        .bDescriptorType = USB_DT_ENDPOINT,
        .bEndpointAddress = address,
        .bmAttributes = USB_ENDPOINT_XFER_BULK,
        .wMaxPacketSize = htole16((uint16_t)packet_bytes),
    };
    return put(out, &endpoint, endpoint.bLength);
}

static size_t put_interface(uint8_t *out, int number, size_t packet_bytes)
{
    const struct usb_interface_descriptor interface = {
        .bLength = USB_DT_INTERFACE_SIZE,
        .bDescriptorType = USB_DT_INTERFACE,
        .bInterfaceNumber = (uint8_t)number,
        .bNumEndpoints = 2,
        .bInterfaceClass = USB_CLASS_VENDOR_SPEC,
        .bInterfaceSubClass = USB_SUBCLASS_VENDOR_SPEC,
        .bInterfaceProtocol = 0xFF,
        .iInterface = STRING_PRODUCT,
    };
    size_t size = put(out, &interface, interface.bLength);
    size += put_endpoint(out + size, chip_endpoint_in(number), packet_bytes);
    return size + put_endpoint(out + size, chip_endpoint_out(number), packet_bytes);
}

static size_t put_configuration(uint8_t *out, const struct chip_setup *setup)
{
    size_t size = USB_DT_CONFIG_SIZE;
    for (int number = 0; number < setup->identity.interfaces; number++)
        size += put_interface(out + size, number, chip_packet_bytes(setup));
    const struct usb_config_descriptor configuration = {
        .bLength = USB_DT_CONFIG_SIZE,
        .bDescriptorType = USB_DT_CONFIG,
        .wTotalLength = htole16((uint16_t)size),
        .bNumInterfaces = (uint8_t)setup->identity.interfaces,
        .bConfigurationValue = 1,
        .bmAttributes = USB_CONFIG_ATT_ONE,
        .bMaxPower = MAX_POWER_MA / 2,
    };
    put(out, &configuration, configuration.bLength);
    return size;
}

static size_t put_text(uint8_t *out, const char *ascii)
{
    size_t size = 2;
    for (; *ascii; ascii++) {
        out[size++] = (uint8_t)*ascii;
        out[size++] = 0;
    }
    out[0] = (uint8_t)size;
    out[1] = USB_DT_STRING;
    return size;
}

static size_t put_string(uint8_t *out, uint8_t index, const struct chip_setup *setup)
{
    static const uint8_t us_english[] = {4, USB_DT_STRING, 0x09, 0x04};
    switch (index) {
    case STRING_LANGUAGES:
        return put(out, us_english, sizeof us_english);
    case STRING_MANUFACTURER:
        return put_text(out, "FTDI");
    case STRING_PRODUCT:
        return setup->product_string ? put_text(out, setup->product_string) : 0;
    case STRING_SERIAL:
        return setup->serial ? put_text(out, setup->serial) : 0;
    default:
        return 0;
    }
}

size_t descriptor_get(uint8_t type, uint8_t index, const struct chip_setup *setup,
                      uint8_t out[DESCRIPTOR_MAX_BYTES])
{
    switch (type) {
    case USB_DT_DEVICE:
        return put_device(out, setup);
    case USB_DT_DEVICE_QUALIFIER:
        return put_qualifier(out);
    case USB_DT_CONFIG:
        return index == 0 ? put_configuration(out, setup) : 0;
    case USB_DT_STRING:
        return put_string(out, index, setup);
    default:
        return 0;
    }
}
