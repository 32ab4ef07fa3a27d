/* event_queue.h: the events that the caller has not taken, and the descriptor that says so.
 *
 * The caller's descriptor is an epoll set of the socket and a timer. The timer stands for what the
 * socket cannot announce: events that came in during a call, and the next try to reconnect. */
#pragma once

#include "lib/client/handle.h"

#define RECONFIGURED_METHOD "display.reconfigured"

/* Takes the reference to `message`. */
void event_queue_push(struct slcdc *slcdc, json_t *message);

/* Makes the descriptor of slcdc_fd() follow the wire, which has just been opened. */
void event_queue_follow_wire(struct slcdc *slcdc);

/* Makes that descriptor readable when there is work that the socket will not announce. */
void event_queue_arm(struct slcdc *slcdc);
