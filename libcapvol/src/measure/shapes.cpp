#include "measure/shapes.hpp"

#include "capvol/error.hpp"
#include "capvol/limits.hpp"
#include "measure/self_contacts.hpp"
#include "number/error_place.hpp"
#include "number/quote.hpp"

namespace capvol {

std::size_t prepare_rows(std::vector<Vector>& rows, const std::string& noun, const MeasureOptions& options,
                         std::size_t extra_entries) {
    if (rows.empty())
        throw BadInput("it has no " + noun + ", so it is not full-dimensional");
    const std::size_t length = rows[0].size();
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (rows[i].size() != length)
            throw BadInput("the dimensions differ: " + noun + " 1 has " + counted(length, "number") + " and " +
                           numbered(noun.c_str(), i)() + " has " + std::to_string(rows[i].size()));
        if (options.round)
            for (Rational& x : rows[i])
                x = x.rounded(*options.round);
    }
    if (length <= extra_entries)
        throw BadInput("the dimension must be at least 1, but " + noun + " 1 has " + counted(length, "number"));
    if (length - extra_entries > limits::dimension)
        throw BadInput("dimension " + std::to_string(length - extra_entries) + " is too large: the limit is " +
                       std::to_string(limits::dimension));
    return length - extra_entries;
}

std::vector<std::size_t> require_full_dimension(const std::vector<Point>& points) {
    std::vector<std::size_t> basis = affine_basis(points);
    if (basis.size() <= points[0].size())
        throw BadInput("it is not full-dimensional: its points span dimension " + std::to_string(basis.size() - 1) +
                       " of " + std::to_string(points[0].size()));
    return basis;
}

Boundary without_inner_walls(const Boundary& chain, const WindingCheck& check, const Deadline& deadline) {
    const Winding winding(chain);
    return positive_region(winding, self_contacts(winding, deadline), check, deadline);
}

Boundary without_empty_walls(const Boundary& region, const Deadline& deadline) {
    const auto unchecked = [](int /*winding*/, const auto& /*place*/) {};
    const bool may_have_some = region.dimension() == 2 || region.dimension() == 3;
    return may_have_some ? without_inner_walls(region, unchecked, deadline) : region;
}

Boundary region_without_crossings(Boundary chain, const std::string& cause, const MeasureOptions& options) {
    if (options.check && chain.facet_count() > 0) {
        const WindingCheck zero_or_one = [&](int winding, const std::function<Point()>& place) {
            if (winding < 0 || winding > 1)
                throw BadInput(cause + ": beside " + to_string(place()) + " the winding number is " +
                               std::to_string(winding));
        };
        chain = without_inner_walls(chain, zero_or_one, options.deadline);
    }
    if (chain.volume().sign() <= 0)
        throw BadInput("it encloses no volume, so it is not full-dimensional");
    return chain;
}

} // namespace capvol
