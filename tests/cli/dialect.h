/* Files with known contents, written in a random one of the ways that people save them. */
#ifndef TEST_CLI_DIALECT_H
#define TEST_CLI_DIALECT_H

#include "command/read/read.h"
#include "tests/support/random.h"

/* Reads bytes as a file named "file"; with `nodes`, as the edges of a drawing. */
bool dialect_read(fmt_data *data, io_log *log, tsw_kind kind, fmt_reading reading,
                  const tsi_array *bytes, const tsi_array *nodes);

/* UTF-8 text with LF as UTF-8, UTF-16 or UTF-32, with a byte-order mark or none, and with LF, CRLF
 * or CR. Wide text without a mark must start with an ASCII character. */
tsi_array dialect_encode(const char *text, test_random *random);

/* Writes a table, WKT or a drawing, and fails the test unless it is read back exactly. */
void dialect_check(test_random *random);

#endif
