#pragma once

#include "peaks/support.hpp"
#include "peaks/tips.hpp"

// Where two measures share a part, their rows coincide or nearly do. So the follower's equation gives way to D = 0,
// where D is the leader's excess less the follower's, both as volumes. The shared part cancels in D, and its gradient
// is a sum of the forms of points that only the leader has, less those of points that only the follower has. Those two
// regions are the remainders. Columns that agree have such a D too, with remainders beyond their ends.
//
// Let a convex set F of forms, none of them zero, hold a positive multiple of each such gradient in a slab. Put
//     g(H) = min max f(H - K) over D(K) <= 0,    h(H) = max min f(H - K) over D(K) >= 0,
// for f in F and K in the slab. D does not fall along a motion on which all of F is positive, so inside the slab g > 0
// just where D > 0, and h < 0 just where D < 0. The median of g, h and a form of F through a cut then has its
// derivatives in F, and vanishes at that cut and only where D does. So F is a row like any other.

namespace capvol {

class Overlap;

/// What stands for a follower's row in a slab.
struct Difference {
    const Overlap* overlap;
    /// The row holds in this one, which has room around the one that was asked about.
    Slab<double> slab;
    /// Empty if D is constant.
    Hull row;
    /// Whether the row holds the gradient itself, so that an independent one lowers the dimension.
    bool is_regular;
    std::size_t leader = 0;
};

/// The state of Newton's method.
struct Approach {
    const Short<double>& u;
    double t;
    std::size_t axis;
    /// It sets the accuracy.
    double radius;
    /// Of the follower's slice.
    const Short<double>& centroid;
};

/// Two measures that have the same cuts over an open set of directions, as the function D. All is in the frame.
class Overlap {
public:
    using Scratch = CapTree<double>::Scratch;

    /// There is none for equal or disjoint measures, or where doubles cannot describe their difference.
    static std::optional<Overlap> between(const Support& leader, const Support& follower, const Frame& frame,
                                          const Deadline& deadline);

    /// For two columns along one axis, or for one and a measure whose cuts are the hyperplanes through `pivot`. There
    /// is none unless they have the same cuts among the hyperplanes that miss the ends, with the back end in the cap.
    static std::optional<Overlap> along(const Vector& axis, const std::vector<const Support*>& supports,
                                        const std::optional<Point>& pivot, const Frame& frame,
                                        const Deadline& deadline);

    /// Whether D = 0 stands for the follower's equation there.
    bool is_valid_in(const Slab<double>& slab) const;
    bool has_no_zero(const Slab<double>& slab, std::size_t axis, Scratch& scratch) const;
    /// Whether the hyperplanes miss the remainders and have D = 0, so that they cut both measures or neither.
    bool is_zero(const Slab<double>& slab) const {
        return is_valid_in(slab) && constant_value(slab).value_or(1).is_zero();
    }

    /// If it is valid there.
    std::optional<Difference> difference(Slab<double> slab, std::size_t axis, Scratch& scratch) const;

    /// Bounds the size of the median at a hyperplane of the difference's slab, with its form through that hyperplane.
    /// There is no bound unless a zero of D is found.
    std::optional<double> distance(const Short<double>& u, double t, std::size_t axis, const Difference& difference,
                                   Scratch& scratch) const;

    /// A little way in among the hyperplanes that miss the remainders, if those are near and have D = 0.
    std::optional<std::vector<Correction>> into_agreement(const Approach& approach) const;
    /// Toward D = 0, with the gradient as its form. For choices only.
    std::optional<Correction> toward_zero(const Short<double>& u, double t, std::size_t axis, Scratch& scratch) const;

private:
    struct Remainder {
        Support support;
        Placement<double> placement;
        CapTree<double> tree;
        /// Of its share in D.
        Rational weight;
        Interval<double> rough_weight = Interval<double>::around(weight);

        Interval<double> shares(const Slab<double>& unit, Scratch& scratch) const;
    };

    /// The corners that must be in the cap, and those that must not.
    struct Ends {
        std::vector<Block> inside, outside;
    };

    explicit Overlap(Rational constant) : constant_(std::move(constant)) {}

    /// False where doubles cannot describe it.
    bool add_remainder(const Boundary& region, const Rational& volume, const Rational& weight, const Frame& frame,
                       const Deadline& deadline);

    /// These enclose D and its gradient, and give D if the slab misses the remainders. `tips` are the slab's crossings.
    Interval<double> values(const Slab<double>& slab, const std::optional<Tips::Crossings>& tips,
                            Scratch& scratch) const;
    Interval<double> values(const Slab<double>& slab, Scratch& scratch) const {
        return values(slab, tips_.crossings(slab, scratch), scratch);
    }
    std::optional<Block> gradient(const Slab<double>& slab, const std::optional<Tips::Crossings>& tips,
                                  std::size_t axis, Scratch& scratch) const;
    std::optional<Block> gradient_by_trees(const Slab<double>& slab, std::size_t axis, Scratch& scratch) const;
    std::optional<Rational> constant_value(const Slab<double>& slab) const;

    /// D is this, plus the weights times the shares.
    Rational constant_;
    std::vector<Remainder> remainders_;
    /// The same sum of shares.
    Tips tips_;
    /// Only for columns: one for each orientation in which they agree.
    std::vector<Ends> far_ends_;
};

} // namespace capvol
