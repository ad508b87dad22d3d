/* The topological sweep of Edelsbrunner and Guibas in plain doubles: the yardstick. */
#ifndef BENCH_PEERS_TEXTBOOK_H
#define BENCH_PEERS_TEXTBOOK_H

#include <stdint.h>

/* Sweeps y = a x + b for `count` pairs (a, b), which it reorders, and returns the number of
 * vertices passed, or 0 without memory. Right only in general position, and where rounding is kind.
 */
uint64_t textbook_sweep(double *coefficients, uint32_t count);

#endif
