/* screen.c: commands for sharing the display. */
#include "clients/cli/commands/commands.h"

#include "clients/cli/arguments.h"
#include "clients/cli/drawing.h"
#include "clients/cli/input/encoding.h"
#include "lib/base/json_fields.h"
#include "protocol/protocol.h"

#include <ctype.h>
#include <pwd.h>
#include <unistd.h>

/* A hash of the alert's text without its digits, so that "Volume 60" and "Volume 70" are alike. */
static unsigned subject_of(const struct cli *cli)
{
    unsigned hash = 0;
    for (int i = 0; i < cli->arg_count; i++)
        for (const char *c = cli->args[i]; *c; c++)
            if (!isdigit((unsigned char)*c))
                hash = hash * 31 + (unsigned char)*c;
    return hash;
}

/* Each alert has a screen of its own, so a short one uncovers a longer one when it ends. With
 * --and, an alert shows a changing value, so it replaces an earlier alert on the same subject. */
static int run_notify(struct cli *cli)
{
    struct target_screen *screen = &cli->screen;
    screen->is_alert = true;
    if (cli->joined_calls)
        screen->name = json_sprintf("notify-%u-%08x", (unsigned)geteuid(), subject_of(cli));
    else
        screen->name = json_sprintf("notify-%d", (int)getpid());
    if (!screen->life_ms)
        screen->life_ms = PROTOCOL_PAGE_MS;
    json_object_update_new(screen->settings,
                           json_pack("{sb ss}", "persist", true, "priority", "alert"));
    return write_message(cli);
}

static void print_screens(const json_t *result)
{
    size_t i;
    const json_t *screen;
    printf("  %5s  %-10s  %-12s  %-4s  %s\n", "ID", "PRIORITY", "USER", "KEPT", "NAME");
    json_array_foreach(json_object_get(result, "screens"), i, screen) {
        uid_t uid = (uid_t)json_integer_value(json_object_get(screen, "uid"));
        const struct passwd *account = getpwuid(uid);
        char number[16];
        snprintf(number, sizeof number, "%u", uid);
        printf("%c %5d  %-10s  %-12s  %-4s  ",
               json_is_true(json_object_get(screen, "visible")) ? '*' : ' ',
               integer_at(screen, "id"), string_at(screen, "priority"),
               account ? account->pw_name : number,
               json_is_true(json_object_get(screen, "persist")) ? "yes" : "no");
        print_text(string_at(screen, "name"));
        putchar('\n');
    }
}

static int run_screens(struct cli *cli)
{
    return report_result(cli, cli_call(cli, "screen.list", NULL), print_screens);
}

/* The screen named by the argument at `index`, if there is one, and by --id. */
static json_t *target(struct cli *cli, int index)
{
    json_t *params = params_of(cli, TAKES(ID));
    if (index < cli->arg_count)
        json_object_set_new(params, "name", decode_argument(cli, cli->args[index]));
    return params;
}

static int run_raise(struct cli *cli)
{
    json_t *screen = cli_call(cli, "screen.raise", target(cli, 0));
    if (!json_is_true(json_object_get(screen, "visible")))
        warn_user("warning: a screen of higher priority still covers it");
    return report_result(cli, screen, NULL);
}

/* From the bottom up, so that no screen is uncovered on the way. */
static int close_all(struct cli *cli)
{
    if (cli->arg_count || cli->options[OPT_ID])
        die(cli, EXIT_USAGE, "close takes --all or a screen, but not both");
    json_t *list = cli_call(cli, "screen.list", NULL), *screens = json_object_get(list, "screens");
    int closed = 0, left = 0;
    for (size_t i = json_array_size(screens); i--;) {
        const json_t *screen = json_array_get(screens, i);
        json_t *params = json_pack("{sO sO}", "id", json_object_get(screen, "id"), "name",
                                   json_object_get(screen, "name"));
        int code = cli_try(cli, "screen.close", params, NULL);
        closed += !code;
        left += code == SLCDC_E_FORBIDDEN;
        if (code && code != SLCDC_E_FORBIDDEN && code != SLCDC_E_NO_SUCH_SCREEN)
            die_of(cli, code);
    }
    json_decref(list);
    if (left)
        warn_user("warning: other users' screens stay open; root may close them");
    return report_result(cli, json_pack("{si si}", "closed", closed, "left", left), NULL);
}

static int run_close(struct cli *cli)
{
    if (cli->options[OPT_ALL])
        return close_all(cli);
    return report_result(cli, cli_call(cli, "screen.close", target(cli, 0)), NULL);
}

static int run_priority(struct cli *cli)
{
    json_t *priority = parse_priority(cli, cli->args[0]);
    json_t *params = target(cli, 1);
    json_object_set_new(params, "priority", priority);
    return report_result(cli, cli_call(cli, "screen.set", params), NULL);
}

static int run_key(struct cli *cli)
{
    bool taken = true;
    for (int i = 0; i < cli->arg_count; i++) {
        json_t *result = cli_call(cli, "input.send",
                                  json_pack("{so}", "key", decode_argument(cli, cli->args[i])));
        if (!json_is_true(json_object_get(result, "taken")))
            taken = false;
        json_decref(result);
    }
    if (!taken)
        warn_user("warning: nobody took the key");
    return report_result(cli, json_pack("{sb}", "taken", taken), NULL);
}

const struct command screen_commands[] = {
    {"notify", "[ROW]...", "show a brief alert in front of all screens", run_notify, 0, ANY_NUMBER,
     TAKES(WAIT) | TAKES(FOR) | TAKES(AND) | TAKES(ALIGN) | TAKES(BLINK) | TAKES(WRAP)},
    {"screens", "", "list the screens, the visible one first", run_screens},
    {"raise", "[NAME]", "put a screen in front of others of the same priority", run_raise, 0, 1,
     TAKES(ID)},
    {"priority", "LEVEL [NAME]", "set a screen's priority, such as foreground", run_priority, 1, 2,
     TAKES(ID)},
    {"close", "[NAME]", "close screen NAME, or your default screen", run_close, 0, 1,
     TAKES(ID) | TAKES(ALL)},
    {"key", "KEY...", "press keys; the key \"cycle\" shows the next screen", run_key, 1,
     ANY_NUMBER},
    {0},
};
