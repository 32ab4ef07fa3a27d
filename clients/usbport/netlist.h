/* netlist.h: the parts and the wires that a .simul file lists. See slcdc-usbport(1). */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

enum { NETLIST_MAX_PARTS = 64, NETLIST_MAX_WIRES = 1024, NETLIST_NAME_SIZE = 48 };
enum { NO_PART = -1, NO_INDEX = -1 };

struct netlist_part {
    char name[NETLIST_NAME_SIZE], module[NETLIST_NAME_SIZE];
    char arguments[2 * NETLIST_NAME_SIZE]; /* what stands between the parentheses */
    int line;
};

/* kit.O3 is the pin "O" with index 3, and lcd.rs is the pin "rs" with NO_INDEX. */
struct netlist_pin {
    int part; /* NO_PART for a constant level, or for no pin at all */
    char name[NETLIST_NAME_SIZE];
    int index;
};

struct netlist_wire {
    struct netlist_pin from, to;
};

struct netlist {
    const char *file; /* its name, for messages */
    FILE *messages;
    struct netlist_part parts[NETLIST_MAX_PARTS];
    struct netlist_wire wires[NETLIST_MAX_WIRES]; /* one for each bit of a range */
    int part_count, wire_count;
};

/* Adds the parts and wires of `text`, which it overwrites. Stops at the first wrong line. */
bool netlist_parse(struct netlist *netlist, char *text);

/* The pin that drives this one. If several lines drive it, the last one counts. */
struct netlist_pin netlist_source(const struct netlist *netlist, int part, const char *name,
                                  int index);

/* Writes "FILE:LINE: message", or "FILE: message" for line 0, and returns false. */
__attribute__((format(printf, 3, 4))) bool netlist_complain(const struct netlist *netlist, int line,
                                                            const char *format, ...);
