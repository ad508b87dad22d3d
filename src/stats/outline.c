#include "stats/outline.h"
#include "base/memory.h"
#include <string.h>

tsw_status tsw_outline_init(tsw_outline *outline, uint64_t *bytes, const tsw_convex *region) {
    const size_t entries = 3 * (size_t)region->corners;
    size_t limbs = 0;
    for (size_t i = 0; i < entries; i++) {
        limbs += mpz_size(region->corner[i / 3].c[i % 3]);
    }
    *outline = (tsw_outline){region->corners, tsw_allocate(entries, sizeof *outline->end),
                             tsw_allocate(limbs, sizeof *outline->limb)};
    if (outline->end == NULL || outline->limb == NULL) {
        return TSW_ERR_MEMORY;
    }
    size_t used = 0;
    for (size_t i = 0; i < entries; i++) {
        mpz_srcptr entry = region->corner[i / 3].c[i % 3];
        memcpy(&outline->limb[used], mpz_limbs_read(entry), mpz_size(entry) * sizeof(mp_limb_t));
        used += mpz_size(entry);
        outline->end[i] = mpz_sgn(entry) < 0 ? -(int64_t)used : (int64_t)used;
    }
    *bytes += entries * sizeof *outline->end + limbs * sizeof *outline->limb;
    return TSW_OK;
}

void tsw_outline_clear(tsw_outline *outline) {
    free(outline->end);
    free(outline->limb);
    *outline = (tsw_outline){0};
}

void tsw_outline_view(tsw_triple *view, const tsw_outline *outline, uint32_t corner) {
    for (size_t k = 0, i = 3 * (size_t)corner; k < 3; k++, i++) {
        const int64_t start = i > 0 ? llabs(outline->end[i - 1]) : 0;
        const int64_t end = outline->end[i];
        mpz_roinit_n(view->c[k], &outline->limb[start],
                     (mp_size_t)(end < 0 ? end + start : end - start));
    }
}

void tsw_outline_corner(mpq_ptr x, mpq_ptr y, const tsw_outline *outline, uint32_t corner) {
    tsw_triple view;
    tsw_outline_view(&view, outline, corner);
    (void)tsw_convex_corner_q(x, y, &(tsw_convex){.corners = 1, .corner = &view}, 0);
}

/* Each side makes a signed triangle with the origin, whose centroid is a third of the sum of the
 * side's ends. A point or a segment has no area, so there each side has the weight 1. */
void tsw_outline_centroid(mpq_ptr x, mpq_ptr y, const tsw_outline *outline) {
    const bool flat = outline->corners < 3;
    mpq_ptr const sum[2] = {x, y};
    mpq_t from[2];
    mpq_t to[2];
    mpq_t weight;
    mpq_t total;
    mpq_inits(from[0], from[1], to[0], to[1], weight, total, NULL);
    mpq_set_ui(x, 0, 1);
    mpq_set_ui(y, 0, 1);
    tsw_outline_corner(to[0], to[1], outline, outline->corners - 1);
    for (uint32_t i = 0; i < outline->corners; i++) {
        mpq_swap(from[0], to[0]);
        mpq_swap(from[1], to[1]);
        tsw_outline_corner(to[0], to[1], outline, i);
        mpq_set_ui(weight, 1, 1);
        if (!flat) {
            mpq_t other;
            mpq_init(other);
            mpq_mul(weight, from[0], to[1]);
            mpq_mul(other, from[1], to[0]);
            mpq_sub(weight, weight, other);
            mpq_clear(other);
        }
        mpq_add(total, total, weight);
        for (int k = 0; k < 2; k++) {
            mpq_add(from[k], from[k], to[k]);
            mpq_mul(from[k], from[k], weight);
            mpq_add(sum[k], sum[k], from[k]);
        }
    }
    mpq_set_ui(weight, flat ? 2 : 3, 1);
    mpq_mul(total, total, weight);
    mpq_div(x, x, total);
    mpq_div(y, y, total);
    mpq_clears(from[0], from[1], to[0], to[1], weight, total, NULL);
}
