/* pixels.c: commands that show the displays pixel by pixel. */
#include "clients/cli/commands/commands.h"

#include "clients/cli/view/view.h"

#include <errno.h>
#include <string.h>

static bool save(const char *path, const struct snapshot *snapshot)
{
    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    svg_write(file, snapshot);
    bool failed = ferror(file);
    return fclose(file) == 0 && !failed;
}

/* Only endings that promise another format are refused: mktemp makes names such as tmp.x7Qa. */
static void check_ending(struct cli *cli, const char *path)
{
    static const struct {
        const char *endings, *advice;
    } formats[] = {
        {".png.", "for PNG: slcdc-client snapshot - | rsvg-convert -o FILE.png"},
        {".pdf.", "for PDF: slcdc-client snapshot - | rsvg-convert -f pdf -o FILE.pdf"},
        {".svgz.gz.", "to compress it: slcdc-client snapshot - | gzip >FILE.svgz"},
        {".txt.", "for text: slcdc-client show >FILE.txt"},
        {".json.", "for JSON: slcdc-client show --json >FILE.json"},
        {".jpg.jpeg.gif.bmp.webp.avif.heic.tif.tiff.ico.pbm.pgm.ppm.pnm.xpm.ps.eps.",
         "a picture editor can convert SVG to other formats"},
    };
    const char *ending = strrchr(path, '.');
    char wanted[8];
    if (!ending || snprintf(wanted, sizeof wanted, "%s.", ending) >= (int)sizeof wanted)
        return;
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (strcasestr(formats[i].endings, wanted))
            die(cli, EXIT_USAGE, "snapshot writes SVG, so name the file %.*s.svg; %s",
                (int)(ending - path), path, formats[i].advice);
}

static int run_snapshot(struct cli *cli)
{
    const char *path = cli->args[0];
    check_ending(cli, path);
    bool to_stdout = strcmp(path, "-") == 0;
    if (to_stdout && cli->options[OPT_JSON])
        die(cli, EXIT_USAGE, "--json and the picture cannot share standard output; name a file");

    struct snapshot snapshot;
    json_t *result = cli_call(cli, "display.get", json_pack("{sb}", "pixels", true));
    if (!snapshot_parse(&snapshot, result))
        die(cli, EXIT_REFUSED, "the daemon sent no pixels");
    if (to_stdout)
        svg_write(stdout, &snapshot);
    if (to_stdout ? ferror(stdout) : !save(path, &snapshot))
        die(cli, EXIT_REFUSED, "cannot write %s: %s", to_stdout ? "standard output" : path,
            strerror(errno));
    if (!snapshot.live)
        warn_user("warning: the device is away; it will show this when it is back (see "
                  "slcdc-client status)");
    return report_result(cli, result, NULL);
}

const struct command pixel_commands[] = {
    {"watch", "", "show the displays live in the terminal; q quits", viewer_run, 0, 0, TAKES(HINT)},
    {"snapshot", "FILE.svg", "save a picture of the displays as SVG", run_snapshot, 1, 1},
    {0},
};
