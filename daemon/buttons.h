/* buttons.h: polls the buttons while a key would have an effect. */
#pragma once

#include "daemon/methods/service.h"
#include "lib/driver/debouncer.h"

struct buttons {
    struct service *service;
    struct debouncer debouncer;
    struct event *poll;
};

void buttons_start(struct buttons *buttons, struct event_base *base, struct service *service);
void buttons_stop(struct buttons *buttons);

/* Starts or stops polling. Call it when a key might newly have, or lack, an effect. */
void buttons_review(struct buttons *buttons);

/* Takes the echo of a waveform that has just ended; NULL lets go of every button. */
void buttons_take_echo(struct buttons *buttons, const uint8_t *echo, size_t count);
