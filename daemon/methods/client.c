#include "daemon/methods/client.h"

void client_open(struct client *client, struct service *service, uid_t uid,
                 const struct transport *transport)
{
    *client = (struct client){
        .service = service,
        .watcher = {transport->wake, transport->notifier.context},
        .shrink_buffers = transport->shrink_buffers,
    };
    sharing_add_owner(&service->sharing, &client->owner, uid, &transport->notifier);
    service->counters.connections++;
}

void client_close(struct client *client)
{
    struct service *service = client->service;
    watchers_remove(&client->watcher);
    sharing_remove_owner(&service->sharing, &client->owner);
    sharing_settle(&service->sharing);
    service->counters.connections--;
}

void client_commit(struct client *client)
{
    sharing_settle(&client->service->sharing);
    sharing_send_pending_notices(&client->owner);
}

void client_catch_up(struct client *client)
{
    const struct notifier *notifier = &client->owner.notifier;
    const char *picture = watchers_take(&client->service->watchers, &client->watcher);
    sharing_send_pending_notices(&client->owner);
    if (picture && !notifier->send(notifier->context, "display.changed", picture))
        client->watcher.has_pending_picture = true;
}
