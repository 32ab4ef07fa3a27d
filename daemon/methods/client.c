#include "daemon/methods/client.h"

#include "daemon/methods/describe.h"

void client_open(struct client *client, struct service *service, uid_t uid,
                 const struct transport *transport)
{
    *client = (struct client){
        .service = service,
        .watcher = {transport->wake, transport->notifier.context},
        .shrink_buffers = transport->shrink_buffers,
    };
    sharing_add_owner(&service->sharing, &client->owner, uid, &transport->notifier);
    LIST_INSERT_HEAD(&service->clients, client, link);
    service->counters.connections++;
}

void client_close(struct client *client)
{
    struct service *service = client->service;
    LIST_REMOVE(client, link);
    watchers_remove(&client->watcher);
    sharing_remove_owner(&service->sharing, &client->owner);
    keys_remove_owner(&service->keys, &client->owner);
    sharing_commit(&service->sharing);
    service->counters.connections--;
}

void client_commit(struct client *client)
{
    sharing_commit(&client->service->sharing);
    sharing_send_pending_notices(&client->owner);
}

void client_catch_up(struct client *client)
{
    const struct notifier *notifier = &client->owner.notifier;
    const char *picture = watchers_take(&client->service->watchers, &client->watcher);
    if (client->has_pending_reconfigured)
        client->has_pending_reconfigured = !owner_notify(
            &client->owner, "display.reconfigured", board_json(&client->service->config.wiring));
    sharing_send_pending_notices(&client->owner);
    if (picture && !notifier->send(notifier->context, "display.changed", picture))
        client->watcher.has_pending_picture = true;
}

/* Any other client may take each line that it reads for the reply to its last request. */
static bool expects_notifications(const struct client *client)
{
    return client->wants_reconfigured || client->watcher.is_watching ||
           !LIST_EMPTY(&client->owner.screens);
}

void clients_tell_reconfigured(struct service *service)
{
    struct client *client;
    service->watchers.is_outdated = true;
    LIST_FOREACH(client, &service->clients, link) {
        if (expects_notifications(client)) {
            client->has_pending_reconfigured = true;
            client->watcher.wake(client->watcher.context);
        }
    }
}
