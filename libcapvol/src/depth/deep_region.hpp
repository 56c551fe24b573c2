#pragma once

#include "capvol/algebraic.hpp"
#include "capvol/floating_body.hpp"
#include "depth/quantile_tree.hpp"

namespace capvol {

/// The points whose depth is at least alpha[i] for each measure i, found by cutting planes. Not for use by two threads
/// at once.
class DeepRegion {
public:
    DeepRegion(std::vector<Measure> measures, Vector alpha);

    const std::vector<Measure>& measures() const { return measures_; }
    const Vector& alpha() const { return alpha_; }
    std::size_t ambient_dimension() const { return measures_[0].dimension(); }
    /// Whether some level is above 1/2, which no depth is.
    bool is_plainly_empty() const;

    /// As that of `QuantileTree`, for all measures.
    std::optional<Vector> separate(const Point& inner, const Point& outer, const Deadline& deadline);
    bool contains(const Point& point, const Deadline& deadline);

    bool is_empty(const Deadline& deadline);
    /// Throws `Undecided` for an irrational point of the line.
    std::optional<Point> some_point(const Deadline& deadline);
    /// Affinely independent rational points of the region, as many as there are.
    const std::vector<Point>& simplex(const Deadline& deadline);
    int dimension(const Deadline& deadline);
    /// The region, if it is that on the line.
    const std::optional<RealAlgebraic>& irrational_point(const Deadline& deadline);

    /// Those that the search for a point has met. The first 2d enclose a full-dimensional box.
    Matrix bounds();

private:
    struct Bound {
        Vector row;
        std::size_t measure;
    };

    void start();
    std::optional<Bound> violated(const Point& inner, const Point& outer, const Deadline& deadline);
    bool cut_off(const Point& point, const Deadline& deadline);
    void locate(bool wants_dimension, const Deadline& deadline);
    void locate_on_line(const Deadline& deadline);
    void try_simple_normals(const std::vector<std::size_t>& binding, long bits, const Deadline& deadline);
    void restrict_to(const std::vector<std::size_t>& binding, const Point& center, const Deadline& deadline);
    void settle_at(const std::optional<Point>& only_candidate, const Deadline& deadline);

    std::vector<Measure> measures_;
    Vector alpha_;
    std::deque<QuantileTree> trees_;
    std::vector<Bound> bounds_;
    /// The normals of hyperplanes that are known to hold the region, and a basis of the vectors along them all.
    Matrix equations_;
    Matrix steps_;
    /// How thin the polytope of the bounds has to be, in bits, before exact bounds are tried again.
    long next_guess_ = 16;
    std::optional<Point> point_;
    std::optional<std::vector<Point>> simplex_;
    std::optional<RealAlgebraic> irrational_point_;
};

/// As `FloatingBody::approximate`.
Approximation approximate(DeepRegion& region, const Rational& tolerance, const Deadline& deadline);

} // namespace capvol
