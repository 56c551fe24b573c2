#include "cap/varsi.hpp"

namespace capvol {
namespace {

template <std::size_t a, std::size_t b>
[[gnu::flatten]] void unrolled(const double* values, const std::size_t* order, double* shares) {
    std::array<double, a + b> ordered;
    repeat(Fixed<a + b>(), [&](std::size_t k) { ordered[k] = values[order[k]]; });
    std::array<double, a * b + a + b> room;
    fill_shares(
        Fixed<a>(), Fixed<b>(), [&](std::size_t k) { return ordered[k]; }, 0.0, 1.0, room.data(),
        [&](std::size_t k, double share) { shares[order[k]] = share; });
}

template <std::size_t n, std::size_t... a>
constexpr std::array<UnrolledShares, most_unrolled + 1> by_positive_count(std::index_sequence<a...> /*counts*/) {
    return {unrolled<a, n - a>...};
}

template <std::size_t... n>
constexpr UnrolledTable table_for(std::index_sequence<n...> /*sizes*/) {
    return {by_positive_count<n + 1>(std::make_index_sequence<n + 2>())...};
}

} // namespace

constexpr UnrolledTable unrolled_shares = table_for(std::make_index_sequence<most_unrolled>());

} // namespace capvol
