#include "capvol/flats.hpp"

#include "cap/arguments.hpp"
#include "capvol/limits.hpp"
#include "depth/flat_search.hpp"
#include "depth/floating_body_data.hpp"
#include "depth/formulas.hpp"
#include "depth/quotient.hpp"
#include "measure/measure_data.hpp"
#include "number/quote.hpp"
#include "number/simplest.hpp"

#include <numeric>

namespace capvol {
namespace {

void require_count(const Matrix& directions, std::size_t dimension) {
    if (directions.size() != dimension)
        throw BadInput("these flats have " + counted(dimension, "direction") + ", not " +
                       std::to_string(directions.size()));
}

std::optional<Flat> as_rational_flat(const Cut& cut, const std::vector<Measure>& measures, const Deadline& deadline) {
    long bits = 192;
    for (const Measure& measure : measures)
        bits = std::max(bits, 192 + 8 * measure.data().boundary.height());
    auto [balls, offset] = cut.enclose(bits, deadline);
    balls.push_back(offset);
    const WorkingPrecision precision(bits);
    std::optional<Vector> u = simple_multiple(balls, bits);
    if (!u || !is_cut(measures, *u))
        return std::nullopt;
    const Rational t = u->back();
    u->pop_back();
    return Flat{scaled(*u, t / dot(*u, *u)), kernel({*u}, u->size())};
}

/// A rational one if there is one among those that are found.
std::optional<DeepFlat> some_cut(const std::vector<Measure>& measures, const Deadline& deadline) {
    std::vector<Cut> cuts;
    try {
        cuts = ham_sandwich_cuts(measures, {.deadline = deadline}).cuts();
    } catch (const UndecidedCuts& undecided) {
        if (undecided.proved().empty())
            throw Undecided(undecided.what());
        return undecided.proved()[0];
    }
    for (const Cut& cut : cuts)
        if (std::optional<Flat> flat = as_rational_flat(cut, measures, deadline))
            return *flat;
    return cuts.empty() ? std::nullopt : std::optional<DeepFlat>(cuts[0]);
}

} // namespace

FlatBalls enclose_as_flat(const Cut& cut, long bits, const Deadline& deadline) {
    constexpr long guard_bits = 4;
    require_precision(bits);
    const auto [u, t] = cut.enclose(std::min(bits + guard_bits, bits_for_digits(limits::digits)), deadline);
    const WorkingPrecision precision(bits + 2 * guard_bits);
    const std::size_t pivot = largest_index(u);
    FlatBalls flat;
    for (std::size_t i = 0; i < u.size(); ++i) {
        flat.point.push_back(u[i] * t);
        if (i != pivot)
            flat.directions.emplace_back(to_balls(unit_vector(u.size(), i)))[pivot] = -u[i] / u[pivot];
    }
    return flat;
}

DeepFlats::DeepFlats(std::vector<Measure> measures, std::size_t dimension, const Vector& alpha)
    : measures_(std::move(measures)), dimension_(dimension) {
    const std::size_t d = common_dimension(measures_);
    if (dimension >= d)
        throw BadInput("the dimension of a flat must be below that of the space, " + std::to_string(d) + ", not " +
                       std::to_string(dimension));
    alpha_ = shares_for(alpha.empty() ? Vector{1 / Rational(d + 1 - dimension)} : alpha, measures_.size());
}

bool DeepFlats::contains(const Flat& flat, const Deadline& deadline) const {
    require_count(flat.directions, dimension_);
    for (std::size_t i = 0; i < measures_.size(); ++i)
        if (!halfspace_depth(measures_[i], flat.point, flat.directions, deadline).is_at_least(alpha_[i], deadline))
            return false;
    return true;
}

std::optional<DeepFlat> DeepFlats::sample(const Deadline& deadline) const {
    if (2 * std::ranges::max(alpha_) > 1)
        return std::nullopt;
    if (dimension_ + 1 == measures_[0].dimension() && 2 * std::ranges::min(alpha_) == 1)
        return some_cut(measures_, deadline);
    if (dimension_ == 0) {
        const std::optional<Point> point = with_direction({}, deadline).region.some_point(deadline);
        return point ? std::optional<DeepFlat>(Flat{*point}) : std::nullopt;
    }
    return find_deep_flat(
        measures_, dimension_, alpha_, [&](const Flat& flat) { return contains(flat, deadline); }, deadline);
}

std::vector<std::string> DeepFlats::chart_variables() const {
    const std::size_t across = measures_[0].dimension() - dimension_;
    std::vector<std::string> names = numbered_names("m", dimension_ * across);
    std::ranges::move(numbered_names("p", across), std::back_inserter(names));
    return names;
}

/// A halfspace holds the flat if its normal is orthogonal to the directions, and it holds the point.
Formula DeepFlats::description(const std::vector<std::size_t>& chart, const Deadline& deadline) const {
    const std::size_t d = measures_[0].dimension();
    std::vector<std::size_t> along = chart;
    if (along.empty()) {
        along.resize(dimension_);
        std::iota(along.begin(), along.end(), d - dimension_);
    }
    std::vector<std::size_t> across;
    for (std::size_t axis = 0; axis < d; ++axis)
        if (std::ranges::count(along, axis) == 0)
            across.push_back(axis);
    if (along.size() != dimension_ || along.size() + across.size() != d)
        throw BadInput("a chart is " + counted(dimension_, "different coordinate") + " of the " + std::to_string(d));
    if (dimension_ == 0)
        return with_direction({}, deadline).region.description(deadline);

    const std::size_t free = (dimension_ + 1) * across.size();
    const auto variable = [&](std::size_t i) { return Polynomial::variable(free + d + 1, i); };
    std::vector<Formula> excused;
    for (std::size_t i = 0; i <= dimension_; ++i) {
        Polynomial product = i < dimension_ ? variable(free + along[i]) : variable(free + d) * -1;
        for (std::size_t a = 0; a < across.size(); ++a)
            product += variable(i * across.size() + a) * variable(free + across[a]);
        excused.push_back(
            Formula::atom(product, i < dimension_ ? Formula::Relation::not_equal : Formula::Relation::above));
    }
    const auto decide = [flats = *this, along, across, d, free](const Vector& coordinates) {
        require_point(coordinates, free);
        Matrix vectors;
        for (std::size_t i = 0; i <= along.size(); ++i) {
            vectors.push_back(i < along.size() ? unit_vector(d, along[i]) : Vector(d));
            for (std::size_t a = 0; a < across.size(); ++a)
                vectors[i][across[a]] = coordinates[i * across.size() + a];
        }
        return flats.contains({vectors.back(), {vectors.begin(), vectors.end() - 1}});
    };
    return for_all_halfspaces(measures_, alpha_, free, std::move(excused), decide, deadline);
}

ParallelFlats DeepFlats::with_direction(const std::vector<Vector>& directions, const Deadline& deadline) const {
    require_count(directions, dimension_);
    const Quotient quotient(directions, measures_[0].dimension());
    std::vector<Measure> images;
    images.reserve(measures_.size());
    for (const Measure& measure : measures_)
        images.push_back(quotient.image_of(measure, deadline));
    return {FloatingBody(std::make_shared<FloatingBodyData>(std::move(images), alpha_)), quotient.axes};
}

DeepFlat center_transversal(const std::vector<Measure>& measures, const Deadline& deadline) {
    const std::size_t d = common_dimension(measures);
    if (measures.size() > d)
        throw BadInput("a center transversal in dimension " + std::to_string(d) + " is for at most " +
                       counted(d, "measure") + ", not " + std::to_string(measures.size()) +
                       ": give the dimension of the flat and a level");
    return DeepFlats(measures, measures.size() - 1).sample(deadline).value();
}

} // namespace capvol
