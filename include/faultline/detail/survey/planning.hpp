// Finds the plan of a survey while it builds a pyramid, of the whole or of a fair share of it.
#pragma once

#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/survey/analysis.hpp>
#include <faultline/detail/survey/cell_means.hpp>
#include <faultline/detail/survey/plan.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/survey/stations.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace faultline::detail {

/// As Result::spacing.
inline double median_spacing(const Level& level, std::size_t most_searches = enough_for_median) {
    return sampled_median(
        level.size(), [&](std::size_t i) { return level.search.spacing(level.site(i)); }, most_searches);
}

/// The geometric mean spacing, but for the sparse samples. Unlike a sampled median, it hardly moves with the sample.
inline double dense_spacing(const Level& level) {
    constexpr double sparse = 1.5;              // times the median: random sites hardly ever are
    constexpr std::size_t most_values = 20000;  // give the mean to a thousandth
    const double usual = level.usual_spacing();
    double sum = 0, count = 0;
    for_some_indices(level.size(), most_values, [&](std::size_t i) {
        if (level.spacing(i) < sparse * usual) sum += std::log(level.spacing(i)), ++count;
    });
    // On dense survey lines stencils reach across to the next line, but there is much to average along each first.
    constexpr std::size_t few = 40;    // searches: this bound is far from tight
    constexpr double most_excess = 2;  // over the spacing that the nearest sites imply
    return (std::min)(count > 0 ? std::exp(sum / count) : usual, most_excess * median_spacing(level, few));
}

inline void plan_stations(Pyramid& pyramid) {
    pyramid.plan.has_stations = has_repeated_stations(pyramid.finest().samples, pyramid.finest().search);
    if (pyramid.plan.has_stations) pyramid.merge_stations();
}

/// What the values and the planes of the original samples tell of a field.
inline void plan_field(const Level& finest, const Field& field, const Buffer<Stencil>& stencils, FieldPlan& plan) {
    require_comparable_values(field, plan.unit);
    constexpr double roundings = 4;  // in epsilons of a usual value
    const double size = field.median([&](std::size_t i) { return std::abs(field.value(i)); });
    plan.precision = roundings * plan.epsilon * (size > 0 ? size : 1);
    if (!plan.stated_noise) {
        plan.rounding = Rounding(field, stencils);
        plan.last_digit = LastDigit(field, plan.unit);
    }
    plan.threshold = threshold_for_samples(finest, field);
    double tried = 0, in_middle = 0;
    field.for_some(enough_for_median, [&](std::size_t i) {
        ++tried, in_middle += double(3 * std::abs(field.value(i) - plan.range.middle()) < plan.range.radius());
    });
    plan.middle_share = in_middle / (std::max)(tried, 1.0);
}

/// Analyses the finest level, which has least_samples, and this share of those of the survey.
inline void plan_finest_level(Pyramid& pyramid, const FieldTable& values, double share = 1) {
    Plan& plan = pyramid.plan;
    const Level& finest = pyramid.finest();
    const Stencils stencils = pyramid.fit_last(values);
    for (std::size_t c = 0; c < plan.fields.size(); ++c)
        plan_field(finest, finest.fields[c], stencils.of(c), plan.fields[c]);
    plan.levels = {{0, double(finest.size()) / share}};
    pyramid.flag_last(stencils);
    for (std::size_t c = 0; c < plan.fields.size(); ++c) {
        const Field& field = finest.fields[c];
        constexpr double sparse = 1.2;  // times the spacing of all: a third of the rows lack it
        plan.fields[c].noise = field.usual_roughness();
        if (field.median([&](std::size_t i) { return field.spacing(i) / finest.spacing(i); }) > sparse)
            plan.fields[c].sparse_spacing = field.median([&](std::size_t i) { return field.spacing(i); });
    }
    plan.levels.back().spacing = finest.usual_spacing();
    // Rounded, so that a few samples more or less move no lattice.
    constexpr double steps_in_octave = 8;
    const double extent = plan.cells.extent();
    plan.spacing =
        extent * std::exp2(std::round(steps_in_octave * std::log2(dense_spacing(finest) / extent)) / steps_in_octave);
}

/// The first size of cell is rounded to half an octave, so that a few samples more or less do not change it. Octaves at
/// which hardly a sample would meet another are passed over.
inline void plan_coarser_levels(Pyramid& pyramid, double share = 1, int last = (std::numeric_limits<int>::max)()) {
    Plan& plan = pyramid.plan;
    // Ten each way are the least that a fault can be placed on. A small survey makes do with fewer, as it may need one
    // level to even out clusters.
    constexpr std::size_t usually = 100, if_small = 60;  // cells
    constexpr double small_survey = 1500;                // samples
    const std::size_t least_cells = plan[0].count < small_survey ? if_small : usually;
    constexpr double first_cell = 2;            // in h
    constexpr double least_cell = 1e-8;         // of the extent: keeps the number of a cell within 32 bits
    if (plan.wraps()) plan.is_complete = true;  // a mean over several fringes says nothing
    for (int level = plan.size(); level <= last && !plan.is_complete; ++level) {
        const Level& finer = pyramid[level - 1];
        const double wanted = std::log2((std::max)(
            first_cell * (level == 1 ? plan.spacing : dense_spacing(finer)) / plan.cells.extent(), least_cell));
        const double before = plan[level - 1].octave;
        const double octave =
            level == 1 ? std::round(2 * wanted) / 2 : before + (std::max)(1.0, std::round(wanted - before));
        const CellMeans means = cell_means(finer, plan.lattice_at(octave), pyramid.threads());
        plan.is_complete = means.rows.size() < least_cells;
        if (plan.is_complete) return;
        plan.levels.push_back({octave, double(means.rows.size()) / share});
        pyramid.add_level(means);
        plan.levels.back().spacing = pyramid[level].usual_spacing();
    }
}

}  // namespace faultline::detail
