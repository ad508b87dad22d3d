/* A string is found by its offset and not by a pointer, as the block moves when it grows. */
#include "command/io/string_list.h"

bool io_strings_add(io_strings *strings, const char *text) {
    const size_t start = strings->bytes.count;
    return tsi_array_append(&strings->bytes, text, strlen(text) + 1, 1) &&
           tsi_array_append(&strings->starts, &start, 1, sizeof start);
}

size_t io_strings_count(const io_strings *strings) {
    return strings->starts.count;
}

const char *io_strings_get(const io_strings *strings, size_t index) {
    const size_t *starts = strings->starts.items;
    return (const char *)strings->bytes.items + starts[index];
}

void io_strings_clear(io_strings *strings) {
    tsi_array_clear(&strings->bytes);
    tsi_array_clear(&strings->starts);
}

char *io_text_copy(char *room, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++) {
        room[i] = (char)(text[i] ? text[i] : ' ');
    }
    room[length] = '\0';
    return room;
}

bool io_text_set(tsi_array *array, const char *text, size_t length) {
    if (!tsi_array_reserve(array, length + 1, 1)) {
        return false;
    }
    io_text_copy(array->items, text, length);
    array->count = length + 1;
    return true;
}
