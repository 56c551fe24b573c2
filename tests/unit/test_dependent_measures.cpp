#include "cuts/dependent_measures.hpp"
#include "methods.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

const std::vector<bool> none_of_three(3, false);
const std::vector<bool> the_third{false, false, true};

std::optional<std::vector<bool>> implied_among(const std::vector<Measure>& three, const Vector& alpha) {
    return implied_measures(CutProblem(three, alpha), {0, 1, 2}, {});
}

/// The two halves of a box, and a whole that reaches this far.
std::vector<Measure> halves_and_whole(const Rational& end) {
    std::vector<Point> whole = box({0, 0, 0}, {2, 1, 1});
    whole.push_back({1, end, Rational(1, 2)});
    return measures_of({{box({0, 0, 0}, {1, 1, 1})}, {box({1, 0, 0}, {2, 1, 1})}, {whole}});
}

Measure on_a_square(const Polynomial& density) {
    return Measure({Piece{.shape = ConvexHull{box({0, 0}, {1, 1})}, .density = density}});
}

} // namespace

BOOST_AUTO_TEST_SUITE(dependent_measures)

BOOST_AUTO_TEST_CASE(a_whole_has_the_mean_share_of_its_parts) {
    const Rational third(1, 3), half(1, 2);
    BOOST_TEST((implied_among(halves_and_whole(1), {third, 2 * third, half}) == the_third));
    BOOST_TEST(!implied_among(halves_and_whole(1), {third, 2 * third, half + number("1e-40")}));
    BOOST_TEST((implied_among(halves_and_whole(1 + number("1e-40")), {half}) == none_of_three));
}

BOOST_AUTO_TEST_CASE(densities_of_different_degrees_add_up) {
    const Polynomial one(2, 1), x = Polynomial::variable(2, 0), y = Polynomial::variable(2, 1);
    const Vector alpha{Rational(1, 3)};
    BOOST_TEST((implied_among({on_a_square(one), on_a_square(x * y), on_a_square(one + x * y)}, alpha) == the_third));
    BOOST_TEST((implied_among({on_a_square(one), on_a_square(x), on_a_square(one + y)}, alpha) == none_of_three));
}

BOOST_AUTO_TEST_CASE(the_general_method_agrees_in_the_plane) {
    Random random;
    int with_cuts = 0;
    for (int round = 0; round < 40 * repeats(); ++round) {
        const Union left{random.solid(2, 4, 3, {-4, 0})}, right{random.solid(2, 3, 3, {4, 0})};
        const std::vector<Measure> measures = measures_of({{left[0], right[0]}, left, right});
        const Rational share(1, random.integer(2, 4));
        const Vector alpha{round % 4 == 0 ? Rational(2, 5) : share, share, share};
        const CutSet cuts = ham_sandwich_cuts(measures, {.alpha = alpha});
        const CutSet known = ham_sandwich_cuts(measures, {.alpha = alpha, .shortcuts = false});
        BOOST_TEST((cuts.dimension() == known.dimension() && cuts.components() == known.components()));
        with_cuts += known.dimension() == 0 ? 1 : 0;
    }
    BOOST_TEST(with_cuts == 30 * repeats());
}

// The parts are separated, so their cuts are a sphere.
BOOST_AUTO_TEST_CASE(two_solids_and_their_union_in_dimension_3_and_4) {
    Random random;
    for (const std::size_t d : {3, 4}) {
        const std::vector<Point> first = random.solid(d, d + 1, 3, scaled(unit_vector(d, 0), 4));
        const std::vector<Point> second = random.solid(d, d + 1, 3, scaled(unit_vector(d, 0), -4));
        check_answer(measures_of({{first, second}, {first}, {second}}), Vector(3, Rational(1, 3)),
                     static_cast<int>(d) - 2, 1);
    }
}

BOOST_AUTO_TEST_SUITE_END()
