/* Validity against GEOS's isValid, which is exact on small integers. */
#include "tests/support/random.h"
#include "tests/support/runner.h"

#include <geos_c.h>
#include <string.h>
#include <topsweep.h>

enum { MOST_RINGS = 4 };

typedef struct polygons {
    uint32_t rings, starts[MOST_RINGS + 1];
    uint8_t kinds[MOST_RINGS];
    double corner[5 * MOST_RINGS][2];
} polygons;

/* Triangles and boxes, the first of them mostly large, so that many shapes are simple. */
static void add_ring(polygons *p, test_random *random) {
    double(*corner)[2] = &p->corner[p->starts[p->rings]];
    const bool box = p->rings == 0 || random_one_in(random, 3);
    for (uint32_t k = 0; k < 6; k++) {
        corner[k / 2][k % 2] = random_between(random, 0, 6);
    }
    if (p->rings == 0 && !random_one_in(random, 4)) {
        memcpy(corner, (double[]){0, 0, 0, 0, 6, 6}, 6 * sizeof **corner);
    }
    if (box) {
        corner[1][0] = corner[2][0];
        corner[1][1] = corner[0][1];
        corner[3][0] = corner[0][0];
        corner[3][1] = corner[2][1];
    }
    memcpy(corner[3 + box], corner[0], sizeof *corner);
    p->kinds[p->rings] = p->rings == 0 || random_one_in(random, 4) ? TSW_SHELL : TSW_HOLE;
    p->starts[p->rings + 1] = p->starts[p->rings] + 4 + box;
    p->rings++;
}

static GEOSGeometry *to_geos(GEOSContextHandle_t geos, const polygons *p) {
    GEOSGeometry *ring[MOST_RINGS];
    GEOSGeometry *part[MOST_RINGS];
    uint32_t parts = 0;
    for (uint32_t i = 0, shell = 0; i < p->rings; i++) {
        ring[i] = GEOSGeom_createLinearRing_r(
            geos, GEOSCoordSeq_copyFromBuffer_r(geos, p->corner[p->starts[i]],
                                                p->starts[i + 1] - p->starts[i], 0, 0));
        if (i + 1 == p->rings || p->kinds[i + 1] == TSW_SHELL) {
            part[parts++] =
                GEOSGeom_createPolygon_r(geos, ring[shell], &ring[shell + 1], i - shell);
            shell = i + 1;
        }
    }
    return GEOSGeom_createCollection_r(geos, GEOS_MULTIPOLYGON, part, parts);
}

START_TEST(validity_agrees_with_geos) {
    static const char *const reasons[] = {[TSW_HOLE_OUTSIDE] = "Hole lies outside",
                                          [TSW_NESTED_HOLES] = "Holes are nested",
                                          [TSW_NESTED_SHELLS] = "Nested shells",
                                          [TSW_DISCONNECTED] = "Interior is disconnected",
                                          [TSW_TOO_FEW_POINTS] = "Too few points"};
    GEOSContextHandle_t geos = GEOS_init_r();
    test_random random = random_seeded(1);
    uint32_t seen[TSW_TOO_FEW_POINTS + 1] = {0};
    for (uint32_t round = 0, rounds = 20000 + test_scale(20000); round < rounds; round++) {
        polygons p = {0};
        while (p.rings < 2 + round % 3) {
            add_ring(&p, &random);
        }
        tsw_input *input = NULL;
        tsw_shapes *shapes = NULL;
        tsw_faults *faults = NULL;
        EXPECT_OK(tsw_input_new(&input, TSW_POINTS));
        EXPECT_OK(tsw_input_add_d(input, *p.corner, p.starts[p.rings], 2));
        EXPECT_OK(tsw_shapes_new(&shapes, input, p.starts, p.rings, (uint32_t[]){0, p.rings}, 1));
        EXPECT_OK(tsw_shapes_set_rings(shapes, p.kinds, TSW_FILL_POLYGONS));
        EXPECT_OK(tsw_faults_new_valid(&faults, shapes, NULL));
        GEOSGeometry *geometry = to_geos(geos, &p);
        char *reason = GEOSisValidReason_r(geos, geometry);
        const tsw_relation kind = tsw_fault_kind(faults, 0);
        EXPECT_MSG((kind == 0) == (strcmp(reason, "Valid Geometry") == 0), "round %u: %s", round,
                   reason);
        EXPECT_MSG(tsw_faults_count(faults) != 1 || kind <= TSW_OVERLAP ||
                       strstr(reason, reasons[kind]) != NULL,
                   "round %u: %s", round, reason);
        seen[kind]++;
        GEOSFree_r(geos, reason);
        GEOSGeom_destroy_r(geos, geometry);
        tsw_faults_free(faults);
        tsw_shapes_free(shapes);
        tsw_input_free(input);
    }
    for (size_t kind = 0; kind < COUNT_OF(seen); kind++) {
        EXPECT_MSG(seen[kind] > 0 || kind == TSW_TOUCH, "no fault of kind %zu", kind);
    }
    GEOS_finish_r(geos);
}
END_TEST

TEST_MAIN("validity against GEOS", validity_agrees_with_geos)
