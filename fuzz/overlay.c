/* Overlays against the brute force, and their rounding by validity and distance. */
#include "fuzz/fuzz.h"
#include "tests/overlay/brute.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    test_random random = random_from_bytes(data, size);
    test_random settings = random_seeded(random_bits(&random, 8));
    sample s;
    sample_init(&s, (sample_family)random_below(&random, SAMPLE_FAMILIES), &random);
    if (random_one_in(&settings, 6)) {
        expect_inside(&s);
    } else {
        expect_random_overlay(&s, &settings);
    }
    sample_clear(&s);
    return 0;
}
