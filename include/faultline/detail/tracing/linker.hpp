// Finds the links between the pieces of one cell and those that come after them, so each pair is met once.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/lanes.hpp>
#include <faultline/detail/tracing/gain.hpp>
#include <faultline/detail/tracing/piece_index.hpp>

#include <array>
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
        for (std::size_t k = 0; k < (cell.end - cell.begin) / stride_; ++k) {
            for (std::size_t j = 0, count = weigh_links_of(k); j < count; ++j) add_link(numbers_[k], linked_[j]);
        }
    }

private:
    /// The cell's own pieces, and then the later ones around it.
    void gather(const PieceIndex::Range& cell) {
        Box box;
        Interval<double> scales;
        for (Index i = cell.begin; i < cell.end; i += stride_)
            box.include(pieces_[i].place), scales.include({pieces_[i].scale, pieces_[i].scale});
        unit_ = scales.low;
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
        const double per_unit = 1 / unit_;
        for (std::size_t k = 0; k < numbers_.size(); ++k) {
            const Piece& piece = pieces_[numbers_[k]];
            const Logarithms& of = logarithms_[numbers_[k]];
            PieceLanes& pack = candidates_[k / lane_count];
            const std::size_t lane = k % lane_count;
            const Vec place = per_unit * (piece.place - box.low);
            pack.x.set(lane, place.x()), pack.y.set(lane, place.y());
            pack.tangent_x.set(lane, piece.tangent.x()), pack.tangent_y.set(lane, piece.tangent.y());
            pack.root_scale.set(lane, per_unit * piece.scale);
            pack.score.set(lane, of.score), pack.log_size.set(lane, of.size), pack.log_scale.set(lane, of.scale);
            pack.is_sharp.set(lane, double(piece.source == Source::sharp));
        }
        for (PieceLanes& pack : candidates_) pack.root_scale = root(pack.root_scale);
        weighed_.resize(candidates_.size());
        linked_.resize(candidates_.size() * lane_count);
    }

    /// Lists the later candidates with which the k-th may link. Returns how many.
    std::size_t weigh_links_of(std::size_t k) {
        const auto& [x, y, tangent_x, tangent_y, root_scale, score, log_size, log_scale, is_sharp] =
            candidates_[k / lane_count];
        const std::size_t at = k % lane_count;
        const PieceLanes own{x[at],     y[at],        tangent_x[at], tangent_y[at], root_scale[at],
                             score[at], log_size[at], log_scale[at], is_sharp[at]};
        const Lanes least_cosine = twins_ == Twins::none ? -2 : 0;  // below it, the other's twin is the one to link
        unsigned later = ~1U << at;                                 // a bit for each lane
        std::size_t count = 0;
        for (std::size_t p = k / lane_count; p < candidates_.size(); ++p, later = ~0U) {
            const PieceLanes& others = candidates_[p];
            const Lanes way =
                if_less(own.tangent_x * others.tangent_x + own.tangent_y * others.tangent_y, least_cosine, -1, 1);
            weighed_[p] = {links_between(own, others, way), way};
            const unsigned linked = later & where_less(LinkLanes::least_gain, weighed_[p].links.gain);
            for (std::size_t lane = 0; lane < lane_count; ++lane)
                linked_[count] = Index(p * lane_count + lane), count += linked >> lane & 1U;
        }
        return count;
    }

    void add_link(Index own, std::size_t candidate) {
        const auto& [weighed, way] = weighed_[candidate / lane_count];
        const std::size_t lane = candidate % lane_count;
        const Index other = numbers_[candidate] + Index(way[lane] < 0);
        const Piece &a = pieces_[own], &b = pieces_[other];
        if ((a.size > 0) != (b.size > 0) || !a.polarity.agrees_with(b.polarity)) return;
        const std::array<Index, 2> ends{own, other};
        const auto is_behind = std::size_t(weighed.advance[lane] < 0);
        links.push_back({ends[is_behind],
                         {ends[1 - is_behind], weighed.gain[lane], float(unit_) * std::abs(weighed.advance[lane]),
                          weighed.support[lane]}});
    }

    struct Weighed {
        LinkLanes links;
        Lanes way;
    };

    const PieceIndex& index_;
    const Pieces& pieces_;
    const std::vector<Logarithms>& logarithms_;
    Twins twins_;
    Index stride_;
    double unit_ = 1;
    Buffer<Index> numbers_;  // of the candidates, among all the pieces
    std::vector<PieceLanes> candidates_;
    std::vector<Weighed> weighed_;  // their links with the present piece
    Buffer<Index> linked_;          // the candidates for which those are good enough
};

}  // namespace faultline::detail
