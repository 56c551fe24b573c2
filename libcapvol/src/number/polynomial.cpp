#include "capvol/polynomial.hpp"

#include "capvol/error.hpp"
#include "capvol/limits.hpp"
#include "number/quote.hpp"

#include <array>

namespace capvol {
namespace {

/// A hyperplane's variables, and a few that the algebra adds.
constexpr std::size_t most_variables = limits::dimension + 4;

/// A context holds no memory and never changes, so all threads share them.
const fmpq_mpoly_ctx_struct* context_for(std::size_t variables) {
    static const auto contexts = [] {
        std::array<fmpq_mpoly_ctx_struct, most_variables + 1> all{};
        for (std::size_t n = 0; n < all.size(); ++n)
            fmpq_mpoly_ctx_init(&all[n], static_cast<slong>(n), ORD_DEGREVLEX);
        return all;
    }();
    if (variables > most_variables)
        throw BadInput("too many variables: the limit is " + std::to_string(most_variables));
    return &contexts[variables];
}

void require_variables(const Polynomial& polynomial, std::size_t count) {
    if (polynomial.variable_count() != count)
        throw BadInput("the polynomial has " + counted(polynomial.variable_count(), "variable") + ", not " +
                       std::to_string(count));
}

} // namespace

const fmpq_mpoly_ctx_struct* Polynomial::context() const { return context_for(variables_); }

Polynomial::Polynomial(std::size_t variables, const Rational& constant) : variables_(variables) {
    fmpq_mpoly_init(&value_, context());
    if (!constant.is_zero())
        fmpq_mpoly_set_fmpq(&value_, constant.get(), context());
}

Polynomial::Polynomial(std::size_t variables, const std::vector<Term>& terms) : Polynomial(variables) {
    for (const Term& term : terms) {
        require_variables(*this, term.exponents.size());
        if (!term.coefficient.is_zero())
            fmpq_mpoly_push_term_fmpq_ui(&value_, term.coefficient.get(), term.exponents.data(), context());
    }
    fmpq_mpoly_sort_terms(&value_, context());
    fmpq_mpoly_combine_like_terms(&value_, context());
}

Polynomial Polynomial::variable(std::size_t variables, std::size_t index) {
    Vector coefficients(variables);
    coefficients.at(index) = 1;
    return linear_form(coefficients);
}

Polynomial Polynomial::linear_form(const Vector& coefficients) {
    std::vector<Term> terms;
    for (std::size_t i = 0; i < coefficients.size(); ++i) {
        terms.push_back({coefficients[i], std::vector<unsigned long>(coefficients.size(), 0)});
        terms.back().exponents[i] = 1;
    }
    return {coefficients.size(), terms};
}

Polynomial::Polynomial(const Polynomial& other) : Polynomial(other.variables_) {
    fmpq_mpoly_set(&value_, &other.value_, context());
}

Polynomial::Polynomial(Polynomial&& other) noexcept : variables_(other.variables_), value_(other.value_) {
    fmpq_mpoly_init(&other.value_, context());
}

Polynomial& Polynomial::operator=(Polynomial other) noexcept {
    std::swap(variables_, other.variables_);
    std::swap(value_, other.value_);
    return *this;
}

Polynomial::~Polynomial() { fmpq_mpoly_clear(&value_, context()); }

bool Polynomial::is_zero() const { return fmpq_mpoly_is_zero(&value_, context()) != 0; }

bool Polynomial::is_constant() const { return fmpq_mpoly_is_fmpq(&value_, context()) != 0; }

long Polynomial::degree() const { return fmpq_mpoly_total_degree_si(&value_, context()); }

long Polynomial::degree(std::size_t variable) const {
    if (variable >= variables_)
        throw BadInput("the polynomial has only " + counted(variables_, "variable"));
    return fmpq_mpoly_degree_si(&value_, static_cast<slong>(variable), context());
}

std::vector<Polynomial::Term> Polynomial::terms() const {
    std::vector<Term> result(fmpq_mpoly_length(&value_, context()), {0, std::vector<unsigned long>(variables_)});
    for (std::size_t i = 0; i < result.size(); ++i) {
        fmpq_mpoly_get_term_coeff_fmpq(result[i].coefficient.get(), &value_, static_cast<slong>(i), context());
        fmpq_mpoly_get_term_exp_ui(result[i].exponents.data(), &value_, static_cast<slong>(i), context());
    }
    return result;
}

Rational Polynomial::operator()(const Vector& point) const {
    require_variables(*this, point.size());
    std::vector<fmpq*> values;
    for (const Rational& x : point)
        values.push_back(const_cast<fmpq*>(x.get())); // FLINT only reads them
    Rational result;
    if (fmpq_mpoly_evaluate_all_fmpq(result.get(), &value_, values.data(), context()) == 0)
        throw Undecided("a value of a polynomial is too large");
    return result;
}

std::string Polynomial::to_string(const std::vector<std::string>& names) const {
    require_variables(*this, names.size());
    std::vector<const char*> pointers;
    pointers.reserve(names.size());
    for (const std::string& name : names)
        pointers.push_back(name.c_str());
    char* text = fmpq_mpoly_get_str_pretty(&value_, pointers.data(), context());
    std::string result(text);
    flint_free(text);
    return result;
}

Polynomial& Polynomial::operator+=(const Polynomial& other) {
    require_variables(other, variables_);
    fmpq_mpoly_add(&value_, &value_, &other.value_, context());
    return *this;
}

Polynomial& Polynomial::operator-=(const Polynomial& other) {
    require_variables(other, variables_);
    fmpq_mpoly_sub(&value_, &value_, &other.value_, context());
    return *this;
}

Polynomial& Polynomial::operator*=(const Polynomial& other) {
    require_variables(other, variables_);
    fmpq_mpoly_mul(&value_, &value_, &other.value_, context());
    return *this;
}

Polynomial& Polynomial::operator*=(const Rational& factor) {
    fmpq_mpoly_scalar_mul_fmpq(&value_, &value_, factor.get(), context());
    return *this;
}

bool Polynomial::operator==(const Polynomial& other) const {
    return variables_ == other.variables_ && fmpq_mpoly_equal(&value_, &other.value_, context()) != 0;
}

std::vector<std::string> hyperplane_variables(std::size_t dimension) {
    std::vector<std::string> names = numbered_names("u", dimension);
    names.emplace_back("t");
    return names;
}

std::vector<std::string> point_variables(std::size_t dimension) { return numbered_names("x", dimension); }

} // namespace capvol
