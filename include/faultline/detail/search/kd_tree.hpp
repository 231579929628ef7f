// The general spatial index: nanoflann's k-d tree, used only in ways that all its versions share.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/search/nearest.hpp>
#include <faultline/point.hpp>

#include <nanoflann.hpp>

#include <array>
#include <cstddef>

namespace faultline::detail {

template <class Scalar>
class KdTree {
public:
    /// There must be a site, and the sites must outlive the tree.
    KdTree(const Point<Scalar>* sites, std::size_t count) : source_{sites, count}, tree_(2, source_, {leaf_size}) {}

    template <class Nearest>
    void find_nearest(const Point<Scalar>& point, Nearest& nearest) const {
        nearest.clear();
        search(
            point, [&] { return Rank::reach(nearest.last()); },
            [&](Index i, double squared_distance) { nearest.offer(Rank::of(squared_distance, i)); });
    }

    /// Calls visit(index, squared distance) for all the sites within `radius`, and perhaps for others.
    template <class Visit>
    void visit_near(const Point<Scalar>& point, double radius, const Visit& visit) const {
        search(
            point, [reach = Rank::reach(Rank::of(radius * radius, 0))] { return reach; }, visit);
    }

private:
    static constexpr std::size_t leaf_size = 32;

    // NOLINTBEGIN(readability-identifier-naming): nanoflann's names
    struct Source {
        const Point<Scalar>* sites;
        std::size_t count;

        [[nodiscard]] std::size_t kdtree_get_point_count() const { return count; }
        [[nodiscard]] double kdtree_get_pt(std::size_t i, std::size_t axis) const {
            return double(sites[i].data()[axis]);
        }
        template <class Box>
        bool kdtree_get_bbox(Box& /*box*/) const {
            return false;
        }
    };

    template <class Reach, class Visit>
    struct ResultSet {
        using DistanceType = double;
        using IndexType = Index;
        const Reach& reach;
        const Visit& visit;

        [[nodiscard]] double worstDist() const { return reach(); }
        [[nodiscard]] bool full() const { return true; }
        void sort() const {}
        [[nodiscard]] bool addPoint(double squared_distance, Index i) const {
            visit(i, squared_distance);
            return true;
        }
    };
    // NOLINTEND(readability-identifier-naming)

    template <class Reach, class Visit>
    void search(const Point<Scalar>& point, const Reach& reach, const Visit& visit) const {
        ResultSet<Reach, Visit> results{reach, visit};
        const std::array<double, 2> query{double(point.x()), double(point.y())};
        tree_.findNeighbors(results, query.data(), {});
    }

    Source source_;
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, Source, double, Index>, Source, 2, Index>
        tree_;
};

}  // namespace faultline::detail
