#include "lib/sim/bus/bus.h"

enum { HALF_CLOCK_NS = 500, FRAME_TAIL_NS = 1000, FRAME_GAP_NS = 1000 };

static bool is_selected(const struct sim_receiver *receiver, const struct sim_probe *probe)
{
    return sim_high(probe, receiver->select) == receiver->select_high;
}

static void check_clock(const struct sim_receiver *receiver, struct sim_probe *probe)
{
    sim_require(probe, sim_steady_ns(probe, receiver->sclk) >= HALF_CLOCK_NS,
                "SCLK must hold each level for 500 ns");
    if (sim_high(probe, receiver->sclk))
        sim_require(probe, !sim_moved(probe, receiver->sdx | receiver->select),
                    "SDX and select must not change as SCLK rises");
}

static void check_select(const struct sim_receiver *receiver, struct sim_probe *probe)
{
    if (is_selected(receiver, probe)) {
        sim_require(probe, sim_steady_ns(probe, receiver->select) >= FRAME_GAP_NS,
                    "select must rest for 1 us between frames");
        sim_require(probe, !sim_high(probe, receiver->sclk), "SCLK must be low as a frame starts");
    } else if (receiver->state != RECEIVER_IDLE) {
        bool was_low = !((probe->before | probe->after) & receiver->sclk);
        sim_require(probe, was_low && sim_steady_ns(probe, receiver->sclk) >= FRAME_TAIL_NS,
                    "SCLK must be low for 1 us before a frame ends");
    }
}

static void arm(struct sim_receiver *receiver)
{
    receiver->state = RECEIVER_ARMED;
    receiver->count = 0;
    receiver->shifted = 0;
}

/* Without a parity bit to mark the end, the frame takes effect when select is released. */
static bool deselect(struct sim_receiver *receiver, unsigned *word)
{
    bool has_parity = receiver->parity != SIM_PARITY_NONE;
    bool whole = receiver->state == RECEIVER_ARMED && receiver->count == receiver->bits;
    if (has_parity && receiver->sticky)
        return false;
    receiver->state = RECEIVER_IDLE;
    *word = receiver->shifted;
    return !has_parity && whole;
}

static bool take_bit(struct sim_receiver *receiver, const struct sim_probe *probe, unsigned *word)
{
    if (receiver->count > receiver->bits)
        return false;
    receiver->shifted |= (unsigned)sim_high(probe, receiver->sdx) << receiver->count++;
    if (receiver->parity == SIM_PARITY_NONE || receiver->count <= receiver->bits)
        return false;

    bool valid = __builtin_parity(receiver->shifted) == (receiver->parity == SIM_PARITY_ODD);
    *word = receiver->shifted & ((1U << receiver->bits) - 1);
    if (!is_selected(receiver, probe))
        receiver->state = RECEIVER_IDLE;
    else if (receiver->sticky)
        arm(receiver);
    else
        receiver->state = RECEIVER_DONE;
    return valid;
}

bool sim_receiver_step(struct sim_receiver *receiver, struct sim_probe *probe, unsigned *word)
{
    if (sim_moved(probe, receiver->sclk) && receiver->state != RECEIVER_IDLE)
        check_clock(receiver, probe);
    if (sim_moved(probe, receiver->select)) {
        check_select(receiver, probe);
        if (!is_selected(receiver, probe))
            return deselect(receiver, word);
        if (receiver->state == RECEIVER_IDLE)
            arm(receiver);
    }
    return receiver->state == RECEIVER_ARMED && sim_rose(probe, receiver->sclk) &&
           take_bit(receiver, probe, word);
}
