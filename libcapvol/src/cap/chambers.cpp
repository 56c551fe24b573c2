#include "capvol/chambers.hpp"

#include "cap/arguments.hpp"
#include "cap/arrangement.hpp"
#include "cap/locus_test.hpp"
#include "capvol/error.hpp"

#include <algorithm>
#include <set>

namespace capvol {
namespace {

/// 1 or -1: the sign of the denominator at a point where it does not vanish.
int denominator_sign(const LinearFraction& cap, const Vector& hyperplane) {
    int sign = 1;
    for (const auto& [form, exponent] : cap.factors())
        sign *= exponent % 2 == 1 ? dot(form, hyperplane).sign() : 1;
    return sign;
}

/// The cone over a box, with the homogenising coordinate last. Its labels follow those of the vertices.
Cone cone_over(const Vector& low, const Vector& high, std::size_t first_label) {
    const std::size_t n = low.size();
    Matrix forms{unit_vector(n + 1, n)};
    std::vector<std::size_t> labels{first_label};
    for (std::size_t i = 0; i < n; ++i) {
        if (low[i] >= high[i])
            throw BadInput("each low end of the box must be below its high end");
        forms.push_back(extended(unit_vector(n, i), -low[i]));
        labels.push_back(labels.back() + 1);
    }
    Cone cone = Cone::bounded_by(forms, labels);
    for (std::size_t i = 0; i < n; ++i)
        cone = cone.clipped(scaled(extended(unit_vector(n, i), -high[i]), -1), labels.back() + 1 + i).value();
    return cone;
}

} // namespace

Chamber::Chamber(std::shared_ptr<const Arrangement> arrangement, const Cone& cone)
    : arrangement_(std::move(arrangement)), cone_(std::make_shared<const Cone>(cone)) {}

std::vector<Vector> Chamber::inequalities() const {
    const Vector inside = interior_point();
    std::vector<Vector> rows;
    for (const std::size_t vertex : cone_->facets())
        rows.push_back(scaled(arrangement_->form(vertex), dot(arrangement_->form(vertex), inside).sign()));
    return rows;
}

std::vector<std::size_t> Chamber::wall_vertices() const { return cone_->facets(); }

std::vector<Vector> Chamber::rays() const {
    Matrix directions = cone_->directions();
    std::sort(directions.begin(), directions.end());
    return directions;
}

Vector Chamber::interior_point() const { return cone_->interior_point(); }

std::vector<Chamber> Chamber::neighbours() const {
    const Signs own = arrangement_->signs_at(interior_point());
    std::vector<Chamber> result;
    for (const std::size_t vertex : cone_->facets()) {
        Signs signs = own;
        signs[vertex] = static_cast<signed char>(-signs[vertex]);
        result.emplace_back(arrangement_, arrangement_->cell(signs));
    }
    return result;
}

std::vector<bool> Chamber::vertices_in_cap() const {
    std::vector<bool> inside;
    for (const signed char sign : arrangement_->signs_at(interior_point()))
        inside.push_back(sign > 0);
    return inside;
}

bool Chamber::contains(const Vector& hyperplane) const {
    require_hyperplane(hyperplane, arrangement_->dimension());
    const std::vector<Vector> rows = inequalities();
    return std::all_of(rows.begin(), rows.end(), [&](const Vector& row) { return dot(row, hyperplane) >= 0; });
}

CapFunction Chamber::cap_function(std::size_t measure, const Deadline& deadline) const {
    if (measure >= arrangement_->measures().size())
        throw BadInput("there is no measure with the index " + std::to_string(measure));
    const Vector inside = interior_point();
    const auto cap = arrangement_->cap_at(measure, inside, deadline);
    const int sign = denominator_sign(*cap, inside);
    return {cap->numerator() * sign, cap->denominator() * sign};
}

CutSystem Chamber::cut_system(const Vector& alpha, const Deadline& deadline) const {
    const Vector shares = shares_for(alpha, arrangement_->measures().size());
    const Vector inside = interior_point();
    CutSystem system;
    std::set<Vector> forms;
    for (std::size_t measure = 0; measure < shares.size(); ++measure) {
        const auto cap = arrangement_->cap_at(measure, inside, deadline);
        system.equations.push_back(arrangement_->symbolic(measure).equation(*cap, shares[measure]) *
                                   denominator_sign(*cap, inside));
        for (const auto& factor : cap->factors())
            forms.insert(scaled(factor.first, dot(factor.first, inside).sign()));
    }
    for (const Vector& form : forms)
        system.denominators.push_back(Polynomial::linear_form(form));
    return system;
}

std::optional<Chamber> Chambers::next(const Deadline& deadline) {
    const std::optional<Cone> cone = walk_->next(deadline);
    return cone ? std::optional(Chamber(arrangement_, *cone)) : std::nullopt;
}

SlicingArrangement::SlicingArrangement(const std::vector<Measure>& measures)
    : arrangement_(std::make_shared<const Arrangement>(measures)) {}

const std::vector<Point>& SlicingArrangement::vertices() const { return arrangement_->vertices(); }

Chambers SlicingArrangement::chambers() const {
    return {arrangement_, std::make_shared<ChamberWalk>(*arrangement_, nullptr)};
}

Chambers SlicingArrangement::chambers_meeting_box(const Vector& low, const Vector& high) const {
    require_hyperplane(low, arrangement_->dimension());
    require_hyperplane(high, arrangement_->dimension());
    return {arrangement_,
            std::make_shared<ChamberWalk>(*arrangement_, nullptr, cone_over(low, high, vertices().size()))};
}

Chambers SlicingArrangement::chambers_meeting_loci(const Vector& alpha) const {
    const Vector shares = shares_for(alpha, arrangement_->measures().size());
    std::vector<LocusTest> tests;
    for (std::size_t measure = 0; measure < shares.size(); ++measure)
        tests.emplace_back(arrangement_->measures()[measure], shares[measure]);
    // Each time that all vertices of one more measure are placed, the cone must meet its locus and the earlier ones.
    auto filter = [&all = *arrangement_, tests](const Cone& cone, std::size_t fixed, const Deadline& deadline) mutable {
        std::size_t placed = 0;
        while (placed < tests.size() && all.vertices_through(placed) <= fixed)
            ++placed;
        if (placed == 0 || all.vertices_through(placed - 1) != fixed)
            return true;
        return std::all_of(tests.rend() - static_cast<long>(placed), tests.rend(),
                           [&](LocusTest& test) { return test.may_meet(cone, deadline); });
    };
    return {arrangement_, std::make_shared<ChamberWalk>(*arrangement_, std::move(filter))};
}

Chamber SlicingArrangement::chamber_at(const Vector& hyperplane) const {
    require_hyperplane(hyperplane, arrangement_->dimension());
    Signs signs = arrangement_->signs_at(hyperplane);
    std::replace(signs.begin(), signs.end(), 0, -1); // as if t were a little lower
    return {arrangement_, arrangement_->cell(signs)};
}

} // namespace capvol
