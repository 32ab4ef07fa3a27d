/* diagram.h: the wires that a configuration asks for, by the labels on the boards. */
#pragma once

#include "daemon/config/config.h"

enum { SHEET_MAX_PARTS = 14, SHEET_MAX_WIRES = 16, SHEET_LABEL_SIZE = 80 };

/* What the breakout's end of a wire is on: ADBUS0 to 7, or one of these. */
enum { FROM_GROUND = 8, FROM_5V, FROM_3V3, FROM_ELSEWHERE };

struct sheet_wire {
    int source;
    char from[12], to[24]; /* the labels at its ends */
    const char *via;       /* what stands in it, or is at its other end; else "" */
    const char *signal;    /* its key in [pins]; else "" */
};

struct sheet_part {
    char name[SHEET_LABEL_SIZE];
    struct sheet_wire wires[SHEET_MAX_WIRES];
    int wire_count;
};

struct sheet {
    struct sheet_part parts[SHEET_MAX_PARTS];
    int part_count;
    const char *chip; /* the breakout's name */
    const char *cautions[2 * SHEET_MAX_PARTS];
    int caution_count;
};

void sheet_fill(struct sheet *sheet, const struct config *config);
