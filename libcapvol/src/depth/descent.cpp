#include "depth/descent.hpp"

#include "depth/direction_boxes.hpp"

namespace capvol {
namespace {

template <class Real>
Real inner(const Short<Real>& a, const Short<Real>& b) {
    return dot(a.data(), b.data(), a.size());
}

/// The estimate of the inverse Hessian that Broyden, Fletcher, Goldfarb and Shanno keep.
template <class Real>
class Curvature {
public:
    explicit Curvature(std::size_t size) : rows_(size, Short<Real>(size, Real(0))) {
        for (std::size_t i = 0; i < size; ++i)
            rows_[i][i] = 2;
    }

    Short<Real> times(const Short<Real>& v) const {
        Short<Real> result;
        for (const Short<Real>& row : rows_)
            result.push_back(inner(row, v));
        return result;
    }

    void learn(const Short<Real>& step, const Short<Real>& change) {
        const Real along = inner(step, change);
        const Short<Real> image = times(change);
        for (std::size_t i = 0; i < step.size(); ++i)
            for (std::size_t j = 0; j < step.size(); ++j)
                rows_[i][j] += along > 0 ? ((1 + inner(change, image) / along) * step[i] * step[j] -
                                            image[i] * step[j] - step[i] * image[j]) /
                                               along
                                         : 3 * rows_[i][j];
    }

private:
    std::vector<Short<Real>> rows_;
};

/// Where rounding hides the change of the value, a smaller slope shows the progress.
template <class Real>
std::optional<Reading<Real>> step_down(const Objective<Real>& objective, const Reading<Real>& from,
                                       Short<Real> uphill) {
    constexpr int most_cuts = 16;
    const Real longest = distance(uphill, Short<Real>(uphill.size(), Real(0)));
    Real length = longest > 0.25 ? 0.25 / longest : Real(1);
    for (int cut = 0; cut < most_cuts; ++cut, length /= 4) {
        Short<Real> u = from.u;
        for (std::size_t i = 0; i < u.size(); ++i)
            u[i] -= length * uphill[i];
        if (u == from.u)
            break;
        Reading<Real> next = objective(u);
        if (next.value.high < from.value.low ||
            (!next.value.misses(from.value) && abs(inner(next.gradient, uphill)) < inner(from.gradient, uphill)))
            return next;
    }
    return std::nullopt;
}

} // namespace

template <class Real>
Reading<Real> descend(const Objective<Real>& objective, Short<Real> start, const Real& tolerance) {
    const std::size_t d = start.size();
    std::size_t axis = move_to_chart(start);
    const Objective<Real> in_chart = [&](const Short<Real>& u) {
        Reading<Real> sample = objective(u);
        sample.gradient[axis] = 0;
        return sample;
    };
    Reading<Real> current = in_chart(start);
    Curvature<Real> curvature(d);
    const Short<Real> zero(d, Real(0));
    for (long left = 30 * static_cast<long>(d); left > 0 && distance(current.gradient, zero) > tolerance; --left) {
        std::optional<Reading<Real>> next = step_down(in_chart, current, curvature.times(current.gradient));
        if (!next)
            break;
        Short<Real> step;
        Short<Real> change;
        for (std::size_t i = 0; i < d; ++i) {
            step.push_back(next->u[i] - current.u[i]);
            change.push_back(next->gradient[i] - current.gradient[i]);
        }
        curvature.learn(step, change);
        current = std::move(*next);
        if (distance(current.u, zero) > 2) {
            axis = move_to_chart(current.u);
            current = in_chart(current.u);
            curvature = Curvature<Real>(d);
        }
    }
    if (distance(current.u, zero) > 1) {
        axis = move_to_chart(current.u);
        current = in_chart(current.u);
    }
    return current;
}

std::vector<Reading<double>> descend_from_lowest(const Objective<double>& objective,
                                                 std::vector<Short<double>>& directions, std::size_t count,
                                                 double tolerance) {
    constexpr double same = 1e-4;
    constexpr double apart = 0.2;
    std::vector<std::pair<double, std::size_t>> order;
    order.reserve(directions.size());
    for (const Short<double>& u : directions)
        order.emplace_back(objective(u).value.middle(), order.size());
    std::ranges::sort(order);
    std::vector<Short<double>> visited;
    std::vector<Reading<double>> found;
    for (auto start = order.begin(); start != order.end() && visited.size() < 2 * count; ++start) {
        const Short<double> from = directions[start->second];
        if (std::ranges::any_of(visited, [&](const Short<double>& u) { return distance(u, from) < apart; }))
            continue;
        Reading<double> end = descend(objective, from, tolerance);
        visited.insert(visited.end(), {from, end.u});
        const auto is_the_end = [&](const Short<double>& u) { return distance(u, end.u) < same; };
        if (std::ranges::any_of(found, is_the_end, &Reading<double>::u))
            continue;
        if (const auto twin = std::ranges::find_if(directions, is_the_end); twin != directions.end())
            *twin = end.u;
        else if (distance(from, end.u) < apart)
            directions[start->second] = end.u;
        else
            directions.push_back(end.u);
        found.push_back(std::move(end));
    }
    std::ranges::stable_sort(found, {}, [](const Reading<double>& end) { return end.value.middle(); });
    return found;
}

template Reading<double> descend(const Objective<double>&, Short<double>, const double&);
template Reading<BigFloat> descend(const Objective<BigFloat>&, Short<BigFloat>, const BigFloat&);

} // namespace capvol
