#include "capvol/error.hpp"
#include "capvol/formula.hpp"
#include "number/quote.hpp"

#include <algorithm>
#include <array>

namespace capvol {
namespace {

using Names = std::vector<std::string>;
using Syntax = Formula::Syntax;

struct Notation {
    /// In the order of `Formula::Relation`.
    std::array<const char*, 4> relations;
    const char *conjunction, *disjunction, *truth, *falsehood, *open, *close, *times;
};

Notation notation_of(Syntax syntax) {
    if (syntax == Syntax::latex)
        return {{" = 0", " \\neq 0", " \\geq 0", " > 0"},
                " \\land ",
                " \\lor ",
                "\\top",
                "\\bot",
                "\\left(",
                "\\right)",
                " "};
    if (syntax == Syntax::qepcad)
        return {{" = 0", " /= 0", " >= 0", " > 0"}, " /\\ ", " \\/ ", "0 = 0", "0 /= 0", "[", "]", " "};
    if (syntax == Syntax::mathematica)
        return {{" == 0", " != 0", " >= 0", " > 0"}, " && ", " || ", "True", "False", "(", ")", "*"};
    return {{" == 0", " != 0", " >= 0", " > 0"}, " and ", " or\n", "true", "false", "(", ")", "*"};
}

/// "u_{12}" for "u12".
std::string typeset(const std::string& name) {
    const std::size_t digits = name.find_last_not_of("0123456789") + 1;
    return digits == name.size() ? name : name.substr(0, digits) + "_{" + name.substr(digits) + "}";
}

/// An atom's coefficients are integers.
std::string infix(const Polynomial& p, const Names& names, Syntax syntax) {
    const bool is_latex = syntax == Syntax::latex;
    std::string text;
    for (const auto& [coefficient, exponents] : p.terms()) {
        std::string term = abs(coefficient) == 1 ? "" : abs(coefficient).to_string();
        for (std::size_t i = 0; i < exponents.size(); ++i) {
            if (exponents[i] == 0)
                continue;
            term.append(term.empty() ? "" : notation_of(syntax).times).append(is_latex ? typeset(names[i]) : names[i]);
            if (exponents[i] > 1)
                term.append(is_latex ? "^{" : "^").append(std::to_string(exponents[i])).append(is_latex ? "}" : "");
        }
        const char* sign = coefficient < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
        text.append(sign).append(term.empty() ? "1" : term);
    }
    return text.empty() ? "0" : text;
}

std::string infix(const Formula& formula, const Names& names, Syntax syntax) {
    const Notation notation = notation_of(syntax);
    if (formula.kind() == Formula::Kind::atom)
        return infix(formula.polynomial(), names, syntax) +
               notation.relations.at(static_cast<std::size_t>(formula.relation()));
    const bool is_conjunction = formula.kind() == Formula::Kind::all_of;
    if (formula.parts().empty())
        return is_conjunction ? notation.truth : notation.falsehood;
    return joined(formula.parts(), is_conjunction ? notation.conjunction : notation.disjunction,
                  [&](const Formula& part) {
                      const std::string text = infix(part, names, syntax);
                      return part.parts().empty() ? text : notation.open + text + notation.close;
                  });
}

std::string applied(const std::string& operation, const Names& operands, const std::string& if_none) {
    if (operands.size() <= 1)
        return operands.empty() ? if_none : operands[0];
    std::string text = "(" + operation;
    for (const std::string& operand : operands)
        text.append(" ").append(operand);
    return text + ")";
}

std::string prefix(const Formula& formula, const Names& names) {
    Names operands;
    for (const Formula& part : formula.parts())
        operands.push_back(prefix(part, names));
    if (formula.kind() != Formula::Kind::atom)
        return formula.kind() == Formula::Kind::all_of ? applied("and", operands, "true")
                                                       : applied("or", operands, "false");
    for (const auto& [coefficient, exponents] : formula.polynomial().terms()) {
        Names factors{coefficient < 0 ? "(- " + abs(coefficient).to_string() + ")" : coefficient.to_string()};
        for (std::size_t i = 0; i < exponents.size(); ++i)
            factors.insert(factors.end(), exponents[i], names[i]);
        operands.push_back(applied("*", factors, "1"));
    }
    constexpr std::array relations{"=", "distinct", ">=", ">"};
    return applied(relations.at(static_cast<std::size_t>(formula.relation())), {applied("+", operands, "0"), "0"}, "");
}

std::string listed(const Names& names, const std::string& before, const std::string& after,
                   const std::string& between) {
    return joined(names, between, [&](const std::string& name) { return before + name + after; });
}

std::string quantified(const Names& bound, const std::string& body, Syntax syntax) {
    if (bound.empty())
        return body;
    if (syntax == Syntax::smtlib)
        return "(forall (" + listed(bound, "(", " Real)", " ") + ") " + body + ")";
    if (syntax == Syntax::qepcad)
        return listed(bound, "(A ", ")", "") + body;
    if (syntax == Syntax::mathematica)
        return "ForAll[{" + listed(bound, "", "", ", ") + "}, " + body + "]";
    if (syntax == Syntax::text)
        return "for all " + listed(bound, "", "", ", ") + ":\n" + body;
    Names shown;
    std::ranges::transform(bound, std::back_inserter(shown), typeset);
    return "\\forall " + listed(shown, "", "", ", ") + " \\colon " + body;
}

} // namespace

std::string Formula::to_string(const Names& variables, Syntax syntax) const {
    Names all = variables;
    all.insert(all.end(), bound_.begin(), bound_.end());
    for (const Polynomial& p : polynomials())
        if (p.variable_count() != all.size())
            throw BadInput("the formula needs " + std::to_string(p.variable_count() - bound_.size()) +
                           " names of variables");
    for (const std::string& name : bound_)
        if (std::ranges::count(all, name) > 1)
            throw BadInput("the name " + name + " is that of a bound variable");
    const Formula& body = is_quantifier_free() ? *this : parts_[0];
    if (syntax == Syntax::smtlib)
        return std::string("(set-logic ") + (is_quantifier_free() ? "QF_NRA" : "NRA") + ")\n" +
               listed(variables, "(declare-const ", " Real)\n", "") + "(assert " +
               quantified(bound_, prefix(body, all), syntax) + ")\n(check-sat)\n";
    if (syntax == Syntax::qepcad)
        return "[capvol]\n(" + listed(all, "", "", ",") + ")\n" + std::to_string(variables.size()) + "\n" +
               quantified(bound_, "[" + infix(body, all, syntax) + "]", syntax) + ".\nfinish\n";
    return quantified(bound_, infix(body, all, syntax), syntax);
}

} // namespace capvol
