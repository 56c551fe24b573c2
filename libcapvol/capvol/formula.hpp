#pragma once

#include "capvol/polynomial.hpp"

namespace capvol {

/// A Boolean combination of sign conditions on polynomials over Q.
class CAPVOL_API Formula {
public:
    enum class Kind { atom, all_of, any_of };
    /// How an atom's polynomial compares with zero.
    enum class Relation { equal, not_equal, at_least, above };
    enum class Syntax { text, latex, smtlib, qepcad, mathematica };

    static Formula atom(Polynomial polynomial, Relation relation);
    /// True if there are no parts. A single part is returned as it is.
    static Formula all_of(std::vector<Formula> parts);
    /// False if there are no parts. A single part is returned as it is.
    static Formula any_of(std::vector<Formula> parts);

    Kind kind() const { return kind_; }
    const std::vector<Formula>& parts() const { return parts_; }
    /// Of an atom.
    const Polynomial& polynomial() const { return polynomial_; }
    Relation relation() const { return relation_; }

    bool is_quantifier_free() const { return true; }

    /// Those of all atoms, each once up to its sign.
    std::vector<Polynomial> polynomials() const;

    bool operator()(const Vector& point) const;

    /// SMT-LIB and QEPCAD get a whole input, which asks whether the formula can hold and for its simplest form.
    std::string to_string(const std::vector<std::string>& variables, Syntax syntax = Syntax::text) const;

private:
    Formula(Kind kind, std::vector<Formula> parts) : kind_(kind), parts_(std::move(parts)) {}

    Kind kind_;
    std::vector<Formula> parts_;
    Polynomial polynomial_;
    Relation relation_ = Relation::equal;
};

} // namespace capvol
