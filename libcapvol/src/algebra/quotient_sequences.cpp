#include "algebra/quotient_sequences.hpp"

#include "number/child_process.hpp"

#include <iterator>
#include <map>
#include <random>
#include <sstream>

#include "algebra/libsingular.hpp"

#include <kernel/combinatorics/stairc.h>

namespace capvol {
namespace {

/// The quotient by a zero-dimensional Gröbner basis in the current ring. It lives in a child process, which ends
/// soon, so nothing is freed.
class Quotient {
public:
    /// Positions in the basis of monomials, with coefficients.
    using Element = std::vector<std::pair<std::size_t, long>>;

    Quotient(ideal basis, long prime) : basis_(basis), monomials_(scKBase(-1, basis)), prime_(prime) {
        idSkipZeroes(monomials_);
        for (int i = 0; i < IDELEMS(monomials_); ++i)
            position_.emplace(exponents_of(monomials_->m[i]), i);
    }

    std::size_t dimension() const { return position_.size(); }
    poly monomial(std::size_t position) const { return monomials_->m[position]; }

    Element reduced(poly p) const {
        Element result;
        for (poly term = kNF(basis_, nullptr, p); term != nullptr; term = pNext(term))
            result.emplace_back(position_.at(exponents_of(term)),
                                (n_Int(pGetCoeff(term), currRing->cf) + prime_) % prime_);
        return result;
    }

    long apply(const std::vector<long>& form, const Element& element) const {
        long sum = 0;
        for (const auto& [position, coefficient] : element)
            sum = (sum + form[position] * coefficient) % prime_;
        return sum;
    }

private:
    static std::vector<long> exponents_of(poly term) {
        std::vector<long> exponents;
        for (int i = 1; i <= rVar(currRing); ++i)
            exponents.push_back(p_GetExp(term, i, currRing));
        return exponents;
    }

    ideal basis_;
    ideal monomials_;
    long prime_;
    std::map<std::vector<long>, std::size_t> position_;
};

/// One line for each sequence, or nothing.
std::string sequences_as_text(const Polynomials& equations, long prime) {
    const std::size_t n = equations[0].variable_count();
    rChangeCurrRing(singular::make_ring(prime, hyperplane_variables(n - 1)));
    singular::set_only_options(Sy_bit(OPT_REDSB) | Sy_bit(OPT_REDTAIL));
    ideal basis = kStd(singular::to_singular(equations, currRing), nullptr, isNotHomog, nullptr);
    idSkipZeroes(basis);
    if (scDimInt(basis, nullptr) != 0)
        return "";
    const Quotient quotient(basis, prime);
    const auto variable = [&](std::size_t i) { return singular::to_singular(Polynomial::variable(n, i), currRing); };

    std::vector<Quotient::Element> observed{quotient.reduced(p_One(currRing))};
    for (std::size_t i = 0; i < n; ++i)
        observed.push_back(quotient.reduced(variable(i)));
    std::vector<Quotient::Element> times_last;
    std::vector<long> form; // the values of a -> L(a x^step) on the monomials
    std::mt19937_64 random(prime);
    for (std::size_t i = 0; i < quotient.dimension(); ++i) {
        times_last.push_back(quotient.reduced(pp_Mult_qq(quotient.monomial(i), variable(n - 1), currRing)));
        form.push_back(static_cast<long>(random() % prime));
    }
    std::vector<std::string> lines(observed.size());
    for (std::size_t step = 0; step < 2 * quotient.dimension(); ++step) {
        for (std::size_t i = 0; i < (step < quotient.dimension() ? lines.size() : 1); ++i)
            lines[i] += std::to_string(quotient.apply(form, observed[i])) + ' ';
        std::vector<long> next;
        next.reserve(form.size());
        for (const Quotient::Element& product : times_last)
            next.push_back(quotient.apply(form, product));
        form = std::move(next);
    }
    std::string text;
    for (const std::string& line : lines)
        text += line + '\n';
    return text;
}

} // namespace

std::optional<std::vector<std::vector<long>>> quotient_sequences(const Polynomials& equations, long prime,
                                                                 const Deadline& deadline) {
    std::istringstream text(run_in_child([&] { return sequences_as_text(equations, prime); }, deadline));
    std::vector<std::vector<long>> sequences;
    for (std::string line; std::getline(text, line);) {
        std::istringstream numbers(line);
        sequences.emplace_back(std::istream_iterator<long>(numbers), std::istream_iterator<long>());
    }
    return sequences.empty() ? std::nullopt : std::optional(std::move(sequences));
}

} // namespace capvol
