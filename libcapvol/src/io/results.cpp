#include "io/results.hpp"

namespace capvol {

Json to_json(const RealAlgebraic& number) {
    return {{"polynomial", to_json(number.minimal_polynomial())},
            {"interval", to_json(Vector{number.lower(), number.upper()})}};
}

Json to_json(const ExactCut& cut) {
    Json coordinates = Json::array();
    for (const RealAlgebraic& coordinate : cut.coordinates)
        coordinates.push_back(to_json(coordinate));
    return {{"degree", cut.degree()},
            {"generator", to_json(cut.generator)},
            {"parametrisation", to_json(cut.parametrisation)},
            {"coordinates", std::move(coordinates)}};
}

Json to_json(const Polynomial& p, bool as_terms) {
    if (!as_terms)
        return p.to_string(hyperplane_variables(p.variable_count() - 1));
    Json terms = Json::array();
    for (const auto& [coefficient, exponents] : p.terms())
        terms.push_back(Json::array({coefficient.to_string(), exponents}));
    return terms;
}

} // namespace capvol
