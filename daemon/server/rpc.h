/* rpc.h: JSON-RPC 2.0. Turns a line into method calls, and their results into a reply. */
#pragma once

#include "daemon/methods/client.h"

#include <event2/buffer.h>

/* For printf: the method, and its params as JSON text. */
#define RPC_NOTIFICATION_FORMAT "{\"jsonrpc\":\"2.0\",\"method\":\"%s\",\"params\":%s}"

/* One line and its reply. All zero between lines. */
struct exchange {
    json_t *requests; /* those of the line, which may be none */
    bool is_batch;
    size_t next;              /* the first request that has not been started */
    int bulky_count;          /* calls with large results so far */
    struct evbuffer *printed; /* the replies so far, with a gap for each request that waits */
    json_t *waiting;          /* those requests, as pairs of the gap's offset and the request */
    bool has_replies, waits_until_started, waits_until_shown;
    uint64_t awaited_version; /* of the picture, if a request waits until it is shown; else 0 */
};

/* Parses a line. Call rpc_step() until it returns true, and then rpc_end(). */
void rpc_begin(const char *line, size_t size, struct exchange *exchange);

/* Runs requests, except those that wait for the display. Returns false if it has stopped early, so
 * that other clients can have a turn. */
bool rpc_step(struct client *client, struct exchange *exchange);

/* Whether the display is ready for the requests that wait. */
bool rpc_can_end(const struct client *client, const struct exchange *exchange);

/* Runs the requests that waited, appends the reply to `output` if one is due, and empties
 * `exchange`. */
void rpc_end(struct client *client, struct exchange *exchange, struct evbuffer *output);

/* Empties `exchange` without a reply. */
void rpc_abandon(struct exchange *exchange);

/* Appends `message` without a line end, and drops the reference to it. */
void rpc_print(json_t *message, struct evbuffer *output);

/* An error reply that answers no request in particular. */
__attribute__((format(printf, 2, 3))) json_t *rpc_refusal(int code, const char *format, ...);
