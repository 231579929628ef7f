// The name of a coordinate reference system.
#pragma once

#include <faultline/detail/base/require.hpp>

#include <algorithm>
#include <string>
#include <string_view>

namespace faultline {

namespace detail::io {

/// An authority or a code may hold only characters that no format has to escape.
inline bool is_crs_word(std::string_view word) {
    return !word.empty() && std::all_of(word.begin(), word.end(), [](char c) {
        return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_';
    });
}

}  // namespace detail::io

struct CrsName {
    std::string authority;  ///< in capitals
    std::string code;
    std::string vertical_code;  ///< empty unless the heights have a code of their own

    /// As the OGC names it, such as "urn:ogc:def:crs:EPSG::28992".
    [[nodiscard]] std::string urn() const {
        const std::string start = "crs:" + authority + "::";
        return "urn:ogc:def:" +
               (vertical_code.empty() ? start + code : "crs," + start + code + ',' + start + vertical_code);
    }

    /// The one system that RFC 7946 knows. GeoJSON in any other has the "crs" member of the 2008 specification.
    [[nodiscard]] bool is_epsg_4326() const { return authority == "EPSG" && code == "4326" && vertical_code.empty(); }
};

/// Splits AUTHORITY:CODE or AUTHORITY:CODE+CODE, as in OutputCoordinates. Throws std::invalid_argument for anything
/// else.
inline CrsName parse_crs(std::string_view crs) {
    const std::size_t colon = (std::min)(crs.find(':'), crs.size());
    const std::size_t plus = (std::min)(crs.find('+', colon), crs.size());
    const auto after = [&](std::size_t mark, std::size_t end) {
        return mark < end ? std::string(crs.substr(mark + 1, end - mark - 1)) : std::string();
    };
    CrsName name{std::string(crs.substr(0, colon)), after(colon, plus), after(plus, crs.size())};
    if (!detail::io::is_crs_word(name.authority) || !detail::io::is_crs_word(name.code) ||
        (plus < crs.size() && !detail::io::is_crs_word(name.vertical_code))) {
        detail::refuse("crs must be AUTHORITY:CODE, such as EPSG:28992, but is \"", crs, "\"");
    }
    for (char& c : name.authority) {
        if (c >= 'a') c = static_cast<char>(c - 'a' + 'A');
    }
    return name;
}

}  // namespace faultline
