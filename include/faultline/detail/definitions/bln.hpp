// The definition of write_bln.
#pragma once

#include <faultline/io/bln.hpp>
#include <faultline/io/coordinates.hpp>
#include <faultline/io/detail/format.hpp>
#include <faultline/io/detail/trace.hpp>
#include <faultline/result.hpp>

#include <cstddef>
#include <ostream>

namespace faultline {

template <class Scalar>
void write_bln(std::ostream& out, const Result<Scalar>& result, const OutputCoordinates<Scalar>& coordinates) {
    constexpr int blank_inside = 1;  // the header's flag, which matters only where a closed curve blanks a grid
    for (std::size_t i = 0; i < result.faults.size(); ++i) {
        const Fault<Scalar>& fault = result.faults[i];
        const Points<Scalar> vertices = detail::io::trace(fault, result.spacing, coordinates).vertices;
        detail::io::put(out, vertices.size(), ',', blank_inside, ",\"", detail::io::name_of(fault.kind), ' ', i + 1);
        if (fault.width > 0) detail::io::put(out, " width ", fault.width);
        detail::io::put(out, "\"\n");
        for (const Point<Scalar>& vertex : vertices) detail::io::put(out, vertex.x(), ',', vertex.y(), '\n');
    }
}

}  // namespace faultline
