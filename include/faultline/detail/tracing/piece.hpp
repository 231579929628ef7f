// A short piece of a possible fault, and the one score that every piece has.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/tracing/polarity.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace faultline::detail {

/// Where a piece was seen.
enum class Source : char {
    sharp,    ///< between neighbouring samples
    blurred,  ///< in the slope under Gaussian weights
};

struct Piece {
    Vec place;
    Vec tangent;         ///< a unit vector, with the higher side of a jump on its left
    double value = 0;    ///< f midway between the sides
    float size = 0;      ///< the jump, or the change of slope across a crease
    float scale = 0;     ///< the length of fault that it speaks for
    float spacing = 0;   ///< of the samples there
    float gap = 0;       ///< the breadth of a strip without samples in which it lies
    float contrast = 0;  ///< its size, over what the ground around does anyway and what it leaves unexplained
    Source source = Source::sharp;
    Polarity polarity = {};

    /// What a curve gains along each scale of it. Like a logarithm of odds it is 0 at par, and adds along a curve.
    [[nodiscard]] double score() const {
        // So that a speck is no curve, however high it stands. Under a blur it is three scales long.
        constexpr double most_if_sharp = 3.2, most_if_blurred = 1.8;
        return (std::min)(std::log(double(contrast)), source == Source::blurred ? most_if_blurred : most_if_sharp);
    }
};

using Pieces = std::vector<Piece>;

/// On the square of a par, where so many fields each have a chance to exceed it.
inline double handicap_for(double fields) {
    constexpr double price_of_fields = 0.3;  // the best of several is then above par about as seldom as one is
    return 1 + price_of_fields * std::log((std::max)(fields, 1.0));
}

/// How strict a search is. Options::min_evidence, where that is below 1.
struct Dial {
    double setting = 1;

    /// The contrast that counts neither for a curve nor against it. It falls more slowly than the cost of a curve, as
    /// texture soon joins up into long paths.
    [[nodiscard]] double par() const { return std::sqrt(setting); }

    /// Pieces of less are nearly all texture, and would only slow the search.
    [[nodiscard]] double least_contrast() const {
        constexpr double share_of_par = 0.8;
        return share_of_par * par();
    }
};

}  // namespace faultline::detail
