#include "clients/lcdproc/protocol/commands_widget.h"

#include "clients/lcdproc/stage.h"
#include "clients/lcdproc/widgets/widgets.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static struct widget *find_widget(const struct screen *screen, const char *id)
{
    struct widget *widget = screen ? screen_find_widget(screen, id) : NULL;
    if (screen && !widget)
        client_refuse(screen->client, "the screen has no widget \"%.40s\"", id);
    return widget;
}

static bool read_frame(const struct request *request, struct screen *screen, struct widget **frame)
{
    if (request->count != 5 || !line_is_option(request->args[3], "in"))
        return client_refuse(request->client, "only -in FRAME may follow the type");
    *frame = find_widget(screen, request->args[4]);
    return *frame && ((*frame)->type == widget_type_find("frame") ||
                      client_refuse(request->client, "\"%.40s\" is not a frame", (*frame)->id));
}

static bool widget_add(const struct request *request)
{
    struct client *client = request->client;
    const char *id = request->args[1];
    const struct widget_type *type = widget_type_find(request->args[2]);
    struct screen *screen = request_screen(request);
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

static bool widget_del(const struct request *request)
{
    struct screen *screen = request_screen(request);
    struct widget *widget = find_widget(screen, request->args[1]);
    if (!widget)
        return false;
    screen_delete_widget(screen, widget);
    return true;
}

static bool read_argument(struct client *client, const struct argument *argument, const char *word,
                          struct settings *settings)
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
        *(struct cells *)field = cells_decode(&client->stage->charset, word);
        return true;
    }
}

static bool check_count(struct client *client, const struct widget_type *type, int count)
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

static bool widget_set(const struct request *request)
{
    struct client *client = request->client;
    struct screen *screen = request_screen(request);
    struct widget *widget = find_widget(screen, request->args[1]);
    if (!widget || !check_count(client, widget->type, request->count - 2))
        return false;
    struct settings settings = {0};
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

const struct command widget_commands[] = {
    {"widget_set", "SCREEN WIDGET VALUE...", 2, LINE_MAX_WORDS, widget_set},
    {"widget_add", "SCREEN WIDGET TYPE [-in FRAME]", 3, 5, widget_add},
    {"widget_del", "SCREEN WIDGET", 2, 2, widget_del},
    {0},
};
