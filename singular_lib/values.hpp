#pragma once

#include "capvol/capvol.hpp"

#include <functional>
#include <variant>

class sleftv;

/// Values on their way between Singular's interpreter and the library.
namespace capvol::singular {

/// Reads the arguments of a procedure in order. Each reader throws `BadInput` on a missing or unsuitable one.
class Arguments {
public:
    Arguments(sleftv* first, Ring ring) : next_(first), ring_(std::move(ring)) {}

    long integer();
    /// From a matrix, row by row.
    Vector numbers();
    /// From a list with a list of pieces for each measure. A piece is a matrix of vertices or the path of a file.
    std::vector<Measure> measures(const Deadline& deadline);

private:
    sleftv* take(int type, const char* what);

    sleftv* next_;
    Ring ring_;
};

/// An int, a number, a poly, an ideal or a list, in plain form.
struct Value {
    std::variant<int, Rational, Polynomial, std::vector<Polynomial>, std::vector<Value>> content;
};

/// Makes `value` the content of `target`, which then owns it.
void store(const Value& value, const Ring& ring, sleftv* target);

} // namespace capvol::singular
