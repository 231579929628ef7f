// Rough curves on one level: walks from its flagged samples, for as long as something keeps jumping.
#pragma once

#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/tracing/rough_curve.hpp>
#include <faultline/detail/tracing/walker.hpp>

#include <algorithm>

#include <cstddef>
#include <cstdint>
#include <unordered_set>
#include <vector>

namespace faultline::detail {

class Tracer {
public:
    Tracer(const Level& finest, const Level& level, FaultKind kind)
        : finest_(finest), level_(level), kind_(kind), walker_(level, kind), marks_(level.size(), Mark::fresh) {}

    /// Keeps walks away from a fault that is already known, as far as it disturbs the stencils of this level.
    void avoid(const Trace& known) {
        constexpr double clearance = 1.2;  // in spacings of this level
        Neighbours nearby;
        const Node* last = nullptr;
        for (const Node& node : known.nodes) {
            const double radius = clearance * level_.coarseness * node.spacing + node.width / 2;
            if (last != nullptr && (node.position - last->position).norm() < radius / 2) continue;
            last = &node;
            level_.search.within(node.position, radius, nearby);
            for (const auto& neighbour : nearby) marks_[neighbour.index] = Mark::taken;
        }
    }

    /// The largest jumps are walked first, so a lesser fault ends on a greater one.
    Traces trace() {
        std::vector<std::size_t> seeds;
        for (std::size_t i = 0; i < level_.size(); ++i) {
            if (level_.flags[i] == SampleFlag::flagged && marks_[i] == Mark::fresh) seeds.push_back(i);
        }
        std::stable_sort(seeds.begin(), seeds.end(), [&](std::size_t a, std::size_t b) {
            return level_.planes[a].misfit > level_.planes[b].misfit;
        });
        Traces traces;
        for (const std::size_t seed : seeds) {
            if (marks_[seed] != Mark::fresh || !walker_.start_near(seed)) continue;
            if (walker_.score() < seed_score || !is_free(walker_.crossing())) continue;
            const Path path = walk_both_ways();
            if (path.evidence >= least_evidence && path.crossings.size() >= least_crossings) {
                traces.push_back(rough_curve(finest_, level_, path, kind_));
            } else {
                for (const Crossing& crossing : path.crossings) crossed_.erase(key(crossing));
            }
        }
        return traces;
    }

private:
    // A walk adds up its scores less par, and ends at the peak of that sum: Page's cumulative sum test.
    static constexpr double par_score = 2;        // about what a walk that picks its way through noise achieves
    static constexpr double top_score = 6;        // no one edge may count for more, or outweigh a long dull stretch
    static constexpr double seed_score = 3;       // to start on
    static constexpr double patience = 8;         // how far the sum may fall before the walk gives up
    static constexpr double least_evidence = 15;  // noise seldom reaches this sum
    static constexpr std::size_t least_crossings = 9;  // about 4 h

    enum class Mark : std::uint8_t { fresh, walked, taken };

    static std::uint64_t key(const Crossing& crossing) {
        return std::uint64_t((std::min)(crossing.high, crossing.low)) << 32U | (std::max)(crossing.high, crossing.low);
    }

    [[nodiscard]] bool is_free(const Crossing& crossing) const {
        return (marks_[crossing.high] != Mark::taken || marks_[crossing.low] != Mark::taken) &&
               crossed_.count(key(crossing)) == 0;
    }

    Path walk_both_ways() {
        const Crossing start = walker_.crossing();
        Path path{{start}};
        crossed_.insert(key(start));
        extend(path, Heading::forwards);
        if (path.closure == Closure::open) {
            std::reverse(path.crossings.begin(), path.crossings.end());
            walker_.stand_on(start);
            extend(path, Heading::backwards);
            std::reverse(path.crossings.begin(), path.crossings.end());
        }
        for (const Crossing& crossing : path.crossings) {
            for (const std::size_t i : {crossing.high, crossing.low}) marks_[i] = (std::max)(marks_[i], Mark::walked);
        }
        return path;
    }

    void extend(Path& path, Heading heading) {
        std::size_t best_size = path.crossings.size();
        double sum = path.evidence;
        while (sum > path.evidence - patience && walker_.step(heading)) {
            const Crossing& crossing = walker_.crossing();
            if (!is_free(crossing)) {
                // On a lattice the first edge may be a diagonal that the walk does not come back to.
                const auto is_at = [&](std::size_t k) { return key(path.crossings[k]) == key(crossing); };
                if (path.crossings.size() < least_crossings || !(is_at(0) || is_at(1))) break;
                path.closure = Closure::closed;
                return;
            }
            crossed_.insert(key(crossing));
            path.crossings.push_back(crossing);
            sum += (std::min)(walker_.score(), top_score) - par_score;
            if (sum > path.evidence) path.evidence = sum, best_size = path.crossings.size();
        }
        for (; path.crossings.size() > best_size; path.crossings.pop_back()) crossed_.erase(key(path.crossings.back()));
    }

    const Level &finest_, &level_;
    FaultKind kind_;
    Walker walker_;
    std::vector<Mark> marks_;
    std::unordered_set<std::uint64_t> crossed_;
};

}  // namespace faultline::detail
