// Most rough curves of a coarse level repeat what a finer one has found. They would be refined at length, and then
// lose.
#pragma once

#include <faultline/detail/curve/node_index.hpp>
#include <faultline/detail/curve/prominence.hpp>
#include <faultline/detail/curve/stretches.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace faultline::detail {

/// Whether a known node leaves nothing to a rough one: it has most of that jump, is no strand of a broken zone, and
/// suits its own level.
inline bool accounts_for(const Node& known, const Node& rough) {
    constexpr double least_share = 0.67;  // a follower takes a sharp jump for 1.4 times what it is
    constexpr double least_size = 8;      // in misfits of its sides
    constexpr double widest_ramp = 1.6;   // in spacings: a wider one belongs to the next level
    return known.jump() > least_share * rough.jump() && known.jump() > least_size * known.noise &&
           known.width < widest_ramp * known.spacing;
}

/// A coarser level does better in an empty strip, where a walk zigzags between the rims, and across a cluster, where a
/// walk breaks off.
inline bool needs_coarser(const Node& known, const Node& rough) {
    constexpr double least_breadth = 1.5;  // in h: less is chance
    constexpr double clustered = 4;        // times finer than the levels alone would make it
    return known.gap > least_breadth * known.sample_spacing ||
           clustered * std::ldexp(known.spacing, rough.level - known.level) < rough.spacing;
}

/// The curves of the finer levels, which must outlive this.
class KnownCurves {
public:
    explicit KnownCurves(const Traces& known) : known_(known), index_(known) {
        // A fragment may yet be dropped, and placing it again may lower it by this.
        constexpr double sure_standing = 1.5;
        for (const Trace& trace : known) is_sure_.push_back(standing(trace) > sure_standing);
    }

    /// Whether a rough curve is a jump that has no stretch of its own.
    [[nodiscard]] bool are_repeated_by(const Trace& rough) const {
        constexpr double least_nodes = 4;    // a little under the stretch that is worth a curve
        constexpr double when_known = -0.6;  // in merit: a new curve may yet bridge known fragments
        if (rough.kind != FaultKind::jump || rough[0].level == 0) return false;
        std::vector<double> merits;
        for (int k = 0; k < rough.size(); ++k) {
            bool is_known = false, is_needed = false;
            index_.visit_within(rough.point(k), rough[k].spacing, [&](const NodeRef& ref) {
                const Trace& other = known_[ref.trace];
                if (other.kind != rough.kind || other.tangent(ref.node).dot(rough.tangent(k)) < same_course) return;
                is_known = is_known || (is_sure_[ref.trace] && accounts_for(other[ref.node], rough[k]));
                is_needed = is_needed || needs_coarser(other[ref.node], rough[k]);
            });
            merits.push_back(is_needed ? least_nodes + 1 : is_known ? when_known : 1);
        }
        const std::vector<bool> own = best_stretches(merits, least_nodes);
        return std::count(own.begin(), own.end(), true) == 0 &&
               std::count(merits.begin(), merits.end(), when_known) > 0;
    }

private:
    const Traces& known_;
    NodeIndex index_;
    std::vector<bool> is_sure_;
};

}  // namespace faultline::detail
