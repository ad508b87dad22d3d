// clipper union|intersection: Clipper 6, which first rounds the input to integers. They are kept
// below 2^30, where it is fastest. Its rings come without their nesting, which is its fastest form.
#include "rings.hpp"

#include <algorithm>
#include <cmath>
#include <polyclipping/clipper.hpp>
#include <string>

int main(int argc, char **argv) {
    namespace lib = ClipperLib;
    const std::vector<Ring> rings = read_rings();
    const std::array<double, 2> origin = rings.at(0).corners.at(0);
    double extent = 0;
    for (const Ring &ring : rings) {
        for (const auto &corner : ring.corners) {
            extent = std::max(
                {extent, std::abs(corner[0] - origin[0]), std::abs(corner[1] - origin[1])});
        }
    }
    const double scale = 1e9 / extent;
    const double start = seconds_now();
    lib::Clipper clipper;
    for (const Ring &ring : rings) {
        lib::Path path;
        for (const auto &corner : ring.corners) {
            path.emplace_back(std::llround((corner[0] - origin[0]) * scale),
                              std::llround((corner[1] - origin[1]) * scale));
        }
        clipper.AddPath(path, ring.layer == 0 ? lib::ptSubject : lib::ptClip, true);
    }
    const bool intersection = argc > 1 && std::string(argv[1]) == "intersection";
    lib::Paths result;
    clipper.Execute(intersection ? lib::ctIntersection : lib::ctUnion, result, lib::pftNonZero);
    const double seconds = seconds_now() - start;
    double area = 0;
    for (const lib::Path &path : result) {
        area += lib::Area(path) / scale / scale;
    }
    answer(seconds, area);
}
