// One fault is one curve: joins traces end to end, the straightest pairs first.
#pragma once

#include <faultline/detail/base/erase_where.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/curve/corners.hpp>
#include <faultline/detail/curve/edits.hpp>
#include <faultline/detail/curve/surroundings.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/curve/trace_ends.hpp>
#include <faultline/detail/network/bridge.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/neighbours.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

class Joiner {
public:
    Joiner(const Surroundings& surroundings, const Traces& traces) : traces_(traces), partners_(2 * traces.size()) {
        // A link that is the first of both its ends is taken whatever becomes of the others, and most of those go then.
        std::vector<Link> first, later;
        std::vector<bool> is_wanted(partners_.size(), false);
        for (const Link& link : candidate_links()) {
            (is_wanted[link.from] || is_wanted[link.to] ? later : first).push_back(link);
            is_wanted[link.from] = is_wanted[link.to] = true;
        }
        take_in_order(surroundings, std::move(first));
        take_in_order(surroundings, std::move(later));
    }

    [[nodiscard]] Traces joined(int threads) const {
        std::vector<std::size_t> starts;
        std::vector<bool> used(traces_.size(), false);
        const auto start_at = [&](std::size_t start) {
            starts.push_back(start);
            for (std::optional entry = start; entry && !used[*entry / 2]; entry = partners_[*entry ^ 1U])
                used[*entry / 2] = true;
        };
        for (std::size_t end = 0; end < partners_.size(); ++end) {
            const bool may_start = side_of(end) == End::tail || trace_of(end).kind == FaultKind::crease;
            if (!used[end / 2] && !partners_[end] && may_start) start_at(end);
        }
        for (std::size_t t = 0; t < traces_.size(); ++t) {
            if (!used[t]) start_at(2 * t);
        }
        constexpr std::size_t block = 32;  // of chains: some tenths of a millisecond
        Traces chains(starts.size());
        for_each_index(starts.size(), block, threads, [&](std::size_t k) { chains[k] = follow(starts[k]); });
        return chains;
    }

private:
    // The ends of trace t are numbered 2 t, its tail, and 2 t + 1.
    struct Link {
        std::size_t from, to;
        double cost;
    };
    static constexpr double longest_gap = 3.5;  // in reaches: what a crossing fault and trimming on both sides leave

    [[nodiscard]] const Trace& trace_of(std::size_t end) const { return traces_[end / 2]; }
    static End side_of(std::size_t end) { return end % 2 == 0 ? End::tail : End::head; }
    [[nodiscard]] const Node& node_of(std::size_t end) const { return end_node(trace_of(end), side_of(end)); }
    [[nodiscard]] Line ray_of(std::size_t end) const { return ray_from(trace_of(end), side_of(end)); }

    void take_in_order(const Surroundings& surroundings, std::vector<Link> links) {
        const auto is_barred = [&](const Link& link) { return partners_[link.from] || partners_[link.to]; };
        erase_where(links, is_barred);
        Traces gaps;
        for (const Link& link : links) gaps.push_back({{}, Closure::open, {node_of(link.from), node_of(link.to)}});
        const std::vector<Finding> findings =
            surroundings.of_each(gaps, Around::ends, [&](const Pyramid& pyramid, std::size_t k) {
                return is_borne_out(pyramid, links[k]) ? Finding::upheld : Finding::dismissed;
            });
        for (std::size_t k = 0; k < links.size(); ++k) {
            if (findings[k] == Finding::dismissed || is_barred(links[k])) continue;
            partners_[links[k].from] = links[k].to;
            partners_[links[k].to] = links[k].from;
        }
    }

    [[nodiscard]] std::vector<Link> candidate_links() const {
        Points<double> places;
        for (std::size_t end = 0; end < partners_.size(); ++end) places.push_back(node_of(end).position);
        const NeighbourSearch<double> search(places);
        std::vector<Link> links;
        std::vector<Neighbour<double>> nearby;
        for (std::size_t from = 0; from < places.size(); ++from) {
            search.within(places[from], longest_gap * node_of(from).reach(), nearby);
            for (const auto& neighbour : nearby) {
                if (!are_compatible(from, neighbour.index)) continue;
                if (const auto cost = cost_of(from, neighbour.index)) links.push_back({from, neighbour.index, *cost});
            }
        }
        sort_by(links, [](const Link& link) { return Key{link.cost}; });
        return links;
    }

    [[nodiscard]] bool are_compatible(std::size_t from, std::size_t to) const {
        const Trace &a = trace_of(from), &b = trace_of(to);
        if (from == to || a.closed() || b.closed() || a.kind != b.kind) return false;
        // Of the scales: beyond this, a whole fine curve is a point to the coarse one.
        constexpr double most_ratio = 10;
        if (std::abs(std::log(node_of(from).scale / node_of(to).scale)) > std::log(most_ratio)) return false;
        // A trace closes on itself only if it has come most of the way round.
        constexpr double least_per_gap = 3, least_steps = 4;
        if (&a == &b && a.length() < least_per_gap * a.chord(0, a.size() - 1).norm() + least_steps * a[0].step())
            return false;
        if (a.kind == FaultKind::jump) return side_of(from) != side_of(to);  // the high side stays on the left
        return node_of(from).slope_change * node_of(to).slope_change > 0;
    }

    /// The length of the gap and the turning across it, or nothing if the ends do not face each other.
    [[nodiscard]] std::optional<double> cost_of(std::size_t from, std::size_t to) const {
        constexpr double sharpest = 140 * degree, sharpest_if_unclear = 60 * degree;
        constexpr double slack = 1.5;           // in steps: by how much two ends of one fault may miss each other
        constexpr double deepest_corner = 1.5;  // in reaches: for the gap times the sine of half the turn
        constexpr double aside_cost = 2;        // in lengths, so that an end in line beats a nearer one beside
        constexpr double widest_spread = 1.5;   // for each unit of the gap: that of a corner of 70 degrees
        constexpr double turn_cost = 20;        // in steps a radian, so that straight on beats round a corner
        constexpr double drift = 0.25;          // how far a ray may miss, for each unit of its length
        constexpr double most_overlap = 2;      // in steps
        const Line a = ray_of(from), b = ray_of(to);
        const Vec gap = b.point - a.point;
        const Node &first = node_of(from), &second = node_of(to);
        const double step = (std::max)({first.step(), second.step(), first.scale, second.scale});
        const double turn = std::abs(angle_between(a.direction, -b.direction));
        // Round a corner, anything nearby could be joined, so a jump must be clear of its sides' misfit to turn one.
        const bool may_corner = trace_of(from).kind == FaultKind::crease || first.is_clear() || second.is_clear();
        if (turn > (may_corner ? sharpest : sharpest_if_unclear)) return std::nullopt;
        const Vec heading = (a.direction - b.direction).normalized();
        const double ahead = heading.dot(gap), aside = std::abs(cross(heading, gap));
        // On an arc the gap lies along the mean heading; round a corner it may be off by half the turn.
        const double spread = (std::max)(drift, (std::min)(std::tan(turn / 2), widest_spread));
        if (ahead < -most_overlap * step || aside > slack * step + spread * (std::max)(ahead, 0.0)) return std::nullopt;
        if (gap.norm() * std::sin(turn / 2) > deepest_corner * (std::max)(first.reach(), second.reach()))
            return std::nullopt;
        return (gap.norm() + aside_cost * aside) / step + turn_cost * turn;
    }

    /// Where the rays from two ends meet ahead of both, at an angle.
    [[nodiscard]] std::optional<Vec> corner_of(std::size_t from, std::size_t to) const {
        const Line a = ray_of(from), b = ray_of(to);
        const auto corner = corner_between(a, {b.point, -b.direction});
        const auto is_ahead = [&](const Line& ray) {
            constexpr double farthest = 1.2;  // in gaps: beyond this the point would be sharper than 50 degrees
            const double distance = ray.direction.dot(*corner - ray.point);
            return distance > 0 && distance < farthest * (b.point - a.point).norm();
        };
        return corner && is_ahead(a) && is_ahead(b) ? corner : std::nullopt;
    }

    [[nodiscard]] bool is_borne_out(const Pyramid& pyramid, const Link& link) const {
        const auto reaches = [&](std::size_t end, const Vec& point) {
            return continues_to(pyramid, trace_of(end), side_of(end), point);
        };
        if (const auto corner = corner_of(link.from, link.to))
            return reaches(link.from, *corner) && reaches(link.to, *corner);
        return reaches(link.from, node_of(link.to).position);
    }

    [[nodiscard]] Trace follow(std::size_t start) const {
        Trace chain{trace_of(start).kind, trace_of(start).closure, {}};
        for (std::size_t entry = start;;) {
            Trace piece = trace_of(entry);
            if (side_of(entry) == End::head) piece.reverse();
            constexpr int most_dropped = 3;  // nodes: ends may overlap a little
            auto first = piece.nodes.begin();
            while (!chain.nodes.empty() && first + 1 != piece.nodes.end() &&
                   first - piece.nodes.begin() < most_dropped &&
                   piece.tangent(0).dot(first->position - chain.nodes.back().position) <= 0) {
                ++first;
            }
            chain.nodes.insert(chain.nodes.end(), first, piece.nodes.end());
            const std::size_t exit = entry ^ 1U;
            if (!partners_[exit]) break;
            entry = *partners_[exit];
            if (const auto corner = corner_of(exit, entry)) {
                chain.nodes.push_back(chain.nodes.back());
                chain.nodes.back().position = *corner;
                chain.nodes.back().corner = chain.nodes.back().is_sharp();
            }
            if (entry == start) {
                chain.closure = Closure::closed;
                break;
            }
        }
        resample(chain);
        return chain;
    }

    const Traces& traces_;
    std::vector<std::optional<std::size_t>> partners_;
};

}  // namespace faultline::detail
