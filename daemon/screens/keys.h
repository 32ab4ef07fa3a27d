/* keys.h: who gets a key. It is the owner of the visible screen, if that listens. Of two
 * that are visible, the upper is asked first. Only if neither listens does the key go to an owner
 * that has grabbed it: a game may need the key, and a PIN may be typed with it. */
#pragma once

#include "daemon/screens/sharing.h"
#include "protocol/protocol.h"

/* A source is a switch on the board, which is held down for a while. */
enum { KEY_SOURCES = 26 };

struct grab {
    const struct owner *holder;
    char key[PROTOCOL_MAX_NAME + 1];
};

struct keys {
    struct sharing *sharing;
    uint64_t pressed_on[KEY_SOURCES]; /* the id of the screen that awaits the release, or 0 */
    const struct owner *pressed_for[KEY_SOURCES]; /* or the holder that does */
    struct grab grabs[PROTOCOL_MAX_GRABS];
    int grab_count;
};

/* This key goes to nobody: it brings up the next screen of the visible one's priority. */
bool key_is_cycle(const char *key);

void keys_listen(struct keys *keys, struct owner *owner, bool wants_keys);

/* The owner that has grabbed the key, or NULL. */
const struct owner *keys_holder(const struct keys *keys, const char *key);

/* How many keys the others leave room for. */
size_t keys_room(const struct keys *keys, const struct owner *owner);

/* Replaces the owner's grabs by `names`: an array of keys that fits, and that nobody else holds. */
void keys_grab(struct keys *keys, const struct owner *owner, const json_t *names);

void keys_remove_owner(struct keys *keys, const struct owner *owner);

/* The holder that would get the key now; NULL if there is none, or a screen comes first. */
const struct owner *keys_grabber(const struct keys *keys, const char *key);

/* The screen that a key is meant for, whether or not it listens; NULL if there is no screen. */
struct screen *keys_target(const struct keys *keys);

/* Returns whether it had an effect. The screen that gets the key is held. */
bool keys_send(struct keys *keys, const char *key, bool pressed, uint64_t now_ms);

/* The same for a source. Its release follows its press, even to a screen that has been covered. */
void keys_take(struct keys *keys, int source, const char *key, bool pressed);

/* Whether a change at the source would have an effect. */
bool keys_want(const struct keys *keys, int source, const char *key);
