#include "cuts/solid_cell.hpp"

#include "algebra/common_root.hpp"
#include "number/real_signs.hpp"

#include <algorithm>
#include <cmath>

// In coordinates (w, x, y, z), let the factor f have a term in z alone. Along a regular stretch of a curve in the plane
// that meets no other factor of f's discriminant and resultants, those have constant order. So by McCallum's theorem
// the roots of f there are continuous, and each one stays a root of another equation or of a wall, or never is one.

namespace capvol {
namespace {

constexpr std::size_t z_index = 3;

class SolidCell {
public:
    SolidCell(const Cone& cone, const Polynomial& factor, const Polynomials& equations, CellContext& context,
              unsigned attempt)
        : context_(context), coordinates_(cone.directions(), positive_form(cone), context.lattice, attempt),
          to_space_(transposed(coordinates_.basis())), system_{
                                                           in_basis(factor, coordinates_.basis(), context.deadline())} {
        if (system_[0].degree(z_index) != system_[0].degree())
            throw SpecialPosition();
        for (const Polynomial& equation : equations)
            if (Polynomial p = in_basis(equation, coordinates_.basis(), context.deadline());
                !exact_quotient(p, system_[0]))
                system_.push_back(std::move(p));
        // A component of a surface that stays off the border is compact, so somewhere it is singular or upright.
        is_surface_ = system_.size() == 1;
        if (is_surface_)
            system_.push_back(derivative(system_[0], z_index));
        for (const Vector& wall : facet_forms(cone))
            walls_.push_back(product(coordinates_.basis(), wall));
        for (const Vector& ray : cone.directions()) {
            rays_.push_back(product(coordinates_.forms(), ray));
            corners_.emplace_back(rays_.back().begin(), rays_.back().end() - 1);
        }
    }

    bool is_surface() const { return is_surface_; }

    void add_samples(const Cell& cell) const {
        PlaneProblem plane{{}, {}, corners_, {}, {}, {}};
        for (std::size_t i = 1; i < system_.size(); ++i) {
            plane.equations.push_back(live_factors(eliminated(system_[i]), corners_));
            if (plane.equations.back().empty())
                return;
        }
        Polynomials others{derivative(system_[0], z_index)};
        for (const Vector& wall : walls_)
            others.push_back(Polynomial::linear_form(wall));
        for (const Polynomial& other : others)
            for (Polynomial& factor : irreducible_factors(eliminated(other)))
                plane.borders.push_back(std::move(factor));
        plane.may_matter = [&](const Balls& base) { return may_have_solution(base, system_); };
        plane.is_in_set = [&](const AlgebraicPoint& base) { return !lifts(base).empty(); };

        const PlaneGraph found = graph_of(plane, context_.problem.height, context_.budget);
        const Polynomials singular = singular_locus();
        for (const AlgebraicPoint& node : found.nodes)
            if (may_be_isolated(node, singular))
                for (const AlgebraicPoint& cut : lifts(node))
                    context_.graph.node(cut.mapped(to_space_));
        for (const PlaneGraph::Arc& arc : found.arcs) {
            for (const AlgebraicPoint& cut : lifts(arc.sample))
                context_.graph.add(1, cut.mapped(to_space_), cell.signs);
            context_.graph.add_unlinked(1, cell.signs);
        }
    }

private:
    Polynomial eliminated(const Polynomial& other) const {
        constexpr const char* too_high = "the cap functions have a degree";
        // At high degrees a resultant takes about the square of its number of terms.
        context_.budget.require(std::pow(static_cast<double>(other.degree() * system_[0].degree()), 4), too_high);
        context_.budget.spend(10 * std::pow(static_cast<double>(other.degree() + system_[0].degree()), 4), too_high);
        return coefficients_in_last(resultant(system_[0], other, z_index, context_.deadline()))[0];
    }

    bool may_be_inside(const Balls& point) const {
        const Balls margins = product(walls_, point);
        return std::none_of(margins.begin(), margins.end(),
                            [](const Ball& margin) { return margin.certain_sign() < 0; });
    }

    /// Halves the range of z while that can sharpen the balls, and keeps the parts on which they allow a solution.
    bool may_have_solution(const Balls& base, const Polynomials& equations) const {
        constexpr int depth = 40;
        constexpr std::size_t most_parts = 64;
        Vector heights;
        for (const Vector& ray : rays_)
            heights.push_back(ray[z_index] / ray[0]);
        std::vector<RootInterval> parts{
            {*std::min_element(heights.begin(), heights.end()), *std::max_element(heights.begin(), heights.end())}};
        const Rational blur = (base[1].upper() - base[1].lower()) / base[0].upper();
        for (int level = 0; level < depth && !parts.empty() && parts.size() <= most_parts; ++level) {
            if (level > 0 && parts[0].high - parts[0].low < blur / 2)
                break;
            for (const RootInterval& part : std::exchange(parts, {})) {
                const Balls point{base[0], base[1], base[2], ball_around(part) * base[0]};
                const auto may_vanish = [&](const Polynomial& p) { return evaluate(p, point).certain_sign() == 0; };
                const Rational middle = (part.low + part.high) / 2;
                if (may_be_inside(point) && std::ranges::all_of(equations, may_vanish))
                    parts.insert(parts.end(), {{part.low, middle}, {middle, part.high}});
            }
        }
        return !parts.empty();
    }

    /// The system, and if it has two equations the minors of their Jacobian at w = 1.
    Polynomials singular_locus() const {
        Polynomials all = system_;
        for (std::size_t j = 2; j <= z_index && system_.size() == 2; ++j)
            for (std::size_t i = 1; i < j; ++i)
                all.push_back(derivative(system_[0], i) * derivative(system_[1], j) -
                              derivative(system_[0], j) * derivative(system_[1], i));
        return all;
    }

    /// A regular point lies on an arc, which has a simpler sample. The nodes where arcs only seem to cross would be the
    /// dearest to lift.
    bool may_be_isolated(const AlgebraicPoint& base, const Polynomials& singular) const {
        const WorkingPrecision precision(192);
        return may_have_solution(base.enclose(WorkingPrecision::bits()), singular);
    }

    /// The solutions over a point of the plane that are strictly inside.
    std::vector<AlgebraicPoint> lifts(const AlgebraicPoint& base) const {
        const CommonRoot common = common_root(base, system_, context_.deadline());
        std::vector<AlgebraicPoint> points;
        if (common.point)
            points.push_back(*common.point);
        if (common.may_be_several)
            points = extensions(
                base, system_[0], [&](const Balls& point) { return may_be_inside(point); }, context_.budget);
        std::erase_if(points, [&](const AlgebraicPoint& point) {
            return std::any_of(walls_.begin(), walls_.end(),
                               [&](const Vector& wall) { return point.sign_of(wall) <= 0; }) ||
                   (common.may_be_several && !point.is_zero_of(system_, context_.deadline()));
        });
        return points;
    }

    CellContext& context_;
    Coordinates coordinates_;
    Matrix to_space_;
    /// The factor, then what else must vanish.
    Polynomials system_;
    bool is_surface_ = false;
    Matrix walls_;
    Matrix rays_;
    Matrix corners_;
};

} // namespace

void solve_solid_cell(const Cell& cell, const Cone& cone, const Polynomial& factor, const Polynomials& equations,
                      CellContext& context) {
    in_general_position([&](unsigned attempt) {
        const SolidCell solid(cone, factor, equations, context, attempt);
        solid.add_samples(cell);
        if (solid.is_surface())
            add_hypersurface(cell, cone, factor, context);
    });
}

} // namespace capvol
