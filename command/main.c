/* The topsweep program: the list of its commands. run.c does the rest. */
#include "command/cli/cli.h"

extern const cli_command cli_count_command;
extern const cli_command cli_vertices_command;
extern const cli_command cli_cells_command;
extern const cli_command cli_pairs_command;
extern const cli_command cli_crossings_command;
extern const cli_command cli_simple_command;
extern const cli_command cli_overlay_command;
extern const cli_command cli_valid_command;
extern const cli_command cli_inside_command;
extern const cli_command cli_faces_command;
extern const cli_command cli_locate_command;
extern const cli_command cli_draw_command;
extern const cli_command cli_halfplanes_command;
extern const cli_command cli_chain_command;
extern const cli_command cli_triangle_command;
extern const cli_command cli_circles_command;
extern const cli_command cli_fit_command;
extern const cli_command cli_lms_command;
extern const cli_command cli_depth_command;
extern const cli_command cli_contours_command;
extern const cli_command cli_median_command;
extern const cli_command cli_bagplot_command;
extern const cli_command cli_generate_command;
extern const cli_command cli_merge_command;

int main(int argc, char **argv) {
    /* In the order of the help. */
    static const cli_group groups[] = {
        {"Arrangements of lines, segments and planes",
         {&cli_count_command, &cli_vertices_command, &cli_pairs_command, &cli_faces_command,
          &cli_cells_command, &cli_locate_command, &cli_draw_command}},
        {"Drawings and maps", {&cli_crossings_command, &cli_simple_command}},
        {"Polygons", {&cli_overlay_command, &cli_valid_command, &cli_inside_command}},
        {"Robust statistics",
         {&cli_fit_command, &cli_lms_command, &cli_depth_command, &cli_contours_command,
          &cli_median_command, &cli_bagplot_command}},
        {"Classic problems",
         {&cli_halfplanes_command, &cli_chain_command, &cli_triangle_command,
          &cli_circles_command}},
        {"Inputs and shards", {&cli_generate_command, &cli_merge_command}},
        {NULL, {NULL}},
    };
    return (int)cli_main("topsweep", groups, argc, argv);
}
