// Neighbouring tiles see the same curves in their margins. This keeps each curve once, and whole.
#pragma once

#include <faultline/detail/base/order.hpp>
#include <faultline/detail/curve/node_index.hpp>
#include <faultline/detail/curve/stretches.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/tiles/sightings.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace faultline::detail {

// Two tracings of one fault on one level lie this near, in steps, and this well aligned.
inline constexpr double farthest_twin = 1.5, least_twin_cosine = 0.5;

/// Where a loop was broken, its two ends grow past each other, as no tile can tell that they are of one curve.
inline void close_if_lapped(Trace& trace) {
    const int least_nodes = (std::max)(trace.size() / 2, int(least_stretch(trace)));
    for (int k = trace.size() - 1; k > least_nodes; --k) {
        const Vec ahead = trace.chord(k, 0);
        if (ahead.norm() > farthest_twin * trace[0].step() ||
            trace.tangent(k).dot(trace.tangent(0)) < least_twin_cosine)
            continue;
        if (ahead.dot(trace.tangent(k)) < trace[0].step() / 2) continue;
        trace.nodes.resize(std::size_t(k) + 1);
        trace.closure = Closure::closed;
        return;
    }
}

/// Jumps have their high side on the left once they are refined. Other traces run either way.
enum class Direction { known, unknown };

class Seams {
public:
    Traces whole;    ///< as one tile saw them
    Traces spliced;  ///< their standing has not been judged

    Seams(std::vector<Sighting> sightings, Direction direction) : direction_(direction) {
        Traces shared;
        for (Sighting& sighting : sightings) {
            if (sighting.extent == Extent::inner) {
                whole.push_back(std::move(sighting.trace));
            } else {
                sightings_.push_back(std::move(sighting));
            }
        }
        // Of the sightings of one curve, the best is whole, and from the tile in which most of it lies.
        sort_by(sightings_, [](const Sighting& sighting) {
            double at_home = 0;
            for (int k = 0; k < sighting.trace.size(); ++k) at_home += double(sighting.is_at_home(k));
            return Key{double(sighting.extent), -at_home / sighting.trace.size()};
        });
        for (const Sighting& sighting : sightings_) shared.push_back(sighting.trace);
        index_.emplace(shared);
        is_taken_.assign(sightings_.size(), false);
        is_used_ = node_table(shared, false);
        for (std::size_t s = 0; s < sightings_.size(); ++s) {
            if (is_taken_[s] || is_repeat(s)) continue;
            is_taken_[s] = true;
            if (sightings_[s].extent == Extent::whole) {
                whole.push_back(sightings_[s].trace);
                is_used_[s].flip();
            } else {
                spliced.push_back(spliced_from(s));
            }
        }
    }

private:
    /// A place on a sighting, and the way along it: 1 or -1.
    struct Cursor {
        std::size_t sighting;
        int node, way;
    };
    struct Match {
        Cursor at;
        double miss;
    };

    [[nodiscard]] const Trace& trace_of(const Cursor& at) const { return sightings_[at.sighting].trace; }
    [[nodiscard]] bool is_on_trace(const Cursor& at) const { return at.node >= 0 && at.node < trace_of(at).size(); }

    /// For each other tile, its sighting that runs closest along a node. A tile may well have two of one fault.
    [[nodiscard]] std::vector<Match> matches_of(const Cursor& from) const {
        const Trace& trace = trace_of(from);
        const Node& node = trace[from.node];
        std::map<std::pair<double, double>, Match> by_tile;
        for (const auto& [s, k] : index_->within(node.position, farthest_twin * node.step())) {
            const auto& [other, core, extent] = sightings_[s];
            const double cosine = other.tangent(k).dot(trace.tangent(from.node));
            const bool is_aligned = (direction_ == Direction::known ? cosine : std::abs(cosine)) > least_twin_cosine;
            const bool is_alike = other[k].level == node.level && other[k].is_final == node.is_final &&
                                  (trace.kind == FaultKind::jump || other[k].slope_change * node.slope_change > 0);
            if (core.low == sightings_[from.sighting].core.low || !is_aligned || !is_alike) continue;
            constexpr double along_weight = 0.01;  // nodes need not lie abreast, so this only picks the nearest
            const Vec offset = other.point(k) - node.position;
            const Match match{{s, k, cosine > 0 ? from.way : -from.way},
                              std::abs(cross(other.tangent(k), offset)) + along_weight * offset.norm()};
            const auto [place, is_first] = by_tile.try_emplace({core.low.x(), core.low.y()}, match);
            if (match.miss < place->second.miss) place->second = match;
        }
        std::vector<Match> matches;
        for (const auto& [tile, match] : by_tile) matches.push_back(match);
        return matches;
    }

    /// Whether a curve has been given this stretch from another tile.
    [[nodiscard]] bool is_covered(const Cursor& at) const {
        const std::vector<Match> matches = matches_of(at);
        return std::any_of(matches.begin(), matches.end(), [&](const Match& match) {
            return bool(is_used_[match.at.sighting][std::size_t(match.at.node)]);
        });
    }

    /// Whether that is so for nearly all of it that touches its tile.
    [[nodiscard]] bool is_repeat(std::size_t s) const {
        constexpr double most_new = 0.1;  // of the nodes: two tiles seldom end a curve at quite the same place
        double nodes = 0, new_nodes = 0;
        for (int k = 0; k < sightings_[s].trace.size(); ++k) {
            const Node& node = sightings_[s].trace[k];
            if (!sightings_[s].core.grown(node.step()).holds(node.position)) continue;
            ++nodes, new_nodes += double(!is_covered({s, k, 1}));
        }
        return new_nodes < nodes && new_nodes <= 1 + most_new * nodes;  // one may lie where two tiles were spliced
    }

    /// Follows a sighting for as long as it has nodes at home ahead, and stops on the last.
    [[nodiscard]] Cursor last_at_home(const Cursor& from) const {
        Cursor last = from;
        for (Cursor at = from; is_on_trace(at); at.node += at.way) {
            if (sightings_[at.sighting].is_at_home(at.node)) last = at;
        }
        return last;
    }

    /// The first node beyond a cursor on a sighting that is free, or is `first`, from the tile that comes next.
    [[nodiscard]] std::optional<Cursor> sequel_to(const Cursor& from, std::size_t first) const {
        const Trace& trace = trace_of(from);
        const Vec heading = from.way * trace.tangent(from.node);
        std::optional<Cursor> best;
        Key least{};
        for (auto [at, miss] : matches_of(from)) {
            if (is_taken_[at.sighting] && at.sighting != first) continue;
            if (sightings_[at.sighting].extent != Extent::cut) continue;
            const auto lead = [&, &on = at] {
                return heading.dot(trace_of(on).point(on.node) - trace.point(from.node));
            };
            while (is_on_trace(at) && lead() < trace[from.node].step() / 2) at.node += at.way;
            if (!is_on_trace(at)) continue;
            const Key key{sightings_[at.sighting].is_at_home(at.node) ? 0.0 : 1.0, miss};
            if (!best || key < least) best = at, least = key;
        }
        return best;
    }

    /// A sighting that has no sequel goes on beyond its tile, up to any stretch that has been used.
    [[nodiscard]] Cursor last_uncovered(Cursor last) const {
        for (Cursor at = last; at.node += at.way, is_on_trace(at) && !is_covered(at);) last = at;
        return last;
    }

    void copy_nodes(Cursor at, int last, std::vector<Node>& nodes) {
        for (; (last - at.node) * at.way >= 0; at.node += at.way) {
            nodes.push_back(trace_of(at)[at.node]);
            is_used_[at.sighting][std::size_t(at.node)] = true;
        }
    }

    /// Adds the nodes from a cursor on, from tile to tile. They close if they come round to where they started.
    Closure follow(const Cursor& start, std::vector<Node>& nodes) {
        for (Cursor at = start;;) {
            const Cursor last = last_at_home(at);
            const std::optional<Cursor> next = sequel_to(last, start.sighting);
            const bool is_back = next && next->sighting == start.sighting;
            const bool closes =
                is_back && next->way == start.way && (last_at_home(start).node - next->node) * start.way >= 0;
            const bool goes_on = next && (closes || !is_back);
            copy_nodes(at, goes_on ? last.node : last_uncovered(last).node, nodes);
            if (!goes_on) return Closure::open;
            if (closes) {
                copy_nodes(*next, start.node - start.way, nodes);
                nodes.erase(nodes.begin(), nodes.begin() + (std::max)((next->node - start.node) * start.way, 0));
                return Closure::closed;
            }
            is_taken_[next->sighting] = true;
            at = *next;
        }
    }

    Trace spliced_from(std::size_t s) {
        const Trace& own = sightings_[s].trace;
        const int start = last_at_home({s, own.size() / 2, -1}).node;
        Trace trace{own.kind, Closure::open, {}};
        trace.closure = follow({s, start, 1}, trace.nodes);
        if (trace.closed()) return trace;
        std::vector<Node> before;
        follow({s, start, -1}, before);
        trace.nodes.insert(trace.nodes.begin(), before.rbegin(), before.rend() - 1);
        close_if_lapped(trace);
        return trace;
    }

    Direction direction_;
    std::vector<Sighting> sightings_;
    std::optional<NodeIndex> index_;
    std::vector<bool> is_taken_;
    std::vector<std::vector<bool>> is_used_;  // of each node
};

}  // namespace faultline::detail
