#include "cuts/nearly_singular.hpp"
#include "methods.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// The cut x + y = 2 sqrt(2) gives the triangles the shares 1/2 and 2/9, and has the same slice midpoint in both. So it
/// is a singular cut of prisms over them.
ProblemPointer prisms(const Rational& change) {
    std::vector<Union> unions(2, Union(1));
    for (const int side : {-1, 1}) {
        for (const Point& corner : Matrix{{0, 0}, {4, 0}, {0, 4}})
            unions[0][0].push_back(extended(corner, side));
        for (const Point& corner : Matrix{{0, 0}, {4, 2}, {2, 4}})
            unions[1][0].push_back(extended(corner, 2 * side));
    }
    return std::make_shared<const CutProblem>(measures_of(unions), Vector{Rational(1, 2), Rational(2, 9) + change});
}

} // namespace

BOOST_AUTO_TEST_SUITE(nearly_singular)

// With the opposite change there is one component. Near the singular cut, the patches have 128 bits.
BOOST_AUTO_TEST_CASE(patches_of_two_precisions_are_counted) {
    const ProblemPointer problem = prisms(-number("1e-9"));
    const Answer found = by_patches(problem, frame_of(*problem), true, {}).value();
    BOOST_TEST((found.dimension == 1 && found.components == 2U));
    BOOST_TEST(by_cells(problem->measures, problem->alpha).components.value() == 2U);
    for (const Cut& cut : sorted_cuts(found.samples, true))
        BOOST_TEST(nearly_cuts(approximate(cut, 400), problem->measures, problem->alpha));
}

BOOST_AUTO_TEST_CASE(a_singular_cut_is_told_from_one_beside_it) {
    const RealAlgebraic t = real_roots(Univariate(Vector{-8, 0, 1}), 0, 4).at(0);
    const AlgebraicPoint tangent(t, {Rational(1), Rational(1), Rational(0), Univariate::variable()});
    BOOST_TEST(seems_singular(*prisms(0), tangent));
    Matrix tilt = identity(4);
    tilt[2][0] = number("1e-30");
    BOOST_TEST(!seems_singular(*prisms(0), tangent.mapped(tilt)));
}

BOOST_AUTO_TEST_SUITE_END()
