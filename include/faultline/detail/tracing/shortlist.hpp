// The graph of a large, crowded survey would fill the memory, and its choice would run on one thread. So paths are
// first chosen part by part, and only their pieces, about one in six, go on to the choice for the whole.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/survey/plan.hpp>
#include <faultline/detail/tracing/choice.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Of one graph: about 100 MB, with their links.
inline constexpr std::size_t most_pieces_in_part = 100'000;

/// A part of the plane, with the pieces in it and around it.
struct Part {
    Box core;
    std::vector<Index> pieces;

    Part(const Box& its_core, const Pieces& all, const std::vector<Index>& candidates) : core(its_core) {
        constexpr double margin = 20;  // in the scales of a piece: by then a route has forgotten how it began
        for (const Index i : candidates) {
            if (core.margin_to(all[i].place) < margin * all[i].scale) pieces.push_back(i);
        }
    }
};

/// Halves a part, across the longer side of its pieces, until each has few enough.
inline void divide(Part part, const Pieces& all, std::vector<Part>& parts) {
    constexpr double least_saving = 0.9;  // of the pieces: if a half has more, it is nearly all margin
    if (part.pieces.size() <= most_pieces_in_part) return parts.push_back(std::move(part));
    Box box;
    for (const Index i : part.pieces) box.include(part.core.nearest(all[i].place));
    const Vec across = box.size().x() > box.size().y() ? Vec(1, 0) : Vec(0, 1);
    const double middle = median_of(part.pieces, [&](Index i) { return across.dot(part.core.nearest(all[i].place)); });
    const auto on_cut = [&](Vec corner) { return across.x() > 0 ? Vec(middle, corner.y()) : Vec(corner.x(), middle); };
    Part first({part.core.low, on_cut(part.core.high)}, all, part.pieces);
    Part second({on_cut(part.core.low), part.core.high}, all, part.pieces);
    if (double((std::max)(first.pieces.size(), second.pieces.size())) > least_saving * double(part.pieces.size()))
        return parts.push_back(std::move(part));
    part.pieces = std::vector<Index>();
    divide(std::move(first), all, parts);
    divide(std::move(second), all, parts);
}

/// The pieces in a box, or just beyond, that lie on a route. That need not pay.
inline Pieces shortlist(const Pieces& all, const Box& box, FaultKind kind, Dial dial, const Plan& plan, int threads) {
    constexpr double overlap = longest_link;  // the routes of two parts may pass each other on the seam
    std::vector<Index> numbers(all.size());
    std::iota(numbers.begin(), numbers.end(), Index{0});
    std::vector<Part> parts;
    divide({box, all, std::exchange(numbers, {})}, all, parts);
    std::vector<Pieces> listed(parts.size());
    for_each_index(parts.size(), 1, threads, [&](std::size_t p) {
        Pieces pieces(parts[p].pieces.size());
        Box places;
        for (std::size_t k = 0; k < pieces.size(); ++k) places.include((pieces[k] = all[parts[p].pieces[k]]).place);
        if (pieces.empty()) return;
        const Graph graph(std::exchange(pieces, {}), kind, dial, parts.size() == 1 ? threads : 1);
        Costs costs(plan, kind, (std::min)(places.size().x() * places.size().y() / plan.area_at(plan.size() - 1), 1.0));
        Chooser chooser(graph, costs, kind, dial);
        Choice choice;
        chooser.add_paths(choice);
        for (std::size_t i = 0; i < graph.size(); ++i) {
            if (graph.twin_of(i) >= i && chooser.was_on_route(i) &&
                parts[p].core.margin_to(graph[i].place) < overlap * graph[i].scale)
                listed[p].push_back(graph[i]);
        }
    });
    return flattened(std::move(listed));
}

}  // namespace faultline::detail
