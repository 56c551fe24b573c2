#pragma once

#include "capvol/measure.hpp"
#include "measure/boundary.hpp"

namespace capvol {

struct DensityPart {
    Polynomial density;
    Boundary region;
};

struct MeasureData {
    std::string name;
    /// What the caps are computed from. It is weighted unless the density is 1.
    Boundary boundary;
    Rational mass;
    /// Beside a weighted chain: the boundary of the support.
    std::optional<Boundary> unweighted = {};
    /// The density is one constant.
    bool is_uniform = true;
    /// False only if no density vanishes on a piece of a hyperplane inside its region.
    bool may_have_empty_slices = false;
    /// True only if the logarithm of the density is concave, as for a convex solid and its images.
    bool is_log_concave = false;
    /// Only for the image of another measure: looks for a point that it is symmetric about.
    std::function<std::optional<Point>(const Deadline&)> find_center = {};
    /// From dimension 4 on, the pieces of a union cut each other's facets into many. This is `boundary`, `coarsened`.
    std::optional<Boundary> coarse = {};
    /// Unless it is uniform or an image: the different densities that are not zero.
    std::vector<DensityPart> parts = {};

    bool is_image() const { return boundary.source_dimension() > boundary.dimension(); }
    /// An image has none, and gives its chain.
    const Boundary& support() const { return unweighted ? *unweighted : boundary; }
    /// `chain`, which is one of those two, or the same region with fewer facets.
    const Boundary& simplest(const Boundary& chain) const {
        return coarse && coarse->facet_count() < chain.facet_count() ? *coarse : chain;
    }
};

/// "measure 2", or with a name `measure 2 ("ham")`, for the measure at `index`.
std::string measure_label(std::size_t index, const std::string& name);

/// "piece 2", with its source if it has one.
std::string piece_label(std::size_t index, const Piece& piece);

/// The dimension that all of `measures` have. Throws `BadInput` if there is no measure or if they differ.
std::size_t common_dimension(const std::vector<Measure>& measures);

} // namespace capvol
