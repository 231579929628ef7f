// Where the cells of a grid lie.
#pragma once

#include "findings.hpp"
#include "request.hpp"

#include <faultline/detail/input/bounds.hpp>
#include <faultline/surface_options.hpp>

namespace faultline::cli {

struct Extent {
    detail::Interval<double> x, y;

    void include(const Point<double>& point) {
        x.include({point.x(), point.x()});
        y.include({point.y(), point.y()});
    }
    [[nodiscard]] bool meets(const Extent& other) const {
        return x.low <= other.x.high && other.x.low <= x.high && y.low <= other.y.high && other.y.low <= y.high;
    }
};

/// Of the samples. Longitudes start in the input's range, and may run on past its end.
Extent extent_of(const Findings& findings);

/// "x from 0 to 1 and y from 2 to 3".
std::string describe(const Extent& extent);

struct Sampling {
    double spacing = 0;  ///< h, as a length; 0 for a single site, and not needed with --cell
    double aspect = 1;
};

/// The centres of the cells, in rows from the north. Throws DataError if they would not fit in memory.
Grid<double> plan_grid(const Request& request, const Findings& findings, Sampling sampling);

}  // namespace faultline::cli
