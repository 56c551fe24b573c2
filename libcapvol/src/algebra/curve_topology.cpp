#include "algebra/curve_topology.hpp"

#include "algebra/common_root.hpp"
#include "algebra/rational_crossings.hpp"
#include "number/powers.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace capvol {
namespace {

Rectangle around(const Matrix& corners) {
    Matrix affine;
    for (const Vector& corner : corners)
        affine.push_back(scaled(corner, 1 / corner[0]));
    const Matrix coordinates = transposed(affine);
    const auto range = [&](std::size_t i) { // short ends keep the root isolation cheap
        const auto [low, high] = std::minmax_element(coordinates[i].begin(), coordinates[i].end());
        const long place = binary_magnitude(*high - *low) - 5;
        return RootInterval{(floor(low->shifted(-place)) - 1).shifted(place),
                            (floor(high->shifted(-place)) + 1).shifted(place)};
    };
    return {range(1), range(2)};
}

struct Node {
    std::size_t index;
    RealAlgebraic x;
    /// In this range of y, the node is the only point of the curve that has its x.
    RootInterval y = {};
};

class Sweep {
public:
    Sweep(const PlaneProblem& problem, long height, Budget& budget)
        : problem_(problem), height_(height), budget_(budget), deadline_(budget.deadline()),
          window_(around(problem.corners)), graph_{problem.marks, {}} {
        for (const Polynomial& factor : problem.equations[0])
            if (std::all_of(problem.equations.begin(), problem.equations.end(),
                            [&](const Polynomials& e) { return has_factor(e, factor); }))
                curve_.push_back(factor);
    }

    PlaneGraph run() && {
        pay_for_degree(curve_.empty() ? 1 : static_cast<double>(curve_.back().degree()));
        add_isolated_candidates();
        add_nodes_of_curve();
        if (curve_.empty())
            return std::move(graph_);
        std::vector<Node> nodes;
        for (std::size_t i = 0; i < graph_.nodes.size(); ++i)
            nodes.push_back(
                {i, i < problem_.marks.size() ? graph_.nodes[i].ratio(1, 0, deadline_) : graph_.nodes[i].generator()});
        std::stable_sort(nodes.begin(), nodes.end(), [](const Node& a, const Node& b) { return a.x < b.x; });
        Rational left = window_.x.low - 1;
        for (auto first = nodes.begin(); first != nodes.end();) {
            const auto last = std::find_if(first, nodes.end(), [&](const Node& node) { return node.x != first->x; });
            const Rational right = last == nodes.end() ? window_.x.high + 1 : simple_between(first->x, last->x);
            pass({first, last}, {std::exchange(left, right), right});
            first = last;
        }
        if (!open_arcs_.empty())
            throw std::logic_error("an arc of cuts has no end");
        return std::move(graph_);
    }

private:
    /// The costs of all lower degrees are small beside that of the highest. With short numbers they grow more slowly.
    void pay_for_degree(double degree) {
        const auto bits = static_cast<double>(height_);
        const double cost =
            std::max(paid_, 2000 + std::pow(degree, 4) * std::min(degree, 10 + bits / 2) * (6 + bits / 4));
        budget_.spend(cost - std::exchange(paid_, cost), "a curve of cuts has a degree");
    }

    std::vector<AlgebraicPoint> crossings_of(const Polynomial& f, const Polynomial& g) {
        constexpr long many = 60;
        const long most = f.degree() * g.degree();
        if (const auto rational = most >= many
                                      ? rational_crossings(f, g, problem_.corners, problem_.may_matter, budget_)
                                      : std::nullopt) {
            std::vector<AlgebraicPoint> points;
            for (const Vector& point : *rational)
                points.push_back(point_on_line(point[1] / point[0]).mapped({{1, 0}, {0, 1}, {point[2] / point[0], 0}}));
            return points;
        }
        pay_for_degree(std::sqrt(static_cast<double>(most)));
        return crossings(f, g, window_, problem_.may_matter, deadline_);
    }

    void add_crossings(const Polynomial& f, const Polynomial& g) {
        if (g.is_constant() || f == g)
            return;
        crossed_.emplace_back(f, g);
        for (AlgebraicPoint& point : crossings_of(f, g))
            if (std::none_of(graph_.nodes.begin(), graph_.nodes.end(),
                             [&](const AlgebraicPoint& node) { return node.is_along(point, deadline_); }))
                graph_.nodes.push_back(std::move(point));
    }

    /// A point off the common curve is on a factor of the first equation, and on one of an equation without it.
    void add_isolated_candidates() {
        for (const Polynomial& f : problem_.equations[0]) {
            const auto other = std::find_if(problem_.equations.begin(), problem_.equations.end(),
                                            [&](const Polynomials& e) { return !has_factor(e, f); });
            for (std::size_t i = 0; other != problem_.equations.end() && i < other->size(); ++i)
                if (!has_factor(curve_, (*other)[i]))
                    add_crossings(f, (*other)[i]);
        }
    }

    void add_nodes_of_curve() {
        Polynomials others = problem_.borders;
        for (const Polynomials& factors : problem_.equations)
            std::copy_if(factors.begin(), factors.end(), std::back_inserter(others),
                         [&](const Polynomial& p) { return !has_factor(others, p); });
        for (const Polynomial& f : curve_) {
            if (f.degree(2) != f.degree())
                throw SpecialPosition();
            add_crossings(f, derivative(f, 2));
            std::erase(others, f);
            for (const Polynomial& g : others)
                add_crossings(f, g);
        }
    }

    /// If p has a root of multiplicity n at the node and its n-th derivative has none in a range, then by Rolle's
    /// theorem p has no other root there. These are those derivatives.
    Polynomials separating_derivatives(const AlgebraicPoint& node) const {
        Polynomials result = curve_;
        for (Polynomial& p : result)
            while (node.sign_of(p, deadline_) == 0)
                p = derivative(p, 2);
        return result;
    }

    static bool have_no_zero(const Polynomials& polynomials, const Ball& x, const Ball& y) {
        return std::all_of(polynomials.begin(), polynomials.end(), [&](const Polynomial& p) {
            return evaluate(p, {to_ball(Rational(1)), x, y}).certain_sign() != 0;
        });
    }

    /// Gives each node of a column its range of y, apart from those of the others.
    void separate(std::span<Node> column) const {
        std::vector<Polynomials> derivatives;
        for (const Node& node : column)
            derivatives.push_back(separating_derivatives(graph_.nodes[node.index]));
        for (long bits = 4;; bits += bits / 2) {
            deadline_.check();
            const WorkingPrecision precision(4 * bits + 128);
            const long place = binary_magnitude(window_.y.high - window_.y.low) - bits;
            bool is_done = true;
            for (std::size_t i = 0; i < column.size() && is_done; ++i) {
                const Balls point = graph_.nodes[column[i].index].enclose(WorkingPrecision::bits());
                const Ball y = point[2] / point[0];
                column[i].y = {(floor(y.lower().shifted(-place)) - 1).shifted(place),
                               (floor(y.upper().shifted(-place)) + 2).shifted(place)};
                is_done = have_no_zero(derivatives[i], point[1] / point[0], ball_around(column[i].y));
                for (std::size_t j = 0; j < i; ++j)
                    is_done = is_done && (column[j].y.high < column[i].y.low || column[i].y.high < column[j].y.low);
            }
            if (is_done)
                return;
        }
    }

    /// Whether no crossing has this x, not even one that was left out.
    bool is_ordinary(const Rational& x) const {
        return std::ranges::all_of(crossed_, [&](const auto& pair) {
            return gcd(at_abscissa(pair.first, x), at_abscissa(pair.second, x)).degree() == 0;
        });
    }

    /// A range of x around the column, within `room`, over which the curve stays off the ends of the nodes' ranges.
    /// So a branch that starts in a node's range reaches the node.
    RootInterval strip_around(std::span<Node> column, const RootInterval& room) const {
        for (long bits = 6;; bits += bits / 2) {
            deadline_.check();
            const WorkingPrecision precision(4 * bits + 128);
            const long place = binary_magnitude(window_.x.high - window_.x.low) - bits;
            const Ball x = column[0].x.enclose(WorkingPrecision::bits());
            RootInterval strip{(floor(x.lower().shifted(-place)) - 1).shifted(place),
                               (floor(x.upper().shifted(-place)) + 2).shifted(place)};
            const auto is_clear = [&](const Node& node) {
                return have_no_zero(curve_, ball_around(strip), to_ball(node.y.low)) &&
                       have_no_zero(curve_, ball_around(strip), to_ball(node.y.high));
            };
            if (room.low < strip.low && strip.high < room.high && std::all_of(column.begin(), column.end(), is_clear) &&
                is_ordinary(strip.low) && is_ordinary(strip.high))
                return strip;
        }
    }

    /// The curve's points with this x that may be in S, from the lowest up. The generator of each is its y.
    std::vector<AlgebraicPoint> candidates_at(const Rational& x) const {
        const long bits = 192 + 2 * x.height(); // between close columns, the branches are close too
        const WorkingPrecision precision(bits);
        Univariate fibre(1);
        for (const Polynomial& f : curve_)
            fibre *= at_abscissa(f, x);
        fibre = squarefree_part(fibre);
        std::vector<RootInterval> roots = isolate_roots(fibre, window_.y.low, window_.y.high);
        std::erase_if(roots, [&](RootInterval root) {
            refine_root(fibre, root, bits);
            return !problem_.may_matter({to_ball(Rational(1)), to_ball(x), ball_around(root)});
        });
        std::vector<AlgebraicPoint> branches;
        for (const RealAlgebraic& y : as_algebraic(fibre, roots))
            branches.push_back(point_on_line(y).mapped({{1, 0}, {x, 0}, {0, 1}}));
        return branches;
    }

    /// If their number is known and that of the candidates, this needs no exact test.
    std::vector<AlgebraicPoint> in_the_set(std::vector<AlgebraicPoint> candidates, std::size_t count) const {
        if (candidates.size() > count)
            std::erase_if(candidates, [&](const AlgebraicPoint& point) { return !problem_.is_in_set(point); });
        if (candidates.size() != count)
            throw std::logic_error("the branches of a curve of cuts do not match");
        return candidates;
    }

    /// Between two columns the branches keep their number and their order.
    void pass(std::span<Node> column, const RootInterval& room) {
        separate(column);
        const RootInterval strip = strip_around(column, room);
        const auto node_of = [&](const AlgebraicPoint& branch) {
            return std::find_if(column.begin(), column.end(), [&](const Node& node) {
                return branch.generator() > node.y.low && branch.generator() < node.y.high;
            });
        };
        const std::vector<AlgebraicPoint> arriving = open_arcs_.empty()
                                                         ? std::vector<AlgebraicPoint>()
                                                         : in_the_set(candidates_at(strip.low), open_arcs_.size());
        std::vector<std::size_t> passing;
        for (std::size_t i = arriving.size(); i-- > 0;) {
            if (const auto node = node_of(arriving[i]); node != column.end())
                graph_.arcs[open_arcs_[i]].to = node->index;
            else
                passing.push_back(open_arcs_[i]);
        }
        open_arcs_.clear();
        std::vector<AlgebraicPoint> leaving = candidates_at(strip.high);
        const auto passes = [&](const AlgebraicPoint& branch) { return node_of(branch) == column.end(); };
        const bool are_passing_known = std::cmp_equal(std::ranges::count_if(leaving, passes), passing.size());
        for (AlgebraicPoint& branch : leaving) {
            if (!(are_passing_known && passes(branch)) && !problem_.is_in_set(branch))
                continue;
            if (const auto node = node_of(branch); node != column.end()) {
                open_arcs_.push_back(graph_.arcs.size());
                graph_.arcs.push_back({node->index, node->index, std::move(branch)});
            } else {
                open_arcs_.push_back(passing.at(passing.size() - 1));
                passing.pop_back();
            }
        }
        if (!passing.empty())
            throw std::logic_error("a branch of a curve of cuts is lost");
    }

    const PlaneProblem& problem_;
    long height_;
    Budget& budget_;
    const Deadline& deadline_;
    double paid_ = 0;
    Rectangle window_;
    /// The factors that all equations share.
    Polynomials curve_;
    std::vector<std::pair<Polynomial, Polynomial>> crossed_;
    PlaneGraph graph_;
    std::vector<std::size_t> open_arcs_;
};

} // namespace

PlaneGraph graph_of(const PlaneProblem& problem, long height, Budget& budget) {
    return Sweep(problem, height, budget).run();
}

} // namespace capvol
