#pragma once

#include "peaks/apex.hpp"
#include "peaks/box_tree.hpp"
#include "peaks/divided_pair.hpp"
#include "peaks/rosettes.hpp"
#include "peaks/tie.hpp"
#include "peaks/wedge.hpp"
#include "search/search.hpp"

#include <deque>

namespace capvol {

/// Finds a cut in each component without covering the set by patches, and so also where measures have gaps.
///
/// A component has a highest direction, for the wedge's height. If the rows over a box and the height's gradient
/// are independent, each cut there has higher ones nearby. So it is enough that stations reach all other boxes.
class Survey {
public:
    /// Finds the cuts on a tie in another way and returns their dimension, or fails. An optional one should fail soon.
    using SolveTie = std::function<std::optional<int>(const Tie&, bool is_optional)>;
    /// Looks for one within the error of a hyperplane.
    using FindSingularCut = std::function<std::optional<SingularCut>(const NearCut&, Terrain::Scratch&)>;

    /// A wedge with walls needs oriented cuts.
    Survey(Terrain& terrain, Wedge wedge, bool oriented, unsigned threads, Deadline deadline, SolveTie solve_tie,
           FindSingularCut find_singular_cut);

    /// Goes on with the boxes that remain. The limit on bits does not apply.
    Obstacle advance(const Effort& effort);

    /// They are leaves of the tree too. Outside them, the cuts have no more than `dimension()`.
    std::vector<Region> remaining() const;

    /// Some steps hide singular cuts, or add ties that other cuts meet. They mostly cost the count, so they wait for
    /// this call.
    void take_all_steps() { takes_all_steps_ = true; }
    bool takes_all_steps() const { return takes_all_steps_; }
    /// Whether the directions that are orthogonal to some independent vectors, in true coordinates, have become a tie.
    bool try_tie_across(const Matrix& normals);
    /// The ties of two measures all meet, but no trail leads along one through the places where they do. So if one is
    /// known, this adds the hyperplanes that hold stations.
    void try_ties_at_stations();

    /// Takes as proved that outside these directions, which are `on_unit_cube`, the remaining boxes have no peak off
    /// the ties and no cuts beyond `dimension()`.
    void confine_peaks_to(Hull suspects);

    /// For one that is proved in another way. Its cuts must have no more than `dimension()`, or be just one.
    void add_junction(Station station);

    /// Those of the stations that reach little and have no exact cut.
    std::vector<Region> small_reaches();
    /// Takes as proved that those have no peak outside these directions, as `confine_peaks_to` does.
    void keep_small_stations_near(const Hull& suspects);
    /// Gives up those of its stations, and opens the leaves again that just they have reached. These are for other
    /// methods: it must not advance any more. Returns whether it had any of them.
    bool withdraw(const std::vector<Station>& unwanted);

    /// Each component that meets the wedge has one of the stations, or meets a tie or a box that remains. All cuts
    /// there are in the tree's leaves or in boxes that have none but those of a tie. The stations are in the wedge.
    const std::vector<Station>& stations() const { return stations_; }
    const std::vector<Tie>& ties() const { return ties_; }
    const std::vector<Directions<double>>& boxes_on_ties() const { return boxes_on_ties_; }
    /// Whether some leaf may have cuts both on a tie and beside it.
    bool has_divided() const { return has_divided_; }
    const Wedge& wedge() const { return wedge_; }
    BoxTree& tree() { return tree_; }
    int dimension() const { return dimension_; }
    std::size_t work() const { return work_; }
    /// Whether the boxes have become far fewer at the last two radii.
    bool is_nearly_done() const { return crowds_.size() > 2 && 2 * open_.size() < crowds_[crowds_.size() - 3]; }
    /// Whether more boxes were open at a larger radius.
    bool is_dwindling() const { return open_.size() < std::ranges::max(crowds_); }

private:
    struct Open {
        BoxTree::Node node;
        Box<double> box;
    };

    struct Finding {
        enum { empty, on_tie, slope, unclear } kind = unclear;
        /// If the rows are independent. A slope may have none.
        std::optional<double> stretch = {};
        int most_dimensions = 0;
        /// It is only about the cuts off a tie.
        bool is_divided = false;

        bool has_independent_rows() const { return stretch || (kind == slope && !is_divided); }
    };

    void judge_progress();
    Finding examine(Box<double>& box, Terrain::Scratch& scratch) const;
    bool is_a_slope(View& view, const Directions<double>& box, const std::vector<Blur>& blurs = {}) const;
    /// With `differences`, which is for their work, measures that share a part have those as their rows.
    Finding judge(const Box<double>& box, Terrain::Scratch* differences = nullptr) const;
    std::optional<Finding> judge_near_the_cuts(const Box<double>& box, Terrain::Scratch& scratch) const;
    std::optional<Finding> judge_by_convexity(const Box<double>& box) const;
    std::optional<Finding> judge_beside(const Tie& tie, const Box<double>& box, Terrain::Scratch& scratch) const;
    std::optional<Finding> judge_by_cofactors(const Box<double>& box, Terrain::Scratch& scratch) const;
    std::optional<Finding> judge_by_bends(const Box<double>& box, Terrain::Scratch& scratch) const;
    bool settle(Box<double>& box, const Finding& finding);
    bool is_beyond_suspicion(const Directions<double>& box) const;
    bool is_reached(const Directions<double>& box) const;
    void try_station(const Directions<double>& box, const Finding& finding);
    void try_apex(const Box<double>& box);
    bool may_lead_to_a_singular_cut(const Directions<double>& box);
    void try_tie(const Directions<double>& box, const Short<double>& start);
    bool add_tie(Tie tie, bool is_optional = false);
    void try_dividing(const Directions<double>& box);
    void guess_the_singularity(const Box<double>& box);
    void guess(const std::function<void()>& attempt);

    /// Above this, second derivatives are too vague to tell cuts that cross a tie from those that only come near it.
    static constexpr double largest_radius_for_crossings_ = 0x1p-12;

    Terrain& terrain_;
    Wedge wedge_;
    bool oriented_;
    std::size_t threads_;
    Deadline deadline_;
    BoxTree tree_;
    std::deque<Open> open_;
    std::vector<Station> stations_;
    SimpleCuts simple_cuts_;
    Rosettes rosettes_;
    SolveTie solve_tie_;
    FindSingularCut find_singular_cut_;
    std::vector<Tie> ties_;
    /// The bases of those that were looked at.
    std::set<Matrix> tried_ties_;
    /// The same by their normals, for those that need no excess.
    std::set<Matrix> tried_normals_;
    /// Those whose ties are solved, and the others once they were looked for.
    std::vector<DividedPair> divided_;
    std::optional<std::vector<DividedPair>> undivided_;
    std::size_t unsolved_ties_ = 0;
    std::size_t unsolved_optional_ties_ = 0;
    std::size_t side_steps_ = 0;
    std::vector<Directions<double>> boxes_on_ties_;
    bool has_divided_ = false;
    bool takes_all_steps_ = false;
    std::optional<Hull> suspects_;
    /// The greatest that is proved so far.
    int dimension_ = -1;
    Terrain::Scratch scratch_;
    std::size_t work_ = 0;
    std::size_t work_in_vain_ = 0;
    /// The radius of the boxes that are next, and how many were open when each radius was reached.
    double radius_ = 1;
    std::vector<std::size_t> crowds_{1};
    bool is_gaining_ = true;
    /// In this batch.
    std::size_t regular_boxes_ = 0;
    std::size_t singular_boxes_ = 0;
    /// A scattered choice among the regular ones.
    std::size_t lucky_place_ = 0;
};

} // namespace capvol
