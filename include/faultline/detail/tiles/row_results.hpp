// What became of the original samples in a tile: their counts, and the indicator and the flag of each row.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/survey/indicators.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/tiles/parcel.hpp>
#include <faultline/tile_options.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace faultline::detail {

/// Of the distinct sites in a core.
struct Tally {
    std::uint64_t used = 0, spikes = 0;
};

inline void add_tally(const Pyramid& pyramid, const Indicator& indicator, const Parcel& parcel, const Box& core,
                      Tally& tally) {
    if (parcel.size() == 0) return;
    const auto add = [&](const Samples<double>& samples) {
        for (std::size_t i = 0; i < samples.size(); ++i) {
            if (core.holds(samples.site(i)))
                ++tally.used, tally.spikes += indicator.flag(i) == SampleFlag::spike ? 1 : 0;
        }
    };
    if (!pyramid.is_empty()) return add(pyramid.finest().samples);
    add(Samples<double>(parcel.rows(), Frame(), pyramid.plan.cells.resized_for(parcel.size()), 1));
}

struct RowResult {
    std::uint64_t row;
    double indicator;
    SampleFlag flag;
};

/// For the rows in a core, by the member that holds them. Those of spikes are wanted in any case.
inline std::vector<std::vector<RowResult>> row_results(const Pyramid& pyramid, const Indicator& indicator,
                                                       const Parcel& parcel, const Box& core, RowResults wanted,
                                                       std::size_t members) {
    std::vector<std::vector<RowResult>> results(members);
    if (wanted == RowResults::skipped && indicator.spikes() == 0) return results;
    const auto itself = [](std::size_t sample) { return Index(sample); };
    const std::vector<Index> samples =
        pyramid.is_empty() ? std::vector<Index>(parcel.size())
                           : pyramid.finest().samples.in_input_order(itself, Index{0}, pyramid.threads());
    parcel.for_each(0, parcel.size(), [&](std::size_t i, const Record& record, std::size_t rank) {
        const SampleFlag flag = indicator.flag(samples[i]);
        if ((wanted == RowResults::kept || flag == SampleFlag::spike) && core.holds(record.site()))
            results[rank].push_back({record.tag, indicator.of(samples[i]), flag});
    });
    return results;
}

}  // namespace faultline::detail
