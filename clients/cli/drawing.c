#include "clients/cli/drawing.h"

#include "clients/cli/arguments.h"
#include "clients/cli/input/encoding.h"
#include "lib/base/clock.h"
#include "lib/base/json_fields.h"
#include "protocol/protocol.h"

#include <poll.h>

enum { WAIT_STEP_MS = 50 };

void screen_read_options(struct cli *cli)
{
    struct target_screen *screen = &cli->screen;
    const char *const *options = cli->options;
    screen->settings = json_object();
    screen->needs_settings = true;
    if (options[OPT_SCREEN])
        screen->name = decode_argument(cli, options[OPT_SCREEN]);
    if (options[OPT_PRIORITY])
        json_object_set_new(screen->settings, "priority",
                            parse_priority(cli, options[OPT_PRIORITY]));
    if (options[OPT_ROTATE])
        json_object_set_new(screen->settings, "rotate",
                            json_real(parse_rotation_s(cli, options[OPT_ROTATE])));
    if (options[OPT_FOR])
        screen->life_ms = (uint64_t)(parse_expiry_s(cli, options[OPT_FOR]) * 1000 + 0.5);
}

/* A named screen is persistent from the start, so that two commands at once open the same one. An
 * alert is not, because it would be saved in the state file while it is in the background. */
static int open_screen(struct cli *cli)
{
    struct target_screen *screen = &cli->screen;
    json_t *params = json_pack("{sO sb ss}", "name", screen->name, "persist", !screen->is_alert,
                               "priority", "background");
    /* A screen covers those below from its opening, unless it has only had settings. An empty
     * setting therefore keeps a background clock in view until the drawing comes. */
    slcdc_begin(cli->slcdc);
    cli_try(cli, "screen.open", params, NULL);
    cli_try(cli, "lcd.mode", NULL, NULL);
    int error = slcdc_commit(cli->slcdc);
    if (error)
        return error;
    json_object_update_missing_new(screen->settings,
                                   json_pack("{sb ss}", "persist", true, "priority", "normal"));
    screen->is_new = screen->needs_settings = true;
    return 0;
}

/* If another user has a screen of that name, this user gets one too. Root draws on the other's. */
int screen_choose(struct cli *cli)
{
    struct target_screen *screen = &cli->screen;
    if (screen->is_chosen || !screen->name)
        return 0;
    int error = cli_try(cli, "screen.switch", json_pack("{sO}", "name", screen->name), NULL);
    if (error == SLCDC_E_NO_SUCH_SCREEN || error == SLCDC_E_FORBIDDEN)
        error = open_screen(cli);
    screen->is_chosen = !error;
    return error;
}

/* The time of --for starts once. A screen that is set up again gets only what is left of it. */
static int send_settings(struct cli *cli)
{
    struct target_screen *screen = &cli->screen;
    json_t *params = json_copy(screen->settings);
    uint64_t now_ms = clock_now_ms(), left_ms = screen->life_ms;
    if (screen->expires_ms)
        left_ms = screen->expires_ms > now_ms ? screen->expires_ms - now_ms : 1;
    if (left_ms)
        json_object_set_new(params, "expire", json_real((double)left_ms / 1000));
    int error =
        json_object_size(params) ? cli_try(cli, "screen.set", json_incref(params), NULL) : 0;
    json_decref(params);
    if (!error && left_ms && !screen->expires_ms)
        screen->expires_ms = now_ms + left_ms;
    return error;
}

int screen_apply_options(struct cli *cli)
{
    struct target_screen *screen = &cli->screen;
    if (!screen->needs_settings)
        return 0;
    int error = send_settings(cli);
    if (!error && screen->is_alert && !screen->is_new)
        error = cli_try(cli, "screen.raise", NULL, NULL);
    if (error)
        return error;
    screen->needs_settings = screen->is_new = false;
    print_hint(cli);
    return 0;
}

void screen_allow_for_pages(struct cli *cli, const json_t *result)
{
    int pages = integer_at(result, "pages");
    if (cli->screen.is_alert && !cli->options[OPT_FOR] && pages)
        cli->screen.life_ms = (uint64_t)pages * PROTOCOL_PAGE_MS;
}

int screen_discard_if_new(struct cli *cli)
{
    if (!cli->screen.is_new)
        return 0;
    cli->screen.is_new = cli->screen.is_chosen = false;
    return cli_try(cli, "screen.close", NULL, NULL);
}

int try_drawing(struct cli *cli, const char *method, json_t *params, json_t **result)
{
    if (cli->joined_calls) {
        json_array_append_new(cli->joined_calls,
                              json_pack("{ss so*}", "method", method, "params", params));
        return 0;
    }
    int error = screen_choose(cli);
    if (error) {
        json_decref(params);
        return error;
    }
    return cli_try(cli, method, params, result);
}

void wait_until_shown(struct cli *cli)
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
    json_t *result = NULL;
    int error = try_drawing(cli, method, params, &result);
    if (error)
        die_of(cli, error);
    return finish_drawing(cli, result);
}

void warn_of_losses(struct cli *cli, const json_t *result)
{
    if (cli->has_warned_of_losses)
        return;
    int clipped = integer_at(result, "clipped");
    /* An older daemon only counts the stand-ins of the whole screen. */
    bool has_own_count = json_object_get(result, "degraded_drawn");
    int degraded = integer_at(result, has_own_count ? "degraded_drawn" : "degraded");
    bool overflow = json_is_true(json_object_get(result, "overflow"));
    const char *advice = cli->clipping_advice;
    if (clipped)
        warn_user("warning: %d character%s did not fit%s%s", clipped, clipped == 1 ? "" : "s",
                  advice ? "; " : "", advice ? advice : "");
    if (degraded)
        warn_user("warning: %d cell%s a stand-in: either the font lacks the character, or the text "
                  "needs more than the LCD's eight custom characters",
                  degraded, degraded == 1 ? " shows" : "s show");
    if (overflow)
        warn_user("warning: the score does not fit the display, which shows dashes instead; if the "
                  "display has more digits, set digits in slcdcd.conf");
    cli->has_warned_of_losses = clipped || degraded || overflow;
}

int finish_drawing(struct cli *cli, json_t *result)
{
    if (cli->joined_calls)
        return EXIT_OK;
    screen_allow_for_pages(cli, result);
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
