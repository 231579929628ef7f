// What the tests of the surface share.
#pragma once

#include "support/detection.hpp"

#include <faultline/surface.hpp>

namespace surface_tests {

using namespace support;
using Fitted = faultline::Surface<double>;
using Field = std::function<double(double, double)>;
using SurfaceOptions = faultline::SurfaceOptions<double>;
using OwnCurves = std::vector<faultline::SurfaceCurve<double>>;

inline constexpr std::size_t count = 1600;
inline constexpr double h = 0.025;

inline Survey measured(const Field& f, const Sites& sites = uniform_sites(count, 1), const Errors& errors = {}) {
    return survey({f, {}}, sites, errors);
}

inline Fitted fitted(const Survey& data, const OwnCurves& curves = {}, const SurfaceOptions& options = {}) {
    return {data.sites, data.values, curves, options};
}

/// Well inside the unit square.
inline Points probes(const std::function<bool(const Point&)>& wanted = [](const Point&) { return true; }) {
    Random random(99);
    Points points;
    while (points.size() < 1500) {
        const Point point = Point(0.06, 0.06) + 0.88 * random.point();
        if (wanted(point)) points.push_back(point);
    }
    return points;
}

/// NaN where the surface has no value, which fails every bound.
inline Eigen::ArrayXd errors_of(const Fitted& surface, const Field& f, const Points& points = probes()) {
    Eigen::ArrayXd errors = surface(points).array();
    for (std::size_t i = 0; i < points.size(); ++i) errors[Eigen::Index(i)] -= f(points[i].x(), points[i].y());
    return errors.abs();
}

inline double worst(const Eigen::ArrayXd& errors) { return errors.isNaN().any() ? HUGE_VAL : errors.maxCoeff(); }
inline double rms(const Eigen::ArrayXd& errors) { return std::sqrt(errors.square().mean()); }

/// The largest change of the surface between the ends of a path, after it has been halved down to rounding wherever it
/// changes most. A continuous surface leaves nothing.
inline double largest_leap(const Fitted& surface, const Points& path) {
    double largest = 0;
    for (std::size_t k = 1; k < path.size(); ++k) {
        Point a = path[k - 1], b = path[k];
        for (int halvings = 0; halvings < 24; ++halvings) {
            const Point middle = (a + b) / 2;
            (std::abs(surface(middle) - surface(a)) > std::abs(surface(middle) - surface(b)) ? b : a) = middle;
        }
        const double leap = std::abs(surface(a) - surface(b));
        largest = std::isnan(leap) ? HUGE_VAL : (std::max)(largest, leap);
    }
    return largest;
}

inline double bowl(double x, double y) { return 1 + x - 2 * y + 3 * x * x - x * y + 2 * y * y; }
inline double saddle(double x, double y) { return 5 - x + y - 2 * x * x + 4 * x * y + y * y; }
inline double across(double x, double y) { return 0.8 * x + 0.6 * y - 0.7; }
inline const Points straight{{1.25, -0.5}, {-0.25, 1.5}};  // where `across` is 0

}  // namespace surface_tests
