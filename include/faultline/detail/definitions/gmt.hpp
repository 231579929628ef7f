// The definition of write_gmt.
#pragma once

#include <faultline/io/coordinates.hpp>
#include <faultline/io/crs_name.hpp>
#include <faultline/io/detail/format.hpp>
#include <faultline/io/detail/measures.hpp>
#include <faultline/io/detail/trace.hpp>
#include <faultline/io/detail/utf8.hpp>
#include <faultline/io/gmt.hpp>
#include <faultline/result.hpp>

#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

namespace faultline {

namespace detail::io {

inline std::string gmt_header(const std::string& crs, const std::string& wkt,
                              const std::vector<std::string>& measures) {
    std::string header = "# @VGMT1.0 @GLINESTRING\n";
    if (!crs.empty()) {
        const CrsName name = parse_crs(crs);
        // The format has a key for EPSG codes alone.
        header += name.authority == "EPSG" ? concatenated("# @Je", name.code, '\n') : concatenated("# ", crs, '\n');
    }
    if (!wkt.empty()) header += concatenated("# @Jw", in_quotes(printable_utf8(wkt)), '\n');
    std::string names = "# @Nfault|kind|closed";
    std::string types = "# @Tinteger|string|integer";
    for (const std::string& name : measures) {
        names += concatenated('|', name);
        types += "|double";
    }
    return concatenated(header, names, '\n', types, "\n# FEATURE_DATA\n");
}

}  // namespace detail::io

template <class Scalar>
void write_gmt(std::ostream& out, const Result<Scalar>& result, const OutputCoordinates<Scalar>& coordinates) {
    constexpr const char* barred = R"( |"\@)";  // in a name: the readers of the format do not agree on its quoting
    detail::io::put(
        out, detail::io::gmt_header(coordinates.crs, coordinates.wkt, detail::io::measure_names_of(result, barred)));
    for (std::size_t i = 0; i < result.faults.size(); ++i) {
        const Fault<Scalar>& fault = result.faults[i];
        detail::io::put(out, ">\n# @D", i + 1, '|', detail::io::name_of(fault.kind), '|', fault.closed() ? 1 : 0);
        for (const Scalar measure : detail::io::measures_of(fault, result))
            detail::io::put(out, '|', detail::io::number_or(measure, "NaN"));
        detail::io::put(out, '\n');
        const Points<Scalar> vertices = detail::io::trace(fault, result.spacing, coordinates).vertices;
        for (const Point<Scalar>& vertex : vertices) detail::io::put(out, vertex.x(), ' ', vertex.y(), '\n');
    }
}

}  // namespace faultline
