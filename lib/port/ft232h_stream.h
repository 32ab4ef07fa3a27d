/* ft232h_stream.h: samples out and their echo in, with asynchronous libusb transfers.
 *
 * libftdi's own asynchronous calls have no callback and resubmit for ever after an error. The
 * callbacks here only take note of what happened; the owner looks after libusb has returned. */
#pragma once

#include "lib/port/usb_port.h"

#include <libusb.h>

struct stream_job {
    uint8_t *samples, *echo;
    size_t count, echoed;
    bool is_written;                  /* else it waits for a change of the bit mode */
    uint64_t submitted_ns, echoed_ns; /* by clock_raw_ns */
};

enum stream_failure { STREAM_OK, STREAM_UNPLUGGED, STREAM_STALLED, STREAM_BROKEN, STREAM_SHORT };

/* A write's end may be reported after its echo, so a job may leave its write behind. */
enum { STREAM_MAX_READS = 4, STREAM_MAX_WRITES = 2 * USB_PORT_DEPTH };

struct ft232h_stream {
    libusb_device_handle *device;
    uint8_t read_endpoint, write_endpoint;
    int packet_size;
    size_t brief_samples; /* are played in two microframes, and fit one packet */
    struct stream_job jobs[USB_PORT_DEPTH];
    int job_count;
    struct libusb_transfer
        *transfers[STREAM_MAX_READS + STREAM_MAX_WRITES]; /* in flight, in no order */
    size_t awaited;  /* echo bytes that the reads in flight have room for */
    int empty_reads; /* in a row, with every sample handed over */
    uint64_t first_empty_read_ns;
    int silent_ticks; /* counted up by the owner; any echo sets it to 0 */
    enum stream_failure failure;
};

void ft232h_stream_play(struct ft232h_stream *stream, const uint8_t *samples, size_t count);

/* Sends the chip's request for a bit mode. The jobs that follow wait until it has been done. */
void ft232h_stream_set_mode(struct ft232h_stream *stream, uint16_t interface, uint16_t mode);

/* Moves the oldest job into `job` if all of its echo is in. The caller frees `job->samples`. */
bool ft232h_stream_take(struct ft232h_stream *stream, struct stream_job *job);

/* Writes what had to wait, and reads the echo, without which the chip stalls. Call this whenever
 * libusb has run. */
void ft232h_stream_keep_going(struct ft232h_stream *stream);

/* Drops all jobs. The device must stay open until the stream is idle. */
void ft232h_stream_cancel(struct ft232h_stream *stream);
bool ft232h_stream_is_idle(const struct ft232h_stream *stream);
