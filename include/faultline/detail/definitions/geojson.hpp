// The definition of write_geojson.
#pragma once

#include <faultline/io/coordinates.hpp>
#include <faultline/io/crs_name.hpp>
#include <faultline/io/detail/format.hpp>
#include <faultline/io/detail/measures.hpp>
#include <faultline/io/detail/trace.hpp>
#include <faultline/io/geojson.hpp>
#include <faultline/result.hpp>

#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

namespace faultline {

template <class Scalar>
void write_geojson(std::ostream& out, const Result<Scalar>& result, const OutputCoordinates<Scalar>& coordinates) {
    using detail::io::put;
    std::string crs;
    if (!coordinates.crs.empty()) {
        const CrsName name = parse_crs(coordinates.crs);
        if (!name.is_epsg_4326()) crs = R"("crs":{"type":"name","properties":{"name":")" + name.urn() + R"("}},)";
    }
    put(out, R"({"type":"FeatureCollection",)", crs, R"("features":[)");
    const std::vector<std::string> names = detail::io::measure_names_of(result);
    for (std::size_t i = 0; i < result.faults.size(); ++i) {
        const Fault<Scalar>& fault = result.faults[i];
        put(out, i == 0 ? "\n" : ",\n", R"({"type":"Feature","properties":{"fault":)", i + 1, R"(,"kind":")",
            detail::io::name_of(fault.kind), R"(","closed":)", fault.closed() ? "true" : "false");
        const auto measures = detail::io::measures_of(fault, result);
        for (std::size_t m = 0; m < measures.size(); ++m) {
            put(out, ',', detail::io::in_quotes(names[m]), ':', detail::io::json_real(measures[m]));
        }
        put(out, R"(},"geometry":{"type":"LineString","coordinates":[)");
        const Points<Scalar> vertices = detail::io::trace(fault, result.spacing, coordinates).vertices;
        for (std::size_t k = 0; k < vertices.size(); ++k) {
            put(out, k == 0 ? "[" : ",[", vertices[k].x(), ',', vertices[k].y(), ']');
        }
        put(out, "]}}");
    }
    put(out, "\n]}\n");
}

}  // namespace faultline
