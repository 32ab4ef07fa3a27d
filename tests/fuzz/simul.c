/* simul.c: any wiring file is either refused with its name and a cause, or gives a board. */
#include "clients/usbport/port.h"
#include "lib/base/text_file.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/pace.h"

#include <stdlib.h>
#include <string.h>

static void use_board(const struct course_wiring *wiring, FILE *out)
{
    struct course_port port;
    wiring_print(out, wiring);
    port_open(&port, wiring);
    port_press(&port, "1");
    port_press(&port, "coin");
    for (int i = 0; i < 512; i++)
        port_write(&port, (uint8_t)(i * 37), (uint64_t)i);
    port_read(&port);
    port_close(&port);
}

static int run(const uint8_t *data, size_t size)
{
    char *text = text_file_decode((const char *)data, &size), *messages;
    if (!text)
        return 0;
    size_t length;
    static struct netlist netlist;
    netlist = (struct netlist){.file = "file", .messages = open_memstream(&messages, &length)};
    struct course_wiring wiring;
    pace_begin();
    bool is_valid = netlist_parse(&netlist, text) && wiring_trace(&wiring, &netlist);
    pace_end(size);
    if (is_valid)
        use_board(&wiring, netlist.messages);
    fclose(netlist.messages);
    assert(is_valid || strstr(messages, ": file:"));
    free(messages);
    free(text);
    return 0;
}

const struct fuzz_target fuzz_target = {run, {"lcd = LCD\n", "UsbPort.O4 -> lcd.rs\n", ""}};
