// The samples that a surface is fitted to: the caller's, less the spikes, and the points of surveyed lines.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/surface/given_faults.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/requirements.hpp>
#include <faultline/detail/surface/surveyed_lines.hpp>
#include <faultline/samples.hpp>
#include <faultline/surface_options.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <type_traits>
#include <vector>

namespace faultline::detail::surface {

/// The arguments must outlive it, and the options must have their aspect.
template <class Scalar>
class Inputs {
public:
    Inputs(const Rows<Scalar>& rows, const GivenFaults<Scalar>& faults, const SurfaceOptions<Scalar>& options)
        : rows_(rows),
          options_(options),
          is_left_out_(rows_left_out(faults)),
          on_lines_(vertices()),
          samples_(sorted()) {
        if (!options.through.empty()) add_lines();
    }

    [[nodiscard]] const Samples<double>& samples() const { return samples_; }

    /// There must be samples.
    [[nodiscard]] PointCloud cloud() const {
        return {samples(), double(options_.period.value_or(0) / samples().frame().value_unit), options_.threads,
                is_exact_};
    }

    /// The median h before points were put along the lines, in units of x. Empty without lines.
    [[nodiscard]] std::optional<long double> spacing() const { return spacing_; }

private:
    using Wide = std::common_type_t<Scalar, double>;

    /// The others must be within the bounds.
    [[nodiscard]] std::vector<bool> rows_left_out(const GivenFaults<Scalar>& faults) const {
        std::vector<bool> is_out(indexable(rows_).count);
        rows_.for_each(0, rows_.count, [&](std::size_t i, const Row<Scalar>& row) {
            is_out[i] = options_.smoothing == Smoothing::none ? faults.is_stray(i) : faults.is_spike(i);
            if (!is_out[i] && is_finite(row)) require_within(options_.bounds, "the sample", row);
        });
        return is_out;
    }

    [[nodiscard]] std::vector<Row<Wide>> vertices() const {
        std::vector<Row<Wide>> rows;
        for (const auto& [points, heights] : options_.through) {
            for (std::size_t k = 0; k < points.size(); ++k) rows.push_back({points[k].x(), points[k].y(), heights[k]});
        }
        return rows;
    }

    [[nodiscard]] Samples<double> sorted() const {
        const auto copy = [&](std::size_t begin, std::size_t end, Row<Wide>* to) {
            rows_.for_each(
                (std::min)(begin, rows_.count), (std::min)(end, rows_.count),
                [&](std::size_t i, const Row<Scalar>& row) {
                    to[i - begin] = {row.x, row.y, is_left_out_[i] ? std::numeric_limits<Wide>::quiet_NaN() : row.f};
                });
            for (std::size_t i = (std::max)(begin, rows_.count); i < end; ++i)
                to[i - begin] = on_lines_[i - rows_.count];
        };
        return {Rows<Wide>{rows_.count + on_lines_.size(), copy}, options_.threads, options_.aspect};
    }

    /// For each row, the sample that it became, or else the number of samples.
    [[nodiscard]] std::vector<std::size_t> samples_of_rows() const {
        return samples().in_input_order([](std::size_t i) { return i; }, samples().size(), options_.threads);
    }

    /// The points go as close as the spacing asks, so the samples are sorted once to know it, and again with them.
    void add_lines() {
        {
            const PointCloud sparse = cloud();
            spacing_ = sparse.spacing() * samples().frame().length_unit;
            const SurveyedLines lines(options_.through, sparse, samples().frame());
            append(on_lines_, lines.rows<Wide>());
            const std::vector<bool> gives_way = lines.samples_on_them(options_.smoothing);
            const std::vector<std::size_t> became = samples_of_rows();
            for (std::size_t i = 0; i < rows_.count; ++i)
                is_left_out_[i] = became[i] == gives_way.size() || gives_way[became[i]];
        }
        samples_ = sorted();
        const std::vector<std::size_t> became = samples_of_rows();
        is_exact_.resize(samples().size());
        for (std::size_t i = rows_.count; i < became.size(); ++i) is_exact_[became[i]] = true;
    }

    const Rows<Scalar>& rows_;
    const SurfaceOptions<Scalar>& options_;
    std::vector<bool> is_left_out_;  // for each of the caller's rows
    std::vector<Row<Wide>> on_lines_;
    Samples<double> samples_;
    std::vector<bool> is_exact_;  // for each sample
    std::optional<long double> spacing_;
};

}  // namespace faultline::detail::surface
