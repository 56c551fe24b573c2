#pragma once

#include "algebra/algebraic_point.hpp"
#include "peaks/terrain.hpp"

namespace capvol {

/// A proved cut, with a box of directions in which all cuts are connected to it.
struct Station {
    /// Its wider box is that one.
    Directions<double> reach;
    /// The cut's direction is within this of the center, in each free coordinate.
    double error;
    /// Bounds on the dimension of the cuts that it reaches.
    int least_dimensions, most_dimensions;
    /// The cut in true coordinates, if it is known exactly.
    std::optional<AlgebraicPoint> exact = {};

    Block direction() const;
    double radius() const { return std::ranges::max(reach.radius); }
    /// Whether all these directions, or unless `oriented` their opposites, are within reach.
    bool reaches(const Block& u, bool oriented) const { return reach.surrounds_direction(u, oriented); }
};

/// How many times larger than a station's reach the box of this view must be, if its rows are independent.
std::optional<double> stretch_of(const View& view);

/// A hyperplane in the frame that is nearly a cut.
struct NearCut {
    Short<double> u;
    std::size_t axis;
    double t;
    /// Each measure is proved to have a quantile within this of t.
    double error;
    /// About how many times that the cut is away. It only guides.
    double sensitivity = 1;
};

/// Makes the least motion that gives these corrections, as far as they are linear. False if there is none, or if a
/// coordinate leaves the chart or ends more than `farthest` from the center of `start`.
bool take_step(NearCut& near, const std::vector<Correction>& corrections, const Directions<double>& start,
               double farthest);

/// Newton's method from the center of `start`, whose radius sets the accuracy. It ends inside gaps, not on their walls,
/// and gives up if a coordinate moves by more than `farthest`.
std::optional<NearCut> approach_cut(Terrain& terrain, const Directions<double>& start, double farthest,
                                    Terrain::Scratch& scratch);

/// Goes on until the cut is well within `radius`, even where the rows are nearly dependent, as they are beside a tie.
std::optional<NearCut> approach_closely(Terrain& terrain, const NearCut& near, double radius, double farthest,
                                        Terrain::Scratch& scratch);

/// The bounds on a box that was not reached by halving, unless they show that it has no cut.
std::optional<Box<double>> inspect(Terrain& terrain, Directions<double> directions, Terrain::Scratch& scratch);

/// With the rows of a box of just this radius.
std::optional<Station> station_at(Terrain& terrain, const NearCut& near, double radius, Terrain::Scratch& scratch);

/// The one that reaches farthest, of those with the rows of this radius or one a few halvings smaller.
std::optional<Station> best_station_at(Terrain& terrain, const NearCut& near, double radius, Terrain::Scratch& scratch);

} // namespace capvol
