/* keys.c: the table of keys, and a parser for each type of value. */
#include "daemon/config/settings.h"

#include "lib/base/duration.h"
#include "lib/driver/score/score_link.h"
#include "lib/port/ftdi_chips.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

struct key {
    const char *section, *name;
    bool (*parse)(const struct key *key, struct setting *setting);
    const char *expected; /* for the message; a choice lists its words instead */
    long min, max;
    /* A choice has one of these. Either ends with NULL, and a word's index is its value. */
    const char *const *words;
    const char *(*row_name)(int index);
};

static const char *const controllers[] = {[false] = "hd44780", [true] = "ws0010", NULL};
static const char *const timings[] = {[TIMING_SAFE] = "safe", [TIMING_NOMINAL] = "nominal", NULL};
static const char *const parities[] = {
    [PARITY_EVEN] = "even", [PARITY_ODD] = "odd", [PARITY_NONE] = "none", NULL};
static const char *const interfaces[] = {"a", "b", "c", "d", NULL};
static const char *const levels[] = {[false] = "low", [true] = "high", NULL};
static const char *const detent_changes[] = {"4", "2", NULL};
static const char *const receivers[] = {[false] = "strict", [true] = "sticky", NULL};

static const char *link_name(int index)
{
    return links[index] ? links[index]->name : NULL;
}

static const char *score_link_name(int index)
{
    return score_links[index] ? score_links[index]->name : NULL;
}

static const char *word_at(const struct key *key, int index)
{
    return key->words ? key->words[index] : key->row_name(index);
}

static bool parse_choice(const struct key *key, struct setting *setting)
{
    for (int i = 0; word_at(key, i); i++) {
        if (strcasecmp(word_at(key, i), setting->text) == 0) {
            setting->value = i;
            return true;
        }
    }
    return false;
}

static bool parse_link(const struct key *key, struct setting *setting)
{
    for (setting->value = 0; links[setting->value]; setting->value++) {
        const char *alias = links[setting->value]->alias;
        if (alias && strcasecmp(alias, setting->text) == 0)
            return true;
    }
    return parse_choice(key, setting);
}

static bool parse_address(const struct key *key, struct setting *setting)
{
    setting->value = AUTO_ADDRESS;
    if (strcasecmp(setting->text, "auto") == 0)
        return true;
    char *end;
    setting->value = strtol(setting->text, &end, 0);
    return end != setting->text && !*end && setting->value >= 0 && setting->value <= UINT8_MAX;
}

static bool parse_switch(const struct key *key, struct setting *setting)
{
    static const char *const pairs[] = {"no", "yes", "false", "true", "off", "on", "0", "1", NULL};
    bool known = parse_choice(&(struct key){.words = pairs}, setting);
    setting->value %= 2;
    return known;
}

static bool parse_integer(const struct key *key, struct setting *setting)
{
    char *end;
    setting->value = strtol(setting->text, &end, 10);
    return end != setting->text && !*end && setting->value >= key->min &&
           setting->value <= key->max;
}

/* The value and its limits are in steps of `step_ms`. If `may_be_zero`, 0 is allowed too. */
static bool parse_time(const struct key *key, struct setting *setting, const char *default_unit,
                       double step_ms, bool may_be_zero)
{
    double ms;
    if (!duration_parse_ms(setting->text, default_unit, &ms))
        return false;
    if (ms == 0)
        return may_be_zero;
    double steps = ms / step_ms + 0.5;
    if (steps < key->min || steps >= key->max + 1.0)
        return false;
    setting->value = (long)steps;
    return true;
}

/* A time, in seconds unless it has a unit, or 0 for never. The value is in milliseconds. */
static bool parse_seconds(const struct key *key, struct setting *setting)
{
    return parse_time(key, setting, "s", 1, true);
}

/* A time, in microseconds unless it has a unit. The value is in microseconds. */
static bool parse_microseconds(const struct key *key, struct setting *setting)
{
    return parse_time(key, setting, "us", 0.001, false);
}

bool settings_read_pin(const char *text, long *pin)
{
    static const char *const labels[] = {"", "D", "AD", "ADBUS"};
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++) {
        size_t length = strlen(labels[i]);
        if (strncasecmp(text, labels[i], length) != 0 ||
            (length && !isdigit((unsigned char)text[length])))
            continue;
        char *end;
        *pin = strtol(text + length, &end, 10);
        if (end != text + length && !*end)
            return *pin >= 0 && *pin <= 7;
    }
    return false;
}

static bool parse_pin(const struct key *key, struct setting *setting)
{
    setting->value = NO_PIN;
    return strcasecmp(setting->text, "none") == 0 ||
           settings_read_pin(setting->text, &setting->value);
}

/* "2, 1, 0, 3" becomes "2103", and the value is the count. */
static bool parse_order(const struct key *key, struct setting *setting)
{
    char *to = setting->text;
    for (const char *from = setting->text; *from; from++) {
        if (isdigit((unsigned char)*from))
            *to++ = *from;
        else if (!strchr(", \t", *from))
            return false;
    }
    *to = '\0';
    setting->value = to - setting->text;
    return setting->value >= key->min && setting->value <= key->max;
}

static bool parse_hex(const struct key *key, struct setting *setting)
{
    char *end;
    setting->value = strtol(setting->text, &end, 16);
    return !*end && setting->value >= key->min && setting->value <= key->max;
}

/* "16 × 2" is 16x2. */
static bool parse_size(const struct key *key, struct setting *setting)
{
    char *end;
    long cols = strtol(setting->text, &end, 10);
    end += strspn(end, " \t");
    if (strncmp(end, "×", strlen("×")) == 0)
        end += strlen("×");
    else if (*end == 'x' || *end == 'X')
        end++;
    else
        return false;
    long rows = strtol(end, &end, 10);
    if (*end || cols < 1 || cols > MAX_COLS || (rows != 1 && rows != 2 && rows != 4))
        return false;
    setting->value = cols * SIZE_COLUMN + rows;
    return true;
}

static bool parse_port(const struct key *key, struct setting *setting)
{
    const char *text = setting->text;
    return !*text || (strspn(text, "0123456789-.") == strlen(text) && strchr(text, '-') &&
                      strlen(text) < sizeof((struct device_choice){0}.port));
}

/* As lsusb prints it. A chip's name is replaced by its id. */
static bool parse_usb_id(const struct key *key, struct setting *setting)
{
    static const char hex[] = "0123456789abcdefABCDEF";
    char *text = setting->text;
    for (const struct ftdi_chip *chip = ftdi_chips; chip->name; chip++)
        if (strcasecmp(text, chip->name) == 0)
            snprintf(text, sizeof setting->text, "%04x:%04x", FTDI_VENDOR, chip->product);
    return strspn(text, hex) == 4 && text[4] == ':' && strspn(text + 5, hex) == 4 && !text[9];
}

static bool parse_text(const struct key *key, struct setting *setting)
{
    return strlen(setting->text) <= PROTOCOL_MAX_NAME;
}

/* "none" becomes "". */
static bool parse_optional(const struct key *key, struct setting *setting)
{
    if (strcasecmp(setting->text, "none") == 0)
        setting->text[0] = '\0';
    return utf8proc_decompose((const uint8_t *)setting->text, 0, NULL, 0, UTF8PROC_NULLTERM) >= 0;
}

/* People write "no" or "off" for none, and "yes" for the default file. Neither names a file. */
static bool parse_state(const struct key *key, struct setting *setting)
{
    if (parse_switch(key, setting))
        setting->text[0] = '\0';
    return parse_optional(key, setting);
}

/* The greeting or the farewell. Backslash and n start a new row. An empty text blanks the LCD,
 * so it is stored as a space to tell it from "none". */
static bool parse_message(const struct key *key, struct setting *setting)
{
    if (!setting->text[0])
        snprintf(setting->text, sizeof setting->text, " ");
    for (char *at = setting->text; (at = strstr(at, "\\n")); *at = '\n')
        memmove(at, at + 1, strlen(at));
    return parse_optional(key, setting);
}

/* The rest of the row for a time. */
#define MICROSECONDS(min, max)                                                                     \
    parse_microseconds, "microseconds from " #min " to " #max ", or a time such as 100us", min, max
#define SECONDS_OR_NEVER(min, max)                                                                 \
    parse_seconds, "0, or seconds from " #min " to " #max ", or a time such as 500ms or 10m",      \
        (long)((min)*1000), (max)*1000L

static const struct key keys[KEY_PINS] = {
    [KEY_SIMULATE] = {"device", "simulate", parse_switch, "yes or no"},
    [KEY_USB_ID] = {"device", "usb_id", parse_usb_id,
                    "FT232H, FT2232H, FT4232H, or an id as lsusb prints it, such as 0403:6014"},
    [KEY_INTERFACE] = {"device", "interface", parse_choice, .words = interfaces},
    [KEY_SERIAL] = {"device", "serial", parse_text, "a serial number"},
    [KEY_PORT] = {"device", "port", parse_port, "a USB port path such as 1-2.4"},
    [KEY_SAMPLE_RATE] = {"device", "sample_rate", parse_integer,
                         "samples a second, from 100000 to 5000000", 100000, 5000000},
    [KEY_LINK] = {"lcd", "link", parse_link, .row_name = link_name},
    [KEY_SIZE] = {"lcd", "size", parse_size,
                  "columns x rows, such as 20x4, with 1 to 40 columns and 1, 2 or 4 rows"},
    [KEY_SPLIT] = {"lcd", "split", parse_switch, "yes or no"},
    [KEY_ROM] = {"lcd", "rom", parse_choice, .words = rom_names},
    [KEY_CONTROLLER] = {"lcd", "controller", parse_choice, .words = controllers},
    [KEY_TIMING] = {"lcd", "timing", parse_choice, .words = timings},
    [KEY_INSTRUCTION_US] = {"lcd", "instruction_us", MICROSECONDS(1, 1000)},
    [KEY_DATA_US] = {"lcd", "data_us", MICROSECONDS(1, 1000)},
    [KEY_CLEAR_US] = {"lcd", "clear_us", MICROSECONDS(100, 50000)},
    [KEY_REFRESH] = {"lcd", "refresh", SECONDS_OR_NEVER(0.02, 86400)},
    [KEY_FRAME] = {"lcd", "frame", parse_text, "a short list of fields, such as rs d0-d7"},
    [KEY_LCD_PARITY] = {"lcd", "parity", parse_choice, .words = parities},
    [KEY_LCD_SELECT] = {"lcd", "select", parse_choice, .words = levels},
    [KEY_ADDRESS] = {"lcd", "address", parse_address, "auto, or an I2C address such as 0x27"},
    [KEY_MAP] = {"lcd", "map", parse_text,
                 "the name of a map, or a list of the lines on the eight outputs"},
    [KEY_I2C_RATE] = {"lcd", "i2c_rate", parse_integer, "clocks a second, from 10000 to 400000",
                      10000, 400000},
    [KEY_SCORE_LINK] = {"score", "link", parse_choice, .row_name = score_link_name},
    [KEY_SCORE_BITS] = {"score", "data_bits", parse_integer, "4 or 5", 4, 5},
    [KEY_SCORE_PARITY] = {"score", "parity", parse_choice, .words = parities},
    [KEY_SCORE_SELECT] = {"score", "select", parse_choice, .words = levels},
    [KEY_SCORE_DIGITS] = {"score", "digits", parse_integer, "from 4 to 8", FEWEST_MODULE_DIGITS,
                          SCORE_DIGITS},
    [KEY_SCORE_ORDER] =
        {"score", "order", parse_order,
         "the chip's place for each of 4 to 8 digits, listed from the left, such as 3 2 1 0",
         FEWEST_MODULE_DIGITS, SCORE_DIGITS},
    [KEY_SCORE_COLON] = {"score", "colon", parse_switch, "yes or no"},
    [KEY_SCORE_FLIP] = {"score", "flip", parse_switch, "yes or no"},
    [KEY_SCORE_BRIGHTNESS] = {"score", "brightness", parse_integer, "a percentage from 1 to 100", 1,
                              100},
    [KEY_SCORE_LEVEL_US] = {"score", "level_us", MICROSECONDS(10, 500)},
    [KEY_SCORE_ADDRESS] = {"score", "address", parse_hex, "from 0x70 to 0x77", 0x70, 0x77},
    [KEY_ENCODER_PINS] = {"encoder", "pins", parse_text, "two or three ADBUS numbers"},
    [KEY_ENCODER_KEYS] = {"encoder", "keys", parse_text, "two or three short names"},
    [KEY_ENCODER_CHANGES] = {"encoder", "changes_per_detent", parse_choice,
                             .words = detent_changes},
    [KEY_KEYPAD_KEYS] = {"keypad", "keys", parse_text, "12 or 16 keys, in 63 characters at most"},
    [KEY_ROTATE] = {"screens", "rotate", SECONDS_OR_NEVER(0.1, 86400)},
    [KEY_STATE] = {"screens", "state", parse_state, "a file's name in UTF-8, or none"},
    [KEY_GREETING] = {"screens", "greeting", parse_message, "text in UTF-8, or none"},
    [KEY_FAREWELL] = {"screens", "farewell", parse_message, "text in UTF-8, or none"},
    [KEY_SLEEP_AFTER] = {"sleep", "after", SECONDS_OR_NEVER(0.1, 86400)},
    [KEY_SLEEP_BRIGHTNESS] = {"sleep", "brightness", parse_integer, "a percentage from 0 to 100", 0,
                              100},
    [KEY_RECEIVERS] = {"simulator", "receivers", parse_choice, .words = receivers},
};

/* "a, b or c" */
static const char *list_words(const struct key *key, char *list, size_t size)
{
    *list = '\0';
    for (int i = 0; word_at(key, i); i++) {
        const char *separator = word_at(key, i + 1) ? ", " : " or ";
        size_t used = strlen(list);
        snprintf(list + used, size - used, "%s%s", i ? separator : "", word_at(key, i));
    }
    return list;
}

static struct key key_at(int id)
{
    if (id < KEY_PINS)
        return keys[id];
    return (struct key){"pins", signal_name(id - KEY_PINS), parse_pin,
                        "an ADBUS number from 0 to 7"};
}

const char *settings_key_name(int id)
{
    return key_at(id).name;
}

bool settings_fail(struct settings *settings, int line, const char *format, ...)
{
    if (!settings->error[0]) {
        va_list args;
        va_start(args, format);
        vsnprintf(settings->error, sizeof settings->error, format, args);
        va_end(args);
        settings->error_line = line;
    }
    return false;
}

/* Names the section that has this key, or else the keys that this section has. */
static bool fail_unknown(struct settings *settings, int line, const char *section, const char *name)
{
    char known[200] = "";
    const char *right_section = NULL;
    for (int id = KEY_COUNT; id--;)
        if (strcasecmp(key_at(id).name, name) == 0)
            right_section = key_at(id).section;
    for (int id = 0; id < KEY_COUNT; id++)
        if (strcasecmp(key_at(id).section, section) == 0)
            snprintf(known + strlen(known), sizeof known - strlen(known), "%s%s",
                     known[0] ? ", " : "", key_at(id).name);
    if (right_section && (known[0] || !section[0]))
        return settings_fail(settings, line, "\"%s\" belongs under [%s]", name, right_section);
    if (!known[0] && section[0])
        return settings_fail(settings, line, "unknown section [%s]; see slcdcd.conf(5)", section);
    if (!known[0])
        return settings_fail(settings, line, "unknown key \"%s\"; see slcdcd.conf(5)", name);
    return settings_fail(settings, line, "unknown key \"%s\" in [%s], which has %s", name, section,
                         known);
}

static bool take_button(struct settings *settings, int line, const char *name, const char *value)
{
    struct setting button = {.line = line};
    snprintf(button.text, sizeof button.text, "%s", value);
    if (!settings_read_pin(value, &button.value))
        return settings_fail(settings, line,
                             "the button %s must be on an ADBUS number from 0 to 7, not \"%s\"",
                             name, value);
    size_t length = 0;
    for (; isgraph((unsigned char)name[length]) && length < PROTOCOL_MAX_NAME; length++)
        button.text[length] = (char)tolower(name[length]);
    button.text[length] = '\0';
    if (!length || name[length])
        return settings_fail(settings, line,
                             "a button's name has 1 to %d ASCII characters, and no spaces",
                             PROTOCOL_MAX_NAME);
    struct setting *place = &settings->buttons[button.value];
    if (place->line)
        return settings_fail(settings, line,
                             "%s and %s are both on ADBUS%ld; give each its own pin", place->text,
                             button.text, button.value);
    *place = button;
    return true;
}

bool settings_take(struct settings *settings, int line, const char *section, const char *name,
                   const char *value)
{
    if (strcasecmp(section, "buttons") == 0)
        return take_button(settings, line, name, value);
    for (int id = 0; id < KEY_COUNT; id++) {
        struct key key = key_at(id);
        struct setting *setting = &settings->keys[id];
        if (strcasecmp(key.section, section) != 0 || strcasecmp(key.name, name) != 0)
            continue;
        if (setting->line)
            return settings_fail(settings, line,
                                 "%s is already set on line %d; both are under [%s]", key.name,
                                 setting->line, key.section);
        setting->line = line;
        snprintf(setting->text, sizeof setting->text, "%s", value);
        if (key.parse(&key, setting))
            return true;
        char list[100];
        const char *expected = key.expected ? key.expected : list_words(&key, list, sizeof list);
        return settings_fail(settings, line, "%s must be %s, not \"%s\"", key.name, expected,
                             value);
    }
    return fail_unknown(settings, line, section, name);
}
