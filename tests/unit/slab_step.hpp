#pragma once

#include "search/block.hpp"
#include "support.hpp"

namespace capvol::testing {

/// A slab in the first chart, and a hyperplane in it. The coordinates are short, so the motion to it is exact.
struct SlabStep {
    SlabStep(Random& random, std::size_t d, double radius) {
        const auto fraction = [&] { return static_cast<double>(random.integer(-256, 256)) / 256; };
        slab = {{1}, fraction(), {0}, {fraction()}, radius};
        const double rise = radius * fraction();
        t = slab.t + rise;
        while (u.size() < d) {
            const double step = radius * fraction();
            slab.u.push_back(fraction());
            slab.shear.push_back(fraction());
            slab.radius.push_back(radius);
            u.push_back(slab.u.back() + step);
            t += step * slab.shear.back();
            motion.emplace_back(step);
        }
        motion.emplace_back(rise);
    }

    Slab<double> slab;
    Short<double> u{1};
    double t;
    Block motion;
};

} // namespace capvol::testing
