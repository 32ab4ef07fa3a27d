/* rpc.h: JSON-RPC 2.0. Turns a line into method calls, and their results into a reply. */
#pragma once

#include "daemon/methods/client.h"

#include <event2/buffer.h>

/* For printf: the method, and its params as JSON text. */
#define RPC_NOTIFICATION_FORMAT "{\"jsonrpc\":\"2.0\",\"method\":\"%s\",\"params\":%s}"

struct exchange {
    json_t *replies; /* a request that waits for the display holds the place of its reply */
    bool batch;
    int bulky_count;
    bool waits_for_start, waits_for_glass;
    uint64_t awaited_version; /* of the picture, if it waits for the glass; else 0 */
};

/* Carries out all of a line that does not wait for the display. */
void rpc_begin(struct client *client, const char *line, size_t size, struct exchange *exchange);

/* Whether the waiting is over. */
bool rpc_can_end(const struct client *client, const struct exchange *exchange);

/* Carries out the rest, and empties `exchange`. Returns the reply, or NULL if none is due. */
json_t *rpc_end(struct client *client, struct exchange *exchange);

/* Appends a reply, or a batch of them, as one line. */
void rpc_print(const json_t *message, struct evbuffer *output);

/* An error reply that answers no request in particular. */
__attribute__((format(printf, 2, 3))) json_t *rpc_refusal(int code, const char *format, ...);
