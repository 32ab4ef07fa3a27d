/* keys.h: who gets a key. It is the owner of the visible screen, if that listens. Of two
 * that are visible, the upper is asked first. */
#pragma once

#include "daemon/screens/sharing.h"

/* A source is a switch on the board, which is held down for a while. */
enum { KEY_SOURCES = 8 };

struct keys {
    struct sharing *sharing;
    uint64_t pressed_on[KEY_SOURCES]; /* the id of the screen that awaits the release, or 0 */
};

void keys_listen(struct keys *keys, struct owner *owner, bool wants_keys);

/* The screen that a key is meant for, whether or not it listens; NULL if there is no screen. */
struct screen *keys_target(const struct keys *keys);

/* Returns whether it had an effect. The screen that gets the key is held. */
bool keys_send(struct keys *keys, const char *key, bool pressed, uint64_t now_ms);

/* The same for a source. Its release follows its press, even to a screen that has been covered. */
void keys_take(struct keys *keys, int source, const char *key, bool pressed);

/* Whether a change at the source would have an effect. */
bool keys_want(const struct keys *keys, int source, const char *key);
