#pragma once

#include "capvol/chambers.hpp"
#include "capvol/flats.hpp"
#include "io/problem_file.hpp"

#include <map>
#include <variant>

namespace capvol::cli {

/// The answer to a search for cuts, whole or in part.
using CutsOutcome = std::variant<CutSet, UndecidedCuts>;

/// A list of chambers that is handed out in parts.
struct ChamberListing {
    Problem problem;
    Chambers chambers;
    bool with_equations;
};

/// What a client of `capvol serve` has asked to keep, under the names that it chose.
using Store =
    std::map<std::string, std::variant<Measure, CutsOutcome, ChamberListing, std::vector<Depth>, ParallelFlats>>;

/// One request, from the command line or from `capvol serve`. Its accessors throw `BadInput` with the key's name.
class Request {
public:
    Request(const Json& fields, Store& store, std::function<void(const std::string&)> listener);

    const Json* find(const char* key) const { return optional_member(fields_, key); }
    bool flag(const char* key) const;
    long integer(const char* key, long fallback, long least, long most) const;
    std::optional<Vector> vector(const char* key) const;
    std::optional<Rational> number(const char* key) const;
    std::string text(const char* key) const;

    std::vector<Vector> directions() const;
    /// Whether a usual key of the reply is asked for: all are, unless "only" lists some.
    bool wants(const char* key) const;
    /// Whether "only" lists a key.
    bool asks_for(const char* key) const;

    /// "normal" followed by "offset", which is 0 if it is missing.
    Vector hyperplane() const;

    const Deadline& deadline() const { return deadline_; }
    long digits() const;
    unsigned threads() const;

    /// The measures of "files", then those of "measures", with the shares of "alpha" if it is given.
    Problem problem() const;
    /// The only measure of `problem()`.
    Measure measure() const;

    /// Stores `value` if the request has "keep".
    void keep(Store::mapped_type value) const;

    /// What was stored under the name in "use".
    template <class Value>
    const Value& kept() const {
        return stored<Value>(text("use"));
    }

private:
    template <class Value>
    const Value& stored(const std::string& name) const {
        const auto entry = store_.find(name);
        if (entry == store_.end() || !std::holds_alternative<Value>(entry->second))
            throw BadInput("nothing of this kind is kept under the name \"" + name + "\"");
        return std::get<Value>(entry->second);
    }

    MeasureOptions measure_options(const Json& source, MeasureOptions options) const;
    Measure read_measure(const Json& source, std::size_t index) const;

    const Json& fields_;
    Store& store_;
    Deadline deadline_;
};

} // namespace capvol::cli
