// The fast spatial index: where the samples are spread evenly, scanning their cells beats descending a tree.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/search/cells.hpp>
#include <faultline/detail/search/nearest.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <numeric>
#include <utility>
#include <vector>

namespace faultline::detail {

template <class Scalar>
class CellIndex {
public:
    /// The sites must be in the order of `cells`, and outlive the index.
    CellIndex(const Points<Scalar>& sites, const Cells& cells, int threads)
        : sites_(sites.data()), cells_(cells), starts_(cells.count() + 1) {
        const auto rows = std::size_t(cells.rows());
        std::vector<double> pairs(rows);
        for_each_index(rows, sample_block / std::size_t(cells.columns()) + 1, threads, [&](std::size_t r) {
            const auto start_of = [&](int row) {
                const auto below = [&](const Point<Scalar>& site) { return cells.row(double(site.y())) < row; };
                return Index(std::partition_point(sites.begin(), sites.end(), below) - sites.begin());
            };
            Index* const starts = &starts_[cells.index(int(r), 0)];
            Index begin = start_of(int(r));
            const Index end = start_of(int(r) + 1);
            std::fill_n(starts, cells.columns(), 0);
            for (Index i = begin; i < end; ++i) ++starts[cells.column(double(sites[i].x()))];
            double row_pairs = 0;
            for (int column = 0; column < cells.columns(); ++column) {
                row_pairs += double(starts[column]) * starts[column];
                begin += std::exchange(starts[column], begin);
            }
            pairs[r] = row_pairs;
        });
        starts_.back() = Index(sites.size());
        crowding_ = std::accumulate(pairs.begin(), pairs.end(), 0.0) / double(sites.size());
    }

    /// How many sites share the cell of a site, on average.
    [[nodiscard]] double crowding() const { return crowding_; }
    [[nodiscard]] const Cells& cells() const { return cells_; }
    [[nodiscard]] const Point<Scalar>& site(std::size_t i) const { return sites_[i]; }
    [[nodiscard]] Index end_of_row(int row) const { return starts_[cells_.index(row + 1, 0)]; }

    template <class Nearest>
    void find_nearest(const Point<Scalar>& point, Nearest& nearest) const {
        const auto x = double(point.x()), y = double(point.y());
        // The four cells nearest to a point hold its nearest site nine times in ten.
        Block block = block_around(point, nearest.ranks.size() == 1 ? cells_.size() / 2 : 0);
        if (nearest.ranks.size() > 1) block = widened(block, 1);
        for (int cells = 1;; block = widened(block, cells), cells *= 2) {
            nearest.clear();
            scan(block, x, y, [&](Index i, double squared_distance) { nearest.offer(Rank::of(squared_distance, i)); });
            const double clear = clearance(block, x, y);
            if (Rank::reach(nearest.last()) <= clear * clear) return;
        }
    }

    struct Block {
        int bottom, top, left, right;  // inclusive
    };

    [[nodiscard]] Block block_around(const Point<Scalar>& point, double radius) const {
        const auto x = double(point.x()), y = double(point.y());
        return {cells_.row(y - radius), cells_.row(y + radius), cells_.column(x - radius), cells_.column(x + radius)};
    }

    [[nodiscard]] Block widened(const Block& block, int cells) const {
        return {(std::max)(block.bottom - cells, 0), (std::min)(block.top + cells, cells_.rows() - 1),
                (std::max)(block.left - cells, 0), (std::min)(block.right + cells, cells_.columns() - 1)};
    }

    [[nodiscard]] std::size_t count_in(const Block& block) const {
        std::size_t count = 0;
        for (int row = block.bottom; row <= block.top; ++row)
            count += starts_[cells_.index(row, block.right) + 1] - starts_[cells_.index(row, block.left)];
        return count;
    }

    /// Calls visit(index) for the sites in a block, by rising index.
    template <class Visit>
    void for_each_in(const Block& block, const Visit& visit) const {
        for (int row = block.bottom; row <= block.top; ++row) {
            const Index end = starts_[cells_.index(row, block.right) + 1];
            for (Index i = starts_[cells_.index(row, block.left)]; i < end; ++i) visit(i);
        }
    }

    /// The same with visit(index, squared distance from x and y).
    template <class Visit>
    void scan(const Block& block, double x, double y, const Visit& visit) const {
        for_each_in(block, [&, sites = sites_](Index i) {
            const double dx = double(sites[i].x()) - x, dy = double(sites[i].y()) - y;
            visit(i, dx * dx + dy * dy);
        });
    }

    /// The distance from a point to the nearest cell outside the block.
    [[nodiscard]] double clearance(const Block& block, double x, double y) const {
        double least = std::numeric_limits<double>::infinity();
        if (block.bottom > 0) least = y - cells_.bottom_of(block.bottom);
        if (block.left > 0) least = (std::min)(least, x - cells_.left_of(block.left));
        if (block.top + 1 < cells_.rows()) least = (std::min)(least, cells_.bottom_of(block.top + 1) - y);
        if (block.right + 1 < cells_.columns()) least = (std::min)(least, cells_.left_of(block.right + 1) - x);
        return least;
    }

private:
    const Point<Scalar>* sites_;
    Cells cells_;
    Buffer<Index> starts_;  // the first site of each cell
    double crowding_ = 0;
};

}  // namespace faultline::detail
