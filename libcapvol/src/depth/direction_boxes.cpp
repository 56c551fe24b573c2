#include "depth/direction_boxes.hpp"

#include <numeric>

namespace capvol {

std::vector<DirectionCell> all_directions(std::size_t dimension) {
    std::vector<DirectionCell> faces;
    for (std::size_t axis = 0; axis < dimension; ++axis) {
        for (const double sign : {1, -1}) {
            faces.push_back({axis, Short<double>(dimension, 0.0), Short<double>(dimension, 1.0)});
            faces.back().center[axis] = sign;
            faces.back().radius[axis] = 0;
        }
    }
    return faces;
}

std::vector<Short<double>> corners_of(const Short<double>& center, const Short<double>& radius) {
    std::vector<Short<double>> corners{center};
    for (std::size_t i = 0; i < center.size(); ++i) {
        for (std::size_t c = corners.size(); radius[i] > 0 && c-- > 0;) {
            corners.push_back(corners[c]);
            corners[c][i] -= radius[i];
            corners.back()[i] += radius[i];
        }
    }
    return corners;
}

std::array<DirectionCell, 2> halves_of(const DirectionCell& box) {
    const std::size_t longest = std::ranges::max_element(box.radius) - box.radius.begin();
    std::array halves{box, box};
    halves[0].radius[longest] = halves[1].radius[longest] = box.radius[longest] / 2;
    halves[0].center[longest] -= halves[0].radius[longest];
    halves[1].center[longest] += halves[1].radius[longest];
    return halves;
}

std::vector<DirectionCell> coarsened(std::vector<DirectionCell> boxes, std::size_t wanted) {
    const auto key = [](const DirectionCell& box) { return std::tie(box.axis, box.center, box.radius); };
    double radius = 1;
    for (const DirectionCell& box : boxes)
        radius = std::min(radius, std::ranges::max(box.radius));
    for (; boxes.size() > wanted && 0 < radius && radius <= 1; radius *= 2) {
        for (DirectionCell& box : boxes) {
            for (std::size_t i = 0; i < box.center.size(); ++i) {
                if (i != box.axis && box.radius[i] < radius) {
                    box.center[i] = (2 * std::floor((box.center[i] + 1) / (2 * radius)) + 1) * radius - 1;
                    box.radius[i] = radius;
                }
            }
        }
        std::ranges::sort(boxes, {}, key);
        const auto is_same = [&](const auto& a, const auto& b) { return key(a) == key(b); };
        boxes.erase(std::unique(boxes.begin(), boxes.end(), is_same), boxes.end());
    }
    return boxes;
}

std::vector<Short<double>> spread_directions(std::size_t dimension) {
    std::vector<DirectionCell> boxes = all_directions(dimension);
    const std::size_t wanted = dimension == 1 ? 2 : std::max(16 * (dimension - 1), 2 * dimension * dimension);
    while (boxes.size() < wanted) {
        std::vector<DirectionCell> finer;
        for (const DirectionCell& box : boxes)
            for (DirectionCell& half : halves_of(box))
                finer.push_back(std::move(half));
        boxes = std::move(finer);
    }
    std::vector<Short<double>> centers;
    centers.reserve(boxes.size());
    for (DirectionCell& box : boxes)
        centers.push_back(std::move(box.center));
    return centers;
}

Cone cone_over(const DirectionCell& box, const Matrix& to_box, std::size_t first_label) {
    const std::size_t d = to_box.size();
    const Vector scale = scaled(to_box[box.axis], to_rational(box.center[box.axis]));
    const auto side = [&](std::size_t i, int sign) {
        Vector form = scaled(to_box[i], sign);
        add_multiple(form, scale, to_rational(box.radius[i]) - sign * to_rational(box.center[i]));
        return form;
    };
    Matrix forms;
    for (std::size_t i = 0; i < d; ++i)
        forms.push_back(i == box.axis ? scale : side(i, 1));
    std::vector<std::size_t> labels(d);
    std::iota(labels.begin(), labels.end(), first_label);
    Cone cone = Cone::bounded_by(forms, labels);
    for (std::size_t i = 0; i < d; ++i)
        if (i != box.axis)
            cone = cone.clipped(side(i, -1), first_label + d + i).value();
    return cone;
}

} // namespace capvol
