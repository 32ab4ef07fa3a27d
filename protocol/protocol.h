/* protocol.h: the numbers that the daemon and its clients agree on. See slcdc-protocol(7). */
#pragma once

#define PROTOCOL_DEFAULT_SOCKET "/run/slcdcd/slcdcd.sock"

enum rpc_error {
    RPC_PARSE_ERROR = -32700,
    RPC_INVALID_REQUEST = -32600,
    RPC_METHOD_NOT_FOUND = -32601,
    RPC_INVALID_PARAMS = -32602,
    RPC_DEVICE_AWAY = -32000,
    RPC_UNSUPPORTED = -32001,
    RPC_NO_SUCH_SCREEN = -32002,
    RPC_FORBIDDEN = -32003,
    RPC_LIMIT = -32004,
};

enum {
    PROTOCOL_MAX_LINE = 64 * 1024, /* bytes in a request line, without its end */
    PROTOCOL_MAX_BATCH = 256,
    PROTOCOL_MAX_BULKY = 8, /* requests in a batch whose results are large */
    PROTOCOL_MAX_DEPTH = 32,
    PROTOCOL_MAX_NAME = 63,   /* bytes in the name of a screen, a glyph or a key */
    PROTOCOL_MAX_GRABS = 256, /* keys that all connections together may grab */
};

enum { PROTOCOL_MAX_SECONDS = 86400 }; /* until a screen expires or rotates */
enum { PROTOCOL_MIN_ROTATE_MS = 100 };

/* How long each page of wrapped text shows. */
enum { PROTOCOL_PAGE_MS = 3000 };
