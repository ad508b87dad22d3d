/* Counting one part into a shard. */
#include "count/methods.h"
#include "count/record.h"

/* How inputs are divided into parts. Any change to the borders, to the order of the direct count's
 * rows or to the numbering of segments must raise it: shards of two divisions do not add up. */
#define TSW_DIVISION 1

static bool crosses_border(const tsw_geometry *geometry, uint32_t segment, const uint32_t cut[2]) {
    const uint32_t *ends = geometry->ends[segment];
    return (ends[0] < cut[0] && ends[1] >= cut[0]) || (ends[0] < cut[1] && ends[1] >= cut[1]);
}

/* Other parts know only the segments that cross a border. So the forest is reduced to links among
 * these, and a number of further merges. */
static tsw_status record_forest(tsw_record *record, tsw_part *part) {
    const tsw_geometry *geometry = &part->scene.geometry;
    const uint32_t cut[2] = {tsw_border_points(&part->judge, part->slab.from),
                             tsw_border_points(&part->judge, part->slab.to)};
    uint32_t *forest = part->tally.forest;
    uint64_t *merges = &record->field[TSW_FIELD_MERGES];
    for (uint32_t segment = 0; segment < geometry->lines; segment++) {
        *merges += forest[segment] != 0;
    }
    tsw_status status = TSW_OK;
    for (uint32_t segment = 0; segment < geometry->lines && status == TSW_OK; segment++) {
        if (forest[segment] == 0 || !crosses_border(geometry, segment, cut)) {
            continue;
        }
        const uint32_t root = tsw_forest_root(forest, segment);
        if (crosses_border(geometry, root, cut)) {
            status = tsw_record_append(record, TSW_SERIES_LINKS, root, segment);
            --*merges;
        } else {
            forest[root] = segment + 1;
            forest[segment] = 0;
        }
    }
    return status;
}

static tsw_status record_part(tsw_record *record, tsw_part *part, const tsw_options *options) {
    const tsw_tally *tally = &part->tally;
    const uint64_t digest = tsw_digest(
        tsw_digest(tsw_digest(tsw_input_digest(part->scene.input), part->method), options->parts),
        TSW_DIVISION);
    *record = (tsw_record){.field = {[TSW_FIELD_FORMAT] = TSW_SHARD_FORMAT,
                                     [TSW_FIELD_PART] = options->part + 1,
                                     [TSW_FIELD_PARTS] = options->parts,
                                     [TSW_FIELD_DIGEST] = digest & TSW_DIGEST_MASK,
                                     [TSW_FIELD_KIND] = tally->kind,
                                     [TSW_FIELD_INPUTS] = tally->inputs,
                                     [TSW_FIELD_DISTINCT] = tally->distinct,
                                     [TSW_FIELD_POINTS] = tally->points,
                                     [TSW_FIELD_POINT_EDGES] = tally->point_edges,
                                     [TSW_FIELD_PAIRS] = tally->pairs}};
    tsw_status status = tally->forest != NULL ? record_forest(record, part) : TSW_OK;
    for (uint32_t degree = 2; degree <= tally->distinct && status == TSW_OK; degree++) {
        if (tally->crossings[degree] != 0) {
            status =
                tsw_record_append(record, TSW_SERIES_DEGREES, degree, tally->crossings[degree]);
        }
    }
    for (uint32_t counter = 0; counter < TSW_COUNTERS && status == TSW_OK; counter++) {
        status = tsw_record_append(record, TSW_SERIES_WORK, counter, tally->work[counter]);
    }
    return status;
}

tsw_status tsw_shard(char **shard, const tsw_input *input, const tsw_options *options) {
    if (shard == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *shard = NULL;
    const tsw_options copy = tsw_options_copy(options);
    tsw_part part;
    tsw_record record = {0};
    tsw_status status = tsw_part_count(&part, input, &copy);
    if (status == TSW_OK) {
        status = record_part(&record, &part, &copy);
    }
    if (status == TSW_OK) {
        status = tsw_record_write(shard, &record);
    }
    tsw_record_clear(&record);
    tsw_part_clear(&part);
    return status;
}
