#include "lib/base/text_file.h"

#include "lib/base/clock.h"

#include "lib/base/fatal.h"

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>

char *text_file_read(const char *path, size_t max_size, size_t *size)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return NULL;
    char *bytes = malloc(max_size + 1);
    *size = bytes ? fread(bytes, 1, max_size + 1, file) : 0;
    bool is_read = bytes && !ferror(file) && *size <= max_size;
    int cause = *size > max_size ? EFBIG : errno;
    fclose(file);
    if (is_read)
        return bytes;
    free(bytes);
    errno = cause;
    return NULL;
}

static bool starts_with(const char *text, size_t size, const char *start)
{
    return size >= strlen(start) && memcmp(text, start, strlen(start)) == 0;
}

static bool convert_utf16(const char *bytes, size_t *size, char *utf8, size_t room)
{
    iconv_t converter = iconv_open("UTF-8", "UTF-16");
    if ((intptr_t)converter == -1)
        return false;
    char *from = (char *)bytes, *to = utf8;
    bool is_whole = iconv(converter, &from, size, &to, &room) != (size_t)-1;
    iconv_close(converter);
    *size = (size_t)(to - utf8);
    return is_whole;
}

char *text_file_decode(const char *bytes, size_t *size)
{
    size_t room = 2 * *size + 1;
    char *text = allocated(malloc(room));
    if (!starts_with(bytes, *size, "\xFF\xFE") && !starts_with(bytes, *size, "\xFE\xFF")) {
        memcpy(text, bytes, *size);
    } else if (!convert_utf16(bytes, size, text, room)) {
        free(text);
        return NULL;
    }
    size_t from = 0, to = 0;
    while (starts_with(text + from, *size - from, "\uFEFF"))
        from += strlen("\uFEFF");
    while (from < *size) {
        if (starts_with(text + from, *size - from, "\u00A0")) {
            text[to++] = ' ';
            from += strlen("\u00A0");
        } else {
            text[to++] = text[from++];
        }
    }
    text[to] = '\0';
    *size = to;
    return text;
}

uint64_t text_file_stamp(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return 0;
    uint64_t written_ns =
        (uint64_t)status.st_mtim.tv_sec * NS_PER_S + (uint64_t)status.st_mtim.tv_nsec;
    return written_ns + (uint64_t)status.st_size + (uint64_t)status.st_ino;
}
