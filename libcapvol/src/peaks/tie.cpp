#include "peaks/tie.hpp"

#include "cap/shadow.hpp"
#include "measure/measure_data.hpp"
#include "measure/projection.hpp"
#include "peaks/bending.hpp"

#include <algorithm>

namespace capvol {
namespace {

/// Whether `count` more of the rows from `first` on make the chosen ones independent.
bool has_independent(const std::vector<Block>& rows, std::size_t first, std::size_t count, std::vector<Hull>& chosen) {
    if (count == 0)
        return true;
    for (std::size_t next = first; next + count <= rows.size(); ++next) {
        chosen.push_back({rows[next]});
        if (are_independent(chosen) && has_independent(rows, next + 1, count - 1, chosen))
            return true;
        chosen.pop_back();
    }
    return false;
}

/// Two steps in a chart, each of which changes one of the forms by 1 and keeps the other.
std::optional<std::array<Block, 2>> dual_steps(const Block& first, const Block& second, std::size_t axis) {
    std::optional<std::array<Block, 2>> steps;
    double largest = 0x1p-20;
    for (std::size_t j = 0; j < first.size(); ++j) {
        for (std::size_t i = 0; i < j; ++i) {
            const Interval<double> minor = first[i] * second[j] - first[j] * second[i];
            if (i == axis || j == axis || !(std::max(minor.low, -minor.high) > largest))
                continue;
            largest = minor.magnitude();
            auto& [a, b] = steps.emplace(std::array{Block(first.size()), Block(first.size())});
            a[i] = second[j] / minor;
            a[j] = -second[i] / minor;
            b[i] = -first[j] / minor;
            b[j] = first[i] / minor;
        }
    }
    return steps;
}

} // namespace

Matrix directions_keeping_coincidences(const Terrain& terrain, const NearCut& near, double tolerance) {
    const std::size_t d = terrain.dimension();
    std::vector<std::pair<double, Vector>> heights{{0, Vector(d + 1)}};
    for (std::size_t m = 0; m < terrain.measure_count(); ++m) {
        const std::optional<Point> pivot = terrain.pivot(m);
        for (const Point& point : pivot ? Matrix{*pivot} : vertices_of(terrain.support(m).measure())) {
            const double height = near.t - dot(near.u.data(), middle_of(terrain.frame()->enclose(point)).data(), d);
            heights.emplace_back(abs(height), scaled(extended(scaled(point, -1), 1), height < 0 ? -1 : 1));
        }
    }
    std::sort(heights.begin(), heights.end());
    Matrix forms;
    // Where other cuts cross a tie, Newton's method ends less near to it. But many vertices have chance coincidences.
    const double tiny = std::max(tolerance, std::clamp(0x1p-6 / std::pow(heights.size(), 2), 0x1p-36, 0x1p-22));
    Span spanned;
    for (std::size_t i = 1; i < heights.size() && forms.size() <= d; ++i)
        if (heights[i].first - heights[i - 1].first < tiny)
            if (Vector form = difference(heights[i].second, heights[i - 1].second); spanned.add(form))
                forms.push_back(std::move(form));
    Matrix basis;
    Span span;
    for (Vector& hyperplane : kernel(forms, d + 1)) {
        hyperplane.pop_back();
        if (span.add(hyperplane))
            basis.push_back(std::move(hyperplane));
    }
    return basis;
}

Tie::Tie(Matrix basis, const Terrain& terrain, const Deadline& deadline)
    : basis_(std::move(basis)), normals_(kernel(basis_, terrain.dimension())), centers_(terrain.measure_count()),
      graphs_(terrain.dimension()) {
    compare_shadows(terrain, deadline);
    Matrix in_frame;
    for (const Vector& normal : normals_)
        in_frame.push_back(product(terrain.frame()->linear, normal));
    for (std::size_t axis = 0; axis < graphs_.size(); ++axis) {
        Matrix free = in_frame;
        for (Vector& row : free)
            row[axis] = 0;
        if (!free.empty() && rank(free) < free.size())
            continue;
        Graph& graph = graphs_[axis].emplace();
        if (free.empty())
            continue;
        graph.dependent = reduce_by_largest_pivots(free);
        const Matrix columns = transposed(in_frame);
        Matrix square;
        for (const std::size_t i : graph.dependent)
            square.push_back(columns[i]);
        const Matrix combinations = inverse(square).value();
        for (const Vector& combination : transposed(combinations))
            graph.rows.push_back(enclosing(product(columns, combination)));
    }
}

/// Measures have the same quantiles if their shadows are equal, or at 1/2 symmetric about one point and without gaps.
void Tie::compare_shadows(const Terrain& terrain, const Deadline& deadline) {
    std::vector<std::optional<Shadow>> shadows(centers_.size());
    for (std::size_t m = 0; m < shadows.size(); ++m) {
        const Support& support = terrain.support(m);
        if (const std::optional<Point> pivot = terrain.pivot(m)) {
            centers_[m] = product(basis_, *pivot);
        } else {
            const Shadow& shadow = shadows[m].emplace(support.measure().data().boundary, basis_);
            if (2 * support.alpha() == 1 && !support.may_have_gaps())
                centers_[m] = shadow.center_of_symmetry(deadline);
        }
        const auto agrees = [&](std::size_t other) {
            if (centers_[m] && centers_[other])
                return centers_[m] == centers_[other];
            return shadows[m] && shadows[other] && support.alpha() == terrain.support(other).alpha() &&
                   shadows[m]->equals(*shadows[other], deadline);
        };
        std::size_t leader = 0;
        while (leader < m && !(leaders_[leader] == leader && agrees(leader)))
            ++leader;
        leaders_.push_back(leader);
    }
}

long Tie::excess() const {
    long saved = 0;
    for (std::size_t m = 0; m < leaders_.size(); ++m)
        saved += leaders_[m] != m ? 1 : 0;
    return saved - std::ssize(normals_);
}

bool Tie::holds(VectorView hyperplane) const {
    return is_zero(product(normals_, hyperplane.first(hyperplane.size() - 1)));
}

bool Tie::holds(const AlgebraicPoint& hyperplane) const {
    return std::ranges::all_of(normals_, [&](const Vector& a) { return hyperplane.sign_of(extended(a, 0)) == 0; });
}

bool Tie::holds(const Tie& other) const {
    Span span;
    for (const Vector& normal : other.normals_)
        span.add(normal);
    return std::ranges::none_of(normals_, [&](const Vector& normal) { return span.add(normal); });
}

bool Tie::is_single(const QuantileBounds<double>& bounds) const {
    for (std::size_t m = 0; m < bounds.size(); ++m)
        if (leaders_[m] != m && !(bounds[m].single && bounds[leaders_[m]].single))
            return false;
    return true;
}

bool Tie::may_meet(const Directions<double>& box) const {
    const auto misses = [u = box.wide_ranges()](const Block& row) { return value_of(row, u).excludes_zero(); };
    return graphs_[box.axis] && std::ranges::none_of(graphs_[box.axis]->rows, misses);
}

std::optional<Directions<double>> Tie::spanning(const Directions<double>& box) const {
    const std::optional<Graph>& graph = graphs_[box.axis];
    if (!graph)
        return std::nullopt;
    Directions<double> larger = box;
    for (std::size_t j = 0; j < graph->rows.size(); ++j) {
        const std::size_t i = graph->dependent[j];
        Block u = block_of(box);
        u[i] = box.center[i];
        larger.radius[i] = power_of_two_above(std::max(box.radius[i], value_of(graph->rows[j], u).magnitude()));
        if (larger.radius[i] > 4 * std::ranges::max(box.radius))
            return std::nullopt;
    }
    return larger;
}

/// The differences of tied quantiles vanish on the tie. If they tell all steps in the dependent coordinates apart,
/// they vanish nowhere else.
bool Tie::holds_all_cuts(const Directions<double>& box, const QuantileBounds<double>& placed) const {
    const std::vector<std::size_t>& dependent = graphs_[box.axis].value().dependent;
    std::vector<Block> rows;
    for (std::size_t m = 0; m < placed.size(); ++m) {
        if (leaders_[m] == m || !placed[m].single || !placed[leaders_[m]].single)
            continue;
        Block& row = rows.emplace_back();
        for (const std::size_t i : dependent)
            row.push_back(placed[m].gradient[i] - placed[leaders_[m]].gradient[i]);
    }
    std::vector<Hull> chosen;
    return has_independent(rows, 0, dependent.size(), chosen);
}

/// Then a difference has its extremum on the tie, along all steps in the dependent coordinates.
bool Tie::is_only_touched(const Box<double>& box, const Terrain& terrain, Terrain::Scratch& scratch) const {
    for (std::size_t m = 0; m < leaders_.size() && !normals_.empty(); ++m)
        if (const auto bends = leaders_[m] != m ? bends_between(m, leaders_[m], box, terrain, scratch) : std::nullopt;
            bends && is_definite(*bends, graphs_[box.directions.axis].value().dependent))
            return true;
    return false;
}

/// A difference that vanishes on both is the product of their forms and a mean of its mixed derivative, over the
/// parallelogram between the direction and the ties.
bool Tie::holds_all_cuts_with(const Tie& other, const Directions<double>& box, const Terrain& terrain,
                              Terrain::Scratch& scratch) const {
    constexpr double farthest = 16;
    if (normals_.size() != 1 || other.normals_.size() != 1 || !graphs_[box.axis] || !other.graphs_[box.axis])
        return false;
    const std::array forms{graphs_[box.axis]->rows[0], other.graphs_[box.axis]->rows[0]};
    const std::optional<std::array<Block, 2>> steps = dual_steps(forms[0], forms[1], box.axis);
    if (!steps)
        return false;
    Directions<double> around = box;
    for (std::size_t i = 0; i < box.radius.size(); ++i) {
        Interval<double> reach = box.radius[i];
        for (std::size_t k = 0; k < 2; ++k)
            reach += (value_of(forms[k], block_of(box)) * (*steps)[k][i]).magnitude();
        around.radius[i] = i == box.axis ? 0 : power_of_two_above(reach.high);
    }
    if (std::ranges::max(around.radius) > farthest * std::ranges::max(box.radius))
        return false;
    const Box<double> bounds = terrain.examiner().tight_box(around, scratch);
    for (std::size_t m = 1; m < leaders_.size(); ++m) {
        for (std::size_t n = 0; n < m; ++n) {
            const bool is_tied = leaders_[m] == leaders_[n] && other.leaders_[m] == other.leaders_[n];
            const std::optional<Bends> bends = is_tied ? bends_between(m, n, bounds, terrain, scratch) : std::nullopt;
            if (bends && mixed_value(*bends, (*steps)[0], (*steps)[1]).excludes_zero())
                return true;
        }
    }
    return false;
}

/// A difference F is y G, for the tie's linear form y. G is the mean of F's derivative in the dependent coordinate j,
/// on the way from the tie. So its derivative in u_i is a mean of F_ji less half a mean of F_jj times that of y.
bool Tie::divide(View& view, const Box<double>& box, const Terrain& terrain, Terrain::Scratch& scratch) const {
    const std::size_t d = terrain.dimension();
    if (normals_.size() != 1 || !is_single(box.quantiles))
        return false;
    const Graph& graph = graphs_[box.directions.axis].value();
    const std::size_t j = graph.dependent[0];
    for (std::size_t row = 0; row < view.rows.size(); ++row) {
        const std::size_t m = view.measures[row];
        if (leaders_[m] == m)
            continue;
        const std::optional<Bends> bends = bends_between(m, leaders_[m], box, terrain, scratch);
        if (!bends)
            return false;
        const Block& second = (*bends)[j];
        Block form;
        for (std::size_t i = 0; i < d; ++i)
            if (i != box.directions.axis)
                form.push_back(i == j ? second[j] * 0.5 : second[i] - second[j] * graph.rows[0][i] * 0.5);
        form.emplace_back();
        view.rows[row] = {with_size_near_one(std::move(form))};
    }
    return true;
}

/// With the tie's form as one more row, Newton's flow takes that form to zero and stays on the divided equations.
bool Tie::is_joined_to(const Station& station, Terrain& terrain, Terrain::Scratch& scratch) const {
    const std::size_t axis = station.reach.axis;
    if (station.exact && holds(*station.exact))
        return true;
    if (normals_.size() != 1 || !graphs_[axis])
        return false;
    Block form = graphs_[axis]->rows[0];
    const double distance = value_of(form, station.direction()).magnitude();
    form.erase(form.begin() + static_cast<long>(axis));
    form.emplace_back();
    for (int bits = 7; bits <= 25 && std::ldexp(distance + station.error, bits) < 1; ++bits) {
        const double radius = std::ldexp(1, -bits);
        const std::optional<Directions<double>> around = spanning(cube_around(station.reach.center, axis, radius));
        const std::optional<Box<double>> box = around ? inspect(terrain, *around, scratch) : std::nullopt;
        if (!box || !all_single(box->quantiles))
            continue;
        const QuantileBounds<double> placed = terrain.examiner().placed(*box);
        if (holds_all_cuts(*around, placed))
            return true;
        View view = terrain.view(*around, placed, Terrain::slab_of_cuts(*around, placed), false);
        if (!divide(view, *box, terrain, scratch))
            continue;
        view.rows.push_back({form});
        if (const auto bound = steering_bound(view.rows);
            bound && (Interval<double>(*bound) * distance + station.error).high < radius)
            return true;
    }
    return false;
}

} // namespace capvol
