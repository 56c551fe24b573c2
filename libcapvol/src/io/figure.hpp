#pragma once

#include "capvol/measure.hpp"

namespace capvol {

/// A picture in the plane. Its texts are shown as they are, whatever characters they hold.
struct Figure {
    struct Region {
        std::string label;
        /// As `Measure::boundary` gives it.
        Mesh boundary;
    };
    /// A convex set between two polygons, which may be points or segments.
    struct Body {
        std::string label;
        std::vector<Point> inner;
        std::vector<Point> outer;
    };
    /// The line <normal, x> = offset, for a normal of about unit length.
    struct Line {
        std::string label;
        Vector normal;
        Rational offset;
        /// Show the side <normal, x> <= offset by an arrow.
        bool has_cap;
    };

    std::string title;
    std::vector<std::string> axis_names;
    std::vector<Region> regions = {};
    std::vector<Body> bodies = {};
    std::vector<Line> lines = {};
};

/// With equal axes that hold the regions and bodies, and a legend.
std::string svg_text(const Figure& figure);

} // namespace capvol
