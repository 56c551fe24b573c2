#include "cuts/piece_graph.hpp"

namespace capvol {
namespace {

/// Encloses a number that depends on the direction alone, and tells most directions apart.
Ball fingerprint_of(const AlgebraicPoint& point) {
    constexpr long bits = 64;
    const WorkingPrecision precision(bits);
    Ball mixed;
    Ball squares;
    Rational weight = 1;
    for (const Ball& x : point.enclose(bits)) {
        add_product(mixed, x, weight *= Rational(11, 7));
        squares = squares + x * x;
    }
    return mixed * mixed / squares;
}

bool is_face_of(const Signs& face, const Signs& cell, int orientation) {
    return std::ranges::equal(face, cell, [&](int own, int other) { return own == 0 || own == orientation * other; });
}

} // namespace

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
    const Ball fingerprint = fingerprint_of(cut);
    std::vector<std::size_t>& known = nodes_[cell];
    for (const std::size_t index : known)
        if (fingerprints_.at(index).overlaps(fingerprint) && parts_[index].sample.is_along(cut, deadline_))
            return index;
    known.push_back(add(0, std::move(cut), cell));
    fingerprints_.emplace(known.back(), fingerprint);
    return known.back();
}

std::size_t PieceGraph::add(int dimension, AlgebraicPoint sample, const Signs& cell) {
    occupy(dimension, cell);
    parts_.push_back({dimension, std::move(sample), cell});
    return parts_.size() - 1;
}

void PieceGraph::add_unlinked(int dimension, const Signs& cell) {
    occupy(dimension, cell);
    unlinked_dimension_ = std::max(unlinked_dimension_.value_or(0), dimension);
}

void PieceGraph::add_image(const PieceGraph& source, const Matrix& map, const Signs& cell) {
    std::vector<std::size_t> images;
    images.reserve(source.parts_.size());
    for (const Part& part : source.parts_) {
        AlgebraicPoint sample = part.sample.mapped(map);
        images.push_back(part.dimension == 0 ? node(std::move(sample)) : add(part.dimension, std::move(sample), cell));
    }
    for (const auto& [a, b] : source.links_)
        link(images[a], images[b]);
    if (source.unlinked_dimension_)
        add_unlinked(*source.unlinked_dimension_, cell);
    if (!source.doubtful_.empty())
        add_doubtful(cell);
}

bool PieceGraph::are_apart(const std::vector<std::size_t>& pieces) const {
    std::set<Signs> unseen = occupied_;
    unseen.insert(doubtful_.begin(), doubtful_.end());
    for (const std::size_t piece : pieces) {
        if (unseen.erase(parts_[piece].cell) == 0)
            return false;
        for (std::vector<Signs> pending{parts_[piece].cell}; !pending.empty();) {
            deadline_.check();
            const Signs cell = std::move(pending.back());
            pending.pop_back();
            const auto touches = [&](const Signs& other, int orientation) {
                return is_face_of(other, cell, orientation) || is_face_of(cell, other, orientation);
            };
            for (auto other = unseen.begin(); other != unseen.end();) {
                if (touches(*other, 1) || (!oriented_ && touches(*other, -1)))
                    pending.push_back(std::move(unseen.extract(other++).value()));
                else
                    ++other;
            }
        }
    }
    return true;
}

std::vector<AlgebraicPoint> PieceGraph::samples() const {
    DisjointSets sets(parts_.size());
    for (const auto& [a, b] : links_)
        sets.union_set(a, b);
    std::vector<AlgebraicPoint> points;
    for (const std::size_t piece : representatives(sets, parts_.size(), parts_))
        points.push_back(parts_[piece].sample);
    return points;
}

std::vector<std::size_t> representatives(DisjointSets& sets, std::size_t count,
                                         std::span<const PieceGraph::Part> pieces) {
    const auto rank = [&](std::size_t i) { // simple numbers first, and then points in general position
        return std::pair(pieces[i].sample.modulus().degree(), -pieces[i].dimension);
    };
    std::map<std::size_t, std::size_t> best;
    for (std::size_t item = 0; item < count; ++item)
        if (std::size_t& known = best.emplace(sets.find_set(item), item).first->second;
            item < pieces.size() && rank(item) < rank(known))
            known = item;
    std::vector<std::size_t> items;
    items.reserve(best.size());
    for (const auto& [root, item] : best)
        items.push_back(item);
    return items;
}

std::vector<std::size_t> PieceGraph::nodes_in(const Signs& cell) const {
    const auto found = nodes_.find(cell);
    return found == nodes_.end() ? std::vector<std::size_t>() : found->second;
}

} // namespace capvol
