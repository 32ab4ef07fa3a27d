#include "clients/cli/doctor/doctor.h"

#include "clients/cli/arguments.h"
#include "clients/cli/doctor/pattern.h"
#include "clients/cli/input/encoding.h"
#include "lib/base/json_fields.h"

#include <poll.h>
#include <stdarg.h>
#include <string.h>
#include <sys/utsname.h>

enum { SLOW_FACTOR = 4 };

struct visit {
    struct cli *cli;
    json_t *checks, *status;
    int exit_code;
};

/* Returns whether the walk goes on. */
__attribute__((format(printf, 4, 5))) static bool note(struct visit *visit, const char *check,
                                                       const char *result, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    json_t *detail = json_vsprintf(format, args);
    va_end(args);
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
        puts("set   nothing  slcdcd.conf has no link, so a course board is assumed; uncomment "
             "yours");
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

static bool check_socket(struct visit *visit)
{
    if (cli_try(visit->cli, "daemon.status", NULL, &visit->status) == 0) {
        note(visit, "socket", "ok", "slcdcd %s answers", string_at(visit->status, "version"));
        if (!visit->cli->options[OPT_JSON])
            print_board(visit);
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
                    "%d samples a second are assumed; at least %d were measured", rate, measured);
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
    slcdc_begin(cli->slcdc);
    slcdc_open_screen(cli->slcdc, "doctor", SLCDC_ALERT);
    cli_try(cli, "lcd.write", json_pack("{so}", "lines", pattern_lines(visit->status)), NULL);
    if (pattern_score(visit->status))
        slcdc_set_score(cli->slcdc, pattern_score(visit->status));
    slcdc_sync(cli->slcdc);
    if (slcdc_commit(cli->slcdc) != 0)
        return note(visit, "pins", "wrong", "%s", cause_of(slcdc_error(cli->slcdc)));
    return note(visit, "pins", "ok", "every sample of a test pattern came back as it was driven");
}

/* Nothing comes back from beyond the pins, so the last check is the user's. */
static void show_pattern(struct visit *visit, int for_ms)
{
    char score[32] = "";
    if (pattern_score(visit->status))
        snprintf(score, sizeof score, ", with the score %d", pattern_score(visit->status));
    note(visit, "pattern", "note", "it shows for %g s%s; --for 2m gives you more time",
         for_ms / 1000.0, score);
    if (!visit->cli->options[OPT_JSON] && has_lcd(visit))
        pattern_explain_lcd(visit->status);
    if (!visit->cli->options[OPT_JSON] && pattern_score(visit->status))
        pattern_explain_score(visit->status);
    if (!visit->cli->options[OPT_JSON])
        puts("\nAfter a change, which counts only then: sudo systemctl reload slcdcd");
    fflush(stdout);
    poll(NULL, 0, for_ms);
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
        if (!reports)
            show_pattern(&visit, for_ms);
        visit.exit_code = EXIT_OK;
    }
    json_t *result = json_pack("{so so*}", "checks", visit.checks, "report",
                               reports ? make_report(&visit) : NULL);
    json_decref(visit.status);
    report_result(cli, result, reports ? print_report : NULL);
    return visit.exit_code;
}
