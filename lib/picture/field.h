/* field.h: a part of the window that a text takes over, blank wherever the text is not. */
#pragma once

#include "lib/picture/canvas.h"
#include "protocol/protocol.h"

/* What becomes of a line that is longer than its field is wide. */
enum overflow { OVERFLOW_CLIP, OVERFLOW_WRAP, OVERFLOW_SCROLL };

struct field {
    int row, col, width; /* all within the window */
    enum align align;
    enum overflow overflow;
};

/* A text, cut to the rows of a field. */
struct layout {
    struct text rows[MAX_ROWS]; /* by the panel's rows; one that is wider than the field moves */
    int pages;
    int clipped;          /* the characters, blanks aside, that will never show */
    int end_row, end_col; /* in the window, behind what shows first of the text */
};

/* Each line takes a row. Wrapped text takes all rows down to the panel's last. */
struct layout field_lay_out(const struct field *field, const struct panel *panel,
                            const struct text *text);
void layout_free(struct layout *layout);

/* Leaves the cursor behind the text. */
void field_draw(const struct field *field, const struct layout *layout, struct canvas *canvas,
                const struct panel *panel, uint64_t now_ms);
