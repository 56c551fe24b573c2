#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace capvol {

/// Varsi's recurrence, over any field: doubles, balls, rationals or rational functions.
///
/// Let S be the share of a simplex on which an affine function h is positive. With positive vertex values
/// p_1..p_a and others q_1..q_b it is S(a,b), where S(i,0) = 1, S(0,j) = 0 and
///
///     S(i,j) = S(i-1,j) + w_ij (S(i,j-1) - S(i-1,j)),     w_ij = p_i / (p_i - q_j) in (0,1].
///
/// Taking the value of vertex k twice gives n times the mean of lambda_k [h > 0] over a simplex with n vertices.
/// S does not depend on the order of the values, so the repeated one adds a last row or column to one shared table.
///
/// S grows with each value. In floating point a step is a convex combination that adds an error of at most
/// 3 epsilon, so a result is off by at most 3 (n + 1) epsilon.
template <class Number>
class Varsi {
public:
    Varsi(std::size_t vertices, const Number& zero, const Number& one)
        : zero_(zero), one_(one), order_(vertices), weights_(vertices * vertices / 4, zero), last_row_(vertices, zero),
          last_column_(vertices, zero), shares_(vertices, zero) {}

    /// Entry k of the result is S with `value(k)` taken twice. It is valid until the next call.
    template <class Value, class IsPositive>
    const std::vector<Number>& shares(const Value& value, const IsPositive& is_positive) {
        const std::size_t n = order_.size();
        std::size_t a = 0;
        std::size_t b = 0;
        for (std::size_t k = 0; k < n; ++k)
            order_[is_positive(k) ? a++ : n - ++b] = k;
        const std::size_t* p = order_.data();
        const std::size_t* q = p + a;

        for (std::size_t j = 0; j < b; ++j)
            last_row_[j] = zero_;
        for (std::size_t i = 0; i < a; ++i) {
            Number share = one_;
            for (std::size_t j = 0; j < b; ++j) {
                weights_[i * b + j] = value(p[i]) / (value(p[i]) - value(q[j]));
                last_row_[j] = share = step(i * b + j, last_row_[j], share);
            }
            last_column_[i] = std::move(share);
        }
        for (std::size_t i = 0; i < a; ++i) {
            Number share = one_;
            for (std::size_t j = 0; j < b; ++j)
                share = step(i * b + j, last_row_[j], share);
            shares_[p[i]] = std::move(share);
        }
        for (std::size_t j = 0; j < b; ++j) {
            Number share = zero_;
            for (std::size_t i = 0; i < a; ++i)
                share = step(i * b + j, share, last_column_[i]);
            shares_[q[j]] = std::move(share);
        }
        return shares_;
    }

private:
    Number step(std::size_t weight, const Number& without_p, const Number& without_q) const {
        return without_p + weights_[weight] * (without_q - without_p);
    }

    Number zero_;
    Number one_;
    std::vector<std::size_t> order_;
    std::vector<Number> weights_;
    std::vector<Number> last_row_;
    std::vector<Number> last_column_;
    std::vector<Number> shares_;
};

/// `Varsi::shares` in closed form, for a segment or a triangle. Its error is within that of the recurrence.
template <std::size_t n>
std::array<double, n> few_shares(const std::array<double, n>& values) {
    std::size_t positive = 0;
    for (const double value : values)
        positive += value > 0 ? 1 : 0;
    std::array<double, n> shares{};
    if (positive == n)
        shares.fill(1);
    if (positive == 0 || positive == n)
        return shares;
    // One vertex is alone on its side. The shares of that side are products of the places where its edges are crossed.
    std::size_t alone = 0;
    while ((values[alone] > 0) != (positive == 1))
        ++alone;
    double product = 1;
    double rest = 1;
    for (std::size_t k = 0; k < n; ++k) {
        if (k == alone)
            continue;
        shares[k] = values[alone] / (values[alone] - values[k]);
        product *= shares[k];
        rest += 1 - shares[k];
    }
    shares[alone] = rest;
    for (double& share : shares)
        share = positive == 1 ? share * product : 1 - share * product;
    return shares;
}

} // namespace capvol
