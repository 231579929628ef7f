// The values of one field at the samples of a level, with the plane and the background at each.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/survey/background.hpp>
#include <faultline/detail/survey/planes.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

class Field {
public:
    Buffer<Plane> planes;
    Buffer<Background> backgrounds;

    /// A view of values that are all finite.
    Field(const double* values, std::size_t size) : values_(values), size_(size), count_(size) {}

    /// A sample that lacks the field has NaN.
    Field(Buffer<double> values, double period)
        : own_(std::move(values)),
          values_(own_.data()),
          size_(own_.size()),
          count_(std::size_t(std::count_if(own_.begin(), own_.end(), [](double value) { return !std::isnan(value); }))),
          period_(period) {}

    Field(Field&&) = default;
    Field& operator=(Field&&) = default;

    [[nodiscard]] std::size_t size() const { return size_; }
    /// Of the samples that have it.
    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] bool is_complete() const { return count_ == size_; }
    [[nodiscard]] bool has(std::size_t i) const { return !std::isnan(values_[i]); }
    [[nodiscard]] double value(std::size_t i) const { return values_[i]; }
    /// 0 unless the values wrap round.
    [[nodiscard]] double period() const { return period_; }
    [[nodiscard]] const Background& background(std::size_t i) const { return backgrounds[i]; }

    /// From one sample to another, and the way round that comes nearest to what is expected.
    [[nodiscard]] double rise(std::size_t from, std::size_t to, double expected = 0) const {
        const double rise = values_[to] - values_[from];
        return period_ > 0 ? expected + wrapped(rise - expected, period_) : rise;
    }

    /// Calls visit(i) for an even selection of the samples that have it: about `most` at the most.
    template <class Visit>
    void for_some(std::size_t most, const Visit& visit) const {
        if (count_ == 0) return;
        for_some_indices(size_, most * size_ / count_, [&](std::size_t i) {
            if (has(i)) visit(i);
        });
    }

    /// The median of value(i) over such a selection.
    template <class Value>
    [[nodiscard]] double median(const Value& value, std::size_t most = enough_for_median) const {
        std::vector<double> values;
        for_some(most, [&](std::size_t i) { values.push_back(double(value(i))); });
        return median_in_place(values);
    }

    [[nodiscard]] double usual_roughness() const {
        return median([&](std::size_t i) { return background(i).roughness; });
    }

    /// The local mean spacing, or on survey lines about the distance between them.
    [[nodiscard]] double spacing(std::size_t i) const {
        constexpr double radius_in_h = 1.25;  // of a stencil among random sites
        return background(i).radius * (1 / radius_in_h);
    }

    [[nodiscard]] PlaneLanes planes_of(const Pack<Index>& pack) const {
        const auto each = [&](float Plane::*member) {
            return Lanes::of([&](std::size_t lane) { return planes[pack[lane]].*member; });
        };
        return {each(&Plane::slope_x), each(&Plane::slope_y), each(&Plane::misfit), each(&Plane::radius)};
    }

    /// A plane's misfit as a multiple of the usual one, allowing for what curvature adds to a wide stencil.
    [[nodiscard]] float excess(std::size_t i) const {
        const float breadth = (std::max)(1.0F, planes[i].radius / background(i).radius);
        return planes[i].exists() ? planes[i].misfit / (background(i).roughness * breadth * breadth) : 0;
    }

private:
    Buffer<double> own_;
    const double* values_;
    std::size_t size_, count_;
    double period_ = 0;
};

}  // namespace faultline::detail
