/* Counts one part into a shard: the part's tally, with a digest of the input and the method by
 * which a merge knows that shards belong together. */
#include "count/shard.h"

#include "count/methods.h"
#include "count/record.h"

/* How inputs are divided into parts. Any change to the borders, to the order of the direct count's
 * rows or to the numbering of segments must raise it: shards of two divisions do not add up. */
#define TSI_DIVISION 1

static bool crosses_border(const tsi_coordinates *coordinates, uint32_t segment,
                           const uint32_t cut[2]) {
    const uint32_t *ends = coordinates->ends[segment];
    return (ends[0] < cut[0] && ends[1] >= cut[0]) || (ends[0] < cut[1] && ends[1] >= cut[1]);
}

/* Other parts know only the segments that cross a border. So the forest is reduced to links among
 * these, and a number of further merges. */
static tsw_status record_forest(tsi_record *record, tsi_part *part) {
    const tsi_coordinates *coordinates = &part->prepared.coordinates;
    const uint32_t cut[2] = {tsi_border_points(&part->predicates, part->slab.from),
                             tsi_border_points(&part->predicates, part->slab.to)};
    uint32_t *forest = part->tally.forest;
    uint64_t *merges = &record->field[TSI_FIELD_MERGES];
    for (uint32_t segment = 0; segment < coordinates->lines; segment++) {
        *merges += !tsi_forest_is_root(forest, segment);
    }
    tsw_status status = TSW_OK;
    for (uint32_t segment = 0; segment < coordinates->lines && status == TSW_OK; segment++) {
        if (tsi_forest_is_root(forest, segment) || !crosses_border(coordinates, segment, cut)) {
            continue;
        }
        const uint32_t root = tsi_forest_root(forest, segment);
        if (crosses_border(coordinates, root, cut)) {
            status = tsi_record_append(record, TSI_SERIES_LINKS, root, segment);
            --*merges;
        } else {
            forest[root] = segment + 1;
            forest[segment] = 0;
        }
    }
    return status;
}

/* Records all but the forest. */
static tsw_status record_tally(tsi_record *record, const tsi_tally *tally, uint64_t digest,
                               const tsw_options *options) {
    const bool in_space = tally->kind == TSW_PLANES;
    const uint64_t in_plane = tally->projective ? TSI_PROJECTIVE_FORMAT : TSI_PLANE_FORMAT;
    *record = (tsi_record){.field = {[TSI_FIELD_FORMAT] = in_space ? TSI_SPACE_FORMAT : in_plane,
                                     [TSI_FIELD_PART] = options->part + 1,
                                     [TSI_FIELD_PARTS] = options->parts,
                                     [TSI_FIELD_DIGEST] = digest & TSI_DIGEST_MASK,
                                     [TSI_FIELD_KIND] = tally->kind,
                                     [TSI_FIELD_INPUTS] = tally->inputs,
                                     [TSI_FIELD_DISTINCT] = tally->distinct,
                                     [TSI_FIELD_POINTS] = tally->points,
                                     [TSI_FIELD_POINT_EDGES] = tally->point_edges,
                                     [TSI_FIELD_PAIRS] = tally->pairs,
                                     [TSI_FIELD_DIMENSION] = tally->dimension,
                                     [TSI_FIELD_CONFINED] = tally->confined}};
    tsw_status status = TSW_OK;
    for (uint32_t k = 0; in_space && k <= tally->dimension; k++) {
        for (uint32_t j = 0; j <= k && status == TSW_OK; j++) {
            status = tsi_record_append(record, TSI_SERIES_WHITNEY, k * TSI_WHITNEY_STRIDE + j,
                                       tally->whitney[k][j]);
        }
    }
    for (uint32_t degree = 2; degree <= tally->distinct && status == TSW_OK; degree++) {
        if (tally->crossings[degree] != 0) {
            status =
                tsi_record_append(record, TSI_SERIES_DEGREES, degree, tally->crossings[degree]);
        }
    }
    for (uint32_t counter = 0; counter < TSI_COUNTERS && status == TSW_OK; counter++) {
        status = tsi_record_append(record, TSI_SERIES_WORK, counter, tally->work[counter]);
    }
    return status;
}

tsw_status tsi_shard_of_tally(char **shard, const tsi_tally *tally, uint64_t digest,
                              const tsw_options *options) {
    tsi_record record;
    tsw_status status = record_tally(&record, tally, digest, options);
    if (status == TSW_OK) {
        status = tsi_record_write(shard, &record);
    }
    tsi_record_clear(&record);
    return status;
}

tsw_status tsw_shard(char **shard, const tsw_input *input, const tsw_options *options) {
    if (shard == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *shard = NULL;
    const tsw_options copy = tsi_options_copy(options);
    tsi_part part;
    tsi_record record = {0};
    tsw_status status = tsi_part_count(&part, input, &copy);
    if (status == TSW_OK) {
        const uint64_t job = tsi_digest(tsi_input_digest(input), part.method);
        status = record_tally(&record, &part.tally,
                              tsi_digest(tsi_digest(job, copy.parts), TSI_DIVISION), &copy);
    }
    if (status == TSW_OK && part.tally.forest != NULL) {
        status = record_forest(&record, &part);
    }
    if (status == TSW_OK) {
        status = tsi_record_write(shard, &record);
    }
    tsi_record_clear(&record);
    tsi_part_clear(&part);
    return status;
}
