// The samples to which one piece of the surface is fitted.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/surface/period.hpp>
#include <faultline/detail/surface/point_cloud.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace faultline::detail::surface {

/// Some three for each coefficient of a cubic.
inline constexpr std::size_t usual_count = 28;
/// The samples of a bare trend, which leave a seventh of the noise.
inline constexpr std::size_t wide_count = 120;

struct Datum {
    Vec site;
    double value = 0;
    double squared_distance = 0;  ///< from the centre of its neighbourhood
    bool is_exact = false;        ///< so it is neither smoothed nor taken for a spike
};

struct Neighbourhood {
    Disc disc;            ///< holds all the data
    double spacing = 0;   ///< of those near the centre
    double coverage = 1;  ///< the share of the rim of the nearest data that passes close to samples
    std::vector<Datum> data;

    [[nodiscard]] bool has_exact() const {
        return std::any_of(data.begin(), data.end(), [](const Datum& datum) { return datum.is_exact; });
    }

    /// From the centre outwards, each value takes the turn of those closest to it, so the data may span many periods.
    /// Several have a say, or one wild value would mislead all beyond it.
    void unwrap(const Period& period) {
        if (period.length == 0) return;
        sort_by(data, [](const Datum& datum) { return Key{datum.squared_distance}; });
        for (std::size_t k = 1; k < data.size(); ++k) {
            const double softening = square(spacing);
            double sum = 0, total = 0;
            for (std::size_t j = 0; j < k; ++j) {
                const double weight =
                    square(square(softening / ((data[j].site - data[k].site).squared_norm() + softening)));
                sum += weight * data[j].value;
                total += weight;
            }
            data[k].value = period.beside(data[k].value, sum / total);
        }
    }
};

}  // namespace faultline::detail::surface
