/* The sorts and the tree, against plain arrays. */
#include "base/memory.h"
#include "base/options.h"
#include "base/search.h"
#include "base/sort.h"
#include "base/tree.h"
#include "base/union_find.h"
#include "tests/support/random.h"
#include "tests/support/runner.h"

#include <math.h>
#include <string.h>

enum { MOST = 3000 };

typedef struct keyed {
    uint32_t key[MOST];
    uint64_t comparisons;
} keyed;

static int by_key(void *context, uint32_t earlier, uint32_t later) {
    keyed *keys = context;
    keys->comparisons++;
    return (keys->key[earlier] > keys->key[later]) - (keys->key[earlier] < keys->key[later]);
}

/* Strictly rising pairs (key, item) also show that no item is lost. */
static void expect_sorted(const uint32_t *items, uint32_t count, const keyed *keys) {
    for (uint32_t i = 0; i < count; i++) {
        EXPECT(items[i] < count);
        EXPECT(i == 0 || keys->key[items[i - 1]] < keys->key[items[i]] ||
               (keys->key[items[i - 1]] == keys->key[items[i]] && items[i - 1] < items[i]));
    }
}

static void sort_and_check(keyed *keys, uint32_t count) {
    static uint32_t items[MOST];
    uint32_t *scratch = test_allocate(count, sizeof *scratch);
    for (uint32_t i = 0; i < count; i++) {
        items[i] = i;
    }
    keys->comparisons = 0;
    tsi_sort(items, scratch, count, by_key, keys);
    expect_sorted(items, count, keys);
    free(scratch);
}

START_TEST(sort_is_stable_and_takes_n_log_n) {
    test_random random = random_seeded(1);
    static keyed keys;
    for (uint32_t count = 0; count < MOST; count += 1 + count / 16) {
        const uint32_t range = 1 + random_below(&random, 2 * count + 1);
        for (uint32_t i = 0; i < count; i++) {
            keys.key[i] = count % 5 == 0 ? count - i : random_below(&random, range);
        }
        sort_and_check(&keys, count);
        EXPECT((double)keys.comparisons <= 1.5 * count * log2(count + 1.0));
    }
}
END_TEST

START_TEST(sort_is_linear_with_few_inversions) {
    static keyed keys;
    for (uint32_t i = 0; i < MOST; i++) {
        keys.key[i] = (i + 1) ^ 1;
    }
    sort_and_check(&keys, MOST);
    EXPECT(keys.comparisons <= UINT64_C(4) * MOST);
}
END_TEST

START_TEST(hints_affect_only_speed) {
    test_random random = random_seeded(2);
    static keyed keys;
    static double hint[MOST];
    static uint32_t items[MOST];
    for (uint32_t round = 0; round < 60; round++) {
        const uint32_t count = random_below(&random, MOST);
        for (uint32_t i = 0; i < count; i++) {
            keys.key[i] = random_below(&random, 1000);
            const double key = keys.key[i];
            const double hints[] = {key - 500, -key, ldexp(1, (int)keys.key[i] - 500),
                                    i % 2 == 0 ? (double)NAN : -HUGE_VAL, random_double(&random)};
            hint[i] = hints[round % COUNT_OF(hints)];
        }
        EXPECT_OK(tsi_sort_indices(items, count, round % 7 == 0 ? NULL : hint, by_key, &keys));
        expect_sorted(items, count, &keys);
        tsi_sort_ascending(items, count);
        for (uint32_t i = 0; i < count; i++) {
            EXPECT_EQ(items[i], i);
        }
    }
}
END_TEST

static void expect_tree(const tsi_tree *tree, const uint32_t *nodes, uint32_t count) {
    EXPECT_EQ(tree->node[0].next, count > 0 ? nodes[0] : 0);
    EXPECT_EQ(tree->node[0].previous, count > 0 ? nodes[count - 1] : 0);
    for (uint32_t i = 0; i < count; i++) {
        const tsi_tree_node *node = &tree->node[nodes[i]];
        EXPECT_EQ(tsi_tree_rank(tree, nodes[i]), i);
        EXPECT_EQ(tsi_tree_select(tree, i), nodes[i]);
        EXPECT_EQ(node->previous, i > 0 ? nodes[i - 1] : 0);
        EXPECT_EQ(node->next, i + 1 < count ? nodes[i + 1] : 0);
        const uint32_t left = tree->node[node->child[0]].height;
        const uint32_t right = tree->node[node->child[1]].height;
        EXPECT(left <= right + 1 && right <= left + 1);
        EXPECT_EQ(node->height, 1 + (left > right ? left : right));
    }
}

START_TEST(tree_is_a_balanced_sequence) {
    enum { CAPACITY = 100 };
    test_random random = random_seeded(3);
    uint32_t nodes[CAPACITY + 1] = {0};
    uint32_t count = 0;
    tsi_tree tree;
    EXPECT_OK(tsi_tree_init(&tree, CAPACITY));
    for (uint32_t step = 0; step < 6000; step++) {
        /* It fills and empties by turns: at the front, at the back, or anywhere. */
        const bool filling = step / 400 % 2 == 0;
        const bool insert =
            count == 0 || (count < CAPACITY && random_one_in(&random, 4) != filling);
        const uint32_t last = insert ? count : count - 1;
        const uint32_t places[] = {0, last, random_below(&random, last + 1)};
        const uint32_t at = places[step / 800 % 3];
        if (insert) {
            memmove(&nodes[at + 1], &nodes[at], (count++ - at) * sizeof *nodes);
            nodes[at] = tsi_tree_insert(&tree, at > 0 ? nodes[at - 1] : 0);
            EXPECT(nodes[at] >= 1 && nodes[at] <= CAPACITY);
        } else {
            tsi_tree_remove(&tree, nodes[at]);
            memmove(&nodes[at], &nodes[at + 1], (--count - at) * sizeof *nodes);
        }
        expect_tree(&tree, nodes, count);
    }
    tsi_tree_clear(&tree);
}
END_TEST

START_TEST(sizes_do_not_overflow) {
    EXPECT(tsi_allocate(SIZE_MAX / 4 + 2, 4) == NULL);
    size_t capacity = 0;
    uint32_t *array = tsi_grow(NULL, &capacity, 0, sizeof *array);
    EXPECT(array != NULL);
    uint32_t growths = 0;
    for (uint32_t i = 0; i < 100000; i++) {
        growths += i == capacity;
        array = tsi_grow(array, &capacity, i + 1, sizeof *array);
        EXPECT(array != NULL && capacity > i);
        array[i] = i;
    }
    EXPECT(growths < 40);
    const size_t before = capacity;
    EXPECT(tsi_grow(array, &capacity, SIZE_MAX / 4 + 2, sizeof *array) == NULL);
    EXPECT_EQ(capacity, before);
    EXPECT_EQ(array[77], 77);
    free(array);
    tsw_refusal refusal = {0};
    const tsw_options limited = {.memory_limit = 1000, .refusal = &refusal};
    EXPECT_OK(tsi_require_memory(&limited, 1000));
    EXPECT_STATUS(tsi_require_memory(&limited, 1001), TSW_ERR_TOO_LARGE);
    EXPECT(refusal.limit == TSW_LIMIT_MEMORY_OPTION && refusal.needed == 1001 &&
           refusal.allowed == 1000);
    EXPECT_STATUS(tsi_require_memory(NULL, UINT64_MAX), TSW_ERR_TOO_LARGE);
}
END_TEST

START_TEST(bisection_finds_the_first_false_index) {
    for (uint32_t end = 3; end < 20; end++) {
        for (uint32_t wanted = 3; wanted <= end; wanted++) {
            tsi_bisection search = tsi_bisection_of(3, end);
            while (tsi_bisection_open(&search)) {
                EXPECT(search.middle >= 3 && search.middle < end);
                tsi_bisection_step(&search, search.middle < wanted);
            }
            EXPECT_EQ(search.low, wanted);
        }
    }
}
END_TEST

START_TEST(a_set_goes_by_its_least_member) {
    enum { MEMBERS = 60 };
    test_random random = random_seeded(4);
    uint32_t forest[MEMBERS] = {0};
    uint32_t least[MEMBERS];
    for (uint32_t i = 0; i < MEMBERS; i++) {
        least[i] = i;
    }
    for (uint32_t step = 0; step < 2 * MEMBERS; step++) {
        const uint32_t a = random_below(&random, MEMBERS);
        const uint32_t b = random_below(&random, MEMBERS);
        const uint32_t low = least[a] < least[b] ? least[a] : least[b];
        const uint32_t high = least[a] + least[b] - low;
        EXPECT_EQ(tsi_forest_unite(forest, a, b), low);
        for (uint32_t i = 0; i < MEMBERS; i++) {
            least[i] = least[i] == high ? low : least[i];
        }
        EXPECT_EQ(tsi_forest_root(forest, step % MEMBERS), least[step % MEMBERS]);
    }
}
END_TEST

START_TEST(each_status_has_its_own_message) {
    for (int status = TSW_OK; status <= TSW_ERR_GRID + 1; status++) {
        const char *message = tsw_status_message((tsw_status)status);
        EXPECT(message != NULL && message[0] != '\0');
        for (int other = TSW_OK; other < status; other++) {
            EXPECT(strcmp(message, tsw_status_message((tsw_status)other)) != 0);
        }
    }
    char version[40];
    (void)snprintf(version, sizeof version, "%d.%d.%d", TSW_VERSION_MAJOR, TSW_VERSION_MINOR,
                   TSW_VERSION_PATCH);
    EXPECT(strcmp(tsw_version(), version) == 0);
}
END_TEST

TEST_MAIN("base", sort_is_stable_and_takes_n_log_n, sort_is_linear_with_few_inversions,
          hints_affect_only_speed, tree_is_a_balanced_sequence, sizes_do_not_overflow,
          bisection_finds_the_first_false_index, a_set_goes_by_its_least_member,
          each_status_has_its_own_message)
