/* viewer_draw.h: a snapshot as text or pixels for the terminal, in the encoding of LC_CTYPE. */
#pragma once

#include "clients/cli/view/snapshot.h"
#include "clients/terminal/terminal.h"

struct scene {
    struct snapshot snapshot;
    const char *alert; /* NULL while all is well */
    const char *footer;
    bool blink_lit;
};

/* Covers the whole screen without clearing it first, in the finest style that fits. */
void draw_scene(FILE *out, const struct scene *scene, struct terminal_size size);

/* The text in a box and the digits below it, with no escape sequence. */
void draw_plain(FILE *out, const struct snapshot *snapshot);
