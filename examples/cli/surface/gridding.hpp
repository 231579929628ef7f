// The surface that --surface asks for: what it needs beside the samples, and its values.
#pragma once

#include "host.hpp"
#include "reader/curves.hpp"
#include "surface/raster.hpp"

#include <faultline/surface.hpp>

#include <functional>
#include <optional>

namespace faultline::cli {

struct Findings;
struct Request;

/// What --at, --faults, --through and --clip name, in the coordinates of the input.
struct GriddingInput {
    std::optional<Points<double>> sites;
    std::optional<Curves> curves;
    std::vector<SurveyedLine<double>> through;
    std::vector<ClipPolygon<double>> clip;
    Names warnings;
};

/// One quantity, wherever it is wanted.
struct Gridded {
    Eigen::VectorXd at_sites;
    std::optional<Raster> raster;  ///< if a file is to hold one
};

struct Gridding {
    GriddingInput input;
    Gridded surface, error;
    std::optional<Raster> picture;                         ///< if one is to be drawn
    std::optional<std::vector<Contour<double>>> contours;  ///< on the map
};

/// Sets the extent, reads those files, and refuses a grid that is too large if that is known already.
/// Every member calls each of these. They throw DataError.
void prepare_gridding(Findings& findings, const Request& request, Team& team);

/// After the search. `progress` may be empty.
void fit_surface(Findings& findings, const Request& request, const Host& host,
                 const std::function<void(double)>& progress);

}  // namespace faultline::cli
