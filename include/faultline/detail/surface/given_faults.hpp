// The faults that a Surface is given, in whichever form, and the overloads that tell its arguments apart.
#pragma once

#include <faultline/detail/base/require.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/surface/polyline.hpp>
#include <faultline/detail/surface/requirements.hpp>
#include <faultline/frame.hpp>
#include <faultline/options.hpp>
#include <faultline/result.hpp>
#include <faultline/surface_options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

template <class T, bool = is_eigen<T>>
inline constexpr bool holds_numbers = false;
template <class T>
inline constexpr bool holds_numbers<T, false> = std::is_arithmetic_v<ItemOf<T>>;

template <class T>
constexpr bool holds_points() {
    if constexpr (is_eigen<T>) {
        return !T::IsVectorAtCompileTime;
    } else {
        return !holds_numbers<T>;
    }
}

template <class T>
using IfNumbers = std::enable_if_t<is_eigen<T> || holds_numbers<T>>;
template <class T>
using IfPoints = std::enable_if_t<holds_points<T>(), IfData<T>>;

template <class Scalar>
Scalar scalar_of_faults(const Result<Scalar>&);
template <class Scalar>
Scalar scalar_of_faults(const std::vector<SurfaceCurve<Scalar>>&);
template <class Scalar>
Scalar scalar_of_faults(const std::vector<Chain<Scalar>>&);
template <class Faults>
using ScalarOfFaults = decltype(scalar_of_faults(std::declval<const Faults&>()));

/// Lasts only as long as the call of Surface's constructor.
template <class Scalar>
class GivenFaults {
public:
    using Curves = std::vector<SurfaceCurve<Scalar>>;

    // NOLINTBEGIN(*-explicit-*)
    GivenFaults() = default;
    GivenFaults(const Result<Scalar>& result, Curves curves = {}) : result_(&result), curves_(std::move(curves)) {}
    GivenFaults(Curves curves) : curves_(std::move(curves)) {}
    GivenFaults(const std::vector<Chain<Scalar>>& jumps) {
        for (const auto& [points, closure] : jumps) {
            curves_.push_back({points});
            if (closure == Closure::closed && !points.empty()) curves_.back().points.push_back(points.front());
        }
    }
    // NOLINTEND(*-explicit-*)

    [[nodiscard]] Scalar aspect() const { return result_ ? result_->aspect : 1; }
    [[nodiscard]] Gaps gaps() const { return result_ ? result_->gaps : Gaps::high; }
    [[nodiscard]] std::optional<Scalar> period() const { return result_ ? result_->period : std::nullopt; }
    [[nodiscard]] bool is_spike(std::size_t row) const {
        return knows_spikes() && result_->flags[row] == SampleFlag::spike;
    }

    /// A site far from all the others.
    [[nodiscard]] bool is_stray(std::size_t row) const {
        return is_spike(row) && row < result_->indicator.size() && std::isnan(result_->indicator[row]);
    }

    void require_valid(std::size_t rows) const {
        if (result_ && result_->status == Status::cancelled) refuse("result is that of a cancelled search");
        if (knows_spikes() && result_->flags.size() != rows) {
            refuse("result is for ", result_->flags.size(), " samples, but there are ", rows,
                   ": clear its flags to use its faults with other samples");
        }
        for (std::size_t k = 0; k < curves_.size(); ++k) {
            const std::string name = "curves[" + std::to_string(k) + "].";
            require_points(name + "points", curves_[k].points, 2);
            require_non_negative((name + "width").c_str(), curves_[k].width);
        }
    }

    /// `spacing` is in the frame.
    [[nodiscard]] std::vector<Polyline> polylines(const Frame& frame, double spacing) const {
        constexpr double tolerance = 0.005;  // in h: a tenth of the error of a good curve
        constexpr double finest = 1e-9;      // of its length: the spline refuses much less
        std::vector<Polyline> lines;
        const auto add = [&](const Points<Scalar>& points, FaultKind kind, Scalar width) {
            lines.push_back({in_frame(points, frame), kind,
                             double((std::min<long double>)(width / frame.length_unit, farthest_vertex))});
        };
        for (std::size_t k = 0; result_ && k < result_->faults.size(); ++k) {
            const Fault<Scalar>& fault = result_->faults[k];
            const auto within =
                (std::max)(Scalar(tolerance * spacing * frame.length_unit), Scalar(finest) * fault.length());
            // The expected height across a step whose place is in doubt is a ramp. In a gap the caller has chosen it.
            const Scalar doubt = 2 * fault.length_in_gaps < fault.length() ? fault.uncertainty : 0;
            add(fault.polyline(within), fault.kind, std::hypot(fault.width, Scalar(uniform_breadth) * doubt));
        }
        for (const SurfaceCurve<Scalar>& curve : curves_) add(curve.points, curve.kind, curve.width);
        return lines;
    }

private:
    [[nodiscard]] bool knows_spikes() const { return result_ && !result_->flags.empty(); }

    const Result<Scalar>* result_ = nullptr;
    Curves curves_;
};

}  // namespace faultline::detail::surface
