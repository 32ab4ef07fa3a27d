/* commands.h: carries out the lines that a client sends. */
#pragma once

#include "clients/lcdproc/client.h"

/* Takes any piece of what a client sends, and carries out the lines that it completes. */
void dispatch_bytes(struct lcdproc_client *client, const char *bytes, size_t size);

struct lcdproc_request {
    struct lcdproc_client *client;
    char **args; /* the words after the command's name */
    int count;
};

/* These refuse the request when they return false or NULL. */
struct lcdproc_screen *
request_screen(const struct lcdproc_request *request); /* named by the first argument */
struct item *read_item(struct lcdproc_client *client, const char *id);
bool check_name(struct lcdproc_client *client, const char *name);
bool read_number(struct lcdproc_client *client, const char *what, const char *word, int least,
                 int *number);
bool read_backlight(struct lcdproc_client *client, const char *word, enum backlight *backlight);

/* Applies all of the options, each a word and its value, or else refuses the request. */
bool item_apply_options(struct item *item, const char *const *words, int count);

/* Each family of commands has a table of these, which ends with an empty row. */
struct lcdproc_command {
    const char *name, *usage;
    int min_args, max_args;
    /* Returns true for "success", or has replied itself. */
    bool (*run)(const struct lcdproc_request *request);
    bool works_before_hello;
};

extern const struct lcdproc_command client_commands[], menu_commands[], screen_commands[],
    widget_commands[];
