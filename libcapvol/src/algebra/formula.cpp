#include "capvol/formula.hpp"

#include "capvol/error.hpp"
#include "number/polynomial_tools.hpp"

#include <algorithm>
#include <set>

namespace capvol {
namespace {

struct InSomeOrder {
    bool operator()(const Polynomial& a, const Polynomial& b) const {
        return fmpq_mpoly_cmp(a.get(), b.get(), a.context()) < 0;
    }
};

void collect(const Formula& formula, std::set<Polynomial, InSomeOrder>& seen, Polynomials& found) {
    if (formula.kind() == Formula::Kind::atom && !seen.contains(formula.polynomial() * -1) &&
        seen.insert(formula.polynomial()).second)
        found.push_back(formula.polynomial());
    for (const Formula& part : formula.parts())
        collect(part, seen, found);
}

} // namespace

Formula::Formula(Kind kind, std::vector<Formula> parts) : kind_(kind), parts_(std::move(parts)) {
    if (!std::ranges::all_of(parts_, &Formula::is_quantifier_free))
        throw BadInput("a quantified formula cannot be part of another");
}

Formula Formula::atom(Polynomial polynomial, Relation relation) {
    Formula result(Kind::atom, {});
    result.polynomial_ = primitive(std::move(polynomial));
    result.relation_ = relation;
    return result;
}

Formula Formula::all_of(std::vector<Formula> parts) {
    return parts.size() == 1 ? parts[0] : Formula(Kind::all_of, std::move(parts));
}

Formula Formula::any_of(std::vector<Formula> parts) {
    return parts.size() == 1 ? parts[0] : Formula(Kind::any_of, std::move(parts));
}

Formula Formula::for_all(std::vector<std::string> bound, Formula body, std::function<bool(const Vector&)> decide) {
    Formula result(Kind::for_all, {std::move(body)});
    result.bound_ = std::move(bound);
    result.decide_ = std::move(decide);
    return result;
}

std::vector<Polynomial> Formula::polynomials() const {
    std::set<Polynomial, InSomeOrder> seen;
    Polynomials found;
    collect(*this, seen, found);
    return found;
}

bool Formula::operator()(const Vector& point) const {
    return is_quantifier_free() ? holds([&](const Polynomial& p) { return p(point).sign(); }) : decide_(point);
}

bool Formula::holds(const std::function<int(const Polynomial&)>& sign_of) const {
    const auto part_holds = [&](const Formula& part) { return part.holds(sign_of); };
    if (kind_ == Kind::for_all)
        throw BadInput("the signs of its polynomials do not decide a quantified formula");
    if (kind_ == Kind::all_of)
        return std::all_of(parts_.begin(), parts_.end(), part_holds);
    if (kind_ == Kind::any_of)
        return std::any_of(parts_.begin(), parts_.end(), part_holds);
    const int sign = sign_of(polynomial_);
    if (sign == 0)
        return relation_ == Relation::equal || relation_ == Relation::at_least;
    return relation_ == Relation::not_equal || (sign > 0 && relation_ != Relation::equal);
}

} // namespace capvol
