#include "cuts/symmetric_cuts.hpp"

#include "measure/ridges.hpp"
#include "measure/shell_volumes.hpp"
#include "number/cone.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace capvol {
namespace {

constexpr const char* too_many_gaps = "the number of gaps is";

/// A closed cone of any dimension, and the forms that are at least zero just there.
struct ConvexPart {
    Cone cone;
    Matrix walls;

    bool holds(const Vector& point) const {
        return std::ranges::all_of(walls, [&](const Vector& wall) { return dot(wall, point) >= 0; });
    }
};

/// Cones without lines that cover the space: in each, one of the coordinates or zero is the least.
std::vector<ConvexPart> whole_space(std::size_t size) {
    Matrix values = identity(size);
    values.emplace_back(size);
    std::vector<std::size_t> labels(size);
    std::iota(labels.begin(), labels.end(), 0);
    std::vector<ConvexPart> parts;
    for (const Vector& least : values) {
        Matrix walls;
        for (const Vector& other : values)
            if (other != least)
                walls.push_back(difference(other, least));
        parts.push_back({Cone::bounded_by(walls, labels), walls});
    }
    return parts;
}

/// Where all `forms` are at least zero too, unless that is just the origin.
std::optional<ConvexPart> restricted(ConvexPart part, const Matrix& forms, Budget& budget) {
    budget.spend(4 * static_cast<double>(part.walls.size() + part.cone.rays().size()), too_many_gaps);
    for (const Vector& form : forms) {
        const auto rays = static_cast<double>(part.cone.rays().size());
        budget.spend(rays, too_many_gaps);
        const auto [positive, negative] = part.cone.takes_signs(form);
        if (!negative)
            continue;
        budget.spend(rays * (8 + rays / 8), too_many_gaps);
        std::optional<Cone> rest = positive ? part.cone.clipped(form, part.walls.size()) : part.cone.face(form);
        if (!rest)
            return std::nullopt;
        part.cone = std::move(*rest);
        part.walls.push_back(form);
    }
    return part;
}

/// The corners of each connected set of facets, seen from the center.
std::vector<Matrix> shells_of(const Boundary& region, const Point& center) {
    const Shells numbered(region);
    std::vector<Matrix> shells(numbered.count());
    for (const Index corner : region.used_points())
        shells[numbered.of(corner)].push_back(difference(region.true_point(corner), center));
    return shells;
}

/// The sides that the shells have for the hyperplanes through the center that miss them all.
std::set<std::vector<int>> separations(const std::vector<Matrix>& shells, Budget& budget) {
    const std::size_t d = shells[0][0].size();
    std::vector<std::pair<ConvexPart, std::vector<int>>> pending;
    for (ConvexPart& normals : whole_space(d))
        pending.emplace_back(std::move(normals), std::vector<int>());
    std::set<std::vector<int>> found;
    while (!pending.empty()) {
        auto [normals, sides] = std::move(pending.back());
        pending.pop_back();
        if (sides.size() == shells.size()) {
            found.insert(std::move(sides));
            continue;
        }
        for (const int side : {1, -1}) {
            std::optional<ConvexPart> rest = restricted(normals, times(shells[sides.size()], side), budget);
            if (rest && rest->cone.dimension() == d)
                pending.emplace_back(std::move(*rest), sides).second.push_back(side);
        }
    }
    return found;
}

/// Without gaps, the cuts go through some affinely independent points and form a sphere.
Answer through_centers(const std::shared_ptr<const CutProblem>& problem, const std::vector<SymmetricCuts>& measures,
                       bool oriented) {
    Matrix forms;
    for (const SymmetricCuts& measure : measures)
        forms.push_back(measure.form);
    const Matrix solutions = kernel(forms, problem->dimension + 1);
    Answer answer{static_cast<int>(solutions.size()) - 1};
    if (!solutions.empty())
        answer.samples.push_back(std::make_shared<CutData>(problem, AlgebraicPoint(solutions[0])));
    if (solutions.size() == 1 && oriented)
        answer.samples.push_back(std::make_shared<CutData>(problem, AlgebraicPoint(scaled(solutions[0], -1))));
    return answer;
}

/// One for each way to take the center or a gap of each measure, from the highest dimension down.
std::vector<ConvexPart> common_parts(const std::vector<SymmetricCuts>& measures, Budget& budget) {
    std::vector<ConvexPart> parts = whole_space(measures[0].form.size());
    for (const SymmetricCuts& measure : measures) {
        std::vector<Matrix> choices = measure.gaps;
        choices.push_back({measure.form, scaled(measure.form, -1)});
        for (const ConvexPart& part : std::exchange(parts, {}))
            for (const Matrix& choice : choices)
                if (std::optional<ConvexPart> common = restricted(part, choice, budget))
                    parts.push_back(std::move(*common));
    }
    std::ranges::stable_sort(parts, std::greater(), [](const ConvexPart& part) { return part.cone.dimension(); });
    return parts;
}

/// Closed cones lie in one component just if a chain of them meets.
Answer union_of_parts(const std::shared_ptr<const CutProblem>& problem, const std::vector<ConvexPart>& parts,
                      bool oriented, Budget& budget) {
    DisjointSets sets(parts.size());
    for (std::size_t a = 0; a < parts.size(); ++a) {
        const Vector reverse = scaled(parts[a].cone.interior_point(), -1);
        budget.spend(4 * static_cast<double>(parts.size()), too_many_gaps);
        for (std::size_t b = 0; b < parts.size(); ++b)
            if (sets.find_set(a) != sets.find_set(b) &&
                ((!oriented && parts[b].holds(reverse)) || (b < a && restricted(parts[a], parts[b].walls, budget))))
                sets.union_set(a, b);
    }
    Answer answer{parts.empty() ? -1 : static_cast<int>(parts[0].cone.dimension()) - 1};
    std::set<std::size_t> sampled;
    for (std::size_t part = 0; part < parts.size(); ++part)
        if (sampled.insert(sets.find_set(part)).second)
            answer.samples.push_back(
                std::make_shared<CutData>(problem, AlgebraicPoint(parts[part].cone.interior_point())));
    return answer;
}

Formula description_of(const std::vector<SymmetricCuts>& measures) {
    using Relation = Formula::Relation;
    std::vector<Formula> conditions;
    for (const SymmetricCuts& measure : measures) {
        std::vector<Formula> choices{Formula::atom(Polynomial::linear_form(measure.form), Relation::equal)};
        for (const Matrix& gap : measure.gaps) {
            std::vector<Formula> walls;
            for (const Vector& wall : gap)
                walls.push_back(Formula::atom(Polynomial::linear_form(wall), Relation::at_least));
            choices.push_back(Formula::all_of(std::move(walls)));
        }
        conditions.push_back(Formula::any_of(std::move(choices)));
    }
    const std::size_t size = measures[0].form.size();
    Polynomial squares(size);
    for (std::size_t i = 0; i + 1 < size; ++i)
        squares += Polynomial::variable(size, i) * Polynomial::variable(size, i);
    conditions.push_back(Formula::atom(squares, Relation::above));
    return Formula::all_of(std::move(conditions));
}

} // namespace

/// A cut that misses the center leaves no mass between itself and its mirror image. That slab is unbounded, so it has
/// no mass just if it meets no facet, and then each shell lies on one side of it. The cap is constant on the cone of
/// all hyperplanes that give the shells those sides.
std::vector<Matrix> gaps_of(const Boundary& region, const Point& center, Budget& budget) {
    const std::vector<Matrix> shells = shells_of(region, center);
    std::vector<Matrix> gaps;
    for (const std::vector<int>& sides : separations(shells, budget)) {
        Matrix walls;
        for (std::size_t shell = 0; shell < shells.size(); ++shell)
            for (Vector corner : shells[shell]) {
                add_multiple(corner, center, 1);
                walls.push_back(primitive(scaled(extended(corner, -1), sides[shell])));
            }
        budget.spend(100 * static_cast<double>(walls.size()), too_many_gaps);
        // Where shells touch at the center, all hyperplanes between them go through it.
        if (const std::optional<Cone> gap = Cone::from_inequalities(walls, budget.deadline())) {
            gaps.emplace_back();
            for (const std::size_t facet : gap->facets())
                gaps.back().push_back(walls[facet]);
        }
    }
    return gaps;
}

Answer symmetric_answer(const std::shared_ptr<const CutProblem>& problem, std::vector<SymmetricCuts> measures,
                        bool oriented, Budget& budget) {
    Answer answer = std::ranges::all_of(measures, [](const SymmetricCuts& measure) { return measure.gaps.empty(); })
                        ? through_centers(problem, measures, oriented)
                        : union_of_parts(problem, common_parts(measures, budget), oriented, budget);
    answer.components = answer.samples.size();
    answer.describe = [measures = std::move(measures)](const Deadline& /*deadline*/) {
        return description_of(measures);
    };
    return answer;
}

} // namespace capvol
