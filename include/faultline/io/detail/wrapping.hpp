// Values between two stations, also where they wrap round.
#pragma once

#include <faultline/result.hpp>

#include <cmath>
#include <optional>

namespace faultline::detail::io {

/// The range in which values are given. Without a period there is none.
template <class Scalar>
struct Wrapping {
    std::optional<Scalar> period = {};
    Scalar start = 0;

    /// At `share` of the way, and the short way round. `from` may be NaN if the share is 1.
    [[nodiscard]] Scalar between(Scalar from, Scalar to, Scalar share) const {
        if (!period) return share == 1 ? to : (1 - share) * from + share * to;
        const Scalar value = share == 1 ? to : from + share * std::remainder(to - from, *period);
        const Scalar wrapped = value - *period * std::floor((value - start) / *period);
        return wrapped < start || wrapped >= start + *period ? start : wrapped;  // by rounding alone
    }
};

/// That of the sides of the faults.
template <class Scalar>
Wrapping<Scalar> wrapping_of(const Result<Scalar>& result) {
    return {result.period, result.period_start};
}

}  // namespace faultline::detail::io
