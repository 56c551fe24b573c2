#include "algebra/plane_curves.hpp"

#include "algebra/common_root.hpp"
#include "capvol/error.hpp"
#include "number/ntl.hpp"
#include "number/simplest.hpp"

#include <NTL/lzz_pX.h>

#include <algorithm>
#include <cmath>

namespace capvol {
namespace {

constexpr long filter_bits = 192;

/// Entry i is the coefficient of y^i, a polynomial in x.
std::vector<Univariate> by_powers_of_y(const Polynomial& p) {
    std::vector<Vector> rows(p.degree(2) + 1, Vector(p.degree(1) + 1));
    for (const auto& [coefficient, exponents] : p.terms())
        rows[exponents[2]][exponents[1]] += coefficient;
    return {rows.begin(), rows.end()};
}

Polynomial with_x_and_y_swapped(const Polynomial& p) { return in_basis(p, {{1, 0, 0}, {0, 0, 1}, {0, 1, 0}}); }

bool has_term_in_y_alone(const Polynomial& p) { return p.degree(2) == p.degree(); }

/// Modulo the current prime, if it has at most `count` coefficients. The prime is one for NTL's transforms, which then
/// have just one table: the values at roots of unity.
NTL::zz_pX modular_resultant(const std::array<std::vector<NTL::ZZX>, 2>& curves, long count) {
    const long levels = NTL::NextPowerOfTwo(count);
    std::array<std::vector<NTL::fftRep>, 2> values;
    for (std::size_t i = 0; i < 2; ++i)
        for (const NTL::ZZX& coefficient : curves[i])
            NTL::TofftRep_trunc(values[i].emplace_back(), NTL::conv<NTL::zz_pX>(coefficient), levels, count);
    NTL::fftRep resultants = values[0][0];
    std::array<NTL::zz_pX, 2> fibres;
    for (long x = 0; x < resultants.len; ++x) {
        for (std::size_t i = 0; i < 2; ++i) {
            fibres[i].SetLength(std::ssize(values[i]));
            for (long power = 0; power < std::ssize(values[i]); ++power)
                fibres[i][power] = values[i][power].tbl[0][x];
            fibres[i].normalize();
        }
        // Where the second drops in degree, the Sylvester determinant has powers of the first's last coefficient.
        const long dropped = std::ssize(curves[1]) - 1 - deg(fibres[1]);
        resultants.tbl[0][x] =
            rep(NTL::resultant(fibres[0], fibres[1]) * NTL::power(NTL::LeadCoeff(fibres[0]), dropped));
    }
    NTL::zz_pX result;
    NTL::FromfftRep(result, resultants, 0, count - 1);
    return result;
}

/// The polynomial in (w, x) whose value at w = 1 is `p`, as one in (w, x, y) of this degree.
Polynomial homogeneous(const Univariate& p, long degree) {
    std::vector<Polynomial::Term> terms;
    for (long power = 0; power <= p.degree(); ++power)
        terms.push_back(
            {p.coefficient(power), {static_cast<unsigned long>(degree - power), static_cast<unsigned long>(power), 0}});
    return {3, terms};
}

} // namespace

void in_general_position(const std::function<void(unsigned attempt)>& solve) {
    constexpr unsigned attempts = 40;
    for (unsigned attempt = 0; attempt < attempts; ++attempt) {
        try {
            return solve(attempt);
        } catch (const SpecialPosition&) { // rare, and rarer with each attempt
        }
    }
    throw Undecided("no coordinates in general position were found");
}

Univariate at_abscissa(const Polynomial& p, const Rational& x) {
    Vector coefficients;
    for (const Univariate& coefficient : by_powers_of_y(p))
        coefficients.push_back(coefficient(x));
    return Univariate(coefficients);
}

/// By interpolation modulo enough primes: on the unit circle, each row of the Sylvester matrix is at most the
/// 1-norm of its polynomial long.
Univariate resultant_in_y(const Polynomial& f, const Polynomial& g, const Deadline& deadline) {
    const std::array<Polynomial, 2> integral{primitive(f), primitive(g)};
    std::array<std::vector<NTL::ZZX>, 2> curves;
    for (std::size_t i = 0; i < 2; ++i)
        for (const Univariate& coefficient : by_powers_of_y(integral[i]))
            curves[i].push_back(to_ntl(coefficient));
    const long bits = g.degree(2) * norm_bits(integral[0]) + f.degree(2) * norm_bits(integral[1]);
    const long count = std::min(f.degree() * g.degree(), f.degree(1) * g.degree(2) + f.degree(2) * g.degree(1)) + 1;
    NTL::ZZX combined;
    NTL::ZZ product(1);
    for (long index = 0; NTL::NumBits(product) < bits + 3; ++index) {
        deadline.check();
        const NTL::zz_pPush prime = nth_prime(index);
        if (IsZero(NTL::conv<NTL::zz_pX>(curves[0].back())))
            continue;
        NTL::CRT(combined, product, modular_resultant(curves, count));
    }
    return from_ntl(combined);
}

std::vector<AlgebraicPoint> crossings(const Polynomial& f, const Polynomial& g, const Rectangle& window,
                                      const std::function<bool(const Balls&)>& is_wanted, const Deadline& deadline) {
    const Polynomial turned = with_x_and_y_swapped(f);
    if (!has_term_in_y_alone(f) || !has_term_in_y_alone(turned))
        throw SpecialPosition();
    const Univariate in_x = squarefree_part(resultant_in_y(f, g, deadline));
    std::vector<RootInterval> abscissae = isolate_roots(in_x, window.x.low, window.x.high);
    if (abscissae.empty())
        return {};

    // Each crossing is a pair of roots of the two resultants. Balls rule out most pairs before any exact step.
    const WorkingPrecision precision(filter_bits);
    const auto narrow = [](const Univariate& p, RootInterval& root) {
        refine_root(p, root, filter_bits);
        return ball_around(root);
    };
    const Univariate in_y = squarefree_part(resultant_in_y(turned, with_x_and_y_swapped(g), deadline));
    Balls ordinates;
    for (RootInterval& root : isolate_roots(in_y, window.y.low, window.y.high))
        ordinates.push_back(narrow(in_y, root));
    std::erase_if(abscissae, [&](RootInterval root) {
        const Ball x = narrow(in_x, root);
        return std::none_of(ordinates.begin(), ordinates.end(), [&](const Ball& y) {
            const Balls point{to_ball(Rational(1)), x, y};
            return evaluate(g, point).certain_sign() == 0 && evaluate(f, point).certain_sign() == 0 && is_wanted(point);
        });
    });
    std::vector<AlgebraicPoint> points;
    for (const RealAlgebraic& x : as_algebraic(in_x, abscissae)) {
        CommonRoot common = common_root(point_on_line(x), {f, g}, deadline, true);
        if (common.may_be_several)
            throw SpecialPosition();
        points.push_back(std::move(common.point).value());
    }
    return points;
}

/// With the base's generator as y and z + c y as x, they are crossings of its minimal polynomial with `p`.
std::vector<AlgebraicPoint> extensions(const AlgebraicPoint& base, const Polynomial& p,
                                       const std::function<bool(const Balls&)>& is_wanted, Budget& budget) {
    const Deadline& deadline = budget.deadline();
    const long degree = base.modulus().degree();
    long height = 0;
    for (const Univariate& coordinate : base.coordinates())
        height = std::max(height, coordinate.height());
    budget.spend(std::pow(degree, 4) * std::pow(p.degree(), 3) * static_cast<double>(height) / 1000,
                 "a cut has a degree");
    const auto homogenised = [&](const Univariate& q, long size) { return with_x_and_y_swapped(homogeneous(q, size)); };
    const Polynomial field = homogenised(base.modulus(), degree);
    // The unknown is z over the base's largest coordinate, which lies in the field of the ratios.
    const WorkingPrecision precision(filter_bits);
    const Balls sizes = base.enclose(filter_bits);
    const std::size_t unit = largest_index(sizes);
    for (long shear = 0;; ++shear) {
        Polynomials values;
        for (const Univariate& coordinate : base.coordinates())
            values.push_back(homogenised(coordinate, degree));
        values.push_back(homogenised(base.coordinates()[unit], degree - 1) * Polynomial::linear_form({0, 1, -shear}));
        const Polynomial condition = composed(p, values);
        const Univariate eliminant = squarefree_part(resultant_in_y(field, condition, deadline));
        std::vector<RootInterval> roots = isolate_roots(eliminant, -root_bound(eliminant), root_bound(eliminant));
        std::erase_if(roots, [&](RootInterval root) {
            refine_root(eliminant, root, filter_bits);
            Balls point = sizes;
            point.push_back(sizes[unit] *
                            (ball_around(root) - base.generator().enclose(filter_bits) * to_ball(Rational(shear))));
            return evaluate(p, point).certain_sign() != 0 || !is_wanted(point);
        });
        std::vector<AlgebraicPoint> points;
        bool is_separated = true;
        for (const RealAlgebraic& x : as_algebraic(eliminant, roots)) {
            const CommonRoot common = common_root(point_on_line(x), {field, condition}, deadline);
            is_separated = is_separated && common.point;
            if (!is_separated)
                break;
            const auto is_above = [&](const Rational& end) { return common.point->sign_of(Vector{-end, 0, 1}); };
            if (is_above(base.generator().lower()) < 0 || is_above(base.generator().upper()) > 0)
                continue;
            const AlgebraicPoint point = common.point->image(values, deadline);
            const bool is_aligned = point.sign_of(unit_vector(point.size(), unit)) == sizes[unit].certain_sign();
            points.push_back((is_aligned ? point : point.reversed()).in_short_form(unit, deadline));
        }
        if (is_separated)
            return points;
    }
}

} // namespace capvol
