#include "cuts/gentle_densities.hpp"

#include "capvol/error.hpp"
#include "measure/comparison.hpp"
#include "measure/density.hpp"
#include "number/polynomial_tools.hpp"
#include "number/real_roots.hpp"

namespace capvol {
namespace {

/// Holds the values on the region's bounding box.
RootInterval range_on(const Polynomial& p, const Boundary& region) {
    const std::size_t d = region.dimension();
    Polynomials from_unit_cube;
    for (std::size_t i = 0; i < d; ++i) {
        Vector values;
        for (std::size_t point = 0; point < region.point_count(); ++point)
            values.push_back(region.grid_point(point)[i]);
        const auto [low, high] = std::ranges::minmax(values);
        from_unit_cube.push_back((Polynomial::variable(d, i) * (high - low) + Polynomial(d, high + low)) *
                                 (1 / (2 * region.scale())));
    }
    const Polynomial on_unit_cube = composed(p, from_unit_cube);
    const Rational middle = on_unit_cube(Vector(d));
    Rational spread;
    for (const Polynomial::Term& term : (on_unit_cube - Polynomial(d, middle)).terms())
        spread += abs(term.coefficient);
    return {middle - spread, middle + spread};
}

/// factor * density + constant, which is positive on the support.
struct Steeper {
    Rational factor;
    Rational constant;
};

std::optional<Steeper> steeper_than(const Polynomial& density, const Boundary& support) {
    constexpr long gentle = 16;
    const auto [low, high] = range_on(density, support);
    if (low <= gentle * (high - low))
        return std::nullopt;
    // Short coefficients keep the algebra cheap.
    const Rational at_origin = density(Vector(support.dimension()));
    const Polynomial varying = density - Polynomial(support.dimension(), at_origin);
    const Rational factor = abs(primitive(varying).terms()[0].coefficient / varying.terms()[0].coefficient);
    const Rational least = factor * (at_origin - low);
    return Steeper{factor, simple_between(least, least + factor * (high - low) / 4) - factor * at_origin};
}

/// Nothing if that is too large: the union can have more facets than the pieces had.
std::optional<MeasureData> weighted(const Boundary& region, const Polynomial& density, const Deadline& deadline) {
    try {
        MeasureData data = with_densities({{.shape = {}, .density = density}}, {region}, deadline);
        data.mass = data.boundary.volume();
        return data;
    } catch (const BadInput&) {
        return std::nullopt;
    }
}

bool is_volume_of(const Measure& measure, const Boundary& region, const Deadline& deadline) {
    return measure.data().is_uniform && is_same_region(measure.data().support(), region, deadline);
}

} // namespace

std::shared_ptr<const CutProblem> with_steeper_densities(const std::shared_ptr<const CutProblem>& problem,
                                                         const Deadline& deadline) {
    std::vector<Measure> measures = problem->measures;
    Vector alpha = problem->alpha;
    bool is_changed = false;
    for (std::size_t m = 0; m < measures.size(); ++m) {
        const MeasureData& old = problem->measures[m].data();
        const std::optional<Steeper> steeper =
            old.parts.size() == 1 ? steeper_than(old.parts[0].density, old.support()) : std::nullopt;
        const auto volume = std::ranges::find_if(
            measures, [&](const Measure& other) { return steeper && is_volume_of(other, old.support(), deadline); });
        if (volume == measures.end())
            continue;
        const Polynomial density =
            old.parts[0].density * steeper->factor + Polynomial(problem->dimension, steeper->constant);
        std::optional<MeasureData> data = weighted(old.support(), density, deadline);
        if (!data)
            continue;
        data->name = old.name;
        const Rational of_the_density = steeper->factor * old.mass;
        alpha[m] =
            (alpha[m] * of_the_density + alpha[volume - measures.begin()] * (data->mass - of_the_density)) / data->mass;
        if (alpha[m] <= 0 || alpha[m] >= 1) // a cut of the volume leaves some of it on each side
            return nullptr;
        measures[m] = Measure::from_data(std::move(*data));
        is_changed = true;
    }
    return is_changed ? std::make_shared<const CutProblem>(measures, alpha) : problem;
}

} // namespace capvol
