// Stage 1: the samples, cleaned, in a local frame and in spatial order.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/input/aspect.hpp>
#include <faultline/detail/input/bounds.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/input/sorted_rows.hpp>
#include <faultline/detail/search/cells.hpp>
#include <faultline/frame.hpp>
#include <faultline/point.hpp>

#include <cstddef>
#include <limits>
#include <optional>
#include <type_traits>
#include <vector>

namespace faultline {

template <class Scalar>
class NeighbourSearch;

namespace detail {
class Pyramid;
struct Level;
}  // namespace detail

/// The most input rows. Indices have 32 bits.
inline constexpr std::size_t max_samples = 4'000'000'000;

namespace detail {

/// Refuses too many rows, before any is read.
template <class Scalar>
const Rows<Scalar>& indexable(const Rows<Scalar>& rows) {
    if (rows.count > max_samples) refuse("there may be ", max_samples, " samples, not ", rows.count);
    return rows;
}

}  // namespace detail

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
        : Samples(rows, detail::bounds_of<std::common_type_t<Given, Scalar, double>>(detail::indexable(rows), threads),
                  threads, aspect) {}

    /// The same, where the bounds of the finite rows are known.
    template <class Given, class Real>
    Samples(const detail::Rows<Given>& rows, const detail::Bounds<Real>& bounds, int threads,
            std::optional<long double> aspect)
        : row_count_(detail::indexable(rows).count) {
        if (bounds.count == 0) return;
        const auto lines = [&] { return detail::LatticeLines(rows, bounds.count); };
        const Real stretch = aspect ? Real(*aspect) : detail::chosen_aspect(lines, bounds);
        frame_ = bounds.frame(stretch);
        suggested_aspect_ = detail::suggested_aspect(lines, bounds, stretch);
        const detail::ToLocal<Real> to_local(frame_);
        cells_ = to_local.cells_for(bounds);
        sorted_.fill(row_count_, cells_, threads, [&](std::size_t begin, std::size_t end, const auto& take) {
            rows.for_each(begin, end, [&](std::size_t i, const detail::Row<Given>& row) {
                if (!detail::is_finite(row)) return;
                const auto [x, y, f] = to_local(row);
                take(Entry{Scalar(x), Scalar(y), Scalar(f), detail::Index(i)});
            });
        });
    }

    /// Finite rows that are already in a local frame, and within the cells.
    Samples(const detail::Rows<Scalar>& rows, const Frame& frame, const detail::Cells& cells, int threads)
        : row_count_(detail::indexable(rows).count), frame_(frame), cells_(cells) {
        sorted_.fill(row_count_, cells_, threads, [&](std::size_t begin, std::size_t end, const auto& take) {
            rows.for_each(begin, end, [&](std::size_t i, const detail::Row<Scalar>& row) {
                take(Entry{row.x, row.y, row.f, detail::Index(i)});
            });
        });
    }

    [[nodiscard]] std::size_t size() const { return sorted_.sites.size(); }
    [[nodiscard]] std::size_t merged() const { return sorted_.repeats.size(); }
    [[nodiscard]] std::size_t dropped() const { return row_count_ - size() - merged(); }
    /// As in Result.
    [[nodiscard]] std::optional<long double> suggested_aspect() const { return suggested_aspect_; }

    /// Sites and values are in the local frame.
    [[nodiscard]] const Frame& frame() const { return frame_; }
    [[nodiscard]] const Points<Scalar>& sites() const { return sorted_.sites; }
    [[nodiscard]] const Point<Scalar>& site(std::size_t i) const { return sorted_.sites[i]; }
    [[nodiscard]] Scalar value(std::size_t i) const { return sorted_.values[i]; }

    /// The same in the coordinates and units of the input, up to rounding.
    [[nodiscard]] Point<Scalar> input_site(std::size_t i) const { return frame_.to_input<Scalar>(site(i)); }
    [[nodiscard]] Scalar input_value(std::size_t i) const { return Scalar(value(i) * frame_.value_unit); }
    /// The input row that became sample i, or one of those that did.
    [[nodiscard]] std::size_t input_row(std::size_t i) const { return sorted_.rows[i]; }

    /// For each input row, item(i) of the sample i that it became, or `if_dropped`.
    template <class T, class Item>
    [[nodiscard]] std::vector<T> in_input_order(const Item& item, T if_dropped, int threads = 0) const {
        std::vector<T> items;
        detail::reserve_huge(items, row_count_);
        items.assign(row_count_, if_dropped);
        detail::for_each_index(size(), detail::sample_block, threads,
                               [&](std::size_t i) { items[sorted_.rows[i]] = item(i); });
        for (const auto& repeat : sorted_.repeats) items[repeat.row] = item(repeat.sample);
        return items;
    }

private:
    friend class NeighbourSearch<Scalar>;
    friend struct detail::Level;
    friend class detail::Pyramid;  // which merges stations, and builds levels from their means

    using Entry = typename detail::SortedRows<Scalar>::Entry;

    std::size_t row_count_;
    Frame frame_;
    std::optional<long double> suggested_aspect_;
    detail::Cells cells_;
    detail::SortedRows<Scalar> sorted_;
};

template <class Sites, class Values, class = detail::IfData<Values>>
Samples(const Sites&, const Values&, int = 0) -> Samples<detail::Deduced<Sites, Values>>;

}  // namespace faultline
