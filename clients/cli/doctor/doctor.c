#include "clients/cli/doctor/doctor.h"

#include "clients/cli/arguments.h"
#include "clients/cli/input/encoding.h"
#include "lib/base/clock.h"
#include "lib/base/json_fields.h"

#include <poll.h>
#include <stdarg.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

enum { SLOW_FACTOR = 4 };

/* While the pattern shows, the doctor looks at the keypad at each tick, and swaps the two forms of
 * the score at each turn. */
enum { TICK_MS = 100, TURN_MS = 2500 };

/* A key that is pressed as the reading starts can break a frame or two. */
enum { MANY_BROKEN_FRAMES = 10 };

struct visit {
    struct cli *cli;
    json_t *checks, *status;
    int exit_code;
};

/* Returns whether the walk goes on. */
__attribute__((format(printf, 4, 5))) static bool note(struct visit *visit, const char *check,
                                                       const char *result, const char *format, ...)
{
    char line[MESSAGE_SIZE];
    va_list args;
    va_start(args, format);
    vsnprintf(line, sizeof line, format, args);
    va_end(args);
    json_t *detail = message_to_json(line);
    json_array_append_new(visit->checks, json_pack("{ss ss so?}", "check", check, "result", result,
                                                   "detail", detail));
    if (!visit->cli->options[OPT_JSON]) {
        printf("%-6s%-9s", result, check);
        print_text(detail ? json_string_value(detail) : "");
        putchar('\n');
    }
    fflush(stdout);
    return strcmp(result, "wrong") != 0;
}

static const json_t *part(const struct visit *visit, const char *name)
{
    return json_object_get(visit->status, name);
}

static bool has_lcd(const struct visit *visit)
{
    return strcmp(string_at(part(visit, "lcd"), "link"), "none") != 0;
}

static bool lacks_link(const struct visit *visit)
{
    size_t index;
    json_t *line;
    json_array_foreach(part(visit, "settings"), index, line)
        if (strcasestr(json_string_value(line), "[lcd] link ="))
            return false;
    return part(visit, "settings");
}

/* What the daemon is set up to drive, which it cannot check. */
static void print_board(const struct visit *visit)
{
    const json_t *lcd = part(visit, "lcd"), *score = part(visit, "score");
    if (lacks_link(visit))
        puts("set   nothing  slcdcd.conf sets no link, so the default, a course board, is assumed; "
             "that file lists the links: uncomment yours");
    if (has_lcd(visit))
        printf("set   lcd      %dx%d on %s, ROM %s\n", integer_at(lcd, "cols"),
               integer_at(lcd, "rows"), string_at(lcd, "link"), string_at(lcd, "rom"));
    if (integer_at(score, "digits"))
        printf("set   score    %d digits on %s\n", integer_at(score, "digits"),
               string_at(score, "link"));
    const char *signal, *before = "set   wires    ";
    json_t *pin;
    json_object_foreach(json_object_get(visit->status, "pins"), signal, pin) {
        printf("%s%s on ADBUS%d", before, signal, (int)json_integer_value(pin));
        before = ", ";
    }
    if (*before == ',')
        putchar('\n');
}

static void check_config(struct visit *visit)
{
    const json_t *config = part(visit, "config");
    if (json_is_true(json_object_get(config, "changed")))
        note(visit, "config", "note",
             "%s has changed, but the daemon still uses the old settings; run \"sudo systemctl "
             "reload slcdcd\", and if this note stays, read the error in the daemon's log",
             string_at(config, "file"));
}

static bool check_socket(struct visit *visit)
{
    if (cli_try(visit->cli, "daemon.status", NULL, &visit->status) == 0) {
        note(visit, "socket", "ok", "slcdcd %s answers", string_at(visit->status, "version"));
        if (!visit->cli->options[OPT_JSON])
            print_board(visit);
        check_config(visit);
        return true;
    }
    visit->exit_code = EXIT_NO_DAEMON;
    return note(visit, "socket", "wrong", "%s", slcdc_error(visit->cli->slcdc));
}

/* A stuck pin is a fault too, but of an open device. */
static bool check_device(struct visit *visit)
{
    const json_t *device = part(visit, "device");
    if (json_is_true(json_object_get(device, "simulated")))
        return note(visit, "device", "note",
                    "the daemon simulates its board, and drives no FT232H");
    if (*string_at(device, "name"))
        return note(visit, "device", "ok", "%s", string_at(device, "name"));
    return note(visit, "device", "wrong", "%s", string_at(device, "reason"));
}

static bool check_rate(struct visit *visit)
{
    int rate = integer_at(part(visit, "device"), "sample_rate");
    int measured = integer_at(part(visit, "device"), "measured_rate");
    if (measured >= rate / SLOW_FACTOR)
        return note(visit, "rate", "ok",
                    "the timing assumes %d samples a second; at least %d were measured", rate,
                    measured);
    return note(
        visit, "rate", "note",
        "only %d of %d samples a second were measured, which is safe but slow; try another USB "
        "port, or lower sample_rate in slcdcd.conf",
        measured, rate);
}

static bool check_bus(struct visit *visit)
{
    json_t *scan;
    if (!part(visit, "i2c"))
        return true;
    if (cli_try(visit->cli, "daemon.scan", NULL, &scan) != 0)
        return note(visit, "i2c", "note", "%s", slcdc_error(visit->cli->slcdc));
    char list[128 * sizeof ", 0x00"] = "";
    size_t index;
    json_t *address;
    json_array_foreach(json_object_get(scan, "addresses"), index, address)
        snprintf(list + strlen(list), sizeof list - strlen(list), "%s0x%02X", index ? ", " : "",
                 (unsigned)json_integer_value(address));
    json_decref(scan);
    return *list ? note(visit, "i2c", "ok", "answers come from %s", list)
                 : note(visit, "i2c", "note", "nothing answers on the bus");
}

/* The error of a frame starts with the call that failed. */
static const char *cause_of(const char *error)
{
    static const char call[] = "display.sync {}: ";
    return strncmp(error, call, strlen(call)) == 0 ? error + strlen(call) : error;
}

static bool check_pins(struct visit *visit)
{
    struct cli *cli = visit->cli;
    char name[32]; /* unique, because opening a screen takes over one of the same name */
    snprintf(name, sizeof name, "doctor-%d", (int)getpid());
    slcdc_begin(cli->slcdc);
    slcdc_open_screen(cli->slcdc, name, SLCDC_ALERT);
    cli_try(cli, "lcd.write", json_pack("{so}", "lines", pattern_lines(visit->status)), NULL);
    if (pattern_score(visit->status))
        slcdc_set_score(cli->slcdc, pattern_score(visit->status));
    slcdc_sync(cli->slcdc);
    if (slcdc_commit(cli->slcdc) != 0)
        return note(visit, "pins", "wrong", "%s", cause_of(slcdc_error(cli->slcdc)));
    return note(visit, "pins", "ok", "the pins read back every level that was sent to them");
}

/* The scan of the bus may have found the backpack at a new address. */
static void check_backpack(struct visit *visit)
{
    json_t *status;
    if (!part(visit, "i2c") || cli_try(visit->cli, "daemon.status", NULL, &status) != 0)
        return;
    json_object_set(visit->status, "i2c", json_object_get(status, "i2c"));
    json_decref(status);
    const char *other_chip = pattern_other_chip(visit->status);
    if (other_chip)
        note(visit, "backpack", "note",
             "the chip at 0x%02X is assumed to be a PCF8574; if the LCD stays blank, it may be %s",
             (unsigned)integer_at(part(visit, "i2c"), "backpack"), other_chip);
}

/* The pattern wakes a sleeping display, but it does not override the brightness. */
static void check_brightness(struct visit *visit)
{
    const json_t *percent = json_object_get(part(visit, "sleep"), "brightness");
    if (pattern_score(visit->status) && percent && json_integer_value(percent) == 0)
        note(visit, "digits", "note",
             "the score display stays dark because its brightness was set to 0; run "
             "\"slcdc-client brightness 100\"");
}

static bool has_keypad(const struct visit *visit)
{
    return json_object_get(part(visit, "counters"), "keypad_frames");
}

static json_int_t count_since_start(const struct visit *visit, const json_t *status,
                                    const char *name)
{
    return json_integer_value(json_object_get(json_object_get(status, "counters"), name)) -
           json_integer_value(json_object_get(part(visit, "counters"), name));
}

/* One whole frame proves the keypad, and many broken ones without it show a fault. At the end of
 * the time, any broken frame does. Returns whether there is a verdict. */
static bool check_keypad(struct visit *visit, bool is_last_look)
{
    json_t *status;
    if (cli_try(visit->cli, "daemon.status", NULL, &status) != 0)
        return false;
    json_int_t whole = count_since_start(visit, status, "keypad_frames");
    json_int_t broken = count_since_start(visit, status, "broken_keypad_frames");
    json_decref(status);
    const json_t *pins = part(visit, "pins");
    int txclk = integer_at(pins, "txclk"), txd = integer_at(pins, "txd");
    if (whole > 0) {
        note(visit, "keypad", "ok", "a key press arrived intact");
    } else if (broken >= (is_last_look ? 1 : MANY_BROKEN_FRAMES)) {
        visit->exit_code = EXIT_NOT_SHOWN;
        note(visit, "keypad", "wrong",
             "TXD goes low, but never gives a whole frame; check TXCLK on ADBUS%d, TXD on ADBUS%d "
             "and the transmitter's power",
             txclk, txd);
    } else if (is_last_look) {
        note(visit, "keypad", "note",
             "no frame came from the keypad; if you pressed a key, check TXD on ADBUS%d and the "
             "transmitter's power",
             txd);
    } else {
        return false;
    }
    return true;
}

static void show_score(struct visit *visit, bool has_marks)
{
    if (has_marks)
        cli_try(visit->cli, "score.text", json_pack("{so}", "text", pattern_marks(visit->status)),
                NULL);
    else
        slcdc_set_score(visit->cli->slcdc, pattern_score(visit->status));
}

static void hold_pattern(struct visit *visit, int for_ms)
{
    json_t *marks = pattern_marks(visit->status);
    bool has_marks = marks, shows_marks = false, awaits_key = has_keypad(visit);
    json_decref(marks);
    int turn_ms = for_ms < 2 * TURN_MS ? for_ms / 2 + 1 : TURN_MS;
    uint64_t start_ms = clock_now_ms();
    for (int passed_ms = 0; passed_ms < for_ms; passed_ms = (int)(clock_now_ms() - start_ms)) {
        bool is_turn_of_marks = has_marks && passed_ms / turn_ms % 2 == 1;
        if (is_turn_of_marks != shows_marks)
            show_score(visit, is_turn_of_marks);
        shows_marks = is_turn_of_marks;
        if (awaits_key && check_keypad(visit, false))
            awaits_key = false;
        poll(NULL, 0, for_ms - passed_ms < TICK_MS ? for_ms - passed_ms : TICK_MS);
    }
    if (awaits_key)
        check_keypad(visit, true);
}

/* Nothing comes back from beyond the pins, so the last check is the user's. */
static void show_pattern(struct visit *visit, int for_ms)
{
    char score[32] = "";
    if (pattern_score(visit->status))
        snprintf(score, sizeof score, ", with the score %d", pattern_score(visit->status));
    if (has_keypad(visit))
        cli_try(visit->cli, "input.listen", NULL, NULL);
    note(visit, "pattern", "note",
         "the test pattern shows for %g s%s; use --for to change the time", for_ms / 1000.0, score);
    if (!visit->cli->options[OPT_JSON]) {
        if (has_lcd(visit))
            pattern_explain_lcd(visit->status);
        if (pattern_score(visit->status))
            pattern_explain_score(visit->status);
        puts("\nAfter a change to the configuration, run \"sudo systemctl reload slcdcd\", and "
             "then run\nthe doctor again.");
        if (has_keypad(visit))
            puts("\nPress a key on the keypad now, to test it.");
    }
    fflush(stdout);
    hold_pattern(visit, for_ms);
}

/* The status holds nothing of any screen, not even a name. */
static json_t *make_report(const struct visit *visit)
{
    struct utsname system;
    uname(&system);
    return json_pack("{ss so sO?}", "client", PACKAGE_VERSION, "system",
                     json_sprintf("%s %s %s", system.sysname, system.release, system.machine),
                     "status", visit->status);
}

static void print_report(const json_t *result)
{
    puts("\nPaste all of this into your report. Add what the displays showed, and the output of\n"
         "\"journalctl -u slcdcd -n 30\".\n");
    print_json(json_object_get(result, "report"), JSON_INDENT(1));
}

int run_doctor(struct cli *cli)
{
    int for_ms =
        parse_duration_ms(cli, "--for", cli->options[OPT_FOR] ? cli->options[OPT_FOR] : "5s");
    bool reports = cli->options[OPT_REPORT];
    struct visit visit = {cli, json_array(), NULL, EXIT_NOT_SHOWN};
    if (check_socket(&visit) && check_device(&visit) && check_rate(&visit) && check_bus(&visit) &&
        check_pins(&visit)) {
        visit.exit_code = EXIT_OK;
        check_backpack(&visit);
        check_brightness(&visit);
        if (!reports)
            show_pattern(&visit, for_ms);
    }
    json_t *result = json_pack("{so so*}", "checks", visit.checks, "report",
                               reports ? make_report(&visit) : NULL);
    json_decref(visit.status);
    report_result(cli, result, reports ? print_report : NULL);
    return visit.exit_code;
}
