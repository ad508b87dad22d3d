/* A file with known contents, in any dialect, is read back exactly. */
#include "fuzz/fuzz.h"
#include "tests/cli/dialect.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    test_random random = random_from_bytes(data, size);
    dialect_check(&random);
    return 0;
}
