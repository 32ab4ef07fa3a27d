#include "tests/vchip/rig.h"

#include <sys/socket.h>
#include <unistd.h>

#include "tests/vchip/must.h"

enum { LISTENER = RIG_MAX_HOSTS, MAX_FAULT_MESSAGES = 100 };

static void drive_board(void *context, uint64_t now_ns, uint8_t pins)
{
    struct rig *rig = context;
    sim_board_set_outputs(rig->board, now_ns, chip_outputs(&rig->chip));
    sim_board_drive(rig->board, now_ns, wire_carry(&rig->wire, pins));
}

static uint8_t pulled_by_board(void *context, uint64_t now_ns)
{
    const struct rig *rig = context;
    return sim_board_pulled_low(rig->board, now_ns);
}

static void note_fault(void *context, uint64_t now_ns, const char *rule)
{
    struct rig *rig = context;
    (void)now_ns;
    if (json_array_size(rig->fault_messages) < MAX_FAULT_MESSAGES)
        json_array_append_new(rig->fault_messages, json_string(rule));
}

static void power_board(struct rig *rig, uint64_t now_ns)
{
    const struct rig_settings *settings = &rig->settings;
    const struct sim_observer observer = {.fault = note_fault, .context = rig};

    rig->wire = (struct upset_wire){0};
    sim_board_free(rig->board);
    json_array_clear(rig->fault_messages);
    rig->board = sim_board_new(&settings->board, &observer, now_ns);
    if (!rig->board)
        errx(EXIT_FAILURE, "unknown link \"%s\"", settings->board.link);
}

static void power_chip(struct rig *rig, uint64_t now_ns)
{
    const struct chip_setup setup = {
        .identity = rig->settings.identity,
        .starts_low = rig->settings.starts_low,
        .serial = rig->settings.serial,
        .product_string = rig->settings.product_string,
        .speed = rig->settings.speed,
        .drive = drive_board,
        .pulled_low = pulled_by_board,
        .context = rig,
        .slow_pins = rig->settings.board.pins.score_clk | rig->settings.board.pins.score_dio,
        .edge_ns = rig->settings.board.module.edge_ns,
        .full_speed = rig->settings.full_speed,
        .late_writes = rig->settings.late_writes,
        .packet_seed = rig->settings.packet_seed,
    };
    chip_init(&rig->chip, &setup, now_ns);
}

static void accept_host(struct rig *rig)
{
    int fd = accept4(rig->port.listen_fd, NULL, NULL, SOCK_NONBLOCK);
    if (fd < 0)
        return;
    for (int i = 0; i < RIG_MAX_HOSTS; i++) {
        if (!rig->hosts[i]) {
            rig->hosts[i] = host_new(fd, &rig->chip, &rig->interface);
            return;
        }
    }
    warnx("the device is open %d times already; is a handle leaking?", RIG_MAX_HOSTS);
    close(fd);
}

static void drop_host(struct rig *rig, int index)
{
    host_free(rig->hosts[index]);
    rig->hosts[index] = NULL;
}

/* A host that has hung up is read to its end at once, so that its successor finds the interface
 * free. */
static void serve_host(struct rig *rig, int index, bool hung_up)
{
    while (host_receive(rig->hosts[index]))
        if (!hung_up)
            return;
    drop_host(rig, index);
}

void rig_init(struct rig *rig, const struct rig_settings *settings, uint64_t now_ns)
{
    *rig = (struct rig){
        .settings = *settings,
        .fault_messages = must_have(json_array()),
        .port = {.path = settings->port, .listen_fd = -1},
    };
    power_board(rig, now_ns);
    power_chip(rig, now_ns);
}

void rig_finish(struct rig *rig)
{
    if (rig_is_plugged(rig))
        rig_unplug(rig);
    sim_board_free(rig->board);
    json_decref(rig->fault_messages);
}

bool rig_plug(struct rig *rig, bool announce, bool own_power)
{
    if (!port_plug(&rig->port, &rig->chip.setup, announce))
        return false;
    if (!own_power)
        power_board(rig, rig->chip.now_ns);
    power_chip(rig, rig->chip.now_ns);
    rig->interface.kernel_driver = true;
    rig->interface.opens = 0;
    return true;
}

void rig_unplug(struct rig *rig)
{
    port_unplug(&rig->port);
    for (int i = 0; i < RIG_MAX_HOSTS; i++)
        if (rig->hosts[i])
            drop_host(rig, i);
    rig->chip.to_pins.count = 0;
    rig->interface.kernel_driver = false;
}

bool rig_is_plugged(const struct rig *rig)
{
    return rig->port.listen_fd >= 0;
}

void rig_pollfds(const struct rig *rig, struct pollfd fds[RIG_POLLFDS])
{
    for (int i = 0; i < RIG_MAX_HOSTS; i++)
        fds[i] = rig->hosts[i] ? host_pollfd(rig->hosts[i]) : (struct pollfd){.fd = -1};
    fds[LISTENER] = (struct pollfd){.fd = rig->port.listen_fd, .events = POLLIN};
}

uint64_t rig_deadline_ns(const struct rig *rig)
{
    uint64_t deadline_ns = next_microframe_ns(chip_deadline_ns(&rig->chip));
    for (int i = 0; i < RIG_MAX_HOSTS; i++)
        if (rig->hosts[i] && host_deadline_ns(rig->hosts[i]) < deadline_ns)
            deadline_ns = host_deadline_ns(rig->hosts[i]);
    return deadline_ns;
}

void rig_run(struct rig *rig, const struct pollfd fds[RIG_POLLFDS], uint64_t now_ns)
{
    chip_advance(&rig->chip, now_ns);
    for (int i = 0; i < RIG_MAX_HOSTS; i++)
        if (fds[i].revents)
            serve_host(rig, i, fds[i].revents & POLLHUP);
    chip_advance(&rig->chip, now_ns); /* for what was queued behind a cancelled transfer */

    for (int i = 0; i < RIG_MAX_HOSTS; i++)
        if (rig->hosts[i])
            host_flush(rig->hosts[i]);
    if (fds[LISTENER].revents)
        accept_host(rig);
    if (rig->chip.ailment == CHIP_UNPLUGGED && rig_is_plugged(rig))
        rig_unplug(rig);
}
