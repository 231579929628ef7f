// Finds the segments near a place.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/segments.hpp>
#include <faultline/neighbours.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

class SegmentIndex {
public:
    SegmentIndex() = default;

    /// `spacing` is the median h.
    SegmentIndex(Segments segments, double spacing) : segments_(std::move(segments)) {
        constexpr int octaves = 3;  // to a class: even samples then need only one
        for (std::size_t k = 0; k < segments_.size(); ++k) {
            const Segment& segment = segments_[k];
            const double reach = ((segment.to - segment.from).norm() + segment.curve.width) / 2;
            SizeClass& size_class = classes_[std::ilogb((std::max)(reach / spacing, 1.0)) / octaves];
            size_class.middles.push_back(segment.at(0.5));
            size_class.indices.push_back(k);
            size_class.reach = (std::max)(size_class.reach, reach);
        }
        for (auto& [key, size_class] : classes_) size_class.search.emplace(size_class.middles);
    }

    [[nodiscard]] const Segments& all() const { return segments_; }

    /// The indices, rising, of the segments that with their ramps reach into the disc.
    [[nodiscard]] std::vector<std::size_t> in(const Disc& disc, Found& found) const {
        std::vector<std::size_t> indices;
        for (const auto& [key, size_class] : classes_) {
            const auto sorted = std::ptrdiff_t(indices.size());
            size_class.search->within(disc.centre, disc.radius + size_class.reach, found);
            for (const Neighbour<double>& neighbour : found) {
                const std::size_t k = size_class.indices[neighbour.index];
                if (segments_[k].squared_distance(disc.centre) <= square(disc.radius + segments_[k].curve.width / 2))
                    indices.push_back(k);
            }
            std::inplace_merge(indices.begin(), indices.begin() + sorted, indices.end());
        }
        return indices;
    }

private:
    /// Segments of like size are searched together, as those on a graded mesh differ a thousandfold.
    struct SizeClass {
        Points<double> middles;
        std::vector<std::size_t> indices;
        double reach = 0;  ///< from a middle
        std::optional<NeighbourSearch<double>> search;
    };

    Segments segments_;
    std::map<int, SizeClass> classes_;
};

}  // namespace faultline::detail::surface
