/* The first stage of the direct count: a key for each crossing along one line, such that equal
 * crossings are never parted by rounding. */
#ifndef TSI_PREDICATES_FILTERS_KEYS_H
#define TSI_PREDICATES_FILTERS_KEYS_H

#include "predicates/coordinates.h"
#include <topsweep/options.h>

/* Keys are made in blocks, so every array has this many spare items at its end. */
enum { TSI_KEY_BLOCK = 8 };

/* The key of a crossing that may lie in more than one cell. */
#define TSI_UNSURE_KEY 0x1p-1000

static inline bool tsi_key_is_unsure(double key) {
    return tsi_double_bits(key) == tsi_double_bits(TSI_UNSURE_KEY);
}

/* A key's place in a Bloom filter of 2^size words, where size is from 1 to 31: up to two bits of
 * one word. It is made of 32-bit operations, which vector units have. */
typedef struct tsi_key_hash {
    uint32_t word, bits;
} tsi_key_hash;

TSI_INLINE tsi_key_hash tsi_hash_key(double key, uint32_t size) {
    const uint32_t folded = (uint32_t)(tsi_double_bits(key) ^ tsi_double_bits(key) >> 32);
    const uint32_t first = folded * (uint32_t)(TSI_GOLDEN_RATIO >> 32);
    const uint32_t second = folded * (uint32_t)TSI_GOLDEN_RATIO;
    return (tsi_key_hash){first >> (32 - size),
                          UINT32_C(1) << (second >> 27) | UINT32_C(1) << (second >> 22) % 32};
}

typedef struct tsi_key_row {
    double u, v, p, q;       /* the crossing with (a, b, c) is at (u c - v d) / (p b - q a), */
    const double *a, *b, *c; /* for lines in columns, */
    const double *d;         /* where d is a or b */
    double cells;            /* 0: the key is that quotient, and equal keys mean equal crossings */
} tsi_key_row;

/* Lines as columns of doubles, in an order that the caller chooses. */
typedef struct tsi_columns {
    const tsi_coordinates *coordinates;
    double *column[3];
    double cells;
    void (*kernel)(double *keys, const tsi_key_row *row, uint32_t first, uint32_t count);
    void (*hash)(uint32_t *word, uint32_t *bits, const double *keys, uint32_t count, uint32_t size);
} tsi_columns;

/* `order` lists all lines; NULL stands for 0, 1, 2 and so on. Clear them even after a failure. */
tsw_status tsi_columns_init(tsi_columns *columns, const tsi_coordinates *coordinates,
                            const uint32_t *order, tsw_kernel kernel);
void tsi_columns_clear(tsi_columns *columns);

/* Fills the columns anew with `count` lines, after the coordinates have been given other lines. */
void tsi_columns_load(tsi_columns *columns, const uint32_t *order, uint32_t count);

/* For the crossings of a line with steeper lines (sign 1) or less steep ones (-1). The keys of both
 * rise from left to right. */
tsi_key_row tsi_key_row_of(const tsi_columns *columns, uint32_t line, int sign);

/* The keys of the first and the last cell in which the crossing of two lines may lie. Where
 * keys are exact, both are its key. */
tsi_span tsi_key_span(const tsi_columns *columns, tsi_predicates *predicates, uint32_t line,
                      uint32_t other);

#endif
