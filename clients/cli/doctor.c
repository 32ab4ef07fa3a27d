#include "clients/cli/doctor.h"

#include "clients/cli/arguments.h"
#include "clients/cli/calls.h"
#include "clients/cli/encoding.h"
#include "clients/cli/output.h"
#include "lib/base/json_fields.h"

#include <poll.h>
#include <stdarg.h>
#include <string.h>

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

static bool check_socket(struct visit *visit)
{
    if (cli_try(visit->cli, "daemon.status", NULL, &visit->status) == 0)
        return note(visit, "socket", "ok", "slcdcd %s answers",
                    string_at(visit->status, "version"));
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
                    "waits count on %d samples a second; at least %d were measured", rate,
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

/* 1234, and so on to the last digit; 0 without a score display. */
static int pattern_score(const struct visit *visit)
{
    int score = 0;
    for (int digit = 1; digit <= integer_at(part(visit, "score"), "digits"); digit++)
        score = 10 * score + digit;
    return score;
}

/* Each row is different, and has a block at both ends. */
static json_t *pattern_row(int row, int cols)
{
    static const char characters[] =
        "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    return json_sprintf("█%.*s█", cols - 2, characters + 10 * row);
}

static bool check_pins(struct visit *visit)
{
    struct cli *cli = visit->cli;
    json_t *lines = json_array();
    for (int row = 0; row < integer_at(part(visit, "lcd"), "rows"); row++)
        json_array_append_new(lines, pattern_row(row, integer_at(part(visit, "lcd"), "cols")));
    slcdc_begin(cli->slcdc);
    slcdc_open_screen(cli->slcdc, "doctor", SLCDC_ALERT);
    cli_try(cli, "lcd.write", json_pack("{so}", "lines", lines), NULL);
    if (pattern_score(visit))
        slcdc_set_score(cli->slcdc, pattern_score(visit));
    slcdc_sync(cli->slcdc);
    if (slcdc_commit(cli->slcdc) != 0)
        return note(visit, "pins", "wrong", "%s", slcdc_error(cli->slcdc));
    return note(visit, "pins", "ok", "every sample of a test pattern came back as it was driven");
}

static void describe_lcd_pattern(struct visit *visit)
{
    json_t *top = pattern_row(0, integer_at(part(visit, "lcd"), "cols"));
    const char *text = json_string_value(top) + strlen("█");
    char score[32] = "";
    if (pattern_score(visit))
        snprintf(score, sizeof score, ", and the score %d", pattern_score(visit));
    note(visit, "pattern", "note", "the top row should show %.*s between two blocks%s",
         (int)(strlen(text) - strlen("█")), text, score);
    json_decref(top);
    if (!visit->cli->options[OPT_JSON])
        puts("\nIf the LCD is blank, turn its contrast, and check its power and ground.\n"
             "If it shows only blocks, compare link, parity and [pins] in slcdcd.conf with the "
             "board.\n"
             "If characters are missing or wrong, set timing = safe, or raise data_us.\n"
             "If rows are in the wrong place, check size and split.");
}

/* Nothing comes back from beyond the pins, so the last check is the user's. */
static void show_pattern(struct visit *visit, int for_ms)
{
    if (strcmp(string_at(part(visit, "lcd"), "link"), "none") != 0)
        describe_lcd_pattern(visit);
    else
        note(visit, "pattern", "note", "the display should show the score %d",
             pattern_score(visit));
    if (!visit->cli->options[OPT_JSON] &&
        json_is_true(json_object_get(part(visit, "score"), "any_segments")))
        puts("\nIf the digit module is dark, compare its wires with \"slcdcd --check-config\".\n"
             "If figures are missing or out of order, set digits and order in [score].");
    fflush(stdout);
    poll(NULL, 0, for_ms);
}

int run_doctor(struct cli *cli)
{
    int for_ms =
        parse_duration_ms(cli, "--for", cli->options[OPT_FOR] ? cli->options[OPT_FOR] : "5s");
    struct visit visit = {cli, json_array(), NULL, EXIT_NOT_SHOWN};
    if (check_socket(&visit) && check_device(&visit) && check_rate(&visit) && check_bus(&visit) &&
        check_pins(&visit)) {
        show_pattern(&visit, for_ms);
        visit.exit_code = EXIT_OK;
    }
    json_decref(visit.status);
    report_result(cli, json_pack("{so}", "checks", visit.checks), NULL);
    return visit.exit_code;
}
