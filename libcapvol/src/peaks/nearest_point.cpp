#include "peaks/nearest_point.hpp"

#include "search/multipliers.hpp"

#include <numeric>

namespace capvol {
namespace {

/// The weights, with the sum 1, of the point nearest to zero in the affine hull.
std::optional<Short<double>> nearest_weights(const std::vector<Short<double>>& points) {
    const std::size_t n = points.size() - 1;
    const std::size_t size = points[0].size();
    std::vector<Short<double>> edges(points.begin() + 1, points.end());
    for (Short<double>& edge : edges)
        for (std::size_t i = 0; i < size; ++i)
            edge[i] -= points[0][i];
    std::vector<Short<double>> system(n);
    for (std::size_t a = 0; a < n; ++a) {
        for (const Short<double>& edge : edges)
            system[a].push_back(dot(edges[a].data(), edge.data(), size));
        system[a].push_back(-dot(edges[a].data(), points[0].data(), size));
    }
    std::optional<Short<double>> weights = solve_roughly(std::move(system));
    if (weights)
        weights->insert(weights->begin(), 1 - std::accumulate(weights->begin(), weights->end(), 0.0));
    return weights;
}

} // namespace

bool NearestPoint::add(Short<double> lowest) {
    weights_.push_back(corners_.empty() ? 1 : 0);
    corners_.push_back(std::move(lowest));
    if (!move_to_nearest() || corners_.size() > point_.size())
        return false;
    for (std::size_t i = 0; i < point_.size(); ++i) {
        point_[i] = 0;
        for (std::size_t c = 0; c < corners_.size(); ++c)
            point_[i] += weights_[c] * corners_[c][i];
    }
    return true;
}

bool NearestPoint::move_to_nearest() {
    for (;;) {
        const std::optional<Short<double>> wanted = nearest_weights(corners_);
        if (!wanted)
            return false;
        double share = 1;
        std::optional<std::size_t> dropped;
        for (std::size_t c = 0; c < corners_.size(); ++c) {
            if ((*wanted)[c] < 0 && weights_[c] < share * (weights_[c] - (*wanted)[c])) {
                share = weights_[c] / (weights_[c] - (*wanted)[c]);
                dropped = c;
            }
        }
        for (std::size_t c = 0; c < corners_.size(); ++c)
            weights_[c] += share * ((*wanted)[c] - weights_[c]);
        if (!dropped)
            return true;
        corners_.erase(corners_.begin() + static_cast<long>(*dropped));
        weights_.erase(weights_.begin() + static_cast<long>(*dropped));
    }
}

std::optional<Short<double>> with_largest_one(Short<double> x, std::size_t count) {
    double size = 0;
    for (std::size_t i = 0; i < count; ++i)
        size = std::max(size, abs(x[i]));
    for (double& coordinate : x)
        if (!(size > 0x1p-40 && abs(coordinate /= size) < 0x1p40))
            return std::nullopt;
    return x;
}

} // namespace capvol
