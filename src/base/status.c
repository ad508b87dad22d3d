/* The library's version, and the phrases for its statuses and limits. */
#include <topsweep/base.h>

#define TEXT(value) #value
#define VERSION_TEXT(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

const char *tsw_version(void) {
    return VERSION_TEXT(TSW_VERSION_MAJOR, TSW_VERSION_MINOR, TSW_VERSION_PATCH);
}

const char *tsw_status_message(tsw_status status) {
    static const char *const messages[] = {
        [TSW_OK] = "success",
        [TSW_ERR_ARGUMENT] = "invalid argument",
        [TSW_ERR_MEMORY] = "out of memory",
        [TSW_ERR_CANCELLED] = "cancelled",
        [TSW_ERR_SYNTAX] = "not a number",
        [TSW_ERR_NOT_FINITE] = "not a finite number",
        [TSW_ERR_ZERO_DENOMINATOR] = "zero denominator",
        [TSW_ERR_NUMBER_LIMIT] = "number past the limit on digits or exponent",
        [TSW_ERR_NOT_A_LINE] = "not a line, since a and b are both zero",
        [TSW_ERR_NEGATIVE_RADIUS] = "negative radius",
        [TSW_ERR_TOO_LARGE] = "job too large for the limits or for the memory at hand",
        [TSW_ERR_IRRATIONAL] = "this needs rational numbers, and the coordinates are not rational",
        [TSW_ERR_UNDETERMINED] = "the input does not determine an answer",
        [TSW_ERR_UNSUPPORTED] = "not supported for this kind of input or on this processor",
        [TSW_ERR_SHARD_DAMAGED] = "shard truncated or altered, or not a shard",
        [TSW_ERR_SHARD_VERSION] = "shard written by a later release",
        [TSW_ERR_SHARD_FOREIGN] = "shard of another input, method or number of parts",
        [TSW_ERR_SHARD_REPEATED] = "shard repeated",
        [TSW_ERR_SHARD_MISSING] = "shard missing",
        [TSW_ERR_INTERNAL] = "a self-check failed, which is a bug in libtopsweep",
        [TSW_ERR_GRID] = "the grid is not positive, or doubles cannot hold its points there",
        [TSW_ERR_NEGATIVE_ROOT] = "square root of a negative number",
        [TSW_ERR_POLE] = "tangent of an odd multiple of pi/2",
        [TSW_ERR_EXPRESSION] =
            ("powers must be whole, and pi may stand only in a rational multiple "
             "inside cos, sin or tan"),
        [TSW_ERR_EXPRESSION_LIMIT] =
            "expression past the limit on length, nesting, degree or height",
    };
    return (size_t)status < sizeof messages / sizeof *messages ? messages[status]
                                                               : "unknown status";
}

const char *tsw_limit_name(tsw_limit limit) {
    static const char *const names[] = {
        [TSW_LIMIT_NONE] = "no limit",
        [TSW_LIMIT_MEMORY] = "bytes of memory",
        [TSW_LIMIT_MEMORY_OPTION] = "bytes under the memory limit",
        [TSW_LIMIT_ROWS] = "rows",
        [TSW_LIMIT_POINTS] = "distinct points",
        [TSW_LIMIT_ITEMS] = "numbered items",
        [TSW_LIMIT_DIMENSION] = "dimensions",
        [TSW_LIMIT_HYPERPLANES] = "distinct hyperplanes, for counts within 63 bits",
    };
    return (size_t)limit < sizeof names / sizeof *names ? names[limit] : "unknown limit";
}
