#pragma once

#include <cstddef>
#include <map>
#include <vector>

namespace capvol {

/// One bit for each variable. Where those are the weights of a simplex's corners, it is a face.
using Variables = unsigned;

inline bool has_variable(Variables set, std::size_t variable) { return (set >> variable & 1U) != 0; }

/// The monomials of one degree, in the lexicographic order.
class Layer {
public:
    /// The term at `from` is added to that at `to`.
    struct Step {
        unsigned from, to;
    };

    /// Each thread has its own, which lives as long as the thread.
    static const Layer& of(std::size_t variables, std::size_t degree);

    /// The size that it would have.
    static double count(std::size_t variables, std::size_t degree);

    std::size_t variables() const { return variables_; }
    std::size_t degree() const { return degree_; }
    std::size_t size() const { return words_.size(); }

    std::size_t power(std::size_t monomial, std::size_t variable) const {
        return powers_[variables_ * monomial + variable];
    }
    Variables support(std::size_t monomial) const;
    /// The place here of a variable times a monomial of the degree below.
    std::size_t product(std::size_t below, std::size_t variable) const {
        return products_[variables_ * below + variable];
    }

    /// Ruffini's rule for putting `variable + added` in the place of `variable`.
    const std::vector<Step>& shift(std::size_t variable, std::size_t added) const;

private:
    explicit Layer(std::size_t variables) : variables_(variables) {}
    Layer above() const;

    std::size_t variables_;
    std::size_t degree_ = 0;
    /// The variables of each monomial, with repeats, in increasing order.
    std::vector<std::vector<std::size_t>> words_;
    std::vector<unsigned char> powers_;
    std::vector<unsigned> products_;
    mutable std::map<std::pair<std::size_t, std::size_t>, std::vector<Step>> shifts_;
};

} // namespace capvol
