#include "lib/driver/lcd/expander.h"

#include <stdio.h>
#include <string.h>

enum { OUTPUTS = 8 };

static const char *const line_names[LINE_COUNT] = {
    [LINE_RS] = "rs", [LINE_RW] = "rw",       [LINE_E] = "e",
    [LINE_D4] = "d4", [LINE_D5] = "d5",       [LINE_D6] = "d6",
    [LINE_D7] = "d7", [LINE_LIGHT] = "light", [LINE_INVERTED_LIGHT] = "!light",
};

static bool take_word(struct expander_map *map, int output, const char *word, int length,
                      char *error)
{
    if (length == 1 && *word == '-')
        return true;
    for (enum expander_line line = 0; line < LINE_COUNT; line++) {
        const char *name = line_names[line];
        if (!name || strncasecmp(name, word, (size_t)length) != 0 || name[length])
            continue;
        bool is_new = !map->outputs[line];
        map->outputs[line] = (uint8_t)(1U << output);
        if (!is_new)
            snprintf(error, MAP_ERROR_SIZE, "it has %s twice; write - for a spare output", name);
        return is_new;
    }
    snprintf(error, MAP_ERROR_SIZE, "\"%.*s\" is none of rs, rw, e, d4 to d7, light, !light and -",
             length, word);
    return false;
}

static bool has_every_needed_line(const struct expander_map *map, char *error)
{
    for (enum expander_line line = 0; line <= LINE_D7; line++) {
        if (!map->outputs[line] && line != LINE_RW) {
            snprintf(error, MAP_ERROR_SIZE, "it lacks %s, which the LCD needs", line_names[line]);
            return false;
        }
    }
    return true;
}

bool expander_map_parse(struct expander_map *map, const char *text, char *error)
{
    static const char gaps[] = " \t,";
    int count = 0;
    *map = (struct expander_map){0};
    for (; *(text += strspn(text, gaps)); count++) {
        int length = (int)strcspn(text, gaps);
        if (count < OUTPUTS && !take_word(map, count, text, length, error))
            return false;
        text += length;
    }
    if (count == OUTPUTS)
        return has_every_needed_line(map, error);
    snprintf(error, MAP_ERROR_SIZE,
             "it names %d outputs; name all eight, with - for a spare output", count);
    return false;
}
