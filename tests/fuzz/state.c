/* state.c: any file is refused with a cause and opens nothing, or it can be shown on any board,
 * and saved as a file that opens with the same screens. */
#include "daemon/state/state.h"
#include "daemon/config/file.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/pace.h"

#include <string.h>

static const char *const boards[] = {
    "[lcd]\nsize = 8x1",
    "[lcd]\nlink = parallel4\nsize = 40x4",
    "[lcd]\nlink = pmodcls\n[score]\nlink = ht16k33",
};

static void ignore(void *context)
{
}

static void show_each(struct sharing *sharing)
{
    for (struct screen *screen; (screen = stack_top(&sharing->stack)); sharing_close(screen)) {
        for (size_t i = 0; i < sizeof boards / sizeof *boards; i++) {
            struct config config;
            struct picture picture = {0};
            char error[CONFIG_ERROR_SIZE];
            assert(config_parse(&config, "board", boards[i], strlen(boards[i]), error));
            sharing_compose(sharing, NULL, &config.wiring.panel, &picture, UINT32_MAX * (i + 1));
        }
    }
}

/* Expiry moves with the clock, and is left out. */
static char *print(const struct sharing *sharing, size_t *size)
{
    struct state_copy copy = state_copy_take(sharing);
    for (size_t i = 0; i < copy.count; i++)
        copy.screens[i].expires_wall_ms = 0;
    char *text = state_print(&copy, size);
    state_copy_free(&copy);
    return text;
}

static bool read_text(struct complaint *why, const void *text, size_t size, struct sharing *sharing)
{
    FILE *file = fmemopen(NULL, size + 1, "w+");
    fwrite(text, 1, size, file);
    rewind(file);
    bool is_valid = state_read(why, file, sharing, 0);
    fclose(file);
    return is_valid;
}

static int run(const uint8_t *data, size_t size)
{
    struct event_base *base = event_base_new();
    struct sharing sharing;
    struct complaint why = {""};
    sharing_start(&sharing, base, 0, &(struct sharing_observer){ignore, ignore, ignore});
    pace_begin();
    bool is_sound = read_text(&why, data, size, &sharing);
    pace_end(size);
    assert(is_sound || (why.text[0] && !stack_top(&sharing.stack)));
    char *first = print(&sharing, &size);
    show_each(&sharing);
    sharing_stop(&sharing);
    sharing_start(&sharing, base, 0, &(struct sharing_observer){ignore, ignore, ignore});
    assert(read_text(&why, first, size, &sharing));
    char *second = print(&sharing, &size);
    assert(strcmp(first, second) == 0);
    free(first);
    free(second);
    sharing_stop(&sharing);
    assert(LIST_EMPTY(&sharing.accounts));
    event_base_free(base);
    return 0;
}

const struct fuzz_target fuzz_target = {run,
                                        {"{\"format\":1,\"screens\":[",
                                         "{\"name\":\"s\",\"uid\":0,\"priority\":\"normal\"},",
                                         "{\"name\":\"s\",\"uid\":0,\"priority\":\"normal\"}]}"}};
