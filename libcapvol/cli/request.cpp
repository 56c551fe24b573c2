#include "request.hpp"

#include "cap/arguments.hpp"
#include "capvol/limits.hpp"
#include "capvol/threads.hpp"
#include "measure/measure_data.hpp"
#include "number/error_place.hpp"
#include "number/quote.hpp"

namespace capvol::cli {

Request::Request(const Json& fields, Store& store, std::function<void(const std::string&)> listener)
    : fields_(fields), store_(store) {
    if (const std::optional<Rational> seconds = number("timeout"))
        deadline_ = Deadline::after(seconds->to_double());
    deadline_ = deadline_.with_progress(std::move(listener));
    set_arithmetic_threads(threads());
}

bool Request::flag(const char* key) const {
    return find(key) != nullptr && at_place(key, [&] { return as_flag(*find(key)); });
}

long Request::integer(const char* key, long fallback, long least, long most) const {
    return find(key) == nullptr ? fallback : at_place(key, [&] { return as_integer(*find(key), least, most); });
}

std::optional<Vector> Request::vector(const char* key) const {
    return find(key) == nullptr ? std::optional<Vector>() : at_place(key, [&] { return as_vector(*find(key)); });
}

std::optional<Rational> Request::number(const char* key) const {
    return find(key) == nullptr ? std::optional<Rational>() : at_place(key, [&] { return as_number(*find(key)); });
}

std::string Request::text(const char* key) const {
    const Json& value = member(fields_, key);
    return at_place(key, [&] { return as_text(value); });
}

std::vector<Vector> Request::directions() const {
    const Json* rows = find("directions");
    return rows == nullptr ? std::vector<Vector>() : as_rows(*rows, "direction");
}

bool Request::wants(const char* key) const { return find("only") == nullptr || asks_for(key); }

bool Request::asks_for(const char* key) const {
    const Json* only = find("only");
    return only != nullptr &&
           std::ranges::count(at_place("only", [&] { return as_list(*only, "keys"); }), Json(key)) != 0;
}

Vector Request::hyperplane() const {
    member(fields_, "normal");
    return extended(*vector("normal"), number("offset").value_or(0));
}

long Request::digits() const {
    constexpr long usual = 30;
    return integer("digits", usual, 1, limits::digits);
}

unsigned Request::threads() const { return integer("threads", 0, 1, limits::threads); }

MeasureOptions Request::measure_options(const Json& source, MeasureOptions options) const {
    options.deadline = deadline_;
    if (const Json* decimals = optional_member(source, "round"))
        options.round = at_place("round", [&] { return as_integer(*decimals, -limits::exponent, limits::exponent); });
    if (const Json* check = optional_member(source, "check"))
        options.check = at_place("check", [&] { return as_flag(*check); });
    return options;
}

Measure Request::read_measure(const Json& source, std::size_t index) const {
    MeasureOptions options = measure_options(fields_, {});
    return at_place([&] { return measure_label(index, options.name); },
                    [&] {
                        require_keys(source, {"name", "pieces", "round", "check", "keep", "use"});
                        if (source.contains("use"))
                            return stored<Measure>(as_text(source["use"]));
                        if (const Json* name = optional_member(source, "name"))
                            options.name = as_text(*name);
                        const auto read_file = [](const std::string& path) { return read_pieces(path); };
                        Measure measure(read_piece_list(member(source, "pieces"), read_file),
                                        measure_options(source, options));
                        if (source.contains("keep"))
                            store_.insert_or_assign(as_text(source["keep"]), measure);
                        return measure;
                    });
}

Problem Request::problem() const {
    std::vector<std::filesystem::path> paths;
    if (const Json* files = find("files"))
        for (const Json& path : as_list(*files, "paths"))
            paths.emplace_back(as_text(path));
    Problem problem = read_problem(paths, measure_options(fields_, {}));
    if (const Json* measures = find("measures"))
        for (const Json& source : as_list(*measures, "measures"))
            problem.measures.push_back(read_measure(source, problem.measures.size()));
    if (problem.measures.empty())
        throw BadInput("at least one measure is needed");
    problem.alpha.resize(problem.measures.size(), Rational(1, 2));
    problem.has_alpha.resize(problem.measures.size());
    if (const Json* alpha = find("alpha")) {
        problem.alpha = shares_for(read_alpha(*alpha), problem.measures.size());
        problem.has_alpha.assign(problem.measures.size(), true);
    }
    return problem;
}

Measure Request::measure() const {
    const std::vector<Measure> measures = problem().measures;
    if (measures.size() != 1)
        throw BadInput("this takes one measure, not " + std::to_string(measures.size()));
    return measures[0];
}

void Request::keep(Store::mapped_type value) const {
    if (find("keep") != nullptr)
        store_.insert_or_assign(text("keep"), std::move(value));
}

} // namespace capvol::cli
