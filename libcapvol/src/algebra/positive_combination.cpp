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

/// Looks for factors that make all terms of a combination positive. A few terms mostly show that there are none, so
/// the others are asked only when those are satisfied. It only guides.
class FactorSearch {
public:
    FactorSearch(const std::vector<RoughForm>& forms, std::size_t& work)
        : forms_(forms), term_count_(forms[0].layer().size()), stride_(term_count_ / 32 + 1), nearest_(forms.size()),
          work_(work) {
        for (const RoughForm& form : forms) {
            double sum = 0x1p-400;
            for (std::size_t i = 0; i < term_count_; ++i)
                sum += abs(form.coefficient(i));
            scales_.push_back(1 / sum);
        }
        for (std::size_t i = 0; i < term_count_; i += stride_)
            ask(i);
        ask(term_count_ - 1);
    }

    std::optional<Short<double>> run() && {
        constexpr int most_steps = 80;
        const std::size_t count = forms_.size();
        for (int step = 0; step < most_steps; ++step) {
            work_ += asked_.size() / 4;
            std::pair<double, std::size_t> lowest(DBL_MAX, 0);
            for (std::size_t first = 0; first < asked_.size(); first += count)
                if (const double value = dot(nearest_.point().data(), &asked_[first], count); value < lowest.first)
                    lowest = {value, first};
            if (lowest.first <= enough()) {
                if (const double* const chosen = &asked_[lowest.second]; !nearest_.add({chosen, chosen + count}))
                    break;
            } else if (!asks_more()) {
                for (std::size_t j = 0; j < count; ++j)
                    scales_[j] *= nearest_.point()[j];
                return with_largest_one(std::move(scales_), count);
            }
        }
        return std::nullopt;
    }

private:
    double enough() const { return dot(nearest_.point().data(), nearest_.point().data(), forms_.size()) / 16; }

    void ask(std::size_t term) {
        double size = 0;
        for (std::size_t j = 0; j < forms_.size(); ++j)
            size += abs(forms_[j].coefficient(term) * scales_[j]);
        for (std::size_t j = 0; j < forms_.size() && size > 0; ++j)
            asked_.push_back(forms_[j].coefficient(term) * scales_[j] / size);
    }

    /// The worst term of each stretch, if it is too low.
    bool asks_more() {
        work_ += term_count_ * forms_.size() / 4;
        std::vector<double> values(term_count_);
        std::vector<double> sizes(term_count_);
        for (std::size_t j = 0; j < forms_.size(); ++j) {
            const double scale = scales_[j];
            const double factor = nearest_.point()[j];
            for (std::size_t i = 0; i < term_count_; ++i) {
                const double coefficient = forms_[j].coefficient(i) * scale;
                values[i] += coefficient * factor;
                sizes[i] += abs(coefficient);
            }
        }
        const std::size_t before = asked_.size();
        const double low = 0.99 * enough(); // rounding must not bring back a term that is satisfied
        for (std::size_t first = 0; first < term_count_; first += stride_) {
            std::pair<double, std::size_t> worst(DBL_MAX, 0);
            for (std::size_t i = first; i < std::min(first + stride_, term_count_); ++i)
                if (sizes[i] > 0 && values[i] <= low * sizes[i])
                    worst = std::min(worst, {values[i] / sizes[i], i});
            if (worst.first < DBL_MAX)
                ask(worst.second);
        }
        return asked_.size() > before;
    }

    const std::vector<RoughForm>& forms_;
    std::size_t term_count_;
    std::size_t stride_;
    Short<double> scales_;
    /// One point for each term, with a coordinate for each form.
    std::vector<double> asked_;
    NearestPoint nearest_;
    std::size_t& work_;
};

} // namespace

/// A face with the new corner has the terms of the old face with both ends of the edge.
OrderedForm OrderedForm::halved(std::size_t corner, std::size_t other) const {
    RoughForm::Orders of_half;
    for (Variables face = 0; face < orders.size(); ++face)
        of_half.push_back(orders[has_variable(face, corner) ? face | 1U << other : face]);
    return {form.halved(corner, other), std::move(of_half)};
}

void OrderedForm::add(const OrderedForm& other, double factor) {
    form.add(other.form, factor);
    for (Variables face = 0; face < orders.size(); ++face)
        orders[face] = std::min(orders[face], other.orders[face]);
}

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
    const std::optional<Short<double>> factors = FactorSearch(raised, work).run();
    if (!factors)
        return false;
    RoughForm sum(raised[0].layer());
    for (std::size_t j = 0; j < raised.size(); ++j)
        sum.add(raised[j], (*factors)[j]);
    return vanishes_only_on_walls(OrderedForm(std::move(sum)), simplex);
}

} // namespace capvol
