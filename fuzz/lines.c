/* Sweeps and counts of lines, against the oracle. */
#include "fuzz/fuzz.h"
#include "tests/oracle/agree.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    expect_bytes_agree(TSW_LINES, 20, data, size);
    return 0;
}
