/* An input: validated rows of exact numbers, all of one kind. */
#ifndef TOPSWEEP_INPUT_H
#define TOPSWEEP_INPUT_H

#include <topsweep/point.h>

typedef struct tsw_input tsw_input;

typedef enum tsw_kind {
    TSW_LINES = 1,          /* a b: y = a x + b; or a b c: a x + b y = c */
    TSW_GRAPH,              /* x y: a point; a sweep joins every two distinct points */
    TSW_POINTS = TSW_GRAPH, /* the same rows, by the name that suits the statistics */
    TSW_SEGMENTS,           /* x1 y1 x2 y2: a closed segment; equal ends make a point */
    TSW_NGON,               /* made by tsw_input_new_ngon */
    TSW_HALFPLANES,         /* a b c: a x + b y <= c, with a or b non-zero */
    TSW_CIRCLES,            /* x y r, with r >= 0 */
    TSW_PLANES,             /* a1 ... ad c: the hyperplane a x = c, with a non-zero; see space.h */
    TSW_SPACE_POINTS        /* x1 ... xd: a point of any dimension d up to TSW_MAX_DIMENSION */
} tsw_kind;

typedef enum tsw_numbers {
    TSW_NUMBERS_EXACT, /* the default: a number means what it says */
    TSW_NUMBERS_BINARY /* each is first rounded to the nearest double */
} tsw_numbers;

/* An empty input of any kind but TSW_NGON. */
TSW_API tsw_status tsw_input_new(tsw_input **input, tsw_kind kind);

/* The complete graph on the points (cos 2 pi k/n, sin 2 pi k/n), exactly. Corner k is row k, and
 * n is 1 to TSW_MAX_NGON. No rows can be added. */
TSW_API tsw_status tsw_input_new_ngon(tsw_input **input, uint32_t corners);

/* Releases an input. Sweeps and results that were made from it stay valid. */
TSW_API void tsw_input_free(tsw_input *input);

/* Chooses whether numbers are taken exactly or rounded. It applies to rows added from now on. */
TSW_API tsw_status tsw_input_set_numbers(tsw_input *input, tsw_numbers numbers);

/* The text of a number of lines, points or segments may be an expression: numbers, + - * /, whole
 * powers (^ or **), brackets, sqrt, and cos, sin and tan of a rational multiple of pi. An input
 * with irrational values can be swept and counted, and has faces. Its coordinates are correctly
 * rounded; their exact forms, and all other calls, give TSW_ERR_IRRATIONAL.
 *
 * The first call chooses whether rows added from now on may have expressions, as they may at first.
 * If not, adding one gives TSW_ERR_IRRATIONAL, or TSW_ERR_SYNTAX if its value is plainly rational.
 * The second is false for a regular polygon, and if any row has such an irrational value. */
TSW_API tsw_status tsw_input_set_expressions(tsw_input *input, bool allowed);
TSW_API bool tsw_input_rational(const tsw_input *input);

/* Puts TSW_LINES in the projective plane, for good. Parallel lines then meet: tsw_count and
 * tsw_shard count projectively, and a sweep also passes the vertices at infinity. From now on, a
 * row 0 0 c with c other than 0 is the line at infinity. Edges and faces stay those of the plane.
 */
TSW_API tsw_status tsw_input_set_projective(tsw_input *lines);
TSW_API bool tsw_input_projective(const tsw_input *lines);

/* Adds rows. Each copies rows * columns values, row after row. All rows of an input have the same
 * number of columns. A call that fails adds nothing. Sweeps that have begun do not see the new
 * rows. */
TSW_API tsw_status tsw_input_add_d(tsw_input *input, const double *values, size_t rows,
                                   size_t columns);
TSW_API tsw_status tsw_input_add_i64(tsw_input *input, const int64_t *values, size_t rows,
                                     size_t columns);
TSW_API tsw_status tsw_input_add_q(tsw_input *input, const mpq_srcptr *values, size_t rows,
                                   size_t columns);
TSW_API tsw_status tsw_input_add_str(tsw_input *input, const char *const *values, size_t rows,
                                     size_t columns);

/* The number digits * 10^exponent, where the exponent is at most TSW_MAX_EXPONENT in magnitude. */
typedef struct tsw_decimal {
    int64_t digits;
    int32_t exponent;
} tsw_decimal;

/* Adds rows as those do. It is the fastest way for a program that parses decimals itself. */
TSW_API tsw_status tsw_input_add_decimal(tsw_input *input, const tsw_decimal *values, size_t rows,
                                         size_t columns);

/* After a failed add: the index in `values` of the number at fault, or of the first number of the
 * row at fault. */
TSW_API size_t tsw_input_error_index(const tsw_input *input);

/* The limit behind an add that gave TSW_ERR_TOO_LARGE: TSW_LIMIT_ROWS, TSW_LIMIT_DIMENSION or
 * TSW_LIMIT_MEMORY. After any other add, TSW_LIMIT_NONE. */
TSW_API tsw_limit tsw_input_error_limit(const tsw_input *input);

/* The kind of the input, and the number of its rows. */
TSW_API tsw_kind tsw_input_kind(const tsw_input *input);
TSW_API uint32_t tsw_input_rows(const tsw_input *input);

/* The number of columns: 0 until rows are added, and 2 for a regular polygon. */
TSW_API uint32_t tsw_input_columns(const tsw_input *input);

/* One number: as the nearest double, or else exactly or as text, both of which are
 * TSW_ERR_IRRATIONAL for a regular polygon. An irrational expression has no fraction either; with
 * TSW_ALL_DIGITS its text is the expression. */
TSW_API tsw_status tsw_input_value_q(mpq_ptr value, const tsw_input *input, uint32_t row,
                                     uint32_t column);
TSW_API tsw_status tsw_input_value_d(double *value, const tsw_input *input, uint32_t row,
                                     uint32_t column);
TSW_API tsw_status tsw_input_value_str(char **value, const tsw_input *input, uint32_t row,
                                       uint32_t column, uint32_t digits);

/* A row of TSW_POINTS or TSW_SPACE_POINTS, as a point. */
TSW_API tsw_point tsw_input_point(const tsw_input *points, uint32_t row);

#endif
