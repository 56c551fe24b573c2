#include "measure/coarse_chain.hpp"

#include "measure/chain.hpp"

#include <algorithm>
#include <cmath>

// The part of a chain in one flat is a function there, with a bounded support. So its border determines it: it is the
// cone over that from any point of the flat. The border is a chain of one dimension less, and is made coarse in the
// same way.

namespace capvol {
namespace {

/// Numbers the points, each once.
class Chains {
public:
    explicit Chains(const Deadline& deadline) : deadline_(deadline) {}

    /// Returns the numbers of the region's points.
    std::vector<Index> add(const Boundary& region, long factor, Chain& sum) {
        std::vector<Index> numbers;
        for (std::size_t i = 0; i < region.point_count(); ++i) {
            const auto [known, is_new] = numbers_.emplace(region.true_point(i), points_.size());
            if (is_new)
                points_.push_back(extended(known->first, 1));
            numbers.push_back(known->second);
        }
        for (std::size_t facet = 0; facet < region.facet_count(); ++facet) {
            deadline_.check();
            Short<Index> corners;
            for (const Index corner : region.corners(facet))
                corners.push_back(numbers[corner]);
            add_simplex(sum, std::move(corners), region.is_reversed(facet) ? -factor : factor);
        }
        return numbers;
    }

    /// It has no simplex if the chain is zero.
    Chain coarse(const Chain& chain) {
        if (chain.size() <= 1 || chain.begin()->first.size() == 1)
            return chain;
        std::map<Matrix, Chain> by_flat;
        for (const auto& simplex : chain)
            by_flat[flat_of(simplex.first)].insert(simplex);
        Chain result;
        for (const auto& [flat, part] : by_flat) {
            if (part.size() > 1 && !cones_.contains(part))
                cones_.emplace(part, cone_over(coarse(border_of(part))));
            result.merge(Chain(part.size() > 1 ? cones_.at(part) : part));
        }
        return result;
    }

private:
    /// Its equations, in a normal form.
    Matrix flat_of(const Short<Index>& corners) const {
        deadline_.check();
        Matrix rows;
        for (const Index corner : corners)
            rows.push_back(points_[corner]);
        return kernel(rows, rows[0].size());
    }

    /// From its first point.
    Chain cone_over(const Chain& border) const {
        Chain cone;
        for (const auto& [base, multiplicity] : border) {
            const Index tip = border.begin()->first[0];
            if (base[0] == tip || is_zero(product(flat_of(base), points_[tip])))
                continue;
            Short<Index> corners = base;
            corners.insert(corners.begin(), tip);
            cone.emplace(std::move(corners), multiplicity);
        }
        return cone;
    }

    const Deadline& deadline_;
    std::map<Point, Index> numbers_;
    /// Each with a last coordinate 1.
    Matrix points_;
    /// A face lies in many larger ones.
    std::map<Chain, Chain> cones_;
};

} // namespace

Boundary coarsened(const Boundary& region, const Deadline& deadline) {
    Chains chains(deadline);
    Chain chain;
    const std::vector<Index> numbers = chains.add(region, 1, chain);
    std::vector<Index> places(numbers.size());
    for (Index point = 0; point < numbers.size(); ++point)
        places[numbers[point]] = point;
    Boundary result = region.points_only();
    add_facets(result, chains.coarse(chain), places);
    return result;
}

bool chains_cancel(const std::vector<const Boundary*>& regions, const Vector& factors, const Deadline& deadline) {
    constexpr long most_bits = 24; // the multiplicities must not overflow
    const Vector integers = primitive(factors);
    if (std::ranges::any_of(integers, [](const Rational& x) { return x.height() > most_bits; }))
        return false;
    Chains chains(deadline);
    Chain sum;
    for (std::size_t i = 0; i < regions.size(); ++i)
        chains.add(*regions[i], std::lround(integers[i].to_double()), sum);
    return chains.coarse(sum).empty();
}

bool are_equal_chains(const Boundary& a, const Boundary& b, const Deadline& deadline) {
    return chains_cancel({&a, &b}, {1, -1}, deadline);
}

} // namespace capvol
