// A chain of pieces: a route of the graph, apart from the graph.
#pragma once

#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/tracing/piece.hpp>
#include <faultline/point.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace faultline::detail {

struct Path {
    FaultKind kind = FaultKind::jump;
    Closure closure = Closure::open;
    Pieces pieces;
    double gain = 0, support = 0;  ///< summed over its links
    double evidence = 0;           ///< as in Fault

    [[nodiscard]] double scale() const {
        return median_of(pieces, [](const Piece& piece) { return piece.scale; });
    }
    [[nodiscard]] double size() const {
        return median_of(pieces, [](const Piece& piece) { return std::abs(piece.size); });
    }
    /// The mean of those of its pieces.
    [[nodiscard]] Polarity::Shares shares() const {
        Polarity::Shares sums{};
        for (const Piece& piece : pieces) {
            const Polarity::Shares own = piece.polarity.shares();
            for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += own[k];
        }
        for (double& sum : sums) sum /= double(pieces.size());
        return sums;
    }

    /// Sharp if a fair part of it is: a sharp jump takes its finest blurred pieces too.
    [[nodiscard]] Source source() const {
        constexpr std::size_t pieces_per_sharp = 4;
        const auto is_sharp = [](const Piece& piece) { return piece.source == Source::sharp; };
        const auto sharp = std::size_t(std::count_if(pieces.begin(), pieces.end(), is_sharp));
        return pieces_per_sharp * sharp >= pieces.size() ? Source::sharp : Source::blurred;
    }
};

/// The pieces of a path, with copies of the nearer one along each of its longer links.
inline Pieces with_links_filled(const Path& path) {
    constexpr double longest_part = 2;  // in scales: what a piece explains then overlaps its neighbour's
    Pieces pieces = path.pieces;
    for (std::size_t k = path.closure == Closure::closed ? 0 : 1; k < path.pieces.size(); ++k) {
        const Piece &from = k == 0 ? path.pieces.back() : path.pieces[k - 1], &to = path.pieces[k];
        const Vec chord = to.place - from.place;
        const int parts = 1 + int(chord.norm() / (longest_part * (std::min)(from.scale, to.scale)));
        for (int part = 1; part < parts; ++part) {
            const bool is_from = 2 * part == parts ? from.contrast > to.contrast : 2 * part < parts;
            pieces.emplace_back(is_from ? from : to).place = from.place + chord * part / parts;
        }
    }
    return pieces;
}

}  // namespace faultline::detail
