#pragma once

#include "capvol/capvol.hpp"
#include "number/linear_algebra.hpp"

#include <functional>
#include <random>

namespace capvol::testing {

/// Seeded input. CAPVOL_TEST_SEED in the environment chooses another seed.
class Random {
public:
    Random();

    long integer(long least, long most);
    Vector vector(std::size_t size, long range);
    Vector nonzero_vector(std::size_t size, long range);
    /// `count` integer points that span the space, within `range` of `center`.
    std::vector<Point> solid(std::size_t dimension, std::size_t count, long range, const Point& center = {});
    /// Two to `most` hulls, or just one, of a few points, which may overlap or lie apart.
    std::vector<std::vector<Point>> hulls(std::size_t dimension, long most, long range);
    Matrix invertible_matrix(std::size_t size, long range);

private:
    std::mt19937_64 source_;
};

/// How many times the usual number of random cases to run: CAPVOL_TEST_REPEAT, or 1.
int repeats();

Rational number(const char* text);
std::vector<Point> box(const Point& low, const Point& high);
/// The surface of a box in space, as six quadrilaterals.
Mesh box_mesh(const Point& low, const Point& high);
Measure union_of_hulls(const std::vector<std::vector<Point>>& pieces);
std::vector<Point> mapped(const std::vector<Point>& points, const Matrix& linear, const Vector& shift);

using Union = std::vector<std::vector<Point>>;

std::vector<Point> cube(const Point& center, const Rational& radius = 1);
std::vector<Point> cross_polytope_of(std::size_t d, const Rational& radius);
/// With `linear`, those of an affine image.
std::vector<Measure> measures_of(const std::vector<Union>& unions, const Matrix& linear = {}, const Vector& shift = {});
/// In the hyperplane x_1 = 0.
Union mirror_image(Union pieces);
/// One or two boxes or simplices on a small grid, where coincidences abound.
Union grid_union(Random& random, std::size_t d);
/// A prism along the first axis. The hyperplanes through the origin that miss its ends give it this share.
Union column(Random& random, std::size_t d, const Rational& length, const Rational& share);
/// Two solids with the same shadow along some vectors. There are four kinds, by the remainder of `kind`.
std::vector<Union> tied_pair(Random& random, std::size_t d, int kind);

/// Four corners of the cube [-1, 1]^3.
std::vector<Point> regular_tetrahedron();

/// The corners of the paper's.
std::vector<Point> tetrahedron();
std::vector<Measure> sandwich();
std::vector<Measure> planar_pair();

/// The volume of the part of a convex hull in <u,x> <= t, by clipping. It does not use the cap kernel.
Rational clipped_volume(const std::vector<Point>& points, const Vector& u, const Rational& t);

/// The midpoints of (u, t), at `bits`.
Vector approximate(const Cut& cut, long bits = 200);

/// Whether `hyperplane` is within 2^-100 of giving each measure its share, by exact caps.
bool nearly_cuts(const Vector& hyperplane, const std::vector<Measure>& measures, const Vector& alpha);

/// The message of the `BadInput` that `action` throws, or "no error".
std::string complaint(const std::function<void()>& action);

} // namespace capvol::testing

#define CHECK_REFUSED(action, words)                                                                                   \
    do {                                                                                                               \
        const std::string message = capvol::testing::complaint([&] { action; });                                       \
        BOOST_TEST(message.find(words) != std::string::npos, "expected \"" << (words) << "\" in: " << message);        \
    } while (false)
