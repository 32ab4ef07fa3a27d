/* resolve_inputs.c: the buttons, the encoder and the keypad. */
#include "daemon/config/settings.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { DEFAULT_TXCLK = 6, DEFAULT_TXD = 7, SMALL_KEYPAD_KEYS = 12 };
enum { KNOB_CONTACTS = 2, KNOB_PINS = 3 /* with its button */ };

struct words {
    int count;
    char list[sizeof(struct setting){0}.text][PROTOCOL_MAX_NAME + 2];
};

/* With no `separators`, each character is a word. */
static struct words split(const char *text, const char *separators)
{
    struct words words = {0};
    while (*(text += strspn(text, separators))) {
        size_t length = *separators ? strcspn(text, separators) : 1;
        snprintf(words.list[words.count++], sizeof *words.list, "%.*s", (int)length, text);
        text += length;
    }
    return words;
}

/* What is on a pin, for a message; "" if it is spare. */
static const char *user_of(const struct config *config, int pin, char *text, size_t size)
{
    const char *signal = wiring_signal_on(&config->wiring, pin);
    const char *button = config->key_names[FIRST_BUTTON_SOURCE + pin];
    snprintf(text, size, "%s%s", *button ? "the button " : "", signal ? signal : button);
    return text;
}

static bool check_spare(struct settings *settings, const struct config *config, int line, int pin,
                        const char *new_user)
{
    char user[64], spare[32] = "";
    for (int other = 0; other < 8; other++)
        if (!*user_of(config, other, user, sizeof user))
            snprintf(spare + strlen(spare), sizeof spare - strlen(spare), "%s%d",
                     *spare ? ", " : "", other);
    if (!*user_of(config, pin, user, sizeof user))
        return true;
    const char *hint =
        *spare ? "spare: " : "no pin is spare; an LCD on an I2C backpack would use only two pins";
    return settings_fail(settings, line,
                         "%s and %s are both on ADBUS%d; give each its own pin (%s%s)", user,
                         new_user, pin, hint, spare);
}

static bool name_key(struct settings *settings, struct config *config, int line, int source,
                     const char *name)
{
    snprintf(config->key_names[source], sizeof *config->key_names, "%.*s", PROTOCOL_MAX_NAME, name);
    size_t length = 0;
    while (isgraph((unsigned char)name[length]))
        length++;
    return (!name[length] && length <= PROTOCOL_MAX_NAME) ||
           settings_fail(settings, line, "a key's name has 1 to %d ASCII characters",
                         PROTOCOL_MAX_NAME);
}

static bool add_button(struct settings *settings, struct config *config, int line, int pin,
                       const char *name)
{
    char new_user[80];
    snprintf(new_user, sizeof new_user, "the button %s", name);
    return check_spare(settings, config, line, pin, new_user) &&
           name_key(settings, config, line, FIRST_BUTTON_SOURCE + pin, name);
}

static bool resolve_buttons(struct settings *settings, struct config *config)
{
    for (int pin = 0; pin < BUTTON_SOURCES; pin++) {
        const struct setting *button = &settings->buttons[pin];
        if (button->line && !add_button(settings, config, button->line, pin, button->text))
            return false;
    }
    return true;
}

/* Returns how many there are, or 0 if the list is wrong. */
static int read_knob_pins(const char *text, long pins[KNOB_PINS])
{
    struct words words = split(text, ", \t");
    for (int i = 0; i < words.count; i++) {
        if (i == KNOB_PINS || !settings_read_pin(words.list[i], &pins[i]))
            return 0;
        for (int other = 0; other < i; other++)
            if (pins[other] == pins[i])
                return 0;
    }
    return words.count;
}

static bool name_knob_keys(struct settings *settings, struct config *config, const long *button_pin)
{
    const struct setting *keys = &settings->keys[KEY_ENCODER_KEYS];
    int pins_line = settings->keys[KEY_ENCODER_PINS].line;
    struct words names = split(keys->line ? keys->text : "up down", ", \t");
    if (names.count != KNOB_CONTACTS && (names.count != KNOB_PINS || !button_pin))
        return settings_fail(
            settings, keys->line,
            "keys must name an anticlockwise and a clockwise step, such as up "
            "down, and a third key only if pins includes the knob's button, not \"%s\"",
            keys->text);
    for (int i = 0; i < names.count; i++)
        for (char *c = names.list[i]; *c; c++)
            *c = (char)tolower((unsigned char)*c);
    return name_key(settings, config, keys->line, FIRST_ENCODER_SOURCE, names.list[0]) &&
           name_key(settings, config, keys->line, FIRST_ENCODER_SOURCE + 1, names.list[1]) &&
           (!button_pin || add_button(settings, config, pins_line, (int)*button_pin,
                                      names.count == KNOB_PINS ? names.list[2] : "enter"));
}

static bool resolve_encoder(struct settings *settings, struct config *config)
{
    const struct setting *list = &settings->keys[KEY_ENCODER_PINS];
    const struct setting *changes = &settings->keys[KEY_ENCODER_CHANGES];
    if (!list->line) {
        int line = changes->line ? changes->line : settings->keys[KEY_ENCODER_KEYS].line;
        return !line || settings_fail(settings, line,
                                      "the encoder has no pins; add a line such as pins = 5 6");
    }
    long pins[KNOB_PINS];
    int count = read_knob_pins(list->text, pins);
    if (count < KNOB_CONTACTS)
        return settings_fail(settings, list->line,
                             "pins must be two different ADBUS numbers from 0 to 7, such as 5 6, "
                             "and a third if the knob has a button, not \"%s\"",
                             list->text);
    for (int i = 0; i < KNOB_CONTACTS; i++)
        if (!check_spare(settings, config, list->line, (int)pins[i], "the encoder"))
            return false;
    config->wiring.encoder = (struct encoder_wiring){ADBUS(pins[0]), ADBUS(pins[1]),
                                                     changes->line && changes->value ? 2 : 4};
    config->knob_button = count == KNOB_PINS ? ADBUS(pins[2]) : 0;
    return name_knob_keys(settings, config, count == KNOB_PINS ? &pins[2] : NULL);
}

static bool place_keypad_signal(struct settings *settings, struct config *config,
                                enum signal signal, int default_pin)
{
    const struct setting *setting = &settings->keys[KEY_PINS + signal];
    const char *name = signal_name(signal);
    int keys_line = settings->keys[KEY_KEYPAD_KEYS].line;
    int pin = setting->line ? (int)setting->value : default_pin;
    if (!keys_line)
        return !setting->line || pin == NO_PIN ||
               settings_fail(settings, setting->line,
                             "%s is for a keypad; add keys = \"147*2580369#\" under [keypad]",
                             name);
    if (pin == NO_PIN)
        return settings_fail(settings, setting->line, "%s needs a pin", name);
    char new_user[64];
    snprintf(new_user, sizeof new_user, "%s%s", name,
             setting->line ? "" : " (by default; set it under [pins])");
    if (!check_spare(settings, config, setting->line ? setting->line : keys_line, pin, new_user))
        return false;
    config->wiring.pins[signal] = ADBUS(pin);
    return true;
}

static bool name_keypad_keys(struct settings *settings, struct config *config)
{
    const struct setting *keys = &settings->keys[KEY_KEYPAD_KEYS];
    struct words names = split(keys->text, strpbrk(keys->text, " \t") ? " \t" : "");
    for (int code = 0; code < names.count && code < KEYPAD_SOURCES; code++)
        if (!name_key(settings, config, keys->line, FIRST_KEYPAD_SOURCE + code, names.list[code]))
            return false;
    return !keys->line || names.count == SMALL_KEYPAD_KEYS || names.count == KEYPAD_SOURCES ||
           settings_fail(settings, keys->line,
                         "keys must have 12 or 16 keys, and has %d; put them in quotes, since # "
                         "starts a comment: keys = \"147*2580369#\"",
                         names.count);
}

bool settings_resolve_inputs(struct settings *settings, struct config *config)
{
    return resolve_encoder(settings, config) && name_keypad_keys(settings, config) &&
           place_keypad_signal(settings, config, SIGNAL_TXCLK, DEFAULT_TXCLK) &&
           place_keypad_signal(settings, config, SIGNAL_TXD, DEFAULT_TXD) &&
           resolve_buttons(settings, config);
}
