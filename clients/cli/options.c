#include "clients/cli/options.h"

#include <string.h>

const struct option_row option_table[OPTION_COUNT] = {
    [OPT_SOCKET] = {"socket", "PATH", "the daemon's socket; overrides $SLCDC_SOCKET"},
    [OPT_JSON] = {"json", NULL, "print the result as one line of JSON"},
    [OPT_WAIT] = {"wait", NULL, "return only when the displays show the change"},
    [OPT_TIMEOUT] = {"timeout", "TIME", "how long to wait for the daemon; the default is 5s"},
    [OPT_SCREEN] = {"screen", "NAME", "draw on screen NAME instead of your default screen"},
    [OPT_PRIORITY] = {"priority", "LEVEL", "background, normal, foreground or alert"},
    [OPT_FOR] = {"for", "TIME", "close the screen after TIME, such as 3s"},
    [OPT_ROTATE] = {"rotate", "TIME", "take turns with other screens; each turn lasts TIME"},
    [OPT_AND] = {"and", "COMMAND", "add another drawing command to the same update"},
    [OPT_ID] = {"id", "N", "choose the screen by its id instead of its name"},
    [OPT_ALL] = {"all", NULL, "close all your screens; as root, close every user's"},
    [OPT_HINT] = {"hint", "TEXT", "show TEXT in the footer"},
    [OPT_ROW] = {"row", "N", "the row, counted from 0"},
    [OPT_COL] = {"col", "N", "the column, counted from 0"},
    [OPT_AT_CURSOR] = {"at-cursor", NULL, "write at the cursor; other text stays"},
    [OPT_ALIGN] = {"align", "SIDE", "align the text left, center or right"},
    [OPT_BLINK] = {"blink", NULL, "make the text blink"},
    [OPT_FOLLOW] = {"follow", NULL, "show the lines of standard input as they come"},
    [OPT_WIDTH] = {"width", "N", "use N cells of the row, padded with spaces"},
    [OPT_WRAP] = {"wrap", NULL, "wrap at words; show long text page by page"},
    [OPT_SPEED] = {"speed", "N", "scroll N characters a second; the default is 4"},
    [OPT_ADD] = {"add", "N", "add N to the score; a negative N subtracts"},
    [OPT_TEXT] = {"text", NULL, "show the value as it is written, such as 0042 or Err"},
    [OPT_BLINK_COLON] = {"blink-colon", NULL, "blink the colon, as a clock does"},
    [OPT_MAX] = {"max", "N", "the value of a full bar; the default is 100"},
    [OPT_LENGTH] = {"length", "N", "use N cells; by default the bar reaches the edge"},
    [OPT_UP] = {"up", NULL, "grow upwards, not to the right"},
    [OPT_HEIGHT] = {"height", "N", "make the digits 2 or 4 rows high"},
    [OPT_FALLBACK] = {"fallback", "CHAR", "show CHAR if the LCD runs out of custom characters"},
    [OPT_PRESSES] = {"count", "N", "end after N presses"},
    [OPT_HOLD] = {"hold", "TIME", "report a key only after it has been held for TIME"},
    [OPT_FIRST] = {"first", NULL, "get the keys even while a game or dialog is visible"},
    [OPT_TITLE] = {"title", "TEXT", "show TEXT above the items"},
    [OPT_DIGITS] = {"digits", "N", "ask for exactly N digits, not for text"},
    [OPT_MASK] = {"mask", NULL, "show a star for each character"},
    [OPT_REPORT] = {"report", NULL, "print versions and settings for a bug report"},
    [OPT_HELP] = {"help", NULL, "print help; after a command, print its help"},
    [OPT_VERSION] = {"version", NULL, "print the version"},
};

enum option_id option_named(const char *name, size_t length)
{
    enum option_id id = 0;
    while (id < OPTION_COUNT && (strlen(option_table[id].name) != length ||
                                 strncmp(option_table[id].name, name, length) != 0))
        id++;
    return id;
}
