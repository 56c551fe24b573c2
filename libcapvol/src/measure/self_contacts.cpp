#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include "measure/cgal_numbers.hpp"
#include "measure/self_contacts.hpp"

#include <algorithm>

namespace capvol {
namespace {

using Kernel = CGAL::Epeck;

/// Whether segments meet in more than their first `shared` ends.
bool in_contact(const Short<const Kernel::Point_2*>& a, const Short<const Kernel::Point_2*>& b, std::size_t shared) {
    if (shared == 0)
        return CGAL::do_intersect(Kernel::Segment_2(*a[0], *a[1]), Kernel::Segment_2(*b[0], *b[1]));
    return shared == 2 || (CGAL::collinear(*a[1], *a[0], *b[1]) &&
                           !CGAL::collinear_are_strictly_ordered_along_line(*a[1], *a[0], *b[1]));
}

/// Whether triangles meet in more than the hull of their first `shared` corners.
bool in_contact(const Short<const Kernel::Point_3*>& a, const Short<const Kernel::Point_3*>& b, std::size_t shared) {
    if (shared >= 2)
        return shared == 3 || (CGAL::coplanar(*a[0], *a[1], *a[2], *b[2]) &&
                               CGAL::coplanar_orientation(*a[0], *a[1], *a[2], *b[2]) == CGAL::POSITIVE);
    const auto triangle = [](const auto& p) { return Kernel::Triangle_3(*p[0], *p[1], *p[2]); };
    if (shared == 0)
        return CGAL::do_intersect(triangle(a), triangle(b));
    const auto far_edge_is_clear = [](const auto& p, const auto& q) {
        const CGAL::Orientation side = CGAL::orientation(*p[0], *p[1], *p[2], *q[1]);
        return side != CGAL::COPLANAR && side == CGAL::orientation(*p[0], *p[1], *p[2], *q[2]);
    };
    if (far_edge_is_clear(a, b) || far_edge_is_clear(b, a))
        return false;
    // A common segment from the shared corner ends on the far edge of one of the two.
    return CGAL::do_intersect(triangle(a), Kernel::Segment_3(*b[1], *b[2])) ||
           CGAL::do_intersect(triangle(b), Kernel::Segment_3(*a[1], *a[2]));
}

template <class CgalPoint, std::size_t... axis>
Contacts contacts_among(const Winding& winding, const Deadline& deadline, std::index_sequence<axis...> /*axes*/) {
    const Boundary& chain = winding.chain();
    std::vector<CgalPoint> points;
    points.reserve(chain.point_count());
    for (std::size_t i = 0; i < chain.point_count(); ++i) // moved, so that CGAL's filters work far from the origin
        points.emplace_back(to_cgal<Kernel::FT>(chain.grid_point(i)[axis] - chain.grid_point(0)[axis])...);

    constexpr std::size_t pairs_between_checks = 1024;
    std::size_t pairs = 0;
    Contacts contacts;
    winding.tree().visit_near_pairs([&](Index first, Index second) {
        if (++pairs % pairs_between_checks == 0)
            deadline.check();
        Short<const CgalPoint*> a{&points[chain.corners(first)[axis]]...};
        Short<const CgalPoint*> b{&points[chain.corners(second)[axis]]...};
        std::size_t shared = 0;
        for (std::size_t k = 0; k < a.size(); ++k) {
            if (const auto match = std::find(b.begin(), b.end(), a[k]); match != b.end()) {
                std::swap(a[shared], a[k]);
                std::swap(b[shared++], *match);
            }
        }
        if (in_contact(a, b, shared))
            contacts.emplace_back(first, second);
    });
    return contacts;
}

} // namespace

Contacts self_contacts(const Winding& winding, const Deadline& deadline) {
    if (winding.chain().dimension() == 2)
        return contacts_among<Kernel::Point_2>(winding, deadline, std::make_index_sequence<2>());
    return contacts_among<Kernel::Point_3>(winding, deadline, std::make_index_sequence<3>());
}

} // namespace capvol
