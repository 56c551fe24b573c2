#pragma once

#include <array>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace capvol {

template <std::size_t count>
using Fixed = std::integral_constant<std::size_t, count>;

template <class Body>
void repeat(std::size_t count, const Body& body) {
    for (std::size_t i = 0; i < count; ++i)
        body(i);
}

template <std::size_t count, class Body>
void repeat(Fixed<count> /*count*/, const Body& body) {
    [&]<std::size_t... i>(std::index_sequence<i...>) { (body(i), ...); }
    (std::make_index_sequence<count>());
}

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
///
/// The positive values come first. `room` has a b + a + b places.
template <class Number, class A, class B, class Value, class Store>
void fill_shares(A a, B b, const Value& value, const Number& zero, const Number& one, Number* room,
                 const Store& store) {
    Number* last_row = room + a * b;
    Number* last_column = last_row + b;
    const auto step = [&](std::size_t i, std::size_t j, const Number& without_p, const Number& without_q) -> Number {
        return without_p + room[i * b + j] * (without_q - without_p);
    };
    repeat(b, [&](std::size_t j) { last_row[j] = zero; });
    repeat(a, [&](std::size_t i) {
        Number share = one;
        repeat(b, [&](std::size_t j) {
            room[i * b + j] = value(i) / (value(i) - value(a + j));
            last_row[j] = share = step(i, j, last_row[j], share);
        });
        last_column[i] = std::move(share);
    });
    repeat(a, [&](std::size_t i) {
        Number share = one;
        repeat(b, [&](std::size_t j) { share = step(i, j, last_row[j], share); });
        store(i, std::move(share));
    });
    repeat(b, [&](std::size_t j) {
        Number share = zero;
        repeat(a, [&](std::size_t i) { share = step(i, j, share, last_column[i]); });
        store(a + j, std::move(share));
    });
}

/// In doubles the short loops cost more than their arithmetic. So entry [n - 1][a] has none, for n values.
constexpr std::size_t most_unrolled = 7;
using UnrolledShares = void (*)(const double* values, const std::size_t* order, double* shares);
using UnrolledTable = std::array<std::array<UnrolledShares, most_unrolled + 1>, most_unrolled>;
extern const UnrolledTable unrolled_shares;

/// `fill_shares` for values in any order.
template <class Number>
class Varsi {
public:
    Varsi(std::size_t vertices, const Number& zero, const Number& one)
        : zero_(zero), one_(one), order_(vertices), room_(vertices * vertices / 4 + vertices, zero),
          shares_(vertices, zero) {}

    /// Entry k of the result is S with `value(k)` taken twice. It is valid until the next call.
    template <class Value, class IsPositive>
    const std::vector<Number>& shares(const Value& value, const IsPositive& is_positive) {
        const std::size_t n = order_.size();
        std::size_t a = 0;
        for (std::size_t k = 0; k < n; ++k) { // without a branch, which could not be predicted
            order_[a] = order_[n - 1 - (k - a)] = k;
            a += static_cast<std::size_t>(is_positive(k));
        }
        if constexpr (std::is_same_v<Number, double>) {
            if (n <= most_unrolled) {
                for (std::size_t k = 0; k < n; ++k)
                    room_[k] = value(k);
                unrolled_shares[n - 1][a](room_.data(), order_.data(), shares_.data());
                return shares_;
            }
        }
        fill_shares(
            a, n - a, [&](std::size_t k) -> decltype(auto) { return value(order_[k]); }, zero_, one_, room_.data(),
            [&](std::size_t k, Number share) { shares_[order_[k]] = std::move(share); });
        return shares_;
    }

private:
    Number zero_;
    Number one_;
    std::vector<std::size_t> order_;
    std::vector<Number> room_;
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
