// Puts the rows of an input in the order of their cells, and merges those that share a site.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/search/cells.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

namespace faultline::detail {

template <class Scalar>
class SortedRows {
public:
    struct Entry {
        Scalar x, y, f;
        Index row;
    };
    /// An input row that was merged into the sample of another.
    struct Repeat {
        Index row, sample;
    };

    Points<Scalar> sites;
    Buffer<Scalar> values;
    Buffer<Index> rows;  ///< the input row of each sample
    std::vector<Repeat> repeats;

    [[nodiscard]] std::size_t size() const { return sites.size(); }

    /// for_finite_rows(begin, end, take) calls take(entry) for each row in [begin, end) that is to be kept. There must
    /// be one.
    template <class ForFiniteRows>
    void fill(std::size_t row_count, const Cells& cells, int threads, const ForFiniteRows& for_finite_rows) {
        const std::vector<Index> starts = deal_into_strips(row_count, cells, threads, for_finite_rows);
        if (sort_strips(starts, cells, threads) == Repeats::some) merge_repeats();
    }

    /// Merges each sample i into firsts[i], which is not after it and stays, as if their sites were the same.
    void merge(const std::vector<Index>& firsts) {
        std::vector<Index> order(size()), places(size());
        std::iota(order.begin(), order.end(), Index{0});
        sort_by(order, [&](Index i) { return Key{double(firsts[i]), double(values[i])}; });
        std::vector<Entry> entries;
        for (std::size_t k = 0; k < size(); ++k) {
            const Index i = order[k];
            entries.push_back({sites[firsts[i]].x(), sites[firsts[i]].y(), values[i], rows[i]});
            places[i] = k == 0 ? 0 : places[order[k - 1]] + Index(firsts[i] != firsts[order[k - 1]]);
        }
        for (std::size_t k = 0; k < size(); ++k) store(k, entries[k]);
        for (Repeat& repeat : repeats) repeat.sample = places[repeat.sample];
        merge_repeats();
    }

private:
    enum class Repeats : char { none, some };

    void store(std::size_t i, const Entry& entry) {
        sites[i] = {entry.x, entry.y};
        values[i] = entry.f;
        rows[i] = entry.row;
    }

    /// A counting sort into strips, the rows of cells. Returns where each strip starts.
    template <class ForFiniteRows>
    std::vector<Index> deal_into_strips(std::size_t row_count, const Cells& cells, int threads,
                                        const ForFiniteRows& for_finite_rows) {
        constexpr std::size_t most_blocks = 32;  // each block counts every strip
        const std::size_t block = (std::max)(sample_block, row_count / most_blocks + 1);
        const auto strips = std::size_t(cells.rows());
        const auto strip_of = [&](const Entry& entry) { return std::size_t(cells.row(double(entry.y))); };
        std::vector<std::vector<Index>> next(row_count / block + 1, std::vector<Index>(strips));
        for_blocks(row_count, block, threads, [&](std::size_t begin, std::size_t end) {
            for_finite_rows(begin, end, [&, &counts = next[begin / block]](const Entry& e) { ++counts[strip_of(e)]; });
        });
        std::vector<Index> starts(strips + 1);
        Index total = 0;
        for (std::size_t strip = 0; strip < strips; ++strip) {
            for (auto& counts : next) total += std::exchange(counts[strip], total);
            starts[strip + 1] = total;
        }
        reserve_huge(sites, total);
        sites.resize(total);
        values.resize(total);
        rows.resize(total);
        for_blocks(row_count, block, threads, [&](std::size_t begin, std::size_t end) {
            for_finite_rows(begin, end,
                            [&, &at = next[begin / block]](const Entry& e) { store(at[strip_of(e)]++, e); });
        });
        return starts;
    }

    /// Sorts each strip by x: a counting sort into narrow bins, which leaves little to compare.
    Repeats sort_strips(const std::vector<Index>& starts, const Cells& cells, int threads) {
        constexpr std::size_t bins_per_row = 4;  // so most rows have a bin to themselves
        const std::size_t strips = starts.size() - 1, block = sample_block * strips / size() + 1;
        const double left = cells.left_of(0), width = cells.size() * cells.columns();
        std::vector<Repeats> found(strips, Repeats::none);
        for_blocks(strips, block, threads, [&](std::size_t first_strip, std::size_t last_strip) {
            Buffer<Entry> entries;
            std::vector<Index> next;
            for (std::size_t strip = first_strip; strip < last_strip; ++strip) {
                const std::size_t begin = starts[strip], count = starts[strip + 1] - begin, bins = bins_per_row * count;
                const auto bin_of = [&, per_length = double(bins) / width](std::size_t i) {
                    return (std::min)(bins - 1,
                                      std::size_t(std::ptrdiff_t((double(sites[i].x()) - left) * per_length)));
                };
                next.assign(bins + 1, 0);
                for (std::size_t i = begin; i < begin + count; ++i) ++next[bin_of(i) + 1];
                std::partial_sum(next.begin(), next.end(), next.begin());
                entries.resize(count);
                for (std::size_t i = begin; i < begin + count; ++i) {
                    entries[next[bin_of(i)]++] = {sites[i].x(), sites[i].y(), values[i], rows[i]};
                }
                finish_sorting(entries);
                for (std::size_t k = 0; k < count; ++k) {
                    store(begin + k, entries[k]);
                    if (k > 0 && entries[k].x == entries[k - 1].x && entries[k].y == entries[k - 1].y) {
                        found[strip] = Repeats::some;
                    }
                }
            }
        });
        return *std::max_element(found.begin(), found.end());
    }

    /// Insertion sort while the entries prove nearly sorted, and std::sort once they do not.
    static void finish_sorting(Buffer<Entry>& entries) {
        const auto before = [](const Entry& a, const Entry& b) {
            return a.x != b.x ? a.x < b.x : std::tie(a.y, a.f) < std::tie(b.y, b.f);
        };
        constexpr std::size_t most_moves = 8;  // for each entry: keeps insertion linear
        std::size_t moves = 0;
        for (std::size_t k = 1; k < entries.size(); ++k) {
            for (std::size_t j = k; j > 0 && before(entries[j], entries[j - 1]); --j, ++moves) {
                std::swap(entries[j], entries[j - 1]);
            }
            if (moves > most_moves * entries.size()) return std::sort(entries.begin(), entries.end(), before);
        }
    }

    void merge_repeats() {
        std::size_t kept = 0;
        for (std::size_t first = 0, last = 0; first < sites.size(); first = last, ++kept) {
            for (last = first + 1; last < sites.size() && sites[last] == sites[first]; ++last) {
                repeats.push_back({rows[last], Index(kept)});
            }
            const Scalar median = (values[(first + last - 1) / 2] + values[(first + last) / 2]) / 2;
            store(kept, {sites[first].x(), sites[first].y(), median, rows[first]});
        }
        sites.resize(kept);
        values.resize(kept);
        rows.resize(kept);
    }
};

}  // namespace faultline::detail
