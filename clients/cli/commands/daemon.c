/* daemon.c: commands that ask the daemon something. */
#include "clients/cli/commands/commands.h"

#include "clients/cli/doctor/doctor.h"
#include "clients/cli/input/encoding.h"
#include "clients/cli/view/view.h"
#include "lib/base/json_fields.h"

#include <string.h>
#include <utf8proc.h>

static void print_border(const char *line)
{
    putchar('+');
    utf8proc_ssize_t cols =
        utf8proc_decompose((const uint8_t *)line, 0, NULL, 0, UTF8PROC_NULLTERM);
    for (utf8proc_ssize_t col = 0; col < cols; col++)
        putchar('-');
    puts("+");
}

/* Terminals disagree on the width of U+FFFC, which stands for a glyph. */
static void print_row(const char *utf8)
{
    char row[256];
    snprintf(row, sizeof row, "%s", utf8);
    for (char *glyph = row; (glyph = strstr(glyph, "\uFFFC"));)
        glyph = mempcpy(glyph, "▒", strlen("▒"));
    print_text(row);
}

static void print_lcd(const json_t *lines)
{
    const char *first = json_string_value(json_array_get(lines, 0));
    print_border(first);
    for (size_t row = 0; row < json_array_size(lines); row++) {
        putchar('|');
        print_row(json_string_value(json_array_get(lines, row)));
        puts("|");
    }
    print_border(first);
}

static void print_displays(const json_t *displays)
{
    if (snapshot_has_lcd(displays))
        print_lcd(json_object_get(displays, "lines"));
    if (*string_at(displays, "digits")) {
        putchar('[');
        print_text(string_at(displays, "digits"));
        puts("]");
    }
    if (snapshot_darkness(displays))
        printf("(%s)\n", snapshot_darkness(displays));
    fflush(stdout);
    if (!json_is_true(json_object_get(displays, "live")))
        warn_user("warning: the device is away; it will show this when it is back (see "
                  "slcdc-client status)");
}

static int run_show(struct cli *cli)
{
    return report_result(cli, cli_call(cli, "display.get", NULL), print_displays);
}

/* A daemon of the first release has no state file, so `state` may be NULL. */
static void print_state(const json_t *state)
{
    const char *file = string_at(state, "file"), *error = string_at(state, "error");
    if (!*file) {
        puts("screens   not saved");
        return;
    }
    printf("screens   %s in ", *error ? "cannot be saved" : "saved");
    print_text(file);
    printf("%s%s\n", *error ? ": " : "", error);
}

/* An older daemon does not report sleep, so `sleep` may be NULL. */
static void print_sleep(const json_t *sleep)
{
    if (!sleep)
        return;
    bool is_asleep = json_is_true(json_object_get(sleep, "asleep"));
    double after_s = json_number_value(json_object_get(sleep, "after"));
    printf("display   %s", is_asleep ? "asleep" : "awake");
    if (json_is_true(json_object_get(sleep, "requested")))
        fputs(is_asleep ? " until wake" : " for now, then asleep until wake", stdout);
    else if (after_s > 0)
        printf("; sleeps after %g s without activity", after_s);
    if (json_object_get(sleep, "brightness"))
        printf("; brightness set to %d%%", integer_at(sleep, "brightness"));
    putchar('\n');
}

static void print_status(const json_t *status)
{
    const json_t *device = json_object_get(status, "device"), *lcd = json_object_get(status, "lcd");
    const char *reason = string_at(device, "reason");
    printf("daemon    slcdcd %s\n", string_at(status, "version"));
    printf("device    %s: ", string_at(device, "state"));
    print_text(*reason ? reason : string_at(device, "name"));
    putchar('\n');
    if (integer_at(device, "sample_rate"))
        printf("rate      %d samples a second (measured: at least %d)\n",
               integer_at(device, "sample_rate"), integer_at(device, "measured_rate"));
    if (strcmp(string_at(lcd, "link"), "none") == 0)
        puts("lcd       none");
    else
        printf("lcd       %dx%d on %s, ROM %s\n", integer_at(lcd, "cols"), integer_at(lcd, "rows"),
               string_at(lcd, "link"), string_at(lcd, "rom"));
    const json_t *score = json_object_get(status, "score");
    printf("score     %s", string_at(score, "link"));
    if (json_is_true(json_object_get(score, "any_segments")))
        printf(", %d digits%s%s", integer_at(score, "digits"),
               json_is_true(json_object_get(score, "points")) ? ", points" : "",
               json_is_true(json_object_get(score, "colon")) ? ", colon" : "");
    putchar('\n');
    print_sleep(json_object_get(status, "sleep"));
    print_state(json_object_get(status, "state"));

    const char *name, *label = "counters";
    json_t *count;
    json_object_foreach(json_object_get(status, "counters"), name, count) {
        printf("%-10s%s %" JSON_INTEGER_FORMAT "\n", label, name, json_integer_value(count));
        label = "";
    }
}

static int run_status(struct cli *cli)
{
    return report_result(cli, cli_call(cli, "daemon.status", NULL), print_status);
}

static void print_indented(const json_t *result)
{
    print_json(result, JSON_INDENT(2));
}

static int run_call(struct cli *cli)
{
    json_t *params = NULL;
    if (cli->arg_count > 1) {
        json_error_t why;
        json_t *text = decode_argument(cli, cli->args[1]);
        params = json_loads(json_string_value(text), JSON_ALLOW_NUL, &why);
        json_decref(text);
        if (!params)
            die(cli, EXIT_USAGE, "the parameters must be a JSON object: %s", why.text);
    }
    return report_result(cli, cli_call(cli, cli->args[0], params), print_indented);
}

const struct command daemon_commands[] = {
    {"show", "", "print what is on the displays", run_show},
    {"status", "", "print the state of the device and the daemon", run_status},
    {"doctor", "", "find out what is wrong, and show a test pattern", run_doctor, 0, 0,
     TAKES(FOR) | TAKES(REPORT)},
    {"call", "METHOD [JSON]", "call any method of slcdc-protocol(7)", run_call, 1, 2},
    {0},
};
