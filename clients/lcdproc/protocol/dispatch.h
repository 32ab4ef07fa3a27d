/* dispatch.h: from the bytes that a client sends to its commands. */
#pragma once

#include "clients/lcdproc/client.h"

/* Takes any piece of what a client sends, and carries out the lines that it completes. */
void dispatch_bytes(struct client *client, const char *bytes, size_t size);
