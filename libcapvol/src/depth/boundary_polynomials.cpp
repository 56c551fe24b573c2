#include "algebra/dual_variety.hpp"
#include "cap/slice.hpp"
#include "depth/formulas.hpp"
#include "measure/measure_data.hpp"
#include "number/real_signs.hpp"

#include <numeric>
#include <set>

// A boundary point lies on a hyperplane with just the share alpha, which is least among those through the point. Where
// the cap is differentiable and the slice has mass, the point is the slice's centroid: a point of the dual of the
// quantile locus. Otherwise a facet lies in the hyperplane, or it borders a gap. Then the hyperplanes that matter are
// rays of chambers. Last, a density may vanish on the slice, which makes a singular point of the locus.

namespace capvol {
namespace {

/// It vanishes where the lines through (x_1, x_2) have a multiple zero of `equation`.
Polynomial envelope(const Polynomial& equation, Budget& budget) {
    budget.spend(1000 + 20 * std::pow(static_cast<double>(equation.degree()), 6),
                 "a curve of the boundary has a degree");
    const Polynomial slope = Polynomial::variable(3, 2);
    const Polynomial pencil =
        composed(equation, {Polynomial(3, 1), slope, Polynomial::variable(3, 0) + slope * Polynomial::variable(3, 1)});
    if (pencil.degree(2) < 1)
        return Polynomial(2, 1);
    const Polynomial multiple = coefficients_in_last(resultant(pencil, derivative(pencil, 2), 2)).at(0);
    const Polynomial leading = coefficients_in_last(pencil).back();
    // If the vertical lines are among the zeros, a second one there is a multiple zero too.
    return pencil.degree(2) < equation.degree() ? multiple : exact_quotient(multiple, leading).value();
}

Polynomials duals_in(const Chamber& chamber, const Measure& measure, const Rational& alpha, Polynomials& seen,
                     Budget& budget) {
    const std::size_t d = measure.dimension();
    const bool may_be_singular = measure.data().may_have_empty_slices;
    if (may_be_singular && d > 2)
        throw Undecided("the boundary polynomials are not known where a density may vanish on a whole slice");
    const Polynomial equation = chamber.cut_system({alpha}, budget.deadline()).equations[0];
    budget.spend(100 * static_cast<double>(equation.terms().size()), "the cap function is");
    Polynomials factors = equation.is_zero() ? Polynomials() : live_factors(equation, chamber.rays());
    if (may_be_singular && factors.size() > 1)
        factors = {std::accumulate(factors.begin(), factors.end(), Polynomial(d + 1, 1), std::multiplies())};
    Polynomials duals;
    for (const Polynomial& factor : factors) {
        if (factor.degree() < 2 || has_factor(seen, factor))
            continue;
        seen.push_back(factor);
        duals.push_back(d == 2 ? envelope(factor, budget) : dual_hypersurface(factor, budget));
    }
    return duals;
}

} // namespace

Polynomials boundary_polynomials(const DeepRegion& region, Budget& budget) {
    Polynomials result;
    const auto add = [&](const Polynomial& p) {
        for (Polynomial& factor : irreducible_factors(p))
            if (!has_factor(result, factor))
                result.push_back(std::move(factor));
    };
    for (std::size_t i = 0; i < region.measures().size(); ++i) {
        const Measure& measure = region.measures()[i];
        const Rational& alpha = region.alpha()[i];
        if (measure.dimension() == 1) {
            for (const int sign : {1, -1}) {
                const RealAlgebraic end = quantile(measure, {sign}, alpha, budget.deadline()).low;
                add(composed(end.minimal_polynomial(), Polynomial::linear_form({sign})));
            }
            continue;
        }
        Polynomials seen;
        std::set<Vector> rays;
        for (const Chamber& chamber : chambers_at_level(measure, alpha, budget)) {
            budget.deadline().report("boundary: " + std::to_string(result.size()) + " polynomials");
            std::ranges::for_each(duals_in(chamber, measure, alpha, seen, budget), add);
            for (Vector& ray : chamber.rays())
                rays.insert(std::move(ray));
        }
        for (const Vector& ray : rays) {
            const Vector u(ray.begin(), ray.end() - 1);
            if (measure.cap(u, ray.back()) == alpha * measure.mass() && !smooth_centroid(measure.data().boundary, ray))
                add(affine_form(extended(u, -ray.back())));
        }
    }
    return result;
}

} // namespace capvol
