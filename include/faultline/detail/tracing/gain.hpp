// What a curve gains by going from one piece to another, as a logarithm of odds. Lengths are in scales. Nothing here
// depends on the direction of travel.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/tracing/piece.hpp>

#include <cmath>

namespace faultline::detail {

/// Enough to pass a few wild samples, or the holes that random sites leave.
inline constexpr double longest_link = 5;

/// Of two linked pieces. A curve changes its scale by up to an octave at a time.
inline constexpr double most_scale_ratio = 2.1;

/// The most that a curve may lose along a stretch. Beyond that it is two curves.
inline constexpr double longest_lapse = 6;

/// A loop cannot help turning once round, so it gets back what blurred links charge for that.
inline constexpr double closing_gain = 5;

/// The logarithms of a piece, which its links all need.
struct Logarithms {
    float score, size, scale;

    static Logarithms of(const Piece& piece, Dial dial) {
        return {float(piece.score() - std::log(dial.par())), std::log(std::abs(piece.size)), std::log(piece.scale)};
    }
};

struct Link {
    Index to;
    float gain;
    float length;   ///< in the local frame
    float support;  ///< the part of that length for which the two pieces speak, in scales
};

/// Four pieces, from a nearby origin and in a unit of about their scale. A lane that has none has no scale.
struct PieceLanes {
    Lanes x, y, tangent_x, tangent_y, root_scale;
    Lanes score, log_size, log_scale;
    Lanes is_sharp;
};

/// The links of one piece with four others.
struct LinkLanes {
    /// A curve that needs a worse link may as well be two.
    static constexpr double least_gain = -4;

    Lanes gain;     ///< under the least, where no curve could well pass through both
    Lanes advance;  ///< in the unit of the pieces; negative where the other lies behind
    Lanes support;
};

/// `way` is -1 in the lanes where b is taken the other way round, and else 1.
inline LinkLanes links_between(const PieceLanes& a, const PieceLanes& b, const Lanes& way) {
    constexpr double most_squared_turn = 2.25;  // of the difference of the tangents: just over a right angle
    constexpr double least_advance = 0.05;      // pieces that lie abreast would make cycles
    constexpr double most_support = 1.5;        // pieces lie a cell apart, or a diagonal
    constexpr double unsupported_price = 0.8;   // a scale: more than a piece of the least contrast loses
    // The prices of the ways in which a link departs from an even, straight fault. Sharp pieces are placed and aimed by
    // a few samples, and may turn a corner. Their sizes are sure.
    constexpr double sharp_turn = 0.3, sharp_squared_turn = 0.7, place_error = 0.3, sharp_offset = 3.5,
                     sharp_resizing = 1.2;
    // Blurred pieces are smooth by nature, so a curve that winds is following texture, or rounding a hill.
    constexpr double blurred_turn = 0.8, blurred_squared_turn = 3.5, blurred_offset = 1, blurred_resizing = 0.5,
                     rescaling_price = 6;
    const Lanes are_sharp = a.is_sharp * b.is_sharp;
    const auto price = [&](double blurred, double sharp) { return blurred + are_sharp * (sharp - blurred); };

    const Lanes dx = b.x - a.x, dy = b.y - a.y, scale = a.root_scale * b.root_scale;
    const Lanes sum_x = a.tangent_x + way * b.tangent_x, sum_y = a.tangent_y + way * b.tangent_y;
    const Lanes squared_turn = square(a.tangent_x - way * b.tangent_x) + square(a.tangent_y - way * b.tangent_y);
    const Lanes per_length = 1 / (scale * root(square(sum_x) + square(sum_y)));
    const Lanes ahead = (dx * sum_x + dy * sum_y) * per_length, advance = magnitude(ahead);
    const Lanes offset = magnitude(dy * sum_x - dx * sum_y) * per_length,
                rescaling = magnitude(a.log_scale - b.log_scale);
    const Lanes support = lesser(advance, most_support);
    const Lanes bending = price(blurred_squared_turn, sharp_squared_turn) * squared_turn +
                          price(blurred_offset, sharp_offset) * square(larger(offset - are_sharp * place_error, 0));
    const Lanes gain = 0.5 * support * (a.score + b.score) - unsupported_price * (advance - support) -
                       price(blurred_turn, sharp_turn) * root(squared_turn) - bending / (1 + 0.5 * advance) -
                       price(blurred_resizing, sharp_resizing) * square(a.log_size - b.log_size) -
                       price(rescaling_price, 0) * rescaling;
    // Each of these is negative if it allows a link. The last is infinite or NaN where there is no piece.
    const Lanes excess = larger(larger(larger(squared_turn - most_squared_turn, rescaling - std::log(most_scale_ratio)),
                                       larger(least_advance - advance, offset - advance - place_error)),
                                square(advance) + square(offset) - square(longest_link));
    return {if_less(excess, 0, gain, 2 * LinkLanes::least_gain), ahead * scale, support};
}

}  // namespace faultline::detail
