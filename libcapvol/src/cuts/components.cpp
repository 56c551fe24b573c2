#include "cuts/components.hpp"

#include "cuts/surveyed_chambers.hpp"

#include <algorithm>

namespace capvol {
namespace {

/// Numbers the algebra's pieces first, then the search's patches or isolated cuts, of which it has only one kind.
class Assembly {
public:
    Assembly(const std::shared_ptr<const CutProblem>& problem, Search& search, const SolvedCells* solved, bool oriented,
             const Deadline& deadline)
        : problem_(problem), search_(search), atlas_(search.atlas().get()), solved_(solved), oriented_(oriented),
          deadline_(deadline), piece_count_(solved != nullptr ? solved->graph.parts().size() : 0),
          found_count_(atlas_ != nullptr ? atlas_->size() : search.cuts().size()), sets_(piece_count_ + found_count_) {}

    Answer run() {
        Answer answer;
        const int family = static_cast<int>(problem_->dimension) - static_cast<int>(problem_->measures.size());
        answer.dimension =
            std::max(found_count_ > 0 ? family : -1, solved_ != nullptr ? solved_->graph.dimension() : -1);
        bool is_determined = join_patches();
        if (solved_ != nullptr) {
            join_pieces();
            // Patches leave the solved cells at nodes only if they are curves.
            is_determined = is_determined && solved_->graph.has_all_links() && (atlas_ == nullptr || family == 1);
        }
        using Pieces = std::span<const PieceGraph::Part>;
        const std::vector<std::size_t> chosen =
            representatives(sets_, piece_count_ + found_count_, solved_ != nullptr ? solved_->graph.parts() : Pieces());
        for (const std::size_t item : chosen) {
            std::shared_ptr<CutData> cut = sample(item);
            if (item < piece_count_ || atlas_ == nullptr || !is_determined || !is_in_solved_cell(*cut))
                answer.samples.push_back(std::move(cut));
        }
        is_determined = is_determined || answer.dimension <= 0 || answer.samples.size() == 1 || are_apart(chosen);
        if (!is_determined) // pieces without links may have the same sample
            answer.samples = distinct_cuts(answer.samples, oriented_, deadline_);
        answer.components =
            is_determined || answer.samples.size() == 1 ? std::optional(answer.samples.size()) : std::nullopt;
        return answer;
    }

private:
    bool join_patches() {
        if (atlas_ == nullptr)
            return true;
        DisjointSets patches(found_count_);
        const bool is_complete = atlas_->join(patches, deadline_);
        for (std::size_t patch = 0; patch < found_count_; ++patch)
            sets_.union_set(piece_count_ + patch, piece_count_ + patches.find_set(patch));
        return is_complete;
    }

    /// A node that lies in a searched box is well inside the wider one, so narrow balls show that.
    void join_pieces() {
        for (const auto& [a, b] : solved_->graph.links())
            sets_.union_set(a, b);
        const long bits = 2 * search_.most_bits_used() + 8 * problem_->height + 128;
        const WorkingPrecision precision(bits);
        for (std::size_t piece = 0; piece < piece_count_ && found_count_ > 0; ++piece) {
            deadline_.check();
            Balls normal = solved_->graph.parts()[piece].sample.enclose(bits);
            normal.pop_back();
            std::vector<std::size_t> holders;
            if (atlas_ != nullptr)
                holders = atlas_->holding(search_.frame()->normal_in_frame(normal));
            for (std::size_t cut = 0; cut < search_.cuts().size(); ++cut)
                if (search_.cuts()[cut].is_only_cut_with(normal, oriented_))
                    holders.push_back(cut);
            for (const std::size_t holder : holders)
                sets_.union_set(piece, piece_count_ + holder);
        }
    }

    /// Without patches, all cuts that are not isolated lie in the solved cells.
    bool are_apart(std::vector<std::size_t> items) const {
        std::erase_if(items, [&](std::size_t item) { return item >= piece_count_; });
        return atlas_ == nullptr && solved_ != nullptr && solved_->graph.are_apart(items);
    }

    std::shared_ptr<CutData> sample(std::size_t item) const {
        if (item < piece_count_)
            return std::make_shared<CutData>(problem_, solved_->graph.parts()[item].sample);
        return std::make_shared<CutData>(problem_, atlas_ != nullptr ? atlas_->sample(item - piece_count_)
                                                                     : search_.cuts()[item - piece_count_]);
    }

    /// A curve of patches that has no node lies all in the solved cells, where the pieces count it, or all outside.
    bool is_in_solved_cell(CutData& cut) const {
        if (solved_ == nullptr)
            return false;
        const Signs cell = cut.signs_of(solved_->arrangement->forms(), deadline_);
        return solved_->cells.contains(oriented_ || is_representative(cell) ? cell : opposite(cell));
    }

    const std::shared_ptr<const CutProblem>& problem_;
    Search& search_;
    const Atlas* atlas_;
    const SolvedCells* solved_;
    bool oriented_;
    const Deadline& deadline_;
    std::size_t piece_count_;
    std::size_t found_count_;
    DisjointSets sets_;
};

} // namespace

Answer assemble(const std::shared_ptr<const CutProblem>& problem, Search& search, const SolvedCells* solved,
                bool oriented, const Deadline& deadline) {
    Answer answer = Assembly(problem, search, solved, oriented, deadline).run();
    // From dimension 4 on the algebra cannot settle the chambers that the bounds of a patch leave in doubt.
    const bool is_all_patches = problem->dimension >= 4 && solved == nullptr && search.atlas();
    if (auto cores = is_all_patches ? search.atlas()->cores() : std::vector<Directions<double>>(); !cores.empty())
        answer.describe = describer_over(std::move(cores), problem, search.frame(), answer.samples.at(0));
    else
        answer.describe = describer(problem, answer.samples, solved != nullptr ? &solved->graph : nullptr,
                                    search.atlas(), search.frame());
    return answer;
}

} // namespace capvol
