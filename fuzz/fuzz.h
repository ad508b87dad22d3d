/* A target, fuzz/NAME.c, defines this function and aborts on a wrong answer. It is linked with
 * libFuzzer, or with replay.c, so that every build replays the files in fuzz/corpus/NAME.
 *
 * To decode the bytes, pass random_from_bytes to the generators of tests/support/families.h. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "tests/support/expect.h"
#include "tests/support/families.h"

/* Returns 0. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#endif
