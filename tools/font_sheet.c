/* font_sheet.c: prints the font and both ROMs as SVG. docs/font.svg is its output. */
#include "lib/picture/font.h"
#include "lib/picture/rom.h"

#include <stdio.h>

enum {
    LINE_CELLS = 32,
    CELL_WIDTH = GLYPH_COLS + 2,
    CELL_HEIGHT = GLYPH_ROWS + 2,
    MARGIN = 6 * CELL_WIDTH,
    SCALE = 4,
};

/* The first character of each line of the font. */
static const uint32_t lines[] = {
    0x20,   0x40,   0x60,   0xA0,   0xC0,   0xE0,   0x100,  0x120,  0x140,
    0x160,  0x380,  0x3A0,  0x3C0,  0x400,  0x420,  0x440,  0x480,  0x2010,
    0x20A0, 0x2190, 0x2500, 0x2520, 0x2580, 0x25A0, 0x25C0, 0x2660, 0x2700,
};

/* These are spread over Unicode, and get a line together. */
static const char32_t symbols[LINE_CELLS] =
    U"☀⛅☁🌧❄⚡☂☾🌡💧🌫💨⏮⏪⏯⏩⏭⏏🔊🔈🔇🔁🔀🔔Əə";

enum { FONT_LINES = sizeof lines / sizeof *lines, ROM_LINES = 0x100 / LINE_CELLS };

/* Each run of lit pixels is one stroke. */
static void draw(int x, int line, const struct shape *shape)
{
    for (int row = 0; row < GLYPH_ROWS; row++) {
        for (int col = 0, run = 0; col <= GLYPH_COLS; col++) {
            if (shape->rows[row] & (0x10 >> col)) {
                run++;
            } else if (run) {
                printf("M%d %dh%d", x + col - run, line * CELL_HEIGHT + row, run);
                run = 0;
            }
        }
    }
}

static void draw_line(int line, const char *label, const struct shape *cells)
{
    printf("<path stroke=\"#789\" d=\"");
    for (int i = 0; label[i]; i++) {
        struct shape shape;
        font_shape((unsigned char)label[i], &shape);
        draw(i * (GLYPH_COLS + 1), line, &shape);
    }
    printf("\"/>\n<path d=\"");
    for (int i = 0; i < LINE_CELLS; i++)
        draw(MARGIN + i * CELL_WIDTH, line, &cells[i]);
    printf("\"/>\n");
}

static void draw_font(void)
{
    for (int line = 0; line < FONT_LINES; line++) {
        struct shape cells[LINE_CELLS];
        for (int i = 0; i < LINE_CELLS; i++)
            font_shape(lines[line] + i, &cells[i]);
        char label[16];
        snprintf(label, sizeof label, "U+%04X", lines[line]);
        draw_line(line, label, cells);
    }
    struct shape cells[LINE_CELLS];
    for (int i = 0; i < LINE_CELLS; i++)
        font_shape(symbols[i], &cells[i]);
    draw_line(FONT_LINES, "more", cells);
}

static void draw_rom(enum rom rom, const char *name, int top)
{
    for (int line = 0; line < ROM_LINES; line++) {
        struct shape cells[LINE_CELLS];
        for (int i = 0; i < LINE_CELLS; i++)
            rom_shape(rom, line * LINE_CELLS + i, &cells[i]);
        char label[16];
        snprintf(label, sizeof label, "%s %02X", name, line * LINE_CELLS);
        draw_line(top + line, label, cells);
    }
}

int main(void)
{
    int width = MARGIN + LINE_CELLS * CELL_WIDTH + 4;
    int height = (FONT_LINES + 1 + 2 * (ROM_LINES + 1)) * CELL_HEIGHT + 4;
    printf("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
           "viewBox=\"0 0 %d %d\">\n<title>The font, and ROMs A00 and A02 drawn with it</title>\n"
           "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
           "<g stroke=\"#000\" transform=\"translate(3 3.5)\">\n",
           width * SCALE, height * SCALE, width, height);
    draw_font();
    draw_rom(ROM_A00, "A00", FONT_LINES + 2);
    draw_rom(ROM_A02, "A02", FONT_LINES + ROM_LINES + 3);
    printf("</g>\n</svg>\n");
    return fflush(stdout) != 0;
}
