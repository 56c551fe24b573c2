#include "measure/reflections.hpp"

#include "measure/coarse_chain.hpp"
#include "measure/comparison.hpp"
#include "measure/measure_data.hpp"

#include <algorithm>
#include <map>

namespace capvol {
namespace {

/// x -> x - <x, form> step
Matrix moving(VectorView form, VectorView step) {
    Matrix rows = identity(step.size());
    for (std::size_t i = 0; i < rows.size(); ++i)
        add_multiple(rows[i], form, -step[i]);
    return rows;
}

/// Some sorted lists of points. A map that keeps each list keeps their mean, and the distances that their spread gives.
class PointSets {
public:
    explicit PointSets(std::vector<std::vector<Point>> sets) : sets_(std::move(sets)), mean_(sets_[0][0].size()) {
        for (const Point& x : sets_[0])
            add_multiple(mean_, x, 1 / Rational(sets_[0].size()));
        spread_.assign(mean_.size(), Vector(mean_.size()));
        for (const std::vector<Point>& set : sets_) {
            for (const Point& x : set) {
                const Vector y = difference(x, mean_);
                for (std::size_t i = 0; i < y.size(); ++i)
                    add_multiple(spread_[i], y, y[i] / set.size());
            }
        }
        inverse_spread_ = inverse(spread_).value();
    }

    const Matrix& spread() const { return spread_; }

    /// All of them, with normals that start positive. Each moves some point of an affine basis to another.
    std::vector<Reflection> reflections(const Deadline& deadline) const {
        const std::vector<Point>& points = sets_[0];
        std::map<Rational, std::vector<const Point*>> by_distance;
        for (const Point& x : points) {
            deadline.check();
            by_distance[squared_distance(x)].push_back(&x);
        }
        std::vector<Reflection> found;
        for (const std::size_t index : affine_basis(points)) {
            for (const Point* image : by_distance[squared_distance(points[index])]) {
                deadline.check();
                if (*image == points[index])
                    continue;
                Reflection candidate = along(difference(*image, points[index]));
                if (std::ranges::count(found, candidate.root, &Reflection::root) == 0 && is_kept_by(candidate))
                    found.push_back(std::move(candidate));
            }
        }
        return found;
    }

private:
    Rational squared_distance(const Point& x) const {
        const Vector y = difference(x, mean_);
        return dot(y, product(inverse_spread_, y));
    }

    Reflection along(const Vector& direction) const {
        Vector normal = primitive(product(inverse_spread_, direction));
        normal = std::max(normal, scaled(normal, -1));
        return {normal, dot(normal, mean_), scaled(direction, 2 / dot(normal, direction))};
    }

    bool is_kept_by(const Reflection& reflection) const {
        return std::ranges::all_of(sets_, [&](const std::vector<Point>& set) {
            return std::ranges::all_of(set,
                                       [&](const Point& x) { return std::ranges::binary_search(set, reflection(x)); });
        });
    }

    std::vector<std::vector<Point>> sets_;
    Point mean_;
    Matrix spread_;
    Matrix inverse_spread_;
};

/// The points at which the pieces of a union were subdivided are seldom symmetric, so its facets must not use them.
Boundary plain_region(const MeasureData& measure, const Deadline& deadline) {
    return measure.coarse           ? *measure.coarse
           : measure.is_log_concave ? measure.support()
                                    : coarsened(measure.support(), deadline);
}

std::vector<Point> sorted_corners(const Boundary& region) {
    std::vector<Point> corners;
    for (const Index point : region.used_points())
        corners.push_back(region.true_point(point));
    std::ranges::sort(corners);
    return corners;
}

/// A simple reflection makes no normal start negative but its own.
bool is_simple(const Reflection& reflection, const std::vector<Reflection>& all) {
    const auto is_turned = [&](const Reflection& other) {
        Vector image = other.normal;
        add_multiple(image, reflection.normal, -dot(other.normal, reflection.root));
        return image < Vector(image.size());
    };
    return std::ranges::count_if(all, is_turned) == 1;
}

} // namespace

Point Reflection::operator()(const Point& x) const {
    Point image = x;
    add_multiple(image, root, offset - dot(normal, x));
    return image;
}

Matrix Reflection::on_normals() const { return moving(root, normal); }

Matrix Reflection::on_hyperplanes() const { return moving(extended(root, 0), extended(normal, offset)); }

Vector ReflectionGroup::direction_on(const std::vector<bool>& walls) const {
    Matrix roots;
    Matrix normals;
    Vector values;
    for (const Reflection& generator : generators) {
        values.emplace_back(walls[roots.size()] ? 0 : 1);
        roots.push_back(generator.root);
        normals.push_back(generator.normal);
    }
    const Matrix columns = transposed(normals);
    return product(columns, product(inverse(composed(roots, columns)).value(), values));
}

Matrix ReflectionGroup::folding(const Vector& hyperplane) const {
    return folding(hyperplane.size() - 1, [&](const Vector& form) { return dot(form, hyperplane).sign(); });
}

Matrix ReflectionGroup::folding(std::size_t dimension, const std::function<int(const Vector&)>& sign_of) const {
    for (Matrix map = identity(dimension + 1);;) {
        const auto passed = std::ranges::find_if(
            generators, [&](const Reflection& mirror) { return sign_of(mirror.wall_after(map)) < 0; });
        if (passed == generators.end())
            return map;
        map = composed(passed->on_hyperplanes(), map);
    }
}

Matrix ReflectionGroup::folded_reversal() const {
    const Vector inside = direction_on(std::vector<bool>(generators.size()));
    Matrix map = times(folding(extended(scaled(inside, -1), 0)), -1);
    map.pop_back();
    for (Vector& row : map)
        row.pop_back();
    return map;
}

ReflectionGroup reflections_keeping(const std::vector<Measure>& measures, const std::vector<Point>& points,
                                    const Deadline& deadline) {
    if (measures.empty() || !std::ranges::all_of(measures, [](const Measure& m) { return m.data().is_uniform; }))
        return {};
    std::vector<std::vector<Point>> lists;
    lists.reserve(measures.size() + points.size());
    std::vector<Boundary> not_convex;
    for (const Measure& measure : measures) {
        Boundary region = plain_region(measure.data(), deadline);
        lists.push_back(sorted_corners(region));
        if (!measure.data().is_log_concave)
            not_convex.push_back(std::move(region));
    }
    for (const Point& point : points)
        lists.push_back({point});
    const PointSets sets(std::move(lists));
    const std::vector<Reflection> all = sets.reflections(deadline);
    // Any of the simple reflections are the simple ones of the group that they generate.
    ReflectionGroup group{{}, sets.spread()};
    for (const Reflection& reflection : all) {
        const auto is_kept = [&](const Boundary& region) {
            return are_equal_chains(region, image_of(region, reflection, true), deadline);
        };
        if (is_simple(reflection, all) && std::ranges::all_of(not_convex, is_kept))
            group.generators.push_back(reflection);
    }
    return group;
}

} // namespace capvol
