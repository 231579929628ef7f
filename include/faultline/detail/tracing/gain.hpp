// What a curve gains by going from one piece to another, as a logarithm of odds. Lengths are in scales. Nothing here
// depends on the direction of travel.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/tracing/piece.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace faultline::detail {

/// Enough to pass a few wild samples, or the holes that random sites leave.
inline constexpr double longest_link = 5;

/// Of two linked pieces. A curve changes its scale by up to an octave at a time.
inline constexpr double most_scale_ratio = 2.1;

/// The most that a curve may lose along a stretch. Beyond that it is two curves.
inline constexpr double longest_lapse = 6;

/// The logarithms of a piece, which its links all need.
struct Logarithms {
    float score, size, scale;

    static Logarithms of(const Piece& piece, Dial dial) {
        return {float(piece.score() - std::log(dial.par())), std::log(std::abs(piece.size)), std::log(piece.scale)};
    }
};

/// The prices of the ways in which a link departs from an even, straight fault.
struct Prices {
    double turn, squared_turn;  ///< in radians
    double free_offset;         ///< across the curve: the error of a piece's place
    double squared_offset;      ///< beyond that
    double squared_resizing;    ///< of the logarithm of the size
    double rescaling;           ///< of the logarithm of the scale
};

/// Sharp pieces are placed and aimed by a few samples, and may turn a corner. Their sizes are sure.
inline constexpr double sharp_turn = 0.3, sharp_squared_turn = 0.7, sharp_free_offset = 0.3, sharp_offset = 3.5,
                        sharp_resizing = 1.2;
/// Blurred pieces are smooth by nature, so a curve that winds is following texture, or rounding a hill.
inline constexpr double blurred_turn = 0.8, blurred_squared_turn = 3.5, blurred_offset = 1, blurred_resizing = 0.5,
                        rescaling_price = 6;

struct Link {
    Index to;
    float gain;
    float length;   ///< in the local frame
    float support;  ///< the part of that length for which the two pieces speak, in scales
};

/// Whether b lies a little way ahead of a, and is like it.
inline bool may_link(const Piece& a, const Piece& b) {
    constexpr double least_cosine = -0.125;  // of a turn: just over a right angle
    const Vec chord = b.place - a.place;
    const int is_near = int(chord.squared_norm() < square(longest_link) * a.scale * b.scale);
    const int is_ahead = int(chord.dot(a.tangent + b.tangent) > 0) & int(a.tangent.dot(b.tangent) > least_cosine);
    const int is_alike = int((a.size > 0) == (b.size > 0)) & int(a.scale < most_scale_ratio * b.scale) &
                         int(b.scale < most_scale_ratio * a.scale);
    return (is_near & is_ahead & is_alike) != 0;
}

/// Of pieces that may link. Empty if no curve could well pass through both.
inline std::optional<Link> link_between(const Piece& a, const Logarithms& of_a, const Piece& b, const Logarithms& of_b,
                                        Index to) {
    constexpr double least_advance = 0.05;     // pieces that lie abreast would make cycles
    constexpr double most_support = 1.5;       // pieces lie a cell apart, or a diagonal
    constexpr double unsupported_price = 0.8;  // a scale: more than a piece of the least contrast loses
    constexpr double least_gain = -4;          // a curve that needs a worse link may as well be two
    if (!a.polarity.agrees_with(b.polarity)) return std::nullopt;
    const Vec chord = b.place - a.place, tangents = a.tangent + b.tangent;
    const double squared_scale = double(a.scale) * b.scale, squared_turn = (a.tangent - b.tangent).squared_norm();
    const bool is_sharp = a.source == Source::sharp && b.source == Source::sharp;
    const Prices prices =
        is_sharp ? Prices{sharp_turn, sharp_squared_turn, sharp_free_offset, sharp_offset, sharp_resizing, 0}
                 : Prices{blurred_turn, blurred_squared_turn, 0, blurred_offset, blurred_resizing, rescaling_price};
    const double per_length = 1 / std::sqrt(squared_scale * tangents.squared_norm());
    const double advance = chord.dot(tangents) * per_length, offset = std::abs(cross(tangents, chord)) * per_length;
    if (advance < least_advance || offset > advance + sharp_free_offset) return std::nullopt;
    const double support = (std::min)(advance, most_support);
    const double bending = prices.squared_turn * squared_turn +
                           prices.squared_offset * square((std::max)(offset - prices.free_offset, 0.0));
    const double gain = support * (of_a.score + of_b.score) / 2 - unsupported_price * (advance - support) -
                        prices.turn * std::sqrt(squared_turn) - bending / (1 + advance / 2) -
                        prices.squared_resizing * square(of_a.size - of_b.size) -
                        prices.rescaling * std::abs(of_a.scale - of_b.scale);
    if (gain < least_gain) return std::nullopt;
    return Link{to, float(gain), float(advance * std::sqrt(squared_scale)), float(support)};
}

}  // namespace faultline::detail
