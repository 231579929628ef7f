// Reads JSON with nlohmann's parser, also as scripts and editors leave it. That needs no GDAL.
#pragma once

#include <nlohmann/json.hpp>

#include <string_view>

namespace faultline::cli {

using Json = nlohmann::json;

/// An array of the values that follow each other in `text`. Throws DataError, with the number of the line.
Json parse_json(std::string_view text);

/// The member of that name, in any letter case, or else nullptr. `name` is in lower case.
const Json* find_member(const Json& object, std::string_view name);

/// The same, but a JSON null if there is none.
const Json& member(const Json& object, const char* name);

/// Empty unless it is a string.
std::string_view text_of(const Json& value);

}  // namespace faultline::cli
