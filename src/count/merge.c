/* Adds shards up into one tally. A shard is checked against those before it, and is refused whole
 * if it does not belong, so the merge can go on with the next. */
#include "base/memory.h"
#include "count/record.h"
#include "count/tally.h"

struct tsw_merge {
    uint32_t parts, added, last_part;
    uint64_t digest;
    bool *has_part;
    tsi_tally tally;
};

tsw_status tsw_merge_new(tsw_merge **merge) {
    if (merge == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    *merge = tsi_allocate(1, sizeof **merge);
    if (*merge == NULL) {
        return TSW_ERR_MEMORY;
    }
    (*merge)->last_part = TSW_NONE;
    return TSW_OK;
}

void tsw_merge_free(tsw_merge *merge) {
    if (merge != NULL) {
        tsi_tally_clear(&merge->tally);
        free(merge->has_part);
        free(merge);
    }
}

/* Is every `stride`th value from `least` to below `end`? */
static bool lies_within(const struct tsi_record_list *list, size_t stride, uint64_t least,
                        uint64_t end) {
    for (size_t i = 0; i < list->count; i += stride) {
        if (list->value[i] < least || list->value[i] >= end) {
            return false;
        }
    }
    return true;
}

static bool suits_format(const tsi_record *record) {
    const uint64_t *field = record->field;
    const bool projective = field[TSI_FIELD_FORMAT] == TSI_PROJECTIVE_FORMAT;
    if (field[TSI_FIELD_FORMAT] == TSI_PLANE_FORMAT || projective) {
        return field[TSI_FIELD_KIND] >= TSW_LINES &&
               field[TSI_FIELD_KIND] <= (projective ? TSW_LINES : TSW_NGON) &&
               field[TSI_FIELD_DISTINCT] <= field[TSI_FIELD_INPUTS];
    }
    const struct tsi_record_list *whitney = &record->list[TSI_SERIES_WHITNEY];
    for (size_t i = 0; i < whitney->count; i += 2) {
        const uint64_t k = whitney->value[i] / TSI_WHITNEY_STRIDE;
        if (k > field[TSI_FIELD_DIMENSION] || whitney->value[i] % TSI_WHITNEY_STRIDE > k) {
            return false;
        }
    }
    return field[TSI_FIELD_FORMAT] == TSI_SPACE_FORMAT && field[TSI_FIELD_KIND] == TSW_PLANES &&
           field[TSI_FIELD_DIMENSION] - 1 < TSW_MAX_DIMENSION && field[TSI_FIELD_CONFINED] <= 1 &&
           field[TSI_FIELD_DISTINCT] <= TSW_MAX_ROWS && record->list[TSI_SERIES_DEGREES].count == 0;
}

static bool makes_sense(const tsi_record *record) {
    const uint64_t *field = record->field;
    const uint64_t distinct = field[TSI_FIELD_DISTINCT];
    return suits_format(record) && field[TSI_FIELD_PART] - 1 < field[TSI_FIELD_PARTS] &&
           field[TSI_FIELD_PARTS] <= TSW_MAX_PARTS && field[TSI_FIELD_INPUTS] <= TSW_MAX_ROWS &&
           lies_within(&record->list[TSI_SERIES_DEGREES], 2, 2, distinct + 1) &&
           lies_within(&record->list[TSI_SERIES_LINKS], 1, 0,
                       field[TSI_FIELD_KIND] == TSW_SEGMENTS ? distinct : 0) &&
           lies_within(&record->list[TSI_SERIES_WORK], 2, 0, TSI_COUNTERS);
}

/* The first shard says what the others must be. */
static tsw_status adopt(tsw_merge *merge, const uint64_t *field) {
    const tsw_status status =
        tsi_tally_init(&merge->tally, (tsw_kind)field[TSI_FIELD_KIND],
                       (uint32_t)field[TSI_FIELD_INPUTS], (uint32_t)field[TSI_FIELD_DISTINCT]);
    merge->has_part =
        status == TSW_OK ? tsi_allocate((size_t)field[TSI_FIELD_PARTS], sizeof(bool)) : NULL;
    if (merge->has_part == NULL) {
        tsi_tally_clear(&merge->tally);
        return TSW_ERR_MEMORY;
    }
    merge->parts = (uint32_t)field[TSI_FIELD_PARTS];
    merge->digest = field[TSI_FIELD_DIGEST];
    merge->tally.dimension = (uint32_t)field[TSI_FIELD_DIMENSION];
    merge->tally.projective = field[TSI_FIELD_FORMAT] == TSI_PROJECTIVE_FORMAT;
    merge->tally.confined = field[TSI_FIELD_CONFINED] != 0;
    return TSW_OK;
}

static tsw_status admit(tsw_merge *merge, const uint64_t *field) {
    if (merge->parts == 0) {
        return adopt(merge, field);
    }
    if (field[TSI_FIELD_DIGEST] != merge->digest || field[TSI_FIELD_PARTS] != merge->parts ||
        field[TSI_FIELD_KIND] != merge->tally.kind ||
        field[TSI_FIELD_DIMENSION] != merge->tally.dimension ||
        field[TSI_FIELD_DISTINCT] != merge->tally.distinct) {
        return TSW_ERR_SHARD_FOREIGN;
    }
    return merge->has_part[merge->last_part] ? TSW_ERR_SHARD_REPEATED : TSW_OK;
}

static void add_pairs(uint64_t *sums, const struct tsi_record_list *list) {
    for (size_t i = 0; i < list->count; i += 2) {
        sums[list->value[i]] += list->value[i + 1];
    }
}

static void add_record(tsi_tally *tally, const tsi_record *record) {
    tally->points += record->field[TSI_FIELD_POINTS];
    tally->point_edges += record->field[TSI_FIELD_POINT_EDGES];
    tally->pairs += record->field[TSI_FIELD_PAIRS];
    tally->merges += record->field[TSI_FIELD_MERGES];
    add_pairs(tally->crossings, &record->list[TSI_SERIES_DEGREES]);
    add_pairs(tally->work, &record->list[TSI_SERIES_WORK]);
    const struct tsi_record_list *whitney = &record->list[TSI_SERIES_WHITNEY];
    for (size_t i = 0; i < whitney->count; i += 2) {
        tally->whitney[whitney->value[i] / TSI_WHITNEY_STRIDE]
                      [whitney->value[i] % TSI_WHITNEY_STRIDE] += whitney->value[i + 1];
    }
    const struct tsi_record_list *links = &record->list[TSI_SERIES_LINKS];
    for (size_t i = 0; i < links->count; i += 2) {
        tsi_forest_unite(tally->forest, (uint32_t)links->value[i], (uint32_t)links->value[i + 1]);
    }
}

tsw_status tsw_merge_add(tsw_merge *merge, const char *shard, size_t length) {
    if (merge == NULL || shard == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    tsi_record record;
    tsw_status status = tsi_record_read(&record, shard, length);
    merge->last_part = TSW_NONE;
    if (status == TSW_OK && !makes_sense(&record)) {
        status = TSW_ERR_SHARD_DAMAGED;
    }
    if (status == TSW_OK) {
        merge->last_part = (uint32_t)record.field[TSI_FIELD_PART] - 1;
        status = admit(merge, record.field);
    }
    if (status == TSW_OK) {
        add_record(&merge->tally, &record);
        merge->has_part[merge->last_part] = true;
        merge->added++;
    }
    tsi_record_clear(&record);
    return status;
}

uint32_t tsw_merge_parts(const tsw_merge *merge) {
    return merge != NULL ? merge->parts : 0;
}

uint32_t tsw_merge_last_part(const tsw_merge *merge) {
    return merge != NULL ? merge->last_part : TSW_NONE;
}

bool tsw_merge_has_part(const tsw_merge *merge, uint32_t index) {
    return index < tsw_merge_parts(merge) && merge->has_part[index];
}

tsw_status tsw_merge_counts(tsw_counts **counts, const tsw_merge *merge) {
    if (counts != NULL) {
        *counts = NULL;
    }
    if (counts == NULL || merge == NULL) {
        return TSW_ERR_ARGUMENT;
    }
    if (merge->added == 0 || merge->added < merge->parts) {
        return TSW_ERR_SHARD_MISSING;
    }
    const tsw_status status = tsi_tally_counts(counts, &merge->tally);
    return status == TSW_ERR_INTERNAL ? TSW_ERR_SHARD_DAMAGED : status;
}
