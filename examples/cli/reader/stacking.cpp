#include "reader/stacking.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace faultline::cli {
namespace {

/// A sample on a grid of cells, with its place within its cell from 0 to 1.
struct Binned {
    std::size_t cell = 0;
    std::size_t group = 0;
    Sample sample;
};

/// The samples of one group in one cell.
struct Patch {
    std::size_t group = 0;
    double x = 0;  ///< the mean
    double y = 0;
    double lower_quartile = 0;  ///< of f; quartiles, since codes for no data are still in
    double upper_quartile = 0;
};

/// The range of a coordinate without its wildest values, cut into equal parts.
class Axis {
public:
    Axis(const std::vector<Binned>& all, double Sample::*coordinate, std::size_t parts) : parts_(parts) {
        constexpr std::size_t one_wild_in = 100;
        std::vector<double> values;
        for (const Binned& binned : all) values.push_back(binned.sample.*coordinate / 2);  // halves cannot overflow
        std::sort(values.begin(), values.end());
        const std::size_t wild = values.size() / one_wild_in;
        least_ = values[wild];
        length_ = values[values.size() - 1 - wild] - least_;
    }

    /// Returns the part in which `value` lies, and makes `value` relative to it.
    std::size_t locate(double& value) const {
        const double share = length_ > 0 ? std::clamp((value / 2 - least_) / length_, 0.0, 1.0) : 0;
        const double place = share * static_cast<double>(parts_);
        const std::size_t part = (std::min)(static_cast<std::size_t>(place), parts_ - 1);
        value = place - static_cast<double>(part);
        return part;
    }

private:
    std::size_t parts_;
    double least_ = 0;
    double length_ = 0;
};

/// A selection of the samples, sorted by cell, group and f.
std::vector<Binned> bin(const Spool<Sample>& samples, const Spool<Stretch>& stretches, std::size_t groups) {
    constexpr std::size_t most_examined = 100000;  // sorts in a few milliseconds
    constexpr std::size_t patch_size = 10;         // enough for quartiles, and too little ground for much relief
    constexpr double golden = 0.6180339887498949;  // its multiples follow no pattern that rows may have
    const double share = static_cast<double>(most_examined) / static_cast<double>(samples.size());
    std::vector<Binned> all;
    stretches.for_each([&](const Stretch& stretch) {
        for (std::size_t i = stretch.first; i < stretch.end; ++i) {
            const double draw = static_cast<double>(i) * golden;
            if (!(draw - std::floor(draw) < share)) continue;
            if (const Sample sample = samples[i]; !std::isnan(sample.f)) all.push_back({0, stretch.group, sample});
        }
    });
    const std::size_t cells = all.size() / (patch_size * groups);
    const auto side = static_cast<std::size_t>(std::sqrt(static_cast<double>(cells)));
    if (side == 0) return {};
    const Axis x(all, &Sample::x, side);
    const Axis y(all, &Sample::y, side);
    for (Binned& binned : all) binned.cell = x.locate(binned.sample.x) * side + y.locate(binned.sample.y);
    std::sort(all.begin(), all.end(), [](const Binned& a, const Binned& b) {
        return std::tie(a.cell, a.group, a.sample.f) < std::tie(b.cell, b.group, b.sample.f);
    });
    return all;
}

std::vector<Patch> patches_of(const Binned* first, const Binned* end) {
    constexpr std::ptrdiff_t least_samples = 4;  // fewer have no quartiles
    std::vector<Patch> patches;
    while (first != end) {
        const Binned* const next = std::find_if(first, end, [&](const Binned& b) { return b.group != first->group; });
        if (const std::ptrdiff_t count = next - first; count >= least_samples) {
            Patch patch{first->group, 0, 0, first[count / 4].sample.f, next[-1 - count / 4].sample.f};
            for (; first != next; ++first) {
                patch.x += first->sample.x / static_cast<double>(count);
                patch.y += first->sample.y / static_cast<double>(count);
            }
            patches.push_back(patch);
        }
        first = next;
    }
    return patches;
}

}  // namespace

Stacking stacking_of(const Spool<Sample>& samples, const Spool<Stretch>& stretches, std::size_t groups) {
    constexpr double same_ground = 0.25;    // in cells; the centres of groups that lie side by side are 0.5 apart
    constexpr std::size_t least_cells = 4;  // one or two may be stacked by chance
    struct Evidence {
        std::size_t cells = 0;
        std::size_t samples = 0;
    };
    const std::vector<Binned> all = bin(samples, stretches, groups);
    std::map<std::size_t, Evidence> by_pair;
    Stacking most;
    const Binned* const end = all.data() + all.size();
    for (const Binned* first = all.data(); first != end;) {
        const Binned* const next = std::find_if(first, end, [&](const Binned& b) { return b.cell != first->cell; });
        const std::vector<Patch> patches = patches_of(first, next);
        for (const Patch& low : patches) {
            for (const Patch& high : patches) {
                if (low.upper_quartile >= high.lower_quartile) continue;
                if (std::hypot(low.x - high.x, low.y - high.y) > same_ground) continue;
                Evidence& evidence = by_pair[low.group * groups + high.group];
                evidence.samples += static_cast<std::size_t>(next - first);
                const double share = static_cast<double>(evidence.samples) / static_cast<double>(all.size());
                if (++evidence.cells >= least_cells && share > most.share) most = {share, low.group, high.group};
            }
        }
        first = next;
    }
    return most;
}

}  // namespace faultline::cli
