/* ft232h_port.c: the life of the connection to the chip.
 *
 *   WAITING -> OPENING -> MEASURING -> OPEN -> DRAINING -> WAITING
 *
 * Opening blocks, for seconds if the chip hangs, so it runs on a thread of its own. That thread
 * and the event loop take turns: while OPENING, the loop touches neither libusb, nor `attempt`,
 * nor `history`. */

#include "lib/base/clock.h"
#include "lib/base/fatal.h"
#include "lib/base/timer.h"
#include "lib/port/ft232h.h"
#include "lib/port/ft232h_stream.h"
#include "lib/port/usb_watch.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

enum { RETRY_MS = 1000 };
enum { MEASUREMENT_MS = 16, AGREEING_MEASUREMENTS = 3, MAX_MEASUREMENTS = 24 };
enum { BRIEF_WAVEFORMS_A_SECOND = 4000 };

/* A chip hangs if it owes echo and sends none for this long. The watchdog counts ticks rather than
 * time, so that a daemon that was itself held up does not blame the chip. */
enum { SILENCE_MS = 500, TICK_MS = 50 };

struct ft232h_port {
    struct usb_port port;
    struct usb_port_setup setup;
    struct device_choice choice;
    struct ft232h_history *history;
    enum { WAITING, OPENING, MEASURING, OPEN, DRAINING } phase;

    struct ftdi_context *ftdi;
    struct usb_watch watch;
    struct ft232h_stream stream;
    struct event *timer; /* the retry while WAITING, the watchdog while streaming */
    uint8_t outputs;     /* those of `setup`, but for set_outputs() */
    struct measurements {
        int count, agreeing;
        uint64_t shortest_ns;
    } measurements;
    bool arrived, left; /* hotplug events that have not been acted on */
    bool needs_reset;
    uint64_t retry_at_ms;

    struct {
        pthread_t thread;
        int done_fd;
        struct event *done;
        enum device_state state;
        char text[USB_PORT_REASON_SIZE];
    } attempt;
};

static int on_hotplug(libusb_context *usb, libusb_device *device, libusb_hotplug_event event,
                      void *context)
{
    struct ft232h_port *chip = context;
    if (event == LIBUSB_HOTPLUG_EVENT_DEVICE_ARRIVED)
        chip->arrived = true;
    else if (chip->ftdi->usb_dev && libusb_get_device(chip->ftdi->usb_dev) == device)
        chip->left = true;
    return 0;
}

/* Without hotplug events the retry still finds the chip, so their failure is not an error. */
static bool start_libusb(struct ft232h_port *chip)
{
    chip->ftdi = ftdi_new();
    if (chip->ftdi)
        libusb_hotplug_register_callback(chip->ftdi->usb_ctx,
                                         LIBUSB_HOTPLUG_EVENT_DEVICE_ARRIVED |
                                             LIBUSB_HOTPLUG_EVENT_DEVICE_LEFT,
                                         0, chip->choice.id.vendor, chip->choice.id.product,
                                         LIBUSB_HOTPLUG_MATCH_ANY, on_hotplug, chip, NULL);
    return chip->ftdi;
}

/* libusb 1.0.25 announces the devices that it starts with as arrivals. The search that follows sees
 * whatever has arrived so far, so none of it calls for another attempt. */
static void forget_arrivals(struct ft232h_port *chip)
{
    struct timeval no_wait = {0};
    libusb_handle_events_timeout(chip->ftdi->usb_ctx, &no_wait);
    chip->arrived = false;
}

/* Each attempt starts libusb anew, because it never looks again for a device whose hotplug event
 * it missed. */
static void *attempt_open(void *context)
{
    struct ft232h_port *chip = context;
    if (chip->ftdi && chip->ftdi->usb_dev && chip->needs_reset)
        libusb_reset_device(chip->ftdi->usb_dev);
    ftdi_free(chip->ftdi);
    chip->arrived = chip->left = false;
    if (start_libusb(chip)) {
        forget_arrivals(chip);
        chip->attempt.state =
            ft232h_open(chip->ftdi, &chip->choice, chip->history, &chip->setup, chip->attempt.text);
    } else {
        chip->attempt.state = DEVICE_ABSENT;
        snprintf(chip->attempt.text, sizeof chip->attempt.text,
                 "libusb cannot start; this system may have no USB support");
    }
    eventfd_write(chip->attempt.done_fd, 1);
    return NULL;
}

/* Attempts are a second apart, unless a device arrives. */
static void wait_to_retry(struct ft232h_port *chip)
{
    uint64_t now_ms = clock_now_ms();
    chip->phase = WAITING;
    bool is_due = chip->arrived || now_ms > chip->retry_at_ms;
    timer_start(chip->timer, is_due ? 0 : chip->retry_at_ms - now_ms);
}

static void start_attempt(struct ft232h_port *chip)
{
    usb_watch_stop(&chip->watch);
    chip->phase = OPENING;
    chip->retry_at_ms = clock_now_ms() + RETRY_MS;
    if (pthread_create(&chip->attempt.thread, NULL, attempt_open, chip) != 0)
        wait_to_retry(chip);
}

static void report_closed(struct ft232h_port *chip, enum device_state state, const char *reason)
{
    chip->setup.listener.closed(chip->setup.listener.context, state, reason);
}

/* `trouble` says what the chip did; NULL if it was unplugged. */
static void give_up(struct ft232h_port *chip, const char *trouble)
{
    char reason[USB_PORT_REASON_SIZE];
    if (trouble)
        snprintf(reason, sizeof reason, "%s %s; resetting it", chip->port.name, trouble);
    else
        ft232h_explain_absence(&chip->choice, reason);
    /* A USB reset hits every interface, so two daemons on one chip would reset each other for ever.
     * Opening resets just ours; the whole chip follows only if that has not helped. */
    chip->needs_reset = trouble && (chip->ftdi->type == TYPE_232H || chip->phase == MEASURING);
    chip->phase = DRAINING;
    evtimer_del(chip->timer);
    ft232h_stream_cancel(&chip->stream);
    if (ft232h_stream_is_idle(&chip->stream))
        wait_to_retry(chip);
    report_closed(chip, trouble ? DEVICE_FAULT : DEVICE_ABSENT, reason);
}

static void set_watchdog(struct ft232h_port *chip)
{
    if (chip->stream.failure != STREAM_OK)
        timer_start(chip->timer, 0);
    else if (chip->stream.job_count)
        timer_start(chip->timer, TICK_MS);
    else
        evtimer_del(chip->timer);
}

static void play(struct usb_port *port, const uint8_t *samples, size_t count)
{
    struct ft232h_port *chip = (struct ft232h_port *)port;
    ft232h_stream_play(&chip->stream, samples, count);
    /* A second waveform must not restart the watchdog of the first. */
    if (chip->stream.job_count == 1 || chip->stream.failure != STREAM_OK)
        set_watchdog(chip);
}

static void set_outputs(struct usb_port *port, uint8_t outputs)
{
    struct ft232h_port *chip = (struct ft232h_port *)port;
    if (outputs != chip->outputs)
        ft232h_stream_set_mode(&chip->stream, (uint16_t)chip->ftdi->index,
                               BITMODE_SYNCBB << 8 | outputs);
    chip->outputs = outputs;
}

/* Whole packets of idle samples, so that the last of the echo does not wait for a timer. */
static void play_measurement(struct ft232h_port *chip)
{
    size_t payload = (size_t)chip->stream.packet_size - 2;
    size_t count = ((size_t)chip->setup.rate_hz / 1000 * MEASUREMENT_MS / payload + 1) * payload;
    uint8_t *idle = allocated(malloc(count));
    memset(idle, chip->setup.idle_level, count);
    play(&chip->port, idle, count);
    free(idle);
}

/* Latency only lengthens a job, so each one gives a lower bound of the true rate. FTDI chips take
 * 5, 10 or 16 samples a baud: a bound above one of these steps means the next. Returns whether
 * waits have been too short. */
static bool note_rate(struct ft232h_port *chip, const struct stream_job *job)
{
    struct usb_port *port = &chip->port;
    uint64_t seen_hz = job->count * NS_PER_S / (job->echoed_ns - job->submitted_ns + 1);
    uint64_t assumed_hz = ft232h_assumed_rate_hz(chip->setup.rate_hz);
    if (seen_hz > port->measured_rate_hz)
        port->measured_rate_hz = (uint32_t)seen_hz;
    seen_hz -= seen_hz / 1000; /* two crystals never agree exactly */
    if (seen_hz <= port->rate_hz)
        return false;

    if (seen_hz <= assumed_hz * 10 / 5)
        port->rate_hz = (uint32_t)(assumed_hz * 10 / 5);
    else if (seen_hz <= assumed_hz * 16 / 5)
        port->rate_hz = (uint32_t)(assumed_hz * 16 / 5);
    else
        port->rate_hz = (uint32_t)(seen_hz * 5 / 4);
    return true;
}

/* A busy host delays each measurement by a different time, and that can hide a fast chip. So the
 * port measures until several results agree with the shortest one, to within a sixteenth. */
static bool needs_another_measurement(struct ft232h_port *chip, const struct stream_job *job)
{
    struct measurements *so_far = &chip->measurements;
    uint64_t took_ns = job->echoed_ns - job->submitted_ns;
    if (took_ns + took_ns / 16 < so_far->shortest_ns)
        so_far->agreeing = 0;
    if (took_ns < so_far->shortest_ns)
        so_far->shortest_ns = took_ns;
    if (took_ns <= so_far->shortest_ns + so_far->shortest_ns / 16)
        so_far->agreeing++;
    so_far->count++;
    return so_far->agreeing < AGREEING_MEASUREMENTS && so_far->count < MAX_MEASUREMENTS;
}

static void finish_job(struct ft232h_port *chip, const struct stream_job *job)
{
    const struct usb_port_listener *listener = &chip->setup.listener;
    bool too_fast = note_rate(chip, job);
    if (chip->phase == OPEN && too_fast) {
        give_up(chip, "runs faster than its measured rate");
    } else if (chip->phase == OPEN) {
        listener->played(listener->context, job->samples, job->echo, job->count);
    } else if (needs_another_measurement(chip, job)) {
        play_measurement(chip);
    } else {
        chip->phase = OPEN;
        listener->opened(listener->context);
    }
}

static bool is_streaming(const struct ft232h_port *chip)
{
    return chip->phase == MEASURING || chip->phase == OPEN;
}

static void service_stream(struct ft232h_port *chip)
{
    struct stream_job job;
    while (is_streaming(chip) && ft232h_stream_take(&chip->stream, &job)) {
        set_watchdog(chip);
        finish_job(chip, &job);
        free(job.samples);
    }
    if (!is_streaming(chip))
        return;
    ft232h_stream_keep_going(&chip->stream);
    if (chip->left || chip->stream.failure == STREAM_UNPLUGGED)
        give_up(chip, NULL);
    else if (chip->stream.failure == STREAM_STALLED)
        give_up(chip, "stalled a transfer");
    else if (chip->stream.failure == STREAM_BROKEN)
        give_up(chip, "broke off a transfer");
    else if (chip->stream.failure == STREAM_SHORT)
        give_up(chip, "lost some of its echo");
}

static void after_libusb(void *context)
{
    struct ft232h_port *chip = context;
    if (is_streaming(chip))
        service_stream(chip);
    else if (ft232h_stream_is_idle(&chip->stream))
        wait_to_retry(chip);
}

static void on_timer(evutil_socket_t fd, short what, void *context)
{
    struct ft232h_port *chip = context;
    if (chip->phase == WAITING)
        start_attempt(chip);
    else if (chip->stream.failure != STREAM_OK)
        service_stream(chip);
    else if (++chip->stream.silent_ticks < SILENCE_MS / TICK_MS)
        set_watchdog(chip);
    else
        give_up(chip, "stopped echoing its samples");
}

static void start_measuring(struct ft232h_port *chip)
{
    if (!chip->needs_reset) { /* it may be another chip */
        chip->port.rate_hz = ft232h_assumed_rate_hz(chip->setup.rate_hz);
        chip->port.measured_rate_hz = 0;
    }
    snprintf(chip->port.name, sizeof chip->port.name, "%.95s", chip->attempt.text);
    chip->stream = (struct ft232h_stream){
        .device = chip->ftdi->usb_dev,
        .read_endpoint = (uint8_t)chip->ftdi->out_ep, /* libftdi names them as the chip sees them */
        .write_endpoint = (uint8_t)chip->ftdi->in_ep,
        .packet_size = (int)chip->ftdi->max_packet_size,
    };
    size_t brief = chip->port.rate_hz / BRIEF_WAVEFORMS_A_SECOND;
    size_t payload = (size_t)chip->stream.packet_size - 2;
    chip->stream.brief_samples = brief < payload ? brief : payload;
    chip->outputs = chip->setup.outputs;
    chip->phase = MEASURING;
    chip->measurements = (struct measurements){.shortest_ns = UINT64_MAX};
    play_measurement(chip);
}

static void on_attempt_done(evutil_socket_t fd, short what, void *context)
{
    struct ft232h_port *chip = context;
    eventfd_t ignored;
    eventfd_read(fd, &ignored);
    pthread_join(chip->attempt.thread, NULL);
    if (chip->ftdi)
        usb_watch_start(&chip->watch, chip->ftdi->usb_ctx);
    if (!chip->ftdi || chip->attempt.state != DEVICE_READY) {
        wait_to_retry(chip);
        report_closed(chip, chip->attempt.state, chip->attempt.text);
        return;
    }
    start_measuring(chip);
}

/* Runs libusb without the event loop until no transfer is left, or the chip falls silent. */
static void drain(struct ft232h_port *chip)
{
    uint64_t next_tick_ms = clock_now_ms() + TICK_MS;
    chip->stream.silent_ticks = 0;
    while (!ft232h_stream_is_idle(&chip->stream) &&
           chip->stream.silent_ticks < SILENCE_MS / TICK_MS) {
        if (clock_now_ms() >= next_tick_ms) {
            next_tick_ms = clock_now_ms() + TICK_MS;
            chip->stream.silent_ticks++;
        }
        struct timeval slice = {.tv_usec = 10000};
        libusb_handle_events_timeout(chip->ftdi->usb_ctx, &slice);
        ft232h_stream_keep_going(&chip->stream);
    }
}

static void end_waveforms(struct ft232h_port *chip)
{
    drain(chip);
    ft232h_stream_cancel(&chip->stream);
    drain(chip);
}

/* The chip stays in bit-bang mode and ftdi_sio stays detached: going back to a UART would put
 * glitches on the pins. */
static void destroy(struct usb_port *port, const uint8_t *last_samples, size_t count)
{
    struct ft232h_port *chip = (struct ft232h_port *)port;
    if (chip->phase == OPENING) {
        pthread_join(chip->attempt.thread, NULL);
        /* The levels of a chip that has just entered bit-bang mode are unknown. */
        if (chip->attempt.state == DEVICE_READY)
            start_measuring(chip);
    }
    usb_watch_stop(&chip->watch);
    if (chip->ftdi) {
        end_waveforms(chip);
        if (count && chip->stream.failure == STREAM_OK) {
            set_outputs(port, chip->setup.outputs);
            play(port, last_samples, count);
            end_waveforms(chip);
        }
        ftdi_free(chip->ftdi);
    }
    event_free(chip->timer);
    event_free(chip->attempt.done);
    close(chip->attempt.done_fd);
    free(chip);
}

struct usb_port *ft232h_port_new(const struct usb_port_setup *setup,
                                 const struct device_choice *choice, struct ft232h_history *history)
{
    struct ft232h_port *chip = calloc(1, sizeof *chip);
    int done_fd = chip ? eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK) : -1;
    if (done_fd < 0) {
        free(chip);
        return NULL;
    }
    chip->port = (struct usb_port){
        .play = play, .set_outputs = set_outputs, .destroy = destroy, .name = "FT232H"};
    chip->setup = *setup;
    chip->choice = *choice;
    chip->history = history;
    chip->watch = (struct usb_watch){.base = setup->base, .after = after_libusb, .context = chip};
    chip->timer = evtimer_new(setup->base, on_timer, chip);
    chip->attempt.done_fd = done_fd;
    chip->attempt.done =
        event_new(setup->base, done_fd, EV_READ | EV_PERSIST, on_attempt_done, chip);
    event_add(chip->attempt.done, NULL);
    start_attempt(chip);
    return &chip->port;
}
