/* libusb-1.0.25.so: gives any libusb a habit of that version. The devices that were there when it
 * started are announced as arrivals when it first handles events. */
#include <dlfcn.h>
#include <libusb.h>
#include <stddef.h>

#define REAL(function) (__extension__(__typeof__(&(function))) dlsym(RTLD_NEXT, #function))

static struct {
    libusb_context *usb;
    libusb_hotplug_callback_fn callback;
    void *context;
} unannounced;

static void announce(void)
{
    libusb_device **devices = NULL;
    if (!unannounced.usb || libusb_get_device_list(unannounced.usb, &devices) < 0)
        return;
    for (libusb_device **device = devices; *device; device++)
        unannounced.callback(unannounced.usb, *device, LIBUSB_HOTPLUG_EVENT_DEVICE_ARRIVED,
                             unannounced.context);
    libusb_free_device_list(devices, 1);
    unannounced.usb = NULL;
}

int libusb_hotplug_register_callback(libusb_context *ctx, int events, int flags, int vendor_id,
                                     int product_id, int dev_class,
                                     libusb_hotplug_callback_fn cb_fn, void *user_data,
                                     libusb_hotplug_callback_handle *callback_handle)
{
    unannounced.usb = ctx;
    unannounced.callback = cb_fn;
    unannounced.context = user_data;
    return REAL(libusb_hotplug_register_callback)(ctx, events, flags, vendor_id, product_id,
                                                  dev_class, cb_fn, user_data, callback_handle);
}

int libusb_handle_events_timeout(libusb_context *ctx, struct timeval *tv)
{
    announce();
    return REAL(libusb_handle_events_timeout)(ctx, tv);
}

/* It handles events while it waits. */
int libusb_control_transfer(libusb_device_handle *dev_handle, uint8_t request_type,
                            uint8_t bRequest, uint16_t wValue, uint16_t wIndex, unsigned char *data,
                            uint16_t wLength, unsigned int timeout)
{
    announce();
    return REAL(libusb_control_transfer)(dev_handle, request_type, bRequest, wValue, wIndex, data,
                                         wLength, timeout);
}
