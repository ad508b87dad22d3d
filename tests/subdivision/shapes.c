#include "tests/subdivision/shapes.h"

/* The corners of each shape, in radii from its centre. */
static const struct {
    uint32_t sides;
    int32_t corner[5][2];
} shapes[] = {
    {4, {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}}},
    {4, {{-1, 0}, {0, -1}, {1, 0}, {0, 1}, {-1, 0}}},
    {4, {{-1, -1}, {1, 0}, {-1, 1}, {0, 0}, {-1, -1}}},
    {4, {{1, -1}, {0, 0}, {1, 1}, {-1, 0}, {1, -1}}},
    {1, {{-1, 0}, {1, 0}}},
    {1, {{0, -1}, {0, 1}}},
    {1, {{0, 0}, {0, 0}}},
};

void rows_shapes(test_rows *rows, uint32_t most, test_random *random) {
    rows_init(rows, TSW_SEGMENTS, 4);
    const uint32_t count = random_below(random, most + 1);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t shape = random_below(random, sizeof shapes / sizeof shapes[0]);
        const int32_t x = random_between(random, -5, 5);
        const int32_t y = random_between(random, -5, 5);
        const int32_t radius = 1 << random_below(random, 6);
        for (uint32_t side = 0; side < shapes[shape].sides; side++) {
            const int32_t *from = shapes[shape].corner[side];
            const int32_t *to = shapes[shape].corner[side + 1];
            ROWS_ADD(rows, x + radius * from[0], y + radius * from[1], x + radius * to[0],
                     y + radius * to[1]);
        }
    }
}
