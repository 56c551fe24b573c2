#include "cap/arrangement.hpp"

#include "measure/measure_data.hpp"

#include <set>

namespace capvol {

Vector form_through(const Point& point) { return primitive(extended(scaled(point, -1), 1)); }

Arrangement::Arrangement(const std::vector<Measure>& measures) : measures_(measures) {
    common_dimension(measures);
    std::set<Point> seen;
    for (const Measure& measure : measures) {
        const Boundary& boundary = measure.data().boundary;
        for (std::size_t point = 0; point < boundary.point_count(); ++point)
            if (!boundary.is_auxiliary(point) && seen.insert(boundary.true_point(point)).second)
                vertices_.push_back(boundary.true_point(point));
        vertex_counts_.push_back(vertices_.size());
        caps_.emplace_back(measure);
    }
    const std::vector<std::size_t> basis = affine_basis(vertices_);
    for (std::size_t i = 0; i < basis.size(); ++i)
        std::swap(vertices_[i], vertices_[basis[i]]);
    for (const Point& vertex : vertices_)
        forms_.push_back(form_through(vertex));
    dual_basis_ = transposed(inverse({forms_.begin(), forms_.begin() + static_cast<long>(basis.size())}).value());
}

Signs Arrangement::signs_at(VectorView hyperplane) const {
    Signs signs;
    signs.reserve(forms_.size());
    for (const Vector& form : forms_)
        signs.push_back(static_cast<signed char>(dot(form, hyperplane).sign()));
    return signs;
}

Cone Arrangement::orthant(const Signs& signs) const {
    Matrix rays;
    std::vector<std::size_t> labels;
    for (std::size_t i = 0; i <= dimension(); ++i) {
        if (signs[i] != 0) {
            rays.push_back(scaled(dual_basis_[i], signs[i]));
            labels.push_back(i);
        }
    }
    return Cone::spanned_by(rays, labels);
}

Cone Arrangement::cell(const Signs& signs) const {
    Cone cone = orthant(signs);
    for (std::size_t i = dimension() + 1; i < forms_.size(); ++i)
        if (cone.is_crossed_by(forms_[i]))
            cone = signs[i] == 0 ? cone.sliced(forms_[i]) : cone.clipped(scaled(forms_[i], signs[i]), i).value();
    return cone;
}

std::shared_ptr<const LinearFraction> Arrangement::cap_at(std::size_t measure, VectorView hyperplane,
                                                          const Deadline& deadline) const {
    return caps_[measure].on(sides_at(caps_[measure].boundary(), hyperplane), deadline);
}

ChamberWalk::ChamberWalk(const Arrangement& arrangement, Filter filter, const std::optional<Cone>& region)
    : arrangement_(arrangement), filter_(std::move(filter)) {
    const std::size_t count = arrangement.dimension() + 1;
    for (std::size_t bits = 0; bits < std::size_t{1} << count; ++bits) {
        Signs signs;
        for (std::size_t i = 0; i < count; ++i)
            signs.push_back((bits >> i & 1U) != 0 ? -1 : 1);
        Branch branch{arrangement.orthant(signs), region, count};
        bool is_met = true;
        for (std::size_t i = 0; i < count && is_met; ++i)
            is_met = restrict_region(branch, i, signs[i]);
        if (is_met)
            pending_.push_back(std::move(branch));
    }
}

bool ChamberWalk::restrict_region(Branch& branch, std::size_t vertex, int sign) const {
    if (!branch.region)
        return true;
    branch.region = branch.region->clipped(extended(scaled(arrangement_.form(vertex), sign), 0), vertex);
    return branch.region.has_value();
}

std::optional<Cone> ChamberWalk::next(const Deadline& deadline) {
    while (!pending_.empty()) {
        deadline.check();
        // The branch stays on the stack while the filter runs, so that a deadline loses no chamber.
        if (filter_ && !filter_(pending_.back().cone, pending_.back().fixed, deadline)) {
            pending_.pop_back();
            continue;
        }
        const std::size_t vertex = pending_.back().fixed++;
        const bool is_chamber = vertex == arrangement_.vertices().size();
        if (!is_chamber && !pending_.back().cone.is_crossed_by(arrangement_.form(vertex)))
            continue;
        Branch branch = std::move(pending_.back());
        pending_.pop_back();
        if (is_chamber)
            return std::move(branch.cone);
        for (const int sign : {1, -1}) {
            Branch half{branch.cone.clipped(scaled(arrangement_.form(vertex), sign), vertex).value(), branch.region,
                        branch.fixed};
            if (restrict_region(half, vertex, sign))
                pending_.push_back(std::move(half));
        }
    }
    return std::nullopt;
}

} // namespace capvol
