/* keys.h: who gets a key.
 *
 * A press goes to the first of these that exists:
 *   1. the owner that has grabbed the key with GRAB_FIRST;
 *   2. the owner of a visible screen that listens, the upper one if there are two;
 *   3. the owner that has grabbed the key with GRAB_PLAIN;
 *   4. the owner that has grabbed any key.
 * If the key stays down, the owner that has grabbed it with GRAB_HOLD gets it as well. A release
 * goes only to those that got the press. While a masked answer is entered, no grab gets a key.
 * A press that wakes the display goes to nobody. */
#pragma once

#include "daemon/screens/sharing.h"
#include "protocol/protocol.h"

/* A source is a switch on the board. Clients may have SENT_PRESSES more keys down at once. */
enum { KEY_SOURCES = 26, SENT_PRESSES = 16 };

/* Stands for every key in a GRAB_PLAIN. No key has this name. */
#define ANY_KEY ""

enum grab_kind { GRAB_PLAIN, GRAB_FIRST, GRAB_HOLD };

/* A key has at most one grab of each kind. */
struct grab {
    const struct owner *owner;
    enum grab_kind kind;
    uint32_t hold_ms;
    char key[PROTOCOL_MAX_NAME + 1];
};

/* A key that is down, and who awaits its release. All zero while it is up. */
struct press {
    char key[PROTOCOL_MAX_NAME + 1];
    uid_t sender; /* root for a key of the board */
    uint64_t screen_id;
    const struct owner *grabber, *hold_grabber;
    uint64_t hold_due_ms; /* 0 once `hold_grabber` has got the press */
};

struct keys {
    struct sharing *sharing;
    struct press presses[KEY_SOURCES + SENT_PRESSES]; /* by source, and then those of clients */
    struct event *hold_timer;
    struct grab grabs[PROTOCOL_MAX_GRABS];
    int grab_count;
};

void keys_start(struct keys *keys, struct event_base *base, struct sharing *sharing);
void keys_stop(struct keys *keys);

/* This key goes to nobody: it brings up the next screen of the visible one's priority. */
bool key_is_cycle(const char *key);

void keys_listen(struct keys *keys, struct owner *owner, bool wants_keys, bool are_secret);

/* NULL if nobody has grabbed the key in this way. */
const struct grab *keys_find_grab(const struct keys *keys, enum grab_kind kind, const char *key);

/* How many keys the other owners leave for this one to grab. */
size_t keys_room(const struct keys *keys, const struct owner *owner);

/* Replaces all the grabs of `grab.owner` by one like `grab` for each of `names`. The caller has
 * checked that there is room, and that the keys are free. */
void keys_grab(struct keys *keys, struct grab grab, const json_t *names);

void keys_remove_owner(struct keys *keys, struct owner *owner);

/* The owner that would get a press now because of a grab, or NULL. */
const struct owner *keys_grabber(const struct keys *keys, const char *key);

/* The screen that a key is meant for, whether or not it listens; NULL if there is no screen. */
struct screen *keys_target(const struct keys *keys);

/* Whether this user has sent a press of the key, and not yet its release. */
bool keys_is_down(struct keys *keys, uid_t sender, const char *key);

/* Takes a press or a release from a client. Returns whether it had an effect. */
bool keys_send(struct keys *keys, uid_t sender, const char *key, bool pressed, uint64_t now_ms);

/* Takes a press or a release from the board. */
void keys_take(struct keys *keys, int source, const char *key, bool pressed);

/* Whether a change at the source would have an effect. */
bool keys_want(const struct keys *keys, int source, const char *key);
