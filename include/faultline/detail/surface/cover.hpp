// Overlapping discs that cover the survey, each with a few dozen samples at most: those around the leaves of a
// quadtree.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/surface/point_cloud.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail::surface {

/// Squares in a block of work: some milliseconds.
inline constexpr std::size_t square_block = 512;

class Cover {
public:
    /// The radius of a disc, in sides of its square: a fifth more than reaches the corners.
    static constexpr double overlap = 0.85;

    Cover(const PointCloud& cloud, const Box& extent, int threads) {
        constexpr double usual_side = 3.4;  // in h: its disc then holds 26 samples, and seldom too many
        double side = usual_side * cloud.spacing();
        while (side < extent.longer_side()) side *= 2;
        const double least_side = std::ldexp(side, -int(most_depth));
        nodes_.push_back({{extent.low + Vec(side, side) / 2, overlap * side}});
        for (std::size_t first = 0; first < nodes_.size(); side /= 2) {
            const std::size_t last = nodes_.size();
            for_blocks(last - first, square_block, threads, [&](std::size_t begin, std::size_t end) {
                Found found;
                for (std::size_t k = first + begin; k < first + end; ++k) {
                    if (!nodes_[k].support.meets(extent)) continue;
                    const bool splits = side > least_side && is_crowded(nodes_[k].support, cloud, found);
                    nodes_[k].role = splits ? Role::parent : Role::leaf;
                }
            });
            for (; first < last; ++first) settle(first, side);
        }
    }

    [[nodiscard]] const std::vector<Disc>& discs() const { return discs_; }

    /// The centres of the quarters of a unit square around the origin.
    static std::array<Vec, 4> quarters() { return {{{-0.25, -0.25}, {0.25, -0.25}, {-0.25, 0.25}, {0.25, 0.25}}}; }

    /// The square that a disc is there to cover.
    static Box square_of(const Disc& disc) { return Box{disc.centre, disc.centre}.grown(disc.radius / overlap / 2); }

    /// Calls visit(index) for each disc that meets a region, in an order that does not depend on the region.
    /// meets(disc) says whether one does.
    template <class Meets, class Visit>
    void visit_where(const Meets& meets, const Visit& visit) const {
        std::array<std::size_t, 3 * most_depth + 4> waiting;  // three at each depth, and four at the last
        std::size_t count = 0;
        if (meets(nodes_.front().support)) waiting[count++] = 0;
        while (count > 0) {
            const Node& node = nodes_[waiting[--count]];
            if (node.role == Role::leaf) visit(node.next);
            // The disc of a parent holds those of its children.
            for (std::size_t child = node.next; node.role == Role::parent && child < node.next + 4; ++child) {
                waiting[count] = child;
                count += std::size_t(meets(nodes_[child].support));
            }
        }
    }

private:
    static constexpr std::size_t most_depth = 40;  // leaves some digits above the rounding of the centres

    enum class Role : char { unused, leaf, parent };
    struct Node {
        Disc support;
        std::size_t next = 0;  ///< the first of four children, or the index of a leaf's disc
        Role role = Role::unused;
    };

    static bool is_crowded(const Disc& disc, const PointCloud& cloud, Found& found) {
        constexpr std::size_t most_samples = 40;  // the cost of kriging grows as their cube
        constexpr double probe = 4.5;             // in h: usually holds more than that
        cloud.search().within(disc.centre, (std::min)(disc.radius, probe * cloud.spacing()), found);
        if (found.size() > most_samples) return true;
        if (disc.radius <= probe * cloud.spacing()) return false;
        cloud.search().nearest(disc.centre, most_samples + 1, found);
        return found.size() > most_samples && found.back().squared_distance <= square(disc.radius);
    }

    void settle(std::size_t k, double side) {
        const Disc support = nodes_[k].support;
        nodes_[k].next = nodes_[k].role == Role::leaf ? discs_.size() : nodes_.size();
        if (nodes_[k].role == Role::leaf) discs_.push_back(support);
        if (nodes_[k].role != Role::parent) return;
        for (const Vec quarter : quarters()) nodes_.push_back({{support.centre + side * quarter, support.radius / 2}});
    }

    std::vector<Node> nodes_;
    std::vector<Disc> discs_;
};

}  // namespace faultline::detail::surface
