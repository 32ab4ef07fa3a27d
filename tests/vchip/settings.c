#include "tests/vchip/settings.h"

#include <regex.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

#include "tests/vchip/control.h"
#include "tests/vchip/must.h"

static const struct rig_settings defaults = {
    .board.link = "slcdc9",
    .board.score_link = "ssc",
    .board.module.address = 0x70,
    .board.pins = {.sdx = 1 << 0, .lcd_select = 1 << 1, .score_select = 1 << 2, .sclk = 1 << 3},
    .board.lcd_parity = SIM_PARITY_EVEN,
    .board.score_parity = SIM_PARITY_EVEN,
    .board.score_data_bits = 4,
    .board.cols = 16,
    .board.rows = 2,
    .board.instruction_ns = 53000,
    .board.data_ns = 61000,
    .board.clear_ns = 2160000,
    .identity = {.vendor = 0x0403, .product = 0x6014, .release = 0x0900, .interfaces = 1},
    .port = "1-2",
    .product_string = "Single RS232-HS",
    .speed = 1,
};

/* A table of these ends with a row that has no name. */
struct setting_field {
    const char *name;
    size_t offset;
    bool (*read)(json_t *value, void *target); /* false if the value will not do */
};

static void read_fields(json_t *object, const struct setting_field *fields, void *target)
{
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(object, name, value) {
        const struct setting_field *field = fields;
        while (field->name && strcmp(field->name, name) != 0)
            field++;
        if (!field->name)
            errx(EXIT_FAILURE, "unknown setting \"%s\"", name);
        if (!field->read(value, (char *)target + field->offset))
            errx(EXIT_FAILURE, "bad value for \"%s\"", name);
    }
}

static bool is_between(const json_t *value, json_int_t low, json_int_t high)
{
    json_int_t number = json_integer_value(value);
    return json_is_integer(value) && number >= low && number <= high;
}

static bool read_text(json_t *value, void *target)
{
    *(const char **)target = json_string_value(value);
    return json_is_string(value);
}

static bool read_frame(json_t *value, void *target)
{
    size_t size = sizeof defaults.board.frame;
    return json_is_string(value) &&
           (size_t)snprintf(target, size, "%s", json_string_value(value)) < size;
}

static bool read_flag(json_t *value, void *target)
{
    *(bool *)target = json_is_true(value);
    return json_is_boolean(value);
}

static bool read_int(json_t *value, int *target, int low, int high)
{
    *target = (int)json_integer_value(value);
    return is_between(value, low, high);
}

static bool read_cols(json_t *value, void *target)
{
    return read_int(value, target, 1, SIM_MAX_COLS);
}

static bool read_rows(json_t *value, void *target)
{
    return read_int(value, target, 1, SIM_MAX_ROWS);
}

static bool read_score_bits(json_t *value, void *target)
{
    return read_int(value, target, 4, 5);
}

static bool read_interfaces(json_t *value, void *target)
{
    return read_int(value, target, 1, 4);
}

static bool read_interface(json_t *value, void *target)
{
    return read_int(value, target, 0, 3);
}

static bool read_uint32(json_t *value, void *target)
{
    *(uint32_t *)target = (uint32_t)json_integer_value(value);
    return is_between(value, 0, UINT32_MAX);
}

static bool read_speed(json_t *value, void *target)
{
    *(double *)target = json_number_value(value);
    return json_number_value(value) > 0;
}

static bool read_parity(json_t *value, void *target)
{
    static const char *const names[] = {
        [SIM_PARITY_EVEN] = "even", [SIM_PARITY_ODD] = "odd", [SIM_PARITY_NONE] = "none"};
    for (enum sim_parity parity = SIM_PARITY_EVEN; parity <= SIM_PARITY_NONE; parity++) {
        *(enum sim_parity *)target = parity;
        if (json_is_string(value) && strcmp(json_string_value(value), names[parity]) == 0)
            return true;
    }
    return false;
}

static bool read_usb_string(json_t *value, void *target)
{
    bool is_text = read_text(value, target);
    return json_is_null(value) || (is_text && json_string_length(value) <= DESCRIPTOR_MAX_TEXT);
}

static bool read_port(json_t *value, void *target)
{
    regex_t form;
    if (!read_text(value, target) ||
        regcomp(&form, "^[1-9][0-9]?-[1-9][0-9]?(\\.[1-9][0-9]?){0,5}$", REG_EXTENDED) != 0)
        return false;
    bool matches = regexec(&form, json_string_value(value), 0, NULL, 0) == 0;
    regfree(&form);
    return matches;
}

static bool read_pin(json_t *value, void *target)
{
    if (!is_between(value, 0, 7))
        return false;
    *(uint8_t *)target = (uint8_t)(1 << json_integer_value(value));
    return true;
}

static bool read_order(json_t *value, void *target)
{
    struct sim_module_setup *module = target;
    module->digits = (int)json_array_size(value);
    for (int digit = 0; digit < module->digits; digit++) {
        const json_t *place = json_array_get(value, (size_t)digit);
        if (digit == SIM_DIGITS || !is_between(place, 0, SIM_DIGITS - 1))
            return false;
        module->order[digit] = (uint8_t)json_integer_value(place);
    }
    return module->digits;
}

static bool read_pins(json_t *value, void *target)
{
    static const struct setting_field pins[] = {
        {"sdx", offsetof(struct sim_pins, sdx), read_pin},
        {"sclk", offsetof(struct sim_pins, sclk), read_pin},
        {"lcd_select", offsetof(struct sim_pins, lcd_select), read_pin},
        {"score_select", offsetof(struct sim_pins, score_select), read_pin},
        {"d4", offsetof(struct sim_pins, data[0]), read_pin},
        {"d5", offsetof(struct sim_pins, data[1]), read_pin},
        {"d6", offsetof(struct sim_pins, data[2]), read_pin},
        {"d7", offsetof(struct sim_pins, data[3]), read_pin},
        {"rs", offsetof(struct sim_pins, rs), read_pin},
        {"e", offsetof(struct sim_pins, e), read_pin},
        {"e2", offsetof(struct sim_pins, e2), read_pin},
        {"latch", offsetof(struct sim_pins, latch), read_pin},
        {"scl", offsetof(struct sim_pins, scl), read_pin},
        {"sda", offsetof(struct sim_pins, sda), read_pin},
        {"score_clk", offsetof(struct sim_pins, score_clk), read_pin},
        {"score_dio", offsetof(struct sim_pins, score_dio), read_pin},
        {"backlight", offsetof(struct sim_pins, backlight), read_pin},
        {"knob_a", offsetof(struct sim_pins, knob_a), read_pin},
        {"knob_b", offsetof(struct sim_pins, knob_b), read_pin},
        {"txclk", offsetof(struct sim_pins, txclk), read_pin},
        {"txd", offsetof(struct sim_pins, txd), read_pin},
        {0},
    };
    *(struct sim_pins *)target = (struct sim_pins){0};
    read_fields(value, pins, target);
    return json_is_object(value);
}

static bool read_address(json_t *value, void *target)
{
    *(uint8_t *)target = (uint8_t)json_integer_value(value);
    return is_between(value, 0, 0x7F);
}

static bool read_map(json_t *value, void *target)
{
    static const struct setting_field lines[] = {
        {"rs", offsetof(struct sim_backpack_map, rs), read_pin},
        {"e2", offsetof(struct sim_backpack_map, e2), read_pin},
        {"rw", offsetof(struct sim_backpack_map, rw), read_pin},
        {"e", offsetof(struct sim_backpack_map, e), read_pin},
        {"d4", offsetof(struct sim_backpack_map, data[0]), read_pin},
        {"d5", offsetof(struct sim_backpack_map, data[1]), read_pin},
        {"d6", offsetof(struct sim_backpack_map, data[2]), read_pin},
        {"d7", offsetof(struct sim_backpack_map, data[3]), read_pin},
        {"light", offsetof(struct sim_backpack_map, light), read_pin},
        {"inverted_light", offsetof(struct sim_backpack_map, inverted_light), read_pin},
        {0},
    };
    read_fields(value, lines, target);
    return json_is_object(value);
}

struct rig_settings settings_from_json(json_t *object)
{
    static const struct setting_field fields[] = {
        {"link", offsetof(struct rig_settings, board.link), read_text},
        {"frame", offsetof(struct rig_settings, board.frame), read_frame},
        {"pins", offsetof(struct rig_settings, board.pins), read_pins},
        {"lcd_select_high", offsetof(struct rig_settings, board.lcd_select_high), read_flag},
        {"score_select_high", offsetof(struct rig_settings, board.score_select_high), read_flag},
        {"sticky", offsetof(struct rig_settings, board.sticky), read_flag},
        {"lcd_parity", offsetof(struct rig_settings, board.lcd_parity), read_parity},
        {"score_link", offsetof(struct rig_settings, board.score_link), read_text},
        {"score_order", offsetof(struct rig_settings, board.module), read_order},
        {"score_colon", offsetof(struct rig_settings, board.module.colon), read_flag},
        {"score_address", offsetof(struct rig_settings, board.module.address), read_uint32},
        {"score_edge_ns", offsetof(struct rig_settings, board.module.edge_ns), read_uint32},
        {"score_parity", offsetof(struct rig_settings, board.score_parity), read_parity},
        {"score_data_bits", offsetof(struct rig_settings, board.score_data_bits), read_score_bits},
        {"i2c_rate", offsetof(struct rig_settings, board.i2c_rate_hz), read_uint32},
        {"address", offsetof(struct rig_settings, board.address), read_address},
        {"map", offsetof(struct rig_settings, board.map), read_map},
        {"cols", offsetof(struct rig_settings, board.cols), read_cols},
        {"rows", offsetof(struct rig_settings, board.rows), read_rows},
        {"split", offsetof(struct rig_settings, board.split), read_flag},
        {"ws0010", offsetof(struct rig_settings, board.ws0010), read_flag},
        {"instruction_ns", offsetof(struct rig_settings, board.instruction_ns), read_uint32},
        {"data_ns", offsetof(struct rig_settings, board.data_ns), read_uint32},
        {"clear_ns", offsetof(struct rig_settings, board.clear_ns), read_uint32},
        {"vendor", offsetof(struct rig_settings, identity.vendor), read_uint32},
        {"product", offsetof(struct rig_settings, identity.product), read_uint32},
        {"release", offsetof(struct rig_settings, identity.release), read_uint32},
        {"interfaces", offsetof(struct rig_settings, identity.interfaces), read_interfaces},
        {"board_interface", offsetof(struct rig_settings, identity.board_interface),
         read_interface},
        {"port", offsetof(struct rig_settings, port), read_port},
        {"serial", offsetof(struct rig_settings, serial), read_usb_string},
        {"product_string", offsetof(struct rig_settings, product_string), read_usb_string},
        {"speed", offsetof(struct rig_settings, speed), read_speed},
        {"full_speed", offsetof(struct rig_settings, full_speed), read_flag},
        {"starts_low", offsetof(struct rig_settings, starts_low), read_flag},
        {"late_writes", offsetof(struct rig_settings, late_writes), read_uint32},
        {"packet_seed", offsetof(struct rig_settings, packet_seed), read_uint32},
        {0},
    };
    struct rig_settings settings = defaults;
    read_fields(object, fields, &settings);
    return settings;
}
