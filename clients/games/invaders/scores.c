#include "clients/games/invaders/invaders.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAGIC "slcdc-invaders "
#define FILE_NAME "invaders.scores"
#define LEFT_ALONE "; it is left as it is, and no high score is saved until it is "

enum { FORMAT_VERSION = 1, MAX_LINE = 64 };

int scores_place(const struct scores *scores, int score)
{
    int place = 0;
    while (place < scores->count && scores->entries[place].score >= score)
        place++;
    return score > 0 && place < MAX_ENTRIES ? place : -1;
}

static void insert(struct scores *scores, const struct entry *entry)
{
    int place = scores_place(scores, entry->score);
    if (place < 0)
        return;
    if (scores->count < MAX_ENTRIES)
        scores->count++;
    for (int i = scores->count - 1; i > place; i--)
        scores->entries[i] = scores->entries[i - 1];
    scores->entries[place] = *entry;
}

__attribute__((format(printf, 2, 3))) static bool fail(struct scores *scores, const char *format,
                                                       ...)
{
    va_list args;
    va_start(args, format);
    vsnprintf(scores->error, sizeof scores->error, format, args);
    va_end(args);
    return false;
}

/* The XDG specification has a relative path ignored. */
static bool find_file(struct scores *scores, char path[PATH_MAX])
{
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    bool has_state = state && *state == '/';
    if (!has_state && !(home && *home))
        return fail(scores, "high scores are not saved; set HOME or XDG_STATE_HOME");
    int length = snprintf(path, PATH_MAX, "%s%s/slcdc/" FILE_NAME, has_state ? state : home,
                          has_state ? "" : "/.local/state");
    return length < PATH_MAX ||
           fail(scores, "high scores are not saved; the path of their file is too long");
}

/* Returns false at the end. A line that is too long, or holds a NUL, reads as an empty one. */
static bool read_line(FILE *file, char line[MAX_LINE])
{
    size_t length = 0;
    int byte;
    while ((byte = getc(file)) != EOF && byte != '\n' && byte && length < MAX_LINE - 1)
        line[length++] = (char)byte;
    if (length && line[length - 1] == '\r')
        length--;
    bool is_whole = byte == EOF || byte == '\n';
    line[is_whole ? length : 0] = '\0';
    return byte != EOF || length;
}

/* Returns 0 if there are no digits. */
static long read_number(const char **text)
{
    const char *digits = *text;
    *text += strspn(digits, "0123456789");
    return *text > digits ? strtol(digits, NULL, 10) : 0;
}

static long parse_version(const char *line)
{
    if (strncmp(line, MAGIC, strlen(MAGIC)) != 0)
        return 0;
    line += strlen(MAGIC);
    long version = read_number(&line);
    return *line && version == FORMAT_VERSION ? 0 : version;
}

static bool parse_entry(const char *line, struct entry *entry)
{
    long score = read_number(&line);
    if (score < 1 || score > MAX_SCORE || *line++ != ' ' ||
        strspn(line, NAME_ALPHABET) != NAME_LENGTH || line[NAME_LENGTH])
        return false;
    entry->score = (int)score;
    memcpy(entry->name, line, sizeof entry->name);
    return true;
}

static bool fail_to_read(struct scores *scores, const char *path, const char *cause)
{
    return fail(scores, "cannot read %s: %s" LEFT_ALONE "repaired or moved away", path, cause);
}

static bool parse(struct scores *scores, const char *path, FILE *file)
{
    struct scores found = {0};
    char line[MAX_LINE], cause[80];
    long version = read_line(file, line) ? parse_version(line) : 0;
    if (version > FORMAT_VERSION)
        return fail(scores,
                    "%s has version %ld, and this game knows only version %d" LEFT_ALONE
                    "moved away or the game is upgraded",
                    path, version, FORMAT_VERSION);
    bool is_valid = version == FORMAT_VERSION;
    int number = 1;
    for (struct entry entry; is_valid && read_line(file, line); number++) {
        is_valid = found.count < MAX_ENTRIES && parse_entry(line, &entry);
        if (is_valid)
            insert(&found, &entry);
    }
    if (ferror(file))
        return fail_to_read(scores, path, strerror(errno));
    if (!is_valid) {
        snprintf(cause, sizeof cause, "line %d is not valid (see slcdc-invaders(6))", number);
        return fail_to_read(scores, path, cause);
    }
    *scores = found;
    return true;
}

static bool load(struct scores *scores, const char *path)
{
    struct stat status;
    if (lstat(path, &status) != 0 && errno == ENOENT) {
        *scores = (struct scores){0};
        return true;
    }
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
        return fail_to_read(scores, path, "not a regular file");
    FILE *file = fopen(path, "re");
    if (!file)
        return fail_to_read(scores, path, strerror(errno));
    bool is_read = parse(scores, path, file);
    fclose(file);
    return is_read;
}

bool scores_load(struct scores *scores)
{
    char path[PATH_MAX];
    return find_file(scores, path) && load(scores, path);
}

/* Makes the folders on the way to `path`. Returns a descriptor that holds the last one's lock. */
static int lock_folder(const char *path)
{
    char folder[PATH_MAX] = "";
    for (const char *slash = path; (slash = strchr(slash + 1, '/'));) {
        memcpy(folder, path, slash - path);
        if (mkdir(folder, 0700) != 0 && errno != EEXIST)
            return -1;
    }
    int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    /* On a file system without locks, saving unlocked beats not saving. */
    if (fd >= 0)
        flock(fd, LOCK_EX);
    return fd;
}

static bool write_table(const struct scores *scores, int fd)
{
    bool is_written = dprintf(fd, MAGIC "%d\n", FORMAT_VERSION) > 0;
    for (const struct entry *each = scores->entries; each < scores->entries + scores->count; each++)
        is_written = is_written && dprintf(fd, "%d %s\n", each->score, each->name) > 0;
    return is_written && fsync(fd) == 0;
}

/* If `path` is a link, its target is replaced. On failure, errno says why. */
static bool replace(const struct scores *scores, const char *path)
{
    char resolved[PATH_MAX], draft[PATH_MAX + sizeof ".XXXXXX"];
    const char *target = realpath(path, resolved) ? resolved : path;
    snprintf(draft, sizeof draft, "%s.XXXXXX", target);
    int fd = mkostemp(draft, O_CLOEXEC);
    if (fd < 0)
        return false;
    struct stat old;
    if (stat(target, &old) == 0)
        fchmod(fd, old.st_mode & ACCESSPERMS);
    bool is_replaced = write_table(scores, fd) && rename(draft, target) == 0;
    int cause = errno;
    close(fd);
    if (!is_replaced)
        unlink(draft);
    errno = cause;
    return is_replaced;
}

static bool fail_to_write(struct scores *scores, const char *path)
{
    return fail(scores, "cannot save the high scores in %s: %s", path, strerror(errno));
}

bool scores_add(struct scores *scores, const struct entry *entry)
{
    char path[PATH_MAX];
    int folder = -1;
    if (find_file(scores, path)) {
        folder = lock_folder(path);
        if (folder < 0)
            fail_to_write(scores, path);
    }
    bool is_saved = folder >= 0 && load(scores, path);
    insert(scores, entry);
    if (is_saved && !replace(scores, path))
        is_saved = fail_to_write(scores, path);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
    return is_saved;
}
