/* request.c: any lines get well-formed replies, and leave nothing behind.
 *
 * Three clients of two users take turns: a line "0", "1" or "2" says whose turn it is, and "x"
 * ends all connections and opens new ones. The first byte chooses the board. */
#include "daemon/config/file.h"
#include "daemon/daemon.h"
#include "daemon/state/state.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/pace.h"

#include <string.h>
#include <sys/socket.h>

enum { CLIENTS = 3 };

static const char *const boards[] = {
    "",
    "[lcd]\nsize = 20x4\nrom = a02\n[score]\ndata_bits = 5",
    "[lcd]\nsize = 16x1\nlink = parallel4\n[buttons]\nfire = 7",
    "[lcd]\nlink = pmodcls\n[score]\nlink = ht16k33",
};

static void connect_all(struct daemon *daemon, struct connection **clients)
{
    for (int i = 0; i < CLIENTS; i++) {
        connection_open(&daemon->connections, users_get(&daemon->connections.users, 1000 + i / 2),
                        0, socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0));
        clients[i] = LIST_FIRST(&daemon->connections.all);
    }
}

static void check_reply(const json_t *reply)
{
    const json_t *error = json_object_get(reply, "error");
    assert(json_object_get(reply, "id") && json_object_size(reply) == 3);
    assert(error ? json_string_length(json_object_get(error, "message"))
                 : json_is_object(json_object_get(reply, "result")));
}

/* A line that calls screen.list or another method with a large result is not timed. Its cost
 * follows the size of the reply, and the benchmark measures what that means for other clients. */
static void answer(struct connection *client, const char *line, size_t size)
{
    struct evbuffer *output = evbuffer_new();
    pace_begin();
    rpc_begin(line, size, &client->exchange);
    while (!rpc_step(&client->client, &client->exchange))
        continue;
    bool is_timed = !client->exchange.bulky_count;
    rpc_end(&client->client, &client->exchange, output);
    if (is_timed)
        pace_end(size);
    size_t length = evbuffer_get_length(output);
    json_t *message = json_loadb((char *)evbuffer_pullup(output, -1), length, JSON_ALLOW_NUL, NULL);
    assert(message || !length);
    evbuffer_free(output);
    if (json_is_object(message))
        check_reply(message);
    for (size_t i = 0; i < json_array_size(message); i++)
        check_reply(json_array_get(message, i));
    json_decref(message);
}

/* Whatever requests can draw, the state file must take back. */
static void save_and_open(struct sharing *sharing)
{
    struct complaint why;
    size_t size;
    struct state_copy copy = state_copy_take(sharing);
    char *text = state_print(&copy, &size);
    for (struct screen *screen; (screen = stack_top(&sharing->stack));)
        sharing_close(screen);
    FILE *file = fmemopen(text, size, "r");
    assert(state_read(&why, file, sharing, 0));
    fclose(file);
    state_copy_free(&copy);
    free(text);
}

static int run(const uint8_t *data, size_t size)
{
    if (!size)
        return 0;
    struct config config;
    char error[CONFIG_ERROR_SIZE];
    const char *board = boards[data[0] % 4];
    assert(config_parse(&config, "board", board, strlen(board), error));
    config.simulate = true;

    struct event_base *base = event_base_new();
    struct daemon daemon;
    struct connection *clients[CLIENTS];
    assert(daemon_start(&daemon, base, &config));
    /* The event loop never runs, so no reply waits for the LCD's start. */
    daemon.service.display.health.state = data[0] & 4 ? DEVICE_ABSENT : DEVICE_READY;
    daemon.service.display.health.reason[0] = '?';
    connect_all(&daemon, clients);
    int turn = 0;
    for (const char *line = (const char *)data + 1, *end = line + size - 1; line < end;) {
        const char *line_end = memchr(line, '\n', (size_t)(end - line));
        size_t length = (size_t)((line_end ? line_end : end) - line);
        if (length == 1 && *line >= '0' && *line < '0' + CLIENTS) {
            turn = *line - '0';
        } else if (length == 1 && *line == 'x') {
            connections_close(&daemon.connections);
            connect_all(&daemon, clients);
        } else {
            answer(clients[turn], line, length);
        }
        sharing_commit(&daemon.service.sharing);
        daemon.service.display.owner.compose(&daemon, &daemon.service.display.shown,
                                             daemon.service.counters.requests * 99);
        line += length + (line_end != NULL);
    }
    save_and_open(&daemon.service.sharing);
    daemon_stop(&daemon);
    assert(LIST_EMPTY(&daemon.connections.users) && LIST_EMPTY(&daemon.service.sharing.accounts));
    event_base_free(base);
    return 0;
}

const struct fuzz_target fuzz_target = {
    run,
    {"0{\"jsonrpc\":\"2.0\",\"method\":\"lcd.write\",\"id\":1,\"params\":{\"text\":\"", "x",
     "\"}}"}};
