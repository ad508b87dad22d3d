/* The scene of whole lines. */
#include "base/memory.h"
#include "input/scene.h"

typedef struct row_lines {
    tsw_triple *line;
    mpz_t value;
} row_lines;

static void set_line(tsw_triple *line, const tsw_input *input, uint32_t row, mpq_t scratch[3]) {
    for (uint32_t column = 0; column < input->columns; column++) {
        tsw_number_get_q(scratch[column], &tsw_input_row(input, row)[column]);
    }
    if (input->columns == 2) {
        /* a x + b = y is a x - y = -b. */
        mpq_neg(scratch[2], scratch[1]);
        mpq_set_si(scratch[1], -1, 1);
    }
    tsw_triple_set_q(line, scratch[0], scratch[1], scratch[2]);
    mpz_neg(line->c[2], line->c[2]);
    tsw_triple_reduce(line, mpq_numref(scratch[0]));
    if (mpz_sgn(line->c[1]) < 0 || (mpz_sgn(line->c[1]) == 0 && mpz_sgn(line->c[0]) > 0)) {
        tsw_triple_negate(line);
    }
}

static uint64_t falling_slope(void *context, uint32_t row) {
    const tsw_triple *line = &((const row_lines *)context)->line[row];
    if (mpz_sgn(line->c[1]) == 0) {
        return 0;
    }
    return tsw_wide_key(
        tsw_wide_divide(tsw_integer_wide(line->c[0]), tsw_integer_wide(line->c[1])));
}

/* As in the leftmost cut: steepest first, and parallels from the bottom. */
static int compare_lines(void *context, uint32_t earlier, uint32_t later) {
    row_lines *rows = context;
    const tsw_triple *a = &rows->line[earlier];
    const tsw_triple *b = &rows->line[later];
    tsw_triple_minor(rows->value, a, b, 0, 1);
    if (mpz_sgn(rows->value) != 0) {
        return mpz_sgn(rows->value);
    }
    if (mpz_sgn(a->c[1]) != 0) {
        tsw_triple_minor(rows->value, a, b, 1, 2);
    } else {
        tsw_triple_minor(rows->value, a, b, 2, 0);
    }
    return mpz_sgn(rows->value);
}

static tsw_status keep_distinct(tsw_scene *scene, tsw_triple *row_line) {
    tsw_triple *distinct = tsw_triples_new(scene->distinct);
    if (distinct == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t line = 0; line < scene->distinct; line++) {
        for (int k = 0; k < 3; k++) {
            mpz_swap(distinct[line].c[k], row_line[*tsw_lists_items(&scene->line_rows, line)].c[k]);
        }
    }
    return tsw_geometry_set_lines(&scene->geometry, distinct, scene->distinct);
}

tsw_status tsw_scene_of_lines(tsw_scene *scene, const tsw_input *input,
                              const tsw_options *options) {
    /* Each of a line's three integers is at most as long as its row's numbers together. */
    const uint64_t digits = input->bits / 2 / ((uint64_t)input->rows + 1);
    tsw_status status = tsw_scene_begin(scene, input, 300 + digits, options);
    if (status != TSW_OK) {
        return status;
    }
    row_lines rows = {.line = tsw_triples_new(input->rows)};
    if (rows.line == NULL) {
        return TSW_ERR_MEMORY;
    }
    mpq_t scratch[3];
    mpq_inits(scratch[0], scratch[1], scratch[2], NULL);
    for (uint32_t row = 0; row < input->rows; row++) {
        set_line(&rows.line[row], input, row, scratch);
    }
    mpq_clears(scratch[0], scratch[1], scratch[2], NULL);
    mpz_init(rows.value);
    status = tsw_lists_group(&scene->line_rows, &scene->distinct, input->rows, falling_slope,
                             compare_lines, &rows);
    mpz_clear(rows.value);
    if (status == TSW_OK) {
        status = keep_distinct(scene, rows.line);
    }
    tsw_triples_free(rows.line, input->rows);
    return status;
}
