// The surface that --surface asks for: what it needs beside the samples, and its values.
#pragma once

#include "reader/curves.hpp"
#include "surface/raster.hpp"

#include <functional>
#include <optional>

namespace faultline::cli {

struct Findings;
struct Request;

/// What --at and --faults name, in the coordinates of the input.
struct GriddingInput {
    std::optional<Points<double>> sites;
    std::optional<Curves> curves;
};

struct Gridding {
    GriddingInput input;
    Eigen::VectorXd at_sites;
    std::optional<Raster> raster;  ///< if a file is to hold one
    std::function<Raster(const Grid<double>&)> on_grid;
};

/// Reads those files, and refuses a grid that is too large if that is known already. Throws DataError.
GriddingInput prepare_gridding(const Request& request, const Findings& findings);

/// After detection. Throws DataError.
Gridding fit_surface(GriddingInput input, const Request& request, const Findings& findings);

}  // namespace faultline::cli
