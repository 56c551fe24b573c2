#include "algebra/positive_combination.hpp"

#include "peaks/nearest_point.hpp"

#include <numeric>

namespace capvol {
namespace {

/// The faces whose distances, with repeats, multiply a form to these orders.
std::vector<Variables> faces_raising(RoughForm::Orders own, const RoughForm::Orders& orders,
                                     const std::vector<Variables>& on_walls) {
    std::vector<Variables> faces;
    for (const Variables face : on_walls) {
        while (own[face] < orders[face]) {
            faces.push_back(face);
            for (Variables part = face; part > 0; part = (part - 1) & face)
                ++own[part];
        }
    }
    return faces;
}

/// Factors that seem to make all terms of the combination positive.
std::optional<Short<double>> positive_factors(const std::vector<RoughForm>& forms, std::size_t& work) {
    constexpr int most_steps = 60;
    const std::size_t count = forms.size();
    Short<double> scales;
    for (const RoughForm& form : forms) {
        double sum = 0x1p-400;
        for (std::size_t i = 0; i < form.layer().size(); ++i)
            sum += abs(form.coefficient(i));
        scales.push_back(1 / sum);
    }
    std::vector<double> points;
    points.reserve(count * forms[0].layer().size());
    Short<double> point(count);
    for (std::size_t i = 0; i < forms[0].layer().size(); ++i) {
        if (std::ranges::none_of(forms, [&](const RoughForm& form) { return form.has_term(i); }))
            continue;
        double size = 0x1p-500;
        for (std::size_t j = 0; j < count; ++j)
            size += abs(point[j] = forms[j].coefficient(i) * scales[j]);
        for (const double x : point)
            points.push_back(x / size);
    }
    NearestPoint nearest(count);
    for (int step = 0; step < most_steps && !points.empty(); ++step) {
        work += points.size() / 4;
        const double* const factors = nearest.point().data();
        std::pair<double, std::size_t> lowest(DBL_MAX, 0);
        for (std::size_t first = 0; first < points.size(); first += count)
            if (const double value = dot(factors, &points[first], count); value < lowest.first)
                lowest = {value, first};
        if (lowest.first > dot(factors, factors, count) / 16) {
            for (std::size_t j = 0; j < count; ++j)
                scales[j] *= factors[j];
            return with_largest_one(std::move(scales), count);
        }
        if (const double* const chosen = &points[lowest.second]; !nearest.add({chosen, chosen + count}))
            break;
    }
    return std::nullopt;
}

} // namespace

bool vanishes_only_on_walls(const OrderedForm& form, const Subsimplex& simplex) {
    for (Variables face = 1; face <= simplex.whole(); ++face)
        if (form.orders[face] > 0 && !simplex.is_on_a_wall(face))
            return false;
    return form.form.has_one_sign();
}

bool has_positive_combination(const std::vector<const OrderedForm*>& forms, const RoughForm::Orders& orders,
                              const Subsimplex& simplex, std::size_t& work) {
    constexpr std::size_t most_added_degrees = 6;
    const std::vector<Variables> on_walls = simplex.faces_on_walls();
    std::vector<std::vector<Variables>> faces;
    std::size_t degree = 0;
    std::size_t highest = 0;
    for (const OrderedForm* one : forms) {
        const std::size_t own = one->form.layer().degree();
        highest = std::max(highest, own);
        degree = std::max(degree, own + faces.emplace_back(faces_raising(one->orders, orders, on_walls)).size());
    }
    if (degree > highest + most_added_degrees || !RoughForm::suits(simplex.size(), degree))
        return false;
    std::vector<RoughForm> raised;
    for (std::size_t j = 0; j < forms.size(); ++j) {
        RoughForm& form = raised.emplace_back(forms[j]->form);
        faces[j].resize(degree - form.layer().degree());
        for (const Variables face : faces[j]) {
            work += form.layer().size() * simplex.size();
            form = form.times(face == 0 ? Short<double>(simplex.size(), 1) : simplex.distances(face));
        }
    }
    const std::optional<Short<double>> factors = positive_factors(raised, work);
    if (!factors)
        return false;
    RoughForm sum(raised[0].layer());
    for (std::size_t j = 0; j < raised.size(); ++j)
        sum.add(raised[j], (*factors)[j]);
    return vanishes_only_on_walls(OrderedForm(std::move(sum)), simplex);
}

} // namespace capvol
