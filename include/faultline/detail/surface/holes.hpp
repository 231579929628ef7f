// Holes in the data, as the empty discs that are too large for the spacing of the samples around them.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/geometry.hpp>
#include <faultline/detail/base/math.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/surface/cover.hpp>
#include <faultline/detail/surface/gatherer.hpp>
#include <faultline/detail/surface/neighbourhood.hpp>
#include <faultline/detail/surface/outline.hpp>
#include <faultline/detail/surface/point_cloud.hpp>
#include <faultline/detail/surface/sampling.hpp>
#include <faultline/detail/surface/segment_index.hpp>
#include <faultline/options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace faultline::detail::surface {

/// Lengths are in spacings of the shore, which seem 1.4 h since half of its surroundings are empty.
struct HoleRule {
    double least_radius;
    double rim;          ///< so far into a hole the samples still speak
    double least_depth;  ///< of the centre of a square that is searched, in its sides
};

/// Smaller holes are bridged as well as any gap. Only one square in forty is deep enough among random sites.
inline constexpr HoleRule large_holes{4.5, 0.5, 0.35};
/// Random sites leave such a disc once in some 100,000.
inline constexpr HoleRule wall_holes{1.7, 0.2, 0};

/// Each thread needs its own.
class HoleFinder {
public:
    HoleFinder(const PointCloud& cloud, const Outline& outline, const HoleRule& rule)
        : cloud_(cloud), outline_(outline), rule_(rule), gather_(cloud, outline, {no_cuts_}) {}

    /// Adds discs that are centred in a square: one if it is deep in a hole, and ever smaller ones towards the shore.
    void search(Vec centre, double side, std::vector<Disc>& discs) {
        constexpr double finest_side = 0.7;  // least radii: the discs then leave shallow scallops
        const Vec shore = nearest_site(centre);
        const double depth = (shore - centre).norm(), corner = side / std::sqrt(2.0);
        if (depth < rule_.least_depth * side || !Disc{centre, corner}.meets(outline_.box())) return;
        const double spacing = spacing_at(shore), least_radius = rule_.least_radius * spacing;
        if (depth >= least_radius) {
            if (is_among_sparser_sites(centre, shore)) return;
            constexpr double tied = 1e-5;  // the search tells distances apart to six digits
            discs.push_back({centre, (1 - tied) * depth - rule_.rim * spacing});
        }
        if (std::abs(depth - least_radius) > corner || side < finest_side * least_radius) return;
        for (const Vec quarter : Cover::quarters()) search(centre + side * quarter, side / 2, discs);
    }

private:
    [[nodiscard]] Vec nearest_site(Vec point) const { return cloud_.site(cloud_.nearest(point)); }

    /// Among survey lines it is the gap between them.
    double spacing_at(Vec site) {
        constexpr double gap = 0.67;  // in radii of a neighbourhood that reaches just past the next lines
        const Disc support = support_at(site, cloud_.spacing_at(site));
        return sampling_at(site, cloud_) == Sampling::lines
                   ? gap * gather_.surrounding(support, site, usual_count, Sampling::scattered).disc.radius
                   : gather_.nearest(support, site, usual_count).spacing;
    }

    /// Beside a cluster, the gaps between the ordinary samples are no holes. So the far shore has a say.
    bool is_among_sparser_sites(Vec centre, Vec shore) {
        constexpr double least_reach = 8;      // in depths
        constexpr double sparsest_reach = 30;  // in even spacings: where a few samples in a thousand are ordinary ones
        const double depth = (shore - centre).norm();
        const double reach = (std::max)(least_reach * depth, sparsest_reach * cloud_.even_spacing());
        for (Vec stride = 2 * (centre - shore); stride.norm() <= reach && outline_.holds(shore + stride);
             stride += stride) {
            const Vec far_shore = nearest_site(shore + stride);
            if (2 * (far_shore - shore).norm() > stride.norm())
                return depth < rule_.least_radius * spacing_at(far_shore);
        }
        return false;
    }

    const PointCloud& cloud_;
    const Outline& outline_;
    HoleRule rule_;
    SegmentIndex no_cuts_;
    Gatherer gather_;
};

inline std::vector<Disc> holes_in(const PointCloud& cloud, const Outline& outline, const Cover& cover, Gaps gaps,
                                  int threads) {
    std::vector<std::vector<Disc>> parts(cover.discs().size() / square_block + 1);
    for_blocks(cover.discs().size(), square_block, threads, [&](std::size_t begin, std::size_t end) {
        HoleFinder finder(cloud, outline, gaps == Gaps::wall ? wall_holes : large_holes);
        for (std::size_t k = begin; k < end; ++k) {
            const Disc& support = cover.discs()[k];
            finder.search(support.centre, support.radius / Cover::overlap, parts[begin / square_block]);
        }
    });
    return flattened(std::move(parts));
}

}  // namespace faultline::detail::surface
