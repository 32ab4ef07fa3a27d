/* keys.c: the command that prints key presses. */
#include "clients/cli/commands/commands.h"

#include "clients/cli/arguments.h"
#include "clients/cli/input/encoding.h"
#include "lib/base/json_fields.h"

#include <errno.h>
#include <string.h>

/* Those of the board, and those of watch as far as they are ASCII. */
static json_t *all_keys(const json_t *status)
{
    json_t *keys = json_array(), *name;
    json_t *typed = json_pack("[sssssssss]", "up", "down", "left", "right", "enter", "escape",
                              "backspace", "space", "home");
    for (int character = '!'; character <= '~'; character++)
        json_array_append_new(typed, json_sprintf("%c", character));
    size_t i;
    json_array_foreach(json_object_get(status, "keys"), i, name)
        if (strcmp(json_string_value(name), "cycle") != 0)
            json_array_append(keys, name);
    json_array_foreach(typed, i, name)
        if (!board_has_key(status, json_string_value(name)))
            json_array_append(keys, name);
    json_decref(typed);
    return keys;
}

static int grab(struct cli *cli, json_t *keys)
{
    return cli_try(cli, "input.grab", json_pack("{sO}", "keys", keys), NULL);
}

static bool is_refusal(int error)
{
    return error == SLCDC_E_FORBIDDEN || error == SLCDC_E_LIMIT;
}

/* Grabs all keys but those in `refused`, an object that gains each key that another program has.
 * Such a key is never asked for again: after a restart, its program may just not be back yet. */
static int grab_free_keys(struct cli *cli, const json_t *status, json_t *refused)
{
    json_t *all = all_keys(status), *keys = json_array(), *key;
    size_t i;
    json_array_foreach(all, i, key)
        if (!json_object_get(refused, json_string_value(key)))
            json_array_append(keys, key);
    json_decref(all);

    /* One key that is taken fails the whole grab, so then the keys are added one by one. */
    int error = grab(cli, keys);
    if (is_refusal(error)) {
        json_t *granted = json_array();
        const char *first_lost = NULL;
        json_array_foreach(keys, i, key) {
            json_array_append(granted, key);
            if (!is_refusal(grab(cli, granted)))
                continue;
            json_array_remove(granted, json_array_size(granted) - 1);
            json_object_set(refused, json_string_value(key), json_true());
            if (!first_lost)
                first_lost = json_string_value(key);
        }
        size_t lost_count = json_array_size(keys) - json_array_size(granted);
        if (!json_array_size(granted))
            die(cli, EXIT_REFUSED, "another program has grabbed all the keys");
        if (first_lost)
            warn_user("warning: another program has grabbed the key \"%s\"%s", first_lost,
                      lost_count > 1 ? " and more" : "");
        json_decref(granted);
        error = 0;
    }
    json_decref(keys);
    if (!error)
        warn_of_no_keys(status, json_array_size(json_object_get(status, "keys")) ? NULL : "keys");
    return error;
}

static int grab_named_keys(struct cli *cli, const json_t *status)
{
    json_t *keys = json_array();
    bool is_on_board = false;
    for (int i = 0; i < cli->arg_count; i++) {
        json_t *key = decode_argument(cli, cli->args[i]);
        if (board_has_key(status, json_string_value(key)))
            is_on_board = true;
        json_array_append_new(keys, key);
    }
    json_t *params = json_pack("{so}", "keys", keys);
    if (cli->options[OPT_HOLD]) {
        int hold_ms = parse_duration_ms(cli, "--hold", cli->options[OPT_HOLD]);
        json_object_set_new(params, "hold", json_real(hold_ms / 1000.0));
    }
    if (cli->options[OPT_FIRST])
        json_object_set_new(params, "first", json_true());
    int error = cli_try(cli, "input.grab", params, NULL);
    if (!error)
        warn_of_no_keys(status, is_on_board ? NULL : "such key");
    return error;
}

/* Returns an error of libslcdc, or 0. */
static int grab_keys(struct cli *cli, json_t *refused)
{
    json_t *status = NULL;
    int error = cli_try(cli, "daemon.status", NULL, &status);
    if (!error && cli->arg_count)
        error = grab_named_keys(cli, status);
    else if (!error)
        error = grab_free_keys(cli, status, refused);
    json_decref(status);
    return error;
}

static void print_key(const json_t *result)
{
    print_text(string_at(result, "key"));
    putchar('\n');
}

static int run_keys(struct cli *cli)
{
    const char *count_text = cli->options[OPT_PRESSES];
    int wanted = count_text ? parse_integer(cli, "--count", count_text) : 0, count = 0;
    if (count_text && wanted < 1)
        die(cli, EXIT_USAGE, "--count must be 1 or more");
    if (!cli->arg_count && (cli->options[OPT_HOLD] || cli->options[OPT_FIRST]))
        die(cli, EXIT_USAGE, "--%s needs the names of the keys, such as enter",
            cli->options[OPT_HOLD] ? "hold" : "first");
    struct key_wait wait = key_wait_start(cli);
    json_decref(cli_call(cli, "display.listen", NULL));
    json_t *refused = json_object();
    int error = grab_keys(cli, refused);
    if (error)
        die_of(cli, error);
    while (!wanted || count < wanted) {
        enum wait_end end = key_wait_next(&wait);
        if (end == WAIT_TIME_UP && (wanted || !count))
            die(cli, EXIT_NO_ANSWER, "%s within --for %s", count ? "too few keys" : "no key",
                cli->options[OPT_FOR]);
        if (end == WAIT_TIME_UP || end == WAIT_NO_READER)
            break;
        if (end == WAIT_REDRAW)
            error = grab_keys(cli, refused);
        /* If the daemon has gone again, another redraw follows. */
        if (error && error != SLCDC_E_UNREACHABLE)
            die_of(cli, error);
        if (end != WAIT_KEY)
            continue;
        count++;
        report_result(cli, json_pack("{ss}", "key", wait.key), print_key);
        if (fflush(stdout) != 0)
            die(cli, EXIT_REFUSED, "cannot write standard output: %s", strerror(errno));
    }
    json_decref(refused);
    return EXIT_OK;
}

const struct command keys_commands[] = {
    {"keys", "[KEY]...", "print presses of all keys, or of the given keys", run_keys, 0, ANY_NUMBER,
     TAKES(PRESSES) | TAKES(HOLD) | TAKES(FIRST) | TAKES(FOR)},
    {0},
};
