/* request.h: one line from a client, and the checks of its arguments that commands share. */
#pragma once

#include "clients/lcdproc/client.h"

struct request {
    struct client *client;
    char **args; /* the words after the command's name */
    int count;
};

/* These refuse the request when they return false or NULL. */
struct screen *request_screen(const struct request *request); /* named by the first argument */
struct item *read_item(struct client *client, const char *id);
bool check_name(struct client *client, const char *name);
bool read_number(struct client *client, const char *what, const char *word, int least, int *number);
bool read_backlight(struct client *client, const char *word, enum backlight *backlight);
