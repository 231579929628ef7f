// The samples at every scale. Each level holds the means of the last over cells twice as wide, which halves the noise
// and turns ramps into steps; together they cost a third more than the first.
#pragma once

#include <faultline/detail/base/math.hpp>
#include <faultline/detail/survey/analysis.hpp>
#include <faultline/detail/survey/cell_means.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/survey/lining.hpp>
#include <faultline/detail/survey/rounding.hpp>
#include <faultline/detail/survey/stations.hpp>
#include <faultline/options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <deque>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// What is known of the errors in f, in the local frame.
struct Errors {
    double epsilon = 0;            ///< of the type in which the values came
    std::optional<double> stated;  ///< Options::noise
};

class Pyramid {
public:
    /// At first it only holds and searches the samples.
    Pyramid(Samples<double> samples, int threads) : threads_(threads) {
        levels_.emplace_back(std::move(samples), threads);
    }

    /// Makes one sample of each station that is listed several times.
    void merge_stations() {
        Level& level = levels_.front();
        // The columns of a sweep that lacks its aspect would pass for stations.
        if (level.samples.suggested_aspect() || !has_repeated_stations(level.samples, level.search)) return;
        const std::vector<Index> firsts = first_listings(level.samples, level.search);
        Samples<double> merged = std::move(level.samples);
        merged.merge(firsts);
        levels_.clear();
        levels_.emplace_back(std::move(merged), threads_);
    }

    [[nodiscard]] const Level& finest() const { return levels_.front(); }
    /// Half the longer side of the box around the sites.
    [[nodiscard]] double extent() const { return extent_; }
    [[nodiscard]] Gaps gaps() const { return gaps_; }
    [[nodiscard]] int size() const { return int(levels_.size()); }
    [[nodiscard]] const Level& operator[](int level) const { return levels_[std::size_t(level)]; }

    /// How much the ground near a point varies over twice the spacing of a level. The next level measures that, but
    /// faults close together raise it there, so it is also foretold from how the roughness has grown so far.
    [[nodiscard]] double ground(int level, const Vec& point) const {
        const auto roughness = [&](int rung) -> double {
            return (*this)[rung].background((*this)[rung].nearest(point)).roughness;
        };
        if (level == 0) return size() > 1 ? roughness(1) : least_growth * roughness(0);
        const double own = roughness(level);
        const double foretold = own * std::clamp(own / roughness(level - 1), least_growth, most_growth);
        return level + 1 < size() ? (std::min)(foretold, roughness(level + 1)) : foretold;
    }

    /// The most that ground can be expected to vary in that way, for each unit by which a side misfits it.
    [[nodiscard]] double ground_per_noise(int level) const { return level == 0 ? graininess_ : coarsest_grain; }

    /// No jump up to this size is real, at about this value: it is a terrace left by rounding.
    [[nodiscard]] double terrace(double value) const {
        return 1.5 * (std::max)(rounding_.step_at(value), 4 * precision_);
    }

    /// Fits the planes of the finest level, of which there must be least_samples.
    void analyse(const Errors& errors, Gaps gaps) {
        gaps_ = gaps;
        const double size = sampled_median(finest().size(), [&](std::size_t i) { return std::abs(finest().value(i)); });
        precision_ = 4 * errors.epsilon * (size > 0 ? size : 1);
        stated_noise_ = errors.stated;
        const Buffer<Stencil> stencils = fit_planes(levels_.front(), threads_);
        if (!stated_noise_) rounding_ = Rounding(finest().samples, stencils);
        flag_samples(levels_.front(), stencils, least_roughness(finest()), threads_);
        if (gaps == Gaps::wall) levels_.front().walls = std::make_shared<Walls>(lining(finest(), threads_));
    }

    /// The cells hang from the extent of the sites, and the first size is rounded to half an octave, so that a few
    /// samples more or less move no cell. Octaves at which hardly a sample would meet another are passed over.
    void add_coarser_levels() {
        constexpr std::size_t small_survey = 1500;
        // Ten each way are one window. A small survey makes do with fewer, as it may need one level to even out
        // clusters.
        const std::size_t least_cells = finest().size() < small_survey ? 60 : 100;
        constexpr double first_cell = 2;     // in h
        constexpr double least_cell = 1e-8;  // of the extent: keeps the number of a cell within 32 bits
        // In extents. Irrational, so that no lattice of sites lies on the edges of the cells.
        constexpr double corner = 1.381966011250105;
        extent_ = finest().samples.cells_.extent();
        const auto octave_for = [&](const Level& level) {
            return std::log2((std::max)(first_cell * dense_spacing(level) / extent_, least_cell));
        };
        for (double octave = std::round(2 * octave_for(finest())) / 2;;) {
            const Lattice lattice{-corner * Vec(extent_, extent_), extent_ * std::exp2(octave)};
            const CellMeans means = cell_means(levels_.back(), lattice, threads_);
            if (means.rows.size() < least_cells) return;
            add_level(means);
            if (size() == 2) graininess_ = graininess();
            octave += (std::max)(1.0, std::round(octave_for(levels_.back()) - octave));
        }
    }

private:
    /// The geometric mean spacing, but for the sparse samples. Unlike a sampled median, it hardly moves with the
    /// sample.
    static double dense_spacing(const Level& level) {
        constexpr double sparse = 1.5;              // times the median: random sites hardly ever are
        constexpr std::size_t most_values = 20000;  // give the mean to a thousandth
        const double usual = sampled_median(level.size(), [&](std::size_t i) { return level.spacing(i); });
        double sum = 0, count = 0;
        for_some_indices(level.size(), most_values, [&](std::size_t i) {
            if (level.spacing(i) < sparse * usual) sum += std::log(level.spacing(i)), ++count;
        });
        // On dense survey lines stencils reach across to the next line, but there is much to average along each first.
        constexpr std::size_t few = 40;    // searches: this bound is far from tight
        constexpr double most_excess = 2;  // over the spacing that the nearest sites imply
        const double nearby = sampled_median(
            level.size(), [&](std::size_t i) { return level.search.spacing(level.site(i)); }, few);
        return (std::min)(count > 0 ? std::exp(sum / count) : usual, most_excess * nearby);
    }

    /// How the roughness grows over the first octave where no fault raises it: it halves in white noise, and doubles in
    /// filtered noise, whose steps have sides as clean as a wall's.
    [[nodiscard]] double graininess() const {
        constexpr std::size_t most_values = 2000;  // give a quartile to 2%
        constexpr double margin = 1.4;             // from the lower quartile to a usual place
        std::vector<double> growths;
        for_some_indices(levels_[1].size(), most_values, [&](std::size_t i) {
            const Background& finer = finest().background(finest().nearest(levels_[1].site(i)));
            growths.push_back(levels_[1].background(i).roughness / finer.roughness);
        });
        return std::clamp(margin * quantile_in_place(growths, 0.25), least_growth, coarsest_grain);
    }

    void add_level(const CellMeans& means) {
        Level& level = levels_.emplace_back(Samples<double>(means.rows, finest().samples, threads_), threads_);
        level.walls = finest().walls;
        level.counts.resize(level.size());
        for_each_index(level.size(), sample_block, threads_,
                       [&](std::size_t i) { level.counts[i] = means.counts[level.samples.rows_[i]]; });
        flag_samples(level, fit_planes(level, threads_), least_roughness(level), threads_);
    }

    /// Rounding errors are alike along a terrace, so averaging does not shrink them.
    [[nodiscard]] LeastRoughness least_roughness(const Level& level) const {
        const double averaged = stated_noise_.value_or(0) * std::sqrt(double(level.size()) / double(finest().size()));
        return {(std::max)(precision_, averaged), rounding_};
    }

    /// How the roughness grows in an octave: in white noise, on rough ground, and on smooth hills.
    static constexpr double least_growth = 0.5, coarsest_grain = 2, most_growth = 4;

    int threads_;
    Gaps gaps_ = Gaps::high;
    double graininess_ = coarsest_grain;
    std::optional<double> stated_noise_;
    double extent_ = 0, precision_ = 0;
    Rounding rounding_;
    std::deque<Level> levels_;
};

}  // namespace faultline::detail
