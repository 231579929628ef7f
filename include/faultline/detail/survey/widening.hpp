// On a survey line the nearest sites are collinear. This replaces the farthest of a stencil by sites of the lines on
// either side, found by probing ever farther out.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/survey/planes.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/samples.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

class Widener {
public:
    Widener(const Samples<double>& samples, const NeighbourSearch<double>& search)
        : samples_(samples), search_(search) {}

    void widen(Stencil& stencil, std::size_t centre, const StencilMoments& moments) {
        const Line across{samples_.site(centre), left_of(moments.long_axis())};
        // The sample before is most likely on the same line. It knows how far the next is, and if it is very near,
        // its partners will do.
        constexpr double abreast = 0.04;         // in line spacings
        constexpr std::size_t fresh_look = 128;  // in samples: so often the next line is sought anew
        const double radius = std::sqrt(moments.squared_radius);
        const bool is_known = centre == last_ + 1 && centre % fresh_look != 0 && line_spacing_ > 2 * radius;
        last_ = centre;
        if (!is_known ||
            ((across.point - probed_from_).norm() > abreast * line_spacing_ && !probe(across, line_spacing_))) {
            constexpr int most_doublings = 11;  // lines up to some 8,000 times farther apart than their samples
            for (int doubling = 1; doubling <= most_doublings && !probe(across, std::ldexp(radius, doubling));)
                ++doubling;
        }
        std::copy(partners_.begin(), partners_.end(), stencil.rbegin());
    }

private:
    /// True if it finds another line.
    bool probe(const Line& across, double distance) {
        probed_from_ = across.point;
        partners_.clear();
        line_spacing_ = 0;
        for (const double side : {-1.0, 1.0}) {
            const Index found = search_.nearest<1>(across.at(side * distance))[0];
            const double apart = side * across.direction.dot(Vec(samples_.site(found)) - across.point);
            if (!(apart > distance / 2)) continue;
            line_spacing_ = partners_.empty() ? apart : (std::min)(line_spacing_, apart);
            partners_.push_back(found);
        }
        return !partners_.empty();
    }

    const Samples<double>& samples_;
    const NeighbourSearch<double>& search_;
    std::size_t last_ = 0;
    Vec probed_from_;
    std::vector<Index> partners_;
    double line_spacing_ = 0;
};

}  // namespace faultline::detail
