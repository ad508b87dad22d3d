// The rings that overlay.py gives to a peer, and the peer's answer.
#ifndef BENCH_PEERS_RINGS_HPP
#define BENCH_PEERS_RINGS_HPP

#include <array>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <vector>

// A shell runs counter-clockwise, and its holes follow it and run clockwise.
struct Ring {
    int layer = 0;
    bool hole = false;
    std::vector<std::array<double, 2>> corners;
};

inline std::vector<Ring> read_rings() {
    std::vector<Ring> rings;
    std::ios::sync_with_stdio(false);
    std::size_t count = 0;
    for (Ring ring; std::cin >> ring.layer >> ring.hole >> count; rings.push_back(ring)) {
        ring.corners.resize(count);
        for (auto &corner : ring.corners) {
            std::cin >> corner[0] >> corner[1];
        }
    }
    return rings;
}

inline double seconds_now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

[[noreturn]] inline void answer(double seconds, double area) {
    std::cout.precision(17);
    std::cout << seconds << ' ' << area << std::endl;
    std::_Exit(EXIT_SUCCESS);
}

#endif
