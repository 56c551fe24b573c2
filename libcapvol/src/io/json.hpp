#pragma once

#include "capvol/rational.hpp"

#include <nlohmann/json.hpp>

#include <initializer_list>
#include <string_view>

/// JSON whose numbers stay exact. The accessors throw `BadInput` that says what was expected.
namespace capvol {

using Json = nlohmann::json;

/// A number that is not a small integer becomes the string of its digits. Nesting is limited, and a key may not repeat.
Json parse_json(std::string_view text);

/// One line, in which bytes that are not UTF-8 are replaced.
std::string json_text(const Json& value);

/// `value` must be an object without keys other than these.
void require_keys(const Json& value, const std::vector<std::string_view>& allowed);
const Json& member(const Json& object, const char* key);
/// The member, unless it is missing or null.
const Json* optional_member(const Json& object, const char* key);

/// `what` names the items, as in "a list of vertices".
const Json& as_list(const Json& value, const char* what);
const std::string& as_text(const Json& value);
bool as_flag(const Json& value);
Rational as_number(const Json& value);
long as_integer(const Json& value, long least, long most);
Vector as_vector(const Json& value);
/// A list of lists of numbers. `noun` names one of the inner lists.
std::vector<Vector> as_rows(const Json& value, const char* noun);

Json to_json(const Vector& numbers);
Json to_json(const std::vector<Vector>& rows);

} // namespace capvol
