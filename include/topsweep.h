/* libtopsweep: exact sweeps of arrangements in the plane and in higher dimensions.
 *
 * These rules hold for every function, and are said only here.
 *
 * Arguments  Outputs come first, then the object, then its parameters; options come last. A
 *            function that changes or advances an object takes that object first. A pointer may
 *            be NULL only where its function says so, and NULL options mean the defaults.
 * Errors     A function that can fail returns a tsw_status. After a failure, a handle or string
 *            that it was to return is NULL and other outputs are unspecified. A function without
 *            a status answers a NULL handle or an index out of range with 0, NULL, or TSW_NONE
 *            where it returns an index. Nothing prints, exits or depends on the locale, the
 *            rounding mode or flush-to-zero. A program may trap invalid operations, division by
 *            zero and overflow, but not underflow or inexact results. GMP aborts when its own
 *            allocations fail, so the size of a job is checked before GMP sees it.
 * Ownership  A `tsw_thing **` output is yours: release it with tsw_thing_free, which accepts NULL.
 *            Release a `char **` output with tsw_free. A returned const pointer is borrowed; one
 *            that comes from an iterator lasts until the iterator advances. You initialise and
 *            clear every mpq_t and mpfr_t. Handles may be freed in any order.
 * Lists      A function that takes a list and its `room` returns the length of the list, and stores
 *            it if it has at most `room` items. The list may be NULL, to ask for the length. For a
 *            list of rows, tsw_input_rows is room enough.
 * Numbers    Where a call has a form for each number type, its name ends in _d for double, _i64 for
 *            int64_t, _q for mpq_t, _fr for mpfr_t, or _str for text. Results are correctly
 *            rounded, as by tsw_round_d and tsw_round_str; TSW_ALL_DIGITS gives the exact text.
 *            Where a name also exists without an ending, that is the same as its _q form. Points
 *            of results have their forms in one place: see tsw_point.
 * Iterators  tsw_thing_next returns NULL at the end and on failure; tsw_thing_status tells which.
 * Threads    There is no global state. Any number of threads may read one input, options or
 *            result object while none changes it. An iterator belongs to one thread at a time.
 * Order      "Left to right" orders points by x, then by y. So a vertical line runs upward, is
 *            steeper than all others, and has its left side "above" it. Rows count from 0.
 */
#ifndef TOPSWEEP_H
#define TOPSWEEP_H

#include <topsweep/base.h>
#include <topsweep/count.h>
#include <topsweep/dcel.h>
#include <topsweep/faces.h>
#include <topsweep/fit.h>
#include <topsweep/guide.h>
#include <topsweep/input.h>
#include <topsweep/number.h>
#include <topsweep/options.h>
#include <topsweep/overlay.h>
#include <topsweep/plane.h>
#include <topsweep/point.h>
#include <topsweep/predicates.h>
#include <topsweep/segments.h>
#include <topsweep/shapes.h>
#include <topsweep/space.h>
#include <topsweep/stats.h>
#include <topsweep/sweep.h>

#endif
