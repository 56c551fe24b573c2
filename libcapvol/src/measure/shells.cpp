#include "measure/shells.hpp"

#include "capvol/error.hpp"
#include "measure/ridges.hpp"
#include "measure/winding.hpp"

#include <map>

namespace capvol {
namespace {

/// 1 if the triangle runs along the edge towards the higher index, else -1.
int sense(const Boundary& surface, RidgeSide side) {
    const std::span<const Index> corners = surface.corners(side.facet);
    const bool rising = corners[(side.opposite + 1) % 3] < corners[(side.opposite + 2) % 3];
    return rising != surface.is_reversed(side.facet) ? 1 : -1;
}

[[noreturn]] void refuse_orientation(const Boundary& surface, RidgeSide side) {
    const Index corner = surface.corners(side.facet)[(side.opposite + 1) % 3];
    throw BadInput("the mesh has no inside: its faces cannot all point outward around " +
                   to_string(surface.true_point(corner)) + ", where it crosses itself or has an inner wall");
}

using Edges = std::vector<std::vector<RidgeSide>>;

/// Makes triangles agree across the edges that only two share, and returns the other edges. Each patch that is
/// connected in this way follows the majority of its triangles.
Edges orient_patches(Boundary& surface, DisjointSets& patches) {
    const std::size_t count = surface.facet_count();
    DisjointSets sides(2 * count); // 2f stands for triangle f as it is, and 2f + 1 for its reverse
    Edges branching;
    visit_ridges(surface, [&](std::span<const RidgeSide> edge) {
        if (edge.size() != 2) {
            branching.emplace_back(edge.begin(), edge.end());
            return;
        }
        const std::size_t a = 2 * std::size_t{edge[0].facet};
        const std::size_t b = 2 * std::size_t{edge[1].facet} + (sense(surface, edge[0]) == sense(surface, edge[1]));
        sides.union_set(a, b);
        sides.union_set(a ^ 1U, b ^ 1U);
        if (sides.find_set(a) == sides.find_set(a ^ 1U))
            refuse_orientation(surface, edge[0]);
        patches.union_set(edge[0].facet, edge[1].facet);
    });
    std::vector<std::size_t> votes(2 * count, 0);
    for (std::size_t facet = 0; facet < count; ++facet)
        ++votes[sides.find_set(2 * facet)];
    const auto standing = [&](std::size_t side) {
        return std::pair(votes[sides.find_set(side)], sides.find_set(side));
    };
    for (std::size_t facet = 0; facet < count; ++facet)
        if (standing(2 * facet) < standing(2 * facet + 1))
            surface.reverse(facet);
    return branching;
}

/// Joins the patches that are closed only together.
void join_into_shells(const Boundary& surface, const Edges& branching, DisjointSets& patches) {
    for (const std::vector<RidgeSide>& edge : branching) {
        std::map<std::size_t, int> balance;
        int total = 0;
        for (const RidgeSide side : edge) {
            balance[patches.find_set(side.facet)] += sense(surface, side);
            total += sense(surface, side);
        }
        if (total != 0)
            refuse_orientation(surface, edge[0]);
        std::erase_if(balance, [](const auto& entry) { return entry.second == 0; });
        for (const auto& entry : balance)
            patches.union_set(balance.begin()->first, entry.first);
    }
}

struct Shell {
    std::vector<Index> facets;
    Rational volume;
};

void reverse(Boundary& surface, const Shell& shell) {
    for (const Index facet : shell.facets)
        surface.reverse(facet);
}

/// With all shells turned outward, those around `shell` are the larger ones that wind about its inner side.
bool is_cavity(const Winding& winding, const Shell& shell, const std::vector<const Shell*>& shell_of) {
    const Index facet = shell.facets[0];
    const Winding::Ray ray = winding.shoot(facet, winding.chain().simplex(facet)[0]);
    int around = 0;
    for (const auto* crossings : {&ray.ahead, &ray.at_start})
        for (const Winding::Crossing& crossing : *crossings)
            if (shell_of[crossing.facet]->volume > shell.volume)
                around += crossing.sign;
    return around % 2 != 0;
}

} // namespace

Boundary oriented_outward(Boundary surface, const Deadline& deadline) {
    DisjointSets patches(surface.facet_count());
    join_into_shells(surface, orient_patches(surface, patches), patches);

    Boundary result = surface.points_only();
    std::map<std::size_t, Shell> shells;
    std::vector<const Shell*> shell_of;
    for (std::size_t facet = 0; facet < surface.facet_count(); ++facet) {
        Rational term = surface.volume_term(facet);
        if (term.is_zero() && is_zero(surface.normal(facet)))
            continue;
        Shell& shell = shells[patches.find_set(facet)];
        shell.facets.push_back(static_cast<Index>(result.facet_count()));
        shell.volume += term;
        shell_of.push_back(&shell);
        result.add_facet(surface.corners(facet), surface.is_reversed(facet));
    }
    for (auto& [patch, shell] : shells) {
        if (shell.volume.sign() < 0)
            reverse(result, shell);
        shell.volume = abs(shell.volume);
    }
    if (shells.size() <= 1)
        return result;

    const Boundary solids = result;
    const Winding winding(solids);
    for (const auto& [patch, shell] : shells) {
        deadline.check();
        if (is_cavity(winding, shell, shell_of))
            reverse(result, shell);
    }
    return result;
}

} // namespace capvol
