// A fault while it is being worked on: a polyline in the local frame, with what is known at each vertex.
#pragma once

#include <faultline/detail/math.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace faultline::detail {

struct Node {
    Vec position;
    double spacing = 0;  ///< the local h
    double scale = 0;    ///< the least length over which the fault shows: h, or more under noise
    double width = 0;    ///< of the ramp
    double gap = 0;      ///< the breadth of a strip without samples that follows the fault
    double left = 0, right = 0, slope_change = 0;
    double noise = 0;      ///< the deviation of f about the two sides
    double roughness = 0;  ///< the part of it that shows between neighbouring samples
    double contrast = 0;   ///< by how many standard errors two pieces beat one in the window here
    bool corner = false;

    [[nodiscard]] double jump() const { return left - right; }

    /// What changes across the fault: the jump, or at a crease the change of slope times h.
    [[nodiscard]] double size(FaultKind kind) const {
        return kind == FaultKind::jump ? jump() : std::abs(slope_change) * spacing;
    }

    /// A narrower ramp holds hardly a sample. Only a sharp fault has corners: the bends of a ramp are round.
    [[nodiscard]] bool is_sharp() const { return width < 1.5 * spacing; }

    /// How far each side is fitted: some forty samples beyond the ramp, enough for a quadratic in spite of outliers.
    [[nodiscard]] double reach() const { return 4 * scale + width + gap; }

    /// The distance between nodes. A finer one would resolve only noise, or the ripples of a ramp.
    [[nodiscard]] double step() const { return (std::max)({spacing, scale / 2, width / 2}); }

    /// The whole steps in a length. Lengths are often exact multiples of the step, which rounding must not decide.
    [[nodiscard]] int steps_in(double length) const { return int(length / step() + 1e-4); }
};

inline Node mix(const Node& a, const Node& b, double share) {
    Node node;
    node.position = a.position + share * (b.position - a.position);
    for (const auto field : {&Node::spacing, &Node::scale, &Node::width, &Node::gap, &Node::left, &Node::right,
                             &Node::slope_change, &Node::noise, &Node::roughness, &Node::contrast}) {
        node.*field = mix(a.*field, b.*field, share);
    }
    return node;
}

/// Indices of nodes are signed. Beyond its range an index wraps around a closed trace, and stops at an open one's end.
struct Trace {
    FaultKind kind = FaultKind::jump;
    Closure closure = Closure::open;
    std::vector<Node> nodes;

    [[nodiscard]] bool closed() const { return closure == Closure::closed; }
    [[nodiscard]] int size() const { return int(nodes.size()); }
    [[nodiscard]] int segments() const { return closed() ? size() : size() - 1; }

    [[nodiscard]] std::size_t slot(int k) const {
        if (k >= 0 && k < size()) return std::size_t(k);
        return std::size_t(closed() ? (k % size() + size()) % size() : std::clamp(k, 0, size() - 1));
    }
    [[nodiscard]] const Node& operator[](int k) const { return nodes[slot(k)]; }
    [[nodiscard]] Node& operator[](int k) { return nodes[slot(k)]; }
    [[nodiscard]] const Vec& point(int k) const { return (*this)[k].position; }

    [[nodiscard]] Vec chord(int from, int to) const { return point(to) - point(from); }
    [[nodiscard]] Line segment(int k) const { return {point(k), chord(k, k + 1)}; }
    [[nodiscard]] Vec tangent(int k) const { return chord(k - 1, k + 1).normalized(); }

    [[nodiscard]] double length() const {
        double sum = 0;
        for (int k = 0; k < segments(); ++k) sum += chord(k, k + 1).norm();
        return sum;
    }

    /// The open trace of the nodes from `first` to `last`, both included.
    [[nodiscard]] Trace part(int first, int last) const {
        Trace piece{kind, Closure::open, {}};
        for (int k = first; k <= last; ++k) piece.nodes.push_back((*this)[k]);
        piece.nodes.front().corner = piece.nodes.back().corner = false;
        return piece;
    }

    void reverse() {
        std::reverse(nodes.begin(), nodes.end());
        for (Node& node : nodes) std::swap(node.left, node.right);
    }
};

using Traces = std::vector<Trace>;

/// The median of a field or a function of the nodes.
template <class Value>
double typical(const Trace& trace, const Value& value) {
    return median_of(trace.nodes, [&](const Node& node) { return std::invoke(value, node); });
}

/// The number of nodes in a reach.
inline double nodes_per_reach(const Trace& trace) {
    return typical(trace, [](const Node& node) { return node.steps_in(node.reach()); });
}

/// A jump of this many noise deviations shows on single edges between samples.
inline constexpr double plain_size = 6;
/// A jump of this many times the misfit of its sides has clean ground beside it, rather than further strands.
inline constexpr double clean_size = 25;

/// Whether the sides fit so loosely that the fault may be one strand of a broken zone.
inline bool may_be_zone(const Node& node) { return node.jump() > 0 && node.jump() < 2 * clean_size * node.noise; }

/// Whether single samples show the fault, so that no coarser level could trace it better.
inline bool is_crisp(const Trace& trace) {
    constexpr double most_blur = 2;  // in h
    const auto blur = [](const Node& node) { return (node.scale + node.width) / node.spacing; };
    const auto clarity = [&](const Node& node) {
        const bool only_noise = node.noise < 2 * node.roughness;
        return node.size(trace.kind) / node.noise / (only_noise ? plain_size : clean_size);
    };
    return typical(trace, blur) < most_blur && typical(trace, clarity) > 1;
}

}  // namespace faultline::detail
