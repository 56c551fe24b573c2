#include "cuts/cut_data.hpp"

#include "cap/arguments.hpp"
#include "cuts/exact_coordinates.hpp"
#include "number/parallel.hpp"
#include "number/simplest.hpp"
#include "search/region.hpp"

#include <algorithm>

namespace capvol {
namespace {

/// The precision at which a cut is first refined. It gives the default 30 digits in one go.
constexpr long first_bits = 192;
constexpr long compared_bits = first_bits / 2;

bool may_be_one_cut(const Balls& a, const Balls& b, bool is_reversed) {
    return std::ranges::equal(a, b, [&](const Ball& x, const Ball& y) { return x.overlaps(is_reversed ? -y : y); });
}

} // namespace

std::shared_ptr<CutData> CutData::mapped(const Matrix& map) {
    const std::scoped_lock lock(mutex_);
    auto cut = isolated_ ? std::make_shared<CutData>(problem_, *isolated_)
                         : std::make_shared<CutData>(problem_, exact_.value());
    cut->lift_ = lift_.empty() ? map : composed(map, lift_);
    return cut;
}

std::shared_ptr<CutData> CutData::lifted(const Matrix& rows) {
    Matrix map;
    for (const Vector& column : transposed(rows))
        map.push_back(extended(column, 0));
    map.push_back(unit_vector(rows.size() + 1, rows.size()));
    return mapped(map);
}

void CutData::try_rational(long bits, const Deadline& deadline) {
    const WorkingPrecision precision(bits);
    std::optional<Vector> candidate = simple_multiple(isolated_->enclose(bits, deadline), bits);
    const auto holds = [&](const Polynomial& equation) { return equation(*candidate).is_zero(); };
    if (candidate && is_zero(product(isolated_->constraints(), *candidate)) &&
        std::ranges::all_of(problem_->linear_equations, holds) &&
        isolated_->is_only_cut_with(to_balls({candidate->begin(), candidate->end() - 1})) &&
        problem_->is_cut(*candidate))
        exact_.emplace(*candidate);
}

Balls CutData::unit_balls(long bits, const Deadline& deadline) {
    const WorkingPrecision precision(bits);
    const std::optional<AlgebraicPoint> lifted =
        exact_ && !lift_.empty() ? std::optional(lifted_exact()) : std::nullopt;
    const std::optional<AlgebraicPoint>& exact = lifted ? lifted : exact_;
    const std::optional<Vector> rational = exact ? exact->rational() : std::nullopt;
    Balls balls = rational    ? to_balls(*rational)
                  : isolated_ ? isolated_->enclose(bits, deadline)
                              : exact->enclose(bits);
    if (!rational && isolated_ && !lift_.empty())
        balls = product(lift_, balls);
    for (std::size_t i = 0; exact && i < balls.size(); ++i)
        if (exact->coordinates()[i].is_zero())
            balls[i] = Ball();
    return with_unit_normal(std::move(balls));
}

Balls CutData::enclose(long bits, const Deadline& deadline) {
    constexpr long guard_bits = 32;
    const std::scoped_lock lock(mutex_);
    // No precision tells zero from a tiny number. This much finds those that the lengths of the input explain.
    const long enough_for_zero = 2 * bits + 4 * problem_->height + first_bits;
    for (long working = std::max(bits + guard_bits, first_bits);; working *= 2) {
        Balls balls = unit_balls(working, deadline);
        const auto is_accurate = [&](const Ball& x) { return x.has_correct_bits(bits); };
        const auto is_settled = [&](const Ball& x) {
            return is_accurate(x) || (working >= enough_for_zero && arb_is_finite(x.get()) && x.certain_sign() == 0);
        };
        if (!exact_ && !std::all_of(balls.begin(), balls.end(), is_accurate)) {
            try_rational(working, deadline);
            balls = unit_balls(working, deadline);
        }
        if (std::all_of(balls.begin(), balls.end(), is_settled))
            return balls;
        if (working < enough_for_zero &&
            std::ranges::any_of(balls, [](const Ball& x) { return x.certain_sign() == 0; }))
            working = std::min(2 * working, (enough_for_zero + 1) / 2); // before it is doubled
    }
}

/// The frame of thin measures cancels many bits.
Short<Interval<double>> CutData::direction_in(const Frame& frame, const Deadline& deadline) {
    for (long bits = first_bits / 2;; bits *= 2) {
        deadline.check();
        Balls normal = enclose(bits, deadline);
        normal.pop_back();
        const WorkingPrecision precision(2 * bits);
        Short<Interval<double>> u = on_unit_cube(frame.normal_in_frame(normal));
        if (std::ranges::all_of(u, [](const Interval<double>& x) { return x.width() < 0x1p-44; }))
            return u;
    }
}

AlgebraicPoint CutData::exact(const Deadline& deadline) {
    const std::scoped_lock lock(mutex_);
    if (!exact_)
        try_rational(first_bits + 4 * problem_->height, deadline);
    if (!exact_)
        exact_ = exact_coordinates(*problem_, *isolated_, deadline);
    return lifted_exact();
}

bool CutData::is_exact() {
    const std::scoped_lock lock(mutex_);
    return exact_.has_value();
}

std::vector<signed char> CutData::signs_of(const Matrix& forms, const Deadline& deadline) {
    const long bits = first_bits + 4 * problem_->height;
    const Balls balls = enclose(bits, deadline);
    const WorkingPrecision precision(bits);
    std::vector<signed char> signs;
    for (const Vector& form : forms) {
        Ball value;
        for (std::size_t i = 0; i < form.size(); ++i)
            add_product(value, balls[i], form[i]);
        signs.push_back(
            static_cast<signed char>(value.certain_sign() != 0 ? value.certain_sign() : exact(deadline).sign_of(form)));
    }
    return signs;
}

std::vector<double> CutData::sort_key() {
    constexpr long wanted_bits = 64;
    const std::scoped_lock lock(mutex_);
    for (long working = first_bits;; working *= 2) {
        const Balls balls = unit_balls(working, {});
        const auto is_narrow = [](const Ball& x) { return mag_cmp_2exp_si(arb_radref(x.get()), -wanted_bits) < 0; };
        if (!std::all_of(balls.begin(), balls.end() - 1, is_narrow))
            continue;
        std::vector<double> key;
        for (const Ball& x : balls)
            key.push_back(x.certain_sign() == 0 ? 0 : x.to_double());
        return key;
    }
}

HyperplaneBalls Cut::enclose(long bits, const Deadline& deadline) const {
    require_precision(bits);
    Balls balls = data_->enclose(bits, deadline);
    if (reversed_)
        for (Ball& x : balls)
            x = -std::move(x);
    Ball offset = std::move(balls.back());
    balls.pop_back();
    return {std::move(balls), std::move(offset)};
}

ExactCut as_exact_hyperplane(const AlgebraicPoint& point, std::size_t unit, const Deadline& deadline) {
    ExactCut result{with_short_interval(point.generator()), {}, std::vector<RealAlgebraic>(point.size())};
    for (const Univariate& coordinate : point.coordinates())
        result.parametrisation.push_back(coordinate.coefficients());
    for_each_part(point.size(), result.degree() * result.degree(), [&](std::size_t i) {
        const AlgebraicPoint own = point; // NOLINT(performance-unnecessary-copy-initialization): it refines itself
        result.coordinates[i] = with_short_interval(own.ratio(i, unit, deadline));
    });
    return result;
}

ExactCut Cut::exact(const Deadline& deadline) const {
    const AlgebraicPoint point = reversed_ ? data_->exact(deadline).reversed() : data_->exact(deadline);
    const std::vector<double> key = data_->sort_key();
    const auto smaller = [](double a, double b) { return std::abs(a) < std::abs(b); };
    const std::size_t unit = std::max_element(key.begin(), key.end() - 1, smaller) - key.begin();
    return as_exact_hyperplane(point, unit, deadline);
}

bool surely_differ(CutData& a, CutData& b, const Deadline& deadline) {
    return !may_be_one_cut(a.enclose(compared_bits, deadline), b.enclose(compared_bits, deadline), false);
}

/// Only cuts that balls cannot tell apart need their exact coordinates.
CutList distinct_cuts(const CutList& cuts, bool oriented, const Deadline& deadline) {
    const WorkingPrecision precision(first_bits);
    std::vector<Balls> balls;
    const auto are_equal = [&](std::size_t a, std::size_t b, bool is_reversed) {
        if (!may_be_one_cut(balls[a], balls[b], is_reversed))
            return false;
        const AlgebraicPoint other = cuts[b]->exact(deadline);
        return cuts[a]->exact(deadline).is_along(is_reversed ? other.reversed() : other, deadline);
    };
    CutList distinct;
    for (std::size_t next = 0; next < cuts.size(); ++next) {
        balls.push_back(cuts[next]->enclose(compared_bits, deadline));
        bool is_new = true;
        for (std::size_t earlier = 0; earlier < next && is_new; ++earlier)
            is_new = !are_equal(earlier, next, false) && (oriented || !are_equal(earlier, next, true));
        if (is_new)
            distinct.push_back(cuts[next]);
    }
    return distinct;
}

CutList without_exact_repeats(CutList cuts, bool oriented) {
    constexpr long most_compared = 500;
    const auto others = std::stable_partition(cuts.begin(), cuts.end(), std::mem_fn(&CutData::is_exact));
    if (others - cuts.begin() > most_compared)
        return cuts;
    CutList distinct = distinct_cuts({cuts.begin(), others}, oriented, {});
    distinct.insert(distinct.end(), others, cuts.end());
    return distinct;
}

std::vector<Cut> sorted_cuts(const CutList& cuts, bool oriented) {
    std::vector<std::vector<double>> keys(cuts.size());
    for_each_part(cuts.size(), size_of_a_cut * cuts.size(), [&](std::size_t i) { keys[i] = cuts[i]->sort_key(); });
    std::vector<std::pair<std::vector<double>, Cut>> keyed;
    for (std::size_t i = 0; i < cuts.size(); ++i) {
        const std::vector<double>& key = keys[i];
        std::vector<double> reverse_key = key;
        for (double& x : reverse_key)
            x = -x;
        const bool is_turned = !oriented && key < reverse_key;
        keyed.emplace_back(is_turned ? reverse_key : key, Cut(cuts[i], is_turned));
    }
    std::stable_sort(keyed.begin(), keyed.end(), [](const auto& a, const auto& b) { return a.first > b.first; });
    std::vector<Cut> result;
    result.reserve(keyed.size());
    for (auto& entry : keyed)
        result.push_back(std::move(entry.second));
    return result;
}

} // namespace capvol
