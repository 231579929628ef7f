// Rough curves on one level: walks from its flagged samples, for as long as something keeps jumping.
#pragma once

#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/tracing/keepout.hpp>
#include <faultline/detail/tracing/rough_curve.hpp>
#include <faultline/detail/tracing/walker.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <unordered_set>
#include <utility>
#include <vector>

namespace faultline::detail {

/// The same for an edge in either direction.
inline std::uint64_t edge_key(const Crossing& crossing) {
    return std::uint64_t((std::min)(crossing.high, crossing.low)) << 32U | (std::max)(crossing.high, crossing.low);
}

/// A shorter walk, under about 4 h, cannot be told from a cluster of wild values.
inline constexpr std::size_t least_crossings = 9;

class Tracer {
public:
    Tracer(const Level& level, const Keepout& keepout)
        : level_(level), keepout_(keepout), walker_(level), walked_(level.size(), false) {}

    /// Walks from the flagged samples in a range. The largest jumps go first, so a lesser fault ends on a greater one.
    std::vector<Path> walk_from(std::size_t begin, std::size_t end) {
        std::vector<std::size_t> seeds;
        for (std::size_t i = begin; i < end; ++i) {
            if (level_.flags[i] == SampleFlag::flagged && !keepout_.holds(i)) seeds.push_back(i);
        }
        sort_by(seeds, [&](std::size_t i) { return Key{-level_.planes[i].misfit}; });
        std::vector<Path> paths;
        for (const std::size_t seed : seeds) {
            if (walked_[seed]) continue;
            pass_over_twins(seed);
            if (!walker_.start_near(seed)) continue;
            if (walker_.score() < seed_score || !is_free(walker_.crossing())) continue;
            Path path = walk_both_ways();
            if (path.evidence >= least_evidence && path.crossings.size() >= least_crossings) {
                paths.push_back(std::move(path));
            } else {
                for (const Crossing& crossing : path.crossings) crossed_.erase(edge_key(crossing));
            }
        }
        return paths;
    }

private:
    // A walk adds up its scores less par, and ends at the peak of that sum: Page's cumulative sum test.
    static constexpr double par_score = 2;        // about what a walk that picks its way through noise achieves
    static constexpr double top_score = 6;        // no one edge may count for more, or outweigh a long dull stretch
    static constexpr double seed_score = 3;       // to start on
    static constexpr double patience = 8;         // how far the sum may fall before the walk gives up
    static constexpr double least_evidence = 15;  // noise seldom reaches this sum

    [[nodiscard]] bool is_free(const Crossing& crossing) const {
        return !(keepout_.holds(crossing.high) && keepout_.holds(crossing.low)) &&
               crossed_.count(edge_key(crossing)) == 0;
    }

    /// On dense survey lines many samples in a row would start on the same edge.
    void pass_over_twins(std::size_t seed) {
        constexpr double apart = 0.1;  // in spacings: among random sites, one seed in 50 has a twin
        const auto is_twin = [&](std::size_t i) {
            return (level_.site(i) - level_.site(seed)).squared_norm() < square(apart * level_.spacing(seed));
        };
        for (std::size_t i = seed + 1; i < level_.size() && is_twin(i); ++i) walked_[i] = true;
        for (std::size_t i = seed; i > 0 && is_twin(i - 1); --i) walked_[i - 1] = true;
    }

    Path walk_both_ways() {
        const Crossing start = walker_.crossing();
        Path path{{start}};
        crossed_.insert(edge_key(start));
        extend(path, Heading::forwards);
        if (path.closure == Closure::open) {
            std::reverse(path.crossings.begin(), path.crossings.end());
            walker_.stand_on(start);
            extend(path, Heading::backwards);
            std::reverse(path.crossings.begin(), path.crossings.end());
        }
        for (const Crossing& crossing : path.crossings) walked_[crossing.high] = walked_[crossing.low] = true;
        return path;
    }

    void extend(Path& path, Heading heading) {
        std::size_t best_size = path.crossings.size();
        double sum = path.evidence;
        while (sum > path.evidence - patience && walker_.step(heading)) {
            const Crossing& crossing = walker_.crossing();
            if (!is_free(crossing)) {
                // It may have set out just beside a loop, or on a diagonal of a lattice that it does not return to.
                constexpr std::size_t longest_lead_in = 20;  // crossings: about 10 h
                constexpr std::size_t per_lead_in = 4;       // at the least: most of the path must be the loop
                const std::size_t lead_in = (std::min)(longest_lead_in, path.crossings.size() / per_lead_in);
                const auto limit = path.crossings.begin() + std::ptrdiff_t(lead_in);
                const auto met = std::find_if(path.crossings.begin(), limit,
                                              [&](const Crossing& c) { return edge_key(c) == edge_key(crossing); });
                if (met == limit || path.crossings.size() < least_crossings) break;
                path.crossings.erase(path.crossings.begin(), met);
                path.closure = Closure::closed;
                return;
            }
            crossed_.insert(edge_key(crossing));
            path.crossings.push_back(crossing);
            sum += (std::min)(walker_.score(), top_score) - par_score;
            if (sum > path.evidence) path.evidence = sum, best_size = path.crossings.size();
        }
        for (; path.crossings.size() > best_size; path.crossings.pop_back())
            crossed_.erase(edge_key(path.crossings.back()));
    }

    const Level& level_;
    const Keepout& keepout_;
    Walker walker_;
    std::vector<bool> walked_;
    std::unordered_set<std::uint64_t> crossed_;
};

/// A fault that runs through several zones is walked from each, and the repeats are dropped.
inline Traces walk_level(const Level& level, const std::vector<std::size_t>& zone_starts, const Keepout& keepout,
                         int threads) {
    std::vector<std::vector<Path>> zones(zone_starts.size() - 1);
    for_each_index(zones.size(), 1, threads, [&](std::size_t z) {
        zones[z] = Tracer(level, keepout).walk_from(zone_starts[z], zone_starts[z + 1]);
    });
    std::vector<const Path*> paths;
    std::vector<bool> on_high_side(level.size(), false), on_low_side(level.size(), false);
    const auto is_new = [&](const Crossing& c) { return !on_high_side[c.high] || !on_low_side[c.low]; };
    for (const std::vector<Path>& of_zone : zones) {
        const std::size_t first = paths.size();
        for (const Path& path : of_zone) {
            if (std::size_t(std::count_if(path.crossings.begin(), path.crossings.end(), is_new)) >= least_crossings)
                paths.push_back(&path);
        }
        for (std::size_t p = first; p < paths.size(); ++p) {
            for (const Crossing& c : paths[p]->crossings) on_high_side[c.high] = on_low_side[c.low] = true;
        }
    }
    Traces traces(paths.size());
    for_each_index(paths.size(), 1, level.size() > sample_block ? threads : 1,
                   [&](std::size_t p) { traces[p] = rough_curve(level, *paths[p]); });
    return traces;
}

}  // namespace faultline::detail
