#include "measure/winding.hpp"

#include <algorithm>

namespace capvol {
namespace {

int total(const std::vector<Winding::Crossing>& crossings) {
    int sum = 0;
    for (const Winding::Crossing& crossing : crossings)
        sum += crossing.sign;
    return sum;
}

/// The sign of an affine function at p_0 + e (p_1 - p_0) + e^2 (p_2 - p_0) + ... for infinitely small e > 0.
/// The probe's points span the facet's hyperplane, so it is zero only if the function vanishes on all of that.
template <class Function>
int sign_at(const Simplex& probe, const Function& function) {
    for (const VectorView point : probe)
        if (const int sign = function(point).sign(); sign != 0)
            return sign;
    return 0;
}

/// Whether the line through the probe along `axis` meets `target`, whose normal has the sign `facing` there.
bool pierces(const Simplex& probe, std::size_t axis, const Simplex& target, int facing) {
    for (std::size_t k = 0; k < target.size(); ++k) {
        const auto barycentric = [&](VectorView point) {
            Simplex replaced = target;
            replaced[k] = point;
            return normal_component(replaced, axis);
        };
        if (sign_at(probe, barycentric) != facing)
            return false;
    }
    return true;
}

} // namespace

int Winding::Ray::winding_outside() const { return total(ahead); }

int Winding::Ray::winding_inside() const { return total(ahead) + total(at_start); }

Winding::Ray Winding::shoot(Index facet, VectorView start) const {
    const Vector outward = chain_.normal(facet);
    const auto shorter = [](const Rational& a, const Rational& b) { return abs(a) < abs(b); };
    const std::size_t axis = std::max_element(outward.begin(), outward.end(), shorter) - outward.begin();
    const int heading = outward[axis].sign();
    Simplex probe = chain_.simplex(facet);
    probe.insert(probe.begin(), start);

    FacetTree::Box path = tree_.box_around(start);
    path[heading > 0 ? chain_.dimension() + axis : axis] = heading * DBL_MAX;
    Ray ray;
    tree_.visit_facets_near(path, [&](Index other) {
        const Simplex target = chain_.simplex(other);
        const int facing = normal_component(target, axis).sign();
        if (facing == 0 || !pierces(probe, axis, target, facing))
            return;
        const Vector normal = normal_of(target);
        const int side = sign_at(probe, [&](VectorView point) { return dot(normal, difference(point, target[0])); });
        const Crossing crossing{other, heading * facing * (chain_.is_reversed(other) ? -1 : 1)};
        if (side == 0)
            ray.at_start.push_back(crossing);
        else if (side != heading * facing)
            ray.ahead.push_back(crossing);
    });
    return ray;
}

} // namespace capvol
