/* What SVG and Ipe share: the same names for layers and the same lengths. */
#include "command/picture/backend.h"

#include <math.h>

const char *pic_layer_name(pic_layer layer) {
    static const char *const name[PIC_LAYERS] = {"axes",  "areas", "lines",
                                                 "sweep", "marks", "legend"};
    return name[layer];
}

void pic_length(io_output *out, const char *before, double length) {
    const uint64_t hundredths = (uint64_t)(fabs(length) * 100 + 0.5);
    io_text(out, before);
    if (length < 0 && hundredths != 0) {
        io_char(out, '-');
    }
    io_u64(out, hundredths / 100);
    if (hundredths % 100 != 0) {
        io_char(out, '.');
        io_char(out, (char)('0' + hundredths / 10 % 10));
    }
    if (hundredths % 10 != 0) {
        io_char(out, (char)('0' + hundredths % 10));
    }
}
