#include "algebra/variety.hpp"
#include "capvol/singular.hpp"
#include "number/child_process.hpp"

#include <cmath>
#include <numeric>
#include <sstream>

#include "algebra/libsingular.hpp"

#include <Singular/lists.h>
#include <kernel/combinatorics/stairc.h>

// libsingular works at w = 1, in a child process. That ends soon, so nothing is freed.

namespace capvol {
namespace {

Polynomial where_last_is_one(const Polynomial& p) {
    const Polynomials coefficients = coefficients_in_last(p);
    return primitive(std::accumulate(coefficients.begin() + 1, coefficients.end(), coefficients.at(0)));
}

double cost_of_solving(const Polynomials& equations, double degree) {
    long height = 0;
    for (const Polynomial& equation : equations)
        for (const Polynomial::Term& term : equation.terms())
            height = std::max(height, term.coefficient.height());
    return 4e5 + std::pow(degree, 4) * (1 + static_cast<double>(height) / 8);
}

/// The text that `work` makes of the equations' ideal in the current ring.
std::string in_libsingular(const Polynomials& equations, double degree, Budget& budget,
                           const std::function<std::string(ideal)>& work) {
    Polynomials affine;
    std::ranges::transform(equations, std::back_inserter(affine), where_last_is_one);
    const double seconds = budget.spend_on_stoppable(cost_of_solving(affine, degree), "the equations of a cell are");
    const auto in_a_new_ring = [&] {
        rChangeCurrRing(singular::make_ring(0, point_variables(affine[0].variable_count())));
        si_opt_1 = Sy_bit(OPT_REDTAIL) | Sy_bit(OPT_INTSTRATEGY); // a host may have set a degree bound or the like
        return work(singular::to_singular(affine, currRing));
    };
    return run_in_child(in_a_new_ring, budget.deadline(), seconds);
}

std::string homogenised_word(poly value) {
    const Polynomial p = singular::polynomial_of(value, singular::Ring::borrowed(currRing), rVar(currRing));
    return to_word(primitive(homogenised(p, p.degree())));
}

lists minimal_primes(ideal generators) {
    const ring own = currRing;
    currPack = basePack;
    std::array<void*, 2> arguments{generators, nullptr};
    std::array<int, 2> types{IDEAL_CMD, 0};
    BOOLEAN has_failed = iiLibCmd("primdec.lib", TRUE, TRUE, TRUE);
    leftv result =
        has_failed != 0 ? nullptr : ii_CallLibProcM("minAssGTZ", arguments.data(), types.data(), own, has_failed);
    if (has_failed != 0 || errorreported != 0 || result == nullptr || result->Typ() != LIST_CMD)
        throw std::runtime_error("minAssGTZ failed");
    rChangeCurrRing(own);
    return static_cast<lists>(result->Data());
}

/// One line for each component: its dimension, its degree and its basis.
std::string components_as_text(ideal generators) {
    lists primes = minimal_primes(generators);
    si_opt_1 |= Sy_bit(OPT_REDSB);
    std::ostringstream text;
    for (int i = 0; i <= primes->nr; ++i) {
        ideal basis = kStd(static_cast<ideal>(primes->m[i].Data()), nullptr, isNotHomog, nullptr);
        idSkipZeroes(basis);
        const int dimension = scDimInt(basis, nullptr);
        if (dimension < 0)
            continue;
        text << dimension << ' ' << scMultInt(basis, nullptr);
        for (int j = 0; j < IDELEMS(basis); ++j)
            text << ' ' << homogenised_word(basis->m[j]);
        text << '\n';
    }
    return text.str();
}

} // namespace

std::vector<Variety> prime_components(const Polynomials& equations, double expected_degree, Budget& budget) {
    std::istringstream text(in_libsingular(equations, expected_degree, budget, components_as_text));
    std::vector<Variety> components;
    for (std::string line; std::getline(text, line);) {
        std::istringstream words(line);
        Variety& component = components.emplace_back();
        words >> component.dimension >> component.degree;
        for (std::string word; words >> word;)
            component.basis.push_back(from_word(word, equations[0].variable_count()));
        std::ranges::stable_sort(component.basis, {}, [](const Polynomial& p) { return p.degree(); });
    }
    // Singular's order is random.
    std::ranges::sort(components, {}, [](const Variety& component) {
        std::vector<std::string> words;
        std::ranges::transform(component.basis, std::back_inserter(words), to_word);
        return std::tuple(-component.dimension, component.degree, words);
    });
    return components;
}

Polynomial eliminant(const Variety& variety, const Polynomial& hypersurface, const std::vector<std::size_t>& variables,
                     Budget& budget) {
    const std::size_t size = hypersurface.variable_count();
    Polynomial others(size - 1, 1);
    for (std::size_t i = 0; i + 1 < size; ++i)
        if (std::ranges::find(variables, i) == variables.end())
            others *= Polynomial::variable(size - 1, i);
    const auto eliminate = [&](ideal generators) {
        ideal rest = idElimination(generators, singular::to_singular(others, currRing));
        idSkipZeroes(rest);
        if (errorreported != 0 || rest->m[0] == nullptr)
            throw std::runtime_error("the elimination failed");
        return homogenised_word(rest->m[0]);
    };
    Polynomials equations = variety.basis;
    equations.push_back(hypersurface);
    const auto degree = static_cast<double>(variety.degree * hypersurface.degree());
    return from_word(in_libsingular(equations, degree, budget, eliminate), size);
}

} // namespace capvol
