/* Opens and closes a predicate context (context.h), with the arithmetic that its input needs. */
#include "predicates/context.h"

#include "predicates/forms/cache.h"
#include "predicates/stages/algebraic.h"
#include "predicates/stages/polygon.h"

void tsi_predicates_init_loose(tsi_predicates *predicates) {
    *predicates = (tsi_predicates){.arithmetic = &tsi_rational_arithmetic};
    mpz_init(predicates->value);
    for (int k = 0; k < 3; k++) {
        tsi_triple_init(&predicates->operand[k]);
        mpq_init(predicates->coordinate[k]);
    }
    for (int k = 0; k < 2; k++) {
        tsi_triple_init(&predicates->factor[k]);
        tsi_triple_init(&predicates->end[k]);
    }
}

static tsw_status open_context(tsi_predicates *predicates, const tsi_coordinates *coordinates,
                               bool brief) {
    tsi_predicates_init_loose(predicates);
    predicates->coordinates = coordinates;
    tsw_status status = tsi_cache_init(&predicates->cache, coordinates, brief);
    if (status == TSW_OK && coordinates->corners > 0) {
        predicates->arithmetic = &tsi_polygon_arithmetic;
        predicates->cosines = tsi_cosines_new(coordinates->corners);
        status = predicates->cosines != NULL ? TSW_OK : TSW_ERR_MEMORY;
    }
    if (status == TSW_OK && coordinates->expressions != NULL) {
        predicates->arithmetic = &tsi_algebraic_arithmetic;
        predicates->approximations = tsi_approximations_new(coordinates, brief);
        status = predicates->approximations != NULL ? TSW_OK : TSW_ERR_MEMORY;
    }
    if (status != TSW_OK) {
        tsi_predicates_clear(predicates);
    }
    return status;
}

tsw_status tsi_predicates_init(tsi_predicates *predicates, const tsi_coordinates *coordinates) {
    return open_context(predicates, coordinates, false);
}

tsw_status tsi_predicates_init_brief(tsi_predicates *predicates,
                                     const tsi_coordinates *coordinates) {
    return open_context(predicates, coordinates, true);
}

void tsi_predicates_forget(tsi_predicates *predicates) {
    tsi_cache_forget(&predicates->cache, predicates->coordinates);
}

void tsi_predicates_clear(tsi_predicates *predicates) {
    if (predicates->arithmetic == NULL) {
        return;
    }
    tsi_cache_clear(&predicates->cache);
    tsi_cosines_free(predicates->cosines);
    tsi_approximations_free(predicates->approximations);
    mpz_clear(predicates->value);
    for (int k = 0; k < 3; k++) {
        tsi_triple_clear(&predicates->operand[k]);
        mpq_clear(predicates->coordinate[k]);
    }
    for (int k = 0; k < 2; k++) {
        tsi_triple_clear(&predicates->factor[k]);
        tsi_triple_clear(&predicates->end[k]);
    }
    *predicates = (tsi_predicates){0};
}
