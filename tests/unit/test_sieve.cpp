#include "cuts/shared_planes.hpp"
#include "cuts/station_samples.hpp"
#include "methods.hpp"
#include "number/simplest.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// The survey, with a pass of the sieve at each of these radii. The last pass is thorough if there are several.
std::optional<Answer> with_early_sifting(const ProblemPointer& problem, bool oriented,
                                         const std::vector<double>& radii) {
    const auto solve = [&](const ProblemPointer& part, const PartLimits&) { return surveyed(part, oriented); };
    SurveyedCuts survey(problem, frame_of(*problem), oriented, {}, solve);
    constexpr std::size_t work = 300'000'000;
    try {
        for (const double radius : radii)
            if (survey.advance({20'000, DBL_MANT_DIG, work, radius}) ||
                !survey.sift(2e8, radii.size() > 1 && radius == radii.back()))
                return std::nullopt;
        const std::optional<Answer> found = survey.advance({2000, DBL_MANT_DIG, work, 0x1p-17});
        return found ? found : survey.with_algebra(1e7);
    } catch (const Undecided&) {
        return std::nullopt;
    }
}

/// Returns how many of the sifted problems have several components.
int compare_sifted_surveys(std::size_t d, int count, const std::function<std::vector<Union>(Random&, int)>& draw) {
    Random random;
    int several = 0;
    for (int round = 0; round < count * repeats(); ++round) {
        BOOST_TEST_CONTEXT("round " << round) {
            const std::vector<Measure> measures =
                measures_of(draw(random, round), random.invertible_matrix(d, 2), random.vector(d, 9));
            const Vector alpha{Rational(1, round % 3 == 0 ? 2 : random.integer(3, 4))};
            const bool oriented = round % 6 != 0;
            const auto problem = std::make_shared<const CutProblem>(measures, alpha);
            std::vector radii{d == 2 ? 0x1p-3 : 0x1p-5};
            if (round % 2 == 1)
                radii.push_back(radii[0] / 4);
            const std::optional<Answer> found = with_early_sifting(problem, oriented, radii);
            if (!found)
                continue;
            const CutSet known = ham_sandwich_cuts(measures, {.alpha = alpha, .oriented = oriented});
            check_against(*found, known, *problem, oriented);
            several += known.components() > 1U ? 1 : 0;
        }
    }
    return several;
}

std::vector<Measure> concentric_prisms() {
    std::vector<Union> prisms;
    for (const long height : {1, 2}) {
        std::vector<Point>& corners = prisms.emplace_back().emplace_back();
        for (const Point& corner : regular_tetrahedron())
            corners.insert(corners.end(), {extended(corner, height), extended(corner, -height)});
    }
    return measures_of(prisms);
}

Polynomial random_form(Random& random, long degree) {
    Polynomial sum(5);
    for (int term = 0; term < 4; ++term) {
        Polynomial product(5, 1);
        for (long i = 0; i < degree; ++i)
            product *= Polynomial::linear_form(random.vector(5, 20));
        sum += product;
    }
    return sum;
}

} // namespace

BOOST_AUTO_TEST_SUITE(peak_sieve)

BOOST_AUTO_TEST_CASE(no_component_is_lost_in_the_plane) {
    const auto draw = [](Random& random, int /*round*/) {
        return std::vector{grid_union(random, 2), grid_union(random, 2)};
    };
    BOOST_TEST(compare_sifted_surveys(2, 60, draw) >= 10);
}

// Overlapping solids have small closed curves of cuts, which nothing but their peaks shows.
BOOST_AUTO_TEST_CASE(no_curve_is_lost_in_space) {
    const auto draw = [](Random& random, int round) {
        if (round % 4 == 3)
            return tied_pair(random, 3, round / 4);
        std::vector<Point> first, second;
        for (const Point& corner : regular_tetrahedron()) {
            first.push_back(scaled(corner, 6));
            second.push_back(difference(random.vector(3, 1), scaled(corner, 6)));
        }
        return std::vector<Union>{{first}, {second}};
    };
    BOOST_TEST(compare_sifted_surveys(3, 12, draw) >= 3);
}

// The two have one shadow along their axis, to the second order. Other cuts cross that tie, and are singular where they
// do so at (2, 2, 1, 0).
BOOST_AUTO_TEST_CASE(concentric_prisms_over_a_tetrahedron_are_decided) {
    const std::vector<Measure> measures = concentric_prisms();
    const Vector alpha(2, Rational(1, 4));
    const CutSet cuts = ham_sandwich_cuts(measures, {.alpha = alpha});
    BOOST_TEST((cuts.dimension() == 2 && cuts.components() == 1U));
    BOOST_TEST(nearly_cuts(approximate(cuts.cuts().at(0)), measures, alpha));
}

// All hyperplanes through the center that miss the prisms' ends halve both. Three spheres of other cuts cross that
// set and each other, where the tetrahedron has a symmetric shadow.
BOOST_AUTO_TEST_CASE(the_same_prisms_are_halved) {
    const std::vector<Measure> measures = concentric_prisms();
    const CutSet cuts = ham_sandwich_cuts(measures);
    BOOST_TEST(cuts.dimension() == 3);
    BOOST_TEST_REQUIRE(!cuts.cuts().empty());
    for (const Cut& cut : cuts.cuts())
        BOOST_TEST(nearly_cuts(approximate(cut), measures, Vector(2, Rational(1, 2))));
}

BOOST_AUTO_TEST_CASE(planes_on_which_equations_share_a_factor_are_found) {
    Random random;
    for (int round = 0; round < 6 * repeats(); ++round) {
        const std::set<Vector> planes{as_plane(random.nonzero_vector(4, 9)), as_plane(unit_vector(4, round % 4))};
        Polynomial walls(5, 1);
        for (const Vector& plane : planes)
            walls *= Polynomial::linear_form(plane);
        const Polynomial shared = Polynomial::linear_form(extended(random.vector(4, 9), 1));
        Polynomials equations;
        for (const long degree : {3L, 4L + round % 3})
            equations.push_back(shared * random_form(random, degree - 1) +
                                walls * random_form(random, degree - walls.degree()));
        Budget budget(1e9, {});
        const Matrix found = shared_planes(equations, budget);
        BOOST_TEST((std::set(found.begin(), found.end()) == planes));
        equations[0] += random_form(random, 3);
        BOOST_TEST(shared_planes(equations, budget).empty());
    }
}

// Wherever the cells are split, their parts together must show all components.
BOOST_AUTO_TEST_CASE(the_algebra_solves_parts_of_cells) {
    Random random;
    int several = 0;
    for (int round = 0; round < 12 * repeats(); ++round) {
        const std::size_t d = round % 12 == 3 ? 3 : 2;
        const std::vector<Measure> measures = d == 2 ? measures_of({grid_union(random, 2), grid_union(random, 2)})
                                                     : measures_of({{regular_tetrahedron()}});
        const Vector alpha(measures.size(), Rational(1, 3));
        const auto problem = std::make_shared<const CutProblem>(measures, alpha);
        const std::shared_ptr<const Frame> frame = frame_of(*problem);
        const std::vector<Region> everywhere = Search(frame, true, 1, {}).remaining();
        CellMemory memory(*problem, false);
        Budget budget(1e10, {});
        const CellSieve sieve = sieve_by_signs(*problem, *memory.arrangement(), budget);
        const Vector plane = random.nonzero_vector(d + 1, 3);
        std::vector<Cone> parts;
        for (const Cell& cell : cells_meeting(*memory.arrangement(), *frame, everywhere, true, budget, sieve))
            for (Cone& part : cell.cone.is_crossed_by(plane) ? cell.cone.split_by(plane) : std::vector{cell.cone})
                parts.push_back(std::move(part));
        const PieceGraph graph = solve_cones(parts, memory, {*frame, everywhere, -1, false}, true, budget);
        Answer found{.dimension = graph.dimension(), .components = std::nullopt};
        for (AlgebraicPoint& sample : graph.samples())
            found.samples.push_back(std::make_shared<CutData>(problem, std::move(sample)));
        const CutSet known = ham_sandwich_cuts(measures, {.alpha = alpha});
        check_against(found, known, *problem, true);
        several += known.components() > 1U ? 1 : 0;
    }
    BOOST_TEST(several >= 2);
}

// The triangles differ by 10^-13, so doubles do not show that their cuts are regular.
BOOST_AUTO_TEST_CASE(a_station_gets_its_sample_with_more_bits) {
    const Rational tiny = number("1/10000000000000");
    const std::vector<Measure> measures =
        measures_of({{{{0, 0}, {5, 1}, {2, 4}}}, {{{tiny, 0}, {5, 1 + 3 * tiny}, {2 - 2 * tiny, 4 + tiny}}}});
    const Vector alpha(2, Rational(1, 3));
    const auto problem = std::make_shared<const CutProblem>(measures, alpha);
    Terrain terrain = terrain_of(*problem);
    const CutSet known = ham_sandwich_cuts(measures, {.alpha = alpha});
    BOOST_TEST_REQUIRE(!known.cuts().empty());
    for (const Cut& cut : known.cuts()) {
        const Vector normal = approximate(cut);
        Short<double> u;
        for (const Rational& x : product(terrain.frame()->on_normals, {normal.data(), 2}))
            u.push_back(x.to_double() + 1e-5);
        const Station station{charted(u, 0x1p-10), 1e-4, 0, 0};
        BOOST_TEST(!sample_within(station.reach, problem, terrain));
        const std::shared_ptr<CutData> sample = sample_in({station}, problem, terrain, {});
        BOOST_TEST_REQUIRE(!!sample);
        BOOST_TEST(largest_entry(difference(approximate(sorted_cuts({sample}, true).at(0)), normal)) < tiny * tiny);
    }
}

BOOST_AUTO_TEST_SUITE_END()
