/* stream.c: reads the outermost object of a state file, and hands its screens to reader.c one at a
 * time. As JSON values, all screens together would take many times the memory of their text. */
#include "daemon/state/state.h"
#include "lib/base/clock.h"

#include <errno.h>
#include <string.h>

struct state_reader {
    FILE *file;
    struct sharing *sharing;
    int64_t clock_behind_ms;
    struct complaint *why;
    bool has_format, has_screens, has_display;
    int is_sleep_requested, brightness_percent;
};

/* Skips blanks, and returns the byte that will be read next, or EOF. */
static int peek(struct state_reader *reader)
{
    int next;
    do
        next = getc(reader->file);
    while (next == ' ' || next == '\t' || next == '\r' || next == '\n');
    return ungetc(next, reader->file);
}

/* Skips `mark` if it comes next. */
static bool skip_mark(struct state_reader *reader, char mark)
{
    return peek(reader) == mark && getc(reader->file) == mark;
}

static bool complain_of_line(struct state_reader *reader, const char *cause)
{
    if (ferror(reader->file))
        return complain(reader->why, "cannot be read: %s", strerror(errno));
    long line = 1, bytes = ftell(reader->file);
    for (rewind(reader->file); bytes > 0; bytes--)
        line += getc(reader->file) == '\n';
    return complain(reader->why, "is damaged: in line %ld, %s", line, cause);
}

static bool complain_of_other_file(struct state_reader *reader)
{
    if (feof(reader->file) || ferror(reader->file))
        return complain_of_line(reader, "the text ends too early");
    return complain(reader->why, "is no state file of slcdcd");
}

/* Reads a string, an array or an object. Jansson would read beyond the end of any other value. */
static json_t *read_value(struct state_reader *reader)
{
    json_error_t error;
    json_t *value = json_loadf(
        reader->file, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, &error);
    if (!value)
        complain_of_line(reader, error.text);
    return value;
}

static bool read_format(struct state_reader *reader)
{
    char digits[10];
    long format = fscanf(reader->file, " %9[0-9]", digits) == 1 ? strtol(digits, NULL, 10) : 0;
    if (format > STATE_FORMAT)
        return complain(reader->why,
                        "is from a later slcdcd: it has format %ld, and this one knows %d", format,
                        STATE_FORMAT);
    reader->has_format = true;
    return format || complain_of_other_file(reader);
}

static bool read_display(struct state_reader *reader)
{
    json_t *display = read_value(reader), *percent = NULL;
    if (!display)
        return false;
    json_error_t error;
    bool is_valid = json_unpack_ex(display, &error, JSON_STRICT, "{s?b s?o}", "sleep",
                                   &reader->is_sleep_requested, "brightness", &percent) == 0;
    json_int_t value = json_is_integer(percent) ? json_integer_value(percent) : -1;
    if (!is_valid)
        complain(reader->why, "is damaged: in display, %s", error.text);
    else if (value >= 0 && value <= FULL_PERCENT)
        reader->brightness_percent = (int)value;
    else if (percent)
        is_valid =
            complain(reader->why, "is damaged: brightness must be from 0 to %d", FULL_PERCENT);
    json_decref(display);
    reader->has_display = true;
    return is_valid;
}

static bool read_screens(struct state_reader *reader)
{
    if (!skip_mark(reader, '['))
        return complain_of_other_file(reader);
    for (size_t number = 1; !skip_mark(reader, ']'); number++) {
        if (number > 1 && !skip_mark(reader, ','))
            return complain_of_line(reader, "',' or ']' expected");
        json_t *entry = read_value(reader);
        if (!entry)
            return false;
        struct complaint cause;
        bool is_valid = state_parse_screen(&cause, entry, reader->sharing, reader->clock_behind_ms);
        json_decref(entry);
        if (!is_valid)
            return complain(reader->why, "is damaged: in screen %zu, %s", number, cause.text);
    }
    reader->has_screens = true;
    return true;
}

static bool read_member(struct state_reader *reader)
{
    json_t *key = read_value(reader);
    if (!key)
        return false;
    const char *name = json_is_string(key) && skip_mark(reader, ':') ? json_string_value(key) : "";
    bool is_valid;
    if (strcmp(name, "format") == 0 && !reader->has_format)
        is_valid = read_format(reader);
    else if (strcmp(name, "display") == 0 && !reader->has_display)
        is_valid = read_display(reader);
    else if (strcmp(name, "screens") == 0 && !reader->has_screens)
        is_valid = read_screens(reader);
    else
        is_valid = complain_of_other_file(reader);
    json_decref(key);
    return is_valid;
}

static bool read_document(struct state_reader *reader)
{
    if (!skip_mark(reader, '{') || skip_mark(reader, '}'))
        return complain_of_other_file(reader);
    do {
        if (!read_member(reader))
            return false;
    } while (skip_mark(reader, ','));
    if (!skip_mark(reader, '}') || !reader->has_format || !reader->has_screens)
        return complain_of_other_file(reader);
    return peek(reader) == EOF || complain_of_line(reader, "end of file expected");
}

bool state_read(struct complaint *why, FILE *file, struct sharing *sharing, int64_t clock_behind_ms)
{
    struct state_reader reader = {file, sharing, clock_behind_ms, why,
                                  .brightness_percent = CONFIGURED_BRIGHTNESS};
    bool is_valid = read_document(&reader);
    if (is_valid)
        sharing->sleep.brightness_percent = reader.brightness_percent;
    if (is_valid && reader.is_sleep_requested)
        sleep_request(&sharing->sleep, true, clock_now_ms());
    for (struct screen *screen; !is_valid && (screen = stack_top(&sharing->stack));)
        sharing_close(screen);
    sharing_commit(sharing);
    return is_valid;
}
