/* Merges identical inputs, and gathers collinear ones into lines. */
#include "tests/oracle/pieces.h"

#include "tests/support/expect.h"

#include <stdlib.h>

/* An input before merging. A segment of no length has no line to initialise. */
typedef struct draft {
    oracle_line line;
    bool dot;
    uint32_t row; /* TSW_NONE for an edge of a graph */
} draft;

int oracle_by_place(const void *p, const void *q) {
    return oracle_point_compare(p, q);
}

static void find_points(oracle *truth) {
    const test_rows *rows = truth->rows;
    const size_t total = rows->kind == TSW_LINES ? 0 : (size_t)rows->count * rows->columns / 2;
    oracle_point *point = test_allocate(total, sizeof *point);
    for (size_t i = 0; i < total; i++) {
        oracle_point_init(&point[i]);
        oracle_point_set(&point[i], rows->values[2 * i], rows->values[2 * i + 1]);
    }
    qsort(point, total, sizeof *point, oracle_by_place);
    for (size_t i = 0; i < total; i++) {
        if (truth->points > 0 && oracle_point_compare(&point[truth->points - 1], &point[i]) == 0) {
            oracle_point_clear(&point[i]);
        } else {
            point[truth->points++] = point[i];
        }
    }
    truth->point = point;
}

static uint32_t point_of(const oracle *truth, uint32_t row, uint32_t end) {
    uint32_t i = 0;
    while (!mpq_equal(truth->point[i].x, rows_at(truth->rows, row, 2 * end)) ||
           !mpq_equal(truth->point[i].y, rows_at(truth->rows, row, 2 * end + 1))) {
        i++;
    }
    return i;
}

static void draft_segment(draft *made, const oracle *truth, uint32_t p, uint32_t q, uint32_t row) {
    made->row = row;
    made->dot = p == q;
    if (!made->dot) {
        oracle_line_init_through(&made->line, &truth->point[p], &truth->point[q]);
    }
    made->line.left = p < q ? p : q;
    made->line.right = p < q ? q : p;
}

static void draft_line(draft *made, const test_rows *rows, uint32_t row) {
    made->row = row;
    if (rows->columns == 3) {
        oracle_line_init(&made->line, rows_at(rows, row, 0), rows_at(rows, row, 1),
                         rows_at(rows, row, 2));
        return;
    }
    mpq_t a;
    mpq_t one;
    mpq_inits(a, one, NULL);
    mpq_neg(a, rows_at(rows, row, 0));
    mpq_set_ui(one, 1, 1);
    oracle_line_init(&made->line, a, one, rows_at(rows, row, 1));
    mpq_clears(a, one, NULL);
}

static size_t make_drafts(draft *drafts, oracle *truth) {
    const test_rows *rows = truth->rows;
    size_t count = 0;
    for (uint32_t row = 0; row < rows->count; row++) {
        if (rows->kind == TSW_LINES) {
            draft_line(&drafts[count++], rows, row);
        } else if (rows->kind == TSW_SEGMENTS) {
            draft_segment(&drafts[count++], truth, point_of(truth, row, 0), point_of(truth, row, 1),
                          row);
        } else {
            truth->of_row[row] = point_of(truth, row, 0);
        }
    }
    for (uint32_t p = 0; p < truth->points && rows->kind == TSW_GRAPH; p++) {
        for (uint32_t q = p + 1; q < truth->points; q++) {
            draft_segment(&drafts[count++], truth, p, q, TSW_NONE);
        }
    }
    return count;
}

/* The steepest first, then the lowest; 0 for the same supporting line. */
static int support_compare(const oracle_line *first, const oracle_line *second) {
    int order = oracle_slope_compare(second, first);
    if (order == 0) {
        const bool vertical = mpz_sgn(first->b) == 0;
        mpz_t height;
        mpz_init(height);
        mpz_mul(height, first->c, vertical ? second->a : second->b);
        mpz_submul(height, second->c, vertical ? first->a : first->b);
        order = vertical ? -mpz_sgn(height) : mpz_sgn(height);
        mpz_clear(height);
    }
    return order;
}

static int by_line_then_ends(const void *first, const void *second) {
    const draft *p = first;
    const draft *q = second;
    const int order = p->dot || q->dot ? p->dot - q->dot : support_compare(&p->line, &q->line);
    if (order != 0) {
        return order;
    }
    if (p->line.left != q->line.left) {
        return p->line.left < q->line.left ? -1 : 1;
    }
    return (p->line.right > q->line.right) - (p->line.right < q->line.right);
}

/* Takes over the draft's line, unless it only continues the last one. */
static uint32_t absorb_line(oracle *truth, oracle_line *line) {
    oracle_line *last = &truth->line[truth->lines > 0 ? truth->lines - 1 : 0];
    if (truth->lines > 0 && line->left <= last->right && support_compare(last, line) == 0) {
        last->right = line->right > last->right ? line->right : last->right;
        oracle_line_clear(line);
    } else {
        truth->line[truth->lines++] = *line;
    }
    return truth->lines - 1;
}

void oracle_find_pieces(oracle *truth) {
    find_points(truth);
    const size_t rows = truth->rows->count;
    const size_t most = truth->rows->kind == TSW_GRAPH ? rows * rows / 2 : rows;
    draft *drafts = test_allocate(most, sizeof *drafts);
    truth->of_row = test_allocate(rows, sizeof *truth->of_row);
    truth->line = test_allocate(most, sizeof *truth->line);
    truth->piece = test_allocate(most, sizeof *truth->piece);
    const size_t count = make_drafts(drafts, truth);
    qsort(drafts, count, sizeof *drafts, by_line_then_ends);
    oracle_piece last = {0};
    for (size_t i = 0; i < count; i++) {
        oracle_piece piece = {TSW_NONE, drafts[i].line.left, drafts[i].line.right};
        if (!drafts[i].dot) {
            piece.line = absorb_line(truth, &drafts[i].line);
        }
        if (i == 0 || piece.line != last.line || piece.left != last.left ||
            piece.right != last.right) {
            truth->piece[truth->pieces++] = piece;
        }
        last = piece;
        if (drafts[i].row != TSW_NONE) {
            truth->of_row[drafts[i].row] = truth->pieces - 1;
        }
    }
    free(drafts);
}
