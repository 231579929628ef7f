// Questions about the samples of a whole team. Every member asks each, and gets the same answer.
#pragma once

#include "samples.hpp"
#include "scratch/spool.hpp"
#include "team/sharing.hpp"

#include <algorithm>
#include <cstdint>
#include <future>
#include <vector>

namespace faultline::cli {

struct TeamSamples {
    const Spool<Sample>& own;
    Team& team;
    int threads = 0;
    std::vector<std::uint64_t> passed_over = {};  ///< rows of `own`, rising

    /// Calls add(sum, sample) for each, and joins the sums by their `include`. The order must not matter to either.
    template <class Sum, class Add>
    [[nodiscard]] Sum summed(const Add& add) const {
        const std::vector<Sum> parts = in_parts<Sum>([&](std::size_t begin, std::size_t end) {
            Sum part;
            std::size_t row = begin;
            own.for_each(begin, end, [&](const Sample& sample) {
                if (counts(row++)) add(part, sample);
            });
            return part;
        });
        const auto joined = [](const std::vector<Sum>& sums) {
            Sum whole;
            for (const Sum& sum : sums) whole.include(sum);
            return whole;
        };
        return joined(all_gather(team, joined(parts)));
    }

    template <class Predicate>
    [[nodiscard]] bool all_of(const Predicate& holds) const {
        const std::vector<bool> parts = in_parts<bool>([&](std::size_t begin, std::size_t end) {
            std::size_t row = begin;
            return own.all_of(begin, end, [&](const Sample& sample) { return !counts(row++) || holds(sample); });
        });
        return holds_for_all(team, std::find(parts.begin(), parts.end(), false) == parts.end());
    }

private:
    /// The answers of ask(begin, end) for equal parts of the rows, one part for each thread.
    template <class Answer, class Ask>
    [[nodiscard]] std::vector<Answer> in_parts(const Ask& ask) const {
        constexpr std::size_t least = 1U << 17U;  // samples: a millisecond or more
        const std::size_t count = (std::min)(own.size() / least + 1, std::size_t(threads > 0 ? threads : team.cores()));
        const auto part = [&](std::size_t k) { return ask(own.size() * k / count, own.size() * (k + 1) / count); };
        std::vector<std::future<Answer>> others;
        for (std::size_t k = 1; k < count; ++k)  // deferred if the system has no more threads to give
            others.push_back(std::async(std::launch::async | std::launch::deferred, part, k));
        std::vector<Answer> answers{part(0)};
        for (std::future<Answer>& other : others) answers.push_back(other.get());
        return answers;
    }

    [[nodiscard]] bool counts(std::uint64_t row) const {
        return !std::binary_search(passed_over.begin(), passed_over.end(), row);
    }
};

/// The sum that keeps the least of its terms.
struct Least {
    double value = HUGE_VAL;

    void include(const Least& other) { value = (std::min)(value, other.value); }
};

}  // namespace faultline::cli
