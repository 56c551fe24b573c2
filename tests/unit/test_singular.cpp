#include "algebra/variety.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

#include <set>

#include "algebra/libsingular.hpp"

#include <kernel/combinatorics/stairc.h>

using namespace capvol;
using namespace capvol::testing;

BOOST_AUTO_TEST_SUITE(libsingular)

BOOST_AUTO_TEST_CASE(values_in_the_librarys_ring_outlive_their_handle_on_it) {
    const Chamber chamber = SlicingArrangement({planar_pair()[0]}).chamber_at({2, 3, -1});
    singular::Fraction cap = singular::cap_function(chamber, 0, singular::Ring(2));
    BOOST_TEST(cap.numerator.to_string() == "1/2*u1^2+u1*u2+1/2*u2^2+u1*t+u2*t+1/2*t^2");
    const singular::Poly moved = std::move(cap.denominator);
    BOOST_TEST(moved.to_string() == "u1*u2");
    BOOST_TEST(singular::walls(chamber, moved.ring()).to_string() == "u1+u2+t, -u1+2*u2-t, 2*u1-u2-t");
}

BOOST_AUTO_TEST_CASE(libsingular_computes_with_an_ideal_in_the_callers_ring) {
    ring own = singular::make_ring(0, {"a", "b", "c", "d"});
    {
        const Chamber chamber = SlicingArrangement(planar_pair()).chamber_at({9449, 3272, -580});
        const singular::Ideal system =
            singular::cut_ideal(chamber, {Rational(1, 2), Rational(1, 4)}, singular::Ring::borrowed(own));
        BOOST_TEST(system.to_string() == "a^2-a*b-2*b^2+8*a*c-4*b*c-2*c^2, -10*a^2+33*a*b+24*a*c+12*c^2");
        rChangeCurrRing(own);
        ideal basis = kStd(system.get(), nullptr, testHomog, nullptr);
        idSkipZeroes(basis);
        BOOST_TEST(scMultInt(basis, nullptr) == 4); // the degree of the cut
        id_Delete(&basis, own);
        rChangeCurrRing(nullptr);
    }
    rDelete(own);
}

BOOST_AUTO_TEST_CASE(unsuitable_rings_are_refused) {
    const Chamber chamber = SlicingArrangement(planar_pair()).chamber_at({1, 1, 0});
    CHECK_REFUSED(singular::cut_ideal(chamber, {}, singular::Ring(1)), "at least 3 variables");
    CHECK_REFUSED(singular::Ring::borrowed(nullptr), "no ring");
    ring finite = singular::make_ring(7, {"x", "y", "z"});
    CHECK_REFUSED(singular::Ring::borrowed(finite), "over Q");
    rDelete(finite);
}

BOOST_AUTO_TEST_CASE(a_hosts_bound_on_degrees_does_not_cut_a_decomposition_short) {
    singular::start();
    const auto options = std::exchange(si_opt_1, si_opt_1 | Sy_bit(OPT_DEGBOUND));
    Kstd1_deg = 1;
    const auto x = [](std::size_t i) { return Polynomial::variable(4, i); };
    Budget budget(1e9, {});
    std::set<std::pair<int, long>> kinds;
    for (const Variety& part : components_of({x(0) * x(1) - x(2) * x(3), x(0) * x(3) - x(2) * x(2)}, 4, budget))
        kinds.emplace(part.dimension, part.degree);
    BOOST_TEST((kinds == std::set<std::pair<int, long>>{{1, 1}, {1, 3}})); // a line and a twisted cubic
    si_opt_1 = options;
    Kstd1_deg = 0;
}

BOOST_AUTO_TEST_SUITE_END()
