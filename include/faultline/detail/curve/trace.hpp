// A fault while it is being worked on: a polyline in the local frame, with what is known at each vertex.
#pragma once

#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/curve/node.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace faultline::detail {

/// Indices of nodes are signed. Beyond its range an index wraps around a closed trace, and stops at an open one's end.
struct Trace {
    FaultKind kind = FaultKind::jump;
    Closure closure = Closure::open;
    std::vector<Node> nodes;
    double evidence = 0;  ///< as in Fault; 0 for a curve that the search did not choose
    int winner = -1;      ///< its number among the curves of its kind that the search chose, if it is one

    [[nodiscard]] bool closed() const { return closure == Closure::closed; }
    [[nodiscard]] int size() const { return int(nodes.size()); }
    [[nodiscard]] int segments() const { return closed() ? size() : size() - 1; }

    [[nodiscard]] std::size_t slot(int k) const { return k >= 0 && k < size() ? std::size_t(k) : slot_beyond(k); }
    [[nodiscard]] std::size_t slot_beyond(int k) const {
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

    /// The length up to each node, and up to the first again if it is closed.
    [[nodiscard]] std::vector<double> arcs() const {
        std::vector<double> lengths(std::size_t(segments()) + 1);
        for (int k = 0; k < segments(); ++k)
            lengths[std::size_t(k) + 1] = lengths[std::size_t(k)] + chord(k, k + 1).norm();
        return lengths;
    }

    [[nodiscard]] bool has_node_at(const Vec& place) const {
        return std::any_of(nodes.begin(), nodes.end(), [&](const Node& node) { return node.position == place; });
    }

    /// The open trace of the nodes from `first` to `last`, both included.
    [[nodiscard]] Trace part(int first, int last) const {
        Trace stretch{kind, Closure::open, {}, evidence, winner};
        stretch.nodes.reserve(std::size_t(last - first) + 1);
        for (int k = first; k <= last; ++k) stretch.nodes.push_back((*this)[k]);
        stretch.nodes.front().corner = stretch.nodes.back().corner = false;
        return stretch;
    }

    /// Gives each node its own value of a field.
    void set(double Node::*field, const std::vector<double>& values) {
        for (std::size_t k = 0; k < nodes.size(); ++k) nodes[k].*field = values[k];
    }

    void reverse() {
        std::reverse(nodes.begin(), nodes.end());
        for (Node& node : nodes) std::swap(node.left, node.right);
    }
};

using Traces = std::vector<Trace>;

struct Network {
    Traces traces;
    std::vector<Junction<double>> junctions;  ///< in the local frame
};

/// The median of a field or a function of the nodes.
template <class Value>
double typical(const Trace& trace, const Value& value) {
    return median_of(trace.nodes, [&](const Node& node) { return std::invoke(value, node); });
}

/// The number of nodes in a reach.
inline double nodes_per_reach(const Trace& trace) {
    return typical(trace, [](const Node& node) { return node.steps_in(node.reach()); });
}

}  // namespace faultline::detail
