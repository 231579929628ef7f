#include "sources/enlargement.hpp"

#include "hash.hpp"
#include "text.hpp"

#include <map>
#include <set>

namespace faultline::cli {
namespace {

/// Along each axis. Fewer could be real terraces, or the squares of a test pattern.
constexpr std::size_t least_blocks = 16;
/// Cells to a block, on average. With fewer, repeats are too rare to tell a rhythm.
constexpr double least_enlargement = 1.5;

/// Whether many samples repeat the one before, though the values are too many for a map of classes. It spares other
/// inputs a pass.
bool has_runs(const Spool<Sample>& samples) {
    constexpr std::size_t most_pairs = 1000;
    constexpr double least_share = 0.25;  // the least enlargement gives a third
    if (samples.size() < least_blocks * least_blocks) return false;
    std::set<double> values;
    double pairs = 0, repeats = 0;
    const std::size_t run = (samples.size() - 1) / most_pairs + 1;
    for (std::size_t first = 0; first + run < samples.size(); first += run) {
        const std::size_t i = first + std::size_t(hash_of(double(first), 0) >> 32U) % run;  // in step with no lattice
        const double f = samples[i].f;
        ++pairs;
        repeats += double(f == samples[i + 1].f);
        if (!std::isnan(f)) values.insert(f);
    }
    return repeats >= least_share * pairs && values.size() >= least_blocks;
}

/// For each x, or each y, the sum of the hashes of the samples there.
using Signatures = std::map<double, std::uint64_t>;

/// The blocks along one axis.
struct Blocks {
    std::map<double, double> middle_of;  ///< each x, or each y
    double cells = 0;                    ///< in one, on average
};

/// Empty unless lines with one signature come in runs of one length, give or take a cell. The outermost may be short.
std::optional<Blocks> blocks_of(const Signatures& lines) {
    std::vector<std::vector<double>> runs;
    std::uint64_t last = 0;
    for (const auto& [place, signature] : lines) {
        if (runs.empty() || signature != last) runs.emplace_back();
        runs.back().push_back(place);
        last = signature;
    }
    if (runs.size() < least_blocks) return std::nullopt;
    // The old cells were evenly spaced, so a straight line through the middles places them to a fraction of a new one.
    const double inner = double(runs.size() - 2), central = double(runs.size() - 1) / 2;
    Blocks blocks;
    std::size_t shortest = lines.size(), longest = 0;
    double centre = 0, moment = 0, squares = 0;
    for (std::size_t k = 1; k + 1 < runs.size(); ++k) {
        const double middle = (runs[k].front() + runs[k].back()) / 2 - runs.front().front(),
                     offset = double(k) - central;
        shortest = (std::min)(shortest, runs[k].size());
        longest = (std::max)(longest, runs[k].size());
        blocks.cells += double(runs[k].size()) / inner;
        centre += middle / inner, moment += middle * offset, squares += offset * offset;
    }
    if (blocks.cells < least_enlargement || longest > shortest + 1) return std::nullopt;
    const double side = moment / squares;
    for (std::size_t k = 0; k < runs.size(); ++k) {
        const double middle = runs.front().front() + centre + side * (double(k) - central);
        for (const double place : runs[k]) {
            if (std::abs(place - middle) > side) return std::nullopt;  // as beyond a gap, or in a flat margin
            blocks.middle_of[place] = middle;
        }
    }
    return blocks;
}

}  // namespace

void undo_enlargement(Table& table, const Scratch& scratch) {
    if (table.layout.fields() > 1 || !has_runs(table.samples)) return;
    Signatures columns, rows;
    const bool is_lattice = table.samples.all_of([&](const Sample& sample) {
        columns[sample.x] += hash_of(sample.y, sample.f);
        rows[sample.y] += hash_of(sample.x, sample.f);
        return (columns.size() + rows.size()) * least_blocks / 2 <= table.samples.size();
    });
    const std::optional<Blocks> x = blocks_of(columns), y = blocks_of(rows);
    if (!is_lattice || !x || !y) return;
    Spool<Sample> moved(scratch);
    table.samples.for_each([&](const Sample& sample) {
        moved.push_back({x->middle_of.at(sample.x), y->middle_of.at(sample.y), sample.f});
    });
    table.samples = std::move(moved);
    table.warnings.push_back(
        "the cells repeat in blocks of " + rounded(x->cells, 2) + " by " + rounded(y->cells, 2) +
        ", as in a raster enlarged by nearest neighbour: each block counts as one sample, at its middle");
}

}  // namespace faultline::cli
