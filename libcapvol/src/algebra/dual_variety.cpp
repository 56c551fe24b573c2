#include "algebra/dual_variety.hpp"

#include "algebra/reconstruction.hpp"

#include <NTL/lzz_pXFactoring.h>
#include <NTL/mat_lzz_p.h>

#include <random>

// The polynomial is interpolated through points of the dual modulo primes. That only guesses.

namespace capvol {
namespace {

using Exponents = std::vector<unsigned long>;
using ModularPoint = std::vector<NTL::zz_p>;
using Terms = std::vector<std::pair<NTL::zz_p, Exponents>>;

constexpr const char* too_large = "a hypersurface of the boundary has a degree";

std::vector<Exponents> monomials_up_to(std::size_t variables, unsigned long degree) {
    if (variables == 0)
        return {{}};
    std::vector<Exponents> all;
    for (unsigned long last = 0; last <= degree; ++last) {
        for (Exponents& exponents : monomials_up_to(variables - 1, degree - last)) {
            exponents.push_back(last);
            all.push_back(std::move(exponents));
        }
    }
    return all;
}

NTL::zz_p monomial_at(const Exponents& exponents, const ModularPoint& point) {
    NTL::zz_p value(1);
    for (std::size_t i = 0; i < point.size(); ++i)
        value *= NTL::power(point[i], static_cast<long>(exponents[i]));
    return value;
}

/// Modulo the current prime.
class Sampler {
public:
    explicit Sampler(const Polynomial& form) : d_(form.variable_count() - 1) {
        for (std::size_t i = 0; i <= d_ + 1; ++i) {
            Terms& terms = parts_.emplace_back();
            for (const auto& [coefficient, exponents] : (i <= d_ ? derivative(form, i) : form).terms())
                terms.emplace_back(NTL::conv<NTL::zz_p>(to_ntl(coefficient)), exponents);
        }
    }

    /// Nothing if points are rare, as on a form that splits over the complex numbers only.
    std::optional<ModularPoint> next() {
        constexpr int attempts = 200;
        for (int attempt = 0; attempt < attempts; ++attempt) {
            ModularPoint point;
            for (std::size_t i = 0; i < d_; ++i)
                point.emplace_back(static_cast<long>(random_() >> 2));
            NTL::zz_pX in_t;
            for (const auto& [coefficient, exponents] : parts_.back())
                in_t += NTL::zz_pX(NTL::INIT_MONO, static_cast<long>(exponents[d_]),
                                   coefficient * monomial_at(exponents, point));
            if (deg(in_t) < 1)
                continue;
            NTL::MakeMonic(in_t);
            const NTL::zz_pX t(NTL::INIT_MONO, 1);
            const NTL::zz_pX split = NTL::GCD(in_t, NTL::PowerXMod(NTL::zz_p::modulus(), NTL::zz_pXModulus(in_t)) - t);
            if (deg(split) < 1)
                continue;
            point.push_back(NTL::FindRoot(split));
            const NTL::zz_p scale = value_of(d_, point);
            ModularPoint dual;
            for (std::size_t i = 0; i < d_ && !IsZero(scale); ++i)
                dual.push_back(-value_of(i, point) / scale);
            if (!dual.empty())
                return dual;
        }
        return std::nullopt;
    }

private:
    NTL::zz_p value_of(std::size_t part, const ModularPoint& point) const {
        NTL::zz_p sum;
        for (const auto& [coefficient, exponents] : parts_[part])
            sum += coefficient * monomial_at(exponents, point);
        return sum;
    }

    std::size_t d_;
    /// The derivatives, then the form.
    std::vector<Terms> parts_;
    std::mt19937_64 random_;
};

/// The relations among the monomials on the dual. The last one is the same for all good primes.
std::optional<NTL::mat_zz_p> relations(const Polynomial& form, const std::vector<Exponents>& monomials) {
    constexpr long spare_points = 8;
    const auto size = static_cast<long>(monomials.size());
    Sampler sampler(form);
    NTL::mat_zz_p values(NTL::INIT_SIZE, size, size + spare_points);
    for (long column = 0; column < values.NumCols(); ++column) {
        const std::optional<ModularPoint> point = sampler.next();
        if (!point)
            return std::nullopt;
        for (long row = 0; row < size; ++row)
            values[row][column] = monomial_at(monomials[row], *point);
    }
    NTL::mat_zz_p found;
    NTL::kernel(found, values);
    if (found.NumRows() > 0) {
        NTL::gauss(found);
        NTL::vec_zz_p& last = found[found.NumRows() - 1];
        last *= NTL::inv(*std::find_if(last.begin(), last.end(), [](const NTL::zz_p& x) { return !IsZero(x); }));
    }
    return found;
}

bool vanishes_on_dual(const Polynomial& p, const Polynomial& form) {
    const std::size_t d = p.variable_count();
    Polynomials gradient;
    for (std::size_t i = 0; i <= d; ++i)
        gradient.push_back(derivative(form, i) * (i < d ? -1 : 1));
    return exact_quotient(composed(homogenised(p, p.degree()), gradient), form).has_value();
}

} // namespace

Polynomial dual_hypersurface(const Polynomial& form, Budget& budget) {
    constexpr int most_bad_primes = 20;
    const std::size_t d = form.variable_count() - 1;
    const Polynomial integral = primitive(form);
    unsigned long degree = 1;
    std::vector<Exponents> monomials = monomials_up_to(d, degree);
    NTL::vec_ZZ combined;
    NTL::ZZ modulus(1);
    std::optional<Vector> previous;
    for (long index = 0, bad = 0; bad < most_bad_primes; ++index) {
        budget.spend(1e4 + std::pow(static_cast<double>(monomials.size()), 3) / 100, too_large);
        const NTL::zz_pPush prime = nth_prime(index);
        const std::optional<NTL::mat_zz_p> found = relations(integral, monomials);
        if (!found) {
            ++bad;
        } else if (found->NumRows() == 0) {
            monomials = monomials_up_to(d, ++degree);
            modulus = 1;
        } else {
            if (modulus == 1)
                combined = NTL::vec_ZZ(NTL::INIT_SIZE, found->NumCols());
            NTL::CRT(combined, modulus, (*found)[found->NumRows() - 1]);
            std::vector<NTL::ZZ> residues;
            for (const NTL::ZZ& x : combined)
                residues.push_back(x % modulus);
            std::optional<Vector> coefficients = reconstruct(residues, modulus);
            std::vector<Polynomial::Term> terms;
            for (std::size_t i = 0; coefficients && coefficients == previous && i < monomials.size(); ++i)
                terms.push_back({(*coefficients)[i], monomials[i]});
            if (Polynomial p = primitive(Polynomial(d, terms)); !p.is_zero() && vanishes_on_dual(p, integral))
                return p;
            bad += terms.empty() ? 0 : 1;
            previous = std::move(coefficients);
        }
    }
    throw Undecided("a hypersurface of the boundary could not be interpolated");
}

} // namespace capvol
