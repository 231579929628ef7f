// The windows around each point of a cloud, and the choice among them.
#pragma once

#include <faultline/detail/published/regression.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/point.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// Fits windows of growing radius around one point after another. Lengths are in units of the local spacing h.
template <class Scalar>
class Narrower {
public:
    Narrower(const Points<Scalar>& cloud, const std::vector<Scalar>& spacing, const NeighbourSearch<Scalar>& search)
        : cloud_(cloud), spacing_(spacing), search_(search) {}

    /// A wide window averages out more of the scatter, so the widest that one parabola explains is used.
    Point<Scalar> narrowed(std::size_t i) {
        const Scalar h = mean_spacing(i);
        Point<Scalar> shift = Point<Scalar>::Zero();
        for (const Scalar radius : radii) {
            gather(i, h, radius);
            const RegressionParabola<Scalar> parabola = regression_parabola(window_, stiffness);
            const Scalar scatter = rms_distance(parabola);
            if (scatter <= band_scatter || radius == radii.front()) shift = parabola.project(Point<Scalar>::Zero());
            if (scatter > hopeless_scatter) break;
        }
        return cloud_[i] + h * shift;
    }

private:
    /// From the least that shows the direction of a band of flagged samples, to the most over which a fault that the
    /// samples resolve well is still a parabola.
    static constexpr std::array<Scalar, 4> radii{4, 7, 12, 20};
    /// Stencils of six reach about 1.3 h, so flagged samples scatter about a fault by 0.5 to 0.7 h.
    static constexpr Scalar band_scatter = Scalar(0.8);
    /// A window with this scatter holds a corner or a second fault, as will any wider one. Stopping bounds the work in
    /// a blob.
    static constexpr Scalar hopeless_scatter = Scalar(1.3);
    /// The squared ratio of the scatter to the largest likely coefficient of u^2, that of a circle of radius 3 h.
    static constexpr Scalar stiffness = 16;

    /// The spacing at one sample is a rough estimate, and a radius that jumped with it would make the curve rough.
    Scalar mean_spacing(std::size_t i) {
        search_.within(cloud_[i], radii[1] * spacing_[i], found_);
        Scalar sum = 1;
        for (const auto& neighbour : found_) sum += spacing_[neighbour.index] / spacing_[i];
        return spacing_[i] * (sum / Scalar(found_.size() + 1));
    }

    /// Biweights fade to zero at the rim, so the fit changes smoothly along the curve.
    void gather(std::size_t i, Scalar h, Scalar radius) {
        search_.within(cloud_[i], radius * h, found_);
        window_.assign(1, {Point<Scalar>::Zero(), 1});
        for (const auto& neighbour : found_) {
            if (neighbour.index == i) continue;
            const Point<Scalar> offset = (cloud_[neighbour.index] - cloud_[i]) / h;
            const Scalar fade = 1 - offset.squaredNorm() / (radius * radius);
            window_.push_back({offset, fade * fade});
        }
    }

    [[nodiscard]] Scalar rms_distance(const RegressionParabola<Scalar>& parabola) const {
        Scalar sum = 0;
        Scalar total = 0;
        for (const auto& [position, weight] : window_) {
            const Scalar distance = parabola.distance(position);
            sum += weight * distance * distance;
            total += weight;
        }
        return std::sqrt(sum / total);
    }

    const Points<Scalar>& cloud_;
    const std::vector<Scalar>& spacing_;
    const NeighbourSearch<Scalar>& search_;
    std::vector<Neighbour<Scalar>> found_;
    std::vector<WeightedPoint<Scalar>> window_;
};

}  // namespace faultline::detail
