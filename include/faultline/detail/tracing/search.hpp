// The default method's search, from pieces to the rough curves that win. Each kind is searched once, when first asked
// for.
#pragma once

#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/limits.hpp>
#include <faultline/detail/survey/plan.hpp>
#include <faultline/detail/tracing/choice.hpp>
#include <faultline/detail/tracing/rough_trace.hpp>

#include <algorithm>
#include <functional>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Safe to share between threads. The plan and the limits must outlive it.
class Search {
public:
    using PiecesFor = std::function<Pieces(FaultKind, Dial)>;

    Search(PiecesFor pieces_for, const Plan& plan, const Limits& limits, int threads)
        : pieces_for_(std::move(pieces_for)), plan_(plan), limits_(limits), threads_(threads) {}

    /// Those of a kind whose evidence reaches Options::min_evidence. Each knows its number among them.
    [[nodiscard]] const Traces& winners(FaultKind kind) const { return outcome(kind).winners; }

    /// The greatest evidence among the curves of the wanted kinds that do not reach it.
    [[nodiscard]] double best_rejected() const {
        double best = 0;
        for (const FaultKind kind : limits_.wanted_kinds()) {
            best = (std::max)(best, outcome(kind).choice.best_rejected);
        }
        return best;
    }

private:
    struct Outcome {
        Choice choice;
        Traces winners;
    };

    /// Jumps are always sought, since the ground beside one would pass for a crease.
    [[nodiscard]] const Outcome& outcome(FaultKind kind) const {
        const std::lock_guard<std::mutex> lock(mutex_);
        if (!jumps_) jumps_ = search_for(FaultKind::jump, {});
        if (kind == FaultKind::jump) return *jumps_;
        if (!creases_) creases_ = search_for(FaultKind::crease, jumps_that_mask_creases());
        return *creases_;
    }

    /// Where only creases are asked for, a bank is its crest and its toe, and only a sharp jump has none.
    [[nodiscard]] std::vector<Path> jumps_that_mask_creases() const {
        std::vector<Path> jumps = jumps_->choice.paths;
        const auto is_blurred = [](const Path& path) { return path.source() == Source::blurred; };
        if (limits_.kinds == Kinds::creases) erase_where(jumps, is_blurred);
        return jumps;
    }

    [[nodiscard]] Outcome search_for(FaultKind kind, const std::vector<Path>& jumps) const {
        Outcome found{choose([&](Dial dial) { return pieces_for_(kind, dial); }, kind, jumps, plan_,
                             limits_.min_evidence, threads_),
                      {}};
        std::vector<const Path*> winners;
        for (const Path& path : found.choice.paths) {
            if (path.evidence < limits_.min_evidence) {
                found.choice.best_rejected = (std::max)(found.choice.best_rejected, path.evidence);
            } else {
                winners.push_back(&path);
            }
        }
        constexpr std::size_t block = 8;  // of paths: about a millisecond
        found.winners.resize(winners.size());
        for_each_index(winners.size(), block, threads_, [&](std::size_t k) {
            found.winners[k] = rough_trace(*winners[k], plan_, limits_.finest_scale);
            found.winners[k].winner = int(k);
        });
        return found;
    }

    PiecesFor pieces_for_;
    const Plan& plan_;
    const Limits& limits_;
    int threads_;
    mutable std::mutex mutex_;
    mutable std::optional<Outcome> jumps_, creases_;
};

}  // namespace faultline::detail
