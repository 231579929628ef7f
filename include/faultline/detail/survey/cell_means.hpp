// The means of samples over square cells: the same ground, seen at a coarser scale.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/cell_numbers.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/survey/level.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Square cells with one corner at `origin`, which lies below and to the left of every site.
struct Lattice {
    Vec origin;
    double cell = 0;

    [[nodiscard]] std::int64_t row(const Vec& site) const { return std::int64_t((site.y() - origin.y()) / cell); }
    [[nodiscard]] std::int64_t column(const Vec& site) const { return std::int64_t((site.x() - origin.x()) / cell); }
};

/// Over the original samples in a cell.
struct CellSum {
    Vec site;
    double value = 0, count = 0;
};

/// The same for one of several fields, which some of those samples may lack.
struct FieldSum {
    Vec site, gradient;
    double value = 0, count = 0;

    void add(const Level& level, const Field& field, std::size_t i) {
        if (!field.has(i)) return;
        site += level.count(i) * level.site(i);
        gradient += level.count(i) * field.planes[i].gradient();
        value += level.count(i) * field.value(i);
        count += level.count(i);
    }

    /// At the centroid of all the samples. NaN if none has the field.
    [[nodiscard]] double mean_for(const CellSum& all) const {
        if (count == 0) return std::numeric_limits<double>::quiet_NaN();
        return (value + (count < all.count ? gradient.dot(all.site / all.count - site / count) : 0)) / count;
    }
};

/// A row for each cell that holds a sample, and the number of original samples behind it.
struct CellMeans {
    Buffer<Row<double>> rows;
    Buffer<float> counts;
    Buffer<double> values;  ///< of all the fields, row after row, if there are several
};

/// The mean value at the centroid of each cell, which is exact for planes. Spikes are left out. A sample that has its
/// cell to itself passes through unchanged, so sparse ground keeps its own spacing.
inline CellMeans cell_means(const Level& level, const Lattice& lattice, int threads) {
    // Samples are sorted by y, roughly. So a block takes the rows of cells that it is the first to reach, and finds the
    // rest of their samples in the blocks that follow.
    constexpr double block_height = 32;  // in spacings: many rows of cells
    const auto block = (std::max)(sample_block, std::size_t(block_height * std::sqrt(double(level.size()))));
    struct Reached {
        std::int64_t lowest, highest;
    };
    std::vector<Reached> reached((level.size() + block - 1) / block);
    for_blocks(level.size(), block, threads, [&](std::size_t begin, std::size_t end) {
        Interval<double> y;
        for (std::size_t i = begin; i < end; ++i) y.include({level.site(i).y(), level.site(i).y()});
        reached[begin / block] = {lattice.row({0, y.low}), lattice.row({0, y.high})};
    });
    for (std::size_t b = 1; b < reached.size(); ++b) {
        reached[b].highest = (std::max)(reached[b].highest, reached[b - 1].highest);
    }

    std::vector<std::vector<CellSum>> sums(reached.size());
    const std::size_t fields = level.fields.size() > 1 ? level.fields.size() : 0;  // that need sums of their own
    std::vector<std::vector<FieldSum>> field_sums(reached.size());
    for_each_index(reached.size(), 1, threads, [&](std::size_t b) {
        const std::int64_t first = b == 0 ? 0 : reached[b - 1].highest + 1, last = reached[b].highest;
        if (first > last) return;
        std::size_t after = reached.size();
        while (reached[after - 1].lowest > last) --after;
        const std::size_t begin = b * block, end = (std::min)(level.size(), after * block);
        CellNumbers cells;
        for (std::size_t i = begin; i < end; ++i) {
            const std::int64_t row = lattice.row(level.site(i));
            if (row < first || row > last || level.is_spike(i)) continue;
            const std::size_t cell = cells.add({lattice.column(level.site(i)), row});
            CellSum& sum = cell < sums[b].size() ? sums[b][cell] : sums[b].emplace_back();
            sum.site += level.count(i) * level.site(i);
            sum.value += level.count(i) * level.samples.value(i);
            sum.count += level.count(i);
            for (std::size_t c = 0; c < fields; ++c) {
                const std::size_t place = cell * fields + c;
                (place < field_sums[b].size() ? field_sums[b][place] : field_sums[b].emplace_back())
                    .add(level, level.fields[c], i);
            }
        }
    });

    std::vector<std::size_t> starts{0};
    for (const std::vector<CellSum>& of_block : sums) starts.push_back(starts.back() + of_block.size());
    CellMeans means{Buffer<Row<double>>(starts.back()), Buffer<float>(starts.back()),
                    Buffer<double>(starts.back() * fields)};
    for_each_index(sums.size(), 1, threads, [&](std::size_t b) {
        std::size_t place = starts[b];
        for (const CellSum& sum : std::exchange(sums[b], {})) {
            means.rows[place] = {sum.site.x() / sum.count, sum.site.y() / sum.count, sum.value / sum.count};
            for (std::size_t c = 0; c < fields; ++c)
                means.values[place * fields + c] = field_sums[b][(place - starts[b]) * fields + c].mean_for(sum);
            means.counts[place++] = float(sum.count);
        }
    });
    return means;
}

}  // namespace faultline::detail
