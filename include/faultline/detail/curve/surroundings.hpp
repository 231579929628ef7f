// Gives work on curves the samples around them. The stages that do such work take their *surroundings* as a template
// argument: a WholeSurvey, or the Corridors of a search in tiles, which has the same members.
#pragma once

#include <faultline/detail/base/function_ref.hpp>
#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/node_index.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/pyramid.hpp>

#include <cstddef>
#include <optional>
#include <type_traits>
#include <vector>

namespace faultline::detail {

/// What work on a trace needs.
enum class Around {
    whole,    ///< the samples along it
    rough,    ///< the same, where it may yet move, widen and grow
    network,  ///< the samples along it, and the traces near its ends
    ends,     ///< the samples and the traces near its ends
};

inline bool needs_other_traces(Around around) { return around == Around::network || around == Around::ends; }

/// Some traces, and the samples around them.
struct Vicinity {
    const Pyramid& pyramid;
    const Traces& traces;
    const std::vector<std::size_t>& numbers;  ///< of those among all the traces, rising
    std::optional<NodeIndex> index = {};      ///< of their nodes, if the work needs other traces

    using Work = FunctionRef<void(const Vicinity&, std::size_t)>;

    /// Calls work(*this, t) for some of the traces, from several threads.
    void visit(const std::vector<std::size_t>& some, Around around, const Work& work) {
        if (needs_other_traces(around)) index.emplace(traces);
        for_each_of(traces, some, pyramid.threads(), [&](std::size_t t) { work(*this, t); });
    }
};

template <class Work>
using ResultsOf = std::vector<std::invoke_result_t<Work, const Vicinity&, std::size_t>>;

class WholeSurvey {
public:
    explicit WholeSurvey(const Pyramid& pyramid) : pyramid_(pyramid) {}

    /// For each trace, work(a vicinity, the place of the trace in that).
    template <class Work>
    [[nodiscard]] ResultsOf<Work> of_each(const Traces& traces, Around around, const Work& work) const {
        ResultsOf<Work> results(traces.size());
        const std::vector<std::size_t> all = indices_of(traces);
        Vicinity{pyramid_, traces, all}.visit(
            all, around, [&](const Vicinity& vicinity, std::size_t t) { results[t] = work(vicinity, t); });
        return results;
    }

    /// A value from which a result is made, for all who are to have that.
    template <class T>
    [[nodiscard]] static T for_recipients(T value) {
        return value;
    }

private:
    const Pyramid& pyramid_;
};

}  // namespace faultline::detail
