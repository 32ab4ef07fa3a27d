/* pattern.c: the doctor's test pattern, and which setting cures what a person may see. */
#include "clients/cli/doctor/doctor.h"

#include "clients/cli/input/encoding.h"
#include "lib/base/json_fields.h"
#include "lib/picture/picture.h"

#include <string.h>

enum { NARROWEST_PATTERN = 8 };

static const json_t *lcd_of(const json_t *status)
{
    return json_object_get(status, "lcd");
}

static enum rom rom_of(const json_t *status)
{
    enum rom rom = 0;
    while (rom < ROM_ASCII && strcmp(rom_names[rom], string_at(lcd_of(status), "rom")) != 0)
        rom++;
    return rom;
}

/* What the codes 0xE0 and 0xE4 are on each ROM. No two agree on either. */
static const char *const telltales[ROM_COUNT] = {
    [ROM_A00] = "αμ", [ROM_A02] = "àä", [ROM_ST7066_0B] = "βζ", [ROM_CYRILLIC] = "Дф"};

static json_t *pattern_line(const json_t *status, int row)
{
    static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                                  "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    const char *run = letters + (size_t)13 * row;
    const char *telltale = telltales[rom_of(status)];
    int cols = integer_at(lcd_of(status), "cols");
    int room = cols - (cols < 10 ? 3 : 4);
    if (cols < NARROWEST_PATTERN)
        return json_sprintf("%d%.*s", row + 1, cols - 1, run);
    if (row == 0 && telltale)
        return json_sprintf("1 %s %.*s %d", telltale, room - 4, run, cols);
    return json_sprintf("%d %.*s %d", row + 1, room - 1, run, cols);
}

json_t *pattern_lines(const json_t *status)
{
    json_t *lines = json_array();
    for (int row = 0; row < integer_at(lcd_of(status), "rows"); row++)
        json_array_append_new(lines, pattern_line(status, row));
    return lines;
}

int pattern_score(const json_t *status)
{
    int score = 0;
    for (int digit = 1; digit <= integer_at(json_object_get(status, "score"), "digits"); digit++)
        score = 10 * score + digit;
    return score;
}

static bool score_has(const json_t *status, const char *mark)
{
    return json_is_true(json_object_get(json_object_get(status, "score"), mark));
}

static bool is_tm1637(const json_t *status)
{
    return strcmp(string_at(json_object_get(status, "score"), "link"), "tm1637") == 0;
}

/* A TM1637's colon is wired as its second point, so on that chip the points test both. */
json_t *pattern_marks(const json_t *status)
{
    bool has_points = score_has(status, "points");
    if (score_has(status, "colon") && !has_points)
        return json_string("12:34");
    if (score_has(status, "colon") && !is_tm1637(status))
        return json_string("1.2:3.4.");
    if (!has_points)
        return NULL;
    int digits = integer_at(json_object_get(status, "score"), "digits");
    return json_sprintf("%.*s", 2 * digits, "1.2.3.4.5.6.7.8.");
}

static void advise(const char *symptom, const char *cure)
{
    printf("  %-36s%s\n", symptom, cure);
}

static void explain_roms(const json_t *status)
{
    enum rom set = rom_of(status);
    if (set == ROM_ASCII) {
        advise("only eight accented letters show", "rom = a00, then run doctor to find the ROM");
        return;
    }
    for (enum rom rom = 0; rom < ROM_ASCII; rom++) {
        if (rom == set)
            continue;
        print_text("  the top row has ");
        print_text(telltales[rom]);
        print_text(", not ");
        print_text(telltales[set]);
        printf("%10srom = %s\n", "", rom_names[rom]);
    }
    advise("two other symbols in that place", "rom = ascii");
}

/* Other chips answer at a PCF8574's addresses, and the daemon cannot tell them from it. 0x27 is
 * left out: it is the usual address of a PCF8574, and a rare one for an MCP23008. */
const char *pattern_other_chip(const json_t *status)
{
    int address = integer_at(json_object_get(status, "i2c"), "backpack");
    if (strcmp(string_at(lcd_of(status), "link"), "pcf8574") != 0)
        return NULL;
    if (address >= 0x20 && address < 0x27)
        return "an MCP23008, as on Adafruit's backpack; for that, set link = mcp23008";
    if (address >= 0x3A && address <= 0x3F)
        return "an LCD with I2C in its controller, such as Grove's, Raystar's or a PCF2119; such "
               "an "
               "LCD has no backpack, and slcdcd cannot drive it";
    return NULL;
}

void pattern_explain_lcd(const json_t *status)
{
    json_t *lines = pattern_lines(status), *line;
    size_t row;
    puts("\nThe LCD should show this, from edge to edge:");
    json_array_foreach(lines, row, line) {
        fputs("  |", stdout);
        print_text(json_string_value(line));
        puts("|");
    }
    json_decref(lines);
    const char *link = string_at(lcd_of(status), "link");
    printf("\n%-38s%s\n", "If you see", "Do this, or set this under [lcd]");
    advise("nothing", "adjust the contrast; check power and ground");
    if (json_object_get(json_object_get(status, "i2c"), "backpack"))
        advise("nothing, with address set in [lcd]", "address = auto");
    if (pattern_other_chip(status))
        advise("nothing at any contrast", "see the note on the backpack above");
    advise("only blocks", strcmp(link, "pcf8574") == 0
                              ? "adjust the contrast, or set map = mjkdz"
                              : "compare the wires with \"slcdcd --wiring\"");
    if (strcmp(link, "pcf8574") == 0)
        advise("text, but no light", "map = lcm1602");
    advise("more or fewer rows or columns", "size = 20x4, or whatever the panel has");
    if (integer_at(lcd_of(status), "rows") == 1)
        advise("only the left half", "split = yes");
    advise("missing or wrong letters", "data_us = 100");
    if (integer_at(lcd_of(status), "cols") >= NARROWEST_PATTERN)
        explain_roms(status);
}

/* The modules that shops sell, by the chip's place of each digit from the left. */
static const struct {
    const char *link, *order;
} modules[] = {
    {"tm1637", "0123"},      {"tm1637", "210543"},    {"tm1637", "012345"},
    {"max7219", "76543210"}, {"max7219", "01234567"}, {"max7219", "3210"},
    {"max7219", "0123"},     {"ht16k33", "0134"},     {"ht16k33", "0123"},
};

static void explain_module(const char *set_order, const char *order)
{
    char seen[SCORE_DIGITS + 1] = "", cure[80];
    int length = snprintf(cure, sizeof cure, "order =");
    for (size_t i = 0; order[i]; i++) {
        const char *place = strchr(set_order, order[i]);
        seen[i] = (char)(place ? '1' + (place - set_order) : '_');
        length += snprintf(cure + length, sizeof cure - (size_t)length, " %c", order[i]);
    }
    advise(seen, cure);
    snprintf(cure, sizeof cure, "digits = %zu", strlen(order));
    advise("", cure);
}

static void explain_marks(const json_t *status)
{
    if (!is_tm1637(status) || !score_has(status, "colon"))
        return;
    if (score_has(status, "points")) {
        advise("12:34, and never a point", "colon = yes; this module has no points, so");
        advise("", "without that setting 21.5 reads as 215");
    } else {
        advise("12.34, and never a colon", "colon = no");
    }
}

void pattern_explain_score(const json_t *status)
{
    const json_t *order = json_object_get(status, "digit_order");
    char set_order[SCORE_DIGITS + 1] = "";
    for (size_t i = 0; i < json_array_size(order) && i < SCORE_DIGITS; i++)
        set_order[i] = (char)('0' + json_integer_value(json_array_get(order, i)));
    printf("\nThe score display should show %d, using every digit.\n", pattern_score(status));
    json_t *marks = pattern_marks(status);
    if (marks)
        printf("The number alternates with %s to test the points and the colon.\n",
               json_string_value(marks));
    json_decref(marks);
    printf("\n%-38s%s\n", "If you see (_ is a dark digit)", "Do this, or set this under [score]");
    advise("nothing", "compare the wires with \"slcdcd --wiring\"");
    if (!*set_order) {
        advise("other digits", "match data_bits, parity and select to the receiver");
        return;
    }
    for (size_t i = 0; i < sizeof modules / sizeof *modules; i++)
        if (strcmp(modules[i].link, string_at(json_object_get(status, "score"), "link")) == 0 &&
            strcmp(modules[i].order, set_order) != 0)
            explain_module(set_order, modules[i].order);
    explain_marks(status);
    advise("digits that are upside down", "flip = yes");
    advise("another order", "set order = 0 1 2 3 and so on, and run doctor");
    advise("", "again; subtract 1 from each digit that you");
    advise("", "see, so that 2143 means order = 1 0 3 2");
}
