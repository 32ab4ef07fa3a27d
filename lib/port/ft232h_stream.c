#include "lib/port/ft232h_stream.h"

#include "lib/base/clock.h"
#include "lib/base/fatal.h"

#include <ftdi.h>
#include <stdlib.h>
#include <string.h>

enum { CONTROL_ENDPOINT = 0, STATUS_BYTES = 2 };
enum { LOST_ECHO_READS = 100, LOST_ECHO_MS = 40 };

/* Echo is seen only when its read ends. The chip sends a packet at least once a millisecond, so
 * this is also the most milliseconds for which a read can hide it, however slow the chip is. */
enum { MAX_READ_PACKETS = 128 };

#define FOR_EACH_SLOT(slot, stream)                                                                \
    for (size_t slot = 0; (slot) < sizeof(stream)->transfers / sizeof(void *); (slot)++)

static void fail(struct ft232h_stream *stream, enum stream_failure failure)
{
    if (stream->failure == STREAM_OK || failure == STREAM_UNPLUGGED)
        stream->failure = failure;
}

static size_t payload_size(const struct ft232h_stream *stream)
{
    return (size_t)stream->packet_size - STATUS_BYTES;
}

static void take_echo(struct ft232h_stream *stream, const uint8_t *data, size_t size)
{
    stream->silent_ticks = 0;
    for (struct stream_job *job = stream->jobs; size && job < stream->jobs + stream->job_count;
         job++) {
        size_t part = job->count - job->echoed < size ? job->count - job->echoed : size;
        memcpy(job->echo + job->echoed, data, part);
        job->echoed += part;
        if (part && job->echoed == job->count)
            job->echoed_ns = clock_raw_ns();
        data += part;
        size -= part;
    }
    if (size)
        fail(stream, STREAM_BROKEN);
}

static void take_packets(struct ft232h_stream *stream, const struct libusb_transfer *transfer)
{
    stream->awaited -= (size_t)(transfer->length / stream->packet_size) * payload_size(stream);
    for (int at = 0; at + STATUS_BYTES < transfer->actual_length; at += stream->packet_size) {
        int left = transfer->actual_length - at;
        int size = left < stream->packet_size ? left : stream->packet_size;
        take_echo(stream, transfer->buffer + at + STATUS_BYTES, (size_t)size - STATUS_BYTES);
    }
}

static int count_transfers(const struct ft232h_stream *stream, int endpoint)
{
    int count = 0;
    FOR_EACH_SLOT(slot, stream)
        if (stream->transfers[slot] && stream->transfers[slot]->endpoint == endpoint)
            count++;
    return count;
}

/* A read returns empty once a millisecond while the chip has nothing to play. If it has been given
 * everything by then, the rest of the echo will never come. Time must pass too, because a change
 * on a modem line sends an empty packet at once. */
static void count_empty_reads(struct ft232h_stream *stream, const struct libusb_transfer *read)
{
    if (read->actual_length > STATUS_BYTES || !stream->job_count || !stream->jobs[0].is_written ||
        count_transfers(stream, stream->write_endpoint))
        stream->empty_reads = 0;
    else if (stream->empty_reads++ == 0)
        stream->first_empty_read_ns = clock_raw_ns();
    else if (stream->empty_reads >= LOST_ECHO_READS &&
             clock_raw_ns() - stream->first_empty_read_ns >= LOST_ECHO_MS * NS_PER_MS)
        fail(stream, STREAM_SHORT);
}

static void on_transfer(struct libusb_transfer *transfer)
{
    struct ft232h_stream *stream = transfer->user_data;
    bool is_read = transfer->endpoint == stream->read_endpoint;
    FOR_EACH_SLOT(slot, stream)
        if (stream->transfers[slot] == transfer)
            stream->transfers[slot] = NULL;

    if (transfer->status == LIBUSB_TRANSFER_NO_DEVICE)
        fail(stream, STREAM_UNPLUGGED);
    else if (transfer->status == LIBUSB_TRANSFER_STALL)
        fail(stream, STREAM_STALLED);
    else if (transfer->status != LIBUSB_TRANSFER_COMPLETED ||
             (transfer->type == LIBUSB_TRANSFER_TYPE_BULK && !is_read &&
              transfer->actual_length != transfer->length))
        fail(stream, STREAM_BROKEN);
    else if (is_read)
        take_packets(stream, transfer);
    if (is_read)
        count_empty_reads(stream, transfer);
}

static void hand_over(struct ft232h_stream *stream, struct libusb_transfer *transfer)
{
    transfer->flags = LIBUSB_TRANSFER_FREE_BUFFER | LIBUSB_TRANSFER_FREE_TRANSFER;

    int error = LIBUSB_ERROR_BUSY;
    FOR_EACH_SLOT(slot, stream) {
        if (!stream->transfers[slot]) {
            error = libusb_submit_transfer(transfer);
            stream->transfers[slot] = error ? NULL : transfer;
            break;
        }
    }
    if (error) {
        libusb_free_transfer(transfer);
        fail(stream, error == LIBUSB_ERROR_NO_DEVICE ? STREAM_UNPLUGGED : STREAM_BROKEN);
    }
}

void ft232h_stream_set_mode(struct ft232h_stream *stream, uint16_t interface, uint16_t mode)
{
    struct libusb_transfer *transfer = libusb_alloc_transfer(0);
    struct libusb_control_setup *request = malloc(sizeof *request);
    uint8_t *setup = (uint8_t *)request;
    if (!transfer || !setup)
        fatal("out of memory");
    libusb_fill_control_setup(setup, FTDI_DEVICE_OUT_REQTYPE, SIO_SET_BITMODE_REQUEST, mode,
                              interface, 0);
    libusb_fill_control_transfer(transfer, stream->device, setup, on_transfer, stream, 0);
    hand_over(stream, transfer);
}

/* A write of `samples`, or a read if that is NULL. */
static void submit(struct ft232h_stream *stream, const uint8_t *samples, size_t size)
{
    struct libusb_transfer *transfer = libusb_alloc_transfer(0);
    uint8_t *buffer = malloc(size);
    if (!transfer || !buffer)
        fatal("out of memory");
    if (samples)
        memcpy(buffer, samples, size);
    libusb_fill_bulk_transfer(transfer, stream->device,
                              samples ? stream->write_endpoint : stream->read_endpoint, buffer,
                              (int)size, on_transfer, stream, 0);
    hand_over(stream, transfer);
}

/* After a pause the chip's latency timer has run out. A read that comes with the write therefore
 * returns empty at once, and the echo then waits a millisecond for the timer. A brief waveform has
 * been played by the time that its write is reported, so one read after that gets all of it. */
static bool is_too_soon_to_read(const struct ft232h_stream *stream)
{
    return stream->job_count == 1 && stream->jobs[0].count <= stream->brief_samples &&
           count_transfers(stream, stream->write_endpoint);
}

/* A read ends with the packet that ends a job, so that each job is reported promptly and with few
 * wake-ups. With no job there is no read: it would return empty once a millisecond.
 *
 * A short packet ends a read early. What then finds no room is asked for when the next one ends. */
static void keep_reading(struct ft232h_stream *stream)
{
    size_t missing = 0;
    if (is_too_soon_to_read(stream))
        return;
    for (int i = 0; i < stream->job_count; i++) {
        missing += stream->jobs[i].count - stream->jobs[i].echoed;
        while (missing > stream->awaited && stream->failure == STREAM_OK &&
               count_transfers(stream, stream->read_endpoint) < STREAM_MAX_READS) {
            size_t packets = (missing - stream->awaited - 1) / payload_size(stream) + 1;
            if (packets > MAX_READ_PACKETS)
                packets = MAX_READ_PACKETS;
            stream->awaited += packets * payload_size(stream);
            submit(stream, NULL, packets * (size_t)stream->packet_size);
        }
    }
}

void ft232h_stream_keep_going(struct ft232h_stream *stream)
{
    if (count_transfers(stream, CONTROL_ENDPOINT))
        return;
    for (struct stream_job *job = stream->jobs; job < stream->jobs + stream->job_count; job++) {
        if (!job->is_written && stream->failure == STREAM_OK)
            submit(stream, job->samples, job->count);
        job->is_written = true;
    }
    keep_reading(stream);
}

void ft232h_stream_play(struct ft232h_stream *stream, const uint8_t *samples, size_t count)
{
    uint8_t *copy = allocated(malloc(2 * count));
    memcpy(copy, samples, count);
    stream->jobs[stream->job_count++] = (struct stream_job){
        .samples = copy,
        .echo = copy + count,
        .count = count,
        .submitted_ns = clock_raw_ns(),
    };
    ft232h_stream_keep_going(stream);
}

bool ft232h_stream_take(struct ft232h_stream *stream, struct stream_job *job)
{
    if (!stream->job_count || stream->jobs[0].echoed < stream->jobs[0].count)
        return false;
    *job = stream->jobs[0];
    memmove(stream->jobs, stream->jobs + 1, sizeof *job * (size_t)--stream->job_count);
    return true;
}

void ft232h_stream_cancel(struct ft232h_stream *stream)
{
    while (stream->job_count)
        free(stream->jobs[--stream->job_count].samples);
    FOR_EACH_SLOT(slot, stream)
        if (stream->transfers[slot])
            libusb_cancel_transfer(stream->transfers[slot]);
}

bool ft232h_stream_is_idle(const struct ft232h_stream *stream)
{
    FOR_EACH_SLOT(slot, stream)
        if (stream->transfers[slot])
            return false;
    return true;
}
