#include "clients/cli/drawing.h"

#include "clients/cli/arguments.h"
#include "clients/cli/input/encoding.h"
#include "lib/base/json_fields.h"

#include <poll.h>

enum { WAIT_STEP_MS = 50 };

/* Root may draw on anyone's screen, but another user's of the same name is in nobody's way. */
int screen_choose(struct cli *cli)
{
    const char *priority = cli->options[OPT_PRIORITY];
    if (!cli->screen_settings)
        cli->screen_settings = json_object();
    json_t *settings = cli->screen_settings;
    if (priority)
        json_object_set_new(settings, "priority", parse_priority(cli, priority));
    if (cli->options[OPT_FOR])
        json_object_set_new(settings, "expire",
                            json_real(parse_expiry_s(cli, cli->options[OPT_FOR])));
    if (!cli->options[OPT_SCREEN])
        return 0;

    json_t *name = json_pack("{so}", "name", decode_argument(cli, cli->options[OPT_SCREEN]));
    int error = cli_try(cli, "screen.switch", json_incref(name), NULL);
    if (error == SLCDC_E_NO_SUCH_SCREEN || error == SLCDC_E_FORBIDDEN) {
        /* Persistent from the start, so that two commands at once open the same one. */
        json_object_update_missing_new(settings,
                                       json_pack("{sb ss}", "persist", true, "priority", "normal"));
        json_object_update_new(name,
                               json_pack("{sb ss}", "persist", true, "priority", "background"));
        error = cli_try(cli, "screen.open", json_incref(name), NULL);
        cli->has_new_screen = !error;
    }
    json_decref(name);
    return error;
}

int screen_apply_options(struct cli *cli)
{
    int error = json_object_size(cli->screen_settings)
                    ? cli_try(cli, "screen.set", json_incref(cli->screen_settings), NULL)
                    : 0;
    if (error)
        return error;
    if (cli->screen_settings)
        print_hint(cli);
    json_decref(cli->screen_settings);
    cli->screen_settings = NULL;
    cli->has_new_screen = false;
    return 0;
}

static void wait_until_shown(struct cli *cli)
{
    int error;
    for (int waited_ms = 0; (error = cli_try(cli, "display.sync", NULL, NULL));
         waited_ms += WAIT_STEP_MS) {
        if (error != SLCDC_E_DEVICE_AWAY)
            die_of(cli, error);
        if (waited_ms >= cli->timeout_ms)
            die(cli, EXIT_NOT_SHOWN, "not shown after %g s, but kept for later: %s",
                cli->timeout_ms / 1000.0, slcdc_error(cli->slcdc));
        poll(NULL, 0, WAIT_STEP_MS);
    }
}

static void warn_if_away(struct cli *cli)
{
    json_t *status = cli_call(cli, "daemon.status", NULL);
    const char *reason = string_at(json_object_get(status, "device"), "reason");
    if (*reason)
        warn_user("warning: kept for later: %s", reason);
    json_decref(status);
}

int cli_draw(struct cli *cli, const char *method, json_t *params)
{
    return finish_drawing(cli, cli_call(cli, method, params));
}

void warn_of_losses(struct cli *cli, const json_t *result)
{
    int clipped = integer_at(result, "clipped"), degraded = integer_at(result, "degraded");
    if (clipped && !cli->has_warned_of_losses)
        warn_user("warning: %d character%s did not fit%s%s", clipped, clipped == 1 ? "" : "s",
                  cli->clipping_advice ? "; " : "",
                  cli->clipping_advice ? cli->clipping_advice : "");
    if (degraded && !cli->has_warned_of_losses)
        warn_user("warning: %d cell%s a stand-in: the font lacks a character, or over "
                  "eight are not in the LCD's ROM",
                  degraded, degraded == 1 ? " shows" : "s show");
    bool overflow = json_is_true(json_object_get(result, "overflow"));
    if (overflow && !cli->has_warned_of_losses)
        warn_user("warning: the score does not fit the display, which shows dashes for it; if it "
                  "has more digits, set digits in slcdcd.conf");
    cli->has_warned_of_losses |= clipped || degraded || overflow;
}

int finish_drawing(struct cli *cli, json_t *result)
{
    int error = screen_apply_options(cli);
    if (error)
        die_of(cli, error);
    warn_of_losses(cli, result);
    if (cli->options[OPT_WAIT])
        wait_until_shown(cli);
    else
        warn_if_away(cli);
    return report_result(cli, result, NULL);
}
