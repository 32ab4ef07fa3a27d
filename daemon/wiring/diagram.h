/* diagram.h: the wires that a configuration asks for, by the labels on the boards. */
#pragma once

#include "daemon/config/config.h"

#include <stdio.h>

enum { DIAGRAM_MAX_PARTS = 14, DIAGRAM_MAX_WIRES = 16, DIAGRAM_LABEL_SIZE = 80 };

/* What the breakout's end of a wire is on: ADBUS0 to 7, or one of these. */
enum { FROM_GROUND = 8, FROM_5V, FROM_3V3, FROM_ELSEWHERE };

struct diagram_wire {
    int source;
    char from[12], to[24]; /* the labels at its ends */
    const char *via;       /* a part in series, or where FROM_ELSEWHERE is; else "" */
    const char *signal;    /* its key in [pins]; else "" */
};

struct diagram_part {
    char name[DIAGRAM_LABEL_SIZE];
    struct diagram_wire wires[DIAGRAM_MAX_WIRES];
    int wire_count;
};

struct diagram {
    struct diagram_part parts[DIAGRAM_MAX_PARTS];
    int part_count;
    const char *chip; /* the breakout's name */
    const char *cautions[2 * DIAGRAM_MAX_PARTS];
    int caution_count;
};

void diagram_fill(struct diagram *diagram, const struct config *config);

/* The caller checks `out` for errors. */
void diagram_print_text(FILE *out, const struct diagram *diagram);
void diagram_print_svg(FILE *out, const struct diagram *diagram);
