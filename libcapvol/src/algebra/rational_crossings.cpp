#include "algebra/rational_crossings.hpp"

#include "number/dense_form.hpp"
#include "number/real_roots.hpp"
#include "number/simplest.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <set>
#include <stdexcept>

// In the weights of a triangle's corners, a form whose terms have one sign and that has a term on each edge vanishes at
// most at the corners. So each crossing that is found becomes a corner, and triangles are split until one of the two
// forms is like that.

namespace capvol {
namespace {

constexpr const char* too_high = "a curve of cuts has a degree";

bool has_term(const DenseForm& form, const std::function<bool(Variables)>& has_variables) {
    const Layer& layer = form.layer();
    for (std::size_t i = 0; i < layer.size(); ++i)
        if (has_variables(layer.support(i)) && !form.coefficients()[i].is_zero())
            return true;
    return false;
}

bool vanishes_only_at_corners(const DenseForm& form) {
    return form.has_one_sign() && std::ranges::all_of(std::array{1U, 2U, 4U}, [&](unsigned corner) {
               return has_term(form, [&](unsigned variables) { return (variables & corner) == 0; });
           });
}

struct Triangle {
    Matrix corners;
    /// In the weights of the corners.
    std::array<DenseForm, 2> forms;

    bool has_crossing_at(std::size_t corner) const {
        return std::ranges::none_of(forms, [&](const DenseForm& form) {
            return has_term(form, [&](unsigned variables) { return variables == 1U << corner; });
        });
    }

    Vector place_of(std::size_t corner) const { return scaled(corners[corner], 1 / corners[corner][0]); }

    /// The ranges of w, x and y, where w = 1.
    std::vector<RootInterval> ranges() const {
        std::vector<RootInterval> result;
        for (const Vector& values : transposed({place_of(0), place_of(1), place_of(2)}))
            result.push_back({std::ranges::min(values), std::ranges::max(values)});
        return result;
    }

    /// Halving an angle parts two curves that enter at it, which halving the longest edge never would.
    std::size_t angle_to_halve() const {
        std::array<std::pair<int, Rational>, 3> ranks;
        for (std::size_t corner = 0; corner < 3; ++corner) {
            const std::size_t a = (corner + 1) % 3;
            const std::size_t b = (corner + 2) % 3;
            const auto may_enter = [&](const DenseForm& form) { return !form.has_one_sign_near(corner); };
            const bool is_entered = has_crossing_at(corner) && std::ranges::all_of(forms, may_enter);
            const Vector edge = difference(place_of(a), place_of(b));
            ranks[corner] = {has_crossing_at(a) && has_crossing_at(b) ? 2 : is_entered ? 1 : 0, dot(edge, edge)};
        }
        return std::ranges::max_element(ranks) - ranks.begin();
    }

    /// The weights of a point near the middle of the edge that is opposite a corner.
    Vector middle_opposite(std::size_t corner) const {
        const auto [light, heavy] = std::minmax({(corner + 1) % 3, (corner + 2) % 3},
                                                [&](auto a, auto b) { return corners[a][0] < corners[b][0]; });
        Vector weights = unit_vector(3, heavy);
        weights[light] = (corners[heavy][0] / corners[light][0]).rounded(0);
        return weights;
    }
};

class CrossingSearch {
public:
    CrossingSearch(const Polynomial& f, const Polynomial& g, Budget& budget) : curves_{f, g}, budget_(budget) {}

    /// With a fan over the edges of their hull.
    void cover(const Matrix& points) {
        std::set<Vector> corners;
        for (const Vector& point : points)
            corners.insert(primitive(point));
        for (const Vector& corner : corners)
            try_point(corner);
        const Vector apex = found_.empty() ? *corners.begin() : *found_.begin();
        const std::array whole{DenseForm(primitive(curves_[0])), DenseForm(primitive(curves_[1]))};
        for (const Vector& a : corners) {
            for (const Vector& b : corners) {
                const Vector inward = cross_product({a, b});
                const auto is_beside_or_on_edge = [&](const Vector& c) {
                    const int side = dot(inward, c).sign();
                    return side > 0 || (side == 0 && determinant({apex, a, c}) * determinant({apex, c, b}) >= 0);
                };
                if (const Matrix basis{apex, a, b};
                    dot(inward, apex) > 0 && std::ranges::all_of(corners, is_beside_or_on_edge)) {
                    for (const DenseForm& form : whole)
                        budget_.spend(DenseForm::substitution_cost(3, 3, form.degree()) / 5, too_high);
                    open_.push_back({basis, {whole[0].in_basis(basis), whole[1].in_basis(basis)}});
                }
            }
        }
        if (open_.empty())
            throw std::logic_error("a polygon has no area");
    }

    /// Gives up after about a quarter of the time that resultants would take.
    std::optional<Matrix> run(const std::function<bool(const Balls&)>& is_wanted) {
        const WorkingPrecision precision(128);
        for (long splits_left = curves_[0].degree() * curves_[1].degree(); !open_.empty(); open_.pop_front()) {
            const Triangle& triangle = open_.front();
            for (std::size_t corner = 0; corner < 3; ++corner)
                if (triangle.has_crossing_at(corner))
                    found_.insert(primitive(triangle.corners[corner]));
            if (std::ranges::any_of(triangle.forms, vanishes_only_at_corners))
                continue;
            Balls box;
            Vector guess;
            for (const RootInterval& range : triangle.ranges()) {
                box.push_back(ball_around(range));
                guess.push_back(simplest_in(range.low, range.high));
            }
            if (!is_wanted(box))
                continue;
            if (splits_left-- == 0)
                return std::nullopt;
            try_point(primitive(std::move(guess)));
            split(triangle, weights_of_split(triangle));
        }
        return Matrix(found_.begin(), found_.end());
    }

private:
    void try_point(const Vector& point) {
        if (curves_[0](point).is_zero() && curves_[1](point).is_zero())
            found_.insert(point);
    }

    Vector weights_of_split(const Triangle& triangle) const {
        const Matrix to_weights = inverse(transposed(triangle.corners)).value();
        for (const Vector& crossing : found_)
            if (Vector weights = product(to_weights, crossing);
                std::ranges::min(weights) >= 0 && std::ranges::count(weights, 0) < 2)
                return primitive(std::move(weights));
        return triangle.middle_opposite(triangle.angle_to_halve());
    }

    void split(const Triangle& triangle, const Vector& weights) {
        for (std::size_t corner = 0; corner < 3; ++corner) {
            if (weights[corner].is_zero())
                continue;
            const auto& [f, g] = triangle.forms;
            budget_.spend(500 + std::pow(static_cast<double>(std::max(f.degree(), g.degree())), 3) / 4, too_high);
            open_.push_back({triangle.corners, {f.with_corner(corner, weights), g.with_corner(corner, weights)}});
            open_.back().corners[corner] = product(transposed(triangle.corners), weights);
        }
    }

    std::array<Polynomial, 2> curves_;
    Budget& budget_;
    std::deque<Triangle> open_;
    /// Coprime integers.
    std::set<Vector> found_;
};

} // namespace

std::optional<Matrix> rational_crossings(const Polynomial& f, const Polynomial& g, const Matrix& corners,
                                         const std::function<bool(const Balls&)>& is_wanted, Budget& budget) {
    constexpr long highest_degree = 64; // the forms' tables grow with its cube
    if (std::max(f.degree(), g.degree()) > highest_degree)
        return std::nullopt;
    CrossingSearch search(f, g, budget);
    search.cover(corners);
    return search.run(is_wanted);
}

} // namespace capvol
