#include "algebra/common_zeros.hpp"

#include "algebra/blow_up.hpp"
#include "algebra/initial_forms.hpp"
#include "algebra/jacobian.hpp"
#include "algebra/portion.hpp"
#include "number/simplest.hpp"

#include <bit>

// In the weights of a simplex's corners, a form whose terms all have one sign vanishes just on the faces that have none
// of its terms. If those lie in the cone's walls, the simplex is done. Others are halved.
//
// Any combination of the forms vanishes where they do. And if the gradients of some combinations of the equations are
// independent at a common zero, so are their own. So all else here only helps the subdivision to end.

namespace capvol {
namespace {

constexpr const char* too_close = "the subdivision that tells the equations of a cell apart is";

/// Two corners, of which just the first is on the face and just the second on one of the others.
std::optional<std::pair<std::size_t, std::size_t>> edge_between(Variables face, const std::vector<Variables>& others) {
    for (const Variables other : others)
        if ((face & ~other) != 0 && (other & ~face) != 0)
            return std::pair(std::countr_zero(face & ~other), std::countr_zero(other & ~face));
    return std::nullopt;
}

/// The derivative away from the face, and those along its corners. The last rows are the entries of the `gradients`.
std::vector<Polynomials> rows_around(Variables face, const std::vector<Polynomials>& rows,
                                     const std::vector<SteadyGradient>& gradients) {
    const std::size_t plain = rows.size() - gradients.size();
    std::vector<Polynomials> around(rows.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        around[i].push_back(i < plain ? away_from(face, rows[i]) : gradients[i - plain].radial(face));
        for (std::size_t corner = 0; corner < rows[i].size(); ++corner)
            if (has_variable(face, corner))
                around[i].push_back(rows[i][corner]);
    }
    return around;
}

/// How much more than for short numbers a product costs, if the degrees of its factors in the corners have this
/// product.
double dearness_of(const Matrix& corners, long degree) {
    long bits = 0;
    for (const Vector& corner : corners)
        bits = std::max(bits, largest_entry(corner).height());
    const double words = static_cast<double>(bits) / 64;
    return words <= 1 ? 1 : std::max(1.0, words * words * static_cast<double>(degree) / 16);
}

/// Where a simplex is in the subdivision.
struct Level {
    std::size_t depth = 0;
    /// That of the simplex that got new forms in a thorough subdivision, if this is a part of one.
    std::optional<std::size_t> second_start = {};

    Level below() const { return {depth + 1, second_start}; }
};

/// Each step returns false if a simplex is not cleared and may not stay.
class Subdivision {
public:
    Subdivision(const ZeroConditions& conditions, const Matrix& gauge, std::size_t most_halvings, Budget& budget,
                const Focus& focus)
        : conditions_(conditions), equations_(conditions.equations.begin(), conditions.equations.end()), gauge_(gauge),
          halvings_left_(most_halvings), budget_(budget), focus_(focus) {}

    /// With exact forms.
    bool start(const Subsimplex& simplex, const Level& level) {
        if (!matters(simplex, level))
            return true;
        const Matrix corners = simplex.corners(conditions_.coordinates);
        Portion portion(simplex);
        for (const DenseForm& form : conditions_.vanishing)
            if (portion.add(substituted(form, corners)))
                return true;
        Polynomials equations;
        for (const DenseForm& equation : equations_) {
            const DenseForm in_weights = substituted(equation, corners);
            if (portion.add(in_weights))
                return true;
            equations.push_back(in_weights.polynomial());
        }
        return start_with(equations, portion, level);
    }

private:
    DenseForm substituted(const DenseForm& form, const Matrix& corners) {
        const double products = DenseForm::substitution_cost(corners[0].size(), corners.size(), form.degree());
        budget_.spend(10 + products * dearness_of(corners, form.degree()) / 15, too_close);
        return form.in_basis(corners);
    }

    bool matters(const Subsimplex& simplex, const Level& level) const {
        return !focus_.may_matter || focus_.may_matter(simplex.viewed(), level.depth);
    }

    /// Singular zeros on the walls should be whole faces. What is cancelled along one of those would be undone along
    /// another, so they are parted.
    bool start_with(const Polynomials& plain, Portion& portion, const Level& level) {
        constexpr std::size_t most_partings = 8;
        constexpr int most_rounds = 4;
        const Subsimplex& simplex = portion.simplex();
        const bool may_part = level.depth < most_partings && !level.second_start;
        std::vector<Variables> faces = plain.empty() ? std::vector<Variables>() : simplex.faces_on_walls();
        for (const Polynomial& equation : plain)
            budget_.spend(static_cast<double>(faces.size()) * Layer::count(simplex.size(), equation.degree()) * 4,
                          too_close);
        for (const Variables face : faces)
            if (const std::optional<Vector> zero = may_part ? point_of_flat_zeros(face, plain) : std::nullopt)
                return start_around(*zero, simplex, level.below());
        if (!level.second_start)
            std::erase_if(faces, [&](Variables face) { return !vanish_on(face, plain); });
        Polynomials equations = plain;
        for (const Variables face : faces)
            for (int round = 0; round < most_rounds && cancel_along(face, equations); ++round)
                if (const auto edge = may_part ? edge_between(face, faces) : std::nullopt)
                    return start(simplex.halved(edge->first, edge->second), level.below()) &&
                           start(simplex.halved(edge->second, edge->first), level.below());
        for (std::size_t i = 0; i < equations.size(); ++i)
            if (equations[i] != plain[i] && portion.add(DenseForm(equations[i])))
                return true;
        return add_minors(portion, equations, faces) || go_through(portion, level);
    }

    /// Returns whether one of them clears the simplex.
    bool add_minors(Portion& portion, const Polynomials& equations, const std::vector<Variables>& singular_faces) {
        constexpr double highest_cost = 5e7;
        if (conditions_.further_rows.empty())
            return false;
        std::vector<Polynomials> rows;
        const Matrix corners = portion.simplex().corners(conditions_.coordinates);
        for (const Polynomial& form : conditions_.further_rows)
            rows.push_back(gradient_of(in_basis(form, corners), corners.size()));
        std::vector<SteadyGradient> gradients;
        for (const Polynomial& equation : equations)
            rows.push_back(gradients.emplace_back(equation, singular_faces).entries());
        long degree = 0;
        for (const Polynomials& row : rows)
            degree += std::ranges::max(row, {}, [](const Polynomial& entry) { return entry.degree(); }).degree();
        const std::size_t size = portion.simplex().size();
        const double dearness = dearness_of(corners, degree * degree / 4);
        const double cost = dearness * cost_of_minors(rows.size(), size, size, degree);
        if (cost > highest_cost || !RoughForm::suits(size, degree))
            return false;
        budget_.spend(cost, too_close);
        if (portion.add_minors(rows))
            return true;
        for (const Variables face : most_singular(singular_faces, equations)) {
            const auto corners_on_it = static_cast<std::size_t>(std::popcount(face));
            if (corners_on_it + 1 < rows.size() || !RoughForm::suits(size, degree + 1))
                continue;
            budget_.spend(dearness * cost_of_minors(rows.size(), corners_on_it + 1, size, degree + 1), too_close);
            for (const auto& [columns, minor] : largest_minors(rows_around(face, rows, gradients)))
                if (has_variable(columns, 0) && portion.add_alone(DenseForm(minor)))
                    return true;
        }
        return false;
    }

    /// Makes a corner of the point with these weights.
    bool start_around(const Vector& weights, const Subsimplex& simplex, const Level& level) {
        const Vector point = scaled(weights, 1 / dot(weights, Vector(weights.size(), 1)));
        for (std::size_t corner = 0; corner < simplex.size(); ++corner)
            if (!point[corner].is_zero() && !start(simplex.with_corner(corner, point), level))
                return false;
        return true;
    }

    /// A small simplex sees just one place of the walls, so it can have forms that are made for that.
    bool start_again(const Subsimplex& simplex, std::size_t depth) {
        const Level level{depth + 1, depth};
        const std::optional<Vector> weights = simplex.simple_point(gauge_);
        const auto holds = [&](const Polynomial& equation) {
            return equation(product(transposed(simplex.corners(conditions_.coordinates)), *weights)).is_zero();
        };
        return weights && std::ranges::all_of(conditions_.equations, holds) ? start_around(*weights, simplex, level)
                                                                            : start(simplex, level);
    }

    /// For a small simplex in which curves may leave a singular face at no angle.
    bool clears_by_blowing_up(const Subsimplex& simplex) {
        constexpr std::size_t most_halvings = 400;
        const Matrix corners = simplex.corners(conditions_.coordinates);
        ZeroConditions in_weights;
        for (const DenseForm& equation : equations_)
            in_weights.equations.push_back(substituted(equation, corners).polynomial());
        const std::optional<Variables> face = face_to_blow_up(simplex, in_weights.equations);
        if (!face)
            return false;
        for (const DenseForm& form : conditions_.vanishing)
            in_weights.vanishing.push_back(substituted(form, corners));
        for (const Polynomial& form : conditions_.further_rows)
            in_weights.further_rows.push_back(in_basis(form, corners));
        const BlowUp blow_up(simplex, *face);
        const std::optional<ZeroConditions> lifted = blow_up.lifted(in_weights);
        const Focus on_all{.is_thorough = true};
        if (lifted) {
            Subdivision above(*lifted, blow_up.gauge(), most_halvings, budget_, on_all);
            above.may_blow_up_ = false;
            if (std::ranges::all_of(blow_up.simplices(), [&](const Subsimplex& part) { return above.start(part, {}); }))
                return true;
        }
        may_blow_up_ = false; // its neighbours would fail too
        return false;
    }

    bool is_small(double length, const Level& level) const {
        constexpr std::size_t greatest_depth = 120;
        constexpr std::size_t depth_of_a_second_start = 60;
        return level.second_start ? level.depth > *level.second_start + depth_of_a_second_start
                                  : length < (focus_.is_thorough ? 0x1p-8 : 0x1p-12) || level.depth >= greatest_depth;
    }

    bool go_through(const Portion& portion, const Level& level) {
        const bool is_cleared = portion.combine(work_);
        budget_.spend(50 + static_cast<double>(std::exchange(work_, 0)) / 50, too_close);
        if (is_cleared)
            return true;
        const Subsimplex& simplex = portion.simplex();
        const Subsimplex::Edge edge = portion.edge_to_halve();
        const bool may_go_on = halvings_left_ > 0 && edge.from != edge.to;
        if (may_go_on && !is_small(edge.length, level)) {
            --halvings_left_;
            return go_through_half(portion, edge.from, edge.to, level.below()) &&
                   go_through_half(portion, edge.to, edge.from, level.below());
        }
        if (may_go_on && focus_.is_thorough && !level.second_start)
            return start_again(simplex, level.depth);
        if (may_go_on && focus_.is_thorough && may_blow_up_ && clears_by_blowing_up(simplex))
            return true;
        return focus_.may_stay && focus_.may_stay(simplex.viewed(), may_go_on || edge.from == edge.to);
    }

    /// Symmetric input has zeros just at the middles of the first edges, which only exact forms show.
    bool go_through_half(const Portion& whole, std::size_t corner, std::size_t other, const Level& level) {
        constexpr std::size_t deepest_exact_middle = 12;
        Portion half(whole.simplex().halved(corner, other));
        if (!matters(half.simplex(), level) || half.inherit(whole, corner, other, work_))
            return true;
        const bool needs_exact_forms = conditions_.equations.empty() && level.depth <= deepest_exact_middle &&
                                       half.simplex().is_on_a_wall(1U << corner) && half.is_unsure_at(corner);
        return needs_exact_forms ? start(half.simplex(), level) : go_through(half, level);
    }

    const ZeroConditions& conditions_;
    std::vector<DenseForm> equations_;
    const Matrix& gauge_;
    std::size_t halvings_left_;
    bool may_blow_up_ = true;
    Budget& budget_;
    const Focus& focus_;
    /// The terms that were handled and are not paid for yet.
    std::size_t work_ = 0;
};

} // namespace

bool rules_out(const ZeroConditions& conditions, const Cone& cone, const Matrix& gauge, std::size_t most_halvings,
               Budget& budget, const Focus& focus) {
    const bool is_hopeless =
        conditions.vanishing.empty() && conditions.equations.empty() && conditions.further_rows.empty();
    Subdivision subdivision(conditions, gauge, is_hopeless ? 0 : most_halvings, budget, focus);
    return std::ranges::all_of(cone.triangulation(), [&](const std::vector<std::size_t>& rays) {
        budget.spend(static_cast<double>(gauge.size() * rays.size() * rays.size()), too_close);
        return subdivision.start(Subsimplex::on_rays(cone, rays, gauge, focus.view), {});
    });
}

} // namespace capvol
