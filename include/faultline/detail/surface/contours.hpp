// Contours, by marching squares on a grid of the surface. They stop at the jumps.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/surface/partition.hpp>
#include <faultline/detail/surface/period.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/quantity.hpp>
#include <faultline/detail/surface/segments.hpp>
#include <faultline/detail/surface/sweep.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

struct LevelLine {
    double level = 0;
    std::vector<Vec> points;
};

class ContourTracer {
public:
    /// The ticks of the lattice rise. `interval` is in the frame.
    ContourTracer(const Partition& partition, const Lattice& lattice, double interval, int threads)
        : partition_(partition),
          xs_(lattice.xs),
          ys_(lattice.ys),
          interval_(interval),
          values_(xs_.size() * ys_.size()) {
        sweep(partition, lattice, Quantity::value, threads,
              [&](std::size_t row, std::size_t column, double value) { values_[row * xs_.size() + column] = value; });
    }

    /// Of the values at the nodes.
    [[nodiscard]] double range() const {
        Interval<double> range;
        for (const double value : values_) {
            if (!std::isnan(value)) range.include({value, value});
        }
        return (std::max)(2 * range.radius(), 0.0);
    }

    /// By rising level, which is given in intervals. The higher ground is on the left.
    [[nodiscard]] std::vector<LevelLine> lines() const {
        const std::vector<bool> is_cut = cut_cells();
        std::vector<Chord> chords;
        for (std::size_t row = 0; row + 1 < ys_.size(); ++row) {
            for (std::size_t node = row * xs_.size(); node + 1 < (row + 1) * xs_.size(); ++node) {
                if (!is_cut[node]) add_chords(node, chords);
            }
        }
        return joined(std::move(chords));
    }

private:
    /// Where a contour crosses an edge. Each node has two edges, to the next column and to the next row.
    struct Crossing {
        std::size_t edge = 0;
        Vec place;
    };
    struct Chord {
        double level = 0;
        Crossing from, to;
    };

    [[nodiscard]] Vec place_of(std::size_t node) const { return {xs_[node % xs_.size()], ys_[node / xs_.size()]}; }

    /// A cell has the number of its first node.
    [[nodiscard]] std::vector<bool> cut_cells() const {
        const auto first_cell = [](const std::vector<double>& ticks, double low) {
            return std::size_t(std::lower_bound(ticks.begin() + 1, ticks.end(), low) - ticks.begin() - 1);
        };
        std::vector<bool> is_cut(values_.size());
        for (const Segment& cut : partition_.cuts().all()) {
            if (cut.curve.overlap > 0) continue;
            Box box{cut.from, cut.from};
            box.include(cut.to);
            for (std::size_t i = first_cell(ys_, box.low.y()); i + 1 < ys_.size() && ys_[i] <= box.high.y(); ++i) {
                for (std::size_t j = first_cell(xs_, box.low.x()); j + 1 < xs_.size() && xs_[j] <= box.high.x(); ++j) {
                    if (clipped(cut, {{xs_[j], ys_[i]}, {xs_[j + 1], ys_[i + 1]}})) is_cut[i * xs_.size() + j] = true;
                }
            }
        }
        return is_cut;
    }

    void add_chords(std::size_t node, std::vector<Chord>& chords) const {
        constexpr double slack =
            1e-7;  // of the interval: ground that is level at a contour lies above it, rounding and all
        const Period& period = partition_.period();
        const std::size_t above = node + xs_.size();
        const std::array<std::size_t, 4> corners{node, node + 1, above + 1, above};
        std::array<double, 4> heights{};
        Interval<double> range;
        for (std::size_t k = 0; k < corners.size(); ++k) {
            heights[k] = period.beside(values_[corners[k]], values_[node]) / interval_ + slack;
            if (std::isnan(heights[k])) return;
            range.include({heights[k], heights[k]});
        }
        // Under a period, a cell may hold levels from both ends of the range.
        const int turns = period.length > 0 ? 1 : 0;
        for (int turn = -turns; turn <= turns; ++turn) {
            const double shift = turn * period.length / interval_, lowest = std::floor(range.low + shift) + 1;
            for (int k = 0; k <= range.high + shift - lowest; ++k) {
                const double level = lowest + k, past_start = (level + slack) * interval_ - period.start;
                if (turns > 0 && !(past_start >= 0 && past_start < period.length)) continue;
                std::array<double, 4> rises = heights;
                for (double& rise : rises) rise -= level - shift;
                add_chords_at(level, corners, rises, chords);
            }
        }
    }

    /// The corners go anticlockwise, and `rises` are their heights above the level.
    void add_chords_at(double level, const std::array<std::size_t, 4>& corners, const std::array<double, 4>& rises,
                       std::vector<Chord>& chords) const {
        const auto is_high = [&](std::size_t k) { return rises[k % 4] >= 0; };
        const auto crossing = [&](std::size_t side) {
            const std::size_t k = side % 4, next = (side + 1) % 4;
            const Vec from = place_of(corners[k]), to = place_of(corners[next]);
            return Crossing{2 * (std::min)(corners[k], corners[next]) + k % 2,
                            from + rises[k] / (rises[k] - rises[next]) * (to - from)};
        };
        // At a saddle, the middle of the cell says whether the high corners are joined.
        const std::size_t step = std::accumulate(rises.begin(), rises.end(), 0.0) >= 0 ? 1 : 3;
        for (std::size_t side = 0; side < 4; ++side) {
            if (!is_high(side) || is_high(side + 1)) continue;
            std::size_t exit = side + step;
            while (is_high(exit) || !is_high(exit + 1)) exit += step;
            chords.push_back({level, crossing(side), crossing(exit)});
        }
    }

    [[nodiscard]] std::vector<LevelLine> joined(std::vector<Chord> chords) const {
        const auto key_of = [](const Chord& chord) { return Key{chord.level, double(chord.from.edge)}; };
        sort_by(chords, key_of);
        const std::size_t none = chords.size();
        std::vector<std::size_t> next(chords.size(), none);
        std::vector<bool> follows(chords.size()), is_used(chords.size());
        for (std::size_t k = 0; k < chords.size(); ++k) {
            const Key key{chords[k].level, double(chords[k].to.edge)};
            const auto found = std::partition_point(chords.begin(), chords.end(),
                                                    [&](const Chord& chord) { return key_of(chord) < key; });
            if (found == chords.end() || key_of(*found) != key) continue;
            next[k] = std::size_t(found - chords.begin());
            follows[next[k]] = true;
        }
        std::vector<LevelLine> lines;
        for (const bool is_ring : {false, true}) {
            for (std::size_t first = 0; first < chords.size(); ++first) {
                if (is_used[first] || follows[first] != is_ring) continue;
                std::vector<Vec> points{chords[first].from.place};
                for (std::size_t k = first; k != none && !is_used[k]; k = next[k]) {
                    is_used[k] = true;
                    const Vec place = next[k] == none ? chords[k].to.place : chords[next[k]].from.place;
                    if (place != points.back()) points.push_back(place);
                }
                if (points.size() < 2) continue;
                if (!is_ring) reach_jumps(points);
                lines.push_back({chords[first].level, std::move(points)});
            }
        }
        sort_by(lines, [](const LevelLine& line) { return Key{line.level}; });
        return lines;
    }

    /// Carries each end straight on across the cell that a jump cuts.
    void reach_jumps(std::vector<Vec>& points) const {
        const double diagonal = (place_of(xs_.size() + 1) - place_of(0)).norm();
        Found found;
        for (int end = 0; end < 2; ++end, std::reverse(points.begin(), points.end())) {
            const Line onward{points.back(), diagonal * (points.back() - points[points.size() - 2]).normalized()};
            double nearest = HUGE_VAL;
            for (const std::size_t k : partition_.cuts().in({onward.point, diagonal}, found)) {
                const Segment& cut = partition_.cuts().all()[k];
                const Line line{cut.from, cut.to - cut.from};
                const auto met =
                    cut.curve.overlap == 0 && crossing(onward, line) ? meeting(onward, line) : std::nullopt;
                if (met) nearest = (std::min)(nearest, met->on_first);
            }
            if (nearest <= 1 && partition_.mask().holds(onward.at(nearest))) points.push_back(onward.at(nearest));
        }
    }

    const Partition& partition_;
    const std::vector<double>&xs_, &ys_;
    double interval_;
    std::vector<double> values_;
};

}  // namespace faultline::detail::surface
