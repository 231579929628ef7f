// The one choice: keeps the best paths of a graph one at a time, each of which withdraws the pieces that it explains.
// That joins, bridges, chooses the scale and removes doubles.
#pragma once

#include <faultline/detail/base/function_ref.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/survey/plan.hpp>
#include <faultline/detail/tracing/cost.hpp>
#include <faultline/detail/tracing/explanation.hpp>
#include <faultline/detail/tracing/graph.hpp>
#include <faultline/detail/tracing/laps.hpp>
#include <faultline/detail/tracing/path.hpp>
#include <faultline/detail/tracing/routes.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

namespace faultline::detail {

struct Choice {
    std::vector<Path> paths;
    double best_rejected = 0;  ///< the greatest evidence of a path that was tried and not kept
};

class Chooser {
public:
    Chooser(const Graph& graph, Costs& costs, FaultKind kind, Dial dial)
        : graph_(graph), costs_(costs), kind_(kind), dial_(dial), finder_(graph), marks_(graph.size()) {}

    /// Of a path that another graph gave.
    void withdraw_beside(const Path& path) {
        for (const Index i : explained_by(path)) finder_.withdraw(i);
    }

    void add_paths(Choice& choice) {
        for (const Index seed : seeds()) {
            // The path may leave its seed aside, which is then tried again.
            while (!finder_.is_withdrawn(seed) && !marks_[seed].is_tried && could_pay(seed))
                choice.best_rejected = (std::max)(choice.best_rejected, try_from(seed));
        }
        for (Kept& kept : kept_) {
            if (!kept.is_displaced) choice.paths.push_back(std::move(kept.path));
        }
    }

    /// Whether a piece has been part of any route that was tried.
    [[nodiscard]] bool was_on_route(std::size_t piece) const { return marks_[piece].was_on_route; }

private:
    static constexpr Index no_owner = ~Index{0};

    struct Mark {
        Index owner = no_owner;  // among the kept paths
        bool is_tried = false, is_listed = false, was_on_route = false;
    };

    struct Kept {
        Path path;
        double weight;  // its gain times its size
        bool is_displaced = false;
    };

    /// Large, sure and fine pieces go first, so that a lesser fault ends on a greater one, and a strand on its zone.
    [[nodiscard]] std::vector<Index> seeds() {
        std::vector<Index> seeds;
        for (Index i = 0; i < graph_.size(); ++i) {
            if (graph_.twin_of(i) < i) continue;  // it would give the same path
            if (graph_.logarithms(i).score > 0 && graph_.prospect(i) >= dial_.setting * least_cost) seeds.push_back(i);
            if (graph_.prospect(i) > graph_.prospect(most_promising_)) most_promising_ = i;
        }
        sort_by(seeds, [&](Index i) {
            const Piece& piece = graph_[i];
            const double weight =
                kind_ == FaultKind::jump ? piece.size / std::sqrt(piece.scale) : std::abs(piece.size) / piece.scale;
            return Key{-weight * graph_.logarithms(i).score, -piece.contrast};
        });
        if (graph_.size() > 0) seeds.push_back(most_promising_);
        return seeds;
    }

    [[nodiscard]] double least_cost_through(Index seed) const {
        return dial_.setting * costs_.least_through(graph_[seed]);
    }

    /// The most promising piece is always tried, to tell by how much it falls short.
    [[nodiscard]] bool could_pay(Index seed) const {
        return seed == most_promising_ ||
               graph_.prospect(seed) >= (std::min)(least_cost_through(seed), double(Graph::ample_prospect));
    }

    [[nodiscard]] Route route_through(Index start, Index seed) {
        Route route = finder_.best_through(start, seed);
        for (const Index i : route.pieces) marks_[i].was_on_route = marks_[graph_.twin_of(i)].was_on_route = true;
        return route;
    }

    /// A seed may lie on a spur, or on a scale that suits the fault less. The anchor of its route does not, so the
    /// search is repeated from there.
    [[nodiscard]] Route best_near(Index seed) {
        constexpr int rounds = 2;
        constexpr double least_share = 0.6;  // of the gain: with less, the anchor lies in a lapse
        constexpr double hopeless = 0.7;     // of the least cost: no anchor makes up for so much
        const double least_gain = (std::max)(longest_lapse / 2, hopeless * least_cost_through(seed));
        Route best = route_through(seed, seed);
        for (int round = 0; round < rounds && best.gain > least_gain && !finder_.is_withdrawn(best.anchor); ++round) {
            Route next = route_through(best.anchor, seed);
            if (next.gain < least_share * best.gain && next.closure == Closure::open) break;
            const bool is_settled = next.pieces == best.pieces;
            best = std::move(next);
            if (is_settled) break;
        }
        return best;
    }

    [[nodiscard]] Path path_of(const Route& route) const {
        Path path{kind_, route.closure, {}, route.gain, route.support};
        for (const Index i : route.pieces) path.pieces.push_back(graph_[i]);
        path.evidence = evidence_of(path, costs_.of(path), dial_);
        return path;
    }

    /// Returns the evidence of the seed's path if that falls short, and else 0.
    double try_from(Index seed) {
        Route route = best_near(seed);
        Path path = path_of(route);
        if (path.evidence >= dial_.setting && route.closure == Closure::open) {
            const Lap lap = longest_lap(path.pieces);
            if (lap.last - lap.first + 1 < route.pieces.size()) route = finder_.part_of(route, lap.first, lap.last);
            route.closure = lap.closure;
            path = path_of(route);
        }
        if (path.evidence >= dial_.setting) return keep(std::move(path), route), 0;
        // A search from a piece that this one reached seldom fares better, unless it is for a smaller fault.
        marks_[seed].is_tried = true;
        for (const Index i : finder_.last_reached())
            marks_[(std::min)(i, graph_.twin_of(i))].is_tried |= graph_[i].size / graph_[seed].size > same_size;
        return path.evidence;
    }

    /// The pieces that a path explains, but for those that are withdrawn already and belong to no kept path.
    std::vector<Index> explained_by(const Path& path) {
        constexpr double least_extent = 1.5;  // in the scales of a piece: a wild patch does not explain a scarp
        Box box;
        for (const Piece& own : path.pieces) box.include(own.place);
        const Interval<double> scales{0, box.size().norm() / least_extent};
        std::vector<Index> explained;
        const Pieces pieces = with_links_filled(path);
        constexpr std::size_t run = 6;  // of pieces, which share a look at the index: about as long as a cell of it
        for (std::size_t first = 0; first < pieces.size(); first += run) {
            const Piece *begin = &pieces[first], *end = begin + (std::min)(run, pieces.size() - first);
            Box places;
            Piece widest;
            std::for_each(begin, end, [&](const Piece& own) {
                places.include(own.place);
                widest.scale = (std::max)(widest.scale, own.scale), widest.gap = (std::max)(widest.gap, own.gap);
            });
            const auto box_for = [&](double scale) { return places.grown(side_lobe_radius(widest, scale)); };
            graph_.index().visit_ranges(scales, box_for, [&](Index from, Index to) {
                for (Index i = from; i < to; ++i) {
                    if (marks_[i].is_listed || (finder_.is_withdrawn(i) && marks_[i].owner == no_owner)) continue;
                    const Piece& other = graph_[i];
                    if (other.scale > scales.high || (places.nearest(other.place) - other.place).squared_norm() >
                                                         square(side_lobe_radius(widest, other.scale)))
                        continue;
                    if (std::none_of(begin, end,
                                     [&](const Piece& own) { return explains(own, path.kind, other, kind_); }))
                        continue;
                    marks_[i].is_listed = true;
                    explained.push_back(i);
                }
            });
        }
        for (const Index i : explained) marks_[i].is_listed = false;
        return explained;
    }

    /// A zone may come after its strands, which are too small to explain it. Then either they stay or it does.
    void keep(Path path, const Route& route) {
        constexpr double strand_share = 0.5;  // of an earlier path: if this one explains more, that is a strand of it
        const std::vector<Index> explained = explained_by(path);
        std::map<Index, double> shares;  // of the earlier paths
        for (const Index i : explained) {
            if (const Index owner = marks_[i].owner; owner != no_owner)
                shares[owner] += 1 / double(kept_[owner].path.pieces.size());
        }
        const double weight = path.gain * path.size();
        double of_strands = 0;
        for (const auto& [owner, share] : shares)
            of_strands += kept_[owner].is_displaced ? 0 : share * kept_[owner].weight;
        for (const Index i : route.pieces) finder_.withdraw(i);
        if (of_strands > weight) return;

        for (const auto& [owner, share] : shares) kept_[owner].is_displaced |= share > strand_share;
        for (const Index i : explained) finder_.withdraw(i);
        for (const Index i : route.pieces) marks_[i].owner = Index(kept_.size());
        if (dial_.setting < 1) {
            constexpr double just_short = 0.999;  // what the default did not find has less than the default's evidence
            path.evidence = (std::min)(path.evidence, (std::max)(just_short, dial_.setting));
        } else {
            costs_.learn_from(path);
        }
        kept_.push_back({std::move(path), weight});
    }

    const Graph& graph_;
    Costs& costs_;
    FaultKind kind_;
    Dial dial_;
    RouteFinder finder_;
    std::vector<Mark> marks_;  // of each piece
    std::vector<Kept> kept_;
    Index most_promising_ = 0;
};

/// The settings at which a survey is searched. The default goes first, so that a lower one only adds to it.
inline std::vector<Dial> dials_for(double min_evidence) {
    return min_evidence < 1 ? std::vector<Dial>{{1}, {min_evidence}} : std::vector<Dial>{{1}};
}

/// The paths of one kind whose evidence reaches `min_evidence` or 1, whichever is less. Creases heed the jumps.
inline Choice choose(FunctionRef<Pieces(Dial)> pieces_for, FaultKind kind, const std::vector<Path>& jumps,
                     const Plan& plan, double min_evidence, int threads) {
    Choice choice;
    Costs costs(plan, kind);
    for (const Dial dial : dials_for(min_evidence)) {
        const Graph graph(pieces_for(dial), kind, dial, threads);
        Chooser chooser(graph, costs, kind, dial);
        for (const Path& jump : jumps) {
            if (jump.evidence >= dial.setting) chooser.withdraw_beside(jump);
        }
        for (const Path& path : choice.paths) chooser.withdraw_beside(path);
        choice.best_rejected = 0;
        chooser.add_paths(choice);
    }
    return choice;
}

}  // namespace faultline::detail
