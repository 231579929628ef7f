#include "surface/grid_plan.hpp"

#include "capacity.hpp"
#include "errors.hpp"
#include "system/system.hpp"
#include "text.hpp"

#include <cmath>
#include <limits>

namespace faultline::cli {
namespace {

void require_room(double columns, double rows, const Request& request) {
    constexpr double gigabyte = 1e9;
    double copies = request.wants(Content::surface_error) ? 2 : 1;
    for (const Output& output : request.outputs) {
        if (output.format == Format::geotiff) copies += 2;  // GDAL's file, and ours
    }
    const double needed = columns * rows * copies * sizeof(double), room = usable_share * os::memory_bytes();
    if (needed <= room && (std::max)(columns, rows) <= (std::numeric_limits<int>::max)()) return;
    constexpr int digits = 10;
    throw DataError("a grid of " + rounded(columns, digits) + " by " + rounded(rows, digits) + " cells needs " +
                    rounded(needed / gigabyte, 3) + " GB, and there is room for " + rounded(room / gigabyte, 3) +
                    " GB: give a larger --cell, or the sites with --at");
}

/// The nearest length that is easy to read, which is at most an eighth off.
double round_length(double length) {
    const double exponent = std::floor(std::log10(length)) - 1, power = std::pow(10.0, std::abs(exponent));
    double best = length, least = HUGE_VAL;
    for (const double digits : {10, 12, 15, 20, 25, 30, 40, 50, 60, 80, 100}) {
        const double choice = exponent < 0 ? digits / power : digits * power;
        if (std::abs(std::log(choice / length)) >= least) continue;
        least = std::abs(std::log(choice / length));
        best = choice;
    }
    return best;
}

constexpr double lattice_slack = 0.01;  // of a step: coordinates are often rounded

bool is_whole_steps(double length, double step) {
    return std::abs(std::remainder(length / step, 1.0)) <= lattice_slack;
}

/// Whether the samples are on the nodes of a lattice along one axis, as those of a raster are.
bool is_on_lattice(const TeamSamples& samples, double Sample::*axis, double start, double step) {
    return samples.all_of([&](const Sample& s) { return is_whole_steps(s.*axis - start, step); });
}

/// The distance between the rows of a lattice, if the samples are on one with about this step.
std::optional<double> row_pitch(const TeamSamples& samples, const Interval& y, double about) {
    constexpr double most_ratio = 1.6;   // that of the cells of a raster in degrees, up to a latitude of 67
    constexpr double least_ratio = 0.4;  // h seems larger than it is on a small or ragged raster
    const double least = samples
                             .summed<Least>([&](Least& rise, const Sample& sample) {
                                 if (sample.y - y.low > lattice_slack * about) rise.include({sample.y - y.low});
                             })
                             .value;
    if (!(least > least_ratio * about && least < about * most_ratio)) return std::nullopt;
    const double pitch = (y.high - y.low) / std::round((y.high - y.low) / least);
    return is_on_lattice(samples, &Sample::y, y.low, pitch) ? std::optional(pitch) : std::nullopt;
}

struct Ticks {
    double first, count;
};

/// On the samples if they make a lattice. Or else the edges of the cells are multiples of the step, so that the grids
/// of neighbouring surveys line up.
Ticks ticks_over(const Interval& range, double step, const TeamSamples& samples, double Sample::*axis) {
    if (range.high - range.low > step / 2 && is_on_lattice(samples, axis, range.low, step))
        return {range.low, std::round((range.high - range.low) / step) + 1};
    const double first = std::ceil(range.low / step - 0.5), last = std::floor(range.high / step - 0.5);
    if (last < first) return {range.middle(), 1};
    return {(first + 0.5) * step, std::isfinite(last - first) ? last - first + 1 : HUGE_VAL};
}

}  // namespace

TeamSamples covered_samples(const Findings& findings, const Request& request, Team& team) {
    TeamSamples samples{findings.table.samples, team, request.detection.threads};
    if (findings.result.strays > 0) samples.passed_over = findings.spike_rows;
    return samples;
}

Extent extent_of(const Findings& findings, const TeamSamples& samples) {
    const auto& map = findings.map;
    auto extent = samples.summed<Extent>([&](Extent& part, const Sample& s) {
        part.include(map ? longitude_near(s.x, map->centre().longitude) : s.x, s.y);
    });
    if (map) {
        const double shift = map->shift_to_input_range(extent.x.low);
        extent.x = {extent.x.low + shift, extent.x.high + shift};
    }
    return extent;
}

Grid<double> plan_grid(const Request& request, const Findings& findings, Sampling sampling, Team& team) {
    const TeamSamples samples = covered_samples(findings, request, team);
    const Extent& extent = findings.extent;
    const double length_of_x = findings.map ? findings.map->metres_per_degree() : 1;
    double step = request.cell.value_or(sampling.spacing > 0 ? sampling.spacing : 1) / length_of_x;
    if (!request.cell) {
        const auto pitch = row_pitch(samples, extent.y, step / sampling.aspect);
        step = pitch ? *pitch * sampling.aspect : round_length(step);
    }
    const Ticks x = ticks_over(extent.x, step, samples, &Sample::x);
    const Ticks y = ticks_over(extent.y, step / sampling.aspect, samples, &Sample::y);
    team.together([&] {
        if (team.is_first()) require_room(x.count, y.count, request);  // it alone holds the values
    });
    return {{x.first, y.first + (y.count - 1) * step / sampling.aspect},
            {step, -step / sampling.aspect},
            Eigen::Index(x.count),
            Eigen::Index(y.count)};
}

}  // namespace faultline::cli
