#include "tests/support/reference.h"

#include "tests/support/expect.h"

#include <stdlib.h>
#include <string.h>

static FILE *open_file(const char *name) {
    const char *folder = getenv("TOPSWEEP_REFERENCE");
    if (folder == NULL) {
        return NULL;
    }
    char path[4096];
    const int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    EXPECT(length > 0 && (size_t)length < sizeof path);
    return fopen(path, "r");
}

bool reference_present(void) {
    FILE *file = open_file("oeis.txt");
    if (file == NULL) {
        (void)puts("skipped: no reference data (set TOPSWEEP_REFERENCE)");
        return false;
    }
    (void)fclose(file);
    return true;
}

char *reference_read(const char *name) {
    FILE *file = open_file(name);
    EXPECT_MSG(file != NULL, "cannot open the reference file %s", name);
    char *text = NULL;
    size_t length = 0;
    bool comment = false;
    for (int c = getc(file), last = '\n'; c != EOF; last = c, c = getc(file)) {
        comment = last == '\n' ? c == '#' : comment;
        if (!comment) {
            text = test_extend(text, length, 1);
            text[length++] = (char)c;
        }
    }
    EXPECT(!ferror(file));
    (void)fclose(file);
    text = test_extend(text, length, 1);
    text[length] = '\0';
    return text;
}

char *reference_word(char **cursor) {
    static const char separators[] = " ,\t\r\n";
    char *word = *cursor + strspn(*cursor, separators);
    char *end = word + strcspn(word, separators);
    *cursor = end + (*end != '\0');
    *end = '\0';
    return end > word ? word : NULL;
}

uint64_t reference_integer(char **cursor) {
    const char *word = reference_word(cursor);
    EXPECT(word != NULL);
    char *end = NULL;
    const uint64_t value = strtoull(word, &end, 10);
    EXPECT_MSG(*end == '\0', "%s is not a number", word);
    return value;
}

tsw_input *reference_input(char **cursor, tsw_kind kind, uint32_t most, tsw_numbers numbers) {
    const size_t columns = kind == TSW_SEGMENTS ? 4 : 2;
    tsw_input *input = NULL;
    EXPECT_OK(tsw_input_new(&input, kind));
    EXPECT_OK(tsw_input_set_numbers(input, numbers));
    const char *words[4] = {NULL};
    while (tsw_input_rows(input) < most && (words[0] = reference_word(cursor)) != NULL) {
        for (size_t column = 1; column < columns; column++) {
            words[column] = reference_word(cursor);
        }
        EXPECT_OK(tsw_input_add_str(input, words, 1, columns));
    }
    return input;
}

tsw_input *reference_observations(const char *name) {
    char path[64];
    (void)snprintf(path, sizeof path, "statistics/%s.csv", name);
    char *text = reference_read(path);
    char *cursor = strchr(text, '\n');
    tsw_input *points = reference_input(&cursor, TSW_POINTS, UINT32_MAX, TSW_NUMBERS_EXACT);
    free(text);
    return points;
}

uint64_t reference_term(const char *sequence, uint32_t index) {
    char *text = reference_read("oeis.txt");
    char *cursor = strstr(text, sequence);
    EXPECT_MSG(cursor != NULL, "no sequence %s", sequence);
    cursor[strcspn(cursor, "\n")] = '\0';
    cursor += strlen(sequence);
    const uint64_t first = reference_integer(&cursor);
    EXPECT(index >= first);
    uint64_t term = 0;
    for (uint64_t i = first; i <= index; i++) {
        term = reference_integer(&cursor);
    }
    free(text);
    return term;
}
