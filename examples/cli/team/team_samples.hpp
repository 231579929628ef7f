// Questions about the samples of a whole team. Every member asks each, and gets the same answer.
#pragma once

#include "samples.hpp"
#include "scratch/spool.hpp"
#include "team/sharing.hpp"

#include <faultline/detail/base/parallel.hpp>

#include <atomic>

namespace faultline::cli {

struct TeamSamples {
    const Spool<Sample>& own;
    detail::Team& team;
    int threads = 0;

    /// Calls add(sum, sample) for each, and joins the sums by their `include`. The order must not matter to either.
    template <class Sum, class Add>
    [[nodiscard]] Sum summed(const Add& add) const {
        std::vector<Sum> parts(own.size() / block + 1);
        detail::for_blocks(own.size(), block, threads, [&](std::size_t begin, std::size_t end) {
            Sum part;
            own.for_each(begin, end, [&](const Sample& sample) { add(part, sample); });
            parts[begin / block] = part;
        });
        const auto joined = [](const std::vector<Sum>& sums) {
            Sum whole;
            for (const Sum& sum : sums) whole.include(sum);
            return whole;
        };
        return joined(detail::gathered(team, joined(parts)));
    }

    template <class Predicate>
    [[nodiscard]] bool all_of(const Predicate& holds) const {
        std::atomic<bool> all{true};
        detail::for_blocks(own.size(), block, threads, [&](std::size_t begin, std::size_t end) {
            if (all && !own.all_of(begin, end, holds)) all = false;
        });
        return holds_for_all(team, all);
    }

private:
    static constexpr std::size_t block = 1U << 17U;  // samples: a millisecond or more
};

/// The sum that keeps the least of its terms.
struct Least {
    double value = HUGE_VAL;

    void include(const Least& other) { value = (std::min)(value, other.value); }
};

}  // namespace faultline::cli
