#include "daemon/state/disk.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 };

int disk_read(const char *path, char **text, size_t *size)
{
    *text = NULL;
    FILE *file = fopen(path, "re");
    if (!file)
        return errno;
    struct stat status;
    int error = 0;
    if (fstat(fileno(file), &status) != 0 || !(*text = malloc((size_t)status.st_size + 1))) {
        error = errno;
    } else {
        *size = fread(*text, 1, (size_t)status.st_size, file);
        (*text)[*size] = '\0';
        error = ferror(file) ? errno : 0;
    }
    fclose(file);
    return error;
}

static int write_new(const char *path, const char *text, size_t size)
{
    int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (fd < 0)
        return errno;
    int error = 0;
    for (size_t done = 0; done < size && !error;) {
        ssize_t written = write(fd, text + done, size - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            error = errno;
    }
    if (!error && fsync(fd) != 0)
        error = errno;
    if (close(fd) != 0 && !error)
        error = errno;
    return error;
}

/* A new name is on the disk only once its folder is. Some file systems cannot sync one. */
static int sync_folder(char *path)
{
    int fd = open(dirname(path), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (fd < 0)
        return errno;
    int error = fsync(fd) != 0 && errno != EINVAL ? errno : 0;
    close(fd);
    return error;
}

int disk_replace(const char *path, const char *text, size_t size)
{
    char draft[PATH_MAX];
    if (snprintf(draft, sizeof draft, "%s.new", path) >= PATH_MAX)
        return ENAMETOOLONG;
    unlink(draft);
    int error = write_new(draft, text, size);
    if (!error && rename(draft, path) != 0)
        error = errno;
    if (!error)
        return sync_folder(draft);
    unlink(draft);
    return error;
}

int disk_set_aside(const char *path, char new_path[PATH_MAX])
{
    struct stat status;
    for (unsigned number = 1;; number++) {
        if (snprintf(new_path, PATH_MAX, "%s.unread-%u", path, number) >= PATH_MAX)
            return ENAMETOOLONG;
        if (lstat(new_path, &status) == 0)
            continue;
        if (errno != ENOENT || rename(path, new_path) != 0)
            return errno;
        return 0;
    }
}

bool disk_follow_links(const char *path, char target[PATH_MAX])
{
    snprintf(target, PATH_MAX, "%s", path);
    for (int links = 0; links < MAX_LINKS; links++) {
        char link[PATH_MAX];
        ssize_t size = readlink(target, link, sizeof link);
        if (size <= 0)
            return true;
        /* A relative link replaces only the last part of the path. */
        char *slash = strrchr(target, '/');
        char *replaced = slash && link[0] != '/' ? slash + 1 : target;
        if (replaced - target + size >= PATH_MAX)
            return false;
        memcpy(replaced, link, (size_t)size);
        replaced[size] = '\0';
    }
    return false;
}
