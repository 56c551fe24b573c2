#include "io/results.hpp"

#include "number/quote.hpp"

#include <array>

namespace capvol {
namespace {

const std::map<std::string, Formula::Syntax>& syntaxes() {
    static const std::map<std::string, Formula::Syntax> all{{"text", Formula::Syntax::text},
                                                            {"latex", Formula::Syntax::latex},
                                                            {"smtlib", Formula::Syntax::smtlib},
                                                            {"qepcad", Formula::Syntax::qepcad},
                                                            {"mathematica", Formula::Syntax::mathematica}};
    return all;
}

Json tree_of(const Formula& formula) {
    constexpr std::array relations{"==", "!=", ">=", ">"};
    if (formula.kind() == Formula::Kind::atom)
        return {{"polynomial", to_json(formula.polynomial(), true)},
                {"relation", relations.at(static_cast<std::size_t>(formula.relation()))}};
    if (formula.kind() == Formula::Kind::for_all)
        return {{"for_all", formula.bound_variables()}, {"body", tree_of(formula.parts()[0])}};
    Json parts = Json::array();
    for (const Formula& part : formula.parts())
        parts.push_back(tree_of(part));
    return {{formula.kind() == Formula::Kind::all_of ? "all_of" : "any_of", std::move(parts)}};
}

} // namespace

void require_syntax(const std::string& syntax) {
    if (syntax != "tree" && !syntaxes().contains(syntax))
        throw BadInput("the syntax of a formula is text, latex, smtlib, qepcad, mathematica or tree, not " +
                       quote(syntax));
}

Json to_json(const Formula& formula, const std::vector<std::string>& variables, const std::string& syntax) {
    require_syntax(syntax);
    return syntax == "tree" ? tree_of(formula) : Json(formula.to_string(variables, syntaxes().at(syntax)));
}

Json to_json(const std::vector<Ball>& balls, long digits) {
    Json decimals = Json::array();
    for (const Ball& x : balls)
        decimals.push_back(x.decimal(digits));
    return decimals;
}

Json to_json(const HyperplaneBalls& hyperplane, long digits) {
    return {{"normal", to_json(hyperplane.normal, digits)}, {"offset", hyperplane.offset.decimal(digits)}};
}

Json to_json(const DirectionBox& box) { return {{"center", to_json(box.center)}, {"edges", to_json(box.edges)}}; }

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
