// Walls too short or ragged to be curves. They show as wide gaps among the values of a neighbourhood.
#pragma once

#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/surface/eased.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>

#include <cstddef>
#include <vector>

namespace faultline::detail::surface {

/// A rising, continuous map of values. It keeps that of every sample, and passes quickly through the gaps, since a
/// point beside such a wall is far more likely on its top or at its foot than half way up.
class Steps {
public:
    Steps() = default;

    explicit Steps(std::vector<Datum> data) {
        constexpr double least_gap = 0.25;  // of the range: twice the widest among as many values on a slope
        sort_by(data, [](const Datum& datum) { return Key{datum.value}; });
        for (std::size_t k = 1; k < data.size(); ++k) {
            const double low = data[k - 1].value, high = data[k].value;
            if (high - low > least_gap * (data.back().value - data.front().value)) gaps_.push_back({low, high});
        }
    }

    [[nodiscard]] double operator()(double value) const {
        constexpr double riser = 0.2;  // the share of a gap over which it is crossed
        for (const auto& [low, high] : gaps_) {
            if (value > low && value < high)
                return mix(low, high, eased(0.5 + ((value - low) / (high - low) - 0.5) / riser));
        }
        return value;
    }

private:
    std::vector<Interval<double>> gaps_;
};

}  // namespace faultline::detail::surface
