/* Runs a fuzz target on each file that is named, as libFuzzer does. */
#include "fuzz/fuzz.h"

#include <stdlib.h>

static void replay(const char *path) {
    FILE *file = fopen(path, "rb");
    EXPECT_MSG(file != NULL, "cannot open %s", path);
    EXPECT(fseek(file, 0, SEEK_END) == 0);
    const long size = ftell(file);
    EXPECT(size >= 0 && fseek(file, 0, SEEK_SET) == 0);
    uint8_t *data = test_allocate((size_t)size, 1);
    EXPECT_EQ(fread(data, 1, (size_t)size, file), size);
    (void)fclose(file);
    (void)fprintf(stderr, "Running: %s\n", path);
    EXPECT_EQ(LLVMFuzzerTestOneInput(data, (size_t)size), 0);
    free(data);
}

int main(int argc, char **argv) {
    EXPECT_MSG(argc > 1, "usage: %s FILE...", argv[0]);
    for (int i = 1; i < argc; i++) {
        replay(argv[i]);
    }
    return EXIT_SUCCESS;
}
