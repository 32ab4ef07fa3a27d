#include "tests/vchip/rig.h"

#include "lib/sim/parts.h"

#include <string.h>

static json_t *failure(const char *why)
{
    return json_pack("{s:s}", "error", why);
}

static bool true_by_default(const json_t *request, const char *key)
{
    return !json_is_false(json_object_get(request, key));
}

static bool flag_at(const json_t *request, const char *key)
{
    return json_is_true(json_object_get(request, key));
}

static unsigned number_at(const json_t *request, const char *key)
{
    return (unsigned)json_integer_value(json_object_get(request, key));
}

static const char *kind_of(const json_t *request)
{
    const char *kind = json_string_value(json_object_get(request, "kind"));
    return kind ? kind : "";
}

static json_t *plug(struct rig *rig, const json_t *request)
{
    if (rig_is_plugged(rig))
        return failure("already plugged in");
    if (!rig_plug(rig, true_by_default(request, "announce"), flag_at(request, "own_power")))
        return failure("the port is taken; give each chip its own");
    return json_pack("{s:s}", "socket", rig->port.socket_name);
}

static json_t *unplug(struct rig *rig, const json_t *request)
{
    (void)request;
    if (!rig_is_plugged(rig))
        return failure("not plugged in");
    rig_unplug(rig);
    return json_object();
}

static json_t *deny(struct rig *rig, const json_t *request)
{
    rig->interface.denied = true_by_default(request, "on");
    return json_object();
}

static json_t *busy(struct rig *rig, const json_t *request)
{
    rig->interface.busy = true_by_default(request, "on");
    return json_object();
}

static json_t *hold(struct rig *rig, const json_t *request)
{
    chip_hold_pins(&rig->chip, (uint8_t)number_at(request, "low"),
                   (uint8_t)number_at(request, "high"));
    return json_object();
}

static json_t *turn(struct rig *rig, const json_t *request)
{
    struct sim_turn turn = {
        .changes = (int)json_integer_value(json_object_get(request, "changes")),
        .start_ns = rig->chip.now_ns,
        .change_ns = number_at(request, "change_ns"),
        .bounce_ns = number_at(request, "bounce_ns"),
    };
    if (!rig->settings.board.pins.knob_a || turn.bounce_ns >= turn.change_ns)
        return failure("it takes a knob, and a change_ns above bounce_ns");
    sim_knob_turn(&rig->board->knob, turn);
    return json_object();
}

static json_t *key(struct rig *rig, const json_t *request)
{
    if (!rig->settings.board.pins.txd ||
        !sim_keypad_press(&rig->board->keypad, number_at(request, "code"), rig->chip.now_ns))
        return failure("it takes a keypad with room in its queue");
    return json_object();
}

static json_t *ail(struct rig *rig, const json_t *request)
{
    static const char *const names[] = {
        [CHIP_HUNG] = "hang",
        [CHIP_STALLED] = "stall",
        [CHIP_SHORT_READ] = "short_read",
        [CHIP_SHORT_WRITE] = "short_write",
        [CHIP_UNPLUGGED] = "unplug",
    };
    for (enum chip_ailment ailment = CHIP_HUNG; ailment <= CHIP_UNPLUGGED; ailment++) {
        if (strcmp(names[ailment], kind_of(request)) != 0)
            continue;
        chip_ail(&rig->chip, ailment, number_at(request, "after"), flag_at(request, "incurable"));
        if (rig->chip.ailment == CHIP_UNPLUGGED && rig_is_plugged(rig))
            rig_unplug(rig);
        return json_object();
    }
    return failure("unknown ailment");
}

static json_t *relent(struct rig *rig, const json_t *request)
{
    (void)request;
    rig->chip.incurable = false;
    return json_object();
}

static json_t *upset(struct rig *rig, const json_t *request)
{
    return json_pack("{s:b}", "possible",
                     upset_board(rig->board, &rig->wire, rig->chip.now_ns, kind_of(request),
                                 number_at(request, "value")));
}

static void put_number(json_t *view, const char *key, uint64_t number)
{
    json_object_set_new(view, key, json_integer((json_int_t)number));
}

static void put_flag(json_t *view, const char *key, bool flag)
{
    json_object_set_new(view, key, json_boolean(flag));
}

static json_t *byte_array(const uint8_t *bytes, int count)
{
    json_t *array = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(array, json_integer(bytes[i]));
    return array;
}

static void put_glass(json_t *view, const struct rig *rig)
{
    struct sim_glass glass;
    sim_board_look(rig->board, &glass);

    json_t *codes = json_array();
    for (int row = 0; row < rig->settings.board.rows; row++)
        json_array_append_new(codes, byte_array(glass.codes[row], rig->settings.board.cols));
    json_object_set_new(view, "codes", codes);
    json_object_set_new(view, "glyph_memory", byte_array(glass.glyph_memory, SIM_GLYPH_BYTES));
    json_object_set_new(view, "digits", byte_array(glass.digits, SIM_SSC_DIGITS));
    json_object_set_new(view, "cursor_row", json_integer(glass.cursor_row));
    json_object_set_new(view, "cursor_col", json_integer(glass.cursor_col));
    json_object_set_new(view, "font_table", json_integer(glass.font_table));
    put_flag(view, "on", glass.on);
    put_flag(view, "tall_font", glass.tall_font);
    put_flag(view, "underline", glass.underline);
    put_flag(view, "blink", glass.blink);
    put_flag(view, "backlight", glass.backlight);
    json_object_set_new(view, "segments", byte_array(glass.segments, SIM_DIGITS));
    put_number(view, "score_brightness", glass.score_brightness);
    put_flag(view, "colon", glass.colon);
    put_flag(view, "score_on", glass.score_on);
}

static void put_counters(json_t *view, const struct sim_counters *counters)
{
    put_number(view, "instructions", counters->instructions);
    put_number(view, "busy_ns", counters->busy_ns);
    put_number(view, "blankings", counters->blankings);
    put_number(view, "score_frames", counters->score_frames);
    put_number(view, "faults", counters->faults);
    put_number(view, "last_text_ns", counters->last_text_ns);
}

static void put_chip(json_t *view, const struct chip *chip)
{
    put_number(view, "now_ns", chip->now_ns);
    put_number(view, "pins", chip_pins(chip));
    put_number(view, "bit_mode", chip->mode);
    put_number(view, "output_mask", chip->output_mask);
    put_number(view, "latency_ms", chip->latency_ms);
    put_number(view, "sample_rate_hz", (uint64_t)(chip_sample_rate_hz(chip) + 0.5));
    put_number(view, "samples", chip->samples);
    put_number(view, "out_transfers", chip->out_transfers);
    put_number(view, "short_packets", chip->short_packets);
    put_number(view, "mode_changes", chip->mode_changes);
    put_number(view, "resets", chip->resets);
    put_number(view, "struck_ns", chip->struck_ns);
}

static json_t *look(struct rig *rig, const json_t *request)
{
    (void)request;
    json_t *view = json_object();
    put_glass(view, rig);
    put_counters(view, sim_board_counters(rig->board));
    json_object_set(view, "fault_messages", rig->fault_messages);
    put_chip(view, &rig->chip);
    put_number(view, "opens", rig->interface.opens);
    put_flag(view, "kernel_driver", rig->interface.kernel_driver);
    put_flag(view, "claimed", rig->interface.claimer != NULL);
    put_number(view, "pulses_to_loss", rig->wire.countdown);
    put_number(view, "keys_waiting", rig->board->keypad.count);
    put_flag(view, "plugged", rig_is_plugged(rig));
    return view;
}

static const struct rig_command {
    const char *name;
    json_t *(*run)(struct rig *rig, const json_t *request);
} commands[] = {
    {"plug", plug},     /* "announce": false sends no hotplug event; "own_power" keeps the board */
    {"unplug", unplug}, /* pending transfers fail */
    {"deny", deny},     /* while "on", opening fails with EACCES */
    {"busy", busy},     /* while "on", claiming fails with EBUSY */
    {"hold", hold},     /* the pins in the masks "low" and "high" stay so; others are let go */
    {"turn", turn},     /* the knob starts on "changes", each of "change_ns" with "bounce_ns" */
    {"key", key},       /* the key with a "code" joins the keypad's queue */
    {"ail", ail}, /* the chip fails in a "kind" of way "after" some samples, maybe "incurable" */
    {"relent", relent}, /* the next reset cures what was incurable */
    {"upset", upset},   /* the board suffers a "kind" of upset with a "value"; see upset.h */
    {"look", look},     /* the board, the chip and their counts */
};

static const struct rig_command *find_command(const char *name)
{
    for (size_t i = 0; name && i < sizeof commands / sizeof *commands; i++)
        if (strcmp(commands[i].name, name) == 0)
            return &commands[i];
    return NULL;
}

json_t *command_run(struct rig *rig, const char *line, size_t size)
{
    json_t *request = json_loadb(line, size, 0, NULL);
    if (!request)
        return failure("the request is not JSON");
    const struct rig_command *command =
        find_command(json_string_value(json_object_get(request, "command")));
    json_t *answer = command ? command->run(rig, request) : failure("unknown command");
    json_decref(request);
    return answer;
}
