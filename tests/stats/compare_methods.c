/* The search and the threads against the sweep on one thread, for inputs beyond brute force. Each
 * result is written as exact text, and the texts must be the same. */
#include "tests/stats/compare.h"
#include <stdlib.h>
#include <string.h>

tsw_options *compare_options(uint32_t way) {
    tsw_options *options = NULL;
    EXPECT_OK(tsw_options_new(&options));
    EXPECT_OK(tsw_options_set_method(options, way % 2 == 0 ? TSW_METHOD_SWEEP : TSW_METHOD_SEARCH));
    EXPECT_OK(tsw_options_set_threads(options, way < 2 ? 1 : 3));
    return options;
}

static uint32_t ways = 2;

uint32_t compare_ways(void) {
    return ways;
}

void compare_with_threads(bool threads) {
    ways = threads ? 4 : 2;
}

static void put_texts(FILE *out, char **text, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fprintf(out, "%s ", text[i]);
        tsw_free(text[i]);
    }
}

static void put_lms(FILE *out, const tsw_input *points, uint32_t h, const tsw_options *options) {
    char *text[3];
    const tsw_status status =
        tsw_lms_str(&text[0], &text[1], &text[2], points, h, TSW_ALL_DIGITS, options);
    EXPECT(status == TSW_OK || status == TSW_ERR_UNDETERMINED);
    put_texts(out, text, status == TSW_OK ? 3 : 0);
}

static void put_contours(FILE *out, const tsw_input *points, uint32_t depth,
                         const tsw_options *options) {
    tsw_contours *contours = NULL;
    EXPECT_OK(tsw_contours_new(&contours, points, (uint32_t[]){depth + 1, depth + 3}, 2, options));
    for (uint32_t i = 0; i < 2; i++) {
        for (uint32_t corner = 0; corner < tsw_contours_corners(contours, i); corner++) {
            char *text[2];
            EXPECT_OK(
                tsw_contours_corner_str(&text[0], &text[1], contours, i, corner, TSW_ALL_DIGITS));
            put_texts(out, text, 2);
        }
        fputs("; ", out);
    }
    tsw_contours_free(contours);
}

/* The median is a part of it. Rounded corners serve, as the exact ones are long. */
static void put_bagplot(FILE *out, const tsw_input *points, const tsw_options *options) {
    tsw_bagplot *bagplot = NULL;
    EXPECT_OK(tsw_bagplot_new(&bagplot, points, NULL, options));
    fprintf(out, "%u %u ", (unsigned)tsw_bagplot_depth(bagplot),
            (unsigned)tsw_bagplot_outliers(NULL, 0, bagplot));
    char *text[2];
    EXPECT_OK(
        tsw_bagplot_corner_str(&text[0], &text[1], bagplot, TSW_BAGPLOT_MEDIAN, 0, TSW_ALL_DIGITS));
    put_texts(out, text, 2);
    for (uint32_t i = 0; i < tsw_bagplot_corners(bagplot, TSW_BAGPLOT_BAG); i++) {
        double xy[2];
        EXPECT_OK(tsw_bagplot_corner_d(xy, bagplot, TSW_BAGPLOT_BAG, i));
        fprintf(out, "%a %a ", xy[0], xy[1]);
    }
    tsw_bagplot_free(bagplot);
}

static char *result_of(const tsw_input *points, compare_task task, uint32_t number, uint32_t way) {
    FILE *out = tmpfile();
    EXPECT(out != NULL);
    tsw_options *options = compare_options(way);
    if (task == COMPARE_LMS) {
        put_lms(out, points, number, options);
    } else if (task == COMPARE_CONTOURS) {
        put_contours(out, points, number, options);
    } else if (tsw_input_rows(points) > 0) {
        put_bagplot(out, points, options);
    }
    tsw_options_free(options);
    const size_t length = (size_t)ftell(out);
    char *text = test_allocate(length + 1, 1);
    rewind(out);
    EXPECT(fread(text, 1, length, out) == length && fclose(out) == 0);
    return text;
}

void compare_methods(const tsw_input *points, compare_task task, uint32_t number) {
    char *want = result_of(points, task, number, 0);
    for (uint32_t way = 1; way < ways; way++) {
        char *got = result_of(points, task, number, way);
        EXPECT_MSG(strcmp(got, want) == 0, "task %d with %u of %u rows, way %u: %.200s, not %.200s",
                   (int)task, number, tsw_input_rows(points), way, got, want);
        free(got);
    }
    free(want);
}
