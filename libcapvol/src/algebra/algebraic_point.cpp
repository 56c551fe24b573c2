#include "algebra/algebraic_point.hpp"

#include "algebra/monomials.hpp"
#include "algebra/number_field.hpp"
#include "algebra/residues.hpp"
#include "number/child_process.hpp"

namespace capvol {
namespace {

constexpr long bits_for_a_sign = 64;

/// A polynomial's terms, with the powers of a coordinate that is z times another moved into the coefficients.
using Collected = std::map<std::vector<unsigned long>, Univariate>;

/// Substitutes over Q[z], without reducing: the modulus is not monic, and remainders would be far longer.
class Substitution {
public:
    Substitution(const AlgebraicPoint& point, const Deadline& deadline)
        : monomials_(point.coordinates(), Rational(1), [&deadline](const Univariate& a, const Univariate& b) {
              deadline.check();
              return a * b;
          }) {
        const std::vector<Univariate>& g = point.coordinates();
        for (std::size_t i = 0; i < g.size() && point.modulus().degree() > 1; ++i)
            for (std::size_t j = 0; j < g.size() && !multiple_; ++j)
                if (!g[j].is_zero() && g[i] == g[j] * Univariate::variable() % point.modulus())
                    multiple_ = {i, j};
    }

    /// Horner's rule in the last variable, whose degree is low in the equations of cuts.
    Univariate operator()(const Polynomial& p) {
        const std::size_t last = p.variable_count() - 1;
        std::map<unsigned long, Collected, std::greater<>> by_last;
        for (auto [coefficient, exponents] : p.terms()) {
            Univariate factor(coefficient);
            if (multiple_) {
                fmpq_poly_shift_left(factor.get(), factor.get(), static_cast<slong>(exponents[multiple_->first]));
                exponents[multiple_->second] += std::exchange(exponents[multiple_->first], 0);
            }
            const unsigned long power = std::exchange(exponents[last], 0);
            by_last[power][exponents] += factor;
        }
        by_last[0];
        Univariate sum;
        std::vector<unsigned long> step(last + 1, 0);
        for (unsigned long previous = by_last.begin()->first; const auto& [power, terms] : by_last) {
            step[last] = std::exchange(previous, power) - power;
            sum *= monomials_(step);
            for (const auto& [exponents, factor] : terms)
                sum += factor * monomials_(exponents);
        }
        return sum;
    }

private:
    Monomials<Univariate> monomials_;
    std::optional<std::pair<std::size_t, std::size_t>> multiple_;
};

Univariate combination(VectorView row, const std::vector<Univariate>& coordinates) {
    Univariate sum;
    for (std::size_t i = 0; i < row.size(); ++i)
        sum += coordinates[i] * row[i];
    return sum;
}

} // namespace

AlgebraicPoint::AlgebraicPoint(const Vector& rational) : AlgebraicPoint({}, {rational.begin(), rational.end()}) {}

AlgebraicPoint::AlgebraicPoint(RealAlgebraic generator, std::vector<Univariate> coordinates,
                               std::optional<long> height_bound)
    : generator_(std::move(generator)), modulus_(generator_.minimal_polynomial()), coordinates_(std::move(coordinates)),
      height_bound_(height_bound) {
    Rational content;
    for (Univariate& coordinate : coordinates_) {
        coordinate = coordinate % modulus_;
        Rational own;
        fmpq_poly_content(own.get(), coordinate.get());
        fmpq_gcd(content.get(), content.get(), own.get());
    }
    for (Univariate& coordinate : coordinates_)
        coordinate *= 1 / content;
}

std::optional<long> AlgebraicPoint::height() const {
    return height_bound_ ? std::optional(*height_bound_ / modulus_.degree() + 1) : std::nullopt;
}

std::optional<Vector> AlgebraicPoint::rational() const {
    if (generator_.degree() > 1)
        return std::nullopt;
    Vector result;
    for (const Univariate& coordinate : coordinates_)
        result.push_back(coordinate.coefficient(0));
    return result;
}

Ball AlgebraicPoint::enclose(const Univariate& element, long bits) const {
    for (long working = bits + 32;; working *= 2) {
        generator_.refine(working + 8);
        const WorkingPrecision precision(working);
        if (Ball value = element(generator_.enclose(working)); value.has_correct_bits(bits))
            return value;
    }
}

Balls AlgebraicPoint::enclose(long bits) const {
    Balls balls;
    for (const Univariate& coordinate : coordinates_)
        balls.push_back(enclose(coordinate, bits));
    return balls;
}

int AlgebraicPoint::sign_of(VectorView linear_form) const {
    return enclose(combination(linear_form, coordinates_), 1).certain_sign();
}

int AlgebraicPoint::sign_of(const Polynomial& p, const Deadline& deadline) const {
    if (const std::optional<Vector> point = rational())
        return p(*point).sign();
    for (long bits = bits_for_a_sign;; bits *= 2) {
        const WorkingPrecision precision(bits);
        if (const int sign = evaluate(p, enclose(bits)).certain_sign(); sign != 0)
            return sign;
        if (bits == 4 * bits_for_a_sign && is_zero_of({p}, deadline))
            return 0;
    }
}

bool AlgebraicPoint::is_zero_of(const Polynomials& polynomials, const Deadline& deadline) const {
    constexpr long low_degree = 4;
    if (const std::optional<long> bound = height(); bound && modulus_.degree() > low_degree)
        if (const std::optional<bool> vanishes = vanishes_by_residues(*this, *bound, polynomials, deadline))
            return *vanishes;
    const auto compute = [&](const Deadline& limit) {
        Substitution substitution(*this, limit);
        return std::ranges::all_of(
            polynomials, [&](const Polynomial& p) { return exact_quotient(substitution(p), modulus_).has_value(); });
    };
    // A product or a quotient cannot be stopped, and with this many bits it takes seconds.
    constexpr double many_bits = 1e8;
    const auto bits = static_cast<double>(std::ranges::max(coordinates_, {}, &Univariate::height).height());
    const auto is_long = [&](const Polynomial& p) {
        return static_cast<double>(p.degree() * p.degree() * modulus_.degree()) * bits > many_bits;
    };
    return std::ranges::any_of(polynomials, is_long)
               ? run_in_child([&] { return compute({}) ? "yes" : "no"; }, deadline) == "yes"
               : compute(deadline);
}

AlgebraicPoint AlgebraicPoint::mapped(const Matrix& rows) const {
    std::vector<Univariate> images;
    Vector entries;
    for (const Vector& row : rows) {
        images.push_back(combination(row, coordinates_));
        entries.insert(entries.end(), row.begin(), row.end());
    }
    // An integer matrix raises each conjugate's height by at most the logarithm of the sum of its entries' sizes.
    Rational stretch;
    for (const Rational& entry : primitive(std::move(entries)))
        stretch += abs(entry);
    const long growth = stretch.height() * modulus_.degree();
    return {generator_, std::move(images), height_bound_ ? std::optional(*height_bound_ + growth) : std::nullopt};
}

AlgebraicPoint AlgebraicPoint::reversed() const {
    AlgebraicPoint result = *this;
    for (Univariate& coordinate : result.coordinates_)
        coordinate *= Rational(-1);
    return result;
}

AlgebraicPoint AlgebraicPoint::image(const Polynomials& map, const Deadline& deadline) const {
    Substitution substitution(*this, deadline);
    std::vector<Univariate> images;
    for (const Polynomial& p : map)
        images.push_back(substitution(p));
    return {generator_, std::move(images)};
}

AlgebraicPoint AlgebraicPoint::in_short_form(std::size_t unit, const Deadline& deadline) const {
    const Univariate slope = derivative(modulus_);
    const Rational sign = enclose(slope, 1).certain_sign() * enclose(coordinates_[unit], 1).certain_sign();
    std::vector<Univariate> scaled;
    for (const Univariate& coordinate : coordinates_)
        scaled.push_back(field_quotient(coordinate * slope, coordinates_[unit], modulus_, deadline) * sign);
    return {generator_, std::move(scaled), height_bound_};
}

RealAlgebraic AlgebraicPoint::ratio(std::size_t i, std::size_t unit, const Deadline& deadline) const {
    const Univariate size = coordinates_[unit] * Rational(enclose(coordinates_[unit], 1).certain_sign());
    const auto quotient = [&](long bits) {
        const WorkingPrecision precision(bits);
        return enclose(coordinates_[i], bits) / enclose(size, bits);
    };
    return identify_root({ratio_polynomial(coordinates_[i], size, modulus_, height_bound_, deadline)}, quotient)
        .value();
}

bool AlgebraicPoint::is_along(const AlgebraicPoint& other, const Deadline& deadline) const {
    const WorkingPrecision precision(2 * bits_for_a_sign);
    const Balls mine = enclose(2 * bits_for_a_sign);
    const Balls theirs = other.enclose(2 * bits_for_a_sign);
    const std::size_t unit =
        std::find_if(mine.begin(), mine.end(), [](const Ball& x) { return x.certain_sign() != 0; }) - mine.begin();
    for (std::size_t i = 0; i < size(); ++i)
        if (mine[i].certain_sign() != theirs[i].certain_sign() ||
            !(mine[i] * theirs[unit]).overlaps(theirs[i] * mine[unit]))
            return false;
    const bool has_one_field = generator_ == other.generator_; // as mirror images have, which saves far more work
    const auto has_same_ratio = [&](std::size_t i) {
        if (!has_one_field)
            return ratio(i, unit, deadline) == other.ratio(i, unit, deadline);
        const Univariate minor =
            coordinates_[i] * other.coordinates_[unit] - other.coordinates_[i] * coordinates_[unit];
        return exact_quotient(minor, modulus_).has_value();
    };
    for (std::size_t i = unit + 1; i < size(); ++i)
        if (!has_same_ratio(i))
            return false;
    return true;
}

} // namespace capvol
