#include "team/gather.hpp"

#include "hash.hpp"
#include "team/sharing.hpp"
#include "team/team_samples.hpp"

#include <algorithm>
#include <tuple>

namespace faultline::cli {
namespace {

Samples all_spikes(const Findings& findings, Team& team) {
    struct Spike {
        std::uint64_t row;  ///< among those of all sources
        Sample sample;
    };
    std::vector<Spike> own;
    auto next = findings.spike_rows.begin();
    std::uint64_t own_before = 0, all_before = 0;
    for (const Source& source : findings.sources) {
        const std::uint64_t held = source.holder == team.rank() ? source.samples : 0;
        for (; next != findings.spike_rows.end() && *next < own_before + held; ++next) {
            own.push_back({all_before + (*next - own_before), findings.table.samples[*next]});
        }
        own_before += held;
        all_before += source.samples;
    }
    std::vector<Spike> all = gather(team, std::move(own));
    std::sort(all.begin(), all.end(), [](const Spike& a, const Spike& b) { return a.row < b.row; });
    Samples spikes;
    for (const Spike& spike : all) spikes.push_back(spike.sample);
    return spikes;
}

/// Chosen by their sites and sorted, so that neither the order of the files nor the team matters.
Samples thinned_samples(const Findings& findings, Team& team) {
    constexpr double most_drawn = 2e6;  // three to a pixel
    const double share = most_drawn / double(findings.samples);
    Samples own;
    for_each_but_spikes(findings, 0, findings.table.samples.size(), [&](const Sample& sample) {
        if (!std::isnan(sample.f) && is_among_share(sample, share)) own.push_back(sample);
    });
    Samples all = gather(team, std::move(own));
    std::stable_sort(all.begin(), all.end(), [](const Sample& a, const Sample& b) {
        return std::tie(a.x, a.y, a.f) < std::tie(b.x, b.y, b.f);
    });
    return all;
}

Interval range_of_f(const Findings& findings, const Request& request, Team& team) {
    const TeamSamples samples{findings.table.samples, team, request.detection.threads, findings.spike_rows};
    return samples.summed<Interval>([](Interval& range, const Sample& sample) {
        if (!std::isnan(sample.f)) range.include({sample.f, sample.f});
    });
}

void gather_rows(Findings& findings, const Scratch& scratch, Team& team) {
    constexpr std::uint64_t batch = 1U << 20U;  // rows: 40 MB
    struct Listed {
        Sample sample;
        double indicator;
        SampleFlag flag;
    };
    Result<double>& result = findings.result;
    const Spool<Sample> samples = std::exchange(findings.table.samples, Spool<Sample>(scratch));
    const std::vector<double> indicator = std::exchange(result.indicator, {});
    const std::vector<SampleFlag> flags = std::exchange(result.flags, {});
    result.indicator.reserve(team.is_first() ? findings.samples : 0);
    std::size_t row = 0;
    for (const Source& source : findings.sources) {
        for (std::uint64_t done = 0; done < source.samples; done += batch) {
            std::vector<Listed> own;
            const std::size_t held = source.holder == team.rank() ? (std::min)(batch, source.samples - done) : 0;
            samples.for_each(row, row + held, [&](const Sample& sample) {
                own.push_back({sample, indicator.at(row), flags.at(row)});
                ++row;
            });
            for (const Listed& listed : gather(team, std::move(own))) {
                findings.table.samples.push_back(listed.sample);
                result.indicator.push_back(listed.indicator);
                result.flags.push_back(listed.flag);
            }
        }
    }
}

}  // namespace

void gather_for_outputs(Findings& findings, const Request& request, Team& team) {
    if (request.draws() && (findings.tiles || findings.sources.size() > 1))
        findings.thinned.emplace(thinned_samples(findings, team));
    if (request.wants(Content::breaklines) || request.wants(Content::polygons))
        findings.heights = range_of_f(findings, request, team);
    if (request.wants(Content::spikes)) findings.spikes = all_spikes(findings, team);
    if (request.wants(Content::points) && team.size() > 1) gather_rows(findings, request.reading.scratch, team);
}

}  // namespace faultline::cli
