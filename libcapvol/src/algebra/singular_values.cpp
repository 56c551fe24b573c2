#include "capvol/error.hpp"
#include "capvol/limits.hpp"
#include "capvol/singular.hpp"
#include "number/quote.hpp"

#include "algebra/libsingular.hpp"

namespace capvol::singular {
namespace {

std::string text_of(poly p, ip_sring* source) {
    const auto was_short = source->ShortOut;
    source->ShortOut = FALSE;
    char* text = p_String(p, source);
    source->ShortOut = was_short;
    std::string result(text);
    omFree(text);
    return result;
}

ip_sring* hyperplane_ring(std::size_t dimension) {
    if (dimension < 1 || dimension > limits::dimension)
        throw BadInput("the dimension must be from 1 to the limit of " + std::to_string(limits::dimension));
    return make_ring(0, hyperplane_variables(dimension));
}

void delete_ring(ip_sring* owned) {
    if (currRing == owned)
        rChangeCurrRing(nullptr);
    rDelete(owned);
}

} // namespace

Ring::Ring(std::size_t dimension) : ring_(hyperplane_ring(dimension), delete_ring) {}

Ring Ring::borrowed(ip_sring* ring) {
    if (ring == nullptr)
        throw BadInput("there is no ring: one over Q is needed, with variables for u and t");
    if (!rField_is_Q(ring))
        throw BadInput("the ring must be over Q, without parameters");
    if (ring->qideal != nullptr || rIsNCRing(ring))
        throw BadInput("the ring must be a commutative polynomial ring, not a quotient");
    return Ring(std::shared_ptr<ip_sring>(ring, [](ip_sring* /*borrowed*/) {}));
}

std::size_t Ring::variable_count() const { return rVar(get()); }

Poly::Poly(const Polynomial& polynomial, Ring ring)
    : ring_(std::move(ring)), value_(to_singular(polynomial, ring_.get())) {}

Poly& Poly::operator=(Poly&& other) noexcept {
    std::swap(ring_, other.ring_);
    std::swap(value_, other.value_);
    return *this;
}

Poly::~Poly() {
    if (value_ != nullptr)
        p_Delete(&value_, ring_.get());
}

std::string Poly::to_string() const { return value_ == nullptr ? "0" : text_of(value_, ring_.get()); }

Ideal::Ideal(const std::vector<Polynomial>& generators, Ring ring)
    : ring_(std::move(ring)), value_(to_singular(generators, ring_.get())) {}

Ideal& Ideal::operator=(Ideal&& other) noexcept {
    std::swap(ring_, other.ring_);
    std::swap(value_, other.value_);
    return *this;
}

Ideal::~Ideal() {
    if (value_ != nullptr)
        id_Delete(&value_, ring_.get());
}

std::string Ideal::to_string() const {
    std::string text;
    for (int i = 0; value_ != nullptr && i < IDELEMS(value_); ++i)
        text.append(i == 0 ? "" : ", ").append(text_of(value_->m[i], ring_.get()));
    return text;
}

Rational constant_of(spolyrec* value, const Ring& ring) {
    if (p_IsConstant(value, ring.get()) == 0)
        throw BadInput(quote(text_of(value, ring.get())) + " is not a number");
    return value == nullptr ? 0 : to_rational(pGetCoeff(value), ring.get()->cf);
}

Polynomial polynomial_of(spolyrec* value, const Ring& ring, std::size_t variables) {
    std::vector<Polynomial::Term> terms;
    for (spolyrec* term = value; term != nullptr; term = pNext(term)) {
        terms.push_back({to_rational(pGetCoeff(term), ring.get()->cf), std::vector<unsigned long>(variables)});
        for (std::size_t i = 0; i < ring.variable_count(); ++i) {
            const long exponent = p_GetExp(term, static_cast<int>(i + 1), ring.get());
            if (i < variables)
                terms.back().exponents[i] = exponent;
            else if (exponent != 0)
                throw BadInput(quote(text_of(value, ring.get())) + " may use only the first " +
                               counted(variables, "variable"));
        }
    }
    return {variables, terms};
}

Fraction cap_function(const Chamber& chamber, std::size_t measure, const Ring& ring) {
    const CapFunction function = chamber.cap_function(measure);
    return {Poly(function.numerator, ring), Poly(function.denominator, ring)};
}

Ideal cut_ideal(const Chamber& chamber, const Vector& alpha, const Ring& ring) {
    return {chamber.cut_system(alpha).equations, ring};
}

Ideal walls(const Chamber& chamber, const Ring& ring) {
    std::vector<Polynomial> forms;
    for (const Vector& row : chamber.inequalities())
        forms.push_back(Polynomial::linear_form(row));
    return {forms, ring};
}

} // namespace capvol::singular
