#include "clients/usbport/wiring.h"

#include <stdlib.h>
#include <string.h>

#define PIN(number) ((uint8_t)(1U << (number)))

enum { PORT_PINS = 8, SCORE_COMMAND_BITS = 3, KEYPAD_SIDE = 4 };

enum role {
    UNKNOWN,
    PORT,
    LCD,
    RECEIVER,
    LCD_DISPATCHER,
    SCORE_DISPATCHER,
    SCORE_DISPLAY,
    REGISTER,
    KEYBOARD,
    KEY_BUFFER,
    COIN_ACCEPTOR,
    SWITCH,
};

static const struct {
    const char *name;
    enum role role;
} modules[] = {
    {"UsbPort", PORT},
    {"LCD", LCD},
    {"SerialReceiverParity", RECEIVER},
    {"LCD_Dispatcher", LCD_DISPATCHER},
    {"Score_Dispatcher", SCORE_DISPATCHER},
    {"Roulette_Dispatcher", SCORE_DISPATCHER},
    {"ScoreDisplay", SCORE_DISPLAY},
    {"RouletteDisplay", SCORE_DISPLAY},
    {"Register", REGISTER},
    {"Keyboard", KEYBOARD},
    {"RingBuffer", KEY_BUFFER},
    {"OutputBuffer", KEY_BUFFER},
    {"KeyBuffer", KEY_BUFFER},
    {"CoinAcceptor", COIN_ACCEPTOR},
    {"Switch", SWITCH},
};

static const struct sim_setup no_display = {
    .link = "none", .score_link = "ssc", .cols = COURSE_COLS, .rows = COURSE_ROWS};

/* The course gives Space Invaders' frames, of 9 and 7 bits, even parity, and Roulette's, of 5 and
 * 8 bits, odd parity. */
static enum sim_parity parity_of(int frame_bits)
{
    return frame_bits == 5 || frame_bits == 8 ? SIM_PARITY_ODD : SIM_PARITY_EVEN;
}

/* `frame` is as in `struct sim_setup`. */
static void set_lcd_frame(struct sim_setup *lcd, const char *frame)
{
    lcd->link = strchr(frame, '0') ? "slcdc9" : "slcdc5";
    snprintf(lcd->frame, sizeof lcd->frame, "%s", frame);
    lcd->lcd_parity = parity_of((int)strlen(frame));
}

static void set_score_frame(struct sim_setup *score, int frame_bits)
{
    score->score_data_bits = frame_bits - SCORE_COMMAND_BITS;
    score->score_parity = parity_of(frame_bits);
}

struct course_wiring wiring_usual(enum course_board board)
{
    bool is_roulette = board == ROULETTE_BOARD;
    struct course_wiring wiring = {
        .lcd = no_display,
        .score = no_display,
        .keys = "147*2580369#ABCD",
        .code = {PIN(0), PIN(1), PIN(2), PIN(3)},
        .valid = PIN(4),
        .coin_kind = is_roulette ? PIN(5) : 0,
        .coin = PIN(6),
        .maintenance = PIN(7),
        .accept = PIN(6),
        .acknowledge = PIN(7),
        .is_guess = true,
    };
    wiring.lcd.pins = (struct sim_pins){.lcd_select = PIN(0), .sdx = PIN(3), .sclk = PIN(4)};
    wiring.score.pins = (struct sim_pins){.score_select = PIN(1), .sdx = PIN(3), .sclk = PIN(4)};
    set_lcd_frame(&wiring.lcd, is_roulette ? "R4567" : "R01234567");
    set_score_frame(&wiring.score, is_roulette ? 8 : 7);
    return wiring;
}

static enum role role_of(const struct netlist *netlist, int part)
{
    for (size_t i = 0; part != NO_PART && i < sizeof modules / sizeof *modules; i++)
        if (strcasecmp(modules[i].name, netlist->parts[part].module) == 0)
            return modules[i].role;
    return UNKNOWN;
}

static bool is_pin(const struct netlist *netlist, struct netlist_pin pin, enum role role,
                   const char *name)
{
    return role_of(netlist, pin.part) == role && strcasecmp(pin.name, name) == 0;
}

/* A part counts only if some wire ends at it or starts from it. */
static bool is_wired(const struct netlist *netlist, int part)
{
    for (int i = 0; i < netlist->wire_count; i++)
        if (netlist->wires[i].to.part == part || netlist->wires[i].from.part == part)
            return true;
    return false;
}

static int find_role(const struct netlist *netlist, enum role role)
{
    for (int part = 0; part < netlist->part_count; part++)
        if (role_of(netlist, part) == role && is_wired(netlist, part))
            return part;
    return NO_PART;
}

/* Buffers and dispatchers pass their data on unchanged, so look behind them. The count of parts
 * ends a circle. */
static struct netlist_pin origin_of(const struct netlist *netlist, struct netlist_pin pin)
{
    for (int hops = 0; hops < netlist->part_count && pin.index != NO_INDEX; hops++) {
        enum role role = role_of(netlist, pin.part);
        if (role != KEY_BUFFER && role != LCD_DISPATCHER)
            break;
        pin = netlist_source(netlist, pin.part, role == KEY_BUFFER ? "D" : "I", pin.index);
    }
    return pin;
}

/* The port's output that drives a pin, or 0. */
static uint8_t output_to(const struct netlist *netlist, int part, const char *name, int index)
{
    struct netlist_pin source = netlist_source(netlist, part, name, index);
    return role_of(netlist, source.part) == PORT ? PIN(source.index) : 0;
}

static bool need_output(const struct netlist *netlist, int part, const char *name, uint8_t *pin)
{
    *pin = output_to(netlist, part, name, NO_INDEX);
    return *pin || netlist_complain(netlist, netlist->parts[part].line,
                                    "%s.%s is not connected to an output of the port",
                                    netlist->parts[part].name, name);
}

/* Finds the receiver that feeds a dispatcher. Returns the bits in its frame, or 0 on an error. */
static int trace_receiver(const struct netlist *netlist, int dispatcher, struct sim_pins *pins,
                          uint8_t *select)
{
    int receiver = netlist_source(netlist, dispatcher, "I", 0).part;
    if (role_of(netlist, receiver) != RECEIVER)
        return netlist_complain(netlist, netlist->parts[dispatcher].line,
                                "%s.I0 is not connected to a SerialReceiverParity",
                                netlist->parts[dispatcher].name);
    long bits = strtol(netlist->parts[receiver].arguments, NULL, 10);
    bool is_score = role_of(netlist, dispatcher) == SCORE_DISPATCHER;
    if (is_score && bits != 7 && bits != 8)
        return netlist_complain(netlist, netlist->parts[receiver].line,
                                "the score's receiver must take 7 or 8 bits");
    if (!is_score && bits != 5 && bits != 9)
        return netlist_complain(netlist, netlist->parts[receiver].line,
                                "the LCD's receiver must take 5 or 9 bits");
    if (!need_output(netlist, receiver, "/SS", select) ||
        !need_output(netlist, receiver, "SDX", &pins->sdx) ||
        !need_output(netlist, receiver, "SCLK", &pins->sclk))
        return 0;
    return (int)bits;
}

/* A frame has RS first and then the data, unless the wires to the LCD put them in another order. */
static bool trace_serial_lcd(const struct netlist *netlist, int dispatcher, struct sim_setup *setup)
{
    int bits = trace_receiver(netlist, dispatcher, &setup->pins, &setup->pins.lcd_select);
    if (!bits)
        return false;
    const char *usual = bits == 9 ? "R01234567" : "R4567";
    int lcd = find_role(netlist, LCD);
    char frame[sizeof setup->frame] = "";
    for (const char *line = usual; *line; line++) {
        struct netlist_pin source = *line == 'R' ? netlist_source(netlist, lcd, "rs", NO_INDEX)
                                                 : netlist_source(netlist, lcd, "D", *line - '0');
        source = origin_of(netlist, source);
        if (is_pin(netlist, source, RECEIVER, "D") && source.index >= 0 && source.index < bits)
            frame[source.index] = *line;
    }
    set_lcd_frame(setup, strlen(frame) == strlen(usual) ? frame : usual);
    return true;
}

/* The port drives D4 to D7 itself, or fills two registers in a chain, the high nibble first. */
static bool trace_parallel_lcd(const struct netlist *netlist, int lcd, struct sim_setup *setup)
{
    struct sim_pins *pins = &setup->pins;
    if (!need_output(netlist, lcd, "e", &pins->e) || !need_output(netlist, lcd, "rs", &pins->rs))
        return false;
    bool has_registers = role_of(netlist, netlist_source(netlist, lcd, "D", 4).part) == REGISTER;
    setup->link = has_registers ? "parallel8" : "parallel4";
    for (int bit = 0; bit < 4; bit++) {
        struct netlist_pin low = netlist_source(netlist, lcd, "D", bit);
        if (!has_registers) {
            pins->data[bit] = output_to(netlist, lcd, "D", 4 + bit);
        } else if (role_of(netlist, low.part) == REGISTER) {
            pins->data[bit] = output_to(netlist, low.part, "in", low.index);
            if (!need_output(netlist, low.part, "clk", &pins->latch))
                return false;
        }
        if (!pins->data[bit])
            return netlist_complain(netlist, netlist->parts[lcd].line,
                                    "the port must drive the LCD's D4 to D7, or else a register "
                                    "for D0 to D3 that feeds a second one for D4 to D7");
    }
    return true;
}

static bool trace_displays(struct course_wiring *wiring, const struct netlist *netlist)
{
    int score = find_role(netlist, SCORE_DISPATCHER);
    if (score != NO_PART) {
        struct sim_pins *pins = &wiring->score.pins;
        int bits = trace_receiver(netlist, score, pins, &pins->score_select);
        if (!bits)
            return false;
        set_score_frame(&wiring->score, bits);
    }
    int lcd = find_role(netlist, LCD), dispatcher = find_role(netlist, LCD_DISPATCHER);
    if (dispatcher != NO_PART && !output_to(netlist, lcd, "e", NO_INDEX))
        return trace_serial_lcd(netlist, dispatcher, &wiring->lcd);
    return lcd == NO_PART || trace_parallel_lcd(netlist, lcd, &wiring->lcd);
}

/* Keyboard("123456789*0#",4,3,0) lists its keys row by row. A key's code is column * 4 + row, or
 * its place in the list if the last argument is 1. */
static bool read_keys(struct course_wiring *wiring, const struct netlist *netlist, int keyboard)
{
    char keys[COURSE_KEYS + 1], row_count[2], col_count[2], numbering = '0';
    int fields =
        sscanf(netlist->parts[keyboard].arguments, " \"%16[^\"]\" , %1[1-4] , %1[1-4] , %c", keys,
               row_count, col_count, &numbering);
    if (fields < 3 || (int)strlen(keys) < (*row_count - '0') * (*col_count - '0'))
        return netlist_complain(netlist, netlist->parts[keyboard].line,
                                "expected the keys, rows and columns of a keypad, as in "
                                "Keyboard(\"123456789*0#\",4,3,0)");
    int rows = *row_count - '0', cols = *col_count - '0';
    memset(wiring->keys, ' ', COURSE_KEYS);
    for (int key = 0; key < rows * cols; key++) {
        int code = numbering == '1' ? key : key % cols * KEYPAD_SIDE + key / cols;
        wiring->keys[code] = keys[key];
    }
    return true;
}

/* Gives one of the port's inputs the job of the pin that drives it. The part that says "valid" or
 * "coin" also gets the other half of that handshake. */
static bool trace_input(struct course_wiring *wiring, const struct netlist *netlist, uint8_t input,
                        struct netlist_pin source)
{
    source = origin_of(netlist, source);
    if (is_pin(netlist, source, KEYBOARD, "K") && source.index >= 0 &&
        source.index < KEY_CODE_BITS) {
        wiring->code[source.index] = input;
        return read_keys(wiring, netlist, source.part);
    }
    if (is_pin(netlist, source, KEYBOARD, "val") || is_pin(netlist, source, KEY_BUFFER, "Dval")) {
        wiring->valid = input;
        return need_output(netlist, source.part, "ack", &wiring->acknowledge);
    }
    if (is_pin(netlist, source, COIN_ACCEPTOR, "Coin")) {
        wiring->coin = input;
        return need_output(netlist, source.part, "accept", &wiring->accept);
    }
    if (is_pin(netlist, source, COIN_ACCEPTOR, "Coin_id"))
        wiring->coin_kind = input;
    if (is_pin(netlist, source, SWITCH, "out") && !wiring->maintenance)
        wiring->maintenance = input;
    return true;
}

static void warn_of_unknown_parts(const struct netlist *netlist)
{
    char *list = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&list, &size);
    if (!out)
        return;
    for (int part = 0; part < netlist->part_count; part++)
        if (role_of(netlist, part) == UNKNOWN && is_wired(netlist, part))
            fprintf(out, ", %s (%s)", netlist->parts[part].name, netlist->parts[part].module);
    if (fclose(out) == 0 && size)
        netlist_complain(netlist, 0, "these parts are not supported, and will do nothing: %s",
                         list + strlen(", "));
    free(list);
}

bool wiring_trace(struct course_wiring *wiring, const struct netlist *netlist)
{
    *wiring = (struct course_wiring){.lcd = no_display, .score = no_display};
    if (!trace_displays(wiring, netlist))
        return false;
    for (int port = 0; port < netlist->part_count; port++)
        for (int pin = 0; pin < PORT_PINS && role_of(netlist, port) == PORT; pin++)
            if (!trace_input(wiring, netlist, PIN(pin), netlist_source(netlist, port, "I", pin)))
                return false;
    uint8_t displays = wiring_display_pins(wiring);
    if (!displays && !wiring->valid && !wiring->coin && !wiring->maintenance)
        return netlist_complain(netlist, 0, "no display and no keypad is connected to the port");
    warn_of_unknown_parts(netlist);
    uint8_t shared = displays & (wiring->acknowledge | wiring->accept);
    if (shared)
        netlist_complain(netlist, 0,
                         "O%d drives both a display and an acknowledge input; check the file for "
                         "an outdated connection",
                         __builtin_ctz(shared));
    return true;
}

uint8_t wiring_display_pins(const struct course_wiring *wiring)
{
    const struct sim_pins *lcd = &wiring->lcd.pins, *score = &wiring->score.pins;
    uint8_t data = lcd->data[0] | lcd->data[1] | lcd->data[2] | lcd->data[3];
    return data | lcd->rs | lcd->e | lcd->latch | lcd->lcd_select | lcd->sdx | lcd->sclk |
           score->score_select | score->sdx | score->sclk;
}

/* Prints nothing for a pin that is not wired. */
static void print_pin(FILE *out, const char *label, uint8_t pin)
{
    if (pin)
        fprintf(out, "%s%d", label, __builtin_ctz(pin));
}

static void print_receiver(FILE *out, const struct sim_pins *pins, int bits)
{
    fprintf(out, "%d bits and %s parity", bits, parity_of(bits) == SIM_PARITY_ODD ? "odd" : "even");
    print_pin(out, ", select O", pins->lcd_select | pins->score_select);
    print_pin(out, ", SDX O", pins->sdx);
    print_pin(out, ", SCLK O", pins->sclk);
}

static void print_lcd(FILE *out, const struct sim_setup *lcd)
{
    fprintf(out, "  LCD    %s", lcd->link);
    if (lcd->pins.lcd_select) {
        fputs(", ", out);
        print_receiver(out, &lcd->pins, (int)strlen(lcd->frame));
    }
    for (int bit = 0; bit < 4; bit++)
        print_pin(out, bit ? " O" : ", data O", lcd->pins.data[bit]);
    print_pin(out, ", RS O", lcd->pins.rs);
    print_pin(out, ", E O", lcd->pins.e);
    print_pin(out, ", register clock O", lcd->pins.latch);
}

void wiring_print(FILE *out, const struct course_wiring *wiring)
{
    print_lcd(out, &wiring->lcd);
    if (wiring->score.pins.score_select) {
        fputs("\n  Score  ssc, ", out);
        print_receiver(out, &wiring->score.pins,
                       SCORE_COMMAND_BITS + wiring->score.score_data_bits);
    }
    if (wiring->valid) {
        int length = (int)strlen(wiring->keys);
        while (length && wiring->keys[length - 1] == ' ')
            length--;
        fprintf(out, "\n  Keys   %.*s", length, wiring->keys);
        for (int bit = 0; bit < KEY_CODE_BITS; bit++)
            print_pin(out, bit ? " I" : ", code I", wiring->code[bit]);
        print_pin(out, ", valid I", wiring->valid);
        print_pin(out, ", acknowledge O", wiring->acknowledge);
    }
    print_pin(out, "\n  Coin   I", wiring->coin);
    print_pin(out, ", kind I", wiring->coin_kind);
    print_pin(out, ", accept O", wiring->accept);
    print_pin(out, "\n  M      I", wiring->maintenance);
    fputc('\n', out);
}
