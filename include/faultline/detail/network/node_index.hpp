// Finds the nodes of a set of traces that lie near a point.
#pragma once

#include <faultline/detail/curve/trace.hpp>
#include <faultline/neighbours.hpp>

#include <cstddef>
#include <vector>

namespace faultline::detail {

struct NodeRef {
    std::size_t trace;
    int node;
};

/// A table with one item for each node of each trace.
template <class T>
std::vector<std::vector<T>> for_each_node(const Traces& traces, T item) {
    std::vector<std::vector<T>> table;
    for (const Trace& trace : traces) table.emplace_back(trace.nodes.size(), item);
    return table;
}

/// Indexes the nodes where they were when it was made.
class NodeIndex {
public:
    explicit NodeIndex(const Traces& traces) : points_(collect(traces, refs_)), search_(points_) {}

    /// In the order of the traces, and then of their nodes. The list lasts until the next call.
    [[nodiscard]] const std::vector<NodeRef>& within(const Vec& point, double radius) {
        search_.within(point, radius, found_);
        nearby_.resize(found_.size());
        for (std::size_t i = 0; i < found_.size(); ++i) nearby_[i] = refs_[found_[i].index];
        return nearby_;
    }

private:
    static Points<double> collect(const Traces& traces, std::vector<NodeRef>& refs) {
        Points<double> points;
        for (std::size_t t = 0; t < traces.size(); ++t) {
            for (int k = 0; k < traces[t].size(); ++k) {
                points.push_back(traces[t].point(k));
                refs.push_back({t, k});
            }
        }
        return points;
    }

    std::vector<NodeRef> refs_;
    Points<double> points_;
    NeighbourSearch<double> search_;
    std::vector<Neighbour<double>> found_;
    std::vector<NodeRef> nearby_;
};

}  // namespace faultline::detail
