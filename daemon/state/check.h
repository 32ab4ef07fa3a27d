/* check.h: the checks that the values of a state file pass. */
#pragma once

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

struct complaint {
    char text[300];
};

/* Returns false. */
__attribute__((format(printf, 2, 3))) bool complain(struct complaint *why, const char *format, ...);

/* json_unpack(), which also refuses members that `format` does not name. */
bool check_shape(struct complaint *why, json_t *value, const char *format, ...);

bool check_between(struct complaint *why, const char *name, json_int_t value, json_int_t min,
                   json_int_t max);

/* An array of no more than `most`. */
bool check_array(struct complaint *why, const char *name, const json_t *value, size_t most);

bool check_name(struct complaint *why, const char *name);

/* A string of one character, and no control. */
bool check_character(struct complaint *why, const char *utf8, uint32_t *character);

/* `choices` ends with NULL. */
bool check_choice(struct complaint *why, const char *word, const char *const *choices, int *index);
