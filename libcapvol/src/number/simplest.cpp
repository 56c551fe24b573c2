#include "number/simplest.hpp"

namespace capvol {

Rational simplest_in(const Rational& low, const Rational& high) {
    if (high < 0)
        return -simplest_in(-high, -low);
    Rational result;
    if (low > 0)
        fmpq_simplest_between(result.get(), low.get(), high.get());
    return result;
}

Rational largest_entry(VectorView v) {
    Rational largest;
    for (const Rational& x : v)
        largest = std::max(largest, abs(x));
    return largest;
}

std::size_t largest_index(std::span<const Ball> balls) {
    return std::ranges::max_element(balls, {}, [](const Ball& x) { return abs(middle(x)); }) - balls.begin();
}

Vector simple_direction(VectorView v, long bits) {
    const Rational radius = Rational(1).shifted(-bits);
    Vector result = scaled(v, 1 / largest_entry(v));
    for (Rational& x : result)
        x = simplest_in(x - radius, x + radius);
    return result;
}

std::optional<Vector> simple_multiple(const Balls& hyperplane, long bits) {
    const Ball& largest = hyperplane[largest_index(std::span(hyperplane).first(hyperplane.size() - 1))];
    if (largest.certain_sign() == 0)
        return std::nullopt;
    Vector ratios;
    for (const Ball& x : hyperplane) {
        const Ball ratio = x / largest;
        const Rational simplest = simplest_in(ratio.lower(), ratio.upper());
        if (3 * simplest.height() > bits)
            return std::nullopt;
        ratios.push_back(simplest * largest.certain_sign());
    }
    return ratios;
}

Rational rounded_to_power_of_two(const Rational& x, long exponent) {
    return x.shifted(-exponent).rounded(0).shifted(exponent);
}

} // namespace capvol
