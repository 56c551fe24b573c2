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
    long digits();
    /// From a matrix. An int stands for no rows.
    std::vector<Vector> rows();
    /// Those rows, one after the other.
    Vector numbers();
    /// From a list with a list of pieces for each measure. A piece is a matrix of vertices or the path of a file.
    std::vector<Measure> measures(const Deadline& deadline);

private:
    sleftv* take(int type, const char* what);

    sleftv* next_;
    Ring ring_;
};

/// An int, a number, a string, a poly, an ideal, a matrix or a list, in plain form.
struct Value {
    std::variant<int, Rational, std::string, Polynomial, std::vector<Polynomial>, std::vector<Vector>,
                 std::vector<Value>>
        content;
};

using List = std::vector<Value>;

Value as_ideal(const Vector& numbers);
Polynomial in_first_variable(const Vector& coefficients);
/// Adds its minimal polynomial, and the ends of its interval.
void append(List& list, const RealAlgebraic& root);

/// Zero for what may be zero.
Rational rounded(const Ball& x, long digits);
Vector rounded(const std::vector<Ball>& balls, long digits);

/// Ends with Ctrl-C, and after `seconds` if that is positive.
Deadline deadline_after(long seconds);

/// Makes `value` the content of `target`, which then owns it.
void store(const Value& value, const Ring& ring, sleftv* target);

} // namespace capvol::singular
