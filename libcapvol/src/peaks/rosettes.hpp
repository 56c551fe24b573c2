#pragma once

#include "cap/flux.hpp"
#include "number/ball_arithmetic.hpp"
#include "number/polynomial_tools.hpp"
#include "peaks/terrain.hpp"

#include <set>

/// In space, the ties of three or more half turns meet in one direction. Around it the quantiles of concentric solids
/// differ by the product of the ties' forms, which is far too flat for enclosures. So it is divided out exactly.
namespace capvol {

/// It is for one thread.
class Rosettes {
public:
    Rosettes(const Terrain& terrain, Deadline deadline) : terrain_(terrain), deadline_(std::move(deadline)) {}

    /// `is_solved` gets the normal of a plane of directions, and tells whether all cuts there are accounted for.
    void look_near(const Box<double>& box, const std::function<bool(const Vector&)>& is_solved);

    /// Whether all cuts of the box lie in such planes.
    bool hold_all_cuts(const Box<double>& box, Terrain::Scratch& scratch) const;

private:
    /// A measure's share less alpha, for the hyperplanes through the center in one chamber, over the ties' forms.
    struct Excess {
        std::size_t measure;
        Polynomial numerator;
        Polynomial denominator;
        /// In the frame: linear forms that are positive just in the chamber.
        Hull walls = {};
    };

    struct Rosette {
        Point center;
        std::array<Excess, 2> pair;
    };

    const std::optional<Point>& center_of(std::size_t measure);
    bool is_flat(std::size_t measure, const Box<double>& box);
    std::vector<Side> sides_for(std::size_t measure, const Point& center, const Directions<double>& box) const;
    /// In true coordinates.
    std::optional<Excess> excess_on(std::size_t measure, const Point& center, const std::vector<Side>& sides) const;
    /// False if it has not looked at their factors, so that another pair may do better.
    bool try_pair(std::size_t first, std::size_t second, const Directions<double>& box,
                  const std::function<bool(const Vector&)>& is_solved);
    /// Times the ties' forms, it is how far the quantile is below the hyperplane through the center.
    std::optional<Interval<double>> depth_of(const Excess& excess, const Point& center, const Box<double>& box,
                                             Terrain::Scratch& scratch) const;

    const Terrain& terrain_;
    Deadline deadline_;
    std::map<std::size_t, std::optional<Point>> centers_;
    /// Two measures, and their chambers.
    std::set<std::tuple<std::size_t, std::size_t, std::array<std::vector<Side>, 2>>> tried_;
    /// In the frame.
    std::vector<Rosette> found_;
};

} // namespace capvol
