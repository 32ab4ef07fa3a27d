#include "clients/usbport/netlist.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_INDEX = 31, PORT_PINS = 8 };

/* The line that is being read. */
struct netlist_line {
    struct netlist *netlist;
    int number;
    const char *at;
};

/* One pin, or a range of them that starts at `first` and may count down. */
struct pin_range {
    struct netlist_pin first;
    int count, step;
};

bool netlist_complain(const struct netlist *netlist, int line, const char *format, ...)
{
    fprintf(netlist->messages, "%s: %s:", program_invocation_short_name, netlist->file);
    if (line)
        fprintf(netlist->messages, "%d:", line);
    fputc(' ', netlist->messages);
    va_list args;
    va_start(args, format);
    vfprintf(netlist->messages, format, args);
    va_end(args);
    fputc('\n', netlist->messages);
    return false;
}

static bool expected(const struct netlist_line *line, const char *what)
{
    return netlist_complain(line->netlist, line->number, "expected %s", what);
}

static void skip_blanks(struct netlist_line *line)
{
    line->at += strspn(line->at, " \t");
}

static bool take(struct netlist_line *line, const char *token)
{
    skip_blanks(line);
    if (strncmp(line->at, token, strlen(token)) != 0)
        return false;
    line->at += strlen(token);
    return true;
}

static bool is_at_end(struct netlist_line *line)
{
    skip_blanks(line);
    return !*line->at || *line->at == ';';
}

/* A name has letters, digits, underscores and slashes, as in /SS and On/Off. */
static bool take_name(struct netlist_line *line, char name[NETLIST_NAME_SIZE])
{
    skip_blanks(line);
    const unsigned char *text = (const unsigned char *)line->at;
    int length = 0;
    while (isalnum(text[length]) || text[length] >= 0x80 || text[length] == '_' ||
           text[length] == '/')
        length++;
    if (!length || length >= NETLIST_NAME_SIZE)
        return false;
    snprintf(name, NETLIST_NAME_SIZE, "%.*s", length, line->at);
    line->at += length;
    return true;
}

static bool take_index(struct netlist_line *line, int *index)
{
    skip_blanks(line);
    char *end;
    long number = strtol(line->at, &end, 10);
    if (!isdigit((unsigned char)*line->at) || number > MAX_INDEX)
        return false;
    line->at = end;
    *index = (int)number;
    return true;
}

/* Like strchr(), but it skips text in double quotes. */
static char *find_unquoted(const char *text, char wanted)
{
    bool is_quoted = false;
    for (; *text; text++) {
        if (*text == wanted && !is_quoted)
            return (char *)text;
        if (*text == '"')
            is_quoted = !is_quoted;
    }
    return NULL;
}

static int find_part(const struct netlist *netlist, const char *name)
{
    for (int part = netlist->part_count - 1; part >= 0; part--)
        if (strcasecmp(netlist->parts[part].name, name) == 0)
            return part;
    return NO_PART;
}

/* name = Module(arguments). What follows a semicolon only labels the simulator's window. */
static bool read_part(struct netlist_line *line)
{
    struct netlist *netlist = line->netlist;
    struct netlist_part part = {.line = line->number};
    if (!take_name(line, part.name) || !take(line, "="))
        return expected(line, "a part such as lcd = LCD");
    do { /* The module's package may stand before it. */
        if (!take_name(line, part.module))
            return expected(line, "a module's name after =");
    } while (take(line, "."));
    if (take(line, "(")) {
        const char *end = find_unquoted(line->at, ')');
        if (!end)
            return expected(line, "a closing quote or parenthesis");
        snprintf(part.arguments, sizeof part.arguments, "%.*s", (int)(end - line->at), line->at);
        line->at = end + 1;
    }
    if (!is_at_end(line))
        return expected(line, "; or the end of the line after the module");
    if (netlist->part_count == NETLIST_MAX_PARTS)
        return netlist_complain(netlist, line->number, "more than %d parts", NETLIST_MAX_PARTS);
    netlist->parts[netlist->part_count++] = part;
    return true;
}

/* Reads [3] or [0-3] after a pin's name, or else takes the index from the end of the name. */
static bool read_indices(struct netlist_line *line, struct pin_range *range)
{
    struct netlist_pin *pin = &range->first;
    if (!take(line, "[")) {
        char *digits = pin->name + strlen(pin->name);
        while (digits > pin->name && isdigit((unsigned char)digits[-1]))
            digits--;
        if (take_index(&(struct netlist_line){.at = digits}, &pin->index))
            *digits = '\0';
        return true;
    }
    bool is_read = take_index(line, &pin->index);
    int last = pin->index;
    if (is_read && take(line, "-"))
        is_read = take_index(line, &last);
    if (!is_read || !take(line, "]"))
        return expected(line, "a range such as [0-3]");
    range->count = abs(last - pin->index) + 1;
    range->step = last < pin->index ? -1 : 1;
    return true;
}

static struct netlist_pin pin_at(const struct pin_range *range, int place)
{
    struct netlist_pin pin = range->first;
    pin.index += place * range->step;
    return pin;
}

/* A wire starts at one of the port's outputs, or ends at one of its inputs. */
static bool check_port_pins(const struct netlist_line *line, const struct pin_range *range,
                            bool is_source)
{
    const struct netlist_pin *first = &range->first;
    const char *side = is_source ? "O" : "I";
    if (strcasecmp(line->netlist->parts[first->part].module, "UsbPort") != 0)
        return true;
    if (strcasecmp(first->name, side) == 0 && first->index != NO_INDEX &&
        first->index < PORT_PINS && pin_at(range, range->count - 1).index < PORT_PINS)
        return true;
    return netlist_complain(line->netlist, line->number,
                            "the port's pins to the %s of -> are %s0 to %s7",
                            is_source ? "left" : "right", side, side);
}

static bool read_pins(struct netlist_line *line, struct pin_range *range, bool is_source)
{
    *range = (struct pin_range){.first = {.part = NO_PART, .index = NO_INDEX}, .count = 1};
    char part[NETLIST_NAME_SIZE];
    bool has_name = take_name(line, part);
    if (has_name && is_source && isdigit((unsigned char)part[0]))
        return true;
    if (!has_name || !take(line, ".") || !take_name(line, range->first.name))
        return expected(line, "a pin such as UsbPort.O3 on each side of ->");
    range->first.part = find_part(line->netlist, part);
    if (range->first.part == NO_PART)
        return netlist_complain(line->netlist, line->number,
                                "no line above this one declares a part named \"%s\"", part);
    return read_indices(line, range) && check_port_pins(line, range, is_source);
}

/* a.out -> b.in, c.in. One pin may drive a whole range. */
static bool read_wires(struct netlist_line *line)
{
    struct netlist *netlist = line->netlist;
    struct pin_range from, to;
    if (!read_pins(line, &from, true))
        return false;
    if (!take(line, "->"))
        return expected(line, "-> after the first pin");
    do {
        if (!read_pins(line, &to, false))
            return false;
        if (from.count != 1 && from.count != to.count)
            return netlist_complain(netlist, line->number, "%d pins are connected to %d",
                                    from.count, to.count);
        if (netlist->wire_count + to.count > NETLIST_MAX_WIRES)
            return netlist_complain(netlist, line->number, "more than %d wires", NETLIST_MAX_WIRES);
        for (int i = 0; i < to.count; i++)
            netlist->wires[netlist->wire_count++] =
                (struct netlist_wire){pin_at(&from, from.count == 1 ? 0 : i), pin_at(&to, i)};
    } while (take(line, ","));
    return is_at_end(line) || expected(line, "a comma or the end of the line after a pin");
}

/* Real files have headings and notes without a #, so a line with neither = nor -> only gets a
 * warning. */
static bool read_line(struct netlist *netlist, int number, char *text)
{
    char *comment = find_unquoted(text, '#');
    if (comment)
        *comment = '\0';
    struct netlist_line line = {netlist, number, text};
    if (is_at_end(&line) || take(&line, "package ") || take(&line, "package\t"))
        return true;
    const char *equals = strchr(text, '='), *arrow = strstr(text, "->");
    if (arrow && (!equals || arrow < equals))
        return read_wires(&line);
    if (equals)
        return read_part(&line);
    netlist_complain(netlist, number, "skipping this line, which has neither = nor ->");
    return true;
}

bool netlist_parse(struct netlist *netlist, char *text)
{
    /* A file may use the port without declaring it. */
    netlist->parts[netlist->part_count++] = (struct netlist_part){"UsbPort", "UsbPort"};
    for (int number = 1; *text; number++) {
        char *line = text, *end = text + strcspn(text, "\r\n");
        text = end;
        if (*text == '\r')
            text++;
        if (*text == '\n')
            text++;
        *end = '\0';
        if (!read_line(netlist, number, line))
            return false;
    }
    return true;
}

struct netlist_pin netlist_source(const struct netlist *netlist, int part, const char *name,
                                  int index)
{
    for (int i = netlist->wire_count - 1; i >= 0; i--) {
        const struct netlist_pin *to = &netlist->wires[i].to;
        if (to->part == part && to->index == index && strcasecmp(to->name, name) == 0)
            return netlist->wires[i].from;
    }
    return (struct netlist_pin){.part = NO_PART, .index = NO_INDEX};
}
