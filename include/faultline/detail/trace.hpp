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
    double left = 0, right = 0, slope_change = 0;
    double noise = 0;     ///< the deviation of f about the two sides
    double contrast = 0;  ///< by how many standard errors two pieces beat one in the window here
    bool corner = false;

    [[nodiscard]] double jump() const { return left - right; }

    /// How far each side is fitted: some forty samples beyond the ramp, enough for a quadratic in spite of outliers.
    [[nodiscard]] double reach() const { return 4 * scale + width; }

    /// The distance between nodes. A finer one would resolve only noise, or the ripples of a ramp.
    [[nodiscard]] double step() const { return (std::max)({spacing, scale / 2, width / 2}); }
};

inline Node mix(const Node& a, const Node& b, double share) {
    Node node;
    node.position = a.position + share * (b.position - a.position);
    for (const auto field : {&Node::spacing, &Node::scale, &Node::width, &Node::left, &Node::right, &Node::slope_change,
                             &Node::noise, &Node::contrast}) {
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

/// The trace cut at its corners. A trace without corners is its own only arm.
inline Traces arms_of(const Trace& trace) {
    std::vector<int> cuts;
    for (int k = 0; k < trace.size(); ++k) {
        if (trace[k].corner || (!trace.closed() && (k == 0 || k == trace.size() - 1))) cuts.push_back(k);
    }
    if (cuts.empty()) return {trace};
    if (trace.closed()) cuts.push_back(cuts.front() + trace.size());
    Traces arms;
    for (std::size_t c = 0; c + 1 < cuts.size(); ++c) arms.push_back(trace.part(cuts[c], cuts[c + 1]));
    return arms;
}

/// The runs of nodes for which `kept` is set. A closed trace that loses none stays closed.
inline Traces runs_of(const Trace& trace, const std::vector<bool>& kept) {
    const auto gap = int(std::find(kept.begin(), kept.end(), false) - kept.begin());
    if (gap == trace.size()) return {trace};
    const int begin = trace.closed() ? gap : 0, end = begin + trace.size();
    Traces runs;
    for (int first = begin, last = begin; first < end; first = last + 1) {
        for (last = first; last < end && kept[trace.slot(last)];) ++last;
        if (last - first >= 2) runs.push_back(trace.part(first, last - 1));
    }
    return runs;
}

/// Puts the nodes a step apart, keeping the ends and the corners.
inline void resample(Trace& trace) {
    std::vector<Node> nodes;
    for (const Trace& arm : arms_of(trace)) {
        std::vector<double> steps{0};  // along the arm, at each node
        for (int k = 0; k < arm.segments(); ++k) {
            steps.push_back(steps.back() + 2 * arm.chord(k, k + 1).norm() / (arm[k].step() + arm[k + 1].step()));
        }
        const int count = (std::max)(int(std::lround(steps.back())), arm.closed() ? 8 : 2);
        const bool follows_corner = trace.closed() ? !arm.closed() : !nodes.empty();
        nodes.push_back(arm[0]);
        nodes.back().corner = follows_corner;
        std::size_t k = 0;
        for (int n = 1; n < count; ++n) {
            const double at = steps.back() * n / count;
            while (k + 2 < steps.size() && steps[k + 1] <= at) ++k;
            const double span = steps[k + 1] - steps[k];
            nodes.push_back(mix(arm[int(k)], arm[int(k) + 1], span > 0 ? (at - steps[k]) / span : 0));
        }
    }
    if (!trace.closed()) nodes.push_back(trace.nodes.back());
    trace.nodes = std::move(nodes);
}

/// Replaces a field by its mean over `radius` nodes on each side.
inline void smooth(Trace& trace, double Node::*field, int radius) {
    std::vector<double> means;
    for (int k = 0; k < trace.size(); ++k) {
        const int first = trace.closed() ? k - radius : (std::max)(k - radius, 0);
        const int last = trace.closed() ? k + radius : (std::min)(k + radius, trace.size() - 1);
        double sum = 0;
        for (int j = first; j <= last; ++j) sum += trace[j].*field;
        means.push_back(sum / (last - first + 1));
    }
    for (int k = 0; k < trace.size(); ++k) trace[k].*field = means[std::size_t(k)];
}

}  // namespace faultline::detail
