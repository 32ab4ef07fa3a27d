/* chip.h: the data path of an FT232H, from its bulk endpoints to its ADBUS pins.
 *
 * The chip keeps a clock of its own, which only chip_advance moves. Everything else happens at
 * that clock's time, so a caller that comes late loses nothing: the transfers that were pending
 * flow as they would have. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/queue.h>

#define CHIP_NEVER UINT64_MAX

enum {
    CHIP_HIGH_SPEED_PACKET_BYTES = 512,
    CHIP_FULL_SPEED_PACKET_BYTES = 64,
    CHIP_FIFO_BYTES = 1024,
    CHIP_STATUS_BYTES = 2,
    CHIP_MODE_SYNC_BITBANG = 0x04,
};

/* The caller owns a transfer, and keeps it alive until `complete` has been called. */
struct chip_transfer {
    bool in;
    uint8_t *data;
    size_t length, done;
    uint64_t starts_ns; /* the chip does not see it before this time */
    void (*complete)(struct chip_transfer *transfer, int status); /* 0 or a negative errno */
    TAILQ_ENTRY(chip_transfer) queue;
};
TAILQ_HEAD(chip_queue, chip_transfer);

/* It can pose as another of FTDI's chips. Only the interface with the board is modelled then; the
 * others are held by some other program. */
struct chip_identity {
    uint32_t vendor, product, release;
    int interfaces, board_interface;
};

static inline uint8_t chip_endpoint_in(int interface)
{
    return (uint8_t)(0x81 + 2 * interface);
}

static inline uint8_t chip_endpoint_out(int interface)
{
    return (uint8_t)(0x02 + 2 * interface);
}

struct chip_setup {
    struct chip_identity identity;
    const char *serial;         /* NULL for a chip whose EEPROM is blank */
    const char *product_string; /* or NULL */
    double speed;               /* the sample rate, relative to the expected one */
    void (*drive)(void *context, uint64_t now_ns, uint8_t pins);
    uint8_t (*pulled_low)(void *context, uint64_t now_ns); /* by the board; optional */
    void *context;
    bool full_speed;      /* as behind a USB 1.1 hub or an isolator */
    bool starts_low;      /* the outputs, until the first sample; FTDI does not say */
    uint32_t packet_seed; /* unless 0, IN packets end at places that follow from it */
    uint32_t late_writes; /* so many of the first long writes start late, as on a busy host */
    uint8_t slow_pins;    /* these read as before for `edge_ns` after a sample has changed them */
    uint32_t edge_ns;
};

/* A reset ends any of these but the last. */
enum chip_ailment {
    CHIP_HEALTHY,
    CHIP_HUNG,        /* nothing moves, and no request is answered */
    CHIP_STALLED,     /* bulk transfers fail with EPIPE */
    CHIP_SHORT_READ,  /* the echo of one sample is lost */
    CHIP_SHORT_WRITE, /* one write ends well, but without its last byte */
    CHIP_UNPLUGGED,   /* nothing moves; the owner does the rest */
};

struct chip_fifo {
    uint8_t bytes[CHIP_FIFO_BYTES];
    size_t first, count;
};

struct chip {
    struct chip_setup setup;
    uint64_t now_ns;
    struct chip_queue reads, writes;
    struct chip_fifo to_pins, to_host;
    uint8_t mode, output_mask, latch, latency_ms;
    uint8_t held_low, held_high; /* from outside, by a button or a short */
    uint64_t edge_ends_ns[8];    /* for the slow pins */
    uint64_t last_packet_ns;
    size_t next_payload_bytes; /* the next IN packet leaves once it has this many */
    unsigned short dice[3];
    long packet_pattern, packets_left_in_pattern;
    /* Times are counted from the start of an unbroken run, so that rounding does not add up. */
    double sample_ns;
    uint64_t run_start_ns, run_samples;
    uint64_t samples, out_transfers, short_packets, resets;
    uint64_t mode_changes; /* requests for a bit mode */
    enum chip_ailment ailment, coming;
    uint64_t coming_at; /* a value of `samples` */
    uint64_t struck_ns; /* when the last ailment began */
    bool incurable;     /* a reset does not help */
};

/* The two bytes that start each IN packet: modem and line status. */
extern const uint8_t chip_status[CHIP_STATUS_BYTES];

static inline size_t chip_packet_bytes(const struct chip_setup *setup)
{
    return setup->full_speed ? CHIP_FULL_SPEED_PACKET_BYTES : CHIP_HIGH_SPEED_PACKET_BYTES;
}

void chip_init(struct chip *chip, const struct chip_setup *setup, uint64_t now_ns);

/* Does everything that falls due up to `now_ns`, each thing at its own time. */
void chip_advance(struct chip *chip, uint64_t now_ns);

/* No transfer completes before this time; CHIP_NEVER if none will without the host's help. */
uint64_t chip_deadline_ns(const struct chip *chip);

/* May call `complete` before it returns. */
void chip_submit(struct chip *chip, struct chip_transfer *transfer);

/* Completes the transfer with -ECONNRESET and nothing else, so that several can be cancelled as
 * one. Call chip_advance afterwards. */
void chip_cancel(struct chip *chip, struct chip_transfer *transfer);

/* Puts the registers and FIFOs as they are at power-on. */
void chip_reset(struct chip *chip);
void chip_set_baud(struct chip *chip, double baud);
void chip_set_mode(struct chip *chip, uint8_t mode, uint8_t output_mask);

/* Replaces any ailment by one that begins once `after` more samples have been taken. */
void chip_ail(struct chip *chip, enum chip_ailment ailment, uint64_t after, bool incurable);

void chip_hold_pins(struct chip *chip, uint8_t low, uint8_t high);
uint8_t chip_outputs(const struct chip *chip);
uint8_t chip_pins(const struct chip *chip);
double chip_sample_rate_hz(const struct chip *chip);
