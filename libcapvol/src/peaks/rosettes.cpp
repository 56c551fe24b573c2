#include "peaks/rosettes.hpp"

#include "cap/symbolic_cap.hpp"
#include "measure/comparison.hpp"
#include "search/slabs.hpp"

namespace capvol {
namespace {

/// Entry [i][j] goes with the i-th power of one variable and the j-th of another.
using Table = std::vector<Balls>;

/// In the chart's free coordinates, scaled so that the box is [-1,1]^2.
Table expanded(const Polynomial& p, std::size_t degree, const Directions<double>& box) {
    const std::size_t x = box.axis == 0 ? 1 : 0;
    const std::size_t y = box.axis == 2 ? 1 : 2;
    Table table(degree + 1, Balls(degree + 1));
    for (const auto& [coefficient, exponents] : p.terms())
        table[exponents[x]][exponents[y]] =
            to_ball(box.center[box.axis] < 0 && exponents[box.axis] % 2 == 1 ? -coefficient : coefficient);
    for (const std::size_t variable : {x, y}) {
        const Ball center = to_ball(BigFloat(box.center[variable]));
        const Ball radius = to_ball(BigFloat(box.radius[variable]));
        for (std::size_t other = 0; other <= degree; ++other) {
            const auto entry = [&](std::size_t power) -> Ball& {
                return variable == x ? table[power][other] : table[other][power];
            };
            Ball scale = to_ball(Rational(1));
            for (std::size_t power = 0; power + other <= degree; ++power, scale = scale * radius) {
                for (std::size_t i = degree - other; i > power; --i)
                    arb_addmul(entry(i - 1).get(), entry(i).get(), center.get(), WorkingPrecision::bits());
                entry(power) = entry(power) * scale;
            }
        }
    }
    return table;
}

/// The two vary far more than their quotient does, so its value at the center is taken off first.
Ball quotient_over(const Polynomial& numerator, const Polynomial& denominator, const Directions<double>& box) {
    const auto degree = static_cast<std::size_t>(std::max(numerator.degree(), denominator.degree()));
    const Table above = expanded(numerator, degree, box);
    const Table below = expanded(denominator, degree, box);
    const Ball guess = to_ball(middle(above[0][0] / below[0][0]));
    Ball rest;
    Ball divisor = below[0][0];
    for (std::size_t i = 0; i <= degree; ++i) {
        for (std::size_t j = 0; i + j <= degree; ++j) {
            arb_add_error(rest.get(), (above[i][j] - guess * below[i][j]).get());
            if (i + j > 0)
                arb_add_error(divisor.get(), below[i][j].get());
        }
    }
    return guess + rest / divisor;
}

} // namespace

/// Two half turns about different axes leave just the centroid in its place.
const std::optional<Point>& Rosettes::center_of(std::size_t measure) {
    const auto [place, is_new] = centers_.try_emplace(measure, terrain_.pivot(measure));
    if (const MeasureData& data = terrain_.support(measure).measure().data();
        is_new && !place->second && data.is_uniform)
        place->second = centroid_of(data.support(), deadline_);
    return place->second;
}

/// Whether the slices' centroids seem near the center. It only guides.
bool Rosettes::is_flat(std::size_t measure, const Box<double>& box) {
    constexpr double near = 0x1p-8;
    if (2 * terrain_.support(measure).alpha() != 1 || !center_of(measure))
        return false;
    const Block center = terrain_.frame()->enclose(*center_of(measure));
    const Block gradient = terrain_.examiner().placed(box)[measure].gradient;
    return std::ranges::equal(center, gradient, [](const Interval<double>& a, const Interval<double>& b) {
        return abs(a.middle() - b.middle()) < near;
    });
}

std::vector<Side> Rosettes::sides_for(std::size_t measure, const Point& center, const Directions<double>& box) const {
    if (terrain_.pivot(measure))
        return {};
    Vector u;
    std::ranges::transform(box.center, std::back_inserter(u), Rational::from_double);
    u = product(transposed(terrain_.frame()->linear), u);
    return sides_at(terrain_.support(measure).measure().data().boundary, extended(u, dot(u, center)));
}

std::optional<Rosettes::Excess> Rosettes::excess_on(std::size_t measure, const Point& center,
                                                    const std::vector<Side>& sides) const {
    constexpr long highest_degree = 48;
    constexpr long most_bits = 2000; // the factoring cannot be stopped
    if (terrain_.pivot(measure))
        return Excess{measure, Polynomial(3), Polynomial(3, 1)};
    const Support& support = terrain_.support(measure);
    const SymbolicCap symbolic(support.measure());
    const auto degree = static_cast<long>(estimated_cap_degree(symbolic.boundary(), sides));
    if (degree > highest_degree || degree * symbolic.boundary().height() > most_bits)
        return std::nullopt;
    Matrix through_the_center = identity(3);
    for (std::size_t i = 0; i < 3; ++i)
        through_the_center[i].push_back(center[i]);
    const std::shared_ptr<const LinearFraction> cap = symbolic.on(sides, deadline_);
    const Polynomial denominator = in_basis(cap->denominator(), through_the_center) * support.measure().mass();
    Excess excess{measure, in_basis(cap->numerator(), through_the_center, deadline_) - denominator * support.alpha(),
                  denominator};
    for (std::size_t point = 0; point < sides.size(); ++point) {
        const Vector wall =
            product(terrain_.frame()->linear, difference(center, symbolic.boundary().true_point(point)));
        excess.walls.push_back(enclosing(scaled(wall, sides[point] == Side::inside_cap ? 1 : -1)));
    }
    return excess;
}

bool Rosettes::try_pair(std::size_t first, std::size_t second, const Directions<double>& box,
                        const std::function<bool(const Vector&)>& is_solved) {
    const Point& center = center_of(first).value();
    const std::array sides{sides_for(first, center, box), sides_for(second, center, box)};
    if (!tried_.emplace(first, second, sides).second)
        return false;
    std::optional<Excess> a = excess_on(first, center, sides[0]);
    std::optional<Excess> b = a ? excess_on(second, center, sides[1]) : std::nullopt;
    if (!b || (a->numerator.is_zero() && b->numerator.is_zero()))
        return false;
    Polynomials forms = irreducible_factors(gcd(a->numerator, b->numerator));
    std::erase_if(forms, [](const Polynomial& factor) { return factor.degree() != 1; });
    if (forms.size() < 3)
        return true;
    std::erase_if(forms, [&](const Polynomial& form) { return !is_solved(linear_coefficients(form)); });
    for (Excess* excess : {&*a, &*b}) {
        for (const Polynomial& form : forms)
            excess->numerator = exact_quotient(excess->numerator, form).value();
        for (Polynomial* p : {&excess->numerator, &excess->denominator})
            *p = in_basis(*p, terrain_.frame()->linear, deadline_);
    }
    found_.push_back({center, {std::move(*a), std::move(*b)}});
    return true;
}

void Rosettes::look_near(const Box<double>& box, const std::function<bool(const Vector&)>& is_solved) {
    // The smaller the boxes that stay open, the likelier they are in the chamber where the ties meet.
    const int level = std::clamp(-std::ilogb(std::ranges::max(box.directions.radius)) - 6, 0, 6);
    if (terrain_.dimension() != 3 || tried_.size() >= 12 * static_cast<std::size_t>(level) + 3 * found_.size())
        return;
    for (std::size_t second = 1; second < terrain_.measure_count(); ++second)
        for (std::size_t first = 0; first < second; ++first)
            if (is_flat(first, box) && is_flat(second, box) && center_of(first) == center_of(second) &&
                try_pair(first, second, box.directions, is_solved))
                return;
}

/// By the mean value theorem, that is the excess there over a slope of the share between the two hyperplanes.
std::optional<Interval<double>> Rosettes::depth_of(const Excess& excess, const Point& center, const Box<double>& box,
                                                   Terrain::Scratch& scratch) const {
    if (excess.numerator.is_zero() && terrain_.pivot(excess.measure))
        return Interval<double>();
    const PlacedMeasure& placed = terrain_.frame()->measures[excess.measure];
    const Block point = enclosing(terrain_.frame()->unit_point(placed, center));
    QuantileBound<double> both = box.quantiles[excess.measure];
    both.offset = hull(both.offset, value_of(point, {box.directions.center.begin(), box.directions.center.end()}));
    for (std::size_t i = 0; i < point.size(); ++i)
        both.gradient[i] = hull(both.gradient[i], point[i]);
    const auto slopes = terrain_.examiner().tree(excess.measure).slopes(slab_around(box.directions, both), scratch);
    if (!slopes)
        return std::nullopt;
    const long degree = excess.denominator.degree();
    scratch.work += static_cast<std::size_t>((degree + 8) * (degree + 8) * (degree + 8) * 4);
    const WorkingPrecision precision(192);
    const Ball depth = quotient_over(excess.numerator, excess.denominator, box.directions) * to_ball(placed.size);
    if (!(upper_size(depth) < 0x1p200))
        return std::nullopt;
    return in_doubles(to_interval(depth)) / *slopes;
}

bool Rosettes::hold_all_cuts(const Box<double>& box, Terrain::Scratch& scratch) const {
    const Block u = block_of(box.directions);
    const auto is_in_its_chamber = [&](const Excess& excess) {
        return std::ranges::all_of(excess.walls, [&](const Block& wall) { return value_of(wall, u).is_positive(); });
    };
    return std::ranges::any_of(found_, [&](const Rosette& rosette) {
        if (!std::ranges::all_of(rosette.pair, is_in_its_chamber))
            return false;
        const auto first = depth_of(rosette.pair[0], rosette.center, box, scratch);
        const auto second = first ? depth_of(rosette.pair[1], rosette.center, box, scratch) : std::nullopt;
        return second && first->misses(*second);
    });
}

} // namespace capvol
