// The tiles in which a surface is fitted: what each needs beyond its core, and how it fades into its neighbours.
#pragma once

#include <faultline/detail/tiles/census.hpp>

namespace faultline::cli {

class SurfaceTile {
public:
    /// `core` may have no end on its outer sides. `bounds` holds all samples.
    SurfaceTile(const detail::Box& core, const detail::Census& census, const detail::Box& bounds);

    /// The core and its margin, which is as wide as the spacing along each seam asks for.
    [[nodiscard]] const std::vector<detail::Box>& boxes() const { return boxes_; }

    /// Where it has some weight.
    [[nodiscard]] detail::Box reach() const { return core_.grown(blend_); }

    /// 1 well inside the core, falling smoothly across each seam to 0.
    [[nodiscard]] double weight(detail::Vec point) const;

private:
    /// Returns the radius of the smallest square that it adds.
    double add_margin(detail::Vec from, detail::Vec to, const detail::Census& census);

    detail::Box core_;
    std::vector<detail::Box> boxes_;
    double blend_ = 1;  ///< on each side of a seam
};

}  // namespace faultline::cli
