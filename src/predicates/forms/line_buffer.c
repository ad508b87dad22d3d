/* Copies each vector into the three forms of a line.
 *
 * The frame of the approximate forms only scales the axes by powers of two, so those forms can come
 * from the vectors' rounded entries with no further rounding. But a long vector may have taken an
 * entry as 0, and the scaling could magnify that loss. Such a vector is rounded anew in the frame.
 */
#include "predicates/forms/line_buffer.h"

#include "base/memory.h"
#include "predicates/forms/frame.h"
#include "predicates/forms/integers.h"

enum { SAMPLE = 16 };

/* Coefficient k of a line is this entry of its vector. */
static const uint32_t entry_of[3] = {1, 0, 2};

tsw_status tsi_line_buffer_init(tsi_line_buffer *buffer, uint32_t capacity) {
    *buffer = (tsi_line_buffer){.capacity = capacity,
                                .integers = tsi_allocate(capacity, sizeof *buffer->integers),
                                .source = tsi_allocate(capacity, sizeof(const tsi_vector *))};
    tsi_coordinates *coordinates = &buffer->coordinates;
    tsi_coordinates_init(coordinates);
    coordinates->lines = capacity;
    coordinates->rounded = true;
    coordinates->line = tsi_allocate(capacity, sizeof *coordinates->line);
    coordinates->exact_line = tsi_triples_new(capacity);
    if (buffer->integers == NULL || buffer->source == NULL || coordinates->line == NULL ||
        coordinates->exact_line == NULL) {
        return TSW_ERR_MEMORY;
    }
    return tsi_predicates_init(&buffer->predicates, coordinates);
}

void tsi_line_buffer_clear(tsi_line_buffer *buffer) {
    if (!buffer->coordinates.rounded) {
        return;
    }
    tsi_predicates_clear(&buffer->predicates);
    buffer->coordinates.lines = buffer->capacity;
    buffer->coordinates.line64 = NULL;
    tsi_coordinates_clear(&buffer->coordinates);
    free(buffer->integers);
    free(buffer->source);
    *buffer = (tsi_line_buffer){0};
}

/* For a value that is not 0 or subnormal: it is below 2 to this power, and at least half of that.
 */
static int32_t exponent_of(double value) {
    return (int32_t)(tsi_double_bits(value) >> 52 & 0x7ff) - 1022;
}

/* Scales each column so that its typical entry is near 1. */
static void fit_frame(tsi_line_buffer *buffer, uint32_t count) {
    tsi_coordinates *coordinates = &buffer->coordinates;
    int32_t *shift = coordinates->frame.shift;
    for (uint32_t k = 0; k < 3; k++) {
        int32_t sum = 0;
        int32_t terms = 0;
        for (uint32_t line = 0; line < count; line += count / SAMPLE + 1) {
            const double entry = buffer->source[line]->rounded[entry_of[k]];
            sum -= entry != 0 ? exponent_of(entry) : 0;
            terms += entry != 0;
        }
        shift[k] = terms > 0 ? sum / terms : 0;
    }
    coordinates->scale[0] = shift[0] - shift[2];
    coordinates->scale[1] = shift[1] - shift[2];
}

/* The relative filter needs this: only an entry that is tiny in the frame has been taken as 0. */
static bool flushed_rightly(const tsi_coordinates *coordinates, uint32_t line) {
    const tsi_approx right =
        tsi_frame_line(&coordinates->frame, &coordinates->exact_line[line], NULL);
    bool all = true;
    for (int k = 0; k < 3; k++) {
        all = all && (coordinates->line[line].c[k] != 0 || right.c[k] == 0);
    }
    return all;
}

void tsi_line_buffer_load(tsi_line_buffer *buffer, uint32_t count) {
    tsi_coordinates *coordinates = &buffer->coordinates;
    fit_frame(buffer, count);
    const int32_t *shift = coordinates->frame.shift;
    const double factor[3] = {-tsi_power_of_two(shift[0]), tsi_power_of_two(shift[1]),
                              tsi_power_of_two(shift[2])};
    bool in_words = true;
    for (uint32_t line = 0; line < count; line++) {
        const tsi_vector *source = buffer->source[line];
        tsi_approx *approx = &coordinates->line[line];
        double greatest = 0;
        for (uint32_t k = 0; k < 3; k++) {
            approx->c[k] = source->rounded[entry_of[k]] * factor[k];
            greatest = fabs(approx->c[k]) > greatest ? fabs(approx->c[k]) : greatest;
            buffer->integers[line].c[k] = source->word[entry_of[k]];
            tsi_vector_get_z(coordinates->exact_line[line].c[k], source, entry_of[k]);
        }
        buffer->integers[line].c[0] *= -1;
        mpz_neg(coordinates->exact_line[line].c[0], coordinates->exact_line[line].c[0]);
        const double scale = tsi_power_of_two(-exponent_of(greatest));
        *approx = (tsi_approx){{approx->c[0] * scale, approx->c[1] * scale, approx->c[2] * scale},
                               TSI_EPSILON};
        if (source->bits > TSI_FLUSH_BITS) {
            *approx = tsi_frame_line(&coordinates->frame, &coordinates->exact_line[line], NULL);
        }
        TSI_CHECK(flushed_rightly(coordinates, line));
        in_words = in_words && source->bits <= TSI_WORD_BITS;
    }
    coordinates->lines = count;
    coordinates->line64 = in_words ? buffer->integers : NULL;
    tsi_integers_classify(coordinates);
    tsi_predicates_forget(&buffer->predicates);
}
