#include "capvol/error.hpp"
#include "capvol/limits.hpp"
#include "measure/coarse_chain.hpp"
#include "measure/density.hpp"
#include "measure/overlay.hpp"
#include "measure/shapes.hpp"
#include "number/error_place.hpp"
#include "number/quote.hpp"

#include <algorithm>

namespace capvol {
namespace {

bool is_ring_or_mesh(const Shape& shape) {
    return std::holds_alternative<Polygon>(shape) || std::holds_alternative<Mesh>(shape);
}

std::vector<Boundary> regions_of(std::vector<Piece>& pieces, const MeasureOptions& options) {
    if (pieces.empty())
        throw BadInput("a measure needs at least one piece");
    if (options.round && std::abs(static_cast<long>(*options.round)) > limits::exponent)
        throw BadInput("the decimals to round to are too many: the limit is " + std::to_string(limits::exponent));
    std::vector<Boundary> regions;
    for (Piece& piece : pieces) {
        options.deadline.check();
        at_place(piece_label(regions.size(), piece), [&] {
            regions.push_back(
                std::visit([&](auto& shape) { return boundary_of(std::move(shape), options); }, piece.shape));
            // The check removes a piece's inner walls, and the union relies on that.
            if (!options.check && (pieces.size() > 1 || piece.density) && is_ring_or_mesh(piece.shape))
                regions.back() = without_inner_walls(
                    regions.back(), [](int, const auto&) {}, options.deadline);
            if (regions.back().dimension() != regions[0].dimension())
                throw BadInput("it has dimension " + std::to_string(regions.back().dimension()) +
                               ", but piece 1 has dimension " + std::to_string(regions[0].dimension()));
        });
    }
    return regions;
}

} // namespace

Measure::Measure(std::vector<Piece> pieces, const MeasureOptions& options) {
    std::vector<Boundary> regions = regions_of(pieces, options);
    std::size_t given_points = 0;
    for (const Boundary& region : regions)
        given_points += region.point_count();
    const auto has_density = [](const Piece& piece) {
        return piece.density && *piece.density != Polynomial(piece.density->variable_count(), 1);
    };
    MeasureData data = std::ranges::any_of(pieces, has_density)
                           ? with_densities(pieces, std::move(regions), options.deadline)
                           : MeasureData{{}, union_of(std::move(regions), options.deadline), 0};
    data.name = options.name;
    data.is_log_concave = data.is_uniform && pieces.size() == 1 && !is_ring_or_mesh(pieces[0].shape);
    if (data.boundary.dimension() >= 4 && !data.boundary.is_weighted() && data.boundary.point_count() > given_points)
        data.coarse = coarsened(data.boundary, options.deadline);
    data.mass = data.boundary.volume();
    if (data.mass.sign() <= 0)
        throw BadInput("its mass is not positive: a ring or a mesh crosses itself");
    data_ = std::make_shared<const MeasureData>(std::move(data));
}

Measure Measure::convex_hull(std::vector<Point> vertices, const MeasureOptions& options) {
    return Measure({Piece{ConvexHull{std::move(vertices)}}}, options);
}

Measure Measure::from_data(MeasureData data) {
    Measure measure;
    measure.data_ = std::make_shared<const MeasureData>(std::move(data));
    return measure;
}

const std::string& Measure::name() const { return data_->name; }

std::size_t Measure::dimension() const { return data_->boundary.dimension(); }

const Rational& Measure::mass() const { return data_->mass; }

Mesh Measure::boundary() const {
    const Boundary& chain = data_->support();
    Mesh mesh;
    std::vector<std::optional<std::size_t>> renumbered(chain.point_count());
    for (std::size_t facet = 0; facet < chain.facet_count(); ++facet) {
        std::vector<std::size_t>& face = mesh.faces.emplace_back();
        for (const Index corner : chain.corners(facet)) {
            if (!renumbered[corner]) {
                renumbered[corner] = mesh.vertices.size();
                mesh.vertices.push_back(chain.true_point(corner));
            }
            face.push_back(*renumbered[corner]);
        }
        if (chain.is_reversed(facet))
            std::swap(face.front(), face.back());
    }
    return mesh;
}

std::string measure_label(std::size_t index, const std::string& name) {
    return "measure " + std::to_string(index + 1) + (name.empty() ? "" : " (" + quote(name) + ")");
}

std::string piece_label(std::size_t index, const Piece& piece) {
    return numbered("piece", index)() + (piece.source.empty() ? "" : " (" + piece.source + ")");
}

std::size_t common_dimension(const std::vector<Measure>& measures) {
    if (measures.empty())
        throw BadInput("at least one measure is needed");
    for (std::size_t i = 1; i < measures.size(); ++i)
        if (measures[i].dimension() != measures[0].dimension())
            throw BadInput(measure_label(i, measures[i].name()) + " has dimension " +
                           std::to_string(measures[i].dimension()) + ", but " + measure_label(0, measures[0].name()) +
                           " has dimension " + std::to_string(measures[0].dimension()));
    return measures[0].dimension();
}

} // namespace capvol
