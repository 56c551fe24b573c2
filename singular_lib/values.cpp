#include "values.hpp"

#include <Singular/libsingular.h>

namespace capvol::singular {
namespace {

std::vector<Vector> rows_of(matrix entries, const Ring& ring) {
    std::vector<Vector> rows(MATROWS(entries));
    for (int i = 0; i < MATROWS(entries); ++i)
        for (int j = 0; j < MATCOLS(entries); ++j)
            rows[i].push_back(constant_of(MATELEM(entries, i + 1, j + 1), ring));
    return rows;
}

std::vector<sleftv*> entries_of(sleftv* value) {
    if (value->Typ() != LIST_CMD)
        throw BadInput("expected a list");
    auto* list = static_cast<lists>(value->Data());
    std::vector<sleftv*> entries;
    for (int i = 0; i <= list->nr; ++i)
        entries.push_back(&list->m[i]);
    return entries;
}

/// For the last pieces, back to the previous density.
void set_density(std::vector<Piece>& pieces, const Polynomial& density) {
    if (pieces.empty() || pieces.back().density)
        throw BadInput("a poly is a density, and must follow the polytopes that have it");
    for (auto piece = pieces.rbegin(); piece != pieces.rend() && !piece->density; ++piece)
        piece->density = density;
}

std::vector<Piece> pieces_of(sleftv* list, const Ring& ring) {
    std::vector<Piece> pieces;
    for (sleftv* piece : entries_of(list)) {
        if (piece->Typ() == POLY_CMD) {
            set_density(pieces, polynomial_of(static_cast<poly>(piece->Data()), ring, limits::dimension));
            continue;
        }
        try {
            if (piece->Typ() == MATRIX_CMD) {
                pieces.push_back({ConvexHull{rows_of(static_cast<matrix>(piece->Data()), ring)}});
            } else if (piece->Typ() == STRING_CMD) {
                for (Piece& part : read_pieces(static_cast<const char*>(piece->Data())))
                    pieces.push_back(std::move(part));
            } else {
                throw BadInput(std::string("expected a matrix, an intmat, a polytope or the path of a file, found ") +
                               Tok2Cmdname(piece->Typ()));
            }
        } catch (const BadInput& error) {
            throw BadInput("piece " + std::to_string(pieces.size() + 1) + ": " + error.what());
        }
    }
    return pieces;
}

/// Each part is attached as soon as it is made, so that cleaning `target` frees all of it after an error.
struct Storer {
    const Ring& ring;
    sleftv* target;

    void set(int type, void* data) const {
        target->rtyp = type;
        target->data = data;
    }

    void operator()(int value) const {
        set(INT_CMD, reinterpret_cast<void*>(static_cast<long>(value))); // NOLINT(performance-no-int-to-ptr)
    }

    void operator()(const Rational& value) const {
        const Poly constant(Polynomial(0, value), ring);
        const coeffs field = ring.get()->cf;
        set(NUMBER_CMD, value.is_zero() ? n_Init(0, field) : n_Copy(pGetCoeff(constant.get()), field));
    }

    void operator()(const std::string& value) const { set(STRING_CMD, omStrDup(value.c_str())); }

    void operator()(const std::vector<Vector>& rows) const {
        matrix entries = mpNew(static_cast<int>(rows.size()), static_cast<int>(rows[0].size()));
        set(MATRIX_CMD, entries);
        for (int i = 0; i < MATROWS(entries); ++i)
            for (int j = 0; j < MATCOLS(entries); ++j)
                MATELEM(entries, i + 1, j + 1) = Poly(Polynomial(0, rows[i][j]), ring).release();
    }

    void operator()(const Polynomial& value) const { set(POLY_CMD, Poly(value, ring).release()); }

    void operator()(const std::vector<Polynomial>& value) const { set(IDEAL_CMD, Ideal(value, ring).release()); }

    void operator()(const std::vector<Value>& entries) const {
        auto* list = static_cast<lists>(omAllocBin(slists_bin));
        list->Init(static_cast<int>(entries.size()));
        set(LIST_CMD, list);
        for (std::size_t i = 0; i < entries.size(); ++i)
            store(entries[i], ring, &list->m[i]);
    }
};

} // namespace

sleftv* Arguments::take(int type, const char* what) {
    if (next_ == nullptr || next_->Typ() != type)
        throw BadInput(std::string("expected ") + what);
    return std::exchange(next_, next_->next);
}

long Arguments::integer() { return reinterpret_cast<long>(take(INT_CMD, "an int")->Data()); }

long Arguments::digits() {
    const long count = integer();
    if (count < 1 || count > limits::exponent)
        throw BadInput("the digits must be from 1 to the limit of " + std::to_string(limits::exponent));
    return count;
}

std::vector<Vector> Arguments::rows() {
    if (next_ != nullptr && next_->Typ() == INT_CMD && integer() == 0)
        return {};
    return rows_of(static_cast<matrix>(take(MATRIX_CMD, "a matrix")->Data()), ring_);
}

Vector Arguments::numbers() {
    Vector all;
    for (const Vector& row : rows())
        all.insert(all.end(), row.begin(), row.end());
    return all;
}

std::vector<Measure> Arguments::measures(const Deadline& deadline) {
    std::vector<Measure> result;
    for (sleftv* measure : entries_of(take(LIST_CMD, "a list of measures"))) {
        try {
            result.emplace_back(pieces_of(measure, ring_), MeasureOptions{.deadline = deadline});
        } catch (const BadInput& error) {
            throw BadInput("measure " + std::to_string(result.size() + 1) + ": " + error.what());
        }
    }
    if (result.empty())
        throw BadInput("at least one measure is needed");
    return result;
}

Value as_ideal(const Vector& numbers) {
    std::vector<Polynomial> constants;
    for (const Rational& x : numbers)
        constants.emplace_back(0, x);
    return {constants};
}

Polynomial in_first_variable(const Vector& coefficients) {
    std::vector<Polynomial::Term> terms;
    for (const Rational& coefficient : coefficients)
        terms.push_back({coefficient, {terms.size()}});
    return {1, terms};
}

void append(List& list, const RealAlgebraic& root) {
    list.push_back({in_first_variable(root.minimal_polynomial())});
    list.push_back({List{{root.lower()}, {root.upper()}}});
}

Rational rounded(const Ball& x, long digits) { return x.certain_sign() == 0 ? 0 : Rational::parse(x.decimal(digits)); }

Vector rounded(const std::vector<Ball>& balls, long digits) {
    Vector numbers;
    for (const Ball& x : balls)
        numbers.push_back(rounded(x, digits));
    return numbers;
}

Deadline deadline_after(long seconds) {
    const Deadline timed = seconds > 0 ? Deadline::after(static_cast<double>(seconds)) : Deadline();
    return timed.with_interrupt([] { return siCntrlc != 0; });
}

void store(const Value& value, const Ring& ring, sleftv* target) { std::visit(Storer{ring, target}, value.content); }

} // namespace capvol::singular
