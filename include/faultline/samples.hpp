// Stage 1: the samples, cleaned, in a local frame and in spatial order.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/input/aspect.hpp>
#include <faultline/detail/input/bounds.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/search/cells.hpp>
#include <faultline/frame.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <numeric>
#include <optional>
#include <tuple>
#include <type_traits>
#include <vector>

namespace faultline {

template <class Scalar>
class NeighbourSearch;

namespace detail {
class Pyramid;
}  // namespace detail

/// The most input rows. Indices have 32 bits.
inline constexpr std::size_t max_samples = 4'000'000'000;

/// Rows that are not finite are dropped, and rows that share a site become one sample with the median of their values.
/// The order of the samples does not depend on the order of the rows.
template <class Scalar>
class Samples {
public:
    /// `sites` is an n x 2 Eigen expression or a container of points; `values` is a vector or container of n numbers.
    template <class Sites, class Values, class = detail::IfData<Values>>
    Samples(const Sites& sites, const Values& values, int threads = 0)
        : Samples(detail::rows_of<std::common_type_t<Scalar, double>>(sites, values), threads) {}

    /// `aspect` is as in Options.
    template <class Given>
    Samples(const detail::Rows<Given>& rows, int threads, std::optional<long double> aspect = 1)
        : row_count_(rows.count) {
        require_indexable();
        using Real = std::common_type_t<Given, Scalar, double>;
        const auto bounds = detail::bounds_of<Real>(rows, threads);
        if (bounds.count == 0) return;
        const auto lines = [&] { return detail::LatticeLines(rows, bounds.count); };
        const Real stretch = aspect ? Real(*aspect) : detail::chosen_aspect(lines, bounds);
        frame_ = bounds.frame(stretch);
        suggested_aspect_ = detail::suggested_aspect(lines, bounds, stretch);
        const detail::ToLocal<Real> to_local(frame_);
        cells_ = to_local.cells_for(bounds);
        sort_in(threads, [&](std::size_t begin, std::size_t end, const auto& take) {
            rows.for_each(begin, end, [&](std::size_t i, const detail::Row<Given>& row) {
                if (!detail::is_finite(row)) return;
                const auto [x, y, f] = to_local(row);
                take(Entry{Scalar(x), Scalar(y), Scalar(f), detail::Index(i)});
            });
        });
    }

    /// Finite rows that are already in a local frame, and within the cells.
    Samples(const detail::Rows<Scalar>& rows, const Frame& frame, const detail::Cells& cells, int threads)
        : row_count_(rows.count), frame_(frame), cells_(cells) {
        require_indexable();
        sort_in(threads, [&](std::size_t begin, std::size_t end, const auto& take) {
            rows.for_each(begin, end, [&](std::size_t i, const detail::Row<Scalar>& row) {
                take(Entry{row.x, row.y, row.f, detail::Index(i)});
            });
        });
    }

    [[nodiscard]] std::size_t size() const { return sites_.size(); }
    [[nodiscard]] std::size_t merged() const { return repeats_.size(); }
    [[nodiscard]] std::size_t dropped() const { return row_count_ - size() - merged(); }
    /// As in Result.
    [[nodiscard]] std::optional<long double> suggested_aspect() const { return suggested_aspect_; }

    /// Sites and values are in the local frame.
    [[nodiscard]] const Frame& frame() const { return frame_; }
    [[nodiscard]] const Points<Scalar>& sites() const { return sites_; }
    [[nodiscard]] const Point<Scalar>& site(std::size_t i) const { return sites_[i]; }
    [[nodiscard]] Scalar value(std::size_t i) const { return values_[i]; }

    /// For each input row, item(i) of the sample i that it became, or `if_dropped`.
    template <class T, class Item>
    [[nodiscard]] std::vector<T> in_input_order(const Item& item, T if_dropped, int threads = 0) const {
        std::vector<T> items;
        detail::reserve_huge(items, row_count_);
        items.assign(row_count_, if_dropped);
        detail::for_each_index(size(), detail::sample_block, threads,
                               [&](std::size_t i) { items[rows_[i]] = item(i); });
        for (const Repeat& repeat : repeats_) items[repeat.row] = item(repeat.sample);
        return items;
    }

private:
    friend class NeighbourSearch<Scalar>;
    friend class detail::Pyramid;  // which merges stations, and builds levels from their means

    struct Entry {
        Scalar x, y, f;
        detail::Index row;
    };
    struct Repeat {
        detail::Index row, sample;
    };
    enum class Repeats : char { none, some };

    void require_indexable() const {
        if (row_count_ > max_samples) detail::refuse("there may be ", max_samples, " samples, not ", row_count_);
    }

    void store(std::size_t i, const Entry& entry) {
        sites_[i] = {entry.x, entry.y};
        values_[i] = entry.f;
        rows_[i] = entry.row;
    }

    /// for_finite_rows(begin, end, take) calls take(entry) for each row in [begin, end) that is to be kept.
    template <class ForFiniteRows>
    void sort_in(int threads, const ForFiniteRows& for_finite_rows) {
        if (sort_strips(deal_into_strips(for_finite_rows, threads), threads) == Repeats::some) merge_repeats();
    }

    /// A counting sort into strips, the rows of cells. Returns where each strip starts.
    template <class ForFiniteRows>
    std::vector<detail::Index> deal_into_strips(const ForFiniteRows& for_finite_rows, int threads) {
        constexpr std::size_t most_blocks = 32;  // each block counts every strip
        const std::size_t block = (std::max)(detail::sample_block, row_count_ / most_blocks + 1);
        const auto strips = std::size_t(cells_.rows());
        const auto strip_of = [&](const Entry& entry) { return std::size_t(cells_.row(double(entry.y))); };
        std::vector<std::vector<detail::Index>> next(row_count_ / block + 1, std::vector<detail::Index>(strips));
        detail::for_blocks(row_count_, block, threads, [&](std::size_t begin, std::size_t end) {
            for_finite_rows(begin, end, [&, &counts = next[begin / block]](const Entry& e) { ++counts[strip_of(e)]; });
        });
        std::vector<detail::Index> starts(strips + 1);
        detail::Index total = 0;
        for (std::size_t strip = 0; strip < strips; ++strip) {
            for (auto& counts : next) total += std::exchange(counts[strip], total);
            starts[strip + 1] = total;
        }
        detail::reserve_huge(sites_, total);
        sites_.resize(total);
        values_.resize(total);
        rows_.resize(total);
        detail::for_blocks(row_count_, block, threads, [&](std::size_t begin, std::size_t end) {
            for_finite_rows(begin, end,
                            [&, &at = next[begin / block]](const Entry& e) { store(at[strip_of(e)]++, e); });
        });
        return starts;
    }

    /// Sorts each strip by x: a counting sort into narrow bins, which leaves little to compare.
    Repeats sort_strips(const std::vector<detail::Index>& starts, int threads) {
        const std::size_t strips = starts.size() - 1, block = detail::sample_block * strips / size() + 1;
        const double left = cells_.left_of(0), width = cells_.size() * cells_.columns();
        std::vector<Repeats> repeats(strips, Repeats::none);
        detail::for_blocks(strips, block, threads, [&](std::size_t first_strip, std::size_t last_strip) {
            detail::Buffer<Entry> entries;
            std::vector<detail::Index> next;
            for (std::size_t strip = first_strip; strip < last_strip; ++strip) {
                const std::size_t begin = starts[strip], count = starts[strip + 1] - begin, bins = 4 * count;
                const auto bin_of = [&, per_length = double(bins) / width](std::size_t i) {
                    return (std::min)(bins - 1,
                                      std::size_t(std::ptrdiff_t((double(sites_[i].x()) - left) * per_length)));
                };
                next.assign(bins + 1, 0);
                for (std::size_t i = begin; i < begin + count; ++i) ++next[bin_of(i) + 1];
                std::partial_sum(next.begin(), next.end(), next.begin());
                entries.resize(count);
                for (std::size_t i = begin; i < begin + count; ++i) {
                    entries[next[bin_of(i)]++] = {sites_[i].x(), sites_[i].y(), values_[i], rows_[i]};
                }
                finish_sorting(entries);
                for (std::size_t k = 0; k < count; ++k) {
                    store(begin + k, entries[k]);
                    if (k > 0 && entries[k].x == entries[k - 1].x && entries[k].y == entries[k - 1].y) {
                        repeats[strip] = Repeats::some;
                    }
                }
            }
        });
        return *std::max_element(repeats.begin(), repeats.end());
    }

    /// Insertion sort while the entries prove nearly sorted, and std::sort once they do not.
    static void finish_sorting(detail::Buffer<Entry>& entries) {
        const auto before = [](const Entry& a, const Entry& b) {
            return a.x != b.x ? a.x < b.x : std::tie(a.y, a.f) < std::tie(b.y, b.f);
        };
        std::size_t moves = 0;
        for (std::size_t k = 1; k < entries.size(); ++k) {
            for (std::size_t j = k; j > 0 && before(entries[j], entries[j - 1]); --j, ++moves) {
                std::swap(entries[j], entries[j - 1]);
            }
            if (moves > 8 * entries.size()) return std::sort(entries.begin(), entries.end(), before);
        }
    }

    /// Merges each sample i into firsts[i], which is not after it and stays, as if their sites were the same.
    void merge(const std::vector<detail::Index>& firsts) {
        std::vector<detail::Index> order(size()), places(size());
        std::iota(order.begin(), order.end(), detail::Index{0});
        detail::sort_by(order, [&](detail::Index i) { return detail::Key{double(firsts[i]), double(values_[i])}; });
        std::vector<Entry> entries;
        for (std::size_t k = 0; k < size(); ++k) {
            const detail::Index i = order[k];
            entries.push_back({sites_[firsts[i]].x(), sites_[firsts[i]].y(), values_[i], rows_[i]});
            places[i] = k == 0 ? 0 : places[order[k - 1]] + detail::Index(firsts[i] != firsts[order[k - 1]]);
        }
        for (std::size_t k = 0; k < size(); ++k) store(k, entries[k]);
        for (Repeat& repeat : repeats_) repeat.sample = places[repeat.sample];
        merge_repeats();
    }

    void merge_repeats() {
        std::size_t kept = 0;
        for (std::size_t first = 0, last = 0; first < sites_.size(); first = last, ++kept) {
            for (last = first + 1; last < sites_.size() && sites_[last] == sites_[first]; ++last) {
                repeats_.push_back({rows_[last], detail::Index(kept)});
            }
            const Scalar median = (values_[(first + last - 1) / 2] + values_[(first + last) / 2]) / 2;
            store(kept, {sites_[first].x(), sites_[first].y(), median, rows_[first]});
        }
        sites_.resize(kept);
        values_.resize(kept);
        rows_.resize(kept);
    }

    std::size_t row_count_;
    Frame frame_;
    std::optional<long double> suggested_aspect_;
    detail::Cells cells_;
    Points<Scalar> sites_;
    detail::Buffer<Scalar> values_;
    detail::Buffer<detail::Index> rows_;  // the input row of each sample
    std::vector<Repeat> repeats_;
};

}  // namespace faultline
