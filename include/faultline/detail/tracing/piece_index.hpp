// Holds pieces in the order of square cells, and finds those near a place. Each octave of scale has its own size of
// cell.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/tracing/piece.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <unordered_map>
#include <utility>
#include <vector>

namespace faultline::detail {

class PieceIndex {
public:
    explicit PieceIndex(const Pieces& pieces) : pieces_(pieces.size()) {
        std::vector<Range*> cells;
        for (const Piece& piece : pieces) {
            const int exponent = std::ilogb(piece.scale);
            Octave& octave = octaves_[exponent];
            if (octave.cells.empty()) octave.per_length = std::ldexp(1 / cell_in_scales, -exponent);
            octave.scales.include({piece.scale, piece.scale});
            Range& cell = octave.cells[key_of(octave.cell_of(piece.place.x()), octave.cell_of(piece.place.y()))];
            if (cell.end++ == 0) octave.in_order.push_back(&cell);
            cells.push_back(&cell);
        }
        Index total = 0;
        for (const auto& [exponent, octave] : octaves_) {
            for (Range* cell : octave.in_order) {
                cell->begin = total;
                total += std::exchange(cell->end, total);
            }
        }
        for (std::size_t i = 0; i < pieces.size(); ++i) pieces_[cells[i]->end++] = pieces[i];
    }

    PieceIndex(const PieceIndex&) = delete;
    PieceIndex& operator=(const PieceIndex&) = delete;

    [[nodiscard]] const Pieces& pieces() const { return pieces_; }

    /// Calls visit(begin, end) for runs that hold at least the pieces that have one of some scales, and lie in
    /// box_for(their scale). A greater scale must have a box that holds those of the lesser.
    template <class BoxFor, class Visit>
    void visit_ranges(const Interval<double>& scales, const BoxFor& box_for, const Visit& visit) const {
        for (const auto& [exponent, octave] : octaves_) {
            if (octave.scales.high < scales.low || octave.scales.low > scales.high) continue;
            const Box box = box_for((std::min)(octave.scales.high, scales.high));
            const std::int64_t last_row = octave.cell_of(box.high.y()), last_column = octave.cell_of(box.high.x());
            // The cells of a tight cluster are so small that a box may cover far more than there are.
            if (square(box.longer_side() * octave.per_length) > double(octave.cells.size())) {
                for (const Range* cell : octave.in_order) visit(cell->begin, cell->end);
                continue;
            }
            for (std::int64_t row = octave.cell_of(box.low.y()); row <= last_row; ++row) {
                for (std::int64_t column = octave.cell_of(box.low.x()); column <= last_column; ++column) {
                    const auto cell = octave.cells.find(key_of(column, row));
                    if (cell != octave.cells.end()) visit(cell->second.begin, cell->second.end);
                }
            }
        }
    }

    struct Range {
        Index begin = 0, end = 0;
    };

    /// The pieces of each cell. The finer octaves come first.
    [[nodiscard]] std::vector<Range> cells() const {
        std::vector<Range> all;
        for (const auto& [exponent, octave] : octaves_) {
            for (const Range* cell : octave.in_order) all.push_back(*cell);
        }
        return all;
    }

private:
    static constexpr double cell_in_scales = 6;  // of the least scale of an octave: about the box of one search
    struct Octave {
        double per_length = 0;
        Interval<double> scales;
        std::unordered_map<std::uint64_t, Range> cells;
        std::vector<Range*> in_order;  // of their first pieces, so that neighbours stay near in memory

        [[nodiscard]] std::int64_t cell_of(double coordinate) const {
            constexpr double origin = -16;  // in the local frame: beyond the samples
            return std::int64_t((coordinate - origin) * per_length);
        }
    };

    static std::uint64_t key_of(std::int64_t column, std::int64_t row) {
        return (std::uint64_t(row) << 32U) + std::uint64_t(column);
    }

    Pieces pieces_;
    std::map<int, Octave> octaves_;
};

}  // namespace faultline::detail
