// What can be seen from a point, among discs that hide what lies behind them.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail {

struct Disc {
    Vec centre;
    double radius;

    [[nodiscard]] bool lies_between(const Vec& a, const Vec& b) const {
        const Vec chord = b - a, offset = centre - a;
        const double along = chord.dot(offset) > 0 ? (std::min)(chord.dot(offset) / chord.squared_norm(), 1.0) : 0;
        return (offset - along * chord).squared_norm() < square(radius);
    }
};

/// Keeps the distance to the nearest disc in each direction, so that a look costs the same however many there are.
class View {
public:
    View(const Vec& eye, const std::vector<Disc>& discs) : eye_(eye) {
        if (discs.empty()) return;
        depths_.assign(sectors, std::numeric_limits<double>::infinity());
        for (const Disc& disc : discs) {
            const double distance = (disc.centre - eye).norm();
            const bool is_inside = distance <= disc.radius;
            const double middle = bearing(disc.centre),
                         half = (is_inside ? pi : std::asin(disc.radius / distance)) * per_angle;
            for (long k = std::lround(middle - half); k <= std::lround(middle + half); ++k)
                depths_[sector(k)] = (std::min)(depths_[sector(k)], is_inside ? 0 : distance);
        }
    }

    [[nodiscard]] bool shows(const Vec& point) const {
        return depths_.empty() || (point - eye_).norm() < depths_[sector(std::lround(bearing(point)))];
    }

private:
    static constexpr long sectors = 256;  // each a tenth of a spacing wide, at a reach
    static constexpr double per_angle = sectors / (2 * pi);

    /// In sectors.
    [[nodiscard]] double bearing(const Vec& point) const { return angle_between({1, 0}, point - eye_) * per_angle; }
    static std::size_t sector(long k) { return std::size_t((k + 2 * sectors) % sectors); }

    Vec eye_;
    std::vector<double> depths_;
};

}  // namespace faultline::detail
