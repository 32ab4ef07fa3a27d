/* print.c: a diagram as text, or as an SVG picture. */
#include "daemon/wiring/diagram.h"

#include <string.h>

enum { TEXT_COLUMNS = 76, SVG_COLUMNS = 94 };
enum { WIDTH = 720, MARGIN = 20, BREAKOUT_RIGHT = 150, PART_LEFT = 420 };
enum { HEADING = 34, PITCH = 24, GAP = 14, LINE = 18, LETTER = 7 };

/* The length of the first line of `text`, if it is broken at a blank. */
static int line_length(const char *text, int columns)
{
    if (strlen(text) <= (size_t)columns)
        return (int)strlen(text);
    while (text[columns] != ' ')
        columns--;
    return columns;
}

#define FOR_EACH_LINE(line, length, text, columns)                                                 \
    for (const char *(line) = (text); *(line) && ((length) = line_length(line, columns));          \
         (line) += (length) + ((line)[length] == ' '))

static void print_wire(FILE *out, const struct diagram_wire *wire)
{
    if (wire->source == FROM_ELSEWHERE)
        fprintf(out, "%15s%s, to %s", "", wire->to, wire->via);
    else
        fprintf(out, "  %-5s--%.*s%s-- %-*s", wire->from, 3 - (int)strlen(wire->via), "---",
                wire->via, *wire->signal ? 14 : 0, wire->to);
    if (*wire->signal)
        fprintf(out, "[pins] %s = AD%d", wire->signal, wire->source);
    fputc('\n', out);
}

void diagram_print_text(FILE *out, const struct diagram *diagram)
{
    for (const struct diagram_part *part = diagram->parts;
         part < diagram->parts + diagram->part_count; part++) {
        fprintf(out, "%-15s%s\n", diagram->chip, part->name);
        for (int i = 0; i < part->wire_count; i++)
            print_wire(out, &part->wires[i]);
        fputc('\n', out);
    }
    int length;
    for (int i = 0; i < diagram->caution_count; i++) {
        FOR_EACH_LINE(line, length, diagram->cautions[i], TEXT_COLUMNS)
            fprintf(out, "%c %.*s\n", line == diagram->cautions[i] ? '-' : ' ', length, line);
    }
}

static void draw_text(FILE *out, int x, int y, const char *style, const char *text, int length)
{
    fprintf(out, "<text x='%d' y='%d' %s>", x, y, style);
    for (int i = 0; text[i] && i != length; i++)
        fprintf(out, strchr("<>&", text[i]) ? "&#%d;" : "%c", text[i]);
    fputs("</text>\n", out);
}

static void draw_box(FILE *out, int x, int y, int width, int height, const char *style)
{
    fprintf(out, "<rect x='%d' y='%d' width='%d' height='%d' rx='6' %s/>\n", x, y, width, height,
            style);
}

static void draw_pad(FILE *out, int x, int y)
{
    fprintf(out, "<circle cx='%d' cy='%d' r='5' fill='#e6c35c' stroke='#333'/>\n", x, y);
}

static void draw_wire(FILE *out, const struct diagram_wire *wire, int y)
{
    static const char *const colours[FROM_ELSEWHERE + 1] = {
        "#c99a00", "#1f6fd6", "#1d9648", "#8a5a2b", "#0f9aa8", "#8e44c9",
        "#d63d96", "#6b7f1a", "#222",    "#d92b2b", "#f07c13", "#888"};
    bool is_from_breakout = wire->source != FROM_ELSEWHERE;
    int middle = (BREAKOUT_RIGHT + PART_LEFT) / 2, width = (int)strlen(wire->via) * LETTER + 12;
    int start = is_from_breakout ? BREAKOUT_RIGHT : middle;
    fprintf(out, "<path d='M%d %dH%d' stroke='%s' stroke-width='3'/>\n", start, y, PART_LEFT,
            colours[wire->source]);
    if (is_from_breakout)
        draw_pad(out, start, y);
    draw_pad(out, PART_LEFT, y);
    if (is_from_breakout)
        draw_text(out, start - 12, y + 5, "fill='#fff' text-anchor='end'", wire->from, -1);
    draw_text(out, PART_LEFT + 12, y + 5, "fill='#fff'", wire->to, -1);
    if (*wire->via) {
        draw_box(out, middle - width / 2, y - 9, width, 18, "fill='#f6efdc' stroke='#333'");
        draw_text(out, middle, y + 4, "font-size='12' text-anchor='middle'", wire->via, -1);
    }
}

static int part_height(const struct diagram_part *part)
{
    return HEADING + part->wire_count * PITCH;
}

/* Returns where the next line would go. With no `out`, it only measures. */
static int draw_cautions(FILE *out, const struct diagram *diagram, int y)
{
    int length;
    for (int i = 0; i < diagram->caution_count; i++) {
        if (out)
            fprintf(out, "<circle cx='%d' cy='%d' r='2'/>\n", MARGIN + 4, y - 4);
        FOR_EACH_LINE(line, length, diagram->cautions[i], SVG_COLUMNS) {
            if (out)
                draw_text(out, MARGIN + 14, y, "font-size='13'", line, length);
            y += LINE;
        }
    }
    return y;
}

void diagram_print_svg(FILE *out, const struct diagram *diagram)
{
    static const char heading[] = "fill='#fff' font-weight='bold'";
    int bottom = MARGIN;
    for (int i = 0; i < diagram->part_count; i++)
        bottom += part_height(&diagram->parts[i]) + (i ? GAP : 0);
    int height = draw_cautions(NULL, diagram, bottom + 2 * GAP);
    fprintf(out,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
            "font-family='sans-serif' font-size='14' role='img'>\n<title>Wiring</title>\n",
            WIDTH, height, WIDTH, height);
    draw_box(out, 0, 0, WIDTH, height, "fill='#fff'");
    draw_box(out, MARGIN, MARGIN, BREAKOUT_RIGHT - MARGIN, bottom - MARGIN, "fill='#28406b'");
    draw_text(out, MARGIN + 12, MARGIN + 22, heading, diagram->chip, -1);
    int y = MARGIN;
    for (int i = 0; i < diagram->part_count; i++) {
        const struct diagram_part *part = &diagram->parts[i];
        draw_box(out, PART_LEFT, y, WIDTH - MARGIN - PART_LEFT, part_height(part),
                 "fill='#1f5c3d'");
        draw_text(out, PART_LEFT + 12, y + 22, heading, part->name, -1);
        for (int wire = 0; wire < part->wire_count; wire++)
            draw_wire(out, &part->wires[wire], y + HEADING + wire * PITCH + PITCH / 3);
        y += part_height(part) + GAP;
    }
    draw_cautions(out, diagram, bottom + 2 * GAP);
    fputs("</svg>\n", out);
}
