// The stored samples as a surface reads them: in the units of the input, with y stretched by the aspect.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/tiles/stored_samples.hpp>
#include <faultline/surface_options.hpp>
#include <faultline/team.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>

namespace faultline::detail {

struct SurfaceSamples {
    Store store;
    Box bounds;               ///< of those of the whole team
    Interval<double> range;   ///< of f, likewise
    bool is_complete = true;  ///< if every sample has the first field

    SurfaceSamples(Team& team, const std::shared_ptr<const StoredSamples>& stored, double aspect, Smoothing smoothing,
                   int threads)
        : store(stored->store) {
        store.set_threads(threads);
        const auto place = [frame = stored->frame, aspect](Vec local) {
            const Point<double> point = frame.to_input<double>(local);
            return Vec(point.x(), point.y() * aspect);
        };
        store.read_as(place, [place, stored, smoothing](const Record& record) -> std::optional<Record> {
            if (std::isnan(record.f)) return std::nullopt;
            const auto& spikes = stored->spikes;
            if (smoothing != Smoothing::none && std::binary_search(spikes.begin(), spikes.end(), record.tag))
                return std::nullopt;
            const Vec site = place(record.site());
            return Record{site.x(), site.y(), double(record.f * stored->unit), 0};
        });
        std::mutex mutex;
        std::uint64_t count = 0;
        store.visit(Region({Box::everywhere()}), [&](const Buffer<Record>& records) {
            const std::lock_guard<std::mutex> lock(mutex);
            count += records.size();
            for (const Record& record : records) bounds.include(record.site()), range.include({record.f, record.f});
        });
        const auto lacking = std::int64_t(store.size() - count) - std::int64_t(stored->spikes.size());
        for (const std::int64_t other : all_gather(team, lacking)) is_complete = is_complete && other <= 0;
        store.set_size(count);
        for (const Box& box : all_gather(team, bounds)) bounds.include(box);
        for (const Interval<double>& other : all_gather(team, range)) range.include(other);
        bounds.high = {std::nextafter(bounds.high.x(), HUGE_VAL), std::nextafter(bounds.high.y(), HUGE_VAL)};
    }
};

}  // namespace faultline::detail
