#include "clients/lcdproc/protocol/commands_screen.h"

#include "clients/lcdproc/stage.h"

enum { LAST_FOREGROUND = 64, LAST_INFO = 191 }; /* of the priorities that are numbers */

static bool screen_add(const struct request *request)
{
    struct client *client = request->client;
    const char *id = request->args[0];
    if (stage_find_screen(client, id))
        return client_refuse(client, "there is a screen \"%.40s\" already", id);
    if (client->usage.screens == CLIENT_MAX_SCREENS)
        return client_refuse(client, "a client may have %d screens at most", CLIENT_MAX_SCREENS);
    if (!check_name(client, id))
        return false;
    stage_add_screen(client, id);
    return true;
}

static bool screen_del(const struct request *request)
{
    struct screen *screen = request_screen(request);
    if (!screen)
        return false;
    stage_remove_screen(screen);
    return true;
}

static bool set_nothing(struct screen *screen, const char *word)
{
    return true;
}

static bool set_width(struct screen *screen, const char *word)
{
    return read_number(screen->client, "wid", word, 1, &screen->width);
}

static bool set_height(struct screen *screen, const char *word)
{
    return read_number(screen->client, "hgt", word, 1, &screen->height);
}

static bool set_priority(struct screen *screen, const char *word)
{
    static const char *const names[] = {"hidden", "background", "info", "foreground",
                                        "alert",  "input",      NULL};
    int number, choice = line_choice(word, names);
    if (line_number(word, &number) && number > 0)
        choice = number <= LAST_FOREGROUND ? PRIORITY_FOREGROUND
                 : number <= LAST_INFO     ? PRIORITY_INFO
                                           : PRIORITY_BACKGROUND;
    if (choice < 0)
        return client_refuse(screen->client, "priority must be hidden, background, info, "
                                             "foreground, alert, input or a number above 0");
    screen->priority = choice;
    return true;
}

/* Here and in a time-out, clients send 0 or -1 to leave it as it is. */
static bool set_duration(struct screen *screen, const char *word)
{
    int ticks = 0;
    bool is_read = read_number(screen->client, "duration", word, -LINE_MAX_NUMBER, &ticks);
    if (ticks > 0)
        screen->duration = ticks;
    return is_read;
}

static bool set_timeout(struct screen *screen, const char *word)
{
    int ticks = 0;
    bool is_read = read_number(screen->client, "timeout", word, -LINE_MAX_NUMBER, &ticks);
    if (ticks > 0)
        screen->expiry_ms = screen->shown_ms + (uint64_t)ticks * TICK_MS;
    return is_read;
}

static bool set_backlight(struct screen *screen, const char *word)
{
    return read_backlight(screen->client, word, &screen->backlight);
}

static bool set_cursor(struct screen *screen, const char *word)
{
    static const char *const names[] = {"off", "on", "under", "block", NULL};
    int choice = line_choice(word, names);
    if (choice < 0)
        return client_refuse(screen->client, "cursor must be on, off, under or block");
    screen->cursor = choice;
    return true;
}

static bool read_place(struct client *client, const char *what, const char *word, int most,
                       int *place)
{
    int number;
    if (!line_number(word, &number) || number < 1 || number > most)
        return client_refuse(client, "%s must be a number from 1 to %d", what, most);
    *place = number;
    return true;
}

static bool set_cursor_x(struct screen *screen, const char *word)
{
    return read_place(screen->client, "cursor_x", word, screen->width, &screen->cursor_x);
}

static bool set_cursor_y(struct screen *screen, const char *word)
{
    return read_place(screen->client, "cursor_y", word, screen->height, &screen->cursor_y);
}

static const struct screen_option {
    const char *name;
    bool (*set)(struct screen *screen, const char *word);
} options[] = {
    {"name", set_nothing},      {"heartbeat", set_nothing},   {"wid", set_width},
    {"hgt", set_height},        {"priority", set_priority},   {"duration", set_duration},
    {"timeout", set_timeout},   {"backlight", set_backlight}, {"cursor", set_cursor},
    {"cursor_x", set_cursor_x}, {"cursor_y", set_cursor_y},   {0},
};

/* Each option gets a reply of its own. */
static bool screen_set(const struct request *request)
{
    struct screen *screen = request_screen(request);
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

const struct command screen_commands[] = {
    {"screen_add", "SCREEN", 1, 1, screen_add},
    {"screen_del", "SCREEN", 1, 1, screen_del},
    {"screen_set", "SCREEN -OPTION VALUE...", 2, LINE_MAX_WORDS, screen_set},
    {0},
};
