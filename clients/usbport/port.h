/* port.h: the board behind the program's port. It does no I/O, and takes the time as an argument.
 */
#pragma once

#include "clients/usbport/wiring.h"
#include "lib/sim/board.h"

#define PORT_NEVER UINT64_MAX

enum { HANDSHAKE_QUEUE_SIZE = 16 };

/* Keys and coins reach the program in the same way. "Valid" is high while a value waits. It falls
 * when the program raises "acknowledge", and the next value comes once that has fallen again. */
struct handshake {
    uint8_t queue[HANDSHAKE_QUEUE_SIZE];
    int queued;
    uint8_t value;
    bool is_valid;
};

/* What a player sees. It has only bytes, so pictures can be compared with memcmp(). */
struct course_picture {
    uint8_t codes[COURSE_ROWS][COURSE_COLS]; /* spaces while the LCD is off */
    uint8_t glyph_memory[SIM_GLYPH_BYTES];
    uint8_t cursor_row, cursor_col;
    bool on, underline, blink;
    uint8_t segments[COURSE_DIGITS]; /* segments[0] is the units */
    bool is_roulette;                /* the score display has 5 data bits */
};

struct course_port {
    struct course_wiring wiring;
    struct sim_board *lcd, *score;
    uint64_t model_ns; /* the models' own time */
    uint8_t outputs;
    int lcd_clocks; /* since the LCD's receiver was selected */

    struct handshake keys, coins;
    bool is_in_maintenance;

    int quick_reads;       /* that are still to be answered at once */
    int writes_since_read; /* those that changed a display's pin */

    struct course_picture picture, drawn; /* what the displays show now, and what was last taken */
    uint64_t last_write_ms, changed_ms, blanked_ms;

    int writes_while_dark; /* before the LCD was first turned on */
    uint64_t wrong_wiring_ms;
    bool was_lit;
};

void port_open(struct course_port *port, const struct course_wiring *wiring);
void port_close(struct course_port *port);

/* The program's two calls. */
void port_write(struct course_port *port, uint8_t outputs, uint64_t now_ms);
uint8_t port_read(struct course_port *port);

/* How long to hold back the answer to a read, so that a program that polls uses little CPU. It is 0
 * as soon as there is something new to read. */
int port_read_delay_ms(const struct course_port *port);

/* Takes a key by its name in the daemon. Returns false if this board has no such key. */
bool port_press(struct course_port *port, const char *key);

/* When `picture` should be drawn, or PORT_NEVER if it has not changed. `is_polling` says that the
 * program waits for the answer to a read. */
uint64_t port_picture_due_ms(const struct course_port *port, bool is_polling);
/* Copies `picture` to `drawn`. */
void port_take_picture(struct course_port *port);

/* When to tell the user that the wiring is probably wrong, or PORT_NEVER. */
uint64_t port_wrong_wiring_due_ms(const struct course_port *port);
