#include "lib/port/sim_port.h"

#include "lib/base/clock.h"
#include "lib/base/fatal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/timerfd.h>
#include <unistd.h>

struct job {
    uint8_t *samples; /* followed by room for the echo */
    size_t count;
    uint64_t start_ns;
};

struct sim_port {
    struct usb_port port;
    struct usb_port_setup setup;
    struct sim_board *board;
    int timer_fd; /* the loop's own timers are too coarse */
    struct event *timer;
    bool open;
    uint8_t pins;
    struct job jobs[USB_PORT_DEPTH];
    int job_count;
    uint64_t busy_until_ns;
};

static uint64_t sample_time_ns(const struct sim_port *sim, const struct job *job, size_t sample)
{
    return job->start_ns + sample * NS_PER_S / sim->port.rate_hz;
}

static void wake_at(struct sim_port *sim, uint64_t ns)
{
    struct itimerspec when = {.it_value = {(time_t)(ns / NS_PER_S), (long)(ns % NS_PER_S)}};
    timerfd_settime(sim->timer_fd, TFD_TIMER_ABSTIME, &when, NULL);
}

static void await_oldest(struct sim_port *sim)
{
    wake_at(sim, sim->job_count ? sample_time_ns(sim, sim->jobs, sim->jobs->count) : 0);
}

static void finish_oldest(struct sim_port *sim)
{
    struct job job = sim->jobs[0];
    memmove(sim->jobs, sim->jobs + 1, sizeof job * (size_t)--sim->job_count);
    await_oldest(sim);

    uint8_t *echo = job.samples + job.count;
    sim_board_set_outputs(sim->board, job.start_ns, sim->setup.outputs);
    for (size_t i = 0; i < job.count; i++) {
        uint64_t now_ns = sample_time_ns(sim, &job, i);
        echo[i] = sim->pins & (uint8_t)~sim_board_pulled_low(sim->board, now_ns);
        sim->pins = job.samples[i] | (uint8_t)~sim->setup.outputs;
        sim_board_drive(sim->board, now_ns, sim->pins);
    }
    sim->setup.listener.played(sim->setup.listener.context, job.samples, echo, job.count);
    free(job.samples);
}

static void on_timer(evutil_socket_t fd, short what, void *context)
{
    struct sim_port *sim = context;
    if (sim->open) {
        finish_oldest(sim);
        return;
    }
    sim->open = true;
    await_oldest(sim);
    sim->setup.listener.opened(sim->setup.listener.context);
}

static void play(struct usb_port *port, const uint8_t *samples, size_t count)
{
    struct sim_port *sim = (struct sim_port *)port;
    uint64_t now_ns = clock_now_ns();
    struct job *job = &sim->jobs[sim->job_count++];
    *job = (struct job){
        .samples = malloc(2 * count),
        .count = count,
        .start_ns = now_ns > sim->busy_until_ns ? now_ns : sim->busy_until_ns,
    };
    if (!job->samples)
        fatal("out of memory");
    memcpy(job->samples, samples, count);
    sim->busy_until_ns = sample_time_ns(sim, job, count) + 1;
    await_oldest(sim);
}

static void set_outputs(struct usb_port *port, uint8_t outputs)
{
    struct sim_port *sim = (struct sim_port *)port;
    sim->setup.outputs = outputs;
}

/* The board ends with the port, so nothing is left to play to. */
static void destroy(struct usb_port *port, const uint8_t *last_samples, size_t count)
{
    struct sim_port *sim = (struct sim_port *)port;
    for (int i = 0; i < sim->job_count; i++)
        free(sim->jobs[i].samples);
    if (sim->timer)
        event_free(sim->timer);
    if (sim->timer_fd >= 0)
        close(sim->timer_fd);
    sim_board_free(sim->board);
    free(sim);
}

struct usb_port *sim_port_new(const struct usb_port_setup *setup, const struct sim_setup *board,
                              const struct sim_observer *observer)
{
    struct sim_port *sim = calloc(1, sizeof *sim);
    if (!sim)
        return NULL;
    sim->setup = *setup;
    sim->pins = 0xFF;
    sim->board = sim_board_new(board, observer, clock_now_ns());
    sim->port = (struct usb_port){
        .play = play,
        .set_outputs = set_outputs,
        .destroy = destroy,
        .name = "simulator",
        .rate_hz = setup->rate_hz,
        .measured_rate_hz = setup->rate_hz,
    };
    sim->timer_fd = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK | TFD_CLOEXEC);
    sim->timer = event_new(setup->base, sim->timer_fd, EV_READ | EV_PERSIST, on_timer, sim);
    if (!sim->board || sim->timer_fd < 0 || !sim->timer || event_add(sim->timer, NULL) != 0) {
        destroy(&sim->port, NULL, 0);
        return NULL;
    }
    sim->port.timing_faults = &sim_board_counters(sim->board)->faults;
    wake_at(sim, clock_now_ns());
    return &sim->port;
}

const struct sim_board *sim_port_board(const struct usb_port *port)
{
    return ((const struct sim_port *)port)->board;
}
