// GEOS on chains: "geos-chains JOB" reads what bench/maps.c writes, and prints "SECONDS COUNT".
// Each job starts from the doubles. It needs the C++ headers of GEOS 3.12 or later.
#include <geos/algorithm/LineIntersector.h>
#include <geos/geom/CoordinateSequence.h>
#include <geos/noding/BasicSegmentString.h>
#include <geos/noding/MCIndexNoder.h>
#include <geos/noding/SegmentIntersector.h>
#include <geos_c.h>

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string>
#include <vector>

namespace {

using geos::noding::SegmentString;

template <typename T> std::vector<T> read_array() {
    uint64_t count = 0;
    if (std::fread(&count, sizeof count, 1, stdin) != 1) {
        std::exit(EXIT_FAILURE);
    }
    std::vector<T> items(count);
    if (std::fread(items.data(), sizeof(T), count, stdin) != count) {
        std::exit(EXIT_FAILURE);
    }
    return items;
}

struct chains {
    std::vector<uint32_t> start = read_array<uint32_t>();
    std::vector<double> xy = read_array<double>();
    std::vector<double> queries = read_array<double>();

    size_t count() const {
        return start.size() - 1;
    }

    GEOSCoordSequence *sequence(size_t i) const {
        return GEOSCoordSeq_copyFromBuffer(&xy[2 * size_t{start[i]}], start[i + 1] - start[i], 0,
                                           0);
    }
};

// The least that a user of the noder can do: it counts proper crossings, and adds no nodes.
struct counter : geos::noding::SegmentIntersector {
    geos::algorithm::LineIntersector intersector;
    uint64_t crossings = 0;

    void processIntersections(SegmentString *a, size_t i, SegmentString *b, size_t j) override {
        if (a != b) {
            intersector.computeIntersection(*a->getCoordinates(), i, *b->getCoordinates(), j);
            crossings += intersector.isProper();
        }
    }
};

uint64_t crossings(const chains &map) {
    std::vector<SegmentString *> strings;
    for (size_t i = 0; i < map.count(); i++) {
        auto *points = reinterpret_cast<geos::geom::CoordinateSequence *>(map.sequence(i));
        strings.push_back(new geos::noding::BasicSegmentString(points, nullptr));
    }
    counter found;
    auto *noder = new geos::noding::MCIndexNoder(&found);
    noder->computeNodes(&strings);
    return found.crossings;
}

uint64_t not_simple(const chains &map) {
    uint64_t count = 0;
    for (size_t i = 0; i < map.count(); i++) {
        GEOSGeometry *line = GEOSGeom_createLineString(map.sequence(i));
        count += GEOSisSimple(line) == 0;
        GEOSGeom_destroy(line);
    }
    return count;
}

struct query {
    double x, y;
    bool found;
};

void try_polygon(void *polygon, void *context) {
    query *point = static_cast<query *>(context);
    point->found =
        point->found || GEOSPreparedContainsXY(static_cast<GEOSPreparedGeometry *>(polygon),
                                               point->x, point->y) == 1;
}

uint64_t covered(const chains &map) {
    GEOSSTRtree *tree = GEOSSTRtree_create(10);
    for (size_t i = 0; i < map.count(); i++) {
        const GEOSGeometry *polygon =
            GEOSGeom_createPolygon(GEOSGeom_createLinearRing(map.sequence(i)), nullptr, 0);
        GEOSSTRtree_insert(tree, polygon, const_cast<GEOSPreparedGeometry *>(GEOSPrepare(polygon)));
    }
    uint64_t count = 0;
    for (size_t i = 0; i < map.queries.size(); i += 2) {
        query point{map.queries[i], map.queries[i + 1], false};
        GEOSGeometry *place = GEOSGeom_createPointFromXY(point.x, point.y);
        GEOSSTRtree_query(tree, place, try_polygon, &point);
        GEOSGeom_destroy(place);
        count += point.found;
    }
    return count;
}

} // namespace

int main(int argc, char **argv) {
    const std::string job = argc > 1 ? argv[1] : "";
    const chains map;
    initGEOS(nullptr, nullptr);
    const auto start = std::chrono::steady_clock::now();
    const uint64_t count = job == "crossings" ? crossings(map)
                           : job == "simple"  ? not_simple(map)
                                              : covered(map);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::printf("%g %llu\n", taken.count(), static_cast<unsigned long long>(count));
}
