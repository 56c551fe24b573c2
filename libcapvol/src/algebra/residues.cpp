#include "algebra/residues.hpp"

#include "number/ntl.hpp"

namespace capvol {

using NTL::zz_pX;

ResidueRing::ResidueRing(const zz_pX& modulus, const std::vector<zz_pX>& coordinates, zz_pX unit)
    : modulus_(modulus), unit_(std::move(unit)),
      monomials_(coordinates, zz_pX(1), [this](const zz_pX& a, const zz_pX& b) { return times(a, b); }) {}

std::optional<zz_pX> ResidueRing::inverse(const zz_pX& a) const {
    zz_pX result;
    return NTL::InvModStatus(result, a, modulus_.val()) == 0 ? std::optional(std::move(result)) : std::nullopt;
}

zz_pX ResidueRing::value_of(const std::vector<Polynomial::Term>& terms) {
    zz_pX value;
    for (const auto& [coefficient, exponents] : terms)
        value += monomials_(exponents) *
                 static_cast<long>(fmpz_fdiv_ui(fmpq_numref(coefficient.get()), NTL::zz_p::modulus()));
    return value;
}

PointResidues::PointResidues(const AlgebraicPoint& point)
    : modulus_(to_ntl(point.modulus())),
      unit_(std::ranges::find_if_not(point.coordinates(), &Univariate::is_zero) - point.coordinates().begin()) {
    for (const Univariate& coordinate : point.coordinates())
        coordinates_.push_back(to_ntl(coordinate));
}

std::unique_ptr<ResidueRing> PointResidues::at_the_current_prime() const {
    auto m = NTL::conv<zz_pX>(modulus_);
    std::vector<zz_pX> residues;
    residues.reserve(coordinates_.size());
    for (const NTL::ZZX& coordinate : coordinates_)
        residues.push_back(NTL::conv<zz_pX>(coordinate));
    zz_pX inverse;
    if (deg(m) != deg(modulus_) || deg(NTL::GCD(m, NTL::diff(m))) > 0 ||
        NTL::InvModStatus(inverse, residues[unit_], m) != 0)
        return nullptr;
    NTL::MakeMonic(m);
    zz_pX unit = residues[unit_];
    for (zz_pX& residue : residues)
        residue = NTL::MulMod(residue, inverse, m);
    return std::make_unique<ResidueRing>(m, residues, std::move(unit));
}

/// Over the unit coordinate's power, a value has at most its degree times the point's height, and that of the 1-norm.
std::optional<bool> vanishes_by_residues(const AlgebraicPoint& point, long height, const Polynomials& polynomials,
                                         const Deadline& deadline) {
    std::vector<std::vector<Polynomial::Term>> term_lists;
    long needed = 0;
    for (const Polynomial& p : polynomials) {
        if (p.is_zero())
            continue;
        const Polynomial integral = primitive(p);
        needed = std::max(needed, p.degree() * height + norm_bits(integral));
        term_lists.push_back(integral.terms());
    }
    if (constexpr long most_bits = 200'000; needed > most_bits)
        return std::nullopt;
    const PointResidues residues(point);
    for (long index = 0; needed >= 0; ++index) {
        deadline.check();
        const NTL::zz_pPush prime = nth_prime(index);
        const std::unique_ptr<ResidueRing> ring = residues.at_the_current_prime();
        if (!ring)
            continue;
        if (!std::ranges::all_of(term_lists, [&](const auto& terms) { return IsZero(ring->value_of(terms)); }))
            return false;
        needed -= NTL::NumBits(NTL::zz_p::modulus()) - 1;
    }
    return true;
}

} // namespace capvol
