// The stored samples as a surface reads them: in the units of the input, with y stretched by the aspect.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/tiles/stored_samples.hpp>
#include <faultline/surface_options.hpp>
#include <faultline/team.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <mutex>
#include <optional>

namespace faultline::detail {

struct SurfaceSamples {
    Store store;
    Box bounds;              ///< of those of the whole team
    Interval<double> range;  ///< of f, likewise

    SurfaceSamples(Team& team, const std::shared_ptr<const StoredSamples>& stored, double aspect, Smoothing smoothing)
        : store(stored->store) {
        const auto place = [frame = stored->frame, aspect](Vec local) {
            const Point<double> point = frame.to_input<double>(local);
            return Vec(point.x(), point.y() * aspect);
        };
        store.read_as(place, [place, stored, smoothing](const Record& record) -> std::optional<Record> {
            const auto& spikes = stored->spikes;
            if (smoothing != Smoothing::none && std::binary_search(spikes.begin(), spikes.end(), record.tag))
                return std::nullopt;
            const Vec site = place(record.site());
            return Record{site.x(), site.y(), double(record.f * stored->unit), 0};
        });
        std::mutex mutex;
        store.visit(Region({Box::everywhere()}), [&](const Buffer<Record>& records) {
            const std::lock_guard<std::mutex> lock(mutex);
            for (const Record& record : records) bounds.include(record.site()), range.include({record.f, record.f});
        });
        for (const Box& box : all_gather(team, bounds)) bounds.include(box);
        for (const Interval<double>& other : all_gather(team, range)) range.include(other);
        bounds.high = {std::nextafter(bounds.high.x(), HUGE_VAL), std::nextafter(bounds.high.y(), HUGE_VAL)};
    }
};

}  // namespace faultline::detail
