/* lcdproc.c: any bytes get whole lines for replies and a sound picture, and leave nothing behind.
 *
 * Two clients take turns. Some bytes stand for what else can happen: 1 changes the client, 2 lets
 * time pass, 3 presses the key that the next byte chooses, 4 covers or uncovers the LCD, and 5
 * connects the client anew. The first byte chooses the LCD. */
#include "clients/lcdproc/bridge.h"
#include "clients/lcdproc/protocol/commands.h"
#include "clients/lcdproc/widgets/render.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/pace.h"

#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { SWITCH = 1, WAIT, PRESS, COVER, RECONNECT };

static void check_output(struct lcdproc_client *client)
{
    static const char *const starts[] = {"success",       "huh? ",      "connect ",
                                         "noop complete", "listen ",    "ignore ",
                                         "key ",          "menuevent ", "slcdc-lcdproc "};
    for (char *line; (line = evbuffer_readln(client->output, NULL, EVBUFFER_EOL_LF)); free(line)) {
        bool is_known = false;
        for (size_t i = 0; i < sizeof starts / sizeof *starts; i++)
            is_known |= strncmp(line, starts[i], strlen(starts[i])) == 0;
        assert(is_known);
    }
    assert(!evbuffer_get_length(client->output));
}

static void check_picture(struct bridge *bridge)
{
    struct lcdproc_picture picture;
    render(bridge, &picture);
    for (int row = 0; row < MAX_ROWS; row++) {
        for (int col = 0; col < MAX_COLS; col++) {
            int32_t cell = (int32_t)picture.cells[row][col];
            assert(row < bridge->rows && col < bridge->cols
                       ? (cell >= CELL_GLYPH && cell < CELL_GLYPH + CELL_GLYPH_COUNT) ||
                             (cell >= ' ' && utf8proc_codepoint_valid(cell))
                       : !cell);
        }
    }
    assert(picture.cursor_row < bridge->rows && picture.cursor_col < bridge->cols);
}

static void check_usage(struct lcdproc_client *client)
{
    struct client_usage usage = {0};
    struct lcdproc_screen *screen;
    struct widget *widget;
    TAILQ_FOREACH(screen, &client->bridge->screens, link) {
        if (screen->client != client)
            continue;
        usage.screens++;
        TAILQ_FOREACH(widget, &screen->widgets, link) {
            usage.widgets++;
            usage.cells += settings_cells(&widget->set);
        }
    }
    assert(memcmp(&usage, &client->usage, sizeof usage) == 0);
}

static void check_items(const struct item_tree *tree)
{
    int count = 0;
    size_t bytes = 0;
    const struct item *item;
    LIST_FOREACH(item, &tree->items, link) {
        count += item != tree->root;
        bytes += item_settings_bytes(&item->set);
        assert(item_holds(tree->root, item));
    }
    assert(count == tree->count && count <= CLIENT_MAX_ITEMS && bytes == tree->bytes);
}

/* A capital stands for the key with that initial, X for escape, and any other byte for itself. */
static void press(struct bridge *bridge, uint8_t byte)
{
    static const char initials[] = "UDLREXB";
    static const char *const names[] = {"up",    "down",   "left",     "right",
                                        "enter", "escape", "backspace"};
    const char *initial = byte ? strchr(initials, byte) : NULL;
    bridge_press(bridge, initial ? names[initial - initials] : (char[]){(char)byte, 0},
                 !bridge->is_visible);
}

static int run(const uint8_t *data, size_t size)
{
    static const int sizes[][2] = {{16, 2}, {20, 4}, {8, 1}, {40, 2}};
    if (!size)
        return 0;
    struct bridge bridge;
    bridge_init(&bridge);
    bridge.cols = sizes[data[0] % 4][0];
    bridge.rows = sizes[data[0] % 4][1];
    bridge.is_visible = true;
    struct lcdproc_client *clients[] = {bridge_add_client(&bridge), bridge_add_client(&bridge)};
    int turn = 0;
    for (size_t i = 1; i < size; i++) {
        size_t line_size = clients[turn]->line.size;
        bool is_event = data[i] <= '\r';
        if (is_event)
            pace_begin();
        turn ^= data[i] == SWITCH;
        bridge.is_visible ^= data[i] == COVER;
        if (data[i] == PRESS && i + 1 < size) {
            press(&bridge, data[++i]);
        } else if (data[i] == RECONNECT) {
            bridge_remove_client(clients[turn]);
            clients[turn] = bridge_add_client(&bridge);
        } else if (!data[i] || data[i] > RECONNECT) {
            dispatch_bytes(clients[turn], (const char *)&data[i], 1);
        }
        if (!is_event)
            continue;
        bridge_advance(&bridge, bridge.now_ms + (data[i] == WAIT ? 7 * TICK_MS : 0));
        bridge_announce(&bridge);
        assert(bridge_wait_ms(&bridge) == BRIDGE_NEVER ||
               bridge_wait_ms(&bridge) <= LINE_MAX_NUMBER * TICK_MS);
        if (bridge.current || bridge.menu.open)
            check_picture(&bridge);
        pace_end(line_size);
        check_output(clients[turn]);
        check_usage(clients[turn]);
        check_items(&clients[turn]->items);
    }
    bridge_remove_client(clients[0]);
    bridge_remove_client(clients[1]);
    assert(TAILQ_EMPTY(&bridge.screens) && !bridge.current && !bridge.menu.open);
    bridge_free(&bridge);
    return 0;
}

const struct fuzz_target fuzz_target = {
    run, {"0hello\nscreen_add s\nwidget_add s w string\nwidget_set s w 1 1 ", "x", "\n"}};
