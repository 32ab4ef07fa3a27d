#include "clients/lcdproc/grabs.h"

#include "clients/lcdproc/must.h"

#include <ctype.h>
#include <stdlib.h>

enum { MAX_GRABS = 64 }; /* which leaves most of the daemon's to other programs */

/* The daemon's buttons have names in lower case. Jansson passes over one that is not UTF-8. */
static void add_key(json_t *keys, const char *name)
{
    char lower[CLIENT_MAX_NAME + 1] = "";
    for (int i = 0; i < CLIENT_MAX_NAME && name[i]; i++)
        lower[i] = (char)tolower((unsigned char)name[i]);
    if (json_array_size(keys) < MAX_GRABS)
        json_array_append_new(keys, json_string(lower));
}

static json_t *wanted_keys(const struct stage *stage)
{
    json_t *keys = must(json_array());
    const struct client *client;
    if (menu_key(&stage->menu))
        add_key(keys, menu_key(&stage->menu));
    LIST_FOREACH(client, &stage->clients, link)
        for (int i = 0; i < client->key_count; i++)
            if (client->keys[i].is_exclusive)
                add_key(keys, client->keys[i].name);
    return keys;
}

static int grab(struct slcdc *slcdc, json_t *keys)
{
    json_t *params = json_pack("{sO}", "keys", keys);
    char *text = must(json_dumps(params, JSON_COMPACT));
    int code = slcdc_call(slcdc, "input.grab", text, NULL);
    free(text);
    json_decref(params);
    return code;
}

static bool is_refusal(int code)
{
    return code && code != SLCDC_E_UNREACHABLE && code != SLCDC_E_TIMEOUT;
}

/* The daemon refuses all keys for the sake of one. */
static int grab_one_by_one(struct slcdc *slcdc, const json_t *keys)
{
    json_t *granted = must(json_array());
    int code = grab(slcdc, granted);
    for (size_t i = 0; (!code || is_refusal(code)) && i < json_array_size(keys); i++) {
        json_array_append(granted, json_array_get(keys, i));
        code = grab(slcdc, granted);
        if (is_refusal(code)) {
            warnx("a key works only while the bridge's screen is shown: %s", slcdc_error(slcdc));
            json_array_remove(granted, json_array_size(granted) - 1);
        }
    }
    json_decref(granted);
    return is_refusal(code) ? 0 : code;
}

int grabs_update(struct slcdc *slcdc, const struct stage *stage, json_t **asked)
{
    json_t *keys = wanted_keys(stage);
    int code = json_equal(keys, *asked) ? 0 : grab(slcdc, keys);
    if (is_refusal(code))
        code = grab_one_by_one(slcdc, keys);
    json_decref(*asked);
    *asked = keys;
    return code;
}
