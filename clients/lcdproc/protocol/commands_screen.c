/* commands_screen.c: the commands that add, change and delete screens and their widgets. */
#include "clients/lcdproc/bridge.h"
#include "clients/lcdproc/protocol/commands.h"
#include "clients/lcdproc/widgets/render.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { LAST_FOREGROUND = 64, LAST_INFO = 191 }; /* of the priorities that are numbers */

static bool screen_add(const struct lcdproc_request *request)
{
    struct lcdproc_client *client = request->client;
    const char *id = request->args[0];
    if (bridge_find_screen(client, id))
        return client_refuse(client, "there is a screen \"%.40s\" already", id);
    if (client->usage.screens == CLIENT_MAX_SCREENS)
        return client_refuse(client, "a client may have %d screens at most", CLIENT_MAX_SCREENS);
    if (!check_name(client, id))
        return false;
    bridge_add_screen(client, id);
    return true;
}

static bool screen_del(const struct lcdproc_request *request)
{
    struct lcdproc_screen *screen = request_screen(request);
    if (!screen)
        return false;
    bridge_remove_screen(screen);
    return true;
}

static bool set_nothing(struct lcdproc_screen *screen, const char *word)
{
    return true;
}

static bool set_width(struct lcdproc_screen *screen, const char *word)
{
    return read_number(screen->client, "wid", word, 1, &screen->width);
}

static bool set_height(struct lcdproc_screen *screen, const char *word)
{
    return read_number(screen->client, "hgt", word, 1, &screen->height);
}

static enum lcdproc_priority priority_of_number(int number)
{
    if (number <= LAST_FOREGROUND)
        return PRIORITY_FOREGROUND;
    return number <= LAST_INFO ? PRIORITY_INFO : PRIORITY_BACKGROUND;
}

static bool set_priority(struct lcdproc_screen *screen, const char *word)
{
    static const char *const names[] = {"hidden", "background", "info", "foreground",
                                        "alert",  "input",      NULL};
    int number, choice = line_choice(word, names);
    if (line_number(word, &number) && number > 0)
        choice = priority_of_number(number);
    if (choice < 0)
        return client_refuse(screen->client, "priority must be hidden, background, info, "
                                             "foreground, alert, input or a number above 0");
    screen->priority = choice;
    return true;
}

/* Here and in a time-out, clients send 0 or -1 to leave it as it is. */
static bool set_duration(struct lcdproc_screen *screen, const char *word)
{
    int ticks = 0;
    bool is_read = read_number(screen->client, "duration", word, -LINE_MAX_NUMBER, &ticks);
    if (ticks > 0)
        screen->duration = ticks;
    return is_read;
}

static bool set_timeout(struct lcdproc_screen *screen, const char *word)
{
    int ticks = 0;
    bool is_read = read_number(screen->client, "timeout", word, -LINE_MAX_NUMBER, &ticks);
    if (ticks > 0)
        screen->expiry_ms = screen->shown_ms + (uint64_t)ticks * TICK_MS;
    return is_read;
}

static bool set_backlight(struct lcdproc_screen *screen, const char *word)
{
    return read_backlight(screen->client, word, &screen->backlight);
}

static bool set_cursor(struct lcdproc_screen *screen, const char *word)
{
    static const char *const names[] = {"off", "on", "under", "block", NULL};
    int choice = line_choice(word, names);
    if (choice < 0)
        return client_refuse(screen->client, "cursor must be on, off, under or block");
    screen->cursor = choice;
    return true;
}

static bool read_place(struct lcdproc_client *client, const char *what, const char *word, int most,
                       int *place)
{
    int number;
    if (!line_number(word, &number) || number < 1 || number > most)
        return client_refuse(client, "%s must be a number from 1 to %d", what, most);
    *place = number;
    return true;
}

static bool set_cursor_x(struct lcdproc_screen *screen, const char *word)
{
    return read_place(screen->client, "cursor_x", word, screen->width, &screen->cursor_x);
}

static bool set_cursor_y(struct lcdproc_screen *screen, const char *word)
{
    return read_place(screen->client, "cursor_y", word, screen->height, &screen->cursor_y);
}

static const struct screen_option {
    const char *name;
    bool (*set)(struct lcdproc_screen *screen, const char *word);
} options[] = {
    {"name", set_nothing},      {"heartbeat", set_nothing},   {"wid", set_width},
    {"hgt", set_height},        {"priority", set_priority},   {"duration", set_duration},
    {"timeout", set_timeout},   {"backlight", set_backlight}, {"cursor", set_cursor},
    {"cursor_x", set_cursor_x}, {"cursor_y", set_cursor_y},   {0},
};

/* Each option gets a reply of its own. */
static bool screen_set(const struct lcdproc_request *request)
{
    struct lcdproc_screen *screen = request_screen(request);
    for (int i = 1; screen && i < request->count; i += 2) {
        const struct screen_option *option = options;
        while (option->name && !line_is_option(request->args[i], option->name))
            option++;
        if (!option->name)
            client_refuse(request->client, "screen_set has no option \"%.40s\"", request->args[i]);
        else if (i + 1 == request->count)
            client_refuse(request->client, "%s needs a value", option->name);
        else if (option->set(screen, request->args[i + 1]))
            client_say(request->client, "success");
    }
    return false;
}

const struct lcdproc_command screen_commands[] = {
    {"screen_add", "SCREEN", 1, 1, screen_add},
    {"screen_del", "SCREEN", 1, 1, screen_del},
    {"screen_set", "SCREEN -OPTION VALUE...", 2, LINE_MAX_WORDS, screen_set},
    {0},
};

static struct widget *find_widget(const struct lcdproc_screen *screen, const char *id)
{
    struct widget *widget = screen ? screen_find_widget(screen, id) : NULL;
    if (screen && !widget)
        client_refuse(screen->client, "the screen has no widget \"%.40s\"", id);
    return widget;
}

static bool read_frame(const struct lcdproc_request *request, struct lcdproc_screen *screen,
                       struct widget **frame)
{
    if (request->count != 5 || !line_is_option(request->args[3], "in"))
        return client_refuse(request->client, "only -in FRAME may follow the type");
    *frame = find_widget(screen, request->args[4]);
    return *frame && ((*frame)->type == widget_type_find("frame") ||
                      client_refuse(request->client, "\"%.40s\" is not a frame", (*frame)->id));
}

static bool widget_add(const struct lcdproc_request *request)
{
    struct lcdproc_client *client = request->client;
    const char *id = request->args[1];
    const struct widget_type *type = widget_type_find(request->args[2]);
    struct lcdproc_screen *screen = request_screen(request);
    struct widget *frame = NULL;
    if (!screen || !check_name(client, id) ||
        (request->count > 3 && !read_frame(request, screen, &frame)))
        return false;
    if (!type)
        return client_refuse(client, "there is no widget type \"%.40s\"", request->args[2]);
    /* LCDd lets a client add a widget twice, and the first one counts. */
    if (screen_find_widget(screen, id))
        return true;
    if (client->usage.widgets == CLIENT_MAX_WIDGETS)
        return client_refuse(client, "a client may have %d widgets at most", CLIENT_MAX_WIDGETS);
    screen_add_widget(screen, id, type, frame);
    return true;
}

static bool widget_del(const struct lcdproc_request *request)
{
    struct lcdproc_screen *screen = request_screen(request);
    struct widget *widget = find_widget(screen, request->args[1]);
    if (!widget)
        return false;
    screen_delete_widget(screen, widget);
    return true;
}

static bool read_argument(struct lcdproc_client *client, const struct argument *argument,
                          const char *word, struct widget_settings *settings)
{
    void *field = (char *)settings + argument->offset;
    switch (argument->kind) {
    case ARGUMENT_SIZE:
        return read_number(client, argument->name, word, 0, field);
    case ARGUMENT_NUMBER:
        return read_number(client, argument->name, word, -LINE_MAX_NUMBER, field);
    case ARGUMENT_LETTER:
        *(char *)field = *word;
        return (isalpha((unsigned char)*word) && strchr(argument->name, *word)) ||
               client_refuse(client, "the direction must be %s", argument->name);
    case ARGUMENT_ICON:
        return (*(const char32_t **)field = widget_icon(word)) ||
               client_refuse(client, "there is no icon \"%.40s\"", word);
    default:
        *(struct cells *)field = cells_decode(&client->bridge->charset, word);
        return true;
    }
}

static bool check_count(struct lcdproc_client *client, const struct widget_type *type, int count)
{
    int most = 0, least = 0;
    for (; type->arguments[most].name; most++)
        least += type->arguments[most].kind != ARGUMENT_LABEL;
    if (count >= least && count <= most)
        return true;
    char usage[128] = "";
    for (int i = 0; i < most; i++)
        snprintf(usage + strlen(usage), sizeof usage - strlen(usage), i < least ? " %s" : " [%s]",
                 type->arguments[i].name);
    return client_refuse(client, "usage: widget_set SCREEN WIDGET%s", usage);
}

static bool widget_set(const struct lcdproc_request *request)
{
    struct lcdproc_client *client = request->client;
    struct lcdproc_screen *screen = request_screen(request);
    struct widget *widget = find_widget(screen, request->args[1]);
    if (!widget || !check_count(client, widget->type, request->count - 2))
        return false;
    struct widget_settings settings = {0};
    bool is_good = true;
    for (int i = 2; is_good && i < request->count; i++)
        is_good =
            read_argument(client, &widget->type->arguments[i - 2], request->args[i], &settings);
    if (is_good && client->usage.cells - settings_cells(&widget->set) + settings_cells(&settings) >
                       CLIENT_MAX_CELLS)
        is_good = client_refuse(client, "a client's widgets may hold %d characters at most",
                                CLIENT_MAX_CELLS);
    if (is_good)
        screen_set_widget(screen, widget, &settings);
    else
        settings_free(&settings);
    return is_good;
}

const struct lcdproc_command widget_commands[] = {
    {"widget_set", "SCREEN WIDGET VALUE...", 2, LINE_MAX_WORDS, widget_set},
    {"widget_add", "SCREEN WIDGET TYPE [-in FRAME]", 3, 5, widget_add},
    {"widget_del", "SCREEN WIDGET", 2, 2, widget_del},
    {0},
};
