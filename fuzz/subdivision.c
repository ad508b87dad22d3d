/* The DCEL, point location and the streams of edges and faces, against brute force. */
#include "fuzz/fuzz.h"
#include "tests/subdivision/shapes.h"
#include "tests/subdivision/verify.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const struct {
        tsw_kind kind;
        uint32_t most;
    } kinds[] = {{TSW_LINES, 12}, {TSW_GRAPH, 7}, {TSW_SEGMENTS, 14}};
    test_random random = random_from_bytes(data, size);
    const uint32_t choice = random_below(&random, COUNT_OF(kinds) + 1);
    const tsw_order order = random_one_in(&random, 4) ? TSW_ORDER_X : TSW_ORDER_ANY;
    test_random queries = random_seeded(random_bits(&random, 8));
    test_rows rows;
    if (choice < COUNT_OF(kinds)) {
        rows_degenerate(&rows, kinds[choice].kind, kinds[choice].most, &random);
    } else {
        rows_shapes(&rows, 8, &random);
    }
    verify_subdivision(&rows, order, 8, &queries);
    rows_clear(&rows);
    return 0;
}
