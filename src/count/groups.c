/* Groups one row of crossings: by hashing their keys where that settles it, and by exact sorting
 * where it does not. A crossing's "place" is its index in the row. */
#include "count/groups.h"

#include "base/memory.h"

enum {
    SLOTS_PER_KEY = 4,
    STAMPS_PER_SLOT = 16, /* between two clearings of the table */
    ROUNDS = 8,           /* of hashing, after which the rest are sorted */
    MOST_UNSURE = 16      /* keys in a row; with more, all of it is sorted */
};

static uint32_t slot_bits(uint32_t count) {
    uint32_t bits = 2;
    while (UINT64_C(1) << bits < (uint64_t)SLOTS_PER_KEY * count) {
        bits++;
    }
    return bits;
}

tsw_status tsi_grouper_init(tsi_grouper *grouper, const tsi_columns *columns, uint32_t degree) {
    const uint32_t lines = columns->coordinates->lines;
    const size_t room = (size_t)lines + TSI_KEY_BLOCK;
    const size_t slots = (size_t)1 << slot_bits(lines);
    *grouper = (tsi_grouper){.columns = columns,
                             .other = tsi_allocate(room, sizeof *grouper->other),
                             .key = tsi_allocate(room, sizeof *grouper->key),
                             .table = tsi_allocate(slots, sizeof *grouper->table),
                             .slots = slots,
                             .displaced = tsi_allocate(room, sizeof *grouper->displaced),
                             .extra = tsi_allocate(room, sizeof *grouper->extra),
                             .unsettled = tsi_allocate(room, sizeof *grouper->unsettled),
                             .repeats = tsi_allocate((size_t)degree + 2, sizeof(uint64_t))};
    if (grouper->other == NULL || grouper->key == NULL || grouper->table == NULL ||
        grouper->displaced == NULL || grouper->extra == NULL || grouper->unsettled == NULL ||
        grouper->repeats == NULL || tsi_sorter_init(&grouper->sorter, lines) != TSW_OK ||
        tsi_sieve_init(&grouper->sieve, room) != TSW_OK) {
        return TSW_ERR_MEMORY;
    }
    return tsi_predicates_init(&grouper->predicates, columns->coordinates);
}

void tsi_grouper_clear(tsi_grouper *grouper) {
    tsi_predicates_clear(&grouper->predicates);
    tsi_sorter_clear(&grouper->sorter);
    tsi_sieve_clear(&grouper->sieve);
    free(grouper->other);
    free(grouper->key);
    free(grouper->table);
    free(grouper->displaced);
    free(grouper->extra);
    free(grouper->unsettled);
    free(grouper->repeats);
    *grouper = (tsi_grouper){0};
}

static void count_if_watched(tsi_grouper *grouper, uint32_t line, bool grouped) {
    grouper->watched_in_groups += grouped & (grouper->watched[line] == 0);
}

/* --- The exact way --- */

static void add_unsettled(tsi_grouper *grouper, uint32_t place) {
    tsi_sorter_set(&grouper->sorter, grouper->unsettled_count++, grouper->other[place],
                   grouper->key[place]);
}

static int compare_crossings(void *context, uint32_t a, uint32_t b) {
    tsi_grouper *grouper = context;
    return tsi_crossings_compare(&grouper->predicates, grouper->line, a, b);
}

static bool coincide(tsi_grouper *grouper, uint32_t a, uint32_t b) {
    return tsi_lines_determinant(&grouper->predicates, grouper->line, a, b) == 0;
}

/* Sorts the unsettled crossings, and counts their groups. None of them equals a settled one. */
static void group_unsettled(tsi_grouper *grouper) {
    uint32_t *sorted = grouper->unsettled;
    tsi_sorter_run(&grouper->sorter, sorted, grouper->unsettled_count, compare_crossings, grouper);
    for (uint32_t i = 1, extra = 0; i < grouper->unsettled_count; i++) {
        extra = coincide(grouper, sorted[i - 1], sorted[i]) ? extra + 1 : 0;
        grouper->repeats[extra]++;
        if (grouper->watched != NULL && extra > 0) {
            count_if_watched(grouper, sorted[i], true);
            count_if_watched(grouper, sorted[i - 1], extra == 1);
        }
    }
    grouper->unsettled_count = 0;
}

/* A crossing with an unsure key may lie in any of several cells. This takes it out of the row as
 * unsettled, together with all crossings in those cells. */
static void set_unsure_aside(tsi_grouper *grouper) {
    tsi_span spans[MOST_UNSURE];
    uint32_t unsure = 0;
    for (uint32_t place = 0; place < grouper->count; place++) {
        if (tsi_key_is_unsure(grouper->key[place])) {
            const tsi_span span = tsi_key_span(grouper->columns, &grouper->predicates,
                                               grouper->line, grouper->other[place]);
            grouper->key[place] = span.low / 2 + span.high / 2;
            spans[unsure++ % MOST_UNSURE] = span;
        }
    }
    uint32_t kept = 0;
    for (uint32_t place = 0; place < grouper->count; place++) {
        const double key = grouper->key[place];
        bool unsettled = unsure > MOST_UNSURE;
        for (uint32_t i = 0; i < unsure && !unsettled; i++) {
            unsettled = (key >= spans[i].low) & (key <= spans[i].high);
        }
        if (unsettled) {
            add_unsettled(grouper, place);
        } else {
            grouper->key[kept] = key;
            grouper->other[kept++] = grouper->other[place];
        }
    }
    grouper->count = kept;
}

/* --- The quick way ---
 *
 * Each crossing writes its place into the slot of its key, and the one that was there is
 * "displaced". Afterwards, a displaced crossing either has the same key as the slot's last holder
 * and joins its group, or tries again in the next round with another hash function. So there is no
 * search for a free slot, and nothing branches on a key.
 *
 * A slot holds a place plus the round's "stamp", which is above all that earlier rounds left in the
 * table. So the table seldom has to be cleared. */

typedef struct hash {
    uint64_t multiplier;
    uint32_t shift, stamp;
} hash;

static hash start_round(tsi_grouper *grouper, uint64_t multiplier) {
    if (grouper->stamped / STAMPS_PER_SLOT > grouper->slots || grouper->stamped > INT32_MAX) {
        memset(grouper->table, 0, grouper->slots * sizeof *grouper->table);
        grouper->stamped = 0;
    }
    const hash function = {multiplier, 64 - slot_bits(grouper->count), grouper->stamped + 1};
    grouper->stamped += grouper->count;
    return function;
}

TSI_INLINE size_t slot_of(hash function, double key) {
    return (size_t)((tsi_double_bits(key) * function.multiplier) >> function.shift);
}

/* The first round is of the whole row, and later ones of the displaced crossings. */
typedef enum round_of { WHOLE_ROW, DISPLACED } round_of;

/* Returns how many were displaced, or TSW_NONE at an unsure key. */
TSI_INLINE uint32_t take_slots(const tsi_grouper *grouper, hash function, round_of places,
                               uint32_t count) {
    const double *key = grouper->key;
    uint32_t *table = grouper->table;
    uint32_t *displaced = grouper->displaced;
    size_t displaced_count = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        const size_t place = places == DISPLACED ? displaced[i] : i;
        if (places == WHOLE_ROW && TSI_RARELY(tsi_key_is_unsure(key[place]))) {
            return TSW_NONE;
        }
        uint32_t *slot = &table[slot_of(function, key[place])];
        const uint32_t held = *slot;
        *slot = function.stamp + (uint32_t)place;
        displaced[displaced_count] = held - function.stamp;
        displaced_count += held >= function.stamp;
    }
    return (uint32_t)displaced_count;
}

/* Joins each displaced crossing to its slot's holder if their keys are equal. Returns how many are
 * left. */
TSI_INLINE uint32_t join_holders(tsi_grouper *grouper, hash function, uint32_t count, bool exact) {
    const double *key = grouper->key;
    const uint32_t *table = grouper->table;
    uint32_t *displaced = grouper->displaced;
    uint32_t *extra = grouper->extra;
    uint64_t *repeats = grouper->repeats;
    uint32_t left = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t place = displaced[i];
        const uint32_t holder = table[slot_of(function, key[place])] - function.stamp;
        const bool same = tsi_double_bits(key[place]) == tsi_double_bits(key[holder]);
        displaced[left] = place;
        left += !same;
        if (exact) {
            TSI_CHECK(same == coincide(grouper, grouper->other[place], grouper->other[holder]));
            extra[holder] += same;
            extra[place] = same;
            repeats[extra[holder] & (0U - same)]++;
        } else if (same && coincide(grouper, grouper->other[place], grouper->other[holder])) {
            repeats[++extra[holder]]++;
            extra[place] = 1;
        } else if (same) {
            add_unsettled(grouper, place);
        }
    }
    return left;
}

void tsi_grouper_run(tsi_grouper *grouper) {
    const tsi_crossing_row row = {grouper->line, grouper->count, grouper->other, grouper->key};
    grouper->pairs += grouper->count;
    grouper->count = tsi_sieve_run(&grouper->sieve, row, grouper->columns, &grouper->predicates);
    hash function = start_round(grouper, TSI_GOLDEN_RATIO);
    uint32_t left;
    while ((left = take_slots(grouper, function, WHOLE_ROW, grouper->count)) == TSW_NONE) {
        set_unsure_aside(grouper);
        function = start_round(grouper, TSI_GOLDEN_RATIO);
    }
    memset(grouper->extra, 0, grouper->count * sizeof *grouper->extra);
    for (uint32_t round = 1; left > 0; round++) {
        left = grouper->columns->cells == 0 ? join_holders(grouper, function, left, true)
                                            : join_holders(grouper, function, left, false);
        if (round == ROUNDS) {
            break;
        }
        function = start_round(grouper, tsi_mix(function.multiplier) | 1);
        left = take_slots(grouper, function, DISPLACED, left);
    }
    for (uint32_t i = 0; i < left; i++) {
        add_unsettled(grouper, grouper->displaced[i]);
    }
    for (uint32_t place = 0; grouper->watched != NULL && place < grouper->count; place++) {
        count_if_watched(grouper, grouper->other[place], grouper->extra[place] != 0);
    }
    if (grouper->unsettled_count > 0) {
        group_unsettled(grouper);
    }
    grouper->count = 0;
}

uint64_t tsi_grouper_groups(const tsi_grouper *grouper) {
    uint64_t groups = grouper->pairs;
    for (uint32_t j = 1; grouper->repeats[j] != 0; j++) {
        groups -= grouper->repeats[j];
    }
    return groups;
}

/* A crossing of k lines is a group of k - 1 in the row of its first line, of k - 2 in the row of
 * its second, and so on. So the crossings of degree k are the groups of k - 1, less those of k. */
void tsi_grouper_tally(tsi_tally *tally, const tsi_grouper *grouper) {
    const uint64_t *repeats = grouper->repeats;
    uint64_t groups = tsi_grouper_groups(grouper);
    for (uint32_t size = 1; groups != 0; groups = repeats[size++]) {
        const uint64_t of_this_size = groups - repeats[size];
        tally->crossings[size + 1] += of_this_size;
        tally->crossings[size] -= size > 1 ? of_this_size : 0;
    }
    tsi_grouper_tally_work(tally, grouper);
}

void tsi_grouper_tally_work(tsi_tally *tally, const tsi_grouper *grouper) {
    tally->work[TSW_COUNTER_STEPS] += grouper->pairs;
    tally->work[grouper->columns->cells == 0 ? TSW_COUNTER_INTEGER_TESTS
                                             : TSW_COUNTER_FILTER_TESTS] += grouper->pairs;
    tsi_tally_add_tests(tally, grouper->predicates.decided);
}
