#include "number/linear_algebra.hpp"

#include "capvol/ball.hpp"

#include <flint/fmpq_mat.h>

#include <algorithm>

namespace capvol {
namespace {

class FlintMatrix {
public:
    FlintMatrix(std::size_t rows, std::size_t columns) : rows_(rows), columns_(columns) {
        fmpq_mat_init(&value_, static_cast<slong>(rows), static_cast<slong>(columns));
    }
    FlintMatrix(const Matrix& m, std::size_t columns) : FlintMatrix(m.size(), columns) {
        for (std::size_t i = 0; i < rows_; ++i)
            for (std::size_t j = 0; j < columns_; ++j)
                fmpq_set(entry(i, j), m[i][j].get());
    }
    FlintMatrix(const FlintMatrix&) = delete;
    FlintMatrix& operator=(const FlintMatrix&) = delete;
    ~FlintMatrix() { fmpq_mat_clear(&value_); }

    fmpq_mat_struct* get() { return &value_; }

    Matrix to_matrix() {
        Matrix m(rows_, Vector(columns_));
        for (std::size_t i = 0; i < rows_; ++i)
            for (std::size_t j = 0; j < columns_; ++j)
                fmpq_set(m[i][j].get(), entry(i, j));
        return m;
    }

private:
    fmpq* entry(std::size_t i, std::size_t j) {
        return fmpq_mat_entry(&value_, static_cast<slong>(i), static_cast<slong>(j));
    }

    fmpq_mat_struct value_{};
    std::size_t rows_;
    std::size_t columns_;
};

std::size_t first_nonzero(VectorView v) {
    return std::find_if(v.begin(), v.end(), [](const Rational& x) { return !x.is_zero(); }) - v.begin();
}

} // namespace

Rational dot(VectorView a, VectorView b) {
    Rational sum;
    for (std::size_t i = 0; i < a.size(); ++i)
        sum.add_product(a[i], b[i]);
    return sum;
}

Vector difference(VectorView a, VectorView b) {
    Vector result;
    result.reserve(a.size());
    for (std::size_t i = 0; i < a.size(); ++i)
        result.push_back(a[i] - b[i]);
    return result;
}

Matrix times(Matrix rows, const Rational& factor) {
    for (Vector& row : rows)
        row = scaled(row, factor);
    return rows;
}

Vector scaled(VectorView v, const Rational& factor) {
    Vector result;
    result.reserve(v.size());
    for (const Rational& x : v)
        result.push_back(x * factor);
    return result;
}

void add_multiple(Vector& sum, VectorView v, const Rational& factor) {
    for (std::size_t i = 0; i < v.size(); ++i)
        sum[i].add_product(v[i], factor);
}

Vector unit_vector(std::size_t size, std::size_t axis) {
    Vector result(size);
    result[axis] = 1;
    return result;
}

bool is_zero(VectorView v) { return first_nonzero(v) == v.size(); }

bool have_one_sign(VectorView entries) {
    const auto has = [&](int sign) {
        return std::ranges::any_of(entries, [&](const Rational& x) { return x.sign() == sign; });
    };
    return has(1) != has(-1);
}

Vector extended(VectorView v, const Rational& last) {
    Vector result;
    result.reserve(v.size() + 1);
    result.assign(v.begin(), v.end());
    result.push_back(last);
    return result;
}

std::string to_string(VectorView v) {
    constexpr long longest_shown_exactly = 16; // bits
    constexpr long digits = 10;
    std::string text;
    for (const Rational& x : v) {
        text += text.empty() ? "(" : ", ";
        text += x.height() <= longest_shown_exactly ? x.to_string() : Ball(x, bits_for_digits(digits)).decimal(digits);
    }
    return text + ")";
}

Vector primitive(Vector v) {
    Rational content;
    for (const Rational& x : v) {
        if (content.is_integer() && x.is_integer())
            fmpz_gcd(fmpq_numref(content.get()), fmpq_numref(content.get()), fmpq_numref(x.get()));
        else
            fmpq_gcd(content.get(), content.get(), x.get());
    }
    if (!content.is_zero() && content != 1)
        for (Rational& x : v)
            x /= content;
    return v;
}

Matrix identity(std::size_t size) {
    Matrix rows;
    for (std::size_t i = 0; i < size; ++i)
        rows.push_back(unit_vector(size, i));
    return rows;
}

Vector product(const Matrix& m, VectorView v) {
    Vector result;
    result.reserve(m.size());
    for (const Vector& row : m)
        result.push_back(dot(row, v));
    return result;
}

Matrix composed(const Matrix& outer, const Matrix& inner) {
    const Matrix columns = transposed(inner);
    Matrix result;
    for (const Vector& row : outer)
        result.push_back(product(columns, row));
    return result;
}

Matrix transposed(const Matrix& m) {
    Matrix result(m.empty() ? 0 : m[0].size());
    for (const Vector& row : m)
        for (std::size_t j = 0; j < row.size(); ++j)
            result[j].push_back(row[j]);
    return result;
}

Rational determinant(const Matrix& square) {
    Rational result;
    fmpq_mat_det(result.get(), FlintMatrix(square, square.size()).get());
    return result;
}

std::optional<Matrix> inverse(const Matrix& square) {
    FlintMatrix result(square.size(), square.size());
    if (fmpq_mat_inv(result.get(), FlintMatrix(square, square.size()).get()) == 0)
        return std::nullopt;
    return result.to_matrix();
}

std::size_t rank(const Matrix& m) {
    Span span;
    for (const Vector& row : m)
        if (span.add(row) && span.dimension() == row.size())
            break;
    return span.dimension();
}

Matrix kernel(const Matrix& rows, std::size_t size) {
    FlintMatrix reduced(rows, size);
    const auto pivot_count = static_cast<std::size_t>(fmpq_mat_rref(reduced.get(), reduced.get()));
    const Matrix echelon = reduced.to_matrix();
    std::vector<std::size_t> pivots;
    for (std::size_t i = 0; i < pivot_count; ++i)
        pivots.push_back(first_nonzero(echelon[i]));
    Matrix basis;
    for (std::size_t column = 0; column < size; ++column) {
        if (std::binary_search(pivots.begin(), pivots.end(), column))
            continue;
        Vector v = unit_vector(size, column);
        for (std::size_t i = 0; i < pivot_count; ++i)
            v[pivots[i]] = -echelon[i][column];
        basis.push_back(primitive(std::move(v)));
    }
    return basis;
}

Vector cross_product(const Matrix& rows) {
    Vector result;
    for (std::size_t column = 0; column <= rows.size(); ++column) {
        Matrix minor = rows;
        for (Vector& row : minor)
            row.erase(row.begin() + static_cast<long>(column));
        result.push_back(column % 2 == 0 ? determinant(minor) : -determinant(minor));
    }
    return result;
}

std::vector<std::size_t> reduce_by_largest_pivots(Matrix& rows) {
    std::vector<std::size_t> pivots;
    for (Vector& row : rows) {
        pivots.push_back(std::ranges::max_element(row, {}, [](const Rational& x) { return abs(x); }) - row.begin());
        row = scaled(row, 1 / row[pivots.back()]);
        for (Vector& other : rows)
            if (&other != &row)
                add_multiple(other, row, -other[pivots.back()]);
    }
    return pivots;
}

bool Span::add(Vector v) {
    for (std::size_t i = 0; i < rows_.size(); ++i)
        if (!v[pivots_[i]].is_zero())
            add_multiple(v, rows_[i], -v[pivots_[i]] / rows_[i][pivots_[i]]);
    const std::size_t pivot = first_nonzero(v);
    if (pivot == v.size())
        return false;
    rows_.push_back(std::move(v));
    pivots_.push_back(pivot);
    return true;
}

std::vector<std::size_t> affine_basis(const std::vector<Point>& points) {
    if (points.empty())
        return {};
    std::vector<std::size_t> basis{0};
    Span span;
    for (std::size_t i = 1; i < points.size() && span.dimension() < points[0].size(); ++i)
        if (span.add(difference(points[i], points[0])))
            basis.push_back(i);
    return basis;
}

} // namespace capvol
