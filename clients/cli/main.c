/* main.c: one run of slcdc-client. */
#include "clients/cli/arguments.h"
#include "clients/cli/command_line.h"
#include "clients/cli/drawing.h"

#include <errno.h>
#include <string.h>

enum { DEFAULT_TIMEOUT_MS = 5000 };

static int run(struct cli *cli, const struct command *command)
{
    check_usage(cli, command);
    if (cli->options[OPT_TIMEOUT])
        cli->timeout_ms = parse_duration_ms(cli, "--timeout", cli->options[OPT_TIMEOUT]);

    cli->slcdc = slcdc_new(cli->options[OPT_SOCKET]);
    if (!cli->slcdc)
        die(cli, EXIT_REFUSED, "out of memory");
    slcdc_set_timeout(cli->slcdc, cli->timeout_ms);
    int error = command->options & TAKES(SCREEN) ? screen_choose(cli) : 0;
    if (error)
        die_of(cli, error);
    int code = command->run(cli);
    slcdc_free(cli->slcdc);
    return code;
}

int main(int argc, char **argv)
{
    struct cli cli = {.timeout_ms = DEFAULT_TIMEOUT_MS};
    const struct command *command = parse_command_line(&cli, argc, argv);

    int code = EXIT_OK;
    if (cli.options[OPT_HELP])
        print_help(command);
    else if (cli.options[OPT_VERSION])
        puts("slcdc-client " PACKAGE_VERSION);
    else if (command)
        code = run(&cli, command);
    else
        die(&cli, EXIT_USAGE, "no command given; see slcdc-client --help");
    if (fflush(stdout) != 0)
        die(&cli, EXIT_REFUSED, "cannot write standard output: %s", strerror(errno));
    return code;
}
