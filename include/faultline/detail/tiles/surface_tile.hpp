// The tiles in which a surface is fitted: what each needs beyond its core, and how it fades into its neighbours.
#pragma once

#include <faultline/detail/surface/eased.hpp>
#include <faultline/detail/tiles/census.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace faultline::detail {

class SurfaceTile {
public:
    /// `core` may have no end on its outer sides. `bounds` holds all samples.
    SurfaceTile(const Box& core, const Census& census, const Box& bounds);

    /// The core and its margin, which is as wide as the spacing along each seam asks for.
    [[nodiscard]] const std::vector<Box>& boxes() const { return boxes_; }

    /// Where it has some weight.
    [[nodiscard]] Box reach() const { return core_.grown(blend_); }

    /// 1 well inside the core, falling smoothly across each seam to 0.
    [[nodiscard]] double weight(Vec point) const;

private:
    /// Returns the radius of the smallest square that it adds.
    double add_margin(Vec from, Vec to, const Census& census);

    Box core_;
    std::vector<Box> boxes_;
    double blend_ = 1;  ///< on each side of a seam
};

/// Half the side of the square around a point that holds enough samples for the fits and the holes near it.
inline double radius_around(Vec point, const Census& census) {
    constexpr double samples = 2500;   // 25 h each way: two of the widest fits, or of the least holes
    constexpr double least_sites = 5;  // of the census: fewer would now and then lie close by chance
    const auto all = double(census.sites.size());
    const double last = (std::min)(std::floor((std::max)(least_sites, samples * census.share)), all) - 1;
    return census.margin_to_hold({point, point}, (last + 0.5) / all);
}

inline SurfaceTile::SurfaceTile(const Box& core, const Census& census, const Box& bounds)
    : core_(core), boxes_{{bounds.nearest(core.low), bounds.nearest(core.high)}} {
    constexpr double blended_share = 0.2;  // of the narrowest margin, so that no fit in the blend lacks samples
    Box counted;                           // a stray site far off draws no margin out to it
    for (const Vec site : census.sites) counted.include(site);
    const Vec low = counted.nearest(core.low), high = counted.nearest(core.high);
    struct Seam {
        double place;
        Vec from, to;
    };
    const std::array<Seam, 4> seams{{{core.low.x(), low, {low.x(), high.y()}},
                                     {core.low.y(), low, {high.x(), low.y()}},
                                     {core.high.x(), {high.x(), low.y()}, high},
                                     {core.high.y(), {low.x(), high.y()}, high}}};
    double narrowest = HUGE_VAL;
    for (const auto& [place, from, to] : seams) {
        if (std::isfinite(place)) narrowest = (std::min)(narrowest, add_margin(from, to, census));
    }
    if (std::isfinite(narrowest)) blend_ = blended_share * narrowest;
}

inline double SurfaceTile::add_margin(Vec from, Vec to, const Census& census) {
    const double length = (to - from).x() + (to - from).y();  // it runs along an axis
    double smallest = HUGE_VAL;
    for (double done = 0;;) {
        const Vec point = done < length ? from + done / length * (to - from) : to;
        const double radius = radius_around(point, census);
        boxes_.push_back(Box{point, point}.grown(radius));
        smallest = (std::min)(smallest, radius);
        if (!(done < length)) return smallest;
        done = std::nextafter(done + radius / 2, HUGE_VAL);
    }
}

inline double SurfaceTile::weight(Vec point) const {
    const auto rise = [&](double depth) { return surface::eased((depth / blend_ + 1) / 2); };
    const Vec above = point - core_.low, below = core_.high - point;
    return rise(above.x()) * rise(above.y()) * rise(below.x()) * rise(below.y());
}

}  // namespace faultline::detail
