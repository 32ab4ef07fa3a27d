/* screen.c: opening, ordering and closing screens. */
#include "daemon/methods/describe.h"
#include "daemon/methods/method.h"
#include "lib/base/clock.h"

#include <string.h>
#include <sys/param.h>

/* Names need not be unique: two copies of a game each have their own screen. A name means the
 * screen that is nearest to the caller, in this order. Among equally near ones, the topmost wins.
 */
enum nearness { FOREIGN = 1, SAME_USER, SAME_USER_PERSISTENT, SAME_OWNER };

static enum nearness nearness_of(const struct screen *screen, const struct owner *owner)
{
    if (screen->owner == owner)
        return SAME_OWNER;
    if (screen->account != owner->account)
        return FOREIGN;
    return screen->persists ? SAME_USER_PERSISTENT : SAME_USER;
}

static bool is_above(const struct screen *a, const struct screen *b)
{
    return a->priority != b->priority ? a->priority > b->priority : a->raised > b->raised;
}

static struct screen *find_named(const struct call *call, const char *name, enum nearness at_least)
{
    struct screen *best = NULL, *screen;
    LIST_FOREACH(screen, sharing_name_bucket(&call->service->sharing, name), name_link) {
        enum nearness nearness = nearness_of(screen, &call->client->owner);
        if (nearness < at_least || strcmp(screen->name, name) != 0)
            continue;
        if (!best || nearness > at_least || is_above(screen, best)) {
            best = screen;
            at_least = nearness;
        }
    }
    return best;
}

/* `name` may be NULL. */
static struct screen *find_numbered(const struct call *call, uint64_t id, const char *name)
{
    struct screen *screen = stack_find(&call->service->sharing.stack, id);
    return screen && name && strcmp(screen->name, name) != 0 ? NULL : screen;
}

/* The screen that the call names, or else the one that it would draw on. NULL fails the call. */
static struct screen *target(struct call *call)
{
    const char *name = param_string(call, "name");
    const json_t *id = param_get(call, "id");
    struct screen *screen = call_screen(call);
    if (id)
        screen = find_numbered(call, (uint64_t)json_number_value(id), name);
    else if (name)
        screen = find_named(call, name, FOREIGN);
    if (screen)
        return call_may_change(call, screen) ? screen : NULL;
    if (id)
        call_fail(call, RPC_NO_SUCH_SCREEN, "there is no screen with id %.0f%s",
                  json_number_value(id), name ? " and that name" : "");
    else if (name)
        call_fail(call, RPC_NO_SUCH_SCREEN, "there is no screen \"%s\"", name);
    else
        call_fail(call, RPC_NO_SUCH_SCREEN, "there is no current or default screen; name one");
    return NULL;
}

static bool check_settings(struct call *call, const char *name, bool has_owner)
{
    if (!rotation_is_valid(param_ms(call, "rotate")))
        return call_reject(call, "rotate", "must be 0, or at least %g seconds",
                           PROTOCOL_MIN_ROTATE_MS / 1000.0);
    bool must_persist = !has_owner || strcmp(name, DEFAULT_SCREEN) == 0;
    if (must_persist && !param_bool(call, "persist", true))
        return call_reject(
            call, "persist",
            "must be true for the default screen, and for a screen whose owner has disconnected");
    return true;
}

/* While an owner waits for the one in front to come back, it is told that its screens are hidden.
 * A result must agree with that, because no further notice comes when they are really covered. */
static json_t *describe_for_caller(const struct call *call, const struct screen *screen)
{
    json_t *json = screen_json(screen);
    if (screen->owner == &call->client->owner && screen->owner->awaits_front)
        json_object_set_new(json, "visible", json_false());
    return json;
}

static json_t *apply_settings(struct call *call, struct screen *screen)
{
    screen->persists = param_bool(call, "persist", screen->persists);
    if (param_get(call, "rotate")) {
        screen->rotate_ms = param_ms(call, "rotate");
        screen->has_own_rotate = true;
    }
    if (param_get(call, "expire"))
        sharing_set_expiry(screen, param_ms(call, "expire"));
    enum priority priority = param_choice(call, "priority", priority_names, screen->priority);
    /* An alert is new when it gets that priority, or a new time. Drawing on it is not activity. */
    bool is_new_alert =
        priority == PRIORITY_ALERT && (screen->priority != priority || param_get(call, "expire"));
    sharing_set_priority(screen, priority);
    if (is_new_alert)
        sleep_note_alert(&call->service->sharing.sleep, screen, clock_now_ms());
    return describe_for_caller(call, screen);
}

/* NULL fails the call. */
static struct screen *open_new(struct call *call, const char *name)
{
    struct account *account = call->client->owner.account;
    if (account_room(account).screens > 0 || strcmp(name, DEFAULT_SCREEN) == 0)
        return sharing_open(&call->service->sharing, account, name);
    call_fail(call, RPC_LIMIT, "a user may have %d screens at most; close one",
              ACCOUNT_MAX_SCREENS);
    return NULL;
}

static void take_screen(struct call *call, struct screen *screen, uint64_t opened)
{
    screen->opened = opened;
    sharing_set_owner(screen, &call->client->owner);
    owner_draw_on(&call->client->owner, screen);
}

static json_t *screen_open(struct call *call)
{
    const char *name = param_string(call, "name");
    if (!check_settings(call, name, true))
        return NULL;
    struct screen *screen = find_named(call, name, SAME_USER_PERSISTENT);
    if (!screen)
        screen = open_new(call, name);
    if (!screen)
        return NULL;
    take_screen(call, screen, clock_now_ns() / 1000);
    sharing_raise(screen);
    return apply_settings(call, screen);
}

/* A screen that is still there, as one from the state file is, keeps its own settings: they may
 * have changed while the caller was away. It belongs to the connection that opened it last. */
static json_t *screen_resume(struct call *call)
{
    const char *name = param_string(call, "name");
    struct screen_place place;
    if (!resume_parse_place(param_get(call, "place"), &place))
        return call_reject(call, "place", "must be the place from screen.moved, unchanged");
    bool persists = place.persists || strcmp(name, DEFAULT_SCREEN) == 0;
    struct screen *screen = find_named(call, name, persists ? SAME_USER_PERSISTENT : SAME_OWNER);
    if (screen && screen->owner != &call->client->owner && screen->opened > place.opened)
        return call_fail(call, RPC_FORBIDDEN, "another program has taken over the screen \"%s\"",
                         name);
    if (!screen) {
        if (resume_is_over(&call->service->sharing, call->client->owner.account, name, &place))
            return call_fail(call, RPC_NO_SUCH_SCREEN,
                             "the screen \"%s\" has expired or been closed", name);
        screen = open_new(call, name);
        if (!screen)
            return NULL;
        resume_put_back(screen, &place);
    }
    resume_hold(screen, &place);
    take_screen(call, screen, MAX(screen->opened, place.opened));
    return describe_for_caller(call, screen);
}

static json_t *session_track(struct call *call)
{
    enum position was = param_choice(call, "was", position_names, POSITION_ALONE);
    resume_track(&call->service->sharing, &call->client->owner, was);
    if (param_bool(call, "secret", false))
        resume_await_masked_prompt(&call->service->sharing);
    return json_object();
}

static json_t *screen_switch(struct call *call)
{
    bool is_default = string_is(param_get(call, "name"), DEFAULT_SCREEN) && !param_get(call, "id");
    struct screen *screen = is_default ? NULL : target(call);
    owner_draw_on(&call->client->owner, screen);
    call->client->owner.draws_in_place = param_bool(call, "in_place", false);
    /* Calls that were sent behind a failed switch must not spoil another screen. */
    call->client->owner.lost_screen = !screen && !is_default;
    return call->client->owner.lost_screen ? NULL : json_object();
}

static json_t *screen_raise(struct call *call)
{
    struct screen *screen = target(call);
    if (!screen)
        return NULL;
    sharing_raise(screen);
    return describe_for_caller(call, screen);
}

static json_t *screen_lower(struct call *call)
{
    struct screen *screen = target(call);
    if (!screen)
        return NULL;
    sharing_lower(screen);
    return describe_for_caller(call, screen);
}

static json_t *screen_set(struct call *call)
{
    struct screen *screen = target(call);
    if (!screen || !check_settings(call, screen->name, screen->owner))
        return NULL;
    return apply_settings(call, screen);
}

static json_t *screen_close(struct call *call)
{
    struct screen *screen = target(call);
    if (!screen)
        return NULL;
    resume_note_closing(screen);
    sharing_close(screen);
    return json_object();
}

static json_t *screen_hold(struct call *call)
{
    struct screen *screen = target(call);
    if (!screen)
        return NULL;
    struct sharing *sharing = &call->service->sharing;
    sharing_hold(screen, clock_now_ms());
    if (stack_is_visible(&sharing->stack, screen))
        sleep_note_activity(&sharing->sleep, clock_now_ms());
    return json_object();
}

static bool has_text_at_cursor(const struct canvas *canvas, const struct panel *panel)
{
    return canvas->row >= 0 && canvas->row < panel->rows && canvas->col >= 0 &&
           canvas->col < MAX_COLS && canvas_window_col(canvas, canvas->col) < panel->cols &&
           canvas->cells[canvas->row][canvas->col] != ' ';
}

/* `other` may be NULL. */
static json_t *cover_json(const struct screen *screen, const struct screen *other)
{
    return other && is_above(other, screen) ? screen_json(other) : NULL;
}

static json_t *screen_get(struct call *call)
{
    struct screen *screen = target(call);
    if (!screen)
        return NULL;
    struct stack *stack = &call->service->sharing.stack;
    const struct screen *below = stack_text_from(stack, stack_below(stack, screen));
    const struct screen *held = stack_held(stack, screen->priority, clock_now_ms());
    return json_pack("{so so* so* so* so* sb}", "screen", describe_for_caller(call, screen),
                     "text_covered_by", cover_json(screen, stack_text(stack)), "score_covered_by",
                     cover_json(screen, stack_digits(stack)), "held_back_by",
                     cover_json(screen, held), "text_below", below ? screen_json(below) : NULL,
                     "text_at_cursor", has_text_at_cursor(&screen->canvas, call->panel));
}

static json_t *screen_list(struct call *call)
{
    const struct stack *stack = &call->service->sharing.stack;
    bool wants_pids = param_bool(call, "pids", false);
    const struct screen *top = stack_top(stack), *front = stack_front(stack),
                        *text = stack_text(stack);
    json_t *screens = json_array();
    for (struct screen *screen = stack_top(stack); screen; screen = stack_below(stack, screen)) {
        bool is_visible = screen == top || screen == front || screen == text;
        pid_t pid = wants_pids && screen->owner ? screen->owner->pid : 0;
        json_array_append(screens, screen_list_entry(screen, is_visible, pid));
    }
    return json_pack("{so}", "screens", screens);
}

/* clang-format off */
#define TARGET_PARAMS \
    {"name", "the screen's name; by default the connection's current screen", PARAM_NAME}, \
    {"id", "the screen's unique id", PARAM_INTEGER, .min = 1, .max = MAX_WHOLE}
#define SETTING_PARAMS \
    {"priority", "the highest priority is shown", PARAM_CHOICE, .choices = priority_names}, \
    {"persist", "whether the screen outlives its connection", PARAM_BOOLEAN}, \
    {"expire", "seconds until the screen closes; 0 for never", \
     PARAM_NUMBER, .max = PROTOCOL_MAX_SECONDS}, \
    {"rotate", "seconds per turn; 0 for no rotation", \
     PARAM_NUMBER, .max = PROTOCOL_MAX_SECONDS}
/* clang-format on */

static const struct param open_params[] = {
    {"name", "the screen's name", PARAM_NAME, .required = true},
    SETTING_PARAMS,
    {0},
};
static const struct param resume_params[] = {
    {"name", "the screen", PARAM_NAME, .required = true},
    {"place", "from the screen's last screen.moved, unchanged", PARAM_OBJECT, .required = true},
    {0},
};
static const struct param track_params[] = {
    {"was", "the position from the last session.moved", PARAM_CHOICE, .choices = position_names},
    {"secret", "from the last session.moved: a masked prompt was open", PARAM_BOOLEAN},
    {0},
};
static const struct param target_params[] = {TARGET_PARAMS, {0}};
static const struct param switch_params[] = {
    TARGET_PARAMS,
    {"in_place", "drawing does not raise a default screen", PARAM_BOOLEAN},
    {0},
};
static const struct param list_params[] = {
    {"pids", "also give the process id of each screen's owner", PARAM_BOOLEAN},
    {0},
};
static const struct param set_params[] = {TARGET_PARAMS, SETTING_PARAMS, {0}};

const struct method screen_methods[] = {
    {"screen.open", "Open a screen, bring it to the front and draw on it from now on", screen_open,
     open_params, RUN_AT_ONCE},
    {"screen.switch", "Draw on another screen", screen_switch, switch_params, RUN_AT_ONCE},
    {"screen.raise", "Bring a screen to the front of those with its priority", screen_raise,
     target_params, RUN_AT_ONCE},
    {"screen.lower", "Put a screen behind the others with its priority", screen_lower,
     target_params, RUN_AT_ONCE},
    {"screen.set", "Change a screen's priority, lifetime or rotation", screen_set, set_params,
     RUN_AT_ONCE},
    {"screen.close", "Close a screen", screen_close, target_params, RUN_AT_ONCE},
    {"screen.hold", "Keep a screen in its place for 10 seconds, as a key press does", screen_hold,
     target_params, RUN_AT_ONCE},
    {"screen.get", "Describe a screen and the screens above and below it", screen_get,
     target_params, RUN_AT_ONCE},
    {"screen.list", "List all screens, the topmost first", screen_list, list_params, RUN_AT_ONCE,
     .bulky = true},
    {"screen.resume", "Reopen a screen in its previous place after a restart", screen_resume,
     resume_params, RUN_AT_ONCE},
    {"session.track", "Get screen.moved and session.moved, to resume after a restart",
     session_track, track_params, RUN_AT_ONCE},
    {0},
};
