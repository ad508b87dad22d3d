// cgal-polygons union|intersection: CGAL's exact Polygon_set_2. Its result is not rounded.
#include "cgal.hpp"
#include "rings.hpp"

#include <CGAL/Polygon_set_2.h>

int main(int argc, char **argv) {
    using Polygon = CGAL::Polygon_with_holes_2<Kernel>;
    std::array<std::vector<Polygon>, 2> layers;
    for (const Ring &ring : read_rings()) {
        CGAL::Polygon_2<Kernel> boundary;
        for (const auto &corner : ring.corners) {
            boundary.push_back(Point(corner[0], corner[1]));
        }
        if (ring.hole) {
            layers.at(ring.layer).back().add_hole(boundary);
        } else {
            layers.at(ring.layer).emplace_back(boundary);
        }
    }
    const double start = seconds_now();
    std::array<CGAL::Polygon_set_2<Kernel>, 2> sets;
    sets[0].join(layers[0].begin(), layers[0].end());
    if (argc > 1 && std::string(argv[1]) == "intersection") {
        sets[1].join(layers[1].begin(), layers[1].end());
        sets[0].intersection(sets[1]);
    }
    std::vector<Polygon> result;
    sets[0].polygons_with_holes(std::back_inserter(result));
    const double seconds = seconds_now() - start;
    double area = 0;
    const auto add = [&area](const CGAL::Polygon_2<Kernel> &ring) {
        for (auto edge = ring.edges_begin(); edge != ring.edges_end(); ++edge) {
            area += CGAL::to_double(CGAL::area(ring[0], edge->source(), edge->target()));
        }
    };
    for (const Polygon &polygon : result) {
        add(polygon.outer_boundary());
        std::for_each(polygon.holes_begin(), polygon.holes_end(), add);
    }
    answer(seconds, area);
}
