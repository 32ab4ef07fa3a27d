#include "daemon/wiring/diagram.h"

#include "daemon/wiring/parts.h"
#include "lib/port/ftdi_chips.h"

#include <stdio.h>
#include <string.h>

static void add_caution(struct diagram *diagram, const char *caution)
{
    for (int i = 0; i < diagram->caution_count; i++)
        if (diagram->cautions[i] == caution)
            return;
    if (caution)
        diagram->cautions[diagram->caution_count++] = caution;
}

static bool is_used(const struct wiring *wiring, enum terminal_use use)
{
    bool is_lcd = !wiring->is_ws0010, is_switched = wiring->pins[SIGNAL_BACKLIGHT];
    const bool used[] = {
        [ALWAYS] = true,
        [ON_LCD] = is_lcd,
        [ON_OLED] = !is_lcd,
        [LIT_ALWAYS] = is_lcd && !is_switched,
        [LIT_BY_SIGNAL] = is_lcd && is_switched,
        [WITHOUT_LATCH] = !wiring->pins[SIGNAL_LATCH],
        [WITH_LATCH] = wiring->pins[SIGNAL_LATCH],
    };
    return used[use];
}

/* -1 for a signal that has no pin. */
static int source_of(const struct wiring *wiring, int target, uint8_t button)
{
    if (target >= TO_GROUND && target <= TO_ELSEWHERE)
        return FROM_GROUND + target - TO_GROUND;
    uint8_t pin;
    if (target == TO_KNOB_A)
        pin = wiring->encoder.a;
    else if (target == TO_KNOB_B)
        pin = wiring->encoder.b;
    else if (target == TO_BUTTON)
        pin = button;
    else
        pin = wiring->pins[target];
    return pin ? __builtin_ctz(pin) : -1;
}

static void label_wire(struct diagram_wire *wire, const struct config *config,
                       const struct terminal *terminal)
{
    static const char *const supplies[] = {"GND", "5V", "3.3V", ""};
    if (wire->source < FROM_GROUND)
        snprintf(wire->from, sizeof wire->from, "%cD%c", 'A' + config->device.interface,
                 '0' + wire->source);
    else
        snprintf(wire->from, sizeof wire->from, "%s", supplies[wire->source - FROM_GROUND]);
    if (terminal->number && !panel_has_two_controllers(&config->wiring.panel))
        snprintf(wire->to, sizeof wire->to, "%s (pin %d)", terminal->label, terminal->number);
    else
        snprintf(wire->to, sizeof wire->to, "%s", terminal->label);
}

/* `button` is the mask of the part's push button, if it has one. */
static struct diagram_part *add_part(struct diagram *diagram, const struct config *config,
                                     const struct part *part, uint8_t button)
{
    const struct wiring *wiring = &config->wiring;
    struct diagram_part *added = &diagram->parts[diagram->part_count++];
    snprintf(added->name, sizeof added->name, "%s", part->name);
    add_caution(diagram, part->caution);
    for (const struct terminal *terminal = part->terminals; terminal->label; terminal++) {
        int source = source_of(wiring, terminal->target, button);
        if (source < 0 || !is_used(wiring, terminal->use))
            continue;
        struct diagram_wire *wire = &added->wires[added->wire_count++];
        *wire = (struct diagram_wire){
            .source = source,
            .via = terminal->via ? terminal->via : "",
            .signal = terminal->target < SIGNAL_COUNT ? signal_name(terminal->target) : "",
        };
        label_wire(wire, config, terminal);
        if (ADBUS(source) & UART_OUTPUTS & ~wiring_outputs(wiring)) {
            wire->via = "1k";
            add_caution(diagram, "Pins 0, 2 and 4 are outputs until the daemon starts. The 1k "
                                 "resistor keeps a pressed key from shorting such a pin.");
        }
    }
    return added;
}

static void add_parts_of(struct diagram *diagram, const struct config *config,
                         const struct part *parts, const char *link)
{
    char word[DIAGRAM_LABEL_SIZE];
    snprintf(word, sizeof word, " %s ", link);
    for (; parts->links; parts++)
        if (strstr(parts->links, word))
            add_part(diagram, config, parts, 0);
}

static void add_inputs(struct diagram *diagram, const struct config *config)
{
    if (config->wiring.encoder.a)
        add_part(diagram, config, &knob_part, config->knob_button);
    if (config->wiring.pins[SIGNAL_TXD])
        add_part(diagram, config, &keypad_part, 0);
    for (int pin = 0; pin < BUTTON_SOURCES; pin++) {
        const char *key = config->key_names[FIRST_BUTTON_SOURCE + pin];
        if (!*key || ADBUS(pin) == config->knob_button)
            continue;
        struct diagram_part *button = add_part(diagram, config, &button_part, ADBUS(pin));
        snprintf(button->name, sizeof button->name, "%s \"%s\"", button_part.name, key);
    }
}

static bool has_wire_on(const struct diagram *diagram, int source)
{
    for (int part = 0; part < diagram->part_count; part++)
        for (int wire = 0; wire < diagram->parts[part].wire_count; wire++)
            if (diagram->parts[part].wires[wire].source == source)
                return true;
    return false;
}

void diagram_fill(struct diagram *diagram, const struct config *config)
{
    const struct wiring *wiring = &config->wiring;
    const struct ftdi_chip *chip = ftdi_chip_with_id(config->device.id);
    *diagram = (struct diagram){.chip = chip ? chip->name : "FTDI chip"};
    add_caution(diagram, config->warning);
    add_caution(diagram,
                "Wire with USB unplugged. Breakouts mark the pins AD0, D0 or ADBUS0, and so "
                "on; a name that appears twice is the same pin.");
    add_parts_of(diagram, config, lcd_parts, wiring->link->name);
    if (wiring->is_ws0010)
        add_caution(diagram,
                    "A WS0010 needs 90% of its supply voltage for a high level, so 3.3 V signals "
                    "cannot drive it at 5 V. Supply it with 3.3 V, or add a 74HCT buffer at "
                    "5 V. A register or a backpack in front of it must have the same "
                    "supply as the OLED.");
    else if (wiring->pins[SIGNAL_E])
        add_caution(diagram, "An HD44780U at 5 V takes 3.3 V signals; a compatible controller may "
                             "need a 74HCT buffer.");
    if (wiring->map.outputs[LINE_E2])
        add_caution(diagram,
                    "The panel's E2 goes to the backpack's output for R/W, and the panel's "
                    "R/W to GND.");
    if (wiring->pins[SIGNAL_BACKLIGHT])
        add_part(diagram, config, &light_part, 0);
    add_parts_of(diagram, config, score_parts, wiring->score_link->name);
    add_inputs(diagram, config);
    if (has_wire_on(diagram, FROM_3V3))
        add_caution(diagram,
                    "Adafruit's original breakout, with micro-USB, has no 3.3 V pin. A knob "
                    "and the pull-ups of buttons may go to 5 V instead. Any other part on "
                    "3.3 V needs a regulator.");
    if (has_wire_on(diagram, 1) && has_wire_on(diagram, 2))
        add_caution(diagram, "On Adafruit's breakout, turn the I2C switch off: it ties D1 to D2.");
}
