#include "support.hpp"

#include <cstdlib>

namespace capvol::testing {
namespace {

long from_environment(const char* name, long fallback) {
    const char* text = std::getenv(name);
    return text == nullptr ? fallback : std::strtol(text, nullptr, 10);
}

} // namespace

Random::Random() : source_(from_environment("CAPVOL_TEST_SEED", 1)) {}

int repeats() { return static_cast<int>(from_environment("CAPVOL_TEST_REPEAT", 1)); }

long Random::integer(long least, long most) { return least + static_cast<long>(source_() % (most - least + 1)); }

Vector Random::vector(std::size_t size, long range) {
    Vector result(size);
    for (Rational& x : result)
        x = integer(-range, range);
    return result;
}

Vector Random::nonzero_vector(std::size_t size, long range) {
    for (;;)
        if (Vector result = vector(size, range); !is_zero(result))
            return result;
}

std::vector<Point> Random::solid(std::size_t dimension, std::size_t count, long range, const Point& center) {
    for (;;) {
        std::vector<Point> points(count);
        for (Point& point : points) {
            point = vector(dimension, range);
            add_multiple(point, center, 1);
        }
        if (affine_basis(points).size() == dimension + 1)
            return points;
    }
}

std::vector<std::vector<Point>> Random::hulls(std::size_t dimension, long most, long range) {
    std::vector<std::vector<Point>> result;
    for (long count = integer(std::min(most, 2L), most); count > 0; --count)
        result.push_back(solid(dimension, dimension + integer(1, 2), range, vector(dimension, range)));
    return result;
}

Matrix Random::invertible_matrix(std::size_t size, long range) {
    for (;;) {
        Matrix rows(size);
        for (Vector& row : rows)
            row = scaled(vector(size, range), Rational(1, integer(1, 7)));
        if (!determinant(rows).is_zero())
            return rows;
    }
}

Rational number(const char* text) { return Rational::parse(text); }

std::vector<Point> box(const Point& low, const Point& high) {
    std::vector<Point> corners(std::size_t{1} << low.size());
    for (std::size_t bits = 0; bits < corners.size(); ++bits)
        for (std::size_t axis = 0; axis < low.size(); ++axis)
            corners[bits].push_back((bits >> axis & 1U) != 0 ? high[axis] : low[axis]);
    return corners;
}

Mesh box_mesh(const Point& low, const Point& high) {
    return {box(low, high), {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}}};
}

Measure union_of_hulls(const std::vector<std::vector<Point>>& pieces) {
    std::vector<Piece> hulls;
    hulls.reserve(pieces.size());
    for (const std::vector<Point>& vertices : pieces)
        hulls.push_back({ConvexHull{vertices}});
    return Measure(std::move(hulls));
}

std::vector<Point> mapped(const std::vector<Point>& points, const Matrix& linear, const Vector& shift) {
    std::vector<Point> images;
    for (const Point& point : points) {
        images.push_back(product(linear, point));
        add_multiple(images.back(), shift, 1);
    }
    return images;
}

std::vector<Union> tied_pair(Random& random, std::size_t d, int kind) {
    const auto stretched = [&](const std::vector<Point>& solid, std::size_t axis, long factor) {
        Matrix linear = identity(d);
        linear[axis][axis] = factor;
        return mapped(solid, linear, Vector(d));
    };
    const std::vector<Point> base = random.solid(d - 1, d, 2);
    const Point tip = random.vector(d - 1, 2);
    std::vector<Point> prism;
    std::vector<Point> pyramid{extended(tip, 1)};
    for (const Point& corner : base) {
        prism.insert(prism.end(), {extended(corner, -1), extended(corner, 1)});
        pyramid.push_back(extended(corner, 0));
    }
    switch (kind % 4) {
    case 0: // concentric prisms
        return {{prism}, {stretched(prism, d - 1, random.integer(2, 4))}};
    case 1: // pyramids over one base
        return {{pyramid}, {stretched(pyramid, d - 1, -random.integer(1, 3))}};
    case 2: { // stretched about its centroid
        const std::vector<Point> simplex = random.solid(d, d + 1, 2);
        Vector shift(d);
        for (const Point& corner : simplex)
            add_multiple(shift, corner, -1 / Rational(d + 1));
        const std::vector<Point> centered = mapped(simplex, identity(d), shift);
        return {{centered}, {stretched(centered, 0, 2)}};
    }
    default: { // a long box, and the same with two axes swapped
        const std::vector<Point> unit = cube(Vector(d));
        const long length = random.integer(2, 3);
        return {{stretched(unit, 0, length)}, {stretched(unit, 1, length)}};
    }
    }
}

Union column(Random& random, std::size_t d, const Rational& length, const Rational& share) {
    const std::vector<Point> base = random.solid(d - 1, d, 1);
    Point centroid(d - 1);
    for (const Point& corner : base)
        add_multiple(centroid, corner, 1 / Rational(d));
    std::vector<Point> corners;
    for (const Point& corner : base) {
        for (const Rational& end : {-share * length, (1 - share) * length}) {
            Point& point = corners.emplace_back(difference(corner, centroid));
            point.insert(point.begin(), end);
        }
    }
    return {corners};
}

std::vector<Point> regular_tetrahedron() { return {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}; }

std::vector<Point> tetrahedron() { return {{0, 0, 0}, {6, 0, 0}, {0, 6, 0}, {0, 0, 6}}; }

std::vector<Measure> sandwich() {
    const auto slice = [](long low, long high) -> std::vector<Point> {
        return {{0, 0, low}, {8, 0, low}, {0, 5, low}, {0, 0, high}, {8, 0, high}, {0, 5, high}};
    };
    return {union_of_hulls({slice(-3, -1), slice(1, 3)}),
            Measure::convex_hull(
                {{1, -1, 0}, {1, -1, 1}, {7, 1, 0}, {6, 1, 1}, {1, 5, 0}, {1, 4, 1}, {-1, 4, 0}, {-1, 4, 1}}),
            Measure::convex_hull(box({0, 0, -1}, {7, 4, 0}))};
}

std::vector<Measure> planar_pair() {
    return {Measure::convex_hull({{-1, -1}, {-1, 2}, {2, -1}}),
            union_of_hulls({{{-1, 0}, {2, 0}, {1, -3}}, box({0, 0}, {1, 1})})};
}

Rational clipped_volume(const std::vector<Point>& points, const Vector& u, const Rational& t) {
    std::vector<Point> kept;
    for (const Point& a : points) {
        const Rational height = t - dot(u, a);
        if (height < 0)
            continue;
        kept.push_back(a);
        for (const Point& b : points) {
            if (dot(u, b) > t) {
                kept.push_back(a);
                add_multiple(kept.back(), difference(b, a), height / dot(u, difference(b, a)));
            }
        }
    }
    return affine_basis(kept).size() == u.size() + 1 ? Measure::convex_hull(kept).mass() : 0;
}

Vector approximate(const Cut& cut, long bits) {
    const HyperplaneBalls balls = cut.enclose(bits);
    Vector result;
    for (const Ball& x : balls.normal)
        result.push_back(x.midpoint());
    return extended(result, balls.offset.midpoint());
}

bool nearly_cuts(const Vector& hyperplane, const std::vector<Measure>& measures, const Vector& alpha) {
    const Vector u(hyperplane.begin(), hyperplane.end() - 1);
    for (std::size_t i = 0; i < measures.size(); ++i) {
        const Rational wanted = alpha.empty() ? Rational(1, 2) : alpha[alpha.size() == 1 ? 0 : i];
        if (abs(measures[i].cap(u, hyperplane.back()) / (wanted * measures[i].mass()) - 1) > Rational(1).shifted(-100))
            return false;
    }
    return true;
}

std::string complaint(const std::function<void()>& action) {
    try {
        action();
    } catch (const BadInput& error) {
        return error.what();
    }
    return "no error";
}

std::vector<Point> cube(const Point& center, const Rational& radius) {
    Point low = center;
    Point high = center;
    add_multiple(low, Point(center.size(), radius), -1);
    add_multiple(high, Point(center.size(), radius), 1);
    return box(low, high);
}

std::vector<Point> cross_polytope_of(std::size_t d, const Rational& radius) {
    std::vector<Point> points;
    for (const Vector& axis : identity(d))
        points.insert(points.end(), {scaled(axis, radius), scaled(axis, -radius)});
    return points;
}

std::vector<Measure> measures_of(const std::vector<Union>& unions, const Matrix& linear, const Vector& shift) {
    std::vector<Measure> measures;
    for (Union pieces : unions) {
        for (std::vector<Point>& piece : pieces)
            piece = linear.empty() ? piece : mapped(piece, linear, shift);
        measures.push_back(union_of_hulls(pieces));
    }
    return measures;
}

Union mirror_image(Union pieces) {
    for (std::vector<Point>& piece : pieces)
        for (Point& point : piece)
            point[0] = -point[0];
    return pieces;
}

Union grid_union(Random& random, std::size_t d) {
    Union pieces(random.integer(0, 2) == 0 ? 2 : 1);
    for (std::vector<Point>& piece : pieces) {
        const Point low = random.vector(d, 1);
        Point high = low;
        for (Rational& x : high)
            x += random.integer(1, 2);
        piece = random.integer(0, 1) == 0 ? box(low, high) : random.solid(d, d + 1, 1);
    }
    return pieces;
}

} // namespace capvol::testing
