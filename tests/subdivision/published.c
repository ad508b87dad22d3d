/* Published arrangements: the simplicial ones of Cuntz, Elia and Labbé, and CGAL's test segments.
 */
#include "tests/subdivision/verify.h"
#include "tests/support/reference.h"
#include "tests/support/runner.h"

#include <string.h>

enum { MOST_LINES = 64 };

/* Vertices have coordinates far below this, so none lies on the line sent to infinity. */
#define SPREAD INT64_C(10007)

static int64_t signed_word(char **cursor) {
    const char *word = reference_word(cursor);
    EXPECT(word != NULL);
    return strtoll(word, NULL, 10);
}

static tsw_input *read_normals(char **cursor, uint32_t count) {
    tsw_input *lines = NULL;
    EXPECT_OK(tsw_input_new(&lines, TSW_LINES));
    for (uint32_t i = 0; i < count; i++) {
        const int64_t a = signed_word(cursor);
        const int64_t b = signed_word(cursor);
        const int64_t c = signed_word(cursor);
        const int64_t row[3] = {a - SPREAD * c, b - SPREAD * SPREAD * c, -c};
        EXPECT_OK(tsw_input_add_i64(lines, row, 1, 3));
    }
    return lines;
}

/* A face that the line at infinity cuts is two opposite unbounded faces, which share two sides. */
static uint32_t count_triangles(const tsw_input *lines) {
    const uint32_t count = tsw_input_rows(lines);
    uint32_t triangles = 0;
    uint32_t unbounded = 0;
    tsw_faces *faces = NULL;
    EXPECT_OK(tsw_faces_new(&faces, lines, NULL));
    for (const tsw_face *face; (face = tsw_faces_next(faces)) != NULL;) {
        EXPECT(!tsw_face_bounded(face) || tsw_face_sides(face) == 3);
        triangles += tsw_face_bounded(face);
        unbounded += !tsw_face_bounded(face);
    }
    tsw_faces_free(faces);
    EXPECT_EQ(unbounded, 2 * count);

    uint32_t sides[2 * MOST_LINES] = {0};
    EXPECT_OK(tsw_faces_new_unbounded(&faces, lines, NULL));
    for (uint32_t i = 0; i < unbounded; i++) {
        sides[i] = tsw_face_sides(tsw_faces_next(faces));
    }
    tsw_faces_free(faces);
    for (uint32_t i = 0; i < count; i++) {
        EXPECT_EQ(sides[i] + sides[i + count] - 2, 3);
    }
    return triangles + count;
}

START_TEST(simplicial_arrangements_have_only_triangles) {
    char *text = reference_read("simplicial-arrangements.txt");
    uint32_t records = 0;
    for (char *cursor = text; (cursor = strstr(cursor, "arr ")) != NULL; records++) {
        reference_word(&cursor);
        const uint32_t count = (uint32_t)reference_integer(&cursor);
        EXPECT(count <= MOST_LINES);
        cursor = strstr(cursor, "\nf ");
        reference_word(&cursor);
        const uint64_t vertices = reference_integer(&cursor);
        const uint64_t edges = reference_integer(&cursor);
        const uint64_t faces = reference_integer(&cursor);
        cursor = strchr(cursor, '\n'); /* past the multiplicities */
        tsw_input *lines = read_normals(&cursor, count);
        EXPECT_EQ(count_triangles(lines), faces);
        tsw_dcel *dcel = dcel_of(lines, NULL);
        EXPECT_EQ(tsw_dcel_vertices(dcel), vertices);
        EXPECT_EQ(tsw_dcel_edges(dcel), edges + count);
        verify_links(dcel, lines);
        verify_streams(dcel, lines, NULL);
        tsw_dcel_free(dcel);
        tsw_input_free(lines);
    }
    EXPECT(records >= 50);
    free(text);
}
END_TEST

static tsw_input *read_segments(const char *name) {
    char path[64];
    EXPECT(snprintf(path, sizeof path, "segments-cgal/%s.seg", name) < (int)sizeof path);
    char *text = reference_read(path);
    tsw_input *segments = NULL;
    EXPECT_OK(tsw_input_new(&segments, TSW_SEGMENTS));
    const char *row[4];
    for (char *cursor = text; (row[0] = reference_word(&cursor)) != NULL;) {
        for (int column = 1; column < 4; column++) {
            row[column] = reference_word(&cursor);
        }
        EXPECT_OK(tsw_input_add_str(segments, row, 1, 4));
    }
    free(text);
    return segments;
}

START_TEST(segments_have_the_counts_of_cgal) {
    char *text = reference_read("segments-cgal/expected.tsv");
    char *cursor = strchr(text, '\n');
    uint32_t records = 0;
    for (const char *name; (name = reference_word(&cursor)) != NULL; records++) {
        tsw_input *segments = read_segments(name);
        tsw_dcel *dcel = dcel_of(segments, NULL);
        EXPECT_EQ(tsw_dcel_vertices(dcel), reference_integer(&cursor));
        EXPECT_EQ(tsw_dcel_edges(dcel), reference_integer(&cursor));
        EXPECT_EQ(tsw_dcel_faces(dcel), reference_integer(&cursor));
        verify_links(dcel, segments);
        tsw_dcel_free(dcel);
        tsw_input_free(segments);
    }
    EXPECT(records >= 40);
    free(text);
}
END_TEST

TEST_MAIN_IF(reference_present(), "published subdivisions",
             simplicial_arrangements_have_only_triangles, segments_have_the_counts_of_cgal)
