/* Narrows a band by the order of its lines at the two borders of a slab, where their heights are
 * too close for doubles.
 *
 * A line's "place" at a border never falls as its height there rises, and equal heights have equal
 * places. Its two places make an interval. If one line's interval is strictly below another's, so
 * is the line at both borders, and hence throughout the slab. That is all that the argument of
 * band.h needs of intervals. */
#include "base/memory.h"
#include "base/sort.h"
#include "predicates/filters/crossings.h"
#include "stats/band.h"

/* The point (X, Y, W) of a border: a crossing, or a horizontal direction. */
static void border_point(tsi_triple *point, const tsi_coordinates *coordinates,
                         tsi_implicit_point border) {
    if (border.shallow != TSW_NONE) {
        tsi_crossing_exact(point, coordinates, border);
    } else {
        mpz_set_si(point->c[0], border.steep == TSI_FAR_LEFT.steep ? -1 : 1);
    }
}

/* Widens each line's interval to its place at the border. The height of a line over the border's
 * own point is computed exactly, so a cluster around that point loses no digits. */
static void add_places(tsi_range *interval, tsi_sorter *sorter, const tsi_coordinates *coordinates,
                       tsi_line_list lines, tsi_implicit_point border) {
    tsi_triple point;
    mpz_t height;
    tsi_triple_init(&point);
    mpz_init(height);
    border_point(&point, coordinates, border);
    for (uint32_t i = 0; i < lines.count; i++) {
        const tsi_triple *line = &coordinates->exact_line[tsi_listed_line(lines, i)];
        tsi_triple_dot(height, line, &point);
        mpz_neg(height, height);
        const tsi_scaled_double rounded =
            tsi_scaled_divide(tsi_integer_to_scaled(height), tsi_integer_to_scaled(line->c[1]));
        sorter->hinted[i] = (tsi_hinted){tsi_scaled_key(rounded), i};
    }
    mpz_clear(height);
    tsi_triple_clear(&point);
    tsi_sorter_run_keys(sorter, lines.count);
    for (uint32_t i = 0, place = 0; i < lines.count; i++) {
        place = i > 0 && sorter->hinted[i].key - sorter->hinted[i - 1].key > 1 ? i : place;
        tsi_range *own = &interval[sorter->hinted[i].item];
        own->low = place < own->low ? place : own->low;
        own->high = place > own->high ? place : own->high;
    }
}

/* The place of the listed row that has a rank, among the intervals' tops or else their bottoms. */
static uint32_t place_of_rank(uint32_t *rows, const tsi_range *interval, bool tops, uint32_t rank,
                              const tsi_prepared_input *dual, const tsi_band *band) {
    memset(rows, 0, band->lines.count * sizeof *rows);
    for (uint32_t i = 0; i < band->lines.count; i++) {
        rows[tops ? interval[i].high : interval[i].low] +=
            tsi_line_weight(dual, tsi_listed_line(band->lines, i));
    }
    uint32_t place = 0;
    for (uint32_t end = band->below + rows[0]; end <= rank; end += rows[place]) {
        place++;
    }
    return place;
}

static void keep_lines(tsi_band *narrow, const tsi_range *interval, uint32_t *scratch,
                       const tsi_prepared_input *dual, const tsi_band *band) {
    const tsi_range levels = {place_of_rank(scratch, interval, false, band->first, dual, band),
                              place_of_rank(scratch, interval, true, band->last, dual, band)};
    for (uint32_t i = 0; i < band->lines.count; i++) {
        const uint32_t line = tsi_listed_line(band->lines, i);
        if (interval[i].high < levels.low) {
            narrow->below += tsi_line_weight(dual, line);
        } else if (interval[i].low > levels.high) {
            narrow->above += tsi_line_weight(dual, line);
        } else {
            narrow->lines.line[narrow->lines.count++] = line;
        }
    }
}

tsw_status tsi_band_narrow_exactly(tsi_band *narrow, const tsi_prepared_input *dual,
                                   const tsi_band *band, tsi_slab slab) {
    const uint32_t count = band->lines.count;
    *narrow = *band;
    narrow->lines = (tsi_line_list){tsi_allocate(count, sizeof(uint32_t)), 0};
    tsi_range *interval = tsi_allocate(count, sizeof *interval);
    tsi_sorter sorter;
    const bool allocated =
        tsi_sorter_init(&sorter, count) == TSW_OK && interval != NULL && narrow->lines.line != NULL;
    if (allocated) {
        for (uint32_t i = 0; i < count; i++) {
            interval[i].low = count;
        }
        add_places(interval, &sorter, &dual->coordinates, band->lines, slab.from);
        add_places(interval, &sorter, &dual->coordinates, band->lines, slab.to);
        keep_lines(narrow, interval, sorter.scratch, dual, band);
    }
    tsi_sorter_clear(&sorter);
    free(interval);
    return allocated ? TSW_OK : TSW_ERR_MEMORY;
}
