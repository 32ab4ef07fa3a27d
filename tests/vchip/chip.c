#include "tests/vchip/chip.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    NS_PER_MS = 1000000,
    NS_PER_S = 1000000000,
    SAMPLES_PER_BAUD = 5,
    POWER_ON_BAUD = 9600,
    POWER_ON_LATENCY_MS = 16,
    LONGEST_PATTERN_PACKETS = 80,
    LATE_WRITE_STEP_MS = 20,
    ALL_HIGH = 0xFF,
};

const uint8_t chip_status[CHIP_STATUS_BYTES] = {0x32, 0x60};

static uint64_t least(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static size_t fifo_room(const struct chip_fifo *fifo)
{
    return CHIP_FIFO_BYTES - fifo->count;
}

static void fifo_push(struct chip_fifo *fifo, uint8_t byte)
{
    fifo->bytes[(fifo->first + fifo->count++) % CHIP_FIFO_BYTES] = byte;
}

static uint8_t fifo_pop(struct chip_fifo *fifo)
{
    uint8_t byte = fifo->bytes[fifo->first];
    fifo->first = (fifo->first + 1) % CHIP_FIFO_BYTES;
    fifo->count--;
    return byte;
}

static struct chip_queue *queue_of(struct chip *chip, const struct chip_transfer *transfer)
{
    return transfer->in ? &chip->reads : &chip->writes;
}

static void finish(struct chip *chip, struct chip_transfer *transfer, int status)
{
    TAILQ_REMOVE(queue_of(chip, transfer), transfer, queue);
    transfer->complete(transfer, status);
}

static uint64_t most(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

/* The first of the queue, if it has started. */
static struct chip_transfer *current(const struct chip *chip, const struct chip_queue *queue)
{
    struct chip_transfer *transfer = TAILQ_FIRST(queue);
    return transfer && transfer->starts_ns <= chip->now_ns ? transfer : NULL;
}

static uint64_t next_start_ns(const struct chip *chip, const struct chip_queue *queue)
{
    return TAILQ_EMPTY(queue) || current(chip, queue) ? CHIP_NEVER : TAILQ_FIRST(queue)->starts_ns;
}

static size_t next_packet_bytes(const struct chip *chip, const struct chip_transfer *write)
{
    return least(write->length - write->done, chip_packet_bytes(&chip->setup));
}

static bool is_halted(const struct chip *chip)
{
    return chip->ailment == CHIP_HUNG || chip->ailment == CHIP_STALLED ||
           chip->ailment == CHIP_UNPLUGGED;
}

/* True once for each time that the ailment begins. */
static bool suffers(struct chip *chip, enum chip_ailment ailment)
{
    if (chip->ailment != ailment)
        return false;
    chip->ailment = CHIP_HEALTHY;
    return true;
}

static void begin_ailment(struct chip *chip)
{
    if (chip->coming == CHIP_HEALTHY || chip->samples < chip->coming_at)
        return;
    chip->ailment = chip->coming;
    chip->coming = CHIP_HEALTHY;
    chip->struck_ns = chip->now_ns;
}

static bool accept_packet(struct chip *chip)
{
    struct chip_transfer *write = current(chip, &chip->writes);
    if (!write || next_packet_bytes(chip, write) > fifo_room(&chip->to_pins))
        return false;

    if (write->length - write->done <= chip_packet_bytes(&chip->setup) &&
        write->length > write->done && suffers(chip, CHIP_SHORT_WRITE))
        write->length--;
    for (size_t left = next_packet_bytes(chip, write); left > 0; left--)
        fifo_push(&chip->to_pins, write->data[write->done++]);
    if (write->done == write->length) {
        chip->out_transfers++;
        finish(chip, write, 0);
    }
    return true;
}

static uint64_t latency_end_ns(const struct chip *chip)
{
    if (TAILQ_EMPTY(&chip->reads) || is_halted(chip))
        return CHIP_NEVER;
    return most(chip->last_packet_ns + (uint64_t)chip->latency_ms * NS_PER_MS,
                TAILQ_FIRST(&chip->reads)->starts_ns);
}

static size_t full_payload_bytes(const struct chip *chip)
{
    return chip_packet_bytes(&chip->setup) - CHIP_STATUS_BYTES;
}

/* A real chip also ends a packet when a modem line changes. With a seed, packets come in runs of
 * one pattern, since a host runs out of something in a run rather than in a fair mix. */
static void plan_packet(struct chip *chip)
{
    enum { FULL, ANY_SIZE, TINY, EMPTY, PATTERNS };
    size_t full = full_payload_bytes(chip);
    if (chip->setup.packet_seed && chip->packets_left_in_pattern-- == 0) {
        chip->packet_pattern =
            nrand48(chip->dice) % (chip->packet_pattern == EMPTY ? EMPTY : PATTERNS);
        chip->packets_left_in_pattern = nrand48(chip->dice) % LONGEST_PATTERN_PACKETS;
    }
    size_t any = (size_t)nrand48(chip->dice) % (full + 1);
    const size_t sizes[] = {[FULL] = full, [ANY_SIZE] = any, [TINY] = any % 4, [EMPTY] = 0};
    chip->next_payload_bytes = sizes[chip->packet_pattern];
}

static bool send_packet(struct chip *chip)
{
    struct chip_transfer *read = current(chip, &chip->reads);
    size_t payload = least(chip->to_host.count, chip->next_payload_bytes);
    if (!read || (payload < chip->next_payload_bytes && chip->now_ns < latency_end_ns(chip)))
        return false;
    bool is_short = payload < full_payload_bytes(chip);
    chip->short_packets += is_short;
    plan_packet(chip);

    uint8_t packet[CHIP_HIGH_SPEED_PACKET_BYTES];
    size_t size = CHIP_STATUS_BYTES + payload;
    memcpy(packet, chip_status, CHIP_STATUS_BYTES);
    for (size_t i = CHIP_STATUS_BYTES; i < size; i++)
        packet[i] = fifo_pop(&chip->to_host);
    chip->last_packet_ns = chip->now_ns;

    size_t taken = least(size, read->length - read->done);
    memcpy(read->data + read->done, packet, taken);
    read->done += taken;
    if (taken < size)
        finish(chip, read, -EOVERFLOW);
    else if (is_short || read->done == read->length)
        finish(chip, read, 0);
    return true;
}

/* The bus is so much faster than the pins that a packet is taken to cross it in no time. */
static void move_packets(struct chip *chip)
{
    while (!is_halted(chip) && (accept_packet(chip) || send_packet(chip)))
        ;
    while (chip->ailment == CHIP_STALLED && !TAILQ_EMPTY(&chip->writes))
        finish(chip, TAILQ_FIRST(&chip->writes), -EPIPE);
    while (chip->ailment == CHIP_STALLED && !TAILQ_EMPTY(&chip->reads))
        finish(chip, TAILQ_FIRST(&chip->reads), -EPIPE);
}

static void start_run(struct chip *chip)
{
    chip->run_start_ns = chip->now_ns;
    chip->run_samples = 0;
}

/* When the `count`th sample from now is taken, if nothing holds the output up before then. */
static uint64_t sample_due_ns(const struct chip *chip, size_t count)
{
    if (chip->to_pins.count == 0 || fifo_room(&chip->to_host) == 0 || is_halted(chip))
        return CHIP_NEVER;
    uint64_t index = chip->run_samples + count - 1;
    return chip->run_start_ns + (uint64_t)((double)index * chip->sample_ns);
}

/* The pins as they would be if the board pulled none. */
static uint8_t driven_pins(const struct chip *chip)
{
    uint8_t own = chip->latch | (uint8_t)~chip_outputs(chip);
    return (own | chip->held_high) & (uint8_t)~chip->held_low;
}

static void drive_pins(const struct chip *chip)
{
    chip->setup.drive(chip->setup.context, chip->now_ns, driven_pins(chip));
}

/* The slow pins that have not yet reached the level of the last sample. A short is quicker. */
static uint8_t lagging_pins(const struct chip *chip)
{
    uint8_t pins = 0;
    for (int pin = 0; chip->setup.slow_pins >> pin; pin++)
        pins |= (chip->now_ns <= chip->edge_ends_ns[pin]) << pin;
    return pins & (uint8_t) ~(chip->held_low | chip->held_high);
}

static void latch_sample(struct chip *chip, uint8_t byte)
{
    uint8_t moved = (chip->latch ^ byte) & chip->setup.slow_pins;
    for (int pin = 0; moved >> pin; pin++)
        if (moved >> pin & 1)
            chip->edge_ends_ns[pin] = chip->now_ns + chip->setup.edge_ns;
    chip->latch = byte;
}

/* Outside bit-bang the byte is the UART's, whose waveform is not modelled. */
static void take_sample(struct chip *chip)
{
    uint8_t byte = fifo_pop(&chip->to_pins);
    chip->run_samples++;
    if (chip->mode != CHIP_MODE_SYNC_BITBANG)
        return;
    if (!suffers(chip, CHIP_SHORT_READ))
        fifo_push(&chip->to_host, chip_pins(chip) ^ lagging_pins(chip));
    latch_sample(chip, byte);
    chip->samples++;
    drive_pins(chip);
    begin_ailment(chip);
}

static uint64_t next_bus_event_ns(const struct chip *chip)
{
    return least(latency_end_ns(chip),
                 least(next_start_ns(chip, &chip->reads), next_start_ns(chip, &chip->writes)));
}

void chip_advance(struct chip *chip, uint64_t now_ns)
{
    for (;;) {
        move_packets(chip);
        /* A sample that had to wait, for data or for room, is not made up for. */
        if (sample_due_ns(chip, 1) < chip->now_ns)
            start_run(chip);

        uint64_t due_ns = sample_due_ns(chip, 1);
        uint64_t next_ns = least(due_ns, next_bus_event_ns(chip));
        if (next_ns > now_ns)
            break;
        chip->now_ns = next_ns;
        if (next_ns == due_ns)
            take_sample(chip);
    }
    chip->now_ns = now_ns;
}

uint64_t chip_deadline_ns(const struct chip *chip)
{
    uint64_t deadline_ns = next_bus_event_ns(chip);
    if (current(chip, &chip->reads)) {
        size_t missing = chip->next_payload_bytes - chip->to_host.count;
        deadline_ns = least(deadline_ns, sample_due_ns(chip, missing));
    }
    if (current(chip, &chip->writes)) {
        size_t missing =
            next_packet_bytes(chip, TAILQ_FIRST(&chip->writes)) - fifo_room(&chip->to_pins);
        deadline_ns = least(deadline_ns, sample_due_ns(chip, missing));
    }
    return deadline_ns;
}

void chip_submit(struct chip *chip, struct chip_transfer *transfer)
{
    transfer->done = 0;
    if (!transfer->in && transfer->length > CHIP_FIFO_BYTES && chip->setup.late_writes > 0) {
        /* Each is delayed less than the one before. */
        transfer->starts_ns += (uint64_t)chip->setup.late_writes-- * LATE_WRITE_STEP_MS * NS_PER_MS;
    }
    TAILQ_INSERT_TAIL(queue_of(chip, transfer), transfer, queue);
    chip_advance(chip, chip->now_ns);
}

void chip_cancel(struct chip *chip, struct chip_transfer *transfer)
{
    finish(chip, transfer, -ECONNRESET);
}

void chip_init(struct chip *chip, const struct chip_setup *setup, uint64_t now_ns)
{
    *chip = (struct chip){.setup = *setup, .now_ns = now_ns, .last_packet_ns = now_ns};
    memcpy(chip->dice, &setup->packet_seed, sizeof setup->packet_seed);
    plan_packet(chip);
    TAILQ_INIT(&chip->reads);
    TAILQ_INIT(&chip->writes);
    chip_reset(chip);
    chip->resets = 0;
}

void chip_reset(struct chip *chip)
{
    chip->resets++;
    if (!chip->incurable && chip->ailment != CHIP_UNPLUGGED)
        chip->ailment = CHIP_HEALTHY;
    chip->to_pins.count = 0;
    chip->to_host.count = 0;
    chip->latency_ms = POWER_ON_LATENCY_MS;
    chip->latch = chip->setup.starts_low ? 0 : ALL_HIGH;
    chip_set_baud(chip, POWER_ON_BAUD);
    chip_set_mode(chip, 0, 0);
}

void chip_set_baud(struct chip *chip, double baud)
{
    chip->sample_ns = NS_PER_S / (SAMPLES_PER_BAUD * baud * chip->setup.speed);
    start_run(chip);
}

void chip_set_mode(struct chip *chip, uint8_t mode, uint8_t output_mask)
{
    chip->mode = mode;
    chip->output_mask = output_mask;
    drive_pins(chip);
}

void chip_ail(struct chip *chip, enum chip_ailment ailment, uint64_t after, bool incurable)
{
    chip->ailment = CHIP_HEALTHY;
    chip->coming = ailment;
    chip->coming_at = chip->samples + after;
    chip->incurable = incurable;
    begin_ailment(chip);
    chip_advance(chip, chip->now_ns);
}

void chip_hold_pins(struct chip *chip, uint8_t low, uint8_t high)
{
    chip->held_low = low;
    chip->held_high = high;
    drive_pins(chip);
}

uint8_t chip_outputs(const struct chip *chip)
{
    return chip->mode == CHIP_MODE_SYNC_BITBANG ? chip->output_mask : 0;
}

/* The board cannot pull down a pin that is shorted to the supply. */
uint8_t chip_pins(const struct chip *chip)
{
    const struct chip_setup *setup = &chip->setup;
    uint8_t pulled = setup->pulled_low ? setup->pulled_low(setup->context, chip->now_ns) : 0;
    return driven_pins(chip) & (uint8_t)(~pulled | chip->held_high);
}

double chip_sample_rate_hz(const struct chip *chip)
{
    return NS_PER_S / chip->sample_ns;
}
