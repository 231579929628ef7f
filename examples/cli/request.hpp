// What the user has asked for.
#pragma once

#include "output/formats.hpp"
#include "reader/table.hpp"

#include <faultline/options.hpp>
#include <faultline/surface_options.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

namespace faultline::cli {

inline constexpr const char* standard_input = "-";

struct Request {
    std::vector<std::string> inputs;
    std::vector<Output> outputs;
    ReadOptions reading;
    Options<double> detection;
    std::vector<std::string> measure;  ///< files with curves, along which the throw is measured in place of a search
    std::optional<double> tile;
    std::string crs;
    bool lonlat = false;
    bool quiet = false;
    std::size_t profiles = 0;  ///< of how many faults a map shows the profile

    std::string at;  ///< the file with the sites of the surface; empty for a grid
    std::optional<double> cell;
    std::vector<std::string> faults;   ///< files with curves, which the surface takes in place of those found
    std::vector<std::string> through;  ///< files with lines in 3-D
    std::vector<std::string> clip;     ///< files with polygons
    std::optional<SurfaceBounds<double>> bounds;
    bool fill = false;
    std::optional<double> interval;  ///< between contours

    [[nodiscard]] std::size_t fields() const {
        return reading.columns.empty() ? 1 : reading.columns.size() - first_field;
    }
    [[nodiscard]] bool draws() const {
        return std::any_of(outputs.begin(), outputs.end(), [](const Output& o) { return o.format == Format::svg; });
    }
    [[nodiscard]] bool wants(Content content) const {
        return std::any_of(outputs.begin(), outputs.end(), [&](const Output& o) { return o.content == content; });
    }

    [[nodiscard]] bool wants_values() const { return wants(Content::surface) || wants(Content::surface_error); }
    [[nodiscard]] bool needs_surface() const { return wants_values() || wants(Content::contours); }
};

}  // namespace faultline::cli
