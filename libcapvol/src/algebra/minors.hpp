#pragma once

#include <bit>
#include <vector>

namespace capvol {

/// The minors of a matrix on its first rows, by the set of their columns. No division is needed.
template <class Element, class Product>
std::vector<Element> leading_minors(const std::vector<std::vector<Element>>& rows, const Element& one,
                                    const Product& product) {
    std::vector<Element> minors(std::size_t{1} << rows[0].size(), one - one);
    minors[0] = one;
    for (std::size_t columns = 1; columns < minors.size(); ++columns) {
        const auto size = static_cast<std::size_t>(std::popcount(columns));
        for (std::size_t j = 0, position = 0; size <= rows.size() && columns >> j != 0; ++j) {
            if ((columns >> j & 1U) == 0)
                continue;
            const Element term =
                size == 1 ? rows[0][j] : product(rows[size - 1][j], minors[columns ^ (std::size_t{1} << j)]);
            minors[columns] = (size - ++position) % 2 == 0 ? minors[columns] + term : minors[columns] - term;
        }
    }
    return minors;
}

} // namespace capvol
