/* Four of the families are differences of two variables, and two run over all vectors of 0 and 1.
 */
#include "command/commands/generate_classical.h"

typedef enum family { BRAID, SHI, CATALAN, LINIAL, RESONANCE, THRESHOLD } family;

static void write_plane(io_output *out, const int *normal, uint64_t dimension, int constant) {
    for (uint64_t k = 0; k < dimension; k++) {
        io_printf(out, "%d ", normal[k]);
    }
    io_printf(out, "%d\n", constant);
}

/* x_i - x_j = c for i < j, and each c from `least` to `most`. */
static void write_differences(io_output *out, uint64_t n, int least, int most) {
    for (uint64_t i = 0; i < n; i++) {
        for (uint64_t j = i + 1; j < n; j++) {
            int normal[TSW_MAX_DIMENSION] = {0};
            normal[i] = 1;
            normal[j] = -1;
            for (int constant = least; constant <= most; constant++) {
                write_plane(out, normal, n, constant);
            }
        }
    }
}

/* v x = 0 for each vector v of 0 and 1 whose bits, read as a number, are at least `least`. */
static void write_subsets(io_output *out, uint64_t dimension, uint32_t least) {
    for (uint32_t bits = least; bits >> dimension == 0; bits++) {
        int normal[TSW_MAX_DIMENSION] = {0};
        for (uint64_t k = 0; k < dimension; k++) {
            normal[k] = (int)(bits >> (dimension - 1 - k) & 1);
        }
        write_plane(out, normal, dimension, 0);
    }
}

bool cli_generate_classical(cli *c, unsigned index) {
    static const int constants[][2] = {
        [BRAID] = {0, 0}, [SHI] = {0, 1}, [CATALAN] = {-1, 1}, [LINIAL] = {1, 1}};
    const family chosen = (family)index;
    if (cli_given(c, "--kind") && strcmp(cli_value(c, "--kind"), "planes") != 0) {
        return cli_usage(c, "the %s family is of the kind planes", cli_operand(c, 0));
    }
    if (cli_given(c, "--dimension")) {
        return cli_usage(c, "the dimension of the %s family follows from N", cli_operand(c, 0));
    }
    uint64_t n = 0;
    if (!cli_parse_integer(c, &n, "N", cli_operand(c, 1), chosen < RESONANCE ? 2 : 1,
                           TSW_MAX_DIMENSION - (chosen == THRESHOLD))) {
        return false;
    }
    if (chosen == THRESHOLD) {
        write_subsets(cli_out(c), n + 1, UINT32_C(1) << n);
    } else if (chosen == RESONANCE) {
        write_subsets(cli_out(c), n, 1);
    } else {
        write_differences(cli_out(c), n, constants[chosen][0], constants[chosen][1]);
    }
    return cli_ok(c);
}
