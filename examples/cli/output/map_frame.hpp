// What the program's pictures have in common.
#pragma once

#include "findings.hpp"
#include "request.hpp"
#include "system/paths.hpp"

#include <faultline/io/svg.hpp>

namespace faultline::cli {

/// A panel with its labels, its scale and the start of its title.
inline SvgPanel<double> map_frame(const Request& request, const Findings& findings) {
    constexpr double least_unit = 0.02;  // a degree from the pole; closer in, no one scale is right anyway
    const auto label = [&layout = findings.table.layout](std::size_t role, const char* otherwise) {
        const std::string name = layout.name_of(layout.columns.at(role));
        return name.empty() ? otherwise : name;
    };
    const auto& map = findings.map;
    SvgPanel<double> panel;
    if (request.inputs.size() > 1) {
        panel.title = count_of(request.inputs.size(), "file") + ": ";
    } else if (request.inputs.front() != standard_input) {
        panel.title = utf8_of(path_of(request.inputs.front()).filename()) + ": ";
    }
    panel.x_label = label(0, map ? "longitude" : "x");
    panel.y_label = label(1, map ? "latitude" : "y");
    panel.value_label = label(first_field, findings.table.layout.fields() == 1 ? "f" : "f1");
    if (map) panel.distance_label += " (m)";
    panel.x_unit = map ? (std::max)(map->longitude_unit(), least_unit) : 1 / findings.result.aspect;
    return panel;
}

}  // namespace faultline::cli
