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
    json_t *typed = json_pack("[ssssssss]", "up", "down", "left", "right", "enter", "escape",
                              "backspace", "space");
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

/* A grab fails whole for one key that another program holds, so then they are tried one by one. */
static void grab_free_keys(struct cli *cli, const json_t *status)
{
    json_t *keys = all_keys(status), *held = json_array(), *key;
    int error = grab(cli, keys);
    if (error == SLCDC_E_FORBIDDEN || error == SLCDC_E_LIMIT) {
        size_t i;
        const json_t *lost = NULL;
        json_array_foreach(keys, i, key) {
            json_array_append(held, key);
            if (grab(cli, held)) {
                json_array_remove(held, json_array_size(held) - 1);
                lost = lost ? lost : key;
            }
        }
        size_t lost_count = json_array_size(keys) - json_array_size(held);
        if (!json_array_size(held))
            die(cli, EXIT_REFUSED, "another program has grabbed all the keys");
        if (lost)
            warn_user("warning: another program has grabbed the key \"%s\"%s",
                      json_string_value(lost), lost_count > 1 ? " and more" : "");
    } else if (error) {
        die_of(cli, error);
    }
    warn_of_no_keys(
        status, board_has_key(status, json_string_value(json_array_get(keys, 0))) ? NULL : "keys");
    json_decref(keys);
    json_decref(held);
}

static void grab_named_keys(struct cli *cli, const json_t *status)
{
    json_t *keys = json_array();
    bool is_on_board = false;
    for (int i = 0; i < cli->arg_count; i++) {
        json_t *key = decode_argument(cli, cli->args[i]);
        is_on_board |= board_has_key(status, json_string_value(key));
        json_array_append_new(keys, key);
    }
    json_decref(cli_call(cli, "input.grab", json_pack("{so}", "keys", keys)));
    warn_of_no_keys(status, is_on_board ? NULL : "such key");
}

static void grab_keys(struct cli *cli)
{
    json_t *status = cli_call(cli, "daemon.status", NULL);
    (cli->arg_count ? grab_named_keys : grab_free_keys)(cli, status);
    json_decref(status);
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
    struct key_wait wait = key_wait_start(cli);
    json_decref(cli_call(cli, "display.listen", NULL));
    grab_keys(cli);
    while (!wanted || count < wanted) {
        enum wait_end end = key_wait_next(&wait);
        if (end == WAIT_TIME_UP && (wanted || !count))
            die(cli, EXIT_NO_ANSWER, "%s within --for %s", count ? "too few keys" : "no key",
                cli->options[OPT_FOR]);
        if (end == WAIT_TIME_UP || end == WAIT_NO_READER)
            break;
        if (end == WAIT_REDRAW)
            grab_keys(cli);
        if (end != WAIT_KEY)
            continue;
        count++;
        report_result(cli, json_pack("{ss}", "key", wait.key), print_key);
        if (fflush(stdout) != 0)
            die(cli, EXIT_REFUSED, "cannot write standard output: %s", strerror(errno));
    }
    return EXIT_OK;
}

const struct command keys_commands[] = {
    {"keys", "[KEY]...", "print a line for each key that is pressed, or for these", run_keys, 0,
     ANY_NUMBER, TAKES(PRESSES) | TAKES(FOR)},
    {0},
};
