/* rpc.h: JSON-RPC 2.0. Turns a line into method calls, and their results into a reply. */
#pragma once

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

struct connection;

struct exchange {
    json_t *replies; /* a request that waits for the glass holds the place of its reply */
    bool batch;
    int bulky_count;
    bool waits;       /* rpc_end() must wait until the display has reached... */
    uint64_t version; /* ...this version */
};

/* Carries out all of a line that does not wait for the glass. */
void rpc_begin(struct connection *connection, const char *line, size_t size,
               struct exchange *exchange);

/* Carries out the rest, and empties `exchange`. Returns the reply, or NULL if none is due. */
json_t *rpc_end(struct connection *connection, struct exchange *exchange);

/* Takes the reference to `params`. */
json_t *rpc_notification(const char *method, json_t *params);

/* An error reply that answers no request in particular. */
__attribute__((format(printf, 2, 3))) json_t *rpc_refusal(int code, const char *format, ...);
