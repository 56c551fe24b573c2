#include "io/json.hpp"

#include "capvol/limits.hpp"
#include "number/error_place.hpp"
#include "number/quote.hpp"

#include <algorithm>

namespace capvol {
namespace {

/// The parser refuses a number that overflows its float type, though only the digits are kept. So that type is wide.
using WideJson =
    nlohmann::basic_json<std::map, std::vector, std::string, bool, std::int64_t, std::uint64_t, long double>;

class ExactBuilder : public nlohmann::json_sax<WideJson> {
public:
    explicit ExactBuilder(Json& root) : root_(root) {}

    bool null() override { return add(nullptr); }
    bool boolean(bool value) override { return add(value); }
    bool number_integer(number_integer_t value) override { return add(value); }
    bool number_unsigned(number_unsigned_t value) override { return add(value); }
    bool number_float(number_float_t /*rounded*/, const string_t& text) override {
        std::string digits = text;
        std::replace(digits.begin(), digits.end(), ',', '.'); // the parser writes the locale's decimal point
        return add(std::move(digits));
    }
    bool string(string_t& text) override { return add(std::move(text)); }
    bool binary(binary_t& /*bytes*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
    bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override {
        if (open_.back()->contains(name))
            throw BadInput("the JSON key " + quote(name) + " stands twice in one object");
        key_ = std::move(name);
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string& token, const WideJson::exception& error) override {
        constexpr int number_overflow = 406;
        constexpr std::size_t longest = 200;
        if (error.id == number_overflow)
            throw BadInput(quote(token) + " is too large for a bare JSON number: write it in quotes, with an " +
                           "exponent within the limit of " + std::to_string(limits::exponent));
        const std::string_view message = error.what();
        throw BadInput("not valid JSON: " + std::string(message.substr(message.find("] ") + 2, longest)));
    }

private:
    Json& next_slot() {
        if (open_.empty())
            return root_;
        return open_.back()->is_array() ? open_.back()->emplace_back() : (*open_.back())[key_];
    }

    bool add(Json value) {
        next_slot() = std::move(value);
        return true;
    }

    bool open(Json container) {
        if (open_.size() == limits::nesting)
            throw BadInput("the JSON is nested too deeply: the limit is " + counted(limits::nesting, "level"));
        open_.push_back(&(next_slot() = std::move(container)));
        return true;
    }

    bool close() {
        open_.pop_back();
        return true;
    }

    Json& root_;
    std::vector<Json*> open_;
    std::string key_;
};

[[noreturn]] void expected(const std::string& what, const Json& found) {
    const std::string shown = found.is_string()   ? quote(found.get_ref<const std::string&>())
                              : found.is_array()  ? "a list"
                              : found.is_object() ? "an object"
                                                  : found.dump();
    throw BadInput("expected " + what + ", found " + shown);
}

} // namespace

Json parse_json(std::string_view text) {
    Json root;
    ExactBuilder builder(root);
    constexpr bool refuse_trailing_text = true;
    constexpr bool allow_comments = true;
    WideJson::sax_parse(text, &builder, WideJson::input_format_t::json, refuse_trailing_text, allow_comments);
    return root;
}

std::string json_text(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

void require_keys(const Json& value, const std::vector<std::string_view>& allowed) {
    if (!value.is_object())
        expected("an object", value);
    for (const auto& entry : value.items()) {
        if (std::find(allowed.begin(), allowed.end(), entry.key()) != allowed.end())
            continue;
        throw BadInput("unknown key " + quote(entry.key()) + ": the keys here are " + joined(allowed, ", "));
    }
}

const Json* optional_member(const Json& object, const char* key) {
    if (!object.is_object())
        expected("an object", object);
    const auto entry = object.find(key);
    return entry == object.end() || entry->is_null() ? nullptr : &*entry;
}

const Json& member(const Json& object, const char* key) {
    const Json* value = optional_member(object, key);
    if (value == nullptr)
        throw BadInput("the key " + quote(key) + " is missing");
    return *value;
}

const Json& as_list(const Json& value, const char* what) {
    if (!value.is_array())
        expected(std::string("a list of ") + what, value);
    return value;
}

const std::string& as_text(const Json& value) {
    if (!value.is_string())
        expected("a string", value);
    return value.get_ref<const std::string&>();
}

bool as_flag(const Json& value) {
    if (!value.is_boolean())
        expected("true or false", value);
    return value.get<bool>();
}

Rational as_number(const Json& value) {
    if (value.is_number_unsigned())
        return value.get<std::uint64_t>();
    if (value.is_number_integer())
        return value.get<std::int64_t>();
    if (!value.is_string())
        expected("a number", value);
    return Rational::parse(as_text(value));
}

long as_integer(const Json& value, long least, long most) {
    const Rational number = as_number(value);
    if (!number.is_integer() || number < least || number > most)
        expected("a whole number from " + std::to_string(least) + " to the limit of " + std::to_string(most), value);
    return fmpz_get_si(fmpq_numref(number.get()));
}

Vector as_vector(const Json& value) {
    Vector numbers;
    numbers.reserve(as_list(value, "numbers").size());
    for (const Json& item : value)
        numbers.push_back(as_number(item));
    return numbers;
}

std::vector<Vector> as_rows(const Json& value, const char* noun) {
    std::vector<Vector> rows;
    rows.reserve(as_list(value, "lists of numbers").size());
    for (const Json& row : value)
        rows.push_back(at_place(numbered(noun, rows.size()), [&] { return as_vector(row); }));
    return rows;
}

Json to_json(const Vector& numbers) {
    Json list = Json::array();
    for (const Rational& x : numbers)
        list.push_back(x.to_string());
    return list;
}

Json to_json(const std::vector<Vector>& rows) {
    Json list = Json::array();
    for (const Vector& row : rows)
        list.push_back(to_json(row));
    return list;
}

} // namespace capvol
