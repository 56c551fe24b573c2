#include "cuts/suspects.hpp"

#include <numeric>

namespace capvol {

Suspects::Suspects(const std::vector<Region>& regions, const Frame& frame, bool oriented, bool is_thorough, Hull& boxes,
                   Budget& budget)
    : regions_(regions), oriented_(oriented), boxes_(boxes), budget_(budget),
      met_(1, std::vector<std::size_t>(regions.size())), kept_(boxes.size()) {
    std::iota(met_[0].begin(), met_[0].end(), 0);
    for (const Vector& row : frame.on_normals)
        focus_.view.push_back(extended(row, 0));
    focus_.is_thorough = is_thorough;
    focus_.may_matter = [this](const Hull& normals, std::size_t depth) {
        return is_new(on_unit_cube(block_around(normals)), depth);
    };
    focus_.may_stay = [this](const Hull& normals, bool is_small) {
        // With a margin, the many simplices that would stay beside this one are passed over.
        const double margin = focus_.is_thorough ? 0x1p-18 : 0x1p-10;
        for (Interval<double>& range : boxes_.emplace_back(on_unit_cube(block_around(normals))))
            range += {-margin, margin};
        rest_ = std::max(rest_, is_small ? Rest::small_simplices : Rest::large_simplices);
        return true;
    };
}

void Suspects::keep_rest() {
    kept_ = boxes_.size();
    rest_ = Rest::nothing;
}

void Suspects::drop_rest() {
    boxes_.resize(kept_);
    rest_ = Rest::nothing;
}

bool Suspects::is_new(const Block& normals, std::size_t depth) {
    met_.resize(depth + 1);
    budget_.spend(static_cast<double>(met_.back().size() + boxes_.size()) / 5, "the number of open boxes is");
    std::vector<std::size_t> met;
    std::ranges::copy_if(met_.back(), std::back_inserter(met),
                         [&](std::size_t region) { return regions_[region].may_hold(normals, oriented_); });
    if (met_.emplace_back(std::move(met)).empty())
        return false;
    const auto holds_it = [&](const Block& box) {
        return std::ranges::equal(normals, box, &Interval<double>::is_inside);
    };
    if (std::ranges::none_of(boxes_, holds_it))
        return true;
    rest_ = std::max(rest_, Rest::small_simplices);
    return false;
}

} // namespace capvol
