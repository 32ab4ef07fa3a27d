/* slcdc.h: the client library of slcdcd. See libslcdc(3).
 *
 * Calls block until the daemon has replied. They return 0, or a negative SLCDC_E_* code that
 * slcdc_error() explains. The library never prints, exits or raises SIGPIPE. Text is UTF-8. One
 * thread at a time may use a handle. */
#ifndef SLCDC_H
#define SLCDC_H

#ifdef __cplusplus
extern "C" {
#endif

enum {
    /* From the library. */
    SLCDC_E_UNREACHABLE = -1, /* no daemon, no permission, or the connection broke */
    SLCDC_E_TIMEOUT = -2,
    SLCDC_E_ARGUMENT = -3, /* not UTF-8, not JSON, or a call out of order */
    SLCDC_E_SYSTEM = -4,   /* out of memory or descriptors */
    /* From the daemon: JSON-RPC error codes, of which later releases may add more. */
    SLCDC_E_DEVICE_AWAY = -32000,
    SLCDC_E_UNSUPPORTED = -32001,
    SLCDC_E_NO_SUCH_SCREEN = -32002,
    SLCDC_E_FORBIDDEN = -32003,
    SLCDC_E_LIMIT = -32004,
    SLCDC_E_METHOD = -32601,
    SLCDC_E_PARAMS = -32602
};

struct slcdc;

/* A handle for the daemon at `socket_path`; NULL stands for $SLCDC_SOCKET or the default. It
 * connects when first used. Returns NULL only when out of memory. */
struct slcdc *slcdc_new(const char *socket_path);
void slcdc_free(struct slcdc *slcdc);

/* What went wrong in the last call that failed, and what to do. Valid until the next call. */
const char *slcdc_error(const struct slcdc *slcdc);

/* The details that the daemon sent with that error, as a JSON object such as {"param":"row"}, or
 * else {}. Valid until the next call. */
const char *slcdc_error_data(const struct slcdc *slcdc);

/* Sets how long a call waits for its reply. The default is 5000; a negative value means for ever.
 */
void slcdc_set_timeout(struct slcdc *slcdc, int timeout_ms);

/* The LCD's size in cells. Not within a frame. */
int slcdc_get_size(struct slcdc *slcdc, int *cols, int *rows);

enum slcdc_priority { SLCDC_BACKGROUND, SLCDC_NORMAL, SLCDC_FOREGROUND, SLCDC_ALERT };

/* Opens a screen in front of the others of its priority, and draws on it from now on. An event says
 * whether the screen is shown or hidden, and the screen closes with the handle. Without this call,
 * drawing goes to the user's default screen, which stays after the program exits. */
int slcdc_open_screen(struct slcdc *slcdc, const char *name, enum slcdc_priority priority);

/* Asks for the keys that are pressed while one of this handle's screens is shown. */
int slcdc_listen(struct slcdc *slcdc);

/* Rows and columns count from 0. Text overwrites in place, and is cut off at the edge. */
int slcdc_clear(struct slcdc *slcdc);
int slcdc_write(struct slcdc *slcdc, int row, int col, const char *text);
#ifdef __GNUC__
__attribute__((format(printf, 4, 5)))
#endif
int slcdc_printf(struct slcdc *slcdc, int row, int col, const char *format, ...);

/* A glyph is eight rows from the top, of five pixels each; bit 4 is the leftmost. */
int slcdc_define_glyph(struct slcdc *slcdc, const char *name, const unsigned char rows[8]);
int slcdc_put_glyph(struct slcdc *slcdc, int row, int col, const char *name);

/* Draws text that may lie beyond any edge: `row` and `col` may be negative. {name} stands for a
 * glyph, and {{ for a brace. Each further line starts below the first. */
int slcdc_draw_sprite(struct slcdc *slcdc, int row, int col, const char *text);

enum slcdc_align { SLCDC_ALIGN_LEFT, SLCDC_ALIGN_CENTER, SLCDC_ALIGN_RIGHT };

/* Replaces a whole row. The text stands still if it fits, and scrolls if not. */
int slcdc_write_row(struct slcdc *slcdc, int row, enum slcdc_align align, const char *text);

enum slcdc_bar_direction { SLCDC_BAR_RIGHT, SLCDC_BAR_UP };

/* A bar of `length` cells, or up to the edge for 0. `fraction` is 0 for empty and 1 for full. */
int slcdc_draw_bar(struct slcdc *slcdc, int row, int col, int length,
                   enum slcdc_bar_direction direction, double fraction);

/* Scrolls text through `width` cells, or up to the edge for 0. A speed of 0 means the default. A
 * row can have one marquee; an empty text ends it. */
int slcdc_draw_marquee(struct slcdc *slcdc, int row, int col, int width, double cells_per_s,
                       const char *text);

/* Digits, spaces and - : . that are 2 or 4 rows high, or as high as fits for 0. */
int slcdc_draw_big_digits(struct slcdc *slcdc, int row, int col, int height, const char *text);

enum slcdc_score_mode { SLCDC_SCORE_ON, SLCDC_SCORE_OFF, SLCDC_SCORE_BLINK, SLCDC_SCORE_SPIN };

/* These give SLCDC_E_UNSUPPORTED on a board without a score display. A value is 0 to 999999, or up
 * to 99999999 on a display with eight digits. A display that has too few digits for the value shows
 * dashes. */
int slcdc_set_score(struct slcdc *slcdc, int value);
/* Such as "0042", "-7.5", "12:30" or "Err". SLCDC_E_PARAMS if the display cannot show it. */
int slcdc_set_score_text(struct slcdc *slcdc, const char *text);
int slcdc_set_score_mode(struct slcdc *slcdc, enum slcdc_score_mode mode);

/* Returns once all that was drawn is shown, or with SLCDC_E_DEVICE_AWAY. */
int slcdc_sync(struct slcdc *slcdc);

/* Calls any method of slcdc-protocol(7). `params` is JSON text, or NULL. Unless `result` is NULL,
 * it gets the result as JSON text, which the caller frees with free(). */
int slcdc_call(struct slcdc *slcdc, const char *method, const char *params, char **result);

/* Between these two, calls are collected and return no result. slcdc_commit() sends them, 256 at
 * most, and they are shown as one picture. It returns the first error among them, and
 * slcdc_error() names that call. */
int slcdc_begin(struct slcdc *slcdc);
int slcdc_commit(struct slcdc *slcdc);

enum slcdc_event_type {
    SLCDC_EVENT_OTHER,        /* a notification that has no type here; see `method` */
    SLCDC_EVENT_DISCONNECTED, /* the daemon has gone, and the library keeps trying to reach it */
    SLCDC_EVENT_REDRAW, /* it is back, or has other displays: get the size, and draw all again */
    SLCDC_EVENT_SHOWN,
    SLCDC_EVENT_HIDDEN,
    SLCDC_EVENT_CLOSED, /* a screen has expired, or was closed */
    SLCDC_EVENT_KEY
};

/* Later releases may add types, which a program must ignore, and members at the end. */
struct slcdc_event {
    enum slcdc_event_type type;
    const char *method, *params; /* the notification, its parameters as JSON text; or "" */
    const char *screen;          /* its name, or "" */
    const char *key;             /* its name, or "" */
    int pressed;                 /* 1 for a press, 0 for a release */
};

/* Waits up to `timeout_ms`, or for ever if that is negative. Returns 1 and sets `event`, which is
 * valid until this is called again; 0 if none came or a signal did; or an error. */
int slcdc_next_event(struct slcdc *slcdc, int timeout_ms, const struct slcdc_event **event);

/* A descriptor for poll(), or an error. While it is readable, call slcdc_next_event() with a
 * time-out of 0. It stays the same across reconnections; do not read or close it. */
int slcdc_fd(struct slcdc *slcdc);

#ifdef __cplusplus
}
#endif

#endif
