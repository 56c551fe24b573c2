#include "capvol/limits.hpp"
#include "io/formats.hpp"
#include "io/text.hpp"
#include "number/error_place.hpp"
#include "number/quote.hpp"

namespace capvol {
namespace {

class CddReader {
public:
    CddReader(std::string_view text, Representation assumed) : words_(Lines(text)), representation_(assumed) {}

    Shape read() {
        return at_place([&] { return words_.place(); },
                        [&]() -> Shape {
                            while (!words_.accept("begin")) {
                                if (words_.peek().empty())
                                    throw BadInput("the file ends before \"begin\"");
                                read_option();
                            }
                            std::vector<Vector> rows = read_rows();
                            while (!words_.peek().empty())
                                read_option();
                            if (representation_ == Representation::vertices)
                                return ConvexHull{as_vertices(std::move(rows))};
                            if (has_linearity_)
                                throw BadInput(
                                    "\"linearity\" turns rows into equations, so the polytope is not full-dimensional");
                            for (std::size_t k = 1; is_nonnegative_ && k < width_; ++k)
                                rows.emplace_back(width_)[k] = 1;
                            return Inequalities{std::move(rows)};
                        });
    }

private:
    /// One line outside the matrix. Names, comments and the options that only steer cdd or lrs are passed over.
    void read_option() {
        if (words_.accept("h-representation"))
            representation_ = Representation::inequalities;
        else if (words_.accept("v-representation"))
            representation_ = Representation::vertices;
        else if (words_.accept("linearity") || words_.accept("equality") || words_.accept("partial_enum"))
            has_linearity_ = words_.take("the number of equations") != "0";
        else if (words_.accept("nonnegative"))
            is_nonnegative_ = true;
        else if (words_.accept("begin"))
            throw BadInput("the file has a second \"begin\": keep one polytope in a file");
        words_.skip_rest_of_line();
    }

    void skip_comments() {
        while (words_.peek().starts_with('*'))
            words_.skip_rest_of_line();
    }

    std::vector<Vector> read_rows() {
        const bool is_counted = !words_.accept("*****"); // lrs writes this before it knows the number of rows
        if (is_counted)
            skip_comments();
        const std::size_t count = is_counted ? parse_count(words_.take("the number of rows")) : 0;
        width_ = parse_count(words_.take("the number of columns"));
        if (width_ < 2 || width_ > limits::dimension + 1)
            throw BadInput("the dimension must be from 1 to the limit of " + std::to_string(limits::dimension) +
                           ", but the file declares " + counted(width_, "column"));
        if (!words_.accept("integer") && !words_.accept("real"))
            words_.expect("rational");
        std::vector<Vector> rows;
        for (skip_comments(); !words_.accept("end"); skip_comments())
            rows.push_back(words_.numbers(width_));
        if (is_counted && rows.size() != count)
            throw BadInput("the file declares " + counted(count, "row") + ", but has " + std::to_string(rows.size()));
        return rows;
    }

    std::vector<Point> as_vertices(std::vector<Vector> rows) const {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            if (rows[i][0].is_zero() || has_linearity_)
                throw BadInput("the polyhedron is unbounded: it has a ray or a line");
            if (rows[i][0] != 1)
                throw BadInput(numbered("row", i)() + " must begin with 1, to mark a vertex");
            rows[i].erase(rows[i].begin());
        }
        return rows;
    }

    Words words_;
    Representation representation_;
    std::size_t width_ = 0;
    bool has_linearity_ = false;
    bool is_nonnegative_ = false;
};

} // namespace

std::vector<Piece> read_cdd(std::string_view text, Representation assumed) {
    return one_piece(CddReader(text, assumed).read());
}

} // namespace capvol
