// The gradient of the smooth ground among some samples.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/survey/level.hpp>

#include <cstddef>
#include <vector>

namespace faultline::detail {

/// A mean of gradients in which the planes that fit badly, as they do across a fault, count for little.
class TrendFitter {
public:
    void clear(std::size_t expected_packs) {
        items_.clear();
        items_.reserve(expected_packs);
    }

    /// `present` is 1 in the lanes that count, and 0 in the others.
    void add(const PlaneLanes& planes, const Lanes& present) { items_.push_back({planes, present}); }

    void take(const Field& field, const Neighbours& samples) {
        clear(packs_for(samples.size()));
        for (std::size_t first = 0; first < samples.size(); first += lane_count)
            add(field.planes_of(indices_from(samples, first)), present_from(samples, first));
    }

    [[nodiscard]] Vec trend(double roughness) {
        // Each pass takes out the scale or the origin of the next, which would otherwise be beyond a float.
        const Lanes per_roughness = 1 / roughness;
        weights_.resize(items_.size());
        Lanes roots;
        for (std::size_t k = 0; k < items_.size(); ++k) {
            const auto& [planes, present] = items_[k];
            roots += weights_[k] = present * planes.radius / (1 + square(planes.misfit * per_roughness));
        }
        constexpr double least_root = 1e-37;  // its inverse must fit a float
        if (!(roots.sum() > least_root)) return {};
        const Lanes per_root = 1 / roots.sum();
        Lanes total, x, y;
        for (std::size_t k = 0; k < items_.size(); ++k) {
            total += weights_[k] = square(weights_[k] * per_root);
            x += weights_[k] * items_[k].planes.slope_x;
            y += weights_[k] * items_[k].planes.slope_y;
        }
        const double share = 1 / total.sum();
        const Lanes rough_x = share * x.sum(), rough_y = share * y.sum();
        x = y = 0;
        for (std::size_t k = 0; k < items_.size(); ++k) {
            const Lanes dx = items_[k].planes.slope_x - rough_x, dy = items_[k].planes.slope_y - rough_y;
            x += weights_[k] * dx;
            y += weights_[k] * dy;
        }
        return Vec(rough_x[0], rough_y[0]) + share * Vec(x.sum(), y.sum());
    }

    [[nodiscard]] Vec among(const Field& field, const Neighbours& samples, double roughness) {
        take(field, samples);
        return trend(roughness);
    }

private:
    struct Item {
        PlaneLanes planes;
        Lanes present;
    };
    std::vector<Item> items_;
    std::vector<Lanes> weights_;
};

}  // namespace faultline::detail
