// Values on a grid, in the coordinates of the input.
#pragma once

#include <faultline/surface_options.hpp>

namespace faultline::cli {

struct Raster {
    using Values = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

    Grid<double> grid;  ///< the centres of the cells, in rows from the north
    Values values;      ///< NaN where there is none
};

}  // namespace faultline::cli
