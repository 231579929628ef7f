// Finds the nodes of a set of traces that lie near a point.
#pragma once

#include <faultline/detail/base/order.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/search/kd_tree.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace faultline::detail {

struct NodeRef {
    std::size_t trace;
    int node;
};

/// A table with one item for each node of each trace.
template <class T>
std::vector<std::vector<T>> node_table(const Traces& traces, T item) {
    std::vector<std::vector<T>> table;
    for (const Trace& trace : traces) table.emplace_back(trace.nodes.size(), item);
    return table;
}

/// Indexes the nodes where they were when it was made. Safe to share between threads.
class NodeIndex {
public:
    explicit NodeIndex(const Traces& traces) {
        for (std::size_t t = 0; t < traces.size(); ++t) {
            for (int k = 0; k < traces[t].size(); ++k) {
                points_.push_back(traces[t].point(k));
                refs_.push_back({t, k});
            }
        }
        if (!points_.empty()) tree_.emplace(points_.data(), points_.size());
    }

    /// Calls visit(node) for those within `radius`, in no set order.
    template <class Visit>
    void visit_within(const Vec& point, double radius, const Visit& visit) const {
        if (!tree_) return;
        tree_->visit_near(point, radius, [&](Index i, double squared_distance) {
            if (squared_distance <= square(radius)) visit(refs_[i]);
        });
    }

    /// In the order of the traces, and then of their nodes.
    [[nodiscard]] std::vector<NodeRef> within(const Vec& point, double radius) const {
        std::vector<NodeRef> nearby;
        visit_within(point, radius, [&](const NodeRef& ref) { nearby.push_back(ref); });
        sort_by(nearby, [](const NodeRef& ref) { return Key{double(ref.trace), double(ref.node)}; });
        return nearby;
    }

    template <class Predicate>
    [[nodiscard]] bool any_within(const Vec& point, double radius, const Predicate& holds) const {
        bool found = false;
        visit_within(point, radius, [&](const NodeRef& ref) { found = found || holds(ref); });
        return found;
    }

private:
    std::vector<NodeRef> refs_;
    Points<double> points_;
    std::optional<KdTree<double>> tree_;
};

}  // namespace faultline::detail
