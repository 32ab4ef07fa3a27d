#include "daemon/daemon.h"

#include "daemon/server/connection.h"
#include "lib/picture/compose.h"

#include <string.h>

static uint64_t compose(void *context, struct picture *picture, uint64_t now_ms)
{
    struct daemon *daemon = context;
    const struct panel *panel = &daemon->config.wiring.panel;
    const struct screen *top = stack_top(&daemon->sharing.stack);
    const struct screen *scorer = stack_scorer(&daemon->sharing.stack);
    struct canvas blank;
    if (!top)
        canvas_init(&blank);
    uint64_t lcd_ms = compose_lcd(picture, top ? &top->canvas : &blank, panel, now_ms).next_ms;
    uint64_t score_ms =
        score_compose(&picture->score, scorer ? &scorer->score : NULL, panel->score_bits, now_ms);
    return lcd_ms < score_ms ? lcd_ms : score_ms;
}

static void end_if_finished(struct daemon *daemon)
{
    const struct display *display = &daemon->display;
    if (daemon->last_version &&
        (!display->open || display_has_reached(display, daemon->last_version)))
        event_base_loopbreak(daemon->base);
}

static void on_progress(void *context)
{
    struct daemon *daemon = context;
    input_review(daemon);
    watchers_update(&daemon->watchers, &daemon->display);
    connections_resume(daemon);
    end_if_finished(daemon);
}

static void on_echo(void *context, const uint8_t *echo, size_t count)
{
    input_take_echo(context, echo, count);
}

bool daemon_start(struct daemon *daemon, struct event_base *base, const struct config *config)
{
    *daemon = (struct daemon){.base = base, .config = *config};
    sharing_start(daemon);
    input_start(daemon);
    struct display_owner owner = {compose, on_progress, on_echo, daemon};
    return display_start(&daemon->display, base, &daemon->config, &owner);
}

static bool is_same_board(const struct config *a, const struct config *b)
{
    return wiring_equal(&a->wiring, &b->wiring) && a->simulate == b->simulate &&
           a->sticky_receivers == b->sticky_receivers && a->sample_rate_hz == b->sample_rate_hz &&
           strcmp(a->device.serial, b->device.serial) == 0 &&
           strcmp(a->device.port, b->device.port) == 0;
}

bool daemon_reload(struct daemon *daemon, const struct config *config)
{
    const struct stack *stack = &daemon->sharing.stack;
    input_take_echo(daemon, NULL, 0);
    display_suspend(&daemon->display, !is_same_board(&daemon->config, config));
    for (struct screen *screen = stack_top(stack); screen; screen = stack_below(stack, screen)) {
        screen->canvas.mode.tall_font &= panel_has_one_line(&config->wiring.panel);
        if (screen->rotate_ms == daemon->config.rotate_ms)
            screen->rotate_ms = config->rotate_ms;
    }
    daemon->config = *config;
    watchers_free(&daemon->watchers);
    sharing_touch(daemon);
    sharing_settle(daemon);
    return display_resume(&daemon->display);
}

void daemon_finish(struct daemon *daemon)
{
    daemon->last_version = daemon->display.version;
    end_if_finished(daemon);
}

void daemon_stop(struct daemon *daemon)
{
    connections_close(daemon);
    sharing_stop(daemon);
    input_stop(daemon);
    display_stop(&daemon->display);
    watchers_free(&daemon->watchers);
}
