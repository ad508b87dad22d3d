/* Point location on maps that are large enough for the grid, its clearings and its walks. Each map
 * is made of squares, so the answer follows from the query's integers. */
#include "tests/support/expect.h"
#include "tests/support/modes.h"
#include "tests/support/random.h"
#include "tests/support/runner.h"

#include <string.h>
#include <topsweep.h>

enum { SQUARES = 12, SIDE = 8 };

/* A square is absent, or plain, or has an isolated point or a small square in its middle. */
typedef enum filling { ABSENT, PLAIN, DOTTED, HOLED } filling;

typedef struct map {
    filling square[SQUARES][SQUARES];
    int pitch; /* between squares: SIDE if they touch, and more if they stand apart */
} map;

/* Sheared, so that no edge is vertical, and moved far from the origin. */
static void place(double xy[2], int x, int y) {
    xy[0] = 1e6 + 0.25 * x + 0.125 * y;
    xy[1] = -3e5 + 0.5 * y;
}

static void add_square(tsw_input *input, int x, int y, int side) {
    for (int k = 0; k < 4; k++) {
        double ends[4];
        place(&ends[0], x + side * ((k + 1) / 2 % 2), y + side * (k / 2));
        place(&ends[2], x + side * ((k + 2) / 2 % 2), y + side * ((k + 1) / 2 % 2));
        EXPECT_OK(tsw_input_add_d(input, ends, 1, 4));
    }
}

static tsw_dcel *make_map(map *made, int pitch, test_random *random) {
    tsw_input *input = NULL;
    tsw_dcel *dcel = NULL;
    EXPECT_OK(tsw_input_new(&input, TSW_SEGMENTS));
    made->pitch = pitch;
    for (int k = 0; k < SQUARES * SQUARES; k++) {
        const filling kind = (filling)random_between(random, pitch == SIDE ? PLAIN : ABSENT, HOLED);
        const int x = k / SQUARES * pitch;
        const int y = k % SQUARES * pitch;
        made->square[k / SQUARES][k % SQUARES] = kind;
        if (kind != ABSENT) {
            add_square(input, x, y, SIDE);
        }
        if (kind >= DOTTED) {
            add_square(input, x + 3, y + 3, kind == HOLED ? 2 : 0);
        }
    }
    EXPECT_OK(tsw_dcel_new(&dcel, input, NULL));
    tsw_input_free(input);
    return dcel;
}

static tsw_location against_square(int x, int y, int side, bool *inside) {
    const int borders = (x == 0 || x == side) + (y == 0 || y == side);
    *inside = x >= 0 && x <= side && y >= 0 && y <= side;
    return !*inside || borders == 0 ? TSW_IN_FACE : borders == 1 ? TSW_ON_EDGE : TSW_AT_VERTEX;
}

/* Sets *region to a number that is the same just for the points of one face: 0 for the outside. */
static tsw_location expected_at(int *region, const map *m, int x, int y) {
    const int i = x / m->pitch < SQUARES ? x / m->pitch : SQUARES - 1;
    const int j = y / m->pitch < SQUARES ? y / m->pitch : SQUARES - 1;
    const filling kind = m->square[i][j];
    bool inside = false;
    bool in_middle = false;
    tsw_location location = against_square(x - i * m->pitch, y - j * m->pitch, SIDE, &inside);
    if (kind >= DOTTED && location == TSW_IN_FACE) {
        location = against_square(x - i * m->pitch - 3, y - j * m->pitch - 3, kind == HOLED ? 2 : 0,
                                  &in_middle);
    }
    *region = kind != ABSENT && inside ? 1 + 2 * (i * SQUARES + j) + in_middle : 0;
    return kind != ABSENT ? location : TSW_IN_FACE;
}

static void expect_all_points(const map *m, const tsw_dcel *dcel, const tsw_locator *locator) {
    static int region_of[2 * SQUARES * SQUARES + 1]; /* face -> its region, plus 1 */
    static uint32_t face_of[2 * SQUARES * SQUARES + 1];
    memset(region_of, 0, sizeof region_of);
    memset(face_of, 0, sizeof face_of);
    const int span = SQUARES * m->pitch + 4;
    for (int k = 0; k < span * span; k++) {
        double xy[2];
        int region = 0;
        tsw_location location = TSW_IN_FACE;
        uint32_t index = 0;
        place(xy, k / span - 2, k % span - 2);
        EXPECT_OK(tsw_locate_d(&location, &index, locator, xy));
        EXPECT_EQ(location, expected_at(&region, m, k / span - 2, k % span - 2));
        if (location == TSW_IN_FACE) {
            EXPECT(index < tsw_dcel_faces(dcel) && tsw_dcel_bounded(dcel, index) == (region != 0));
            EXPECT(region_of[index] == 0 || region_of[index] == region + 1);
            EXPECT(face_of[region] == 0 || face_of[region] == index + 1);
            region_of[index] = region + 1;
            face_of[region] = index + 1;
        }
    }
}

START_TEST(each_point_of_a_lattice_is_in_its_square) {
    test_random random = random_seeded(25);
    for (uint32_t round = 0; round < 4; round++) {
        map m;
        tsw_locator *locator = NULL;
        tsw_dcel *dcel = make_map(&m, round % 2 == 0 ? SIDE : 3 * SIDE, &random);
        EXPECT_OK(tsw_locator_new(&locator, dcel, NULL));
        float_mode_set(round % FLOAT_MODES);
        expect_all_points(&m, dcel, locator);
        float_mode_end(round % FLOAT_MODES);
        tsw_locator_free(locator);
        tsw_dcel_free(dcel);
    }
}
END_TEST

TEST_MAIN("locate", each_point_of_a_lattice_is_in_its_square)
