#include "lib/sim/input/input.h"

#include <string.h>

enum { EDGES = 7, HALF_PERIOD_NS = 25000, REST_NS = 60000 };

static bool is_sending(const struct sim_keypad *keypad, uint64_t now_ns)
{
    return keypad->count && now_ns >= keypad->queue->pressed_ns && now_ns >= keypad->next_key_ns;
}

bool sim_keypad_press(struct sim_keypad *keypad, uint8_t code, uint64_t pressed_ns)
{
    if (keypad->count == SIM_KEYPAD_QUEUE)
        return false;
    keypad->queue[keypad->count++] = (struct sim_key){code, pressed_ns};
    return true;
}

void sim_keypad_clock(struct sim_keypad *keypad, uint64_t now_ns)
{
    if (!is_sending(keypad, now_ns) || ++keypad->edges < EDGES)
        return;
    memmove(keypad->queue, keypad->queue + 1, sizeof *keypad->queue * (size_t)--keypad->count);
    keypad->edges = 0;
    keypad->next_key_ns = now_ns + REST_NS;
}

void sim_keypad_step(struct sim_keypad *keypad, const struct sim_pins *pins,
                     struct sim_probe *probe)
{
    if (!sim_moved(probe, pins->txclk))
        return;
    if (keypad->edges)
        sim_require(probe, sim_steady_ns(probe, pins->txclk) >= HALF_PERIOD_NS,
                    "TXCLK must hold each level for 25 µs");
    if (sim_high(probe, pins->txclk) && !(keypad->clocks_to_loss && !--keypad->clocks_to_loss))
        sim_keypad_clock(keypad, probe->now_ns);
}

uint8_t sim_keypad_pulled_low(const struct sim_keypad *keypad, const struct sim_pins *pins,
                              uint64_t now_ns)
{
    unsigned code = keypad->queue->code;
    const bool levels[EDGES] = {0, 1, code & 1, code & 2, code & 4, code & 8, 0};
    return is_sending(keypad, now_ns) && !levels[keypad->edges] ? pins->txd : 0;
}
