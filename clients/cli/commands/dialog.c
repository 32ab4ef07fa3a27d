/* dialog.c: the commands that ask the person at the display. */
#include "clients/cli/commands/commands.h"

#include "clients/cli/arguments.h"
#include "clients/cli/input/encoding.h"
#include "clients/cli/input/line_reader.h"
#include "clients/dialog/dialog.h"
#include "lib/base/json_fields.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define DIGITS "0123456789"
/* The blank and the digits come last, where turning backwards soon reaches them. */
#define CHARACTERS                                                                                 \
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"                                         \
    ".,-_@/:;!?'\"#$%&*+=()<>[]{}\\^`|~" DIGITS " "

/* One of the three is set. */
struct dialog {
    struct dialog_list *list;
    struct dialog_question *question;
    struct dialog_editor *editor;
    int cols, rows;
};

static enum dialog_outcome press(struct dialog *dialog, const char *key)
{
    if (dialog->list)
        return dialog_list_press(dialog->list, dialog_key_named(key));
    if (dialog->question)
        return dialog_question_press(dialog->question, key);
    return dialog_editor_press(dialog->editor, key);
}

static struct dialog_view view_of(struct dialog *dialog)
{
    struct dialog_view view = dialog_view_of(dialog->cols, dialog->rows);
    if (dialog->list)
        dialog_list_view(dialog->list, &view);
    else if (dialog->question)
        dialog_question_view(dialog->question, &view);
    else
        dialog_editor_view(dialog->editor, &view);
    return view;
}

/* What the board lacks to answer a dialog, or NULL. */
static const char *missing_part(const json_t *status)
{
    bool has[DIALOG_ESCAPE + 1] = {0};
    size_t i;
    const json_t *name;
    json_array_foreach(json_object_get(status, "keys"), i, name)
        has[dialog_key_named(json_string_value(name))] = true;
    if (strcmp(string_at(json_object_get(status, "lcd"), "link"), "none") == 0)
        return "LCD";
    if (!has[DIALOG_UP] && !has[DIALOG_DOWN])
        return has[DIALOG_ENTER] ? "key named up or down" : "keys to answer with";
    return has[DIALOG_ENTER] ? NULL : "key named enter";
}

/* Returns whether the panel has another size now. */
static bool update_size(struct cli *cli, struct dialog *dialog)
{
    int cols = dialog->cols, rows = dialog->rows;
    slcdc_get_size(cli->slcdc, &dialog->cols, &dialog->rows);
    return cols != dialog->cols || rows != dialog->rows;
}

/* Drawing may fail because the daemon went, the screen closed or the panel shrank. An event follows
 * each of those. After any other failure, nobody could read the question, so no answer counts. */
static void check_drawing(struct cli *cli, struct dialog *dialog, int error)
{
    if (!error || error == SLCDC_E_UNREACHABLE || error == SLCDC_E_NO_SUCH_SCREEN)
        return;
    if (error != SLCDC_E_PARAMS)
        die_of(cli, error);
    char cause[512];
    snprintf(cause, sizeof cause, "%s", slcdc_error(cli->slcdc));
    if (update_size(cli, dialog))
        return;
    json_t *status = cli_call(cli, "daemon.status", NULL);
    die(cli, EXIT_REFUSED,
        "the running slcdcd %s is too old to show this dialog; upgrade and restart it (%s)",
        string_at(status, "version"), cause);
}

static json_t *screen_params(struct cli *cli)
{
    const char *level = cli->options[OPT_PRIORITY], *rotate = cli->options[OPT_ROTATE];
    /* The name is unique, so that the dialog does not take over a persistent screen. */
    return json_pack("{so so sf}", "name", json_sprintf("%s-%d", cli->command_name, (int)getpid()),
                     "priority", parse_priority(cli, level ? level : "foreground"), "rotate",
                     rotate ? parse_rotation_s(cli, rotate) : 0.0);
}

/* The screen is opened and drawn in one frame, so it never shows blank. It ends with the
 * connection, however this program ends. */
static void open_screen(struct cli *cli, struct dialog *dialog)
{
    json_t *params = screen_params(cli);
    json_t *status = cli_call(cli, "daemon.status", NULL), *lcd = json_object_get(status, "lcd");
    dialog->cols = integer_at(lcd, "cols");
    dialog->rows = integer_at(lcd, "rows");
    if (dialog->editor)
        dialog->editor->down_is_next =
            dialog_key_named(string_at(status, "clockwise")) == DIALOG_DOWN;
    warn_of_no_keys(status, missing_part(status));
    json_decref(status);
    bool is_masked = dialog->editor && dialog->editor->mask;
    json_t *listening = is_masked ? json_pack("{sb}", "secret", true) : NULL;

    struct dialog_view view = view_of(dialog);
    slcdc_begin(cli->slcdc);
    cli_try(cli, "input.listen", listening, NULL);
    cli_try(cli, "screen.open", params, NULL);
    dialog_add_to_frame(cli->slcdc, &view);
    cli_try(cli, "screen.hold", NULL, NULL);
    int error = slcdc_commit(cli->slcdc);
    if (error && error != SLCDC_E_PARAMS)
        die_of(cli, error);
    check_drawing(cli, dialog, error);

    json_t *state = NULL;
    if (cli_try(cli, "screen.get", NULL, &state) == 0 && json_object_get(state, "text_covered_by"))
        warn_user("warning: a screen of higher priority covers the dialog; see --priority");
    json_decref(state);
}

/* Returns only with an answer. */
static void converse(struct cli *cli, struct dialog dialog)
{
    struct key_wait wait = key_wait_start(cli);
    open_screen(cli, &dialog);
    enum dialog_outcome outcome = DIALOG_OPEN;
    while (outcome == DIALOG_OPEN) {
        struct dialog_view view = view_of(&dialog);
        check_drawing(cli, &dialog, dialog_draw(cli->slcdc, &view));
        switch (key_wait_next(&wait)) {
        case WAIT_KEY:
            outcome = press(&dialog, wait.key);
            break;
        case WAIT_REDRAW:
            update_size(cli, &dialog);
            break;
        case WAIT_CLOSED:
            die(cli, EXIT_NO_ANSWER, "the dialog's screen was closed");
        case WAIT_TIME_UP:
            die(cli, EXIT_NO_ANSWER, "no answer within --for %s", cli->options[OPT_FOR]);
        case WAIT_NO_READER:
            die(cli, EXIT_REFUSED, "the program that was reading standard output has closed it");
        }
    }
    if (outcome == DIALOG_CANCELLED)
        end_run(cli, EXIT_NO_ANSWER, dialog.question ? "the answer is no" : "cancelled");
}

/* Tabs stay, so that a script can cut the line into its columns. */
static void print_item(const json_t *result)
{
    char *item = strdup(string_at(result, "item"));
    for (char *rest = item; rest;) {
        print_text(strsep(&rest, "\t"));
        putchar(rest ? '\t' : '\n');
    }
    free(item);
}

/* A script gets the item's own bytes, which may be a file's name. Only on a terminal is a piped
 * item made safe to print. `original` is NULL if the input was in UTF-16 or UTF-32. */
static void print_choice(struct cli *cli, json_t *result, const char *original)
{
    bool is_unsafe = !cli->arg_count && isatty(STDOUT_FILENO);
    if (cli->options[OPT_JSON] || is_unsafe) {
        report_result(cli, result, print_item);
        return;
    }
    if (original)
        fputs(original, stdout);
    else
        print_unfiltered(string_at(result, "item"));
    putchar('\n');
    json_decref(result);
}

static int run_menu(struct cli *cli)
{
    json_t *title = cli->options[OPT_TITLE] ? decode_text(cli, cli->options[OPT_TITLE]) : NULL;
    json_t *lines = NULL, *originals = NULL, *line;
    if (cli->arg_count || !isatty(STDIN_FILENO))
        lines = gather_original_lines(cli, &originals);
    struct dialog_item *items = calloc(json_array_size(lines) + 1, sizeof *items);
    if (!items)
        die(cli, EXIT_REFUSED, "out of memory");
    struct dialog_list list = {json_string_value(title), items, .way_out = "Cancel"};
    size_t index;
    json_array_foreach(lines, index, line) {
        const char *text = json_string_value(line);
        if (text[strspn(text, " \t")])
            items[list.count++].text = text;
    }
    if (!list.count)
        die(cli, EXIT_USAGE, "the menu has no items; give them as arguments, or pipe in lines");

    converse(cli, (struct dialog){.list = &list});
    index = (size_t)list.selected;
    while (json_string_value(line = json_array_get(lines, index)) != items[list.selected].text)
        index++; /* past the blank lines */
    json_t *result = json_pack("{sO si}", "item", line, "index", (int)index);
    print_choice(cli, result, json_string_value(json_array_get(originals, index)));
    free(items);
    json_decref(lines);
    json_decref(originals);
    json_decref(title);
    return EXIT_OK;
}

static int run_confirm(struct cli *cli)
{
    json_t *text = decode_text(cli, cli->args[0]);
    converse(cli, (struct dialog){.question = &(struct dialog_question){json_string_value(text)}});
    json_decref(text);
    return report_result(cli, json_pack("{sb}", "answer", true), NULL);
}

static void print_answer(const json_t *result)
{
    puts(string_at(result, "answer"));
}

static int run_ask(struct cli *cli)
{
    json_t *prompt = decode_text(cli, cli->args[0]);
    struct dialog_editor editor = {json_string_value(prompt), CHARACTERS, 0, EDITOR_MAX_LENGTH,
                                   cli->options[OPT_MASK] ? '*' : 0};
    if (cli->options[OPT_DIGITS]) {
        int count = parse_integer(cli, "--digits", cli->options[OPT_DIGITS]);
        if (count < 1 || count > EDITOR_MAX_LENGTH)
            die(cli, EXIT_USAGE, "--digits must be from 1 to %d", EDITOR_MAX_LENGTH);
        editor.alphabet = DIGITS;
        editor.is_number = true;
        editor.min_length = editor.max_length = count;
    }
    dialog_editor_start(&editor, "");
    converse(cli, (struct dialog){.editor = &editor});
    json_decref(prompt);
    return report_result(cli, json_pack("{ss}", "answer", editor.text), print_answer);
}

#define ASKS (TAKES(FOR) | TAKES(PRIORITY) | TAKES(ROTATE))

const struct command dialog_commands[] = {
    {"menu", "[ITEM]...", "let the user choose an item, and print it", run_menu, 0, ANY_NUMBER,
     ASKS | TAKES(TITLE)},
    {"confirm", "QUESTION", "ask a question; exit with 0 for yes and 5 for no", run_confirm, 1, 1,
     ASKS},
    {"ask", "PROMPT", "ask for text or digits, and print them", run_ask, 1, 1,
     ASKS | TAKES(DIGITS) | TAKES(MASK)},
    {0},
};
