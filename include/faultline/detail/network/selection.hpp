// A fault may be traced on several levels, and a wide one also as its strands. One criterion chooses among them: the
// curves that are kept account for the most relief, and no stretch of ground is accounted for twice.
#pragma once

#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/node_index.hpp>
#include <faultline/detail/curve/stretches.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/network/rivalry.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Takes jumps before creases, and fine levels before coarse. Each trace displaces its rivals along the stretches
/// where that gains more relief than a stretch costs.
class Selection {
public:
    Selection(Traces traces, int threads)
        : traces_(in_order(std::move(traces), threads)), kept_(node_table(traces_, false)) {
        const NodeIndex index(traces_);
        contenders_.resize(traces_.size());
        for_each_trace(traces_, threads, [&](std::size_t t) {
            Contender& contender = contenders_[t];
            contender.claims = claims_on(t, index);
            contender.belief = belief_in(traces_[t]);
            for (const Node& node : traces_[t].nodes) contender.reliefs.push_back(relief(node, traces_[t].kind));
        });
        for (std::size_t t = 0; t < traces_.size(); ++t) admit(t);
    }

    [[nodiscard]] Traces chosen() && {
        Traces chosen;
        for (std::size_t t = 0; t < traces_.size(); ++t) {
            if (std::find(kept_[t].begin(), kept_[t].end(), false) == kept_[t].end()) {
                chosen.push_back(std::move(traces_[t]));
                continue;
            }
            for (Trace& run : runs_of(traces_[t], kept_[t])) {
                if (run.size() > least_stretch(run)) chosen.push_back(std::move(run));
            }
        }
        return chosen;
    }

    /// The traces that keep over half of their length, whole. For curves that are final, and may meet at a small
    /// angle.
    [[nodiscard]] Traces survivors() && {
        Traces survivors;
        for (std::size_t t = 0; t < traces_.size(); ++t) {
            if (2 * std::count(kept_[t].begin(), kept_[t].end(), true) > traces_[t].size())
                survivors.push_back(std::move(traces_[t]));
        }
        return survivors;
    }

private:
    /// A node of an earlier trace, and the node of the challenger that it lies abreast of.
    struct Claim {
        NodeRef rival;
        int node;
        double distance;
    };
    struct Contender {
        std::vector<Claim> claims;
        std::vector<double> reliefs;
        double belief = 0;
    };

    /// The level by which a trace takes its turn. `widest` is the greatest spacing of a trace of the finest level.
    static double turn_of(const Trace& trace, double widest) {
        constexpr double if_final = -1, if_clustered = -0.5;  // both before the finest level
        // A curve inside a cluster is finer than its level says, and could not see a rival whose nodes lie far apart.
        constexpr double clustered = 4;  // times finer than another of the finest level
        if (is_final(trace)) return if_final;
        const double level = typical(trace, &Node::level);
        return level == 0 && clustered * spacing_if_finest(trace) < widest ? if_clustered : level;
    }

    static double spacing_if_finest(const Trace& trace) {
        return trace[0].level == 0 ? typical(trace, &Node::spacing) : 0;
    }

    static Traces in_order(Traces traces, int threads) {
        double widest = 0;
        for (const Trace& trace : traces) widest = (std::max)(widest, spacing_if_finest(trace));
        std::vector<Key> keys(traces.size());
        for_each_trace(traces, threads, [&](std::size_t t) {
            const Trace& trace = traces[t];
            double sum = 0;
            for (const Node& node : trace.nodes) sum += relief(node, trace.kind);
            keys[t] = {trace.kind == FaultKind::jump ? 0.0 : 1.0, turn_of(trace, widest), -sum};
        });
        Traces ordered;
        for (const std::size_t t : rising_order(keys)) ordered.push_back(std::move(traces[t]));
        return ordered;
    }

    [[nodiscard]] std::vector<Claim> claims_on(std::size_t t, const NodeIndex& index) const {
        const Trace& trace = traces_[t];
        // In reaches: a territory is under half of one, but the rival may be wider, and than a crease much coarser.
        constexpr double from_jump = 1.25, from_crease = 2;
        const double farthest = trace.kind == FaultKind::jump ? from_jump : from_crease;
        std::vector<Claim> claims;
        for (int k = 0; k < trace.size(); ++k) {
            const Vec tangent = trace.tangent(k);
            const double step = trace[k].step();
            index.visit_within(trace.point(k), farthest * trace[k].reach(), [&](const NodeRef& ref) {
                if (ref.trace >= t) return;
                const Trace& other = traces_[ref.trace];
                const Vec offset = other.point(ref.node) - trace.point(k);
                const bool abreast =
                    std::abs(offset.dot(tangent)) <= step && offset.norm() <= territory(trace[k], other[ref.node]);
                if (abreast && are_rivals(other, ref.node, trace, k)) claims.push_back({ref, k, offset.norm()});
            });
        }
        // Each rival counts once, against the nearest node.
        sort_by(claims, [](const Claim& c) { return Key{double(c.rival.trace), double(c.rival.node), c.distance}; });
        const auto have_one_rival = [](const Claim& a, const Claim& b) {
            return a.rival.trace == b.rival.trace && a.rival.node == b.rival.node;
        };
        claims.erase(std::unique(claims.begin(), claims.end(), have_one_rival), claims.end());
        return claims;
    }

    void admit(std::size_t t) {
        constexpr double forbidden = 4;      // in a node's own relief: the ground beside a jump is never a crease
        constexpr double most_refund = 0.3;  // of its relief: the small walls of a town are no row of fragments
        const Trace& trace = traces_[t];
        auto& [claims, reliefs, belief] = contenders_[t];
        const auto has_gone = [&](const Claim& claim) {
            return !kept_[claim.rival.trace][std::size_t(claim.rival.node)];
        };
        erase_where(claims, has_gone);
        if (claims.empty()) return kept_[t].assign(kept_[t].size(), true);
        const double unit = median_of(reliefs);
        if (!(unit > 0)) return;
        std::vector<double> gains;
        for (const double own : reliefs) gains.push_back(own / unit);
        const double cost = least_stretch(trace);
        for (const auto& [rival, k, distance] : claims) {
            const Trace& other = traces_[rival.trace];
            const Node& node = other[rival.node];
            if (other.kind != trace.kind) {
                gains[std::size_t(k)] -= forbidden * node.step() / trace[k].step();
                continue;
            }
            // A rival that goes takes its own cost with it, so one curve beats a row of short ones.
            const Contender& earlier = contenders_[rival.trace];
            const double lost = earlier.reliefs[std::size_t(rival.node)] / unit * earlier.belief / belief;
            gains[std::size_t(k)] -= lost - (std::min)(other.closed() ? 0 : cost / other.size(), most_refund * lost);
        }
        kept_[t] = best_stretches(trace, gains);
        for (const auto& [rival, k, distance] : claims) {
            if (kept_[t][std::size_t(k)] && traces_[rival.trace].kind == trace.kind) {
                kept_[rival.trace][std::size_t(rival.node)] = false;
            }
        }
    }

    Traces traces_;
    std::vector<std::vector<bool>> kept_;
    std::vector<Contender> contenders_;
};

}  // namespace faultline::detail
