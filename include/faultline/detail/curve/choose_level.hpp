// The level of the pyramid at which a node is worked on.
#pragma once

#include <faultline/detail/curve/node.hpp>
#include <faultline/detail/survey/plan.hpp>

#include <algorithm>

namespace faultline::detail {

/// For a node that has its spacing, and that of the original samples. The second becomes that of its sides' level.
inline void choose_level(Node& node, const Plan& plan) {
    constexpr double same_spacing = 1.35;  // a ratio: less than half an octave
    node.level =
        node.spacing < same_spacing * node.sample_spacing ? 0 : plan.coarsest_within(same_spacing * node.spacing);
    if (node.sample_level() > 0)
        node.sample_spacing = (std::max)(node.sample_spacing, plan.cell_of(node.sample_level()));
}

}  // namespace faultline::detail
