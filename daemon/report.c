#include "daemon/report.h"

#include "lib/base/log.h"
#include "lib/port/ft232h_device.h"

#include <libusb.h>
#include <stdio.h>
#include <unistd.h>

/* Until bit-bang starts the chip is a UART, which drives TXD, RTS# and DTR# high. */
enum { UART_OUTPUTS = ADBUS(0) | ADBUS(2) | ADBUS(4) };

static void warn_of_shorts(const struct config *config)
{
    for (int pin = 0; pin < BUTTON_SOURCES; pin++) {
        const char *name = config->key_names[FIRST_BUTTON_SOURCE + pin];
        if (name[0] && (UART_OUTPUTS & ADBUS(pin)))
            log_line("the button %s needs 1 kilohm in series: ADBUS%d is an output until the "
                     "daemon starts, and a press would short it; ADBUS1, 3, 5, 6 and 7 need none",
                     name, pin);
    }
}

/* A module's default pins depend on the LCD's link, so they are spelt out. */
static void print_module_pins(const struct wiring *wiring)
{
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
        if (wiring->score_link->chip && wiring->score_link->default_pins[signal])
            printf("  %s is ADBUS%d\n", signal_name(signal), __builtin_ctz(wiring->pins[signal]));
}

void report_config(const char *path, const struct config *config)
{
    const struct wiring *wiring = &config->wiring;
    char lcd[64] = "no LCD", score[64] = "no score display";
    if (wiring->link != &link_none)
        snprintf(lcd, sizeof lcd, "a %dx%d LCD on %s", wiring->panel.cols, wiring->panel.rows,
                 wiring->link->name);
    if (wiring->score_link->chip)
        snprintf(score, sizeof score, "with %d digits on %s", wiring->panel.score.digits,
                 wiring->score_link->name);
    else if (wiring->panel.score.digits)
        snprintf(score, sizeof score, "with a score display");
    printf("%s %s: %s, %s%s\n", path,
           access(path, F_OK) == 0 ? "is valid" : "does not exist, so the defaults hold", lcd,
           score, config->simulate ? ", simulated" : "");
    print_module_pins(wiring);
    fflush(stdout);
    warn_of_shorts(config);
}

static void print_candidate(const struct ft232h_candidate *candidate)
{
    const struct device_choice *identity = &candidate->identity;
    printf("%-12s ", identity->port);
    if (candidate->error == LIBUSB_ERROR_ACCESS)
        puts("(run this as root to see it)");
    else if (candidate->error)
        printf("(%s)\n", libusb_strerror(candidate->error));
    else
        puts(identity->serial[0] ? identity->serial : "(none)");
}

bool report_devices(void)
{
    struct ft232h_candidates found = {0};
    struct ftdi_context *ftdi = ftdi_new();
    if (ftdi)
        ft232h_find(ftdi, &found);
    int count = found.count;
    if (count)
        printf("%-12s %s\n", "PORT", "SERIAL");
    else
        log_line("%s", ftdi ? "no FT232H is connected" : "this system has no USB");
    for (int i = 0; i < count; i++)
        print_candidate(&found.items[i]);
    ft232h_candidates_free(&found);
    ftdi_free(ftdi);
    return count;
}
