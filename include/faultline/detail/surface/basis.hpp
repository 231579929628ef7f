// The functions that a trend is made of: a cubic, and the shapes of the creases and ramps that pass through it.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/segment_index.hpp>
#include <faultline/detail/surface/segments.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

/// The part of a crease or a ramp that is near one place.
struct Bend {
    Segments segments;

    /// The signed distance, as a mean over the segments that the nearest rule: so it is continuous beyond the ends too.
    [[nodiscard]] double offset(Vec point, double unit) const {
        constexpr double touching = 1e-12;  // a squared distance, which keeps the weights finite
        double sum = 0, total = 0;
        for (const Segment& segment : segments) {
            const double weight = 1 / square(square(segment.squared_distance(point) / square(unit) + touching));
            sum += weight * segment.normal().dot(point - segment.from);
            total += weight;
        }
        return sum / total;
    }

    /// A fold or a straight ramp, of about unit height.
    [[nodiscard]] double shape(Vec point, double unit) const {
        const double across = offset(point, unit), width = segments.front().curve.width;
        return width > 0 ? std::clamp(across, -width / 2, width / 2) / (std::min)(width, unit)
                         : std::abs(across) / unit;
    }
};

/// A polynomial of degree up to 3, and a plane for each bend: as many terms as the samples can fix.
class Basis {
public:
    static constexpr std::size_t most_bends = 2;  // which cross or meet; a third is left to the detail
    static constexpr std::size_t plane_terms = 3, cubic_terms = 10;
    using Terms = std::array<double, cubic_terms + most_bends * plane_terms>;

    Basis() = default;

    /// For `count` samples in a disc. The shape of a bend is multiplied by a plane, so that the two sides of a crease
    /// can be any quadratics that meet.
    Basis(const Disc& disc, std::size_t count, std::vector<Bend> bends = {}, std::size_t top_degree = 3)
        : disc_(disc), bends_(std::move(bends)) {
        constexpr double samples_per_term = 1.6;  // fewer could not tell a fit from a coincidence
        const auto has_room = [&](std::size_t terms) { return double(count) >= samples_per_term * double(terms); };
        if (count >= plane_terms) monomials_ = plane_terms;  // which does no harm even through three, as it is bounded
        while (bends_.size() > most_bends || !(bends_.empty() || has_room(size()))) bends_.pop_back();
        for (std::size_t d = 2; d <= top_degree && has_room(size() + d + 1); ++d) monomials_ += d + 1;
    }

    [[nodiscard]] std::size_t size() const { return monomials_ + bends_.size() * plane_terms; }
    void drop_curved_terms() { monomials_ = (std::min)(monomials_, plane_terms); }

    /// The terms come in groups, one for each degree and then one for each bend.
    [[nodiscard]] std::size_t end_of_group(std::size_t first) const {
        if (first >= monomials_) return first + plane_terms;
        std::size_t end = 1;
        for (std::size_t d = 1; end <= first; ++d) end += d + 1;
        return end;
    }

    /// Only the first size() count.
    [[nodiscard]] Terms at(Vec point) const {
        const Vec u = (point - disc_.centre) / disc_.radius;
        const double x = u.x(), y = u.y();
        Terms terms{1, x, y, x * x, x * y, y * y, x * x * x, x * x * y, x * y * y, y * y * y};
        double* next = terms.data() + monomials_;
        for (const Bend& bend : bends_) {
            const double shape = bend.shape(point, disc_.radius);
            for (const double factor : {1.0, x, y}) *next++ = shape * factor;
        }
        return terms;
    }

    [[nodiscard]] double combined(const Terms& coefficients, Vec point) const {
        return std::transform_reduce(coefficients.data(), coefficients.data() + size(), at(point).data(), 0.0);
    }

private:
    Disc disc_;
    std::vector<Bend> bends_;
    std::size_t monomials_ = 1;
};

/// Those that reach into a disc, from the centre outwards.
inline std::vector<Bend> bends_in(const Disc& disc, const SegmentIndex& index, Found& found) {
    std::vector<Bend> bends;
    for (const std::size_t k : index.in(disc, found)) {
        const Segment& segment = index.all()[k];
        if (bends.empty() || bends.back().segments.back().curve.number != segment.curve.number) bends.emplace_back();
        bends.back().segments.push_back(segment);
    }
    sort_by(bends, [&](const Bend& bend) { return Key{std::abs(bend.offset(disc.centre, disc.radius))}; });
    return bends;
}

}  // namespace faultline::detail::surface
