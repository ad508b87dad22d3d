/* Keeps the expressions beside the table of numbers, so that rational input pays nothing for them.
 */
#include "base/memory.h"
#include "base/options.h"
#include "input/input.h"
#include <float.h>

static bool takes_expressions(const tsw_input *input) {
    return !input->expressions_refused &&
           (input->kind == TSW_LINES || input->kind == TSW_GRAPH || input->kind == TSW_SEGMENTS);
}

static tsw_status round_to_double(tsi_number *number, const tsi_expression *expression,
                                  uint32_t cosine_degree) {
    mpq_t near;
    mpq_init(near);
    tsi_expression_stand_in(near, expression, cosine_degree, (tsi_precision){2, DBL_MANT_DIG});
    const double rounded = tsi_quotient_round(mpq_numref(near), mpq_denref(near));
    mpq_clear(near);
    return tsi_number_from_d(number, rounded);
}

/* For an expression that is not kept: it is rounded, or refused. */
static tsw_status read_alone(tsi_number *number, bool allowed, const char *text) {
    tsi_number_field field = {0};
    tsi_expression *expression = NULL;
    tsw_status status = tsi_expression_parse(&expression, number, &field, text);
    if (!allowed && status != TSW_ERR_MEMORY) {
        tsi_number_clear(number);
        status = expression != NULL ? TSW_ERR_IRRATIONAL : TSW_ERR_SYNTAX;
    } else if (expression != NULL) {
        status = round_to_double(number, expression, field.cosine_degree);
    }
    tsi_expression_free(expression);
    tsi_field_restore(&field, NULL);
    return status;
}

/* Takes over the expression. */
static tsw_status keep(tsi_expressions *all, size_t cell, tsi_expression *expression) {
    tsi_expression **cells = tsi_grow(all->cell, &all->capacity, cell + 1, sizeof(void *));
    if (cells == NULL) {
        tsi_expression_free(expression);
        return TSW_ERR_MEMORY;
    }
    all->cell = cells;
    while (all->count < cell) {
        cells[all->count++] = NULL;
    }
    cells[all->count++] = expression;
    return TSW_OK;
}

tsw_status tsi_input_read_expression(tsi_number *number, tsw_input *input, size_t cell,
                                     const char *text) {
    if (!takes_expressions(input) || input->numbers == TSW_NUMBERS_BINARY) {
        return read_alone(number, takes_expressions(input), text);
    }
    if (input->expressions == NULL) {
        input->expressions = tsi_allocate(1, sizeof *input->expressions);
        if (input->expressions == NULL) {
            return TSW_ERR_MEMORY;
        }
        input->expressions->numbers = &input->exact;
    }
    tsi_expressions *all = input->expressions;
    const tsi_number_field before = all->field;
    tsi_expression *expression = NULL;
    const tsw_status status = tsi_expression_parse(&expression, number, &all->field, text);
    if (expression == NULL) {
        tsi_input_drop_expressions(input, cell, &before);
        return status;
    }
    return keep(all, cell, expression);
}

void tsi_input_drop_expressions(tsw_input *input, size_t first, const tsi_number_field *earlier) {
    tsi_expressions *all = input->expressions;
    if (all == NULL) {
        return;
    }
    while (all->count > first || (all->count > 0 && all->cell[all->count - 1] == NULL)) {
        tsi_expression_free(all->cell[--all->count]);
    }
    tsi_field_restore(&all->field, earlier);
    if (all->count == 0) {
        free((void *)all->cell);
        free(all);
        input->expressions = NULL;
    }
}

void tsi_input_stand_in(mpq_ptr value, const tsw_input *input, size_t cell,
                        tsi_precision precision) {
    const tsi_expression *expression = tsi_expression_at(input->expressions, cell);
    if (expression != NULL) {
        tsi_expression_stand_in(value, expression, input->expressions->field.cosine_degree,
                                precision);
        return;
    }
    const tsi_number number = tsi_input_number(input, cell);
    tsi_number_get_q(value, &number);
}

tsw_status tsw_input_set_expressions(tsw_input *input, bool allowed) {
    if (input == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    input->expressions_refused = !allowed;
    return TSW_OK;
}

bool tsw_input_rational(const tsw_input *input) {
    return input != NULL && input->kind != TSW_NGON && input->expressions == NULL;
}
