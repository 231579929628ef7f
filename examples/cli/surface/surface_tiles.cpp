#include "surface/surface_tiles.hpp"

#include <faultline/detail/surface/eased.hpp>

#include <array>

namespace faultline::cli {
namespace {

/// Half the side of the square around a point that holds enough samples for the fits and the holes near it.
double radius_around(detail::Vec point, const detail::Census& census) {
    constexpr double samples = 2500;   // 25 h each way: two of the widest fits, or of the least holes
    constexpr double least_sites = 5;  // of the census: fewer would now and then lie close by chance
    const auto all = double(census.sites.size());
    const double last = (std::min)(std::floor((std::max)(least_sites, samples * census.share)), all) - 1;
    return census.margin_to_hold({point, point}, (last + 0.5) / all);
}

}  // namespace

SurfaceTile::SurfaceTile(const detail::Box& core, const detail::Census& census, const detail::Box& bounds)
    : core_(core), boxes_{{bounds.nearest(core.low), bounds.nearest(core.high)}} {
    constexpr double blended_share = 0.2;  // of the narrowest margin, so that no fit in the blend lacks samples
    detail::Box counted;                   // a stray site far off draws no margin out to it
    for (const detail::Vec site : census.sites) counted.include(site);
    const detail::Vec low = counted.nearest(core.low), high = counted.nearest(core.high);
    struct Side {
        double place;
        detail::Vec from, to;
    };
    const std::array<Side, 4> sides{{{core.low.x(), low, {low.x(), high.y()}},
                                     {core.low.y(), low, {high.x(), low.y()}},
                                     {core.high.x(), {high.x(), low.y()}, high},
                                     {core.high.y(), {low.x(), high.y()}, high}}};
    double narrowest = HUGE_VAL;
    for (const auto& [place, from, to] : sides) {
        if (std::isfinite(place)) narrowest = (std::min)(narrowest, add_margin(from, to, census));
    }
    if (std::isfinite(narrowest)) blend_ = blended_share * narrowest;
}

double SurfaceTile::add_margin(detail::Vec from, detail::Vec to, const detail::Census& census) {
    const double length = (to - from).x() + (to - from).y();  // it runs along an axis
    double smallest = HUGE_VAL;
    for (double done = 0;;) {
        const detail::Vec point = done < length ? from + done / length * (to - from) : to;
        const double radius = radius_around(point, census);
        boxes_.push_back(detail::Box{point, point}.grown(radius));
        smallest = (std::min)(smallest, radius);
        if (!(done < length)) return smallest;
        done = std::nextafter(done + radius / 2, HUGE_VAL);
    }
}

double SurfaceTile::weight(detail::Vec point) const {
    const auto rise = [&](double depth) { return detail::surface::eased((depth / blend_ + 1) / 2); };
    const detail::Vec above = point - core_.low, below = core_.high - point;
    return rise(above.x()) * rise(above.y()) * rise(below.x()) * rise(below.y());
}

}  // namespace faultline::cli
