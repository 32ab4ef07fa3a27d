/* widgets.h: the types of widgets: what each is given, and how it looks. */
#pragma once

#include "clients/lcdproc/widgets/picture.h"

#include <stddef.h>

struct drawing {
    struct picture *picture;
    int rows;
    uint64_t tick;
    bool moves; /* set by whatever depends on the tick */
};

struct argument {
    const char *name;
    enum {
        ARGUMENT_SIZE, /* not negative */
        ARGUMENT_NUMBER,
        ARGUMENT_LETTER, /* one of those in its name */
        ARGUMENT_ICON,
        ARGUMENT_TEXT,
        ARGUMENT_LABEL /* a text that may be left out */
    } kind;
    size_t offset; /* in struct settings */
};

struct widget_type {
    const char *name;
    void (*draw)(struct drawing *drawing, const struct area *area, struct widget *widget);
    struct argument arguments[9]; /* of widget_set, up to an empty one */
};

/* Both return NULL for an unknown name. */
const struct widget_type *widget_type_find(const char *name);
const char32_t *widget_icon(const char *name);
