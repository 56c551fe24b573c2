#include "algebra/common_root.hpp"
#include "number/ntl.hpp"
#include "support.hpp"

#include <boost/test/unit_test.hpp>

#include <set>

using namespace capvol;
using namespace capvol::testing;

namespace {

/// (1, z) with z^7 = 3 z + 1.
AlgebraicPoint seventh_root() {
    return point_on_line(real_roots(Univariate(Vector{-1, -3, 0, 0, 0, 0, 0, 1}), 1, 2).at(0));
}

/// The first primes that are asked cannot tell it from zero.
Rational product_of_primes(long count) {
    Rational product = 1;
    for (long index = 0; index < count; ++index) {
        const NTL::zz_pPush prime = nth_prime(index);
        product *= NTL::zz_p::modulus();
    }
    return product;
}

} // namespace

BOOST_AUTO_TEST_SUITE(residues)

BOOST_AUTO_TEST_CASE(a_multiple_of_the_first_primes_is_not_zero) {
    const AlgebraicPoint point = seventh_root();
    BOOST_TEST_REQUIRE(point.height().has_value());
    const Polynomial w = Polynomial::variable(2, 0), z = Polynomial::variable(2, 1);
    const Polynomial w6 = w * w * w * w * w * w;
    const Polynomial zero = z * z * z * z * z * z * z - z * w6 * 3 - w6 * w;
    BOOST_TEST(point.is_zero_of({zero, zero * (z - w)}));
    for (long count = 1; count <= 6; ++count)
        BOOST_TEST(!point.is_zero_of({zero, zero + w6 * w * product_of_primes(count)}));
}

BOOST_AUTO_TEST_CASE(a_root_is_not_taken_for_a_shorter_one_with_the_same_residues) {
    const AlgebraicPoint base = seventh_root();
    for (long count = 1; count <= 6; ++count) {
        const Vector line{product_of_primes(count), 1, -1};
        const Polynomial factor = Polynomial::linear_form(line);
        const Polynomial first = factor * Polynomial::linear_form({1, 2, 1});
        const CommonRoot common = common_root(base, {first, factor * Polynomial::linear_form({3, 0, 1})}, {});
        BOOST_TEST(common.point.value().sign_of(line) == 0);
        const CommonRoot none = common_root(base, {Polynomial::linear_form({0, 1, -1}), factor}, {});
        BOOST_TEST((!none.point && !none.may_be_several));
    }
}

BOOST_AUTO_TEST_CASE(the_end_of_the_primes_is_undecided) { BOOST_CHECK_THROW(nth_prime(1'000'000), Undecided); }

BOOST_AUTO_TEST_CASE(clusters_of_roots_are_isolated) {
    Random random;
    for (int round = 0; round < 40 * repeats(); ++round) {
        std::set<Rational> roots;
        Univariate p(1);
        for (int cluster = 0; cluster < 3; ++cluster) {
            const Rational center(random.integer(0, 12), 12);
            const Rational width = Rational(1).shifted(-random.integer(5, 300));
            const Univariate from_center = Univariate::variable() - center;
            p *= from_center * from_center + width * width * (cluster + 2);
            for (long count = random.integer(0, 4); count > 0; --count)
                if (const Rational root = center + width * random.integer(-3, 3); roots.insert(root).second)
                    p *= Univariate::variable() - root;
        }
        const std::vector<RootInterval> found = isolate_roots(squarefree_part(p), -1, 2);
        const auto holds = [](const RootInterval& range, const Rational& x) {
            return range.low <= x && x <= range.high;
        };
        BOOST_TEST(std::ranges::equal(found, roots, holds), "round " << round);
    }
}

BOOST_AUTO_TEST_SUITE_END()
