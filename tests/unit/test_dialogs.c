/* test_dialogs.c: lists, questions and editors, from keys to rows. */
#include "clients/dialog/dialog.h"
#include "tests/unit/unit.h"

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#define COUNT(array) (int)(sizeof(array) / sizeof *(array))

static const struct dialog_item drinks[] = {{"Tea"}, {"Coffee"}, {"Milk", "warm"}};
static const struct dialog_editor pin = {"PIN", "0123456789", 4, 4, '*', true};
static const struct dialog_editor word = {"Your name, please", "abc 28#", 0, 12};

/* The rows with a bar after each. Fails if fields overlap or leave the panel. */
static const char *rows_of(const struct dialog_view *view)
{
    static char rows[DIALOG_MAX_ROWS * (DIALOG_MAX_COLS + 1) + 1];
    bool is_taken[sizeof rows] = {0};
    memset(rows, 0, sizeof rows);
    for (int row = 0; row < view->rows; row++)
        sprintf(rows + strlen(rows), "%*s|", view->cols, "");
    for (int i = 0; i < view->field_count; i++) {
        const struct dialog_field *field = &view->fields[i];
        assert_in_range(field->row, 0, view->rows - 1);
        assert_in_range(field->col, 0, view->cols - field->width);
        int start = field->row * (view->cols + 1) + field->col;
        for (int cell = start; cell < start + field->width; cell++) {
            assert_false(is_taken[cell]);
            is_taken[cell] = true;
        }
        memcpy(rows + start, field->text, (size_t)MIN(field->size, field->width));
    }
    return rows;
}

static const char *list_rows(struct dialog_list *list, int cols, int rows)
{
    struct dialog_view view = dialog_view_of(cols, rows);
    dialog_list_view(list, &view);
    return rows_of(&view);
}

static const char *editor_rows(struct dialog_editor *editor, int cols, int rows)
{
    struct dialog_view view = dialog_view_of(cols, rows);
    dialog_editor_view(editor, &view);
    assert_in_range(view.cursor_col, 0, cols - 1);
    return rows_of(&view);
}

static enum dialog_outcome edit(struct dialog_editor *editor, const char *keys)
{
    enum dialog_outcome outcome = DIALOG_OPEN;
    char key[16];
    for (int size; sscanf(keys, "%15s%n", key, &size) == 1; keys += size) {
        assert_int_equal(outcome, DIALOG_OPEN);
        outcome = dialog_editor_press(editor, key);
    }
    return outcome;
}

static void a_list_follows_its_selection_and_ends_in_a_way_out(void **state)
{
    struct dialog_list list = {NULL, drinks, COUNT(drinks), "Cancel"};
    assert_string_equal(list_rows(&list, 16, 2), ">Tea            | Coffee        v|");
    dialog_list_press(&list, dialog_key_named("8"));
    dialog_list_press(&list, dialog_key_named("down"));
    assert_string_equal(list_rows(&list, 16, 2), " Coffee        ^|>Milk     warm v|");
    assert_string_equal(list_rows(&list, 8, 1), ">Mil war|");
    assert_int_equal(dialog_list_press(&list, dialog_key_named("#")), DIALOG_DONE);
    assert_int_equal(dialog_list_press(&list, dialog_key_named("*")), DIALOG_CANCELLED);

    list = (struct dialog_list){"Drink", drinks, COUNT(drinks), "Cancel"};
    dialog_list_press(&list, DIALOG_UP);
    assert_string_equal(list_rows(&list, 8, 2), "Drink   |>Cancel |");
    assert_int_equal(dialog_list_press(&list, DIALOG_ENTER), DIALOG_CANCELLED);
}

static void a_question_starts_at_no_and_breaks_at_blanks(void **state)
{
    struct dialog_question question = {"Erase the whole disk?"};
    struct dialog_view view = dialog_view_of(16, 4);
    dialog_question_view(&question, &view);
    assert_string_equal(rows_of(&view),
                        "Erase the whole |disk?           |>No  Yes        |                |");
    assert_int_equal(dialog_question_press(&question, "enter"), DIALOG_CANCELLED);
    assert_int_equal(dialog_question_press(&question, "5"), DIALOG_OPEN);
    assert_int_equal(dialog_question_press(&question, "up"), DIALOG_OPEN);
    assert_int_equal(dialog_question_press(&question, "enter"), DIALOG_DONE);
}

static void every_kind_of_board_can_edit_finish_and_cancel(void **state)
{
    static const struct {
        const struct dialog_editor *editor;
        const char *keys, *answer; /* no answer if cancelled */
    } cases[] = {
        {&pin, "2 8 # 0 7 * 1 9 #", "2801"},
        {&pin, "1 * *", NULL},
        {&pin, "up enter up enter down enter up up enter up enter up enter enter", "0100"},
        {&pin, "down enter", NULL},
        {&pin, "1 2 3 4 down down enter", NULL},
        {&pin, "1 2 3 4 left left up right right enter", "1244"},
        {&word, "2 2 # 2 # * 2 2 2 8 # 2 * #", "bb"},
        {&word, "a space 2 8 # é x b backspace enter", "a 28#"},
        {&word, "a escape", NULL},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        struct dialog_editor editor = *cases[i].editor;
        dialog_editor_start(&editor, "");
        assert_int_equal(edit(&editor, cases[i].keys),
                         cases[i].answer ? DIALOG_DONE : DIALOG_CANCELLED);
        if (cases[i].answer)
            assert_string_equal(editor.text, cases[i].answer);
    }
}

static void an_editor_shows_what_enter_would_do(void **state)
{
    struct dialog_editor editor = pin;
    dialog_editor_start(&editor, "");
    assert_string_equal(editor_rows(&editor, 8, 1), "PIN     |");
    edit(&editor, "1 2");
    assert_string_equal(editor_rows(&editor, 8, 1), "**--    |");
    edit(&editor, "#");
    assert_string_equal(editor_rows(&editor, 8, 2), "Too few |**--    |");
    edit(&editor, "3 4");
    assert_string_equal(editor_rows(&editor, 16, 1), "PIN ****[OK]    |");
    edit(&editor, "down");
    assert_string_equal(editor_rows(&editor, 8, 1), "***[Del]|");
}

static void any_keys_keep_every_view_on_every_panel(void **state)
{
    static const char *const keys[] = {"up", "up", "down", "left", "right", "enter",    "#",
                                       "*",  "2",  "8",    "5",    "a",     "backspace"};
    uint64_t seed = 16;
    struct dialog_list list = {"Drink", drinks, COUNT(drinks), "Cancel"};
    struct dialog_editor editors[] = {pin, word};
    dialog_editor_start(&editors[0], "123456");
    dialog_editor_start(&editors[1], "cab");
    for (int i = 0; i < 20000; i++) {
        const char *key = keys[roll(&seed, COUNT(keys))];
        int cols = 8 + roll(&seed, 33), rows = 1 + roll(&seed, 4);
        dialog_list_press(&list, dialog_key_named(key));
        assert_non_null(strchr(list_rows(&list, cols, rows), '>'));
        struct dialog_editor *editor = &editors[i % 2];
        dialog_editor_press(editor, key);
        const char *shown = editor_rows(editor, cols, rows);
        assert_in_range(strlen(editor->text), editor->position, editor->max_length);
        assert_int_equal(strspn(editor->text, editor->alphabet), strlen(editor->text));
        if (editor->mask && !editor->is_turned)
            assert_null(strpbrk(shown, editor->alphabet));
    }
}

static void text_is_measured_in_cells(void **state)
{
    assert_int_equal(dialog_text_width("봄날"), strlen("bomnal"));
    assert_int_equal(dialog_text_width("Cafe\u0301\u200e"), 4);

    struct dialog_view view = dialog_view_of(16, 4);
    assert_int_equal(dialog_add_heading(&view, 3, "봄날 좋은 하루"), 2);
    assert_string_equal(view.fields[1].text, "하루");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_list_follows_its_selection_and_ends_in_a_way_out),
        cmocka_unit_test(a_question_starts_at_no_and_breaks_at_blanks),
        cmocka_unit_test(every_kind_of_board_can_edit_finish_and_cancel),
        cmocka_unit_test(an_editor_shows_what_enter_would_do),
        cmocka_unit_test(text_is_measured_in_cells),
        cmocka_unit_test(any_keys_keep_every_view_on_every_panel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
