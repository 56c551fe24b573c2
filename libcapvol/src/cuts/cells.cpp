#include "cuts/cells.hpp"

#include <algorithm>

namespace capvol {
namespace {

constexpr const char* too_many = "the number of cells that the open directions meet is";

/// The cone of the hyperplanes with the signs chosen so far, and the patterns that allow those signs.
struct Branch {
    Signs signs;
    std::optional<Cone> cone;
    std::vector<const Signs*> patterns;
};

/// The part of the branch where the next vertex has `sign`, if there is one and a pattern allows it.
std::optional<Branch> narrowed(const Branch& branch, signed char sign, const Arrangement& arrangement) {
    const std::size_t vertex = branch.signs.size();
    Branch next;
    std::copy_if(branch.patterns.begin(), branch.patterns.end(), std::back_inserter(next.patterns),
                 [&](const Signs* pattern) { return (*pattern)[vertex] == 0 || (*pattern)[vertex] == sign; });
    if (next.patterns.empty())
        return std::nullopt;
    next.signs = branch.signs;
    next.signs.push_back(sign);
    if (vertex < arrangement.dimension())
        return next;
    if (vertex == arrangement.dimension()) {
        if (std::all_of(next.signs.begin(), next.signs.end(), [](signed char s) { return s == 0; }))
            return std::nullopt;
        next.cone = arrangement.orthant(next.signs);
        return next;
    }
    const Vector& form = arrangement.form(vertex);
    const auto [positive, negative] = branch.cone->takes_signs(form);
    if (positive && negative)
        next.cone = sign == 0 ? branch.cone->sliced(form) : branch.cone->clipped(scaled(form, sign), vertex);
    else if (sign == static_cast<int>(positive) - static_cast<int>(negative))
        next.cone = branch.cone;
    return next.cone ? std::optional(std::move(next)) : std::nullopt;
}

} // namespace

Signs opposite(Signs signs) {
    for (signed char& sign : signs)
        sign = static_cast<signed char>(-sign);
    return signs;
}

bool is_representative(const Signs& signs) { return signs > opposite(signs); }

std::set<Signs> half_open_chambers(const Signs& cell, bool with_opposite) {
    std::set<Signs> chambers;
    for (Signs signs : {cell, with_opposite ? opposite(cell) : cell}) {
        std::replace(signs.begin(), signs.end(), 0, -1);
        chambers.insert(std::move(signs));
    }
    return chambers;
}

VertexSides::VertexSides(const Arrangement& arrangement, const Frame& frame) {
    for (const Point& vertex : arrangement.vertices())
        vertices_.push_back(frame.enclose(vertex));
}

Signs VertexSides::operator()(const Region& region) const {
    Signs signs;
    signs.reserve(vertices_.size());
    for (const Short<Interval<double>>& vertex : vertices_)
        signs.push_back(static_cast<signed char>(region.sign_at(vertex)));
    return signs;
}

std::vector<Cell> cells_meeting(const Arrangement& arrangement, const Frame& frame, const std::vector<Region>& regions,
                                bool oriented, Budget& budget) {
    const auto vertex_count = static_cast<double>(arrangement.vertices().size());
    budget.spend(vertex_count * (static_cast<double>(regions.size()) / 2 + 20), too_many);
    const VertexSides sides(arrangement, frame);
    std::set<Signs> patterns;
    for (const Region& region : regions) {
        budget.deadline().check();
        const Signs& pattern = *patterns.insert(sides(region)).first;
        if (!oriented)
            patterns.insert(opposite(pattern));
    }
    std::vector<Branch> pending(1);
    for (const Signs& pattern : patterns)
        pending[0].patterns.push_back(&pattern);

    std::vector<Cell> cells;
    while (!pending.empty()) {
        Branch branch = std::move(pending.back());
        pending.pop_back();
        budget.spend(40 + static_cast<double>(branch.patterns.size()) / 20 + vertex_count / 100, too_many);
        if (!oriented && branch.signs < opposite(branch.signs))
            continue;
        if (branch.signs.size() == arrangement.vertices().size()) {
            cells.push_back({std::move(branch.signs), std::move(*branch.cone)});
            continue;
        }
        for (const signed char sign : Signs{-1, 0, 1})
            if (std::optional<Branch> next = narrowed(branch, sign, arrangement))
                pending.push_back(std::move(*next));
    }
    std::stable_sort(cells.begin(), cells.end(),
                     [](const Cell& a, const Cell& b) { return a.cone.dimension() > b.cone.dimension(); });
    return cells;
}

} // namespace capvol
