// Holds pieces in the order of square cells, and finds those near a place. Each octave of scale has its own size of
// cell.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/cell_numbers.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/tracing/piece.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace faultline::detail {

class PieceIndex {
public:
    struct Range {
        Index begin = 0, end = 0;
    };

    explicit PieceIndex(const Pieces& pieces) : pieces_(pieces.size()) {
        if (pieces.empty()) return;
        Interval<double> scales;
        for (const Piece& piece : pieces) scales.include({piece.scale, piece.scale});
        const int finest = std::ilogb(scales.low);
        for (int exponent = finest; exponent <= std::ilogb(scales.high); ++exponent)
            octaves_.emplace_back().per_length = std::ldexp(1 / cell_in_scales, -exponent);
        const auto cell_of = [&](const Piece& piece) -> Range& {
            Octave& octave = octaves_[std::size_t(std::ilogb(piece.scale) - finest)];
            octave.scales.include({piece.scale, piece.scale});
            const Index cell = octave.cells.add(octave.address_of(piece.place));
            return cell < octave.ranges.size() ? octave.ranges[cell] : octave.ranges.emplace_back();
        };
        for (const Piece& piece : pieces) ++cell_of(piece).end;
        Index total = 0;
        for (Octave& octave : octaves_) {
            for (Range& cell : octave.ranges) {
                cell.begin = total;
                total += std::exchange(cell.end, total);
            }
        }
        for (const Piece& piece : pieces) pieces_[cell_of(piece).end++] = piece;
    }

    [[nodiscard]] const Pieces& pieces() const { return pieces_; }

    /// Calls visit(begin, end) for runs that hold at least the pieces that have one of some scales, and lie in
    /// box_for(their scale). A greater scale must have a box that holds those of the lesser.
    template <class BoxFor, class Visit>
    void visit_ranges(const Interval<double>& scales, const BoxFor& box_for, const Visit& visit) const {
        for (const Octave& octave : octaves_) {
            if (octave.scales.high < scales.low || octave.scales.low > scales.high) continue;
            const Box box = box_for((std::min)(octave.scales.high, scales.high));
            // The cells of a tight cluster are so small that a box may cover far more than there are.
            if (square(box.longer_side() * octave.per_length) > double(octave.ranges.size())) {
                for (const Range& cell : octave.ranges) visit(cell.begin, cell.end);
                continue;
            }
            const CellAddress first = octave.address_of(box.low), last = octave.address_of(box.high);
            for (std::int64_t row = first.row; row <= last.row; ++row) {
                for (std::int64_t column = first.column; column <= last.column; ++column) {
                    const Index cell = octave.cells.find({column, row});
                    if (cell != CellNumbers::none) visit(octave.ranges[cell].begin, octave.ranges[cell].end);
                }
            }
        }
    }

    /// The pieces of each cell. The finer octaves come first.
    [[nodiscard]] std::vector<Range> cells() const {
        std::vector<Range> all;
        for (const Octave& octave : octaves_) all.insert(all.end(), octave.ranges.begin(), octave.ranges.end());
        return all;
    }

private:
    static constexpr double cell_in_scales = 6;  // of the least scale of an octave: about the box of one search
    struct Octave {
        double per_length = 0;
        Interval<double> scales;
        CellNumbers cells;  // in the order of their first pieces, so that neighbours stay near in memory
        std::vector<Range> ranges;

        [[nodiscard]] CellAddress address_of(const Vec& place) const {
            constexpr double origin = -16;  // in the local frame: beyond the samples
            return {std::int64_t((place.x() - origin) * per_length), std::int64_t((place.y() - origin) * per_length)};
        }
    };

    Pieces pieces_;
    std::vector<Octave> octaves_;
};

}  // namespace faultline::detail
