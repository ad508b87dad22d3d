/* Version, status codes and limits. */
#ifndef TOPSWEEP_BASE_H
#define TOPSWEEP_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h> /* before GMP and MPFR, which declare their FILE functions only then */

#include <gmp.h>
#include <mpfr.h>

#ifdef __cplusplus
#define TSW_LINKAGE extern "C"
#else
#define TSW_LINKAGE extern
#endif
#if defined __GNUC__ && !defined _WIN32
#define TSW_API TSW_LINKAGE __attribute__((visibility("default")))
#else
#define TSW_API TSW_LINKAGE
#endif

#define TSW_VERSION_MAJOR 1
#define TSW_VERSION_MINOR 1
#define TSW_VERSION_PATCH 0

/* No such row, line or other index. */
#define TSW_NONE UINT32_MAX

/* In place of a number of digits, asks a _str function for the exact value: an integer, or a
 * fraction in lowest terms such as -7/3. */
#define TSW_ALL_DIGITS UINT32_MAX

/* Limits. A later release may raise them. */
#define TSW_MAX_DIGITS 20000   /* in a number; in each half of a fraction; in rounded output */
#define TSW_MAX_EXPONENT 20000 /* as written after e; after the p of a hex float, four times it */
#define TSW_MAX_BITS 262144    /* in the numerator or the denominator of an mpq_t */
#define TSW_MAX_ROWS 100000000 /* of an input */
#define TSW_MAX_GRAPH_POINTS 10000 /* distinct points of a complete graph that is swept */
#define TSW_MAX_NGON 2000          /* corners of a regular polygon */
#define TSW_MAX_DIMENSION 8        /* of hyperplanes and of points in space */
#define TSW_MAX_EXPRESSION 10000   /* characters of an expression such as (1+sqrt(5))/2 */
#define TSW_MAX_NESTING 32         /* of its brackets and powers */
#define TSW_MAX_DEGREE 4096        /* of the field that holds all expressions of an input */
#define TSW_MAX_PARTS 65536
#define TSW_MAX_THREADS 1024

/* Define TSW_WARN_UNUSED_STATUS before including any of these headers, and the compiler warns
 * wherever a tsw_status is ignored without a cast to void. That needs GCC 11 or Clang. */
#if defined(TSW_WARN_UNUSED_STATUS) && defined(__clang__)
#define TSW_TYPEDEF typedef
#define TSW_NODISCARD __attribute__((warn_unused_result))
#elif defined(TSW_WARN_UNUSED_STATUS) && defined(__GNUC__) && __GNUC__ >= 11
#define TSW_TYPEDEF __extension__ typedef
#define TSW_NODISCARD [[nodiscard]]
#else
#define TSW_TYPEDEF typedef
#define TSW_NODISCARD
#endif

/* A later release may add codes at the end. */
TSW_TYPEDEF enum TSW_NODISCARD tsw_status {
    TSW_OK = 0,
    TSW_ERR_ARGUMENT,         /* NULL, a value out of range, or the wrong kind of input */
    TSW_ERR_MEMORY,           /* an allocation failed */
    TSW_ERR_CANCELLED,        /* by the progress callback */
    TSW_ERR_SYNTAX,           /* text that is not a number */
    TSW_ERR_NOT_FINITE,       /* NaN or infinity; too large for a double where one is asked for */
    TSW_ERR_ZERO_DENOMINATOR, /* such as 1/0 */
    TSW_ERR_NUMBER_LIMIT,     /* too many digits, or too large an exponent */
    TSW_ERR_NOT_A_LINE,       /* a = b = 0 in a x + b y = c, or a = 0 in a hyperplane */
    TSW_ERR_NEGATIVE_RADIUS,  /* of a circle */
    TSW_ERR_TOO_LARGE,        /* the job is past a limit, or would not fit in memory */
    TSW_ERR_IRRATIONAL,       /* fractions are needed, but the input is not rational */
    TSW_ERR_UNDETERMINED,     /* the input has no such answer: too few rows, or all x equal */
    TSW_ERR_UNSUPPORTED,      /* not for this kind of input, or not on this processor */
    TSW_ERR_SHARD_DAMAGED,    /* truncated, altered, or not a shard */
    TSW_ERR_SHARD_VERSION,    /* written by a later release */
    TSW_ERR_SHARD_FOREIGN,    /* of another input, method or number of parts */
    TSW_ERR_SHARD_REPEATED,   /* this part was added before */
    TSW_ERR_SHARD_MISSING,    /* a part has not been added */
    TSW_ERR_INTERNAL,         /* a self-check failed: a bug in the library */
    TSW_ERR_GRID,             /* a grid that is not positive, or too fine for doubles */
    TSW_ERR_NEGATIVE_ROOT,    /* an expression takes the square root of a negative value */
    TSW_ERR_POLE,             /* or the tangent of an odd multiple of pi / 2 */
    TSW_ERR_EXPRESSION,      /* or has a power that is not whole, or an angle that is not allowed */
    TSW_ERR_EXPRESSION_LIMIT /* or is too long or too deep, or its degree or height too great */
} tsw_status;

/* A static English phrase, for any value. */
TSW_API const char *tsw_status_message(tsw_status status);

/* The limit behind a TSW_ERR_TOO_LARGE, and its unit: see tsw_options_set_refusal and
 * tsw_input_error_limit. A later release may add limits at the end. */
typedef enum tsw_limit {
    TSW_LIMIT_NONE = 0,
    TSW_LIMIT_MEMORY,        /* bytes that the process can get */
    TSW_LIMIT_MEMORY_OPTION, /* bytes allowed by tsw_options_set_memory_limit */
    TSW_LIMIT_ROWS,          /* rows of an input, or rows that this job can take */
    TSW_LIMIT_POINTS,        /* distinct points of a complete graph */
    TSW_LIMIT_ITEMS,         /* edges or other items that are numbered with 32 bits */
    TSW_LIMIT_DIMENSION,     /* coordinates of a point */
    TSW_LIMIT_HYPERPLANES    /* distinct hyperplanes, beyond which a count could pass 63 bits */
} tsw_limit;

/* A static English phrase that names what the limit counts, such as "rows", for any value. */
TSW_API const char *tsw_limit_name(tsw_limit limit);

/* The version of the library that is running, such as "1.0.0". */
TSW_API const char *tsw_version(void);

/* Releases a string that the library returned. Accepts NULL. */
TSW_API void tsw_free(void *memory);

#endif
