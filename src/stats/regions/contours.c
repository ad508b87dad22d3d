/* The public list of Tukey depth contours. A sweep or a search finds the chains of all
 * wanted depths (regions.h); each region is then the intersection of its chains' half-planes
 * (outline.h). */
#include "base/memory.h"
#include "number/number.h"
#include "stats/regions/regions.h"
#include "stats/stats.h"
#include "sweep/dual.h"

#define SWEEP_SHARE 0.8 /* of the time */

typedef struct entry {
    uint32_t depth;
    uint32_t outline; /* `outlines` or more for an empty region */
} entry;

struct tsw_contours {
    uint32_t count, outlines;
    tsi_prepared_input dual; /* the outlines refer to its lines */
    entry *entry;
    tsi_outline *outline; /* of the wanted depths whose regions are not empty, ascending */
    tsi_point_source corners, centroids;
};

/* The index of a corner holds its outline and its number. */
static tsw_status corner_q(const mpq_ptr *xy, void *owner, uint64_t index) {
    const tsw_contours *contours = owner;
    tsi_outline_corner_q(xy[0], xy[1], &contours->outline[tsi_index_high(index)],
                         &contours->dual.coordinates, tsi_index_low(index));
    return TSW_OK;
}

static tsw_status corner_d(double *xy, void *owner, uint64_t index) {
    const tsw_contours *contours = owner;
    tsi_triple at;
    tsi_triple_init(&at);
    tsi_outline_corner(&at, &contours->outline[tsi_index_high(index)], &contours->dual.coordinates,
                       tsi_index_low(index));
    tsi_triple_get_d(xy, &at);
    tsi_triple_clear(&at);
    return TSW_OK;
}

static tsw_status centroid_q(const mpq_ptr *xy, void *owner, uint64_t outline) {
    const tsw_contours *contours = owner;
    if (xy[0] == xy[1]) {
        return TSW_ERR_ARGUMENT;
    }
    tsi_outline_centroid(xy[0], xy[1], &contours->outline[outline], &contours->dual.coordinates);
    return TSW_OK;
}

static const tsi_point_type corner_type = {corner_q, corner_d, NULL};
static const tsi_point_type centroid_type = {centroid_q, NULL, NULL};

/* The regions are nested, so the first that is empty ends the list. */
static tsw_status trace(tsw_contours *contours, tsi_chains *chains, const tsw_options *options) {
    contours->outline = tsi_allocate(chains->count, sizeof *contours->outline);
    tsw_status status = contours->outline != NULL ? TSW_OK : TSW_ERR_MEMORY;
    for (uint32_t i = 0; i < chains->count && i == contours->outlines && status == TSW_OK; i++) {
        status = tsi_chains_outline(&contours->outline[i], chains, i);
        if (status == TSW_OK && contours->outline[i].corners > 0) {
            contours->outlines++;
        } else {
            tsi_outline_clear(&contours->outline[i]);
        }
        if (status == TSW_OK) {
            const double done = (double)(i + 1) / chains->count;
            status = tsi_options_report(options, SWEEP_SHARE + (1 - SWEEP_SHARE) * done);
        }
    }
    return status;
}

/* A search that gives up leaves the work to the sweep. */
static tsw_status find_chains(tsi_chains *chains, tsi_regions *regions, const uint32_t *depths,
                              uint32_t count, const tsw_options *options) {
    tsw_status status = tsi_chains_init(chains, regions->dual);
    for (uint32_t i = 0; i < (depths != NULL ? count : regions->limit) && status == TSW_OK; i++) {
        if (depths == NULL || depths[i] <= regions->limit) {
            tsi_chains_want(chains, depths != NULL ? depths[i] : i + 1);
        }
    }
    if (status == TSW_OK) {
        status = tsi_chains_list(chains, regions->far_order);
    }
    tsi_phase phase;
    for (bool complete = false; status == TSW_OK && !complete;) {
        status = tsi_regions_trace(&complete, chains, regions, UINT64_MAX,
                                   tsi_phase_init(&phase, 0, SWEEP_SHARE, options));
    }
    return status;
}

static tsw_status fill(tsw_contours *contours, tsi_chains *chains, tsi_regions *regions,
                       const uint32_t *depths, uint32_t count, const tsw_options *options) {
    const uint32_t limit = regions->limit;
    tsw_status status = find_chains(chains, regions, depths, count, options);
    if (status == TSW_OK) {
        status = trace(contours, chains, options);
    }
    if (status != TSW_OK) {
        return status;
    }
    contours->count = depths != NULL ? count : contours->outlines;
    contours->entry = tsi_allocate(contours->count, sizeof *contours->entry);
    if (contours->entry == NULL) {
        return TSW_ERR_MEMORY;
    }
    for (uint32_t i = 0; i < contours->count; i++) {
        const uint32_t depth = depths != NULL ? depths[i] : i + 1;
        contours->entry[i] = (entry){depth, depth <= limit ? chains->up_to[depth] - 1 : TSW_NONE};
    }
    return TSW_OK;
}

tsw_status tsw_contours_new(tsw_contours **contours, const tsw_input *points,
                            const uint32_t *depths, uint32_t count, const tsw_options *options) {
    if (contours == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *contours = NULL;
    if (!tsi_are_points(points) || (depths == NULL && count != 0)) {
        return TSW_ERR_ARGUMENT;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (depths[i] == 0) {
            return TSW_ERR_ARGUMENT;
        }
    }
    tsw_contours *result = tsi_allocate(1, sizeof *result);
    if (result == NULL) {
        return TSW_ERR_MEMORY;
    }
    result->corners = (tsi_point_source){&corner_type, result, 2};
    result->centroids = (tsi_point_source){&centroid_type, result, 2};
    tsi_chains chains = {0};
    tsi_regions regions = {0};
    tsw_status status = tsi_prepare_dual(&result->dual, points, TSI_REGIONS_ROW_BYTES, options);
    if (status == TSW_OK) {
        status = tsi_regions_init(&regions, &result->dual, options);
    }
    if (status == TSW_OK) {
        status = fill(result, &chains, &regions, depths, count, options);
    }

    tsi_regions_clear(&regions);
    tsi_chains_clear(&chains);
    if (status == TSW_OK) {
        *contours = result;
    } else {
        tsw_contours_free(result);
    }
    return status;
}

void tsw_contours_free(tsw_contours *contours) {
    if (contours != NULL) {
        for (uint32_t i = 0; i < contours->outlines; i++) {
            tsi_outline_clear(&contours->outline[i]);
        }
        free(contours->outline);
        tsi_prepared_clear(&contours->dual);
        free(contours->entry);
        free(contours);
    }
}

uint32_t tsw_contours_count(const tsw_contours *contours) {
    return contours != NULL ? contours->count : 0;
}

uint32_t tsw_contours_depth(const tsw_contours *contours, uint32_t i) {
    return i < tsw_contours_count(contours) ? contours->entry[i].depth : 0;
}

/* NULL for an empty region, or none. */
static const tsi_outline *outline_of(const tsw_contours *contours, uint32_t i) {
    return i < tsw_contours_count(contours) && contours->entry[i].outline < contours->outlines
               ? &contours->outline[contours->entry[i].outline]
               : NULL;
}

uint32_t tsw_contours_corners(const tsw_contours *contours, uint32_t i) {
    const tsi_outline *outline = outline_of(contours, i);
    return outline != NULL ? outline->corners : 0;
}

tsw_point tsw_contours_corner(const tsw_contours *contours, uint32_t i, uint32_t corner) {
    if (corner >= tsw_contours_corners(contours, i)) {
        return tsi_no_point(TSW_ERR_ARGUMENT);
    }
    return tsi_point_of(&contours->corners, tsi_index_of(contours->entry[i].outline, corner));
}

tsw_point tsw_contours_centroid(const tsw_contours *contours, uint32_t i) {
    if (outline_of(contours, i) == NULL) {
        return tsi_no_point(i < tsw_contours_count(contours) ? TSW_ERR_UNDETERMINED
                                                             : TSW_ERR_ARGUMENT);
    }
    return tsi_point_of(&contours->centroids, contours->entry[i].outline);
}
