// Values on the squares of a page, coloured, and lit by their slope.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/io/detail/svg_surface.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail::io {

/// The rise from one square to the next, rightwards and down the page, as a share of the colour bar.
template <class Values>
std::vector<Vec> rises_of(const Values& values, const PlotRange& range) {
    const auto rise = [&](double before, double here, double after) {
        const double from = range.share(std::isnan(before) ? here : before),
                     to = range.share(std::isnan(after) ? here : after);
        return std::isfinite(to - from) ? (to - from) / (std::isnan(before + after) ? 1 : 2) : 0;
    };
    const auto at = [&](Eigen::Index i, Eigen::Index j) {
        return i >= 0 && i < values.rows() && j >= 0 && j < values.cols() ? double(values(i, j)) : NAN;
    };
    std::vector<Vec> rises;
    for (Eigen::Index i = 0; i < values.rows(); ++i) {
        for (Eigen::Index j = 0; j < values.cols(); ++j) {
            rises.emplace_back(rise(at(i, j - 1), at(i, j), at(i, j + 1)), rise(at(i - 1, j), at(i, j), at(i + 1, j)));
        }
    }
    return rises;
}

template <class Values>
SquareColours lit_squares(const Values& values, const PlotRange& range) {
    constexpr double usual_rises = 5;  // in median rises, that which gets half the shade: ordinary ground gets a little
    constexpr double least_rise = 0.004;  // one and a half colour bars across the page: level ground has no median
    const std::vector<Vec> rises = rises_of(values, range);
    std::vector<double> sizes;
    for (std::size_t k = 0; k < rises.size(); ++k) {
        if (!std::isnan(values.data()[k])) sizes.push_back(rises[k].norm());
    }
    const double half_shade = (std::max)(usual_rises * median_in_place(sizes), least_rise);
    SquareColours colours(rises.size());
    for (std::size_t k = 0; k < rises.size(); ++k) {
        if (std::isnan(values.data()[k])) continue;
        colours[k] = shaded(rgb_of_level(colour_level(double(values.data()[k]), range)),
                            rises[k] / (rises[k].norm() + half_shade));
    }
    return colours;
}

}  // namespace faultline::detail::io
