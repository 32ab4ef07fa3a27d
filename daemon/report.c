#include "daemon/report.h"

#include "daemon/wiring/diagram.h"
#include "lib/base/log.h"
#include "lib/port/ft232h.h"

#include <errno.h>
#include <libusb.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void warn_of_shorts(const struct config *config)
{
    const struct wiring *wiring = &config->wiring;
    for (int pin = 0; pin < BUTTON_SOURCES; pin++) {
        const char *button = config->key_names[FIRST_BUTTON_SOURCE + pin];
        const char *name = *button ? button : wiring_signal_on(wiring, pin);
        if (name && (UART_OUTPUTS & ~wiring_outputs(wiring) & ADBUS(pin)))
            log_line("%s%s needs 1 kilohm in series: ADBUS%d is an output until the daemon starts, "
                     "and %s would short it; ADBUS1, 3, 5, 6 and 7 need none",
                     *button ? "the button " : "", name, pin,
                     (wiring->encoder.a | wiring->encoder.b) & ADBUS(pin) ? "a turn" : "a press");
    }
}

/* A module's default pins depend on the LCD's link, so they are spelt out. */
static void print_module_pins(const struct wiring *wiring)
{
    for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
        if (wiring->score_link->chip && wiring->score_link->default_pins[signal])
            printf("  %s is ADBUS%d\n", signal_name(signal), __builtin_ctz(wiring->pins[signal]));
}

static void print_inputs(const struct config *config)
{
    const struct wiring *wiring = &config->wiring;
    if (wiring->encoder.a)
        printf("  an encoder on ADBUS%d and %d: %s anticlockwise, %s clockwise\n",
               __builtin_ctz(wiring->encoder.a), __builtin_ctz(wiring->encoder.b),
               config->key_names[FIRST_ENCODER_SOURCE],
               config->key_names[FIRST_ENCODER_SOURCE + 1]);
    if (wiring->pins[SIGNAL_TXD])
        printf("  a keypad: txclk is ADBUS%d, txd is ADBUS%d\n",
               __builtin_ctz(wiring->pins[SIGNAL_TXCLK]), __builtin_ctz(wiring->pins[SIGNAL_TXD]));
}

void report_useless_sleep(const struct config *config)
{
    const char *reason = config_why_never_dark(config);
    if (config->sleep_after_ms && reason)
        log_line("the setting \"after\" in [sleep] has no effect, because %s", reason);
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
           access(path, F_OK) == 0 ? "is valid" : "does not exist, so the defaults apply", lcd,
           score, config->simulate ? ", simulated" : "");
    print_module_pins(wiring);
    print_inputs(config);
    fflush(stdout);
    warn_of_shorts(config);
    report_useless_sleep(config);
}

bool report_wiring(const struct config *config, const char *picture)
{
    static struct diagram diagram;
    diagram_fill(&diagram, config);
    FILE *out = *picture ? fopen(picture, "we") : stdout;
    if (out)
        (*picture ? diagram_print_svg : diagram_print_text)(out, &diagram);
    if (out && (ferror(out) | fclose(out)) == 0)
        return true;
    log_line("cannot write %s: %s", *picture ? picture : "the wiring", strerror(errno));
    return false;
}

static void print_candidate(const struct ft232h_candidate *candidate)
{
    const struct device_choice *identity = &candidate->identity;
    printf("%-12s ", identity->port);
    if (candidate->error == LIBUSB_ERROR_ACCESS)
        fputs("(run this as root to see it)", stdout);
    else if (candidate->error)
        printf("(%s)", libusb_strerror(candidate->error));
    else
        fputs(identity->serial[0] ? identity->serial : "(none)", stdout);
    if (ftdi_chip_with_id(identity->id) != &ftdi_chips[0])
        printf("  %s: usb_id = %04x:%04x", candidate->chip->name, identity->id.vendor,
               identity->id.product);
    if (candidate->chip->interfaces > 1)
        printf(", interface = %s", candidate->chip->interfaces_in_words);
    if (ft232h_is_debug_probe(candidate))
        printf("  \"%s\", a debug probe", candidate->product);
    putchar('\n');
}

bool report_devices(const struct config *config)
{
    struct ftdi_context *ftdi = ftdi_new();
    if (!ftdi) {
        log_line("this system has no USB");
        return false;
    }
    struct ft232h_candidates found = {0};
    struct usb_id id =
        config ? config->device.id : (struct usb_id){FTDI_VENDOR, ftdi_chips[0].product};
    ft232h_find(ftdi, id, WITH_ID, &found);
    ft232h_find(ftdi, id, OTHER_FTDI_CHIPS, &found);
    int usable = 0;
    for (struct ft232h_candidate *at = found.items; at < found.items + found.count; at++) {
        if (at->chip->flaw) {
            log_line("the %s at %s will not do: %s", at->chip->name, at->identity.port,
                     at->chip->flaw);
            continue;
        }
        if (!usable++)
            printf("%-12s %s\n", "PORT", "SERIAL");
        ft232h_identify(at);
        print_candidate(at);
    }
    if (!usable)
        log_line("no FT232H is connected");
    ft232h_candidates_free(&found);
    ftdi_free(ftdi);
    return usable;
}
