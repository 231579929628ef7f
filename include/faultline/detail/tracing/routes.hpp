// The route of greatest gain through one piece, by dynamic programming. The graph has cycles, so the pieces are settled
// in the order of their distance from that one.
#pragma once

#include <faultline/detail/search/nearest.hpp>
#include <faultline/detail/tracing/graph.hpp>
#include <faultline/point.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <queue>
#include <utility>
#include <vector>

namespace faultline::detail {

/// A path, by the numbers of its pieces in a graph.
struct Route {
    std::vector<Index> pieces;
    Closure closure = Closure::open;
    double gain = 0, support = 0;  ///< summed over its links
    Index anchor = 0;              ///< the piece of its middle third that gains most for its length
};

class RouteFinder {
public:
    explicit RouteFinder(const Graph& graph)
        : graph_(graph), states_(graph.size()), to_exceed_(graph.size(), -endless), is_withdrawn_(graph.size()) {}

    /// Its score no longer counts. A later route may still pass through it, as where two faults cross.
    void withdraw(std::size_t piece) { is_withdrawn_[piece] = 1; }
    [[nodiscard]] bool is_withdrawn(std::size_t piece) const { return is_withdrawn_[piece] != 0; }

    /// For a fault of about the size of the piece `like`.
    [[nodiscard]] Route best_through(Index start, Index like) {
        reached_.clear();
        like_ = like;
        // The half that is sought first may take pieces from the other. Going by the map and not by the higher side
        // makes that the same for -f. The direction is along no row of a lattice.
        const Heading first = graph_[start].tangent.dot({1, pi}) > 0 ? Heading::forwards : Heading::backwards;
        Route route = best_from(start, first, Closure::closed);
        if (route.closure == Closure::open) {
            const Route behind = best_from(start, opposite(first), Closure::open);
            route.pieces.insert(route.pieces.begin(), behind.pieces.rbegin(), behind.pieces.rend() - 1);
            route.gain += behind.gain, route.support += behind.support;
        }
        const auto third = std::ptrdiff_t(route.pieces.size() / 3);
        route.anchor = *std::max_element(route.pieces.begin() + third, route.pieces.end() - third,
                                         [&](Index a, Index b) { return density_of(a) < density_of(b); });
        if (first == Heading::backwards) std::reverse(route.pieces.begin(), route.pieces.end());
        for (const Index piece : reached_) states_[piece] = {}, to_exceed_[piece] = -endless;
        return route;
    }

    /// The open route from one of the pieces of another to a later one.
    [[nodiscard]] Route part_of(const Route& route, std::size_t first, std::size_t last) const {
        Route part{{route.pieces[first]}};
        for (std::size_t k = first; k < last; ++k) {
            part.pieces.push_back(route.pieces[k + 1]);
            graph_.visit_links(route.pieces[k], Heading::forwards, [&](const Link& link) {
                if (link.to == route.pieces[k + 1])
                    part.gain += gain_of(link, discount(route.pieces[k])), part.support += link.support;
            });
        }
        return part;
    }

    /// By the last search.
    [[nodiscard]] const std::vector<Index>& last_reached() const { return reached_; }

private:
    static constexpr double endless = std::numeric_limits<double>::infinity();

    /// Of the best route to a piece so far.
    struct State {
        double gain = 0;
        float support = 0;
        Index previous = 0;
        double distance = endless;  // the least by which a route has arrived
    };

    /// What is taken off the score of a piece in this search.
    [[nodiscard]] double discount(Index piece) const {
        constexpr double withdrawn_price = 2;  // so that a route may cross a kept path, but does not run along it
        return is_withdrawn(piece) ? (std::max)(graph_.logarithms(piece).score + withdrawn_price, 0.0)
                                   : discount_for_size(piece);
    }

    /// A much smaller step is not the same fault. It is a strand of its zone, a gully, or a slope past its tip.
    [[nodiscard]] double discount_for_size(Index piece) const {
        const Logarithms& of = graph_.logarithms(piece);
        const double smaller_by = graph_.logarithms(like_).size - of.size;
        // How far the size of a fault may fall at no cost. Sharp pieces are the surest of theirs.
        constexpr double coarse_range = 3, fine_range = 4, sharp_range = 2;
        constexpr double fine_scale = 1.5;  // in spacings: the coarsest at which a fault is a clean break
        if (smaller_by <= std::log(sharp_range)) return 0;
        const Piece& own = graph_[piece];
        const bool is_sharp = own.source == Source::sharp;
        if ((std::max)(is_sharp ? 0 : own.scale, graph_[like_].scale) > fine_scale * own.spacing)
            return (std::max)(smaller_by - std::log(coarse_range), 0.0);
        // But a clean break stays one as it fades to its tip. So that costs only enough to keep a route off a lesser
        // branch.
        return (std::max)(
            (std::min)(smaller_by - (is_sharp ? std::log(sharp_range) : std::log(fine_range)), of.score / 2.0), 0.0);
    }

    [[nodiscard]] double density_of(Index piece) const {
        return (graph_.logarithms(piece).score - discount(piece)) / graph_[piece].scale;
    }

    [[nodiscard]] double gain_of(const Link& link, double discount_at_start) const {
        return link.gain - link.support * (discount_at_start + discount(link.to)) / 2;
    }

    static constexpr double beside = 1.5, least_lap = 4 * beside;  // in scales

    /// Whether any link from a piece could come round.
    static bool is_back_near(const Piece& piece, double distance, const Piece& start) {
        const double coarsest = (std::max)(double(start.scale), most_scale_ratio * piece.scale);
        return distance > least_lap * start.scale &&
               (piece.place - start.place).squared_norm() < square((longest_link + beside) * coarsest);
    }

    /// Whether a link brings a route round to its start, on whichever scale.
    [[nodiscard]] bool comes_round(const State& from, const Link& link, const Piece& start) const {
        const Piece& piece = graph_[link.to];
        const double scale = (std::max)(start.scale, piece.scale);
        return (piece.place - start.place).squared_norm() < square(beside * scale) &&
               from.distance > least_lap * scale && piece.tangent.dot(start.tangent) > 0;
    }

    /// The route may close only if that is allowed. What it settles stays so, until best_through is done.
    [[nodiscard]] Route best_from(Index start, Heading heading, Closure allowed) {
        State loop{-endless};
        double lap = endless;
        Index best = start;
        states_[start].distance = endless;
        reach(start, {0, 0, start, 0});
        while (!arrivals_.empty()) {
            const Index piece = Rank::index(arrivals_.top());
            arrivals_.pop();
            if (std::exchange(to_exceed_[piece], endless) == endless) continue;
            const State from = states_[piece];
            if (from.gain > states_[best].gain) best = piece;
            const double to_beat = states_[best].gain;
            if (from.gain < to_beat - longest_lapse || from.distance > lap) continue;
            const double own_discount = discount(piece);
            const bool may_close =
                allowed == Closure::closed && is_back_near(graph_[piece], from.distance, graph_[start]);
            const auto is_hopeful = [&](Index to, double gain) {
                return gain >= to_beat - (std::min)(double(graph_.prospect(to, heading)), longest_lapse);
            };
            // Most links fail even before their discounts, and a branch on each would be unpredictable.
            std::size_t count = 0;
            hopeful_.resize((std::max)(hopeful_.size(), graph_.links_from(piece, heading)));
            graph_.visit_links(piece, heading, [&](const Link& link) {
                const double gain = from.gain + link.gain;
                hopeful_[count] = link;
                count += std::size_t(is_hopeful(link.to, gain)) &
                         (std::size_t(gain > to_exceed_[link.to]) | std::size_t(may_close));
            });
            for (std::size_t k = 0; k < count; ++k) {
                const Link& link = hopeful_[k];
                const State next{from.gain + gain_of(link, own_discount), from.support + link.support, piece,
                                 from.distance + link.length};
                if (!is_hopeful(link.to, next.gain)) continue;
                if (may_close && comes_round(from, link, graph_[start])) {
                    if (next.gain + closing_gain > loop.gain) loop = next, loop.gain += closing_gain;
                    if (loop.gain > longest_lapse) lap = (std::min)(lap, next.distance);
                } else if (next.gain > to_exceed_[link.to]) {
                    reach(link.to, next);
                }
            }
        }
        // A loop that gains little is a chance eddy, and must not stand in for a fault that runs past it.
        const bool closes = loop.gain > longest_lapse;
        const State& last = closes ? loop : states_[best];
        Route route{{closes ? loop.previous : best}, closes ? Closure::closed : Closure::open, last.gain, last.support};
        while (route.pieces.back() != start) route.pieces.push_back(states_[route.pieces.back()].previous);
        std::reverse(route.pieces.begin(), route.pieces.end());
        return route;
    }

    void reach(Index piece, State state) {
        if (std::exchange(to_exceed_[piece], state.gain) == -endless) reached_.push_back(piece);
        if (state.distance < states_[piece].distance) arrivals_.push(Rank::of(state.distance, piece));
        state.distance = (std::min)(state.distance, states_[piece].distance);
        states_[piece] = state;
    }

    const Graph& graph_;
    Index like_ = 0;
    std::vector<State> states_;
    std::vector<double>
        to_exceed_;  // for a new route to each piece: the gain of its best, or endless once it is settled
    std::vector<char> is_withdrawn_;
    std::vector<Index> reached_;
    Buffer<Link> hopeful_;
    std::priority_queue<double, std::vector<double>, std::greater<>> arrivals_;  // ranks by distance
};

}  // namespace faultline::detail
