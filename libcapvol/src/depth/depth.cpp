#include "capvol/depth.hpp"

#include "cap/arguments.hpp"
#include "capvol/floating_body.hpp"
#include "cuts/cut_data.hpp"
#include "depth/deepest.hpp"
#include "depth/quotient.hpp"
#include "number/simplest.hpp"

#include <mutex>

namespace capvol {

struct DepthData {
    DepthData(std::shared_ptr<PointDepth> point_depth, const Matrix& quotient_rows, const Point& point)
        : depth(std::move(point_depth)), to_hyperplane(transposed(quotient_rows)) {
        to_hyperplane.push_back(product(quotient_rows, point));
    }

    std::mutex mutex;
    /// Of the point that the flat is in its quotient.
    std::shared_ptr<PointDepth> depth;
    /// Gives (u, t) from a normal there.
    Matrix to_hyperplane;
};

Ball Depth::enclose(long bits, const Deadline& deadline) const {
    require_precision(bits);
    const std::scoped_lock lock(data_->mutex);
    return data_->depth->enclose(bits, deadline);
}

RealAlgebraic Depth::exact(const Deadline& deadline) const {
    const std::scoped_lock lock(data_->mutex);
    return data_->depth->exact(deadline);
}

DepthWitness Depth::witness(long bits, const Deadline& deadline) const {
    require_precision(bits);
    const std::scoped_lock lock(data_->mutex);
    const long enough_for_zero = 2 * bits + 4 * data_->depth->height() + 64;
    for (long working = bits + 32;; working *= 2) {
        const WorkingPrecision precision(working);
        const PointDepth::Shallowest found = data_->depth->shallowest(working, deadline);
        Balls balls = with_unit_normal(product(data_->to_hyperplane, found.normal));
        const auto is_settled = [&](const Ball& x) {
            return x.has_correct_bits(bits) ||
                   (working >= enough_for_zero && arb_is_finite(x.get()) && x.certain_sign() == 0);
        };
        if (std::ranges::all_of(balls, is_settled)) {
            Ball offset = std::move(balls.back());
            balls.pop_back();
            return {{std::move(balls), std::move(offset)}, found.attains};
        }
    }
}

ExactCut Depth::exact_witness(const Deadline& deadline) const {
    const std::scoped_lock lock(data_->mutex);
    const AlgebraicPoint hyperplane = data_->depth->exact_normal(deadline).mapped(data_->to_hyperplane);
    Balls normal = hyperplane.enclose(64);
    normal.pop_back();
    return as_exact_hyperplane(hyperplane, largest_index(normal), deadline);
}

bool Depth::is_at_least(const Rational& level, const Deadline& deadline) const {
    const std::scoped_lock lock(data_->mutex);
    return !data_->depth->normal_below(level, deadline);
}

std::strong_ordering Depth::compare(const Rational& level, const Deadline& deadline) const {
    const std::scoped_lock lock(data_->mutex);
    return data_->depth->compare(level, deadline);
}

Depth halfspace_depth(const Measure& measure, const Point& point, const std::vector<Vector>& directions,
                      const Deadline& deadline) {
    require_point(point, measure.dimension());
    const Quotient quotient(directions, measure.dimension());
    auto depth = std::make_shared<PointDepth>(std::make_shared<const UnitCap>(quotient.image_of(measure, deadline)),
                                              product(quotient.rows, point));
    return Depth(std::make_shared<DepthData>(std::move(depth), quotient.rows, point));
}

Point centerpoint(const Measure& measure, const Deadline& deadline) {
    return floating_body(measure).some_point(deadline).value();
}

DeepestPoint deepest_point(const Measure& measure, const Rational& tolerance, const Deadline& deadline) {
    Summit summit = find_summit(measure, tolerance, deadline);
    const Depth depth(
        std::make_shared<DepthData>(std::move(summit.depth), identity(measure.dimension()), summit.point));
    return {std::move(summit.point), depth, std::move(summit.bound)};
}

} // namespace capvol
