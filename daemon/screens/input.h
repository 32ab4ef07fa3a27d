/* input.h: keys, from buttons and from clients, for the owner of the visible screen. */
#pragma once

#include "lib/driver/debouncer.h"

#include <stdbool.h>
#include <stddef.h>

/* This key goes to nobody: it brings up the next screen of the visible one's priority. */
#define CYCLE_KEY "cycle"

struct daemon;

struct input {
    struct debouncer debouncer;
    uint64_t pressed_on[8]; /* by pin: the id of the screen that is owed a release, or 0 */
    struct event *poll;
};

void input_start(struct daemon *daemon);
void input_stop(struct daemon *daemon);

/* Starts or stops polling the buttons. Call it when a key might newly have, or lack, an effect. */
void input_review(struct daemon *daemon);

/* Takes the echo of a waveform that has just ended; NULL lets go of every button. */
void input_take_echo(struct daemon *daemon, const uint8_t *echo, size_t count);

/* Returns whether it had an effect. */
bool input_send(struct daemon *daemon, const char *key, bool pressed);
