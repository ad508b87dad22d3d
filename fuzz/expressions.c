/* Irrational input. A first byte below 8 chooses a generator; any other bytes are the text. */
#include "fuzz/fuzz.h"
#include "tests/input/identities.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char text[EXPRESSION_BYTES] = "";
    if (size == 0) {
        return 0;
    }
    test_random random = random_from_bytes(data + 1, size - 1);
    if (data[0] >= TSW_LINES && data[0] <= TSW_SEGMENTS) {
        expect_image_agrees((tsw_kind)data[0], &random);
        return 0;
    }
    if (data[0] < 8) {
        random_expression(text, &random);
    } else {
        memcpy(text, data, size < sizeof text ? size : sizeof text - 1);
    }
    expect_identities(text);
    return 0;
}
