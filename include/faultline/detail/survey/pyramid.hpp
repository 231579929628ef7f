// The samples at every scale. Each level holds the means of the last over cells twice as wide, which halves the noise
// and turns ramps into steps; together they cost a third more than the first.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/curve/node.hpp>
#include <faultline/detail/survey/analysis.hpp>
#include <faultline/detail/survey/cell_means.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/survey/lining.hpp>
#include <faultline/detail/survey/plan.hpp>
#include <faultline/detail/survey/read_fields.hpp>
#include <faultline/detail/survey/stations.hpp>
#include <faultline/options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace faultline::detail {

/// How much of its survey a pyramid holds. By default it is the whole.
struct Coverage {
    int last_base = 0;  ///< the coarsest level that is not made from the one before

    /// The finest level that lies around the curves of a level. The even ones are stored.
    [[nodiscard]] int base_for(int level) const {
        return (std::min)(Gauge{level}.sample_level() / Gauge::depth * Gauge::depth, last_base);
    }
};

class Pyramid {
public:
    Plan plan;
    Coverage coverage;

    Pyramid(Plan its_plan, const Coverage& its_coverage, int threads)
        : plan(std::move(its_plan)), coverage(its_coverage), threads_(threads) {}

    /// Of a whole survey. At first it only holds and searches the samples.
    Pyramid(Samples<double> samples, int threads) : threads_(threads) {
        plan.cells = samples.cells_;
        place(0, std::move(samples));
    }

    [[nodiscard]] int threads() const { return threads_; }
    [[nodiscard]] bool is_empty() const { return levels_.empty(); }
    [[nodiscard]] bool has(int level) const { return level >= 0 && level < size() && levels_[std::size_t(level)]; }
    /// One more than the coarsest level that it has.
    [[nodiscard]] int size() const { return int(levels_.size()); }

    /// Where a part of a survey lacks that level, the next that it has.
    [[nodiscard]] const Level& operator[](int level) const {
        level = std::clamp(level, 0, size() - 1);
        while (!levels_[std::size_t(level)]) ++level;
        return *levels_[std::size_t(level)];
    }
    [[nodiscard]] const Level& finest() const { return (*this)[0]; }
    [[nodiscard]] const Level& finest_at(const Node& node) const { return (*this)[coverage.base_for(node.level)]; }

    /// That of the original samples, around a row of any level.
    [[nodiscard]] double sample_spacing(const Level& level, std::size_t i) const {
        return level.is_finest() ? level.spacing(i)
                                 : (std::max)(level.spacing(i) / std::sqrt(level.count(i)), plan.spacing);
    }

    /// Holds and searches samples that are in the local frame. `counts` are of the original samples behind each row,
    /// and empty for those themselves.
    void place(int level, const Rows<double>& rows, const Buffer<float>& counts, const Frame& frame) {
        const Bounds<double> bounds = bounds_of<double>(rows, threads_);
        const Cells cells = plan.cells_of(level).part({{bounds.x.low, bounds.y.low}, {bounds.x.high, bounds.y.high}});
        Level& placed = place(level, Samples<double>(rows, frame, cells, threads_));
        placed.counts.resize(counts.empty() ? 0 : placed.size());
        for_each_index(placed.counts.size(), sample_block, threads_,
                       [&](std::size_t i) { placed.counts[i] = counts[placed.samples.sorted_.rows[i]]; });
    }

    /// Drops the coarsest level.
    void drop_last() {
        do levels_.pop_back();
        while (!levels_.empty() && !levels_.back());
    }

    /// Makes one sample of each station that is listed several times.
    void merge_stations() {
        const std::vector<Index> firsts = first_listings(finest().samples, finest().search);
        Samples<double> merged = std::move(levels_.front()->samples);
        merged.sorted_.merge(firsts);
        place(0, std::move(merged));
    }

    /// The coarsest level must have least_samples. Returns their stencils.
    [[nodiscard]] Stencils fit_last(const FieldTable& values) {
        if (!plan.is_plain()) read_fields(*levels_.back(), values, plan.fields, threads_);
        return fit_planes(*levels_.back(), threads_);
    }

    /// Completes a level that was placed and then fitted.
    void flag_last(const Stencils& stencils) {
        flag(stencils);
        if (plan.gaps == Gaps::wall) levels_.back()->walls = std::make_shared<Walls>(lining(*levels_.back(), threads_));
    }

    /// Adds the next level, from the means of the last. The plan must have it.
    void add_level(const CellMeans& means) {
        const Level& finer = *levels_.back();
        const auto copy = [&](std::size_t begin, std::size_t end, Row<double>* to) {
            std::copy(means.rows.data() + begin, means.rows.data() + end, to);
        };
        place(size(), {means.rows.size(), copy}, means.counts, finer.samples.frame());
        levels_.back()->walls = finer.walls;
        flag(fit_last([&, fields = plan.fields.size()](std::size_t begin, std::size_t end, double* to) {
            std::copy(means.values.data() + begin * fields, means.values.data() + end * fields, to);
        }));
    }

private:
    Level& place(int level, Samples<double> samples) {
        levels_.resize(std::size_t(level) + 1);
        return *(levels_.back() = std::make_unique<Level>(std::move(samples), threads_));
    }

    /// Rounding errors are alike along a terrace, so averaging does not shrink them.
    void flag(const Stencils& stencils) {
        Level& level = *levels_.back();
        const double averaging = std::sqrt(plan[size() - 1].count / plan[0].count);
        if (level.stand_in) {
            level.stand_in->backgrounds = backgrounds(
                stencils.shared, level.stand_in->planes, [](std::size_t) { return 0.0; }, spreading_on(level),
                threads_);
        }
        for (std::size_t c = 0; c < plan.fields.size(); ++c) {
            const FieldPlan& field = plan.fields[c];
            flag_samples(level, level.fields[c], stencils.of(c), size() == 1 ? field.threshold : threshold_for_means,
                         {(std::max)(field.precision, averaging * field.stated_noise.value_or(0)), field.rounding},
                         threads_);
        }
    }

    int threads_;
    std::vector<std::unique_ptr<Level>> levels_;
};

}  // namespace faultline::detail
