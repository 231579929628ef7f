// The surface on one side of a fault, and the weight of a sample that misses it.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/math.hpp>

#include <array>

namespace faultline::detail {

/// Tukey's biweight of a residual in noise deviations: 95% efficient under Gaussian noise, and zero for outliers.
inline Lanes biweight(const Lanes& deviations) {
    constexpr double cutoff = 4.685;
    return square(larger(1 - square(deviations * (1 / cutoff)), 0));
}

/// The same quadratic in every lane.
class QuadraticLanes {
public:
    explicit QuadraticLanes(const Coefficients<6>& c) : c_{c[0], c[1], c[2], c[3], c[4], c[5]} {}

    [[nodiscard]] Lanes operator()(const Lanes& u, const Lanes& v) const { return plane(u, v) + bend(u, v); }
    [[nodiscard]] Lanes plane(const Lanes& u, const Lanes& v) const { return c_[0] + c_[1] * u + c_[2] * v; }
    [[nodiscard]] Lanes bend(const Lanes& u, const Lanes& v) const {
        return u * (c_[3] * u + c_[4] * v) + c_[5] * v * v;
    }

private:
    std::array<Lanes, 6> c_;
};

/// A quadratic in the coordinates of a window.
struct Side {
    Coefficients<6> coefficients{};
    double misfit = 0;
    double leverage = 0;  ///< the variance of its value at the origin, over that of the noise

    [[nodiscard]] double operator()(const Vec& p) const {
        const auto& c = coefficients;
        return c[0] + p.x() * (c[1] + c[3] * p.x() + c[4] * p.y()) + p.y() * (c[2] + c[5] * p.y());
    }
    [[nodiscard]] Vec gradient(const Vec& p) const {
        const auto& c = coefficients;
        return {c[1] + 2 * c[3] * p.x() + c[4] * p.y(), c[2] + c[4] * p.x() + 2 * c[5] * p.y()};
    }
};

}  // namespace faultline::detail
