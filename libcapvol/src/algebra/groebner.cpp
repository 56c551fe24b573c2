#include "algebra/groebner.hpp"

#include "capvol/singular.hpp"
#include "number/child_process.hpp"
#include "number/words.hpp"

#include <cmath>
#include <sstream>

#include "algebra/libsingular.hpp"

#include <kernel/combinatorics/stairc.h>

// Over Q, the numbers in a homogeneous basis stay far shorter on the way than those in an affine one. libsingular runs
// in a child process, which ends soon, so nothing is freed.

namespace capvol {
namespace {

Polynomial without_factor_w(const Polynomial& p) {
    std::vector<Polynomial::Term> terms = p.terms();
    const unsigned long power = terms.empty() ? 0 : terms[0].exponents.back(); // the leading term has the lowest
    for (Polynomial::Term& term : terms)
        term.exponents.back() -= power;
    return primitive(Polynomial(p.variable_count(), terms));
}

Polynomials generators_of(ideal value) {
    idSkipZeroes(value);
    Polynomials generators;
    for (poly p : std::span(value->m, IDELEMS(value)))
        generators.push_back(singular::polynomial_of(p, singular::Ring::borrowed(currRing), rVar(currRing)));
    return generators;
}

ideal saturated_ideal(Polynomials generators) {
    std::ranges::transform(generators, generators.begin(), without_factor_w);
    return singular::to_singular(generators, currRing);
}

/// The text that `work` makes of the equations' ideal in the current ring.
std::string in_libsingular(const Polynomials& equations, double cost, Budget& budget,
                           const std::function<std::string(ideal)>& work) {
    const double seconds = budget.spend_on_stoppable(cost, large_equations);
    const auto in_a_new_ring = [&] {
        rChangeCurrRing(singular::make_ring(0, point_variables(equations[0].variable_count())));
        singular::set_only_options(Sy_bit(OPT_REDTAIL) | Sy_bit(OPT_INTSTRATEGY));
        return work(saturated_ideal(equations));
    };
    return run_in_child(in_a_new_ring, budget.deadline(), seconds);
}

/// The dimension, the degree and the basis. In the reverse lexicographic order, a basis stays one when its
/// factors w are dropped, and is then that of the saturation.
std::string variety_as_text(ideal generators) {
    ideal basis = saturated_ideal(generators_of(kStd(generators, nullptr, testHomog, nullptr)));
    id_DelDiv(basis, currRing);
    std::ostringstream text;
    const Polynomials polynomials = generators_of(basis);
    text << std::max(scDimInt(basis, nullptr) - 1, -1) << ' ' << scMultInt(basis, nullptr);
    for (const Polynomial& p : polynomials)
        text << ' ' << to_word(p);
    return text.str();
}

Variety variety_from(const std::string& text, std::size_t variables) {
    std::istringstream words(text);
    Variety variety;
    words >> variety.dimension >> variety.degree;
    for (std::string word; words >> word;)
        variety.basis.push_back(polynomial_from(word, variables));
    std::ranges::stable_sort(variety.basis, {}, [](const Polynomial& p) { return p.degree(); });
    return variety;
}

} // namespace

double cost_of_solving(double degree) { return 1e5 + std::pow(degree, 4) / 2; }

Variety zeros_of(const Polynomials& equations, double expected_degree, Budget& budget) {
    return variety_from(in_libsingular(equations, cost_of_solving(expected_degree), budget, variety_as_text),
                        equations[0].variable_count());
}

Polynomial eliminant(const Variety& variety, const Polynomial& hypersurface, const std::vector<std::size_t>& variables,
                     Budget& budget) {
    const std::size_t size = hypersurface.variable_count();
    Polynomial others(size, 1);
    for (std::size_t i = 0; i + 1 < size; ++i)
        if (std::ranges::find(variables, i) == variables.end())
            others *= Polynomial::variable(size, i);
    const auto eliminate = [&](ideal generators) {
        const Polynomials rest = generators_of(idElimination(generators, singular::to_singular(others, currRing)));
        if (errorreported != 0 || rest.at(0).is_zero())
            throw std::runtime_error("the elimination failed");
        return to_word(rest[0]);
    };
    Polynomials equations = variety.basis;
    equations.push_back(hypersurface);
    const auto degree = static_cast<double>(variety.degree * hypersurface.degree());
    return polynomial_from(in_libsingular(equations, cost_of_solving(2 * degree), budget, eliminate), size);
}

} // namespace capvol
