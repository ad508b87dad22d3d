/* The public counts and shards of arrangements in space: checks the arguments and the size of the
 * answer, reads the hyperplanes, and has whitney.c fill a tally. */
#include "base/search.h"
#include "count/shard.h"
#include "space/shears.h"
#include "space/solid.h"
#include "space/whitney.h"
#include <topsweep/space.h>

/* How the work is divided into parts. Any change to that must raise it: see count/shard.c. */
enum { DIVISION = 1 };

/* Could n hyperplanes of this rank have 2^63 faces of some dimension? They have the most in general
 * position: C(n, r - k) (C(m, 0) + ... + C(m, k)) of dimension k, where m = n - r + k. */
static bool may_overflow(uint32_t n, uint32_t rank) {
    mpz_t faces;
    mpz_t term;
    mpz_inits(faces, term, NULL);
    bool overflows = false;
    for (uint32_t k = 0; k <= rank && n >= rank; k++) {
        mpz_set_ui(faces, 0);
        for (uint32_t i = 0; i <= k; i++) {
            mpz_bin_uiui(term, n - rank + k, i);
            mpz_add(faces, faces, term);
        }
        mpz_bin_uiui(term, n, rank - k);
        mpz_mul(faces, faces, term);
        overflows |= mpz_sizeinbase(faces, 2) > 63;
    }
    mpz_clears(faces, term, NULL);
    return overflows;
}

static uint32_t most_hyperplanes(uint32_t rank) {
    tsi_bisection search = tsi_bisection_of(0, TSW_MAX_ROWS + 1);
    while (tsi_bisection_open(&search)) {
        tsi_bisection_step(&search, !may_overflow(search.middle, rank));
    }
    return search.low - 1;
}

/* The dimension of the space that the normals span. */
static uint32_t rank_of(const tsi_system *planes) {
    const tsi_rank rank = tsi_system_rank(planes);
    return rank.all - (rank.axes >> (planes->width - 1));
}

/* Moves the origin to where the hyperplanes meet, if that is far away or they crowd there. No
 * normal changes, and so neither does the division of the work into shards. */
static void centre(tsi_system *planes, tsi_system *polyhedron) {
    tsi_shears shears;
    tsi_vector_context context;
    tsi_shears_fit(&shears, planes, planes->width - 1, planes->width);
    tsi_vector_context_init(&context);
    const uint32_t count = polyhedron->count;
    for (polyhedron->count = 0; polyhedron->count < count; tsi_system_keep(polyhedron)) {
        tsi_shears_apply(&shears, &polyhedron->vector[polyhedron->count], &context);
    }
    tsi_vector_context_clear(&context);
    tsi_shears_clear(&shears);
}

/* Half-spaces are not merged like hyperplanes, since opposite ones differ. */
static tsw_status read_halfspaces(tsi_system *within, const tsw_input *input,
                                  const tsw_options *options) {
    const uint32_t bits = (uint32_t)(input->bits / ((uint64_t)input->rows + 1));
    const tsw_status status = tsi_system_init(within, input->columns, input->rows, bits, options);
    tsi_vector_context context;
    tsi_vector_context_init(&context);
    for (uint32_t row = 0; row < input->rows && status == TSW_OK; row++) {
        tsi_row_vector(&within->vector[row], input, row, NULL, &context);
        tsi_system_keep(within);
    }
    tsi_vector_context_clear(&context);
    return status;
}

static tsw_status check_arguments(const tsw_input *input, const tsw_input *within) {
    const tsw_kind kind = tsw_input_kind(input);
    if ((kind != TSW_PLANES && kind != TSW_SPACE_POINTS) ||
        (within != NULL && (kind != TSW_PLANES || within->kind != TSW_PLANES))) {
        return TSW_ERR_ARGUMENT;
    }
    if (input->columns == 0) {
        return TSW_ERR_UNDETERMINED;
    }
    return within != NULL && within->columns != 0 && within->columns != input->columns
               ? TSW_ERR_ARGUMENT
               : TSW_OK;
}

/* Initialises the hyperplanes and the polyhedron, and refuses too many hyperplanes. */
static tsw_status read_job(tsi_system *planes, tsi_system *polyhedron, const tsw_input *input,
                           const tsw_input *within, const tsw_options *options) {
    uint32_t most = most_hyperplanes(tsi_input_dimension(input));
    tsw_status status = TSW_OK;
    if (input->kind == TSW_SPACE_POINTS) {
        tsi_system points;
        status = tsi_system_read(&points, input, options);
        if (status == TSW_OK) {
            status = tsi_solid_planes(planes, polyhedron, &points, most, options);
        }
        tsi_system_clear(&points);
    } else {
        status = tsi_system_read(planes, input, options);
        most = status == TSW_OK && planes->count > most ? most_hyperplanes(rank_of(planes)) : most;
        status = status == TSW_OK && within != NULL ? read_halfspaces(polyhedron, within, options)
                                                    : status;
        polyhedron->width = planes->width;
    }
    if (status != TSW_OK || planes->count <= most) {
        return status;
    }
    /* The hyperplanes of a solid are counted only until they are too many. */
    return tsi_refuse(options, TSW_LIMIT_HYPERPLANES,
                      input->kind == TSW_SPACE_POINTS ? UINT64_MAX : planes->count, most);
}

/* Initialises the tally; clear it even after a failure. */
static tsw_status count_part(tsi_tally *tally, const tsw_input *input, const tsw_input *within,
                             const tsw_options *options) {
    *tally = (tsi_tally){0};
    tsi_system planes = {0};
    tsi_system polyhedron = {0};
    tsw_status status = check_arguments(input, within);
    if (status == TSW_OK) {
        status = read_job(&planes, &polyhedron, input, within, options);
    }
    if (status == TSW_OK) {
        status = tsi_tally_init(tally, TSW_PLANES, input->rows, planes.count);
    }
    if (status == TSW_OK) {
        centre(&planes, &polyhedron);
        tally->dimension = planes.width - 1;
        tally->confined = within != NULL || input->kind == TSW_SPACE_POINTS;
        status = tsi_whitney_count(tally, &planes, tally->confined ? &polyhedron : NULL, options);
    }
    tsi_system_clear(&planes);
    tsi_system_clear(&polyhedron);
    return status;
}

tsw_status tsw_space_count(tsw_counts **counts, const tsw_input *input, const tsw_input *within,
                           const tsw_options *options) {
    if (counts == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *counts = NULL;
    tsw_options whole = tsi_options_copy(options);
    whole.part = 0;
    whole.parts = 1;
    tsi_tally tally;
    tsw_status status = count_part(&tally, input, within, &whole);
    if (status == TSW_OK) {
        status = tsi_tally_counts(counts, &tally);
    }
    tsi_tally_clear(&tally);
    return status;
}

tsw_status tsw_space_shard(char **shard, const tsw_input *input, const tsw_input *within,
                           const tsw_options *options) {
    if (shard == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *shard = NULL;
    const tsw_options copy = tsi_options_copy(options);
    tsi_tally tally;
    tsw_status status = count_part(&tally, input, within, &copy);
    if (status == TSW_OK) {
        uint64_t digest =
            tsi_digest(tsi_input_digest(input), within != NULL ? tsi_input_digest(within) : 0);
        digest = tsi_digest(tsi_digest(digest, copy.method == TSW_METHOD_SWEEP), DIVISION);
        status = tsi_shard_of_tally(shard, &tally, tsi_digest(digest, copy.parts), &copy);
    }
    tsi_tally_clear(&tally);
    return status;
}
