#pragma once

#include "capvol/depth.hpp"
#include "depth/descent.hpp"
#include "depth/unit_cap.hpp"

#include <deque>

/// Flats as graphs z = y + B s, where s are some coordinates of the measures' common frame and z the others. The
/// normals of the hyperplanes through such a flat are (-B^T w, w), and their offsets <w, y>.
namespace capvol {

struct Slopes {
    /// The axes of s and of z.
    std::vector<std::size_t> along;
    std::vector<std::size_t> across;
    /// B, row by row.
    Short<double> entries;

    Short<double> normal(const Short<double>& w) const;
};

/// For each measure, some w.
using Probes = std::vector<std::vector<Short<double>>>;

/// The best flat that was found for some slopes. All this only guides.
struct Position {
    Slopes slopes;
    Vector y;
    /// About how far the flat is beyond all quantiles, in the unit coordinates of each measure.
    double margin;
    Probes probes;
};

class FlatMargins {
public:
    FlatMargins(const std::vector<Measure>& measures, Vector alpha, const Deadline& deadline);

    /// Those of a flat that passes near the middles of the first measures.
    Slopes first_slopes(std::size_t dimension) const;
    Probes first_probes(std::size_t across) const;

    Position best_position(const Slopes& slopes, Probes probes) const;

    /// The slopes within `radius` that the first derivatives suggest, with the margin that they promise.
    std::pair<Slopes, double> better_slopes(const Position& position, double radius) const;

    /// If this is not positive, no flat whose slopes are within `radii` of the position's is deep.
    Rational margin_bound(const Position& position, const Short<double>& radii) const;

    /// In true coordinates.
    Flat flat_at(const Position& position) const;

private:
    /// That the flat is beyond a hyperplane whose offset changes with the normal as if it turned about `pivot`.
    struct Condition {
        std::size_t measure;
        Short<double> w;
        /// In the measure's unit coordinates, as is the offset that the normal (0, w) would have.
        Vector pivot;
        Rational offset;
    };

    Quantile<double> quantile(std::size_t measure, const Short<double>& u) const;
    Condition condition_at(const Slopes& slopes, std::size_t measure, const Short<double>& w) const;
    std::optional<Condition> condition_over(const Slopes& slopes, const Short<double>& radii, std::size_t measure,
                                            const Short<double>& w) const;
    Objective<double> slack(const Slopes& slopes, std::size_t measure, const Vector& y) const;
    /// The y, the changes of the slopes within `radii` if there are any, and the margin.
    Vector solve(const Slopes& slopes, const std::vector<Condition>& conditions, const Short<double>& radii) const;

    std::deque<UnitCap> caps_;
    Vector alpha_;
    const Deadline& deadline_;
};

} // namespace capvol
