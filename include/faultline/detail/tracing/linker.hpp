// Finds the links between the pieces of one cell and those that come after them, so each pair is met once.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/tracing/gain.hpp>
#include <faultline/detail/tracing/piece_index.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// Whether each piece is followed by its twin, which runs the other way.
enum class Twins { none, in_pairs };

struct LinkFrom {
    Index from;
    Link link;
};

class Linker {
public:
    /// Of twins, only one of the two links that mirror each other.
    std::vector<LinkFrom> links;

    Linker(const PieceIndex& index, const std::vector<Logarithms>& logarithms, Twins twins)
        : index_(index),
          pieces_(index.pieces()),
          logarithms_(logarithms),
          twins_(twins),
          stride_(twins == Twins::none ? 1 : 2) {}

    void link_cell(const PieceIndex::Range& cell) {
        gather(cell);
        for (Index i = cell.begin; i < cell.end; i += stride_) {
            for (std::size_t k = 0, count = shortlist(i, (i - cell.begin) / stride_ + 1); k < count; ++k)
                link(i, numbers_[shortlist_[k]]);
        }
    }

private:
    /// Four pieces, from the origin of the cell and in its unit. A lane that has none has no scale.
    struct Candidates {
        Pack<float> x, y, tangent_x, tangent_y, root_scale;
    };

    /// The cell's own pieces, and then the later ones around it.
    void gather(const PieceIndex::Range& cell) {
        Box box;
        Interval<double> scales;
        for (Index i = cell.begin; i < cell.end; i += stride_)
            box.include(pieces_[i].place), scales.include({pieces_[i].scale, pieces_[i].scale});
        origin_ = box.low, per_unit_ = 1 / scales.low;
        numbers_.clear();
        for (Index i = cell.begin; i < cell.end; i += stride_) numbers_.push_back(i);
        const auto box_for = [&](double scale) { return box.grown(longest_link * std::sqrt(scales.high * scale)); };
        const double least_in_octave = std::ldexp(1.0, std::ilogb(scales.low));
        index_.visit_ranges({least_in_octave, most_scale_ratio * scales.high}, box_for, [&](Index begin, Index end) {
            if (begin < cell.end) return;
            std::size_t count = numbers_.size();  // a branch on each would be unpredictable
            numbers_.resize(count + (end - begin));
            for (Index j = begin; j < end; j += stride_) {
                const Vec gap = box.nearest(pieces_[j].place) - pieces_[j].place;
                numbers_[count] = j,
                count += std::size_t(gap.squared_norm() < square(longest_link) * scales.high * pieces_[j].scale);
            }
            numbers_.resize(count);
        });
        candidates_.resize(packs_for(numbers_.size()));
        candidates_.back() = {};
        for (std::size_t k = 0; k < numbers_.size(); ++k) {
            const Piece& piece = pieces_[numbers_[k]];
            Candidates& pack = candidates_[k / lane_count];
            const std::size_t lane = k % lane_count;
            const Vec place = per_unit_ * (piece.place - origin_);
            pack.x[lane] = float(place.x()), pack.y[lane] = float(place.y());
            pack.tangent_x[lane] = float(piece.tangent.x()), pack.tangent_y[lane] = float(piece.tangent.y());
            pack.root_scale[lane] = std::sqrt(float(per_unit_ * piece.scale));
        }
        shortlist_.resize(candidates_.size() * lane_count);
    }

    /// Lists the candidates from `first` on that lie near a piece, and roughly in line with it. Returns how many.
    std::size_t shortlist(Index i, std::size_t first) {
        constexpr double slack = 1.001;  // for the rounding of floats: the links are then judged in double
        const Piece& piece = pieces_[i];
        const Vec place = per_unit_ * (piece.place - origin_);
        const Lanes x = place.x(), y = place.y(), own_x = piece.tangent.x(), own_y = piece.tangent.y();
        const Lanes root_scale = slack * std::sqrt(per_unit_ * piece.scale),
                    least_kept = twins_ == Twins::none ? -2 : 0;
        std::size_t count = 0;
        for (std::size_t p = first / lane_count; p < candidates_.size(); ++p) {
            const Candidates& pack = candidates_[p];
            const Lanes dx = pack.x - x, dy = pack.y - y, scale = root_scale * pack.root_scale;
            const Lanes way = if_less(own_x * pack.tangent_x + own_y * pack.tangent_y, least_kept, -1, 1);
            const Lanes sum_x = own_x + way * pack.tangent_x, sum_y = own_y + way * pack.tangent_y;
            const Lanes aside = magnitude(sum_x * dy - sum_y * dx) - magnitude(sum_x * dx + sum_y * dy);
            const Lanes is_listed = is_less(dx * dx + dy * dy, square(longest_link * scale)) *
                                    is_less(aside, 2 * sharp_free_offset * scale) *
                                    is_less(1, sum_x * sum_x + sum_y * sum_y);
            for (std::size_t lane = 0; lane < lane_count; ++lane) {
                shortlist_[count] = Index(p * lane_count + lane);
                count += std::size_t(is_listed[lane] > 0) & std::size_t(p * lane_count + lane >= first);
            }
        }
        return count;
    }

    void link(Index i, Index j) {
        if (twins_ == Twins::in_pairs && pieces_[i].tangent.dot(pieces_[j].tangent) < 0) ++j;
        const bool is_ahead = (pieces_[j].place - pieces_[i].place).dot(pieces_[i].tangent + pieces_[j].tangent) > 0;
        const Index from = is_ahead ? i : j, to = is_ahead ? j : i;
        if (!may_link(pieces_[from], pieces_[to])) return;
        if (const auto found = link_between(pieces_[from], logarithms_[from], pieces_[to], logarithms_[to], to))
            links.push_back({from, *found});
    }

    const PieceIndex& index_;
    const Pieces& pieces_;
    const std::vector<Logarithms>& logarithms_;
    Twins twins_;
    Index stride_;
    Vec origin_;
    double per_unit_ = 1;
    Buffer<Index> numbers_, shortlist_;
    std::vector<Candidates> candidates_;
};

}  // namespace faultline::detail
