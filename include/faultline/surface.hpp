// The surface between the faults: f and its gradient anywhere in the data, from the samples on the same side.
#pragma once

#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/require.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/surface/guides.hpp>
#include <faultline/detail/surface/quilt.hpp>
#include <faultline/detail/surface/sweep.hpp>
#include <faultline/frame.hpp>
#include <faultline/point.hpp>
#include <faultline/samples.hpp>
#include <faultline/surface_options.hpp>

#include <Eigen/Core>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <memory>
#include <type_traits>
#include <vector>

namespace faultline {

/// Sharp at jumps, bent at creases and along ramps, and continuous elsewhere. NaN outside the data and in large holes.
/// It owns what it needs, is cheap to copy, and may be called from several threads at once.
template <class Scalar>
class Surface {
    static_assert(std::is_floating_point_v<Scalar>, "Scalar must be float, double or long double");
    using Guides = detail::surface::Guides<Scalar>;
    using Options = SurfaceOptions<Scalar>;

public:
    using Values = Eigen::Matrix<Scalar, Eigen::Dynamic, 1>;
    using Gradients = Eigen::Matrix<Scalar, Eigen::Dynamic, 2>;
    using Raster = Eigen::Matrix<Scalar, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

    /// The samples are given as to detect_faults. `faults` is its Result for them, a vector of SurfaceCurve or of
    /// Chain, or {result, curves}. Throws std::invalid_argument on misuse.
    template <class Sites, class List, class = detail::surface::IfNumbers<List>>
    Surface(const Sites& sites, const List& values, const Guides& faults, const Options& options = {}) {
        fit(detail::rows_of<Scalar>(sites, values), faults, options);
    }

    template <class X, class Y, class F, class = detail::surface::IfNumbers<F>>
    Surface(const X& x, const Y& y, const F& f, const Guides& faults, const Options& options = {}) {
        fit(detail::rows_of<Scalar>(x, y, f), faults, options);
    }

    template <class Table>
    Surface(const Table& samples, const Guides& faults, const Options& options = {}) {
        fit(detail::rows_of<Scalar>(samples), faults, options);
    }

    [[nodiscard]] Scalar operator()(const Point<Scalar>& point) const {
        detail::surface::Vicinity vicinity;
        return value_at(point, vicinity);
    }

    [[nodiscard]] Point<Scalar> gradient(const Point<Scalar>& point) const {
        detail::surface::Vicinity vicinity;
        return gradient_at(point, vicinity);
    }

    /// For an n x 2 Eigen expression or a container of points.
    template <class Sites, class = detail::surface::IfPoints<Sites>>
    [[nodiscard]] Values operator()(const Sites& points) const {
        return at_each<Values>(points, [&](const Point<Scalar>& point, auto& vicinity, Values& values, Eigen::Index i) {
            values[i] = value_at(point, vicinity);
        });
    }

    template <class Sites, class = detail::surface::IfPoints<Sites>>
    [[nodiscard]] Gradients gradient(const Sites& points) const {
        return at_each<Gradients>(points, [&](const Point<Scalar>& point, auto& vicinity, Gradients& all,
                                              Eigen::Index i) { all.row(i) = gradient_at(point, vicinity); });
    }

    /// Entry (row, column) is the value at grid.node(row, column). Several times as fast as for as many points.
    [[nodiscard]] Raster operator()(const Grid<Scalar>& grid) const {
        detail::surface::require_valid(grid);
        Raster values = Raster::Constant(grid.rows, grid.columns, nan);
        if (!quilt_ || values.size() == 0) return values;
        std::vector<double> xs, ys;
        for (Eigen::Index j = 0; j < grid.columns; ++j) xs.push_back(local(grid.node(0, j)).x());
        for (Eigen::Index i = 0; i < grid.rows; ++i) ys.push_back(local(grid.node(i, 0)).y());
        const auto unit = Wide(frame_.value_unit);
        detail::surface::sweep(*quilt_, xs, ys, threads_, [&](std::size_t i, std::size_t j, double value) {
            values(Eigen::Index(i), Eigen::Index(j)) = Scalar(unit * value);
        });
        return values;
    }

    /// The median spacing h of the samples, in units of x; 0 if there are fewer than two.
    [[nodiscard]] Scalar spacing() const { return spacing_; }

private:
    using Wide = std::common_type_t<Scalar, double>;
    static constexpr Scalar nan = std::numeric_limits<Scalar>::quiet_NaN();

    template <class Read>
    void fit(const detail::Rows<Read>& rows, const Guides& faults, const Options& options) {
        namespace parts = detail::surface;
        faults.require_valid(rows.count);
        const Scalar aspect = options.aspect.value_or(faults.aspect());
        detail::require_positive("aspect", aspect);
        threads_ = options.threads;
        const auto without_spikes = [&](std::size_t i) {
            detail::Row<Scalar> row = rows.read(i);
            if (faults.is_spike(i)) row.f = nan;
            return row;
        };
        const Samples<double> samples(detail::Rows{rows.count, without_spikes}, threads_, aspect);
        if (samples.size() == 0) return;
        frame_ = samples.frame();
        const parts::Ground ground(samples, threads_);
        if (samples.size() > 1) spacing_ = Scalar(ground.spacing() * frame_.length_unit);
        const parts::Settings settings{options.smoothing, options.gaps.value_or(faults.gaps()),
                                       faults.knows_spikes() ? parts::Spikes::removed : parts::Spikes::unknown,
                                       threads_};
        quilt_ = std::make_shared<const parts::Quilt>(ground, faults.polylines(frame_, ground.spacing()), settings);
    }

    [[nodiscard]] detail::Vec local(const Point<Scalar>& point) const { return frame_.to_local<double>(point); }

    [[nodiscard]] Scalar value_at(const Point<Scalar>& point, detail::surface::Vicinity& vicinity) const {
        return quilt_ ? Scalar(Wide(frame_.value_unit) * quilt_->value_at(local(point), vicinity)) : nan;
    }

    [[nodiscard]] Point<Scalar> gradient_at(const Point<Scalar>& point, detail::surface::Vicinity& vicinity) const {
        if (!quilt_) return {nan, nan};
        const detail::Vec slope = quilt_->gradient_at(local(point), vicinity);
        return {Scalar(slope.x() * frame_.slope_unit()), Scalar(slope.y() * frame_.slope_unit() * frame_.aspect)};
    }

    template <class Answers, class Sites, class Answer>
    [[nodiscard]] Answers at_each(const Sites& points, const Answer& answer) const {
        constexpr std::size_t block = 4096;  // points: some milliseconds
        const auto table = detail::table_of("points", points, 2);
        Answers answers(Eigen::Index(table.count), Eigen::Index(Answers::ColsAtCompileTime));
        detail::for_blocks(table.count, block, threads_, [&](std::size_t begin, std::size_t end) {
            detail::surface::Vicinity vicinity;
            for (std::size_t i = begin; i < end; ++i) {
                answer(Point<Scalar>(Scalar(table.read(i, 0)), Scalar(table.read(i, 1))), vicinity, answers,
                       Eigen::Index(i));
            }
        });
        return answers;
    }

    Frame frame_;
    std::shared_ptr<const detail::surface::Quilt> quilt_;  // null if there are no samples
    Scalar spacing_ = 0;
    int threads_ = 0;
};

}  // namespace faultline
