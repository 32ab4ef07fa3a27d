/* scores.h: the high scores and their file, whose format slcdc-invaders(6) describes. */
#pragma once

#include <limits.h>
#include <stdbool.h>

#define NAME_ALPHABET "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-"

enum { NAME_LENGTH = 3, MAX_ENTRIES = 5, SCORES_ERROR_SIZE = PATH_MAX + 200 };

struct entry {
    int score;
    char name[NAME_LENGTH + 1];
};

struct scores {
    struct entry entries[MAX_ENTRIES]; /* the best first */
    int count;
    char error[SCORES_ERROR_SIZE]; /* why the last load or save failed, or "" */
};

/* The place, from 0, that a score would take; -1 for none. Of equals, the older stays ahead. */
int scores_place(const struct scores *scores, int score);

/* A missing file is an empty table. On failure, the table stays as it is. */
bool scores_load(struct scores *scores);

/* Adds to what the file holds now, since another game may have written it. A file that cannot be
 * read is left alone. The entry gets into `scores` even then. */
bool scores_add(struct scores *scores, const struct entry *entry);
