/* slcdc.h: the client library of slcdcd. See libslcdc(3).
 *
 * Calls block until the daemon has replied. Unless stated otherwise, they return 0 or a negative
 * SLCDC_E_* code, which slcdc_error() explains. The library never prints, exits or raises SIGPIPE.
 * Text is UTF-8. Rows and columns count from 0. Only one thread at a time may use a handle. */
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

/* Creates a handle, which connects when it is first used. If `socket_path` is NULL, the path is
 * $SLCDC_SOCKET or the service's socket. Returns NULL only when out of memory. */
struct slcdc *slcdc_new(const char *socket_path);

/* Disconnects and frees the handle, which closes its screens. NULL is ignored. */
void slcdc_free(struct slcdc *slcdc);

/* Returns a message that explains the last error. The string is valid until you pass the handle to
 * a function other than slcdc_error() and slcdc_error_data(). */
const char *slcdc_error(const struct slcdc *slcdc);

/* Returns the daemon's details of the last error as a JSON object, such as {"param":"row"}. The
 * object may be empty. The string is valid for as long as that of slcdc_error(). */
const char *slcdc_error_data(const struct slcdc *slcdc);

/* Sets how long a call waits for its reply. The default is 5000 ms. A negative value means no
 * limit. */
void slcdc_set_timeout(struct slcdc *slcdc, int timeout_ms);

/* Gets the LCD's size in characters. Not allowed between slcdc_begin() and slcdc_commit(). */
int slcdc_get_size(struct slcdc *slcdc, int *cols, int *rows);

enum slcdc_priority { SLCDC_BACKGROUND, SLCDC_NORMAL, SLCDC_FOREGROUND, SLCDC_ALERT };

/* Opens a screen, which holds this program's text and score, in front of the other screens of the
 * same priority. Later calls draw on this screen, and an event reports whether it is shown or
 * hidden. A program that opens no screen draws on its user's default screen, which remains after
 * the program exits. */
int slcdc_open_screen(struct slcdc *slcdc, const char *name, enum slcdc_priority priority);

/* Requests events for the keys that are pressed while a screen of this handle is shown. */
int slcdc_listen(struct slcdc *slcdc);

/* Erases the text. */
int slcdc_clear(struct slcdc *slcdc);

/* These two write text at a position. Text that runs past the edge is cut off. */
int slcdc_write(struct slcdc *slcdc, int row, int col, const char *text);
#ifdef __GNUC__
__attribute__((format(printf, 4, 5)))
#endif
int slcdc_printf(struct slcdc *slcdc, int row, int col, const char *format, ...);

/* A glyph is a custom character. `rows` lists its pixel rows from top to bottom. Each row has five
 * pixels, and bit 4 is the leftmost. */
int slcdc_define_glyph(struct slcdc *slcdc, const char *name, const unsigned char rows[8]);
int slcdc_put_glyph(struct slcdc *slcdc, int row, int col, const char *name);

/* Draws text that may lie partly outside the LCD, so `row` and `col` may be negative. In `text`,
 * {name} stands for a glyph, and {{ for a literal brace. A line feed continues at column `col` of
 * the next row. */
int slcdc_draw_sprite(struct slcdc *slcdc, int row, int col, const char *text);

enum slcdc_align { SLCDC_ALIGN_LEFT, SLCDC_ALIGN_CENTER, SLCDC_ALIGN_RIGHT };

/* Replaces a whole row. Text that is too long scrolls. */
int slcdc_write_row(struct slcdc *slcdc, int row, enum slcdc_align align, const char *text);

enum slcdc_bar_direction { SLCDC_BAR_RIGHT, SLCDC_BAR_UP };

/* Draws a bar that is `length` cells long. A length of 0 extends the bar to the edge. `fraction`
 * ranges from 0 (empty) to 1 (full). */
int slcdc_draw_bar(struct slcdc *slcdc, int row, int col, int length,
                   enum slcdc_bar_direction direction, double fraction);

/* Starts a marquee, which scrolls text through `width` cells. A width of 0 extends it to the edge,
 * and a speed of 0 selects the default. Each row can have one marquee. An empty text ends it. */
int slcdc_draw_marquee(struct slcdc *slcdc, int row, int col, int width, double cells_per_s,
                       const char *text);

/* Draws digits, spaces, dashes, colons and points that are 2 or 4 rows high. A height of 0 selects
 * the largest size that fits. */
int slcdc_draw_big_digits(struct slcdc *slcdc, int row, int col, int height, const char *text);

enum slcdc_score_mode { SLCDC_SCORE_ON, SLCDC_SCORE_OFF, SLCDC_SCORE_BLINK, SLCDC_SCORE_SPIN };

/* The three score functions return SLCDC_E_UNSUPPORTED on a board without a score display. */

/* Shows a number from 0 to 999999, or up to 99999999 on an eight-digit display. If the display has
 * too few digits for the number, it shows dashes. */
int slcdc_set_score(struct slcdc *slcdc, int value);

/* Shows text such as "0042", "-7.5", "12:30" or "Err". Returns SLCDC_E_PARAMS if the display cannot
 * show the text. */
int slcdc_set_score_text(struct slcdc *slcdc, const char *text);

/* Switches the score display on or off, makes it blink, or shows a spinning animation. */
int slcdc_set_score_mode(struct slcdc *slcdc, enum slcdc_score_mode mode);

/* Waits until the displays show everything that was drawn. Returns SLCDC_E_DEVICE_AWAY if the
 * device is unplugged or has a fault. */
int slcdc_sync(struct slcdc *slcdc);

/* Calls any method of slcdc-protocol(7). `params` is JSON text or NULL. If `result` is not NULL, it
 * receives the result as JSON text, which the caller must free(). */
int slcdc_call(struct slcdc *slcdc, const char *method, const char *params, char **result);

/* The calls that you make between slcdc_begin() and slcdc_commit() form a frame. They are queued,
 * and return without a result from the daemon. A frame can hold at most 256 calls. slcdc_commit()
 * sends them, and they reach the displays as one update. If any of them fails, slcdc_commit()
 * returns the first error, and slcdc_error() names the call that failed. */
int slcdc_begin(struct slcdc *slcdc);
int slcdc_commit(struct slcdc *slcdc);

enum slcdc_event_type {
    SLCDC_EVENT_OTHER,        /* another notification, whose name is in `method` */
    SLCDC_EVENT_DISCONNECTED, /* the connection was lost; the library tries to reconnect */
    SLCDC_EVENT_REDRAW,       /* the daemon was restarted or reconfigured; draw everything again */
    SLCDC_EVENT_SHOWN,
    SLCDC_EVENT_HIDDEN,
    SLCDC_EVENT_CLOSED, /* a screen has expired, or was closed */
    SLCDC_EVENT_KEY
};

/* Strings that do not apply to an event are empty. Later releases may add members at the end. They
 * may also add event types, so ignore any type that you do not know. */
struct slcdc_event {
    enum slcdc_event_type type;
    const char *method; /* the name of the daemon's notification */
    const char *params; /* its parameters, as JSON text */
    const char *screen; /* the name of the screen */
    const char *key;    /* the name of the key */
    int pressed;        /* 1 for a press, 0 for a release */
};

/* Waits for the next event. A negative `timeout_ms` means no limit. Returns 1 if `event` was set, 0
 * after a timeout or a signal, or a negative error code. The event is valid until this function is
 * called again. */
int slcdc_next_event(struct slcdc *slcdc, int timeout_ms, const struct slcdc_event **event);

/* Returns a file descriptor for poll(), or a negative error code. While the descriptor is readable,
 * call slcdc_next_event() with a timeout of 0. The descriptor stays the same across reconnections.
 * Do not read or close it. */
int slcdc_fd(struct slcdc *slcdc);

#ifdef __cplusplus
}
#endif

#endif
