#pragma once

#include "capvol/rational.hpp"

#include <CGAL/Exact_rational.h>

namespace capvol {

/// `x` as one of CGAL's lazy exact numbers.
template <class Lazy>
Lazy to_cgal(const Rational& x) {
    constexpr long exact_in_a_double = 53;
    if (x.is_integer() && x.height() <= exact_in_a_double)
        return Lazy(x.to_double());
    mpq_t copy;
    mpq_init(copy);
    fmpq_get_mpq(copy, x.get());
    const CGAL::Exact_rational exact(copy);
    mpq_clear(copy);
    return Lazy(exact);
}

} // namespace capvol
