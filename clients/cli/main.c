/* main.c: one run of slcdc-client. */
#include "clients/cli/arguments.h"
#include "clients/cli/command_line.h"
#include "clients/cli/drawing.h"
#include "lib/base/json_fields.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_TIMEOUT_MS = 5000 };

/* Lets each command make its calls, and returns them instead of sending them. */
static json_t *collect_calls(struct cli *cli, struct invocation *invocations, int count)
{
    json_t *calls = cli->joined_calls = json_array();
    for (struct invocation *each = invocations; each < invocations + count; each++) {
        select_invocation(cli, each);
        each->command->run(cli);
        memcpy(each->options, cli->options, sizeof each->options);
        each->clipping_advice = cli->clipping_advice;
        each->last_call = json_array_size(calls) - 1;
    }
    cli->joined_calls = NULL;
    select_invocation(cli, invocations);
    return calls;
}

/* Selects the command whose call the daemon refused, so that the error is in that one's words. */
__attribute__((noreturn)) static void die_of_joined(struct cli *cli, int error,
                                                    const struct invocation *invocations, int count)
{
    if (error == SLCDC_E_METHOD)
        die(cli, EXIT_REFUSED, "the running slcdcd is too old for --and; upgrade and restart it");
    json_t *data = json_loads(slcdc_error_data(cli->slcdc), 0, NULL);
    int failed = 0;
    while (failed < count - 1 && invocations[failed].last_call < (size_t)integer_at(data, "call"))
        failed++;
    json_decref(data);
    select_invocation(cli, &invocations[failed]);
    die_of(cli, error);
}

static int draw_and_apply(struct cli *cli, json_t *calls, size_t first_result, json_t **reply)
{
    int error = try_drawing(cli, "screen.draw", json_pack("{sO}", "calls", calls), reply);
    if (error)
        return error;
    screen_allow_for_pages(cli, json_array_get(json_object_get(*reply, "results"), first_result));
    return screen_apply_options(cli);
}

/* Sends the calls of all the commands as one request, which the daemon draws whole or not at all.
 */
static int run_joined(struct cli *cli, struct invocation *invocations, int count)
{
    json_t *calls = collect_calls(cli, invocations, count), *reply = NULL;
    int error = draw_and_apply(cli, calls, invocations->last_call, &reply);
    if (error == SLCDC_E_NO_SUCH_SCREEN) { /* the alert to be replaced has just expired */
        json_decref(reply);
        cli->screen.is_chosen = false;
        error = draw_and_apply(cli, calls, invocations->last_call, &reply);
    }
    if (error)
        die_of_joined(cli, error, invocations, count);

    json_t *results = json_array();
    for (int i = 0; i < count; i++) {
        json_t *result =
            json_array_get(json_object_get(reply, "results"), invocations[i].last_call);
        select_invocation(cli, &invocations[i]);
        warn_of_losses(cli, result);
        json_array_append(results, result);
    }
    json_decref(calls);
    json_decref(reply);
    return finish_drawing(cli, json_pack("{so}", "results", results));
}

static int run(struct cli *cli, struct invocation *invocations, int count)
{
    check_usage(cli, invocations, count);
    if (cli->options[OPT_TIMEOUT])
        cli->timeout_ms = parse_duration_ms(cli, "--timeout", cli->options[OPT_TIMEOUT]);
    if (command_takes(invocations->command, OPT_AND))
        screen_read_options(cli);

    cli->slcdc = slcdc_new(cli->options[OPT_SOCKET]);
    if (!cli->slcdc)
        die(cli, EXIT_REFUSED, "out of memory");
    slcdc_set_timeout(cli->slcdc, cli->timeout_ms);
    int code = count > 1 ? run_joined(cli, invocations, count) : invocations->command->run(cli);
    slcdc_free(cli->slcdc);
    json_decref(cli->screen.name);
    json_decref(cli->screen.settings);
    return code;
}

int main(int argc, char **argv)
{
    struct cli cli = {.timeout_ms = DEFAULT_TIMEOUT_MS};
    int count, code = EXIT_OK;
    struct invocation *invocations = parse_command_line(&cli, argc, argv, &count);
    if (cli.options[OPT_HELP])
        print_help(invocations->command);
    else if (cli.options[OPT_VERSION])
        puts("slcdc-client " PACKAGE_VERSION);
    else if (invocations->command)
        code = run(&cli, invocations, count);
    else
        die(&cli, EXIT_USAGE, "no command given; see slcdc-client --help");
    free(invocations);
    if (fflush(stdout) != 0)
        die(&cli, EXIT_REFUSED, "cannot write standard output: %s", strerror(errno));
    if (ferror(stdout)) /* an earlier write failed, and its cause is no longer known */
        die(&cli, EXIT_REFUSED, "cannot write standard output");
    return code;
}
