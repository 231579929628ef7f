// Wild values: islands of at most three samples that stand above, or below, all the ground around them.
#pragma once

#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/survey/trend.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

class SpikeTest {
public:
    SpikeTest(const Level& level, const Field& field) : level_(level), field_(field) {}

    bool operator()(std::size_t i) {
        const double roughness = field_.background(i).roughness;
        look_around(i);
        if (2 * around_.size() < neighbours_tested) return false;  // too few have the field to tell
        gradient_ = trends_.among(field_, around_, roughness);
        rises_.clear();
        for (std::size_t k = 1; k < around_.size(); ++k) rises_.push_back(rise(around_[k].index, i));
        const double height = median_in_place(rises_);
        if (std::abs(height) < least_height * roughness) return false;
        for (double& r : rises_) r = std::abs(r - height);
        if (std::abs(height) < least_height * median_in_place(rises_)) return false;
        return is_island(i, height);
    }

private:
    static constexpr double least_height = 5;         // in noise deviations, which Gaussian noise all but never reaches
    static constexpr std::size_t largest_island = 3;  // more samples than this may be a small block, with faults around
    static constexpr std::size_t neighbours_tested = 13;  // the sites within 2 h; every level has more

    /// Among the samples that have the field, nearest first.
    void look_around(std::size_t i) {
        if (field_.is_complete()) return level_.nearest_to<neighbours_tested>(i, around_);
        constexpr double radius = 2.5;  // in the field's spacings: nearly always holds enough
        level_.within(level_.site(i), radius * field_.spacing(i), around_);
        erase_where(around_, [&](const auto& neighbour) { return !field_.has(neighbour.index); });
        sort_by(around_, [](const auto& neighbour) {
            return Key{neighbour.squared_distance, double(neighbour.index)};
        });
        around_.resize((std::min)(around_.size(), neighbours_tested));
    }

    [[nodiscard]] double rise(std::size_t from, std::size_t to) const {
        const double expected = gradient_.dot(level_.site(to) - level_.site(from));
        return field_.rise(from, to, expected) - expected;
    }

    /// Floods outwards over the samples that reach half the spike's height. The tip of a corner soon floods its roof.
    bool is_island(std::size_t spike, double height) {
        std::array<std::size_t, largest_island> island{spike};
        std::size_t size = 1;
        for (std::size_t next = 0; next < size; ++next) {
            if (next > 0) look_around(island[next]);
            for (const auto& neighbour : around_) {
                const auto end = island.begin() + std::ptrdiff_t(size);
                if (rise(neighbour.index, spike) / height > 0.5) continue;
                if (std::find(island.begin(), end, neighbour.index) != end) continue;
                if (size == largest_island) return false;
                island[size++] = neighbour.index;
            }
        }
        return true;
    }

    const Level& level_;
    const Field& field_;
    Neighbours around_;
    std::vector<double> rises_;
    TrendFitter trends_;
    Vec gradient_;
};

}  // namespace faultline::detail
