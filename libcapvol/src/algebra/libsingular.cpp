#include "capvol/error.hpp"
#include "config.h"
#include "number/quote.hpp"

#include <mutex>

#include "algebra/libsingular.hpp"

namespace capvol::singular {
namespace {

number integer_to_number(const fmpz* integer, coeffs field) {
    mpz_t copy;
    mpz_init(copy);
    fmpz_get_mpz(copy, integer);
    number result = n_InitMPZ(copy, field);
    mpz_clear(copy);
    return result;
}

/// Takes over `integer`.
Rational integer_from_number(number integer, coeffs field) {
    mpz_t copy;
    n_MPZ(copy, integer, field);
    Rational result;
    fmpz_set_mpz(fmpq_numref(result.get()), copy);
    mpz_clear(copy);
    n_Delete(&integer, field);
    return result;
}

} // namespace

void start() {
    static std::once_flag once;
    std::call_once(once, [] {
        if (basePack != nullptr)
            return;
        // Singular finds its libraries from this path, and keeps the pointer.
        static std::string program = SINGULAR_PROGRAM;
        siInit(program.data());
        si_opt_2 &= ~(Sy_bit(V_LOAD_LIB) | Sy_bit(V_REDEFINE)); // or it writes to standard output
    });
}

void set_only_options(unsigned options) {
    si_opt_1 = options;
    Kstd1_deg = Kstd1_mu = 0;
}

ring make_ring(long characteristic, const std::vector<std::string>& names) {
    start();
    std::vector<char*> pointers;
    pointers.reserve(names.size());
    for (const std::string& name : names)
        pointers.push_back(const_cast<char*>(name.c_str())); // Singular copies them
    constexpr int blocks = 3;                                // the last one ends the list
    auto* orders = static_cast<rRingOrder_t*>(omAlloc0(blocks * sizeof(rRingOrder_t)));
    auto* first = static_cast<int*>(omAlloc0(blocks * sizeof(int)));
    auto* last = static_cast<int*>(omAlloc0(blocks * sizeof(int)));
    orders[0] = ringorder_dp;
    orders[1] = ringorder_C;
    first[0] = 1;
    last[0] = static_cast<int>(names.size());
    return rDefault(static_cast<int>(characteristic), last[0], pointers.data(), blocks, orders, first, last);
}

number to_number(const Rational& x, coeffs field) {
    number numerator = integer_to_number(fmpq_numref(x.get()), field);
    if (x.is_integer())
        return numerator;
    number denominator = integer_to_number(fmpq_denref(x.get()), field);
    number quotient = n_Div(numerator, denominator, field);
    n_Normalize(quotient, field);
    n_Delete(&numerator, field);
    n_Delete(&denominator, field);
    return quotient;
}

Rational to_rational(number x, coeffs field) {
    number copy = n_Copy(x, field);
    const Rational numerator = integer_from_number(n_GetNumerator(copy, field), field);
    const Rational denominator = integer_from_number(n_GetDenom(copy, field), field);
    n_Delete(&copy, field);
    return numerator / denominator;
}

poly to_singular(const Polynomial& p, ring target) {
    if (static_cast<std::size_t>(rVar(target)) < p.variable_count())
        throw BadInput("the ring needs at least " + counted(p.variable_count(), "variable") + ", for u and t");
    if (p.degree() > 0 && static_cast<unsigned long>(p.degree()) > target->bitmask / 2) // it would wrap silently
        throw BadInput("the ring's exponents are too small for degree " + std::to_string(p.degree()));
    poly result = nullptr;
    for (const auto& [coefficient, exponents] : p.terms()) {
        poly term = p_NSet(to_number(coefficient, target->cf), target);
        if (term == nullptr)
            continue;
        for (std::size_t i = 0; i < exponents.size(); ++i)
            p_SetExp(term, static_cast<int>(i + 1), static_cast<long>(exponents[i]), target);
        p_Setm(term, target);
        pNext(term) = result;
        result = term;
    }
    return p_SortMerge(result, target, TRUE);
}

ideal to_singular(const std::vector<Polynomial>& generators, ring target) {
    ideal result = idInit(std::max(static_cast<int>(generators.size()), 1), 1);
    try {
        for (std::size_t i = 0; i < generators.size(); ++i)
            result->m[i] = to_singular(generators[i], target);
    } catch (...) {
        id_Delete(&result, target);
        throw;
    }
    return result;
}

} // namespace capvol::singular
