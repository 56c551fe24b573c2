#include "peaks/contact.hpp"

#include "peaks/nearest_point.hpp"

#include <algorithm>

namespace capvol {

/// Wolfe's algorithm ends with a few forms that have zero in their convex hull.
bool are_inseparable(const std::vector<Short<double>>& forms, const std::function<Vector(std::size_t)>& exact) {
    const std::size_t size = forms[0].size();
    NearestPoint nearest(size);
    const auto value = [&](const Short<double>& form) { return dot(form.data(), nearest.point().data(), size); };
    for (std::size_t step = 0; step < 32 * size; ++step) {
        const Short<double>& lowest = *std::ranges::min_element(forms, {}, value);
        if (value(lowest) > 0x1p-40)
            return false;
        const bool has_ended = !nearest.add(lowest);
        if (!has_ended && value(nearest.point()) > 0x1p-40)
            continue;
        Matrix corners;
        for (const Short<double>& corner : nearest.corners())
            corners.push_back(exact(std::ranges::find(forms, corner) - forms.begin()));
        const bool is_proved = std::ranges::any_of(kernel(transposed(corners), corners.size()), have_one_sign);
        if (is_proved || has_ended)
            return is_proved;
    }
    return false;
}

} // namespace capvol
