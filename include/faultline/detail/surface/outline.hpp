// The convex hull of the sites, outside which the surface has no value.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/order.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/statistics.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/segments.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

namespace faultline::detail::surface {

class Outline {
public:
    explicit Outline(const PointCloud& cloud) {
        constexpr double margin = 0.02;  // in h: a point on the edge stays inside when it is rounded or projected
        wrap(outer_sites(cloud));
        const double d = margin * cloud.spacing();
        std::vector<Vec> widened;
        for (const std::vector<Vec>* chain : {&lower_, &upper_}) {
            for (const Vec corner : *chain) {
                for (const Vec shift : {Vec(d, d), Vec(d, -d), Vec(-d, d), Vec(-d, -d)})
                    widened.push_back(corner + shift);
            }
        }
        wrap(widened);
        box_ = cloud.box().grown(d);
    }

    [[nodiscard]] const Box& box() const { return box_; }

    /// False for a point that is not finite.
    [[nodiscard]] bool holds(Vec point) const {
        if (!(point.x() > lower_.front().x() && point.x() < lower_.back().x())) return false;
        return height_over(lower_, point) >= 0 && height_over(upper_, point) <= 0;
    }

    [[nodiscard]] bool holds(const Box& box) const {
        return holds(box.low) && holds(box.high) && holds(Vec(box.low.x(), box.high.y())) &&
               holds(Vec(box.high.x(), box.low.y()));
    }

    /// The nearest point of its edge.
    [[nodiscard]] Vec nearest(Vec point) const {
        Vec nearest = lower_.front();
        for (const std::vector<Vec>* chain : {&lower_, &upper_}) {
            for (std::size_t k = 1; k < chain->size(); ++k) {
                const Segment edge{(*chain)[k - 1], (*chain)[k]};
                const Vec foot = edge.at(edge.foot(point));
                if ((foot - nearest).dot(foot + nearest - 2 * point) < 0) nearest = foot;  // keeps its digits far off
            }
        }
        return nearest;
    }

private:
    /// Those that are not inside the octagon of the extreme sites, which spares sorting most.
    static std::vector<Vec> outer_sites(const PointCloud& cloud) {
        constexpr std::size_t sides = 8;
        const std::array<Vec, sides> compass{{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};
        std::array<Vec, sides> corners;
        corners.fill(cloud.site(0));
        // Any sites make a valid octagon, and some thousands nearly the largest.
        for_some_indices(cloud.size(), sample_block, [&](std::size_t i) {
            for (std::size_t k = 0; k < sides; ++k) {
                if (compass[k].dot(cloud.site(i) - corners[k]) > 0) corners[k] = cloud.site(i);
            }
        });
        std::vector<Line> edges;
        for (std::size_t k = 0; k < sides; ++k) {
            const Vec along = corners[(k + 1) % sides] - corners[k];
            if (along.squared_norm() > 0) edges.push_back({corners[k], along});
        }
        std::vector<Vec> outer;
        for (std::size_t i = 0; i < cloud.size(); ++i) {
            const Vec site = cloud.site(i);
            const auto leaves_out = [&](const Line& edge) { return cross(edge.direction, site - edge.point) <= 0; };
            if (edges.empty() || std::any_of(edges.begin(), edges.end(), leaves_out)) outer.push_back(site);
        }
        return outer;
    }

    /// Andrew's monotone chains.
    void wrap(std::vector<Vec> points) {
        sort_by(points, [](Vec point) { return Key{point.x(), point.y()}; });
        const auto chain_turning = [&](double sense) {
            std::vector<Vec> chain;
            for (const Vec point : points) {
                while (chain.size() > 1 &&
                       sense * cross(chain.back() - chain[chain.size() - 2], point - chain.back()) <= 0) {
                    chain.pop_back();
                }
                chain.push_back(point);
            }
            return chain;
        };
        lower_ = chain_turning(1);
        upper_ = chain_turning(-1);
    }

    /// Only the sign counts.
    static double height_over(const std::vector<Vec>& chain, Vec point) {
        const auto next = std::partition_point(chain.begin(), chain.end(), [&](Vec v) { return v.x() < point.x(); });
        return cross(*next - next[-1], point - next[-1]);
    }

    std::vector<Vec> lower_, upper_;  // each by rising x
    Box box_;
};

}  // namespace faultline::detail::surface
