#include "sources/horizons.hpp"

#include "hash.hpp"
#include "reader/stacking.hpp"

namespace faultline::cli {
namespace {

struct GroupedSample {
    std::size_t group;
    Sample sample;
};

/// About as many from each file, so that wells count beside a grid. They are chosen by their sites, so
/// that neither the order of the files nor the team matters. A group is a place in `used`.
std::vector<GroupedSample> selection_of(const Sources& sources, const std::vector<const Source*>& used,
                                        const TeamSamples& samples) {
    constexpr double most_in_all = 1e5, enough_of_each = 500;  // one sorts in milliseconds, and one fills fifty cells
    double fewest = HUGE_VAL;
    for (const Source* source : used) fewest = (std::min)(fewest, double(source->samples));
    const double quota = (std::min)((std::max)(fewest, enough_of_each), most_in_all / double(used.size()));
    std::vector<std::size_t> groups(sources.size());
    for (std::size_t k = 0; k < used.size(); ++k) groups[std::size_t(used[k] - sources.data())] = k;

    std::vector<GroupedSample> own;
    std::size_t row = 0;
    for (std::size_t k = 0; k < sources.size(); ++k) {
        if (sources[k].holder != samples.team.rank() || sources[k].samples == 0) continue;
        const double share = quota / double(sources[k].samples);
        samples.own.for_each(row, row + sources[k].samples, [&](const Sample& sample) {
            if (is_among_share(sample, share)) own.push_back({groups[k], sample});
        });
        row += sources[k].samples;
    }
    std::vector<GroupedSample> all = gather(samples.team, std::move(own));
    std::stable_sort(all.begin(), all.end(), [](const auto& a, const auto& b) { return a.group < b.group; });
    return all;
}

}  // namespace

std::optional<std::string> doubt_about_horizons(const Sources& sources, const TeamSamples& samples) {
    const std::vector<const Source*> used = with_samples(sources);
    if (used.size() < 2) return std::nullopt;
    Samples selected;
    std::vector<Stretch> stretches;
    for (const GroupedSample& one : selection_of(sources, used, samples)) {
        if (stretches.empty() || stretches.back().group != one.group)
            stretches.push_back({selected.size(), 0, one.group});
        selected.push_back(one.sample);
        stretches.back().end = selected.size();
    }
    if (selected.empty()) return std::nullopt;
    const Stacking stacking = stacking_of(Spool<Sample>(selected), Spool<Stretch>(stretches), used.size());
    if (!stacking.is_notable()) return std::nullopt;
    return used[stacking.lower]->name + " and " + used[stacking.upper]->name +
           " cover the same ground at different f, as two horizons do: read one at a time, or confirm the merger with "
           "--layer all";
}

}  // namespace faultline::cli
