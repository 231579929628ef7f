// The definition of write_csv.
#pragma once

#include <faultline/io/coordinates.hpp>
#include <faultline/io/csv.hpp>
#include <faultline/io/detail/field_labels.hpp>
#include <faultline/io/detail/format.hpp>
#include <faultline/io/detail/trace.hpp>
#include <faultline/result.hpp>

#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

namespace faultline {

namespace detail::io {

/// Whether the jump is not just f_left less f_right.
template <class Scalar>
bool has_jump_column(const Result<Scalar>& result) {
    return !result.field_names.empty() || result.period;
}

template <class Scalar>
std::string csv_header(const Result<Scalar>& result) {
    std::string header = "fault,kind,x,y,f_left,f_right,uncertainty,jump_error,width,evidence";
    if (has_jump_column(result)) header += ",jump";
    for (const std::string& label : field_labels(result.field_names)) {
        for (const char* what : {"left_", "right_", "jump_error_"}) header += ',' + csv_cell(what + label);
    }
    if (result.vector) header += ",opening,slip,opening_error,slip_error";
    return header + '\n';
}

/// The cells after the evidence.
template <class Scalar>
void put_further_cells(std::ostream& out, const Result<Scalar>& result, const Fault<Scalar>& fault,
                       const ProfilePlace<Scalar>& place) {
    using At = Station<Scalar>;
    using Sides = FieldSides<Scalar>;
    const auto put_cell = [&](Scalar number) { put(out, ',', number_or(number, "")); };
    if (has_jump_column(result)) put_cell(jump_at(place, fault, result));
    const std::vector<Sides> none;
    for (std::size_t k = 0; k < result.field_names.size(); ++k) {
        const std::vector<Sides>& sides = k < fault.fields.size() ? fault.fields[k].sides : none;
        put_cell(place.of(sides, &Sides::left, wrapping_of(result)));
        put_cell(place.of(sides, &Sides::right, wrapping_of(result)));
        put_cell(place.of(sides, &Sides::jump_error));
    }
    if (!result.vector) return;
    for (const auto member : {&At::opening, &At::slip, &At::opening_error, &At::slip_error})
        put_cell(place.of(fault.profile, member));
}

}  // namespace detail::io

template <class Scalar>
void write_csv(std::ostream& out, const Result<Scalar>& result, const OutputCoordinates<Scalar>& coordinates) {
    detail::io::put(out, detail::io::csv_header(result));
    for (std::size_t i = 0; i < result.faults.size(); ++i) {
        const Fault<Scalar>& fault = result.faults[i];
        const detail::io::Trace<Scalar> line =
            detail::io::trace(fault, result.spacing, coordinates, detail::io::wrapping_of(result));
        for (std::size_t k = 0; k < line.vertices.size(); ++k) {
            detail::io::put(out, i + 1, ',', detail::io::name_of(fault.kind), ',', line.vertices[k].x(), ',',
                            line.vertices[k].y());
            for (const Scalar number :
                 {line.left[k], line.right[k], line.uncertainty[k], line.jump_error[k], fault.width, fault.evidence})
                detail::io::put(out, ',', detail::io::number_or(number, ""));
            detail::io::put_further_cells(out, result, fault, line.places[k]);
            detail::io::put(out, '\n');
        }
    }
}

}  // namespace faultline
