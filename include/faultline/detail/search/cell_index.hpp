// The fast spatial index. The samples of a row of cells are sorted by x, and scanning them beats descending a tree
// unless the density varies many thousandfold.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/search/cells.hpp>
#include <faultline/detail/search/nearest.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cmath>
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
            const auto start_of_row = [&](int row) {
                const auto below = [&](const Point<Scalar>& site) { return cells.row(double(site.y())) < row; };
                return Index(std::partition_point(sites.begin(), sites.end(), below) - sites.begin());
            };
            Index* const starts = &starts_[cells.index(int(r), 0)];
            Index begin = start_of_row(int(r));
            const Index end = start_of_row(int(r) + 1);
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
    [[nodiscard]] Index end_of_row(int row) const { return start_of(row + 1, 0); }

    /// Takes the rows outwards from the point, and in each the sites outwards, while they may still be among the
    /// nearest.
    template <class Nearest>
    void find_nearest(const Point<Scalar>& point, Nearest& found) const {
        const auto x = double(point.x()), y = double(point.y());
        const int own_row = cells_.row(y), column = cells_.column(x);
        found.clear();
        const auto search_row = [&](int row) {
            if (row < 0 || row >= cells_.rows()) return false;
            const double gap = square((std::max)({cells_.bottom_of(row) - y, y - cells_.bottom_of(row + 1), 0.0}));
            if (gap > Rank::reach(found.last())) return false;
            const auto offer = [&](Index i) {
                const double along = square(double(sites_[i].x()) - x);
                if (along + gap > Rank::reach(found.last())) return false;
                found.offer(Rank::of(along + square(double(sites_[i].y()) - y), i));
                return true;
            };
            const Index middle = first_from(x, row, column), begin = start_of(row, 0), end = end_of_row(row);
            for (Index i = middle; i < end && offer(i);) ++i;
            for (Index i = middle; i > begin && offer(i - 1);) --i;
            return true;
        };
        search_row(own_row);
        for (int rows = 1; int(search_row(own_row - rows)) + int(search_row(own_row + rows)) > 0;) ++rows;
    }

    /// Calls visit(begin, end) for rising runs of sites, which hold those in a box and not very many more.
    template <class Visit>
    void visit_runs(const Box& box, const Visit& visit) const {
        constexpr Index few = 16;  // sites in the outer cells: fewer are scanned sooner than they are bisected
        const int left = cells_.column(box.low.x()), right = cells_.column(box.high.x());
        for (int row = cells_.row(box.low.y()), top = cells_.row(box.high.y()); row <= top; ++row) {
            const Index begin = start_of(row, left), end = start_of(row, right + 1);
            const bool is_crowded = start_of(row, left + 1) - begin + end - start_of(row, right) > few;
            visit(is_crowded ? first_from(box.low.x(), row, left) : begin,
                  is_crowded ? first_from(std::nextafter(box.high.x(), Box::endless), row, right) : end);
        }
    }

    struct Block {
        int bottom, top, left, right;  // inclusive
    };

    [[nodiscard]] Block widened(const Block& block, int cells) const {
        return {(std::max)(block.bottom - cells, 0), (std::min)(block.top + cells, cells_.rows() - 1),
                (std::max)(block.left - cells, 0), (std::min)(block.right + cells, cells_.columns() - 1)};
    }

    [[nodiscard]] std::size_t count_in(const Block& block) const {
        std::size_t count = 0;
        for (int row = block.bottom; row <= block.top; ++row)
            count += start_of(row, block.right + 1) - start_of(row, block.left);
        return count;
    }

    /// Calls visit(index) for the sites in a block, by rising index.
    template <class Visit>
    void for_each_in(const Block& block, const Visit& visit) const {
        for (int row = block.bottom; row <= block.top; ++row) {
            for (Index i = start_of(row, block.left), end = start_of(row, block.right + 1); i < end; ++i) visit(i);
        }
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
    [[nodiscard]] Index start_of(int row, int column) const { return starts_[cells_.index(row, column)]; }

    /// The first site of a row that is not to the left of x, which lies in that column.
    [[nodiscard]] Index first_from(double x, int row, int column) const {
        const auto is_left = [x](const Point<Scalar>& site) { return double(site.x()) < x; };
        return Index(std::partition_point(sites_ + start_of(row, column), sites_ + start_of(row, column + 1), is_left) -
                     sites_);
    }

    const Point<Scalar>* sites_;
    Cells cells_;
    Buffer<Index> starts_;  // the first site of each cell
    double crowding_ = 0;
};

}  // namespace faultline::detail
