// The name of a coordinate reference system.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/io/detail/format.hpp>

#include <algorithm>
#include <string>
#include <string_view>

namespace faultline::detail::io {

struct CrsName {
    std::string authority;  ///< in capitals
    std::string code;
};

/// An authority or a code may hold only characters that no format has to escape.
inline bool is_crs_word(std::string_view word) {
    return !word.empty() && std::all_of(word.begin(), word.end(), [](char c) {
        return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_';
    });
}

/// Splits AUTHORITY:CODE.
inline CrsName parse_crs(std::string_view crs) {
    const std::size_t colon = crs.find(':');
    if (colon == std::string_view::npos || !is_crs_word(crs.substr(0, colon)) || !is_crs_word(crs.substr(colon + 1))) {
        refuse("crs must be AUTHORITY:CODE, such as EPSG:28992, but is \"", crs, "\"");
    }
    CrsName name{std::string(crs.substr(0, colon)), std::string(crs.substr(colon + 1))};
    for (char& c : name.authority) {
        if (c >= 'a') c = static_cast<char>(c - 'a' + 'A');
    }
    return name;
}

/// RFC 7946 knows only WGS 84. Any other system takes the "crs" member of the 2008 specification, which GDAL reads.
inline std::string geojson_crs_member(const std::string& crs) {
    if (crs.empty()) return {};
    const CrsName name = parse_crs(crs);
    if (name.authority == "EPSG" && name.code == "4326") return {};
    return concatenated(R"("crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:)", name.authority,
                        "::", name.code, R"("}},)");
}

}  // namespace faultline::detail::io
