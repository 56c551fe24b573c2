#include "peaks/bending.hpp"

// At a highest zero p of F, the gradient of F is a multiple m of the height's row g. Along a level curve of the height
// that leaves p with the velocity v, F then has the second derivative v^T (H - m Dg) v, for its Hessian H. If that has
// both signs, so has F right beside p, and also a little higher up. Between those points it has zeros.

namespace capvol {
namespace {

Interval<double> value_at(const Bends& form, const Block& v) { return mixed_value(form, v, v); }

/// The weights of a combination of the steps on which `sign` times the form is about greatest. It only guides.
Short<double> steepest(const Bends& form, const Hull& steps, double sign) {
    constexpr int rounds = 24;
    std::vector<Short<double>> matrix(steps.size());
    double shift = 0x1p-100;
    for (std::size_t a = 0; a < steps.size(); ++a) {
        for (const Block& other : steps) {
            double& entry = matrix[a].emplace_back(0);
            for (std::size_t i = 0; i < form.size(); ++i)
                entry += sign * steps[a][i].middle() * value_of(form[i], other).middle();
            shift += entry * entry;
        }
    }
    Short<double> weights = generic_vector(steps.size());
    for (int round = 0; round < rounds; ++round) {
        const Short<double> before = weights;
        for (std::size_t a = 0; a < steps.size(); ++a)
            weights[a] += dot(matrix[a].data(), before.data(), before.size()) / std::sqrt(shift);
    }
    return weights;
}

} // namespace

Interval<double> mixed_value(const Bends& bends, const Block& v, const Block& w) {
    Interval<double> sum;
    for (std::size_t i = 0; i < v.size(); ++i)
        sum += value_of(bends[i], w) * v[i];
    return sum;
}

std::optional<Bends> bends_between(std::size_t first, std::size_t second, const Box<double>& box,
                                   const Terrain& terrain, Terrain::Scratch& scratch) {
    if (!box.quantiles[first].single || !box.quantiles[second].single)
        return std::nullopt;
    const auto of_first = terrain.examiner().curvature(first, box, scratch);
    const auto of_second = of_first ? terrain.examiner().curvature(second, box, scratch) : std::nullopt;
    if (!of_second)
        return std::nullopt;
    const std::size_t d = terrain.dimension();
    Bends bends(d, Block(d));
    for (std::size_t i = 0; i < d; ++i)
        for (std::size_t j = 0; j <= i; ++j)
            bends[i][j] = bends[j][i] = (*of_first)[i * d + j] - (*of_second)[i * d + j];
    return bends;
}

/// Gauss's elimination encloses the pivots of each.
bool is_definite(const Bends& bends, const std::vector<std::size_t>& coordinates) {
    Bends rest = bends;
    const double sign = bends[coordinates.at(0)][coordinates[0]].is_positive() ? 1 : -1;
    for (auto next = coordinates.begin(); next != coordinates.end(); ++next) {
        const Block& row = rest[*next];
        if (!((row[*next] * sign).low > 0x1p-40))
            return false;
        for (const std::size_t i : std::span(next + 1, coordinates.end()))
            add_scaled(rest[i], row, -rest[i][*next] / row[*next]);
    }
    return true;
}

bool is_a_saddle(const Block& gradient, const Bends& bends, const Directions<double>& box, const Wedge& wedge) {
    Block row = wedge.height_row(box);
    row.pop_back();
    row.emplace(row.begin() + static_cast<long>(box.axis));
    const std::size_t up = std::ranges::max_element(row, {}, &Interval<double>::magnitude) - row.begin();
    if (!(std::max(row[up].low, -row[up].high) > 0x1p-20))
        return false;
    const double multiple = (gradient[up] / row[up]).magnitude();
    const Bends slopes = wedge.slopes_of_row(block_of(box));
    Bends form = bends;
    Hull level_steps;
    for (std::size_t i = 0; i < row.size(); ++i) {
        add_scaled(form[i], slopes[i], {-multiple, multiple});
        if (i == up || i == box.axis)
            continue;
        Block& step = level_steps.emplace_back(row.size());
        step[i] = 1;
        step[up] = -row[i] / row[up];
    }
    return std::ranges::all_of(std::array{1.0, -1.0}, [&](double sign) {
        const Short<double> weights = steepest(form, level_steps, sign);
        Block velocity(row.size());
        for (std::size_t a = 0; a < weights.size(); ++a)
            add_scaled(velocity, level_steps[a], weights[a]);
        return (value_at(form, velocity) * sign).is_positive();
    });
}

} // namespace capvol
