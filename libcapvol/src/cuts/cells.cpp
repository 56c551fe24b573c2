#include "cuts/cells.hpp"

#include "number/quote.hpp"

#include <algorithm>

namespace capvol {
namespace {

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

/// Visits the parts of the branches in which this many vertices have their signs, each one of `choices`.
void split_up_to(std::size_t vertices, std::vector<Branch> pending, const Signs& choices,
                 const Arrangement& arrangement, bool oriented, Budget& budget,
                 const std::function<void(Branch)>& visit) {
    while (!pending.empty()) {
        Branch branch = std::move(pending.back());
        pending.pop_back();
        budget.spend(40 + static_cast<double>(branch.patterns.size()) / 20 +
                         static_cast<double>(arrangement.vertices().size()) / 100,
                     too_many_cells);
        if (!oriented && branch.signs < opposite(branch.signs))
            continue;
        if (branch.signs.size() == vertices) {
            visit(std::move(branch));
            continue;
        }
        for (const signed char sign : choices)
            if (std::optional<Branch> next = narrowed(branch, sign, arrangement))
                pending.push_back(std::move(*next));
    }
}

void refuse_a_crowd(std::size_t cells) {
    constexpr std::size_t most_in_memory = 1'000'000;
    if (cells > most_in_memory)
        Budget::refuse(too_many_cells);
}

std::vector<Cell> take_cells(std::vector<Branch>& branches) {
    std::vector<Cell> cells;
    cells.reserve(branches.size());
    for (Branch& branch : branches)
        cells.push_back({std::move(branch.signs), std::move(branch.cone.value())});
    return cells;
}

std::vector<Cell> largest_first(std::vector<Cell> cells) {
    std::ranges::stable_sort(cells, std::greater<>(), [](const Cell& cell) { return cell.cone.dimension(); });
    return cells;
}

std::vector<Branch> sifted(std::vector<Branch> branches, std::size_t measures, const CellSieve& sieve) {
    std::vector<Cell> cells = take_cells(branches);
    const std::vector<bool> is_kept = sieve(cells, measures);
    std::vector<Branch> kept;
    for (std::size_t i = 0; i < cells.size(); ++i)
        if (is_kept[i])
            kept.push_back({std::move(cells[i].signs), std::move(cells[i].cone), std::move(branches[i].patterns)});
    return kept;
}

/// Unless `oriented`, those of the reverse hyperplanes are among them.
std::set<Signs> patterns_of(const std::vector<Region>& regions, const Arrangement& arrangement, const Frame& frame,
                            bool oriented, Budget& budget) {
    const auto vertex_count = static_cast<double>(arrangement.vertices().size());
    budget.spend(vertex_count * (static_cast<double>(regions.size()) / 2 + 20), too_many_cells);
    const VertexSides sides(arrangement, frame);
    std::set<Signs> patterns;
    for (const Region& region : regions) {
        budget.deadline().check();
        const Signs& pattern = *patterns.insert(sides(region)).first;
        if (!oriented)
            patterns.insert(opposite(pattern));
    }
    return patterns;
}

std::vector<Branch> trunk_for(const std::set<Signs>& patterns) {
    std::vector<Branch> trunk(1);
    for (const Signs& pattern : patterns)
        trunk[0].patterns.push_back(&pattern);
    return trunk;
}

} // namespace

Signs opposite(Signs signs) {
    for (signed char& sign : signs)
        sign = static_cast<signed char>(-sign);
    return signs;
}

bool is_representative(const Signs& signs) { return signs > opposite(signs); }

Signs half_open_chamber(Signs cell) {
    std::replace(cell.begin(), cell.end(), 0, -1);
    return cell;
}

std::set<Signs> half_open_chambers(const Signs& cell, bool with_opposite) {
    return {half_open_chamber(cell), half_open_chamber(with_opposite ? opposite(cell) : cell)};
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
                                bool oriented, Budget& budget, const CellSieve& sieve) {
    const std::set<Signs> patterns = patterns_of(regions, arrangement, frame, oriented, budget);
    std::vector<Branch> branches = trunk_for(patterns);
    const std::size_t count = arrangement.measures().size();
    for (std::size_t m = sieve ? 0 : count - 1; m < count; ++m) {
        budget.deadline().report("listing the cells of " + counted(m + 1, "measure"));
        split_up_to(arrangement.vertices_through(m), std::exchange(branches, {}), {-1, 0, 1}, arrangement, oriented,
                    budget, [&](Branch part) {
                        branches.push_back(std::move(part));
                        refuse_a_crowd(branches.size());
                    });
        if (sieve)
            branches = sifted(std::move(branches), m + 1, sieve);
    }
    return largest_first(take_cells(branches));
}

std::vector<Cell> with_faces(std::vector<Cell> cells, const Arrangement& arrangement, Budget& budget,
                             const std::function<bool(const Signs&)>& is_wanted) {
    std::set<Signs> seen;
    for (const Cell& cell : cells)
        seen.insert(cell.signs);
    for (std::size_t next = 0; next < cells.size(); ++next) {
        refuse_a_crowd(cells.size());
        if (cells[next].cone.dimension() == 1)
            continue;
        for (Cone& facet : cells[next].cone.facet_cones()) {
            budget.spend(100 + static_cast<double>(arrangement.vertices().size()), too_many_cells);
            Signs signs = arrangement.signs_at(facet.interior_point());
            if ((!is_wanted || is_wanted(signs)) && seen.insert(signs).second)
                cells.push_back({std::move(signs), std::move(facet)});
        }
    }
    return largest_first(std::move(cells));
}

/// A pattern that allows a cell allows all chambers around it, so the other cells need not be listed.
std::set<Signs> chambers_meeting(const Arrangement& arrangement, const Frame& frame, const std::vector<Region>& regions,
                                 bool with_opposites, std::size_t most, Budget& budget) {
    const std::set<Signs> patterns = patterns_of(regions, arrangement, frame, true, budget);
    std::set<Signs> chambers;
    split_up_to(arrangement.vertices().size(), trunk_for(patterns), {-1, 1}, arrangement, true, budget,
                [&](const Branch& part) {
                    chambers.merge(half_open_chambers(part.signs, with_opposites));
                    if (chambers.size() > most)
                        throw Undecided("the description may have more than " + counted(most, "chamber"));
                });
    return chambers;
}

} // namespace capvol
