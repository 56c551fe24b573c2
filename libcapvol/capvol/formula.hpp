#pragma once

#include "capvol/polynomial.hpp"

#include <functional>

namespace capvol {

/// A Boolean combination of sign conditions on polynomials over Q, perhaps under one block of quantifiers.
class CAPVOL_API Formula {
public:
    enum class Kind { atom, all_of, any_of, for_all };
    /// How an atom's polynomial compares with zero.
    enum class Relation { equal, not_equal, at_least, above };
    enum class Syntax { text, latex, smtlib, qepcad, mathematica };

    static Formula atom(Polynomial polynomial, Relation relation);
    /// True if there are no parts. A single part is returned as it is.
    static Formula all_of(std::vector<Formula> parts);
    /// False if there are no parts. A single part is returned as it is.
    static Formula any_of(std::vector<Formula> parts);
    /// `body` for all real values of its last variables, which have these names. It must be quantifier-free, and the
    /// result cannot be part of another formula. `decide` tells whether it holds at values of the other variables.
    static Formula for_all(std::vector<std::string> bound, Formula body, std::function<bool(const Vector&)> decide);

    Kind kind() const { return kind_; }
    const std::vector<Formula>& parts() const { return parts_; }
    /// Of an atom.
    const Polynomial& polynomial() const { return polynomial_; }
    Relation relation() const { return relation_; }

    bool is_quantifier_free() const { return kind_ != Kind::for_all; }
    /// In its polynomials they follow the free variables.
    const std::vector<std::string>& bound_variables() const { return bound_; }

    /// Those of all atoms, each once up to its sign.
    std::vector<Polynomial> polynomials() const;

    /// At values of the free variables.
    bool operator()(const Vector& point) const;
    /// Of a quantifier-free formula, wherever its polynomials have these signs.
    bool holds(const std::function<int(const Polynomial&)>& sign_of) const;

    /// `variables` names the free ones. SMT-LIB and QEPCAD get a whole input, which asks whether the formula can hold
    /// and for its simplest form.
    std::string to_string(const std::vector<std::string>& variables, Syntax syntax = Syntax::text) const;

private:
    Formula(Kind kind, std::vector<Formula> parts);

    Kind kind_;
    std::vector<Formula> parts_;
    Polynomial polynomial_;
    Relation relation_ = Relation::equal;
    std::vector<std::string> bound_;
    std::function<bool(const Vector&)> decide_;
};

} // namespace capvol
