// Where on one level nothing is traced: along faults that are known already, and where it is finer than was asked for.
#pragma once

#include <faultline/detail/curve/each_trace.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/survey/level.hpp>
#include <faultline/detail/survey/limits.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace faultline::detail {

class Keepout {
public:
    /// Creases keep away from every jump. Otherwise only a curve that no coarser level could improve on is kept clear.
    /// `clearance` is in spacings of this level.
    Keepout(const Level& level, FaultKind kind, const Traces& known, const Limits& limits, double clearance,
            int threads)
        : level_(level), least_spacing_(limits.least_spacing()), clearance_(clearance), taken_(level.size(), false) {
        constexpr double spotless = 50;  // in misfits of the sides: hardly a strand of a broken zone reaches this
        const auto clarity = [](const Node& node) { return node.jump() / node.noise; };
        std::vector<std::vector<Index>> taken(known.size());
        for_each_trace(known, threads, [&](std::size_t t) {
            const Trace& trace = known[t];
            if (kind == FaultKind::crease) {
                if (limits.kinds == Kinds::creases && !is_sharp_on(level, trace)) return;
                if (trace.kind == FaultKind::jump || is_crisp(trace)) taken[t] = taken_along(trace, Reason::any);
            } else if (trace.kind == kind && is_crisp(trace) && typical(trace, clarity) > spotless &&
                       !meets_cluster(trace)) {
                taken[t] = taken_along(trace, Reason::its_jump);
            }
        });
        for (const std::vector<Index>& samples : taken) {
            for (const Index i : samples) taken_[i] = true;
        }
    }

    [[nodiscard]] bool holds(std::size_t sample) const {
        return taken_[sample] || (least_spacing_ > 0 && level_.spacing(sample) < least_spacing_);
    }

private:
    /// For what a sample near a known curve must be disturbed, to be taken. A small wall must not hide a large scarp.
    enum class Reason { any, its_jump };

    /// A walk breaks off there, and only a coarser level can bridge it.
    static bool meets_cluster(const Trace& trace) {
        constexpr double most_ratio = 3;  // of the spacings: among random sites it stays under 2
        const auto is_finer = [](const Node& a, const Node& b) { return a.spacing < b.spacing; };
        const auto [finest, coarsest] = std::minmax_element(trace.nodes.begin(), trace.nodes.end(), is_finer);
        return coarsest->spacing > most_ratio * finest->spacing;
    }

    /// Otherwise it may be a bank, whose crest and toe this level can tell apart.
    static bool is_sharp_on(const Level& level, const Trace& trace) {
        constexpr double most_blur = 4;  // in spacings: a plane fits between them
        const double blur = typical(trace, [](const Node& node) { return node.width + node.spacing; });
        return blur < most_blur * level.spacing_at(trace.point(trace.size() / 2));
    }

    [[nodiscard]] std::vector<Index> taken_along(const Trace& known, Reason reason) const {
        constexpr double most_misfit = 0.5;  // of a jump: what it can leave in a stencil
        const Node* last = nullptr;
        double radius = 0;
        Neighbours nearby;
        std::vector<Index> taken;
        for (const Node& node : known.nodes) {
            if (last != nullptr && (node.position - last->position).norm() < radius / 2) continue;
            last = &node;
            radius = clearance_ * (std::max)(node.spacing, level_.spacing_at(node.position)) + node.width / 2;
            level_.within(node.position, radius, nearby);
            for (const auto& [i, squared_distance] : nearby) {
                if (reason == Reason::any || level_.planes[i].misfit < most_misfit * node.jump())
                    taken.push_back(Index(i));
            }
        }
        return taken;
    }

    const Level& level_;
    double least_spacing_, clearance_;
    std::vector<bool> taken_;
};

}  // namespace faultline::detail
