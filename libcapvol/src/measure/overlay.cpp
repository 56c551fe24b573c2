#include "measure/overlay.hpp"

#include "measure/facet_walls.hpp"
#include "measure/ridges.hpp"
#include "number/cone.hpp"

#include <algorithm>
#include <map>
#include <random>

namespace capvol {
namespace {

/// Builds `positive_region` facet by facet. A cell of a facet is a cone in its barycentric coordinates.
class Overlay {
public:
    Overlay(const Winding& winding, const WindingCheck& check, const Deadline& deadline)
        : winding_(winding), chain_(winding.chain()), check_(check), deadline_(deadline),
          result_(chain_.points_only()) {}

    /// Whether `facet` bounds the positive region near its grid point `point`. Of facets that coincide, the first does.
    bool bounds_region(Index facet, VectorView point) const {
        deadline_.check();
        const Winding::Ray ray = winding_.shoot(facet, point);
        const auto place = [&] { return chain_.from_grid(point); };
        check_(ray.winding_outside(), place);
        check_(ray.winding_inside(), place);
        const auto comes_first = [&](const Winding::Crossing& other) { return other.sign > 0 && other.facet < facet; };
        return ray.winding_outside() <= 0 && ray.winding_inside() > 0 &&
               std::none_of(ray.at_start.begin(), ray.at_start.end(), comes_first);
    }

    void keep(Index facet) { result_.add_facet(chain_.corners(facet), chain_.is_reversed(facet)); }

    void keep_bounding_parts(Index facet, std::span<const Index> others) {
        std::vector<Wall> walls = walls_across(chain_, facet, others);
        // A shuffled order keeps the recursion shallow. The fixed seed keeps the result the same.
        std::shuffle(walls.begin(), walls.end(), std::minstd_rand(facet + 1));
        std::vector<const Wall*> pending;
        pending.reserve(walls.size());
        for (const Wall& wall : walls)
            pending.push_back(&wall);
        const std::size_t d = chain_.dimension();
        std::vector<Cone> cells;
        if (collect(facet, whole_facet(d), std::move(pending), d, cells))
            keep(facet);
        else
            for (const Cone& cell : cells)
                keep(facet, cell);
    }

    Boundary result() && { return std::move(result_); }

private:
    Point point_at(Index facet, const Vector& weights) const {
        Point point(chain_.dimension());
        Rational total;
        for (std::size_t k = 0; k < weights.size(); ++k) {
            add_multiple(point, chain_.grid_point(chain_.corners(facet)[k]), weights[k]);
            total += weights[k];
        }
        return scaled(point, 1 / total);
    }

    /// Appends the parts of `cell` that bound the region, and returns whether that is all of it.
    bool collect(Index facet, const Cone& cell, std::vector<const Wall*> walls, std::size_t label,
                 std::vector<Cone>& cells) const {
        Vector form;
        for (; !walls.empty(); walls.pop_back()) {
            form = walls.back()->plane.at(chain_.simplex(facet));
            if (cell.is_crossed_by(form))
                break;
        }
        const std::size_t before = cells.size();
        bool whole = !walls.empty() || bounds_region(facet, point_at(facet, cell.interior_point()));
        for (const int side : {1, -1}) {
            if (walls.empty())
                break;
            std::vector<const Wall*> beside;
            std::copy_if(walls.begin(), walls.end(), std::back_inserter(beside),
                         [&](const Wall* wall) { return wall->reaches(walls.back()->plane, side); });
            const Cone half = cell.clipped(scaled(form, side), label).value();
            whole = collect(facet, half, std::move(beside), label + 1, cells) && whole;
        }
        if (whole) {
            cells.erase(cells.begin() + static_cast<long>(before), cells.end());
            cells.push_back(cell);
        }
        return whole;
    }

    Index index_of(Index facet, const Vector& weights) {
        const auto nonzero = [](const Rational& x) { return !x.is_zero(); };
        if (std::count_if(weights.begin(), weights.end(), nonzero) == 1)
            return chain_.corners(facet)[std::find_if(weights.begin(), weights.end(), nonzero) - weights.begin()];
        const auto [entry, is_new] = new_points_.try_emplace(point_at(facet, weights));
        if (is_new)
            entry->second = result_.add_grid_point(entry->first, true);
        return entry->second;
    }

    void keep(Index facet, const Cone& cell) {
        for (const std::vector<std::size_t>& simplex : cell.triangulation()) {
            Matrix weights;
            std::vector<Index> corners;
            for (const std::size_t ray : simplex) {
                weights.push_back(cell.rays()[ray].direction);
                corners.push_back(index_of(facet, weights.back()));
            }
            result_.add_facet(corners, chain_.is_reversed(facet) != (determinant(weights).sign() < 0));
        }
    }

    const Winding& winding_;
    const Boundary& chain_;
    const WindingCheck& check_;
    const Deadline& deadline_;
    Boundary result_;
    std::map<Point, Index> new_points_;
};

/// Groups the facets in no contact into patches, over each of which the winding numbers are constant.
DisjointSets free_patches(const Boundary& chain, const std::vector<bool>& in_contact) {
    DisjointSets patches(chain.facet_count());
    visit_ridges(chain, [&](std::span<const RidgeSide> sides) {
        if (sides.size() == 2 && !in_contact[sides[0].facet] && !in_contact[sides[1].facet])
            patches.union_set(sides[0].facet, sides[1].facet);
    });
    return patches;
}

/// The positive region of the sum of some regions, none of which touches itself.
Boundary positive_sum(std::vector<Boundary> regions, const WindingCheck& check, const Deadline& deadline) {
    const Boundary chain = Boundary::joined(regions);
    std::vector<std::size_t> region_of;
    for (std::size_t i = 0; i < regions.size(); ++i)
        region_of.insert(region_of.end(), regions[i].facet_count(), i);
    regions.clear();

    const Winding winding(chain);
    std::vector<std::optional<Hyperplane>> planes(chain.facet_count());
    const auto touches_plane_of = [&](Index facet, Index other) {
        if (!planes[other])
            planes[other] = Hyperplane::through(chain.simplex(other));
        return touches(chain.simplex(facet), *planes[other]);
    };
    Contacts contacts;
    winding.tree().visit_near_pairs([&](Index a, Index b) {
        if (region_of[a] == region_of[b])
            return;
        deadline.check();
        if (touches_plane_of(a, b) && touches_plane_of(b, a))
            contacts.emplace_back(a, b);
    });
    return positive_region(winding, std::move(contacts), check, deadline);
}

} // namespace

Boundary positive_region(const Winding& winding, Contacts contacts, const WindingCheck& check,
                         const Deadline& deadline) {
    const Boundary& chain = winding.chain();
    std::vector<bool> in_contact(chain.facet_count(), false);
    for (std::size_t i = contacts.size(); i-- > 0;) {
        const auto [a, b] = contacts[i];
        in_contact[a] = in_contact[b] = true;
        contacts.emplace_back(b, a);
    }
    std::sort(contacts.begin(), contacts.end());
    DisjointSets patches = free_patches(chain, in_contact);

    Overlay overlay(winding, check, deadline);
    std::vector<std::optional<bool>> patch_bounds(chain.facet_count());
    auto contact = contacts.begin();
    for (Index facet = 0; facet < chain.facet_count(); ++facet) {
        if (in_contact[facet]) {
            std::vector<Index> others;
            for (; contact != contacts.end() && contact->first == facet; ++contact)
                others.push_back(contact->second);
            overlay.keep_bounding_parts(facet, others);
            continue;
        }
        std::optional<bool>& bounds = patch_bounds[patches.find_set(facet)];
        if (!bounds)
            bounds = overlay.bounds_region(facet, chain.simplex(facet)[0]);
        if (*bounds)
            overlay.keep(facet);
    }
    return std::move(overlay).result();
}

Boundary difference_of(const Boundary& region, Boundary other, const Deadline& deadline) {
    for (std::size_t facet = 0; facet < other.facet_count(); ++facet)
        other.reverse(facet);
    return positive_sum(
        {region, std::move(other)}, [](int /*winding*/, const auto& /*place*/) {}, deadline);
}

Boundary union_of(std::vector<Boundary> regions, const Deadline& deadline) {
    if (regions.size() == 1)
        return std::move(regions[0]);
    bool overlapping = false;
    const WindingCheck notice_overlap = [&](int number, const auto&) { overlapping = overlapping || number > 1; };
    Boundary result = positive_sum(std::move(regions), notice_overlap, deadline);
    // Where pieces only touch, the cap is the sum of theirs. Where they overlap, the union has corners of its own.
    if (overlapping)
        for (std::size_t facet = 0; facet < result.facet_count(); ++facet)
            for (const Index corner : result.corners(facet))
                result.make_essential(corner);
    return result;
}

} // namespace capvol
