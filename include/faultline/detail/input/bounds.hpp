// The extent of the finite rows of an input, and the local frame that suits it.
#pragma once

#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/frame.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail {

template <class Real>
bool is_finite(const Row<Real>& row) {
    return std::isfinite(row.x) && std::isfinite(row.y) && std::isfinite(row.f);
}

template <class Real>
struct Interval {
    Real low = (std::numeric_limits<Real>::max)();
    Real high = std::numeric_limits<Real>::lowest();

    void include(const Interval& other) {
        low = (std::min)(low, other.low);
        high = (std::max)(high, other.high);
    }
    // Halving first keeps these finite at the limits of Real.
    [[nodiscard]] Real middle() const { return low / 2 + high / 2; }
    [[nodiscard]] Real radius() const { return high / 2 - low / 2; }
    [[nodiscard]] Real magnitude() const { return (std::max)(std::abs(low), std::abs(high)); }
};

template <class Real>
struct Bounds {
    Interval<Real> x, y, f;
    std::size_t count = 0;

    void include(const Bounds& other) {
        x.include(other.x);
        y.include(other.y);
        f.include(other.f);
        count += other.count;
    }

    [[nodiscard]] Frame frame(Real aspect = 1) const {
        const auto unit_for = [](Real size) {
            return std::ldexp(Real(1), std::ilogb((std::max)(size, (std::numeric_limits<Real>::min)())));
        };
        if (!std::isfinite(aspect * y.magnitude()))
            refuse("aspect is ", aspect, ", too large for a y of ", y.magnitude());
        return {x.middle(), y.middle(), unit_for((std::max)(x.radius(), aspect * y.radius())), unit_for(f.magnitude()),
                aspect};
    }
};

template <class Real, class Scalar>
Bounds<Real> bounds_of(const Rows<Scalar>& rows, int threads) {
    std::vector<Bounds<Real>> parts(rows.count / sample_block + 1);
    for_blocks(rows.count, sample_block, threads, [&](std::size_t begin, std::size_t end) {
        Bounds<Real> part;
        rows.for_each(begin, end, [&](std::size_t /*i*/, const Row<Scalar>& row) {
            if (is_finite(row)) part.include({{row.x, row.x}, {row.y, row.y}, {row.f, row.f}, 1});
        });
        parts[begin / sample_block] = part;
    });
    Bounds<Real> whole;
    for (const auto& part : parts) whole.include(part);
    return whole;
}

}  // namespace faultline::detail
