#include "clients/usbport/port.h"

#include "lib/base/clock.h"
#include "lib/base/fatal.h"

#include <ctype.h>
#include <string.h>
#include <sys/param.h>

/* The models' time leaps at each write, so the LCD is never busy and no pulse is too short. */
#define WRITE_NS (50 * NS_PER_MS)

enum { POLL_MS = 5, LONGEST_POLL_MS = 50, WRITES_PER_MS = 25, QUICK_READS = 32, FEW_WRITES = 4 };
enum { PAUSE_MS = 20, SHORT_PAUSE_MS = 2, REDRAW_MS = 100, LONGEST_REDRAW_MS = 250 };
enum { ROULETTE_LCD_CLOCKS = 6, WRITES_PER_FRAME = 32, START_MS = 3000 };

/* The 5-bit display's codes from 0x11 on. They are the steps of Roulette's animations, which the
 * model leaves open because they differ among boards. */
static const uint8_t wheel_segments[] = {0x03, 0x21, 0x30, 0x18, 0x0C, 0x06, 0x36,
                                         0x49, 0x01, 0x20, 0x10, 0x08, 0x04, 0x02};
enum { FIRST_WHEEL_CODE = 0x11 };

static struct sim_board *power_on(const struct sim_setup *setup, uint8_t pins)
{
    struct sim_board *board = allocated(sim_board_new(setup, NULL, 0));
    sim_board_drive(board, 0, pins);
    return board;
}

static void set_wiring(struct course_port *port, const struct course_wiring *wiring)
{
    uint8_t selects = wiring->lcd.pins.lcd_select | wiring->score.pins.score_select;
    port->wiring = *wiring;
    port->outputs |= selects;
    port->lcd = power_on(&wiring->lcd, port->outputs);
    port->score = power_on(&wiring->score, port->outputs);
}

/* Reduces the two models to what can be seen, so that equal pictures compare as equal. */
static struct course_picture look(const struct course_port *port)
{
    struct sim_glass lcd, score;
    sim_board_look(port->lcd, &lcd);
    sim_board_look(port->score, &score);
    struct course_picture picture = {.on = lcd.on,
                                     .is_roulette = port->wiring.score.score_data_bits == 5};
    memset(picture.codes, ' ', sizeof picture.codes);
    for (int row = 0; lcd.on && row < COURSE_ROWS; row++)
        memcpy(picture.codes[row], lcd.codes[row], COURSE_COLS);
    memcpy(picture.glyph_memory, lcd.glyph_memory, sizeof lcd.glyph_memory);
    if (lcd.on && lcd.cursor_row >= 0 && (lcd.underline || lcd.blink)) {
        picture.cursor_row = (uint8_t)lcd.cursor_row;
        picture.cursor_col = (uint8_t)lcd.cursor_col;
        picture.underline = lcd.underline;
        picture.blink = lcd.blink;
    }
    for (int digit = 0; score.score_on && digit < COURSE_DIGITS; digit++) {
        size_t step = (size_t)score.digits[digit] - FIRST_WHEEL_CODE;
        bool is_wheel = step < sizeof wheel_segments;
        picture.segments[digit] = is_wheel ? wheel_segments[step] : score.segments[digit];
    }
    return picture;
}

void port_open(struct course_port *port, const struct course_wiring *wiring)
{
    *port = (struct course_port){.changed_ms = PORT_NEVER, .wrong_wiring_ms = PORT_NEVER};
    set_wiring(port, wiring);
    port->picture = port->drawn = look(port);
}

void port_close(struct course_port *port)
{
    sim_board_free(port->lcd);
    sim_board_free(port->score);
}

/* Returns true if "valid" has changed. */
static bool step_handshake(struct handshake *handshake, bool is_acknowledged)
{
    bool was_valid = handshake->is_valid;
    if (is_acknowledged) {
        handshake->is_valid = false;
    } else if (!handshake->is_valid && handshake->queued) {
        handshake->is_valid = true;
        handshake->value = handshake->queue[0];
        memmove(handshake->queue, handshake->queue + 1, (size_t)--handshake->queued);
    }
    return handshake->is_valid != was_valid;
}

static void step_handshakes(struct course_port *port)
{
    if (step_handshake(&port->keys, port->outputs & port->wiring.acknowledge))
        port->quick_reads = QUICK_READS;
    if (step_handshake(&port->coins, port->outputs & port->wiring.accept))
        port->quick_reads = QUICK_READS;
}

/* A full queue drops the value, as the course's ring buffer does. */
static void enqueue(struct course_port *port, struct handshake *handshake, int value)
{
    if (handshake->queued < HANDSHAKE_QUEUE_SIZE)
        handshake->queue[handshake->queued++] = (uint8_t)value;
    step_handshakes(port);
}

bool port_press(struct course_port *port, const char *key)
{
    for (int code = 0; port->wiring.keys[code]; code++) {
        const char name[] = {port->wiring.keys[code], '\0'};
        if (*name != ' ' && strcasecmp(key, name) == 0) {
            enqueue(port, &port->keys, code);
            return true;
        }
    }
    if (strcmp(key, "coin") == 0 || strcmp(key, "$") == 0) {
        enqueue(port, &port->coins, 0);
    } else if (strcmp(key, "coin2") == 0 || strcmp(key, "%") == 0) {
        enqueue(port, &port->coins, 1);
    } else if (strcasecmp(key, "m") == 0) {
        port->is_in_maintenance = !port->is_in_maintenance;
        port->quick_reads = QUICK_READS;
    } else {
        return false;
    }
    return true;
}

uint8_t port_read(struct course_port *port)
{
    const struct course_wiring *wiring = &port->wiring;
    uint8_t inputs = 0;
    for (int bit = 0; bit < KEY_CODE_BITS; bit++)
        if (port->keys.value >> bit & 1)
            inputs |= wiring->code[bit];
    if (port->keys.is_valid)
        inputs |= wiring->valid;
    if (port->coins.is_valid)
        inputs |= wiring->coin;
    if (port->coins.value)
        inputs |= wiring->coin_kind;
    if (port->is_in_maintenance)
        inputs |= wiring->maintenance;
    if (port->quick_reads)
        port->quick_reads--;
    port->writes_since_read = 0;
    return inputs;
}

/* A loop may read several times before it looks at the input that has changed, so several reads
 * after a change are answered at once. So is a read in the middle of a frame. Any other read is a
 * poll. A loop that also redraws the display each time waits longer, in proportion to that work. */
int port_read_delay_ms(const struct course_port *port)
{
    int writes = port->writes_since_read;
    if (port->quick_reads || (writes > 0 && writes <= FEW_WRITES))
        return 0;
    return MIN(POLL_MS + writes / WRITES_PER_MS, LONGEST_POLL_MS);
}

/* Without a wiring file, the length of the first frame tells the two usual boards apart. That frame
 * is lost, which does no harm because the LCD's initialisation repeats it. */
static void recognise_board(struct course_port *port, uint8_t rising)
{
    const struct sim_pins *pins = &port->wiring.lcd.pins;
    if (rising & pins->sclk && !(port->outputs & pins->lcd_select))
        port->lcd_clocks++;
    if (!(rising & pins->lcd_select))
        return;
    if (port->lcd_clocks == ROULETTE_LCD_CLOCKS && !sim_board_counters(port->lcd)->instructions) {
        struct course_wiring roulette = wiring_usual(ROULETTE_BOARD);
        roulette.is_guess = false;
        port_close(port);
        set_wiring(port, &roulette);
    }
    port->lcd_clocks = 0;
}

static bool is_blank(const struct course_picture *picture)
{
    for (int row = 0; row < COURSE_ROWS; row++)
        for (int col = 0; col < COURSE_COLS; col++)
            if (picture->codes[row][col] != ' ')
                return false;
    return true;
}

static void update_picture(struct course_port *port, uint64_t now_ms)
{
    struct course_picture picture = look(port);
    if (is_blank(&picture) && !is_blank(&port->picture))
        port->blanked_ms = now_ms;
    port->picture = picture;
    port->was_lit |= picture.on;
    if (memcmp(&picture, &port->drawn, sizeof picture) == 0)
        port->changed_ms = PORT_NEVER;
    else if (port->changed_ms == PORT_NEVER)
        port->changed_ms = now_ms;
}

static uint64_t frames_taken(const struct course_port *port)
{
    return sim_board_counters(port->lcd)->instructions +
           sim_board_counters(port->score)->score_frames;
}

/* The wiring is suspect if the LCD stays off although the program has written at least a frame's
 * worth more than the score display accounts for. */
static void note_dark_write(struct course_port *port, bool is_score_frame, uint64_t now_ms)
{
    port->writes_while_dark = is_score_frame ? 0 : port->writes_while_dark + 1;
    if (port->writes_while_dark > 2 * WRITES_PER_FRAME && port->wrong_wiring_ms == PORT_NEVER)
        port->wrong_wiring_ms = now_ms + START_MS;
}

void port_write(struct course_port *port, uint8_t outputs, uint64_t now_ms)
{
    uint8_t changed = outputs ^ port->outputs;
    uint64_t frames = frames_taken(port);
    uint64_t score_frames = sim_board_counters(port->score)->score_frames;
    port->outputs = outputs;
    port->model_ns += WRITE_NS;
    sim_board_drive(port->lcd, port->model_ns, outputs);
    sim_board_drive(port->score, port->model_ns, outputs);
    step_handshakes(port);
    if (frames_taken(port) != frames)
        update_picture(port, now_ms);

    if (changed & wiring_display_pins(&port->wiring)) {
        port->last_write_ms = now_ms;
        port->writes_since_read = MIN(port->writes_since_read + 1, LONGEST_POLL_MS * WRITES_PER_MS);
    }
    uint8_t handshakes = port->wiring.acknowledge | port->wiring.accept;
    if (changed & ~handshakes && !port->was_lit && port->wrong_wiring_ms == PORT_NEVER)
        note_dark_write(port, sim_board_counters(port->score)->score_frames != score_frames,
                        now_ms);
    if (port->wiring.is_guess)
        recognise_board(port, changed & outputs);
}

/* A program never says that its picture is complete, and one that is drawn half done flickers. So a
 * picture is drawn when the program goes back to polling, or pauses in its writing. A blank picture
 * is probably the start of a redraw, and waits longer. For a program that hardly pauses, a shorter
 * pause is enough after a while, and in the end none is needed. */
uint64_t port_picture_due_ms(const struct course_port *port, bool is_polling)
{
    if (port->changed_ms == PORT_NEVER)
        return PORT_NEVER;
    uint64_t due_ms = port->last_write_ms;
    if (!is_polling) {
        uint64_t short_pause_ms = MAX(due_ms + SHORT_PAUSE_MS, port->changed_ms + REDRAW_MS);
        due_ms = MIN(due_ms + PAUSE_MS, short_pause_ms);
    }
    due_ms = MIN(due_ms, port->changed_ms + LONGEST_REDRAW_MS);
    if (is_blank(&port->picture) && !is_blank(&port->drawn))
        due_ms = MAX(due_ms, port->blanked_ms + REDRAW_MS);
    return due_ms;
}

void port_take_picture(struct course_port *port)
{
    port->drawn = port->picture;
    port->changed_ms = PORT_NEVER;
}

uint64_t port_wrong_wiring_due_ms(const struct course_port *port)
{
    return port->was_lit ? PORT_NEVER : port->wrong_wiring_ms;
}
