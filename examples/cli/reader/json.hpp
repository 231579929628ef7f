// JSON (RFC 8259), as much as reading curves needs. The program must read its own GeoJSON also without GDAL.
#pragma once

#include <string_view>
#include <vector>

namespace faultline::cli {

struct Json {
    enum class Type { null, boolean, number, text, array, object };

    Type type = Type::null;
    double number = 0;
    std::string_view text;  ///< as it is spelled, with any escapes
    std::string_view name;  ///< of a member of an object
    std::vector<Json> items;

    /// The member of that name, in any letter case; null if there is none. `wanted` is in lower case.
    const Json& operator[](std::string_view wanted) const;
};

/// The values that follow each other in `text`, to which they refer. Throws DataError, with the number of the line.
std::vector<Json> parse_json(std::string_view text);

}  // namespace faultline::cli
