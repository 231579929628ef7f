// The samples to which one piece of the surface is fitted.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/surface/ground.hpp>
#include <faultline/detail/surface/moments.hpp>

#include <algorithm>
#include <bitset>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail::surface {

/// Some three for each coefficient of a cubic.
inline constexpr std::size_t usual_count = 28;
/// To smooth noise at the rim of a patch, there must be samples beyond it.
inline constexpr std::size_t smoothing_count = 44;
/// The samples of a bare trend, which leave a seventh of the noise.
inline constexpr std::size_t wide_count = 120;

struct Neighbourhood {
    Disc disc;           ///< holds all the data
    double spacing = 0;  ///< of those near the centre
    std::size_t wanted = usual_count;
    std::vector<Datum> data;
    CubicEquations equations;

    /// The spacing that the wanted count would have in the disc. Among survey lines it goes by the gaps between them.
    [[nodiscard]] double coarse_spacing() const { return disc.radius * std::sqrt(pi / double(wanted)); }

    /// Whether it had to reach far beyond the samples near its centre.
    [[nodiscard]] bool is_stretched() const {
        constexpr double stretch = 2;  // times the radius that would hold its data at that spacing
        return disc.radius > stretch * spacing * std::sqrt(double(data.size()) / pi);
    }

    /// How many places the data are at, up to `enough`. Stations that were measured again, a few steps off, tell no
    /// more of the shape.
    [[nodiscard]] double places(double enough) const {
        constexpr std::size_t side = 64;  // cells across the disc: few of a hundred random sites share one
        std::bitset<side * side> taken;
        const double per_length = (double(side) - 1) / (2 * disc.radius);
        const auto cell = [&](double offset) {
            return (std::min)(std::size_t(int(offset * per_length + double(side) / 2)), side - 1);
        };
        double count = 0;
        for (const Datum& datum : data) {
            const std::size_t index =
                side * cell(datum.site.y() - disc.centre.y()) + cell(datum.site.x() - disc.centre.x());
            count += double(!taken[index]);
            if (count >= enough) break;
            taken[index] = true;
        }
        return count;
    }

    /// To be called after any change.
    void sum_up(const Period& period) {
        if (period.length > 0) unwrap(period);
        equations = cubic_equations(disc, data);
    }

private:
    /// From the centre outwards, each value takes the turn of those closest to it, so the data may span many periods.
    /// Several have a say, or one wild value would mislead all beyond it.
    void unwrap(const Period& period) {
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
