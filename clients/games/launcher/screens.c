/* screens.c: moves the games' screens. A screen is a game's if one of the game's processes owns it.
 *
 * A game pauses while it is covered. To keep it covered when the launcher steps back, its screens
 * go to the very back, behind the launcher's own. */
#include "clients/games/launcher/launcher.h"

#include "clients/call_json.h"
#include "lib/base/fatal.h"
#include "lib/base/json_fields.h"

#include <string.h>

json_t *screens_list(struct slcdc *slcdc)
{
    json_t *result = NULL;
    if (query_json(slcdc, "screen.list", json_pack("{sb}", "pids", true), &result))
        return NULL;
    json_t *screens = json_incref(json_object_get(result, "screens"));
    json_decref(result);
    return screens;
}

static struct launcher_game *game_of(struct games *games, const json_t *screen)
{
    pid_t pid = integer_at(screen, "pid");
    for (struct launcher_game *game = games->all; pid && game < games->all + games->count; game++)
        if (game->supervisor && process_descends_from(pid, game->supervisor))
            return game;
    return NULL;
}

bool screens_may_show(const json_t *screens, struct games *games, const struct launcher_game *game)
{
    for (size_t i = 0; i < json_array_size(screens); i++) {
        const json_t *screen = json_array_get(screens, i);
        if (game_of(games, screen) == game || strcmp(string_at(screen, "name"), "default") == 0)
            return true;
    }
    return false;
}

static json_int_t id_of(const json_t *screen)
{
    return json_integer_value(json_object_get(screen, "id"));
}

static void move(struct slcdc *slcdc, const char *method, const json_t *screen)
{
    call_json(slcdc, method, json_pack("{sI}", "id", id_of(screen)));
}

/* A game takes no turns with other screens, whether it is played or paused. */
static void set_priority(struct slcdc *slcdc, const json_t *screen, const char *priority)
{
    call_json(slcdc, "screen.set",
              json_pack("{sI ss si}", "id", id_of(screen), "priority", priority, "rotate", 0));
}

/* Goes from the back to the front, so that the game's screens keep their order. */
static void bring_back(struct slcdc *slcdc, const json_t *screens, struct games *games,
                       struct launcher_game *playing)
{
    json_int_t last_seen_id = playing->last_seen_id;
    for (size_t i = json_array_size(screens); i--;) {
        const json_t *screen = json_array_get(screens, i);
        if (game_of(games, screen) != playing)
            continue;
        const char *name = string_at(screen, "name");
        const char *priority = string_at(playing->priorities, name);
        if (*priority) {
            set_priority(slcdc, screen, priority);
            move(slcdc, "screen.raise", screen);
            json_object_del(playing->priorities, name);
        } else if (id_of(screen) > last_seen_id) {
            call_json(slcdc, "screen.set", json_pack("{sI si}", "id", id_of(screen), "rotate", 0));
        }
        if (id_of(screen) > playing->last_seen_id)
            playing->last_seen_id = id_of(screen);
    }
}

/* The screens of paused games are lowered only if one of them is not yet at the back. */
static void put_away(struct slcdc *slcdc, const json_t *screens, struct games *games,
                     const struct launcher_game *playing, bool must_lower)
{
    json_t *paused = allocated(json_array()), *screen;
    size_t i;
    json_array_foreach(screens, i, screen) {
        struct launcher_game *game = game_of(games, screen);
        if (!game || game == playing) {
            if (json_array_size(paused))
                must_lower = true;
            continue;
        }
        json_array_append(paused, screen);
        const char *name = string_at(screen, "name"), *priority = string_at(screen, "priority");
        if (!json_object_get(game->priorities, name) || strcmp(priority, "background") != 0) {
            json_object_set_new(game->priorities, name, json_string(priority));
            set_priority(slcdc, screen, "background");
            must_lower = true;
        }
    }
    for (i = 0; must_lower && i < json_array_size(paused); i++)
        move(slcdc, "screen.lower", json_array_get(paused, i));
    json_decref(paused);
}

void screens_arrange(struct slcdc *slcdc, const json_t *screens, struct games *games,
                     struct launcher_game *playing, bool was_own_lowered)
{
    put_away(slcdc, screens, games, playing, was_own_lowered);
    if (playing)
        bring_back(slcdc, screens, games, playing);
}
