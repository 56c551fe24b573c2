#include "cuts/piece_graph.hpp"

namespace capvol {

void PieceGraph::occupy(int dimension, const Signs& cell) {
    dimension_ = std::max(dimension_, dimension);
    occupied_.insert(cell);
}

std::size_t PieceGraph::node(AlgebraicPoint cut) {
    Signs cell;
    for (const Vector& form : arrangement_.forms())
        cell.push_back(static_cast<signed char>(cut.sign_of(form)));
    if (!oriented_ && !is_representative(cell)) {
        cell = opposite(std::move(cell));
        cut = cut.reversed();
    }
    std::vector<std::size_t>& known = nodes_[cell];
    for (const std::size_t index : known)
        if (parts_[index].sample.is_along(cut, deadline_))
            return index;
    known.push_back(add(0, std::move(cut), cell));
    return known.back();
}

std::size_t PieceGraph::add(int dimension, AlgebraicPoint sample, const Signs& cell) {
    occupy(dimension, cell);
    parts_.push_back({dimension, std::move(sample)});
    return parts_.size() - 1;
}

void PieceGraph::add_unlinked(int dimension, const Signs& cell) {
    occupy(dimension, cell);
    has_all_links_ = false;
}

std::vector<std::size_t> PieceGraph::nodes_in(const Signs& cell) const {
    const auto found = nodes_.find(cell);
    return found == nodes_.end() ? std::vector<std::size_t>() : found->second;
}

} // namespace capvol
