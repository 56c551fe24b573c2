#pragma once

#include "cuts/cone_filter.hpp"
#include "cuts/junction.hpp"
#include "cuts/solved_cells.hpp"
#include "cuts/solved_parts.hpp"

#include <deque>

namespace capvol {

/// Looks for peaks in the open boxes of a survey with the polynomials of the cells. Their factors and orders are exact,
/// so it can clear a cell right up to singular cuts on its border, near which no box is small enough.
class PeakSieve {
public:
    PeakSieve(CellMemory& memory, Terrain& terrain, const ReflectionGroup& mirrors, Survey& survey, SolvedParts& parts,
              Deadline deadline)
        : memory_(memory), frame_(*terrain.frame()), mirrors_(mirrors), survey_(survey), parts_(parts),
          junctions_(memory, terrain, deadline), deadline_(std::move(deadline)),
          next_turn_(terrain.dimension() < 4 ? 125'000'000 : 250'000'000) {}

    /// Advances the survey, and takes turns with it at growing amounts of work.
    Obstacle advance_survey(const Effort& effort);

    /// Goes on with a pass over the cells, and at its end confines the survey to the places that are left. Returns
    /// whether the allowance was enough for that. A thorough pass is for a few small boxes.
    bool sift(double allowance, bool is_thorough);
    /// With the usual allowance.
    void sift_thoroughly();

    /// For a survey that has ended: it loses the small stations that reach no peak.
    void thin_out_stations();
    /// For a survey that has opened boxes again.
    void forget_the_cones();

    bool has_passed() const { return has_passed_; }
    /// After a pass, the open boxes have their peaks on the ties, in the solved parts, or in these cones.
    std::vector<Cone> cones_left() const;

private:
    /// A cone in a cell, whose inside may have peaks.
    struct Suspect {
        Cell place;
        /// What the algebra has found there in this pass. Until that ends, the survey may yet do without those cuts.
        std::optional<PieceGraph> cuts = {};
    };

    /// The places where peaks may be, unless the allowance runs out.
    std::optional<Hull> pass_over(const std::vector<Region>& regions, double allowance, bool is_thorough);
    void list_cells(const std::vector<Region>& regions, Budget& budget);
    void add(Cell place);
    bool go_on(const std::vector<Region>& regions, Budget& budget, bool is_thorough);
    bool is_on_a_tie(const Cone& cone) const;
    void try_junctions();
    std::optional<PieceGraph> solved(const Cone& cone, const std::vector<Region>& regions, Budget& budget);

    CellMemory& memory_;
    const Frame& frame_;
    const ReflectionGroup& mirrors_;
    Survey& survey_;
    SolvedParts& parts_;
    Junctions junctions_;
    Deadline deadline_;
    /// The survey's work at the next turn. In space a pass is cheap.
    std::size_t next_turn_;
    /// For one subdivision in this pass.
    std::size_t most_halvings_ = 6000;
    bool has_listed_ = false;
    bool has_passed_ = false;
    bool has_been_thorough_ = false;
    /// The cones that this pass has still to take, and those that it has not cleared.
    std::deque<Cell> waiting_;
    std::vector<Suspect> taken_;
    /// The rays of all cones that were ever waiting.
    std::set<std::set<Vector>> seen_;
    /// Around what has stayed of those that are taken.
    Hull suspects_;
    ConeFilter filter_;
    /// Those that the algebra has failed on.
    std::set<std::set<Vector>> refused_;
};

} // namespace capvol
