/* replay.c: gives a target the files on the command line, so that its seeds are ordinary tests. */
#include "tests/fuzz/fuzz.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    static uint8_t data[1 << 20];
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        assert(file);
        size_t size = fread(data, 1, sizeof data, file);
        fclose(file);
        puts(argv[i]);
        fflush(stdout);
        fuzz_target.run(data, size);
    }
    return 0;
}
