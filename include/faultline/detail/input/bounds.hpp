// The extent of the finite rows of an input, and the local frame that suits it.
#pragma once

#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/search/cells.hpp>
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

/// The power of two that brings a size to between 1 and 2.
template <class Real>
Real unit_for(Real size) {
    return std::ldexp(Real(1), std::ilogb((std::max)(size, (std::numeric_limits<Real>::min)())));
}

template <class Real>
struct Bounds {
    Interval<Real> x, y, f;
    std::size_t count = 0;

    void include(const Row<Real>& row) { include(Bounds{{row.x, row.x}, {row.y, row.y}, {row.f, row.f}, 1}); }
    void include(const Bounds& other) {
        x.include(other.x);
        y.include(other.y);
        f.include(other.f);
        count += other.count;
    }

    [[nodiscard]] Frame frame(Real aspect) const {
        if (!std::isfinite(aspect * y.magnitude()))
            refuse("aspect is ", aspect, ", too large for a y of ", y.magnitude());
        return {x.middle(), y.middle(), unit_for((std::max)(x.radius(), aspect * y.radius())), unit_for(f.magnitude()),
                aspect};
    }
};

/// Frame::to_local for many rows.
template <class Real>
class ToLocal {
public:
    explicit ToLocal(const Frame& frame)
        : x0_(Real(frame.x_origin)),
          y0_(Real(frame.y_origin)),
          per_x_(1 / Real(frame.length_unit)),
          per_y_(Real(frame.aspect) * per_x_),
          per_f_(1 / Real(frame.value_unit)) {}

    template <class Given>
    [[nodiscard]] Row<Real> operator()(const Row<Given>& row) const {
        return {(row.x - x0_) * per_x_, (row.y - y0_) * per_y_, row.f * per_f_};
    }
    [[nodiscard]] Vec size_of(const Bounds<Real>& bounds) const {
        return {2 * double(bounds.x.radius() * per_x_), 2 * double(bounds.y.radius() * per_y_)};
    }
    [[nodiscard]] Cells cells_for(const Bounds<Real>& bounds) const {
        return {size_of(bounds).x(), size_of(bounds).y(), bounds.count};
    }

private:
    Real x0_, y0_, per_x_, per_y_, per_f_;
};

/// Of the finite rows. A Summary includes rows, and other summaries.
template <class Summary, class Real, class Scalar>
Summary summary_of(const Rows<Scalar>& rows, int threads) {
    constexpr std::size_t most_blocks = 4096;  // each keeps a summary of its own
    const std::size_t block = (std::max)(sample_block, rows.count / most_blocks);
    std::vector<Summary> parts(rows.count / block + 1);
    for_blocks(rows.count, block, threads, [&](std::size_t begin, std::size_t end) {
        Summary part;
        rows.for_each(begin, end, [&](std::size_t /*i*/, const Row<Scalar>& row) {
            if (is_finite(row)) part.include(Row<Real>{row.x, row.y, row.f});
        });
        parts[begin / block] = part;
    });
    Summary whole;
    for (const auto& part : parts) whole.include(part);
    return whole;
}

template <class Real, class Scalar>
Bounds<Real> bounds_of(const Rows<Scalar>& rows, int threads) {
    return summary_of<Bounds<Real>, Real>(rows, threads);
}

}  // namespace faultline::detail
