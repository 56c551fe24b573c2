#include "peaks/wedge.hpp"

#include "number/simplest.hpp"

namespace capvol {
namespace {

Block enclosing_a_multiple(const Vector& v) { return enclosing(scaled(v, 1 / largest_entry(v))); }

std::vector<Block> enclosing_rows(const Matrix& rows, const Rational& factor = 1) {
    std::vector<Block> blocks;
    for (const Vector& row : rows)
        blocks.push_back(enclosing(scaled(row, factor)));
    return blocks;
}

Block image_under(const std::vector<Block>& rows, const Block& u) {
    Block image;
    for (const Block& row : rows)
        image.push_back(value_of(row, u));
    return image;
}

/// A reflection adds -<u, root> <normal, top> to <u, top>. So the image of `top` is wanted that no normal is negative
/// at.
Vector folded_top(Vector top, const ReflectionGroup& group) {
    for (;;) {
        const auto passed =
            std::ranges::find_if(group.generators, [&](const Reflection& r) { return dot(r.normal, top) < 0; });
        if (passed == group.generators.end())
            return top;
        add_multiple(top, passed->root, -dot(passed->normal, top));
    }
}

} // namespace

Wedge::Wedge(const ReflectionGroup& group, const Frame& frame) {
    const Short<double> generic = generic_vector(frame.dimension());
    top_.assign(generic.begin(), generic.end());
    Vector top;
    std::ranges::transform(generic, std::back_inserter(top), Rational::from_double);
    true_top_ = folded_top(product(transposed(frame.on_normals), top), group);
    true_metric_ = group.is_trivial() ? composed(transposed(frame.on_normals), frame.on_normals) : group.metric;
    if (group.is_trivial())
        return;
    const auto in_frame = [&](const Matrix& on_normals) {
        return enclosing_rows(composed(frame.on_normals, composed(on_normals, transposed(frame.linear))));
    };
    for (const Reflection& reflection : group.generators) {
        roots_.push_back(reflection.root);
        walls_.push_back(enclosing_a_multiple(product(frame.linear, reflection.root)));
        mirrors_.push_back(in_frame(reflection.on_normals()));
    }
    reversal_ = in_frame(group.folded_reversal());
    inside_ =
        middle_of(enclosing_a_multiple(product(frame.on_normals, group.direction_on(std::vector<bool>(wall_count())))));
    top_ = enclosing_a_multiple(product(frame.linear, true_top_));
    const Matrix metric = composed(frame.linear, composed(group.metric, transposed(frame.linear)));
    metric_ = enclosing_rows(metric, 1 / metric[0][0]);
}

bool Wedge::misses(const Directions<double>& box) const {
    return std::ranges::any_of(walls_, [&](const Block& wall) { return value_of(wall, block_of(box)).is_negative(); });
}

bool Wedge::may_meet_wall(std::size_t wall, const Directions<double>& box) const {
    return !value_of(walls_[wall], block_of(box)).is_positive();
}

bool Wedge::surrounds(const Block& u) const {
    return std::ranges::all_of(walls_, [&](const Block& wall) { return value_of(wall, u).is_positive(); });
}

bool Wedge::holds(const AlgebraicPoint& hyperplane) const {
    return std::ranges::all_of(roots_, [&](const Vector& root) { return hyperplane.sign_of(extended(root, 0)) >= 0; });
}

Matrix Wedge::roots_near(const Directions<double>& box) const {
    Matrix roots;
    for (std::size_t wall = 0; wall < wall_count(); ++wall)
        if (may_meet_wall(wall, box))
            roots.push_back(roots_[wall]);
    return roots;
}

bool Wedge::has_face(const Matrix& basis) const {
    const auto holds_it = [&](const Vector& root) { return is_zero(product(basis, root)); };
    return basis.size() + std::ranges::count_if(roots_, holds_it) == top_.size();
}

Block Wedge::mirror_image(std::size_t wall, const Block& u) const { return image_under(mirrors_[wall], u); }

Block Wedge::folded_reversal(const Block& u) const { return image_under(reversal_, u); }

Directions<double> Wedge::inward(const Directions<double>& box) const {
    if (walls_.empty())
        return box;
    const double radius = std::ranges::max(box.radius);
    Short<double> u = box.center;
    // Each round passes one of the group's mirrors at least, and there are at most 2 d^2.
    for (std::size_t round = 0; round < 2 * u.size() * u.size(); ++round)
        for (std::size_t wall = 0; wall < wall_count(); ++wall)
            if (const Block point(u.begin(), u.end()); value_of(walls_[wall], point).is_negative())
                u = middle_of(mirror_image(wall, point));
    for (std::size_t i = 0; i < u.size(); ++i)
        u[i] += inside_[i] * radius / 4;
    return charted(u, radius);
}

Block Wedge::lowered(const Block& u) const { return metric_.empty() ? u : image_under(metric_, u); }

std::vector<Block> Wedge::slopes_of_row(const Block& u) const {
    const Block low = lowered(u);
    const Interval<double> height = value_of(top_, u);
    std::vector<Block> slopes(u.size());
    for (std::size_t i = 0; i < u.size(); ++i) {
        for (std::size_t j = 0; j < u.size(); ++j) {
            const Interval<double> metric = metric_.empty() ? Interval<double>(i == j ? 1 : 0) : metric_[i][j];
            slopes[i].push_back(top_[i] * low[j] * 2.0 - top_[j] * low[i] - height * metric);
        }
    }
    return slopes;
}

/// The row is quadratic in u. Its mean value form keeps what cancels between the two terms.
Block Wedge::height_row(const Directions<double>& box) const {
    const Block center(box.center.begin(), box.center.end());
    const Block low = lowered(center);
    const Interval<double> length = value_of(low, center);
    const Interval<double> height = value_of(top_, center);
    // The derivatives halfway along a step give the change of a quadratic function.
    Block halfway;
    for (std::size_t j = 0; j < center.size(); ++j)
        halfway.push_back(Interval<double>::around(box.center[j], box.radius[j] / 2));
    const std::vector<Block> slopes = slopes_of_row(halfway);
    Block row;
    for (std::size_t i = 0; i < center.size(); ++i) {
        if (i == box.axis)
            continue;
        Interval<double>& entry = row.emplace_back(top_[i] * length - height * low[i]);
        for (std::size_t j = 0; j < center.size(); ++j)
            entry += Interval<double>(-box.radius[j], box.radius[j]) * slopes[i][j].magnitude();
    }
    row.emplace_back();
    return row;
}

/// The height's gradient is the one combination of theirs that is orthogonal to (u, t), as those of equations are.
Polynomials height_forms_for(const Vector& top, const Matrix& metric) {
    const std::size_t d = top.size();
    Polynomial squared_length(d + 1);
    for (std::size_t i = 0; i < d; ++i)
        squared_length += Polynomial::variable(d + 1, i) * Polynomial::linear_form(extended(metric[i], 0));
    return {primitive(Polynomial::linear_form(extended(top, 0))), primitive(std::move(squared_length))};
}

} // namespace capvol
