// The functions that a trend is made of: a cubic, and the shapes of the creases and ramps that pass through it.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/least_squares.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/surface/moments.hpp>
#include <faultline/detail/surface/segment_index.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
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
        const double across = offset(point, unit), width = segments.front().width;
        return width > 0 ? std::clamp(across, -width / 2, width / 2) / (std::min)(width, unit)
                         : std::abs(across) / unit;
    }
};

struct Basis {
    static constexpr std::size_t most_bends = 2;  // which cross or meet; a third is left to the detail
    /// The shape of a bend is multiplied by a plane, so that the two sides of a crease can be any quadratics that meet.
    static constexpr std::size_t bend_size = terms_of(1);
    static constexpr std::size_t bent_size = cubic_terms + most_bends * bend_size;

    Disc disc;
    std::vector<Bend> bends;

    Basis() = default;

    Basis(const Disc& around, const SegmentIndex& index, Found& found) : disc(around) {
        for (const std::size_t k : index.in(disc, found)) {
            const Segment& segment = index.all()[k];
            if (bends.empty() || bends.back().segments.back().curve != segment.curve) bends.emplace_back();
            bends.back().segments.push_back(segment);
        }
        if (bends.size() <= most_bends) return;
        sort_by(bends, [&](const Bend& bend) { return Key{std::abs(bend.offset(disc.centre, disc.radius))}; });
        bends.resize(most_bends);
    }

    /// N is cubic_terms if there are no bends. Or else it is bent_size, and their terms follow those of the plane.
    template <std::size_t N>
    [[nodiscard]] Coefficients<N> at(Vec point) const {
        const Vec u = (point - disc.centre) / disc.radius;
        const double x = u.x(), y = u.y();
        Coefficients<N> terms{1, x, y, x * x, x * y, y * y, x * x * x, x * x * y, x * y * y, y * y * y};
        if constexpr (N > cubic_terms) {
            std::rotate(terms.begin() + bend_size, terms.begin() + cubic_terms, terms.end());
            for (std::size_t b = 0; b < bends.size(); ++b) {
                const double shape = bends[b].shape(point, disc.radius);
                for (std::size_t k = 0; k < bend_size; ++k) terms[(b + 1) * bend_size + k] = shape * terms[k];
            }
        }
        return terms;
    }
};

/// Of the first N terms.
template <std::size_t N, std::size_t M>
double combined(const Coefficients<N>& terms, const Coefficients<M>& coefficients) {
    double even = 0, odd = 0;  // two sums, which the processor adds at once
    for (std::size_t k = 0; k < N; k += 2) {
        even += terms[k] * coefficients[k];
        odd += terms[k + 1] * coefficients[k + 1];
    }
    return even + odd;
}

}  // namespace faultline::detail::surface
