// One field under a blur, as the finder of pieces reads it. Lengths are in cells.
#pragma once

#include <faultline/detail/tracing/blurred_level.hpp>
#include <faultline/detail/tracing/polarity.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace faultline::detail {

struct LatticeNode {
    Vec place;
    Lanes detail;
    Roughness roughness;
};

class BlurredField {
public:
    BlurredField(const Patch& patch, const Field& field, const FieldPlan& plan)
        : patch_(patch), field_(field), plan_(plan) {}

    [[nodiscard]] const Patch& patch() const { return patch_; }

    /// One of the patch's own nodes.
    [[nodiscard]] LatticeNode go_to(int column, int row, double /*least*/ = 0) const {
        return {Vec(column + Patch::rim, row + Patch::rim), patch_.detail_at(column, row),
                patch_.roughness_at(column, row)};
    }

    /// The lanes of a node.
    [[nodiscard]] Lanes at(const Vec& place) const { return patch_.slopes.nodes.at(place); }

    [[nodiscard]] Lanes detail_at(const Vec& place) const {
        constexpr double inset = Patch::rim - Patch::detail_rim;
        return patch_.detail.at(place - Vec(inset, inset));
    }

    [[nodiscard]] double value_at(const Vec& place) const {
        const Lanes sum = at(place);
        return patch_.slopes.datum + sum[node_lane::value] / sum[node_lane::weight];
    }

    /// A rise up to this may be rounding.
    [[nodiscard]] double least_rise_at(const Vec& place) const {
        // Some hundred roundings of a float, and of sums in double.
        constexpr double slope_rounding = 3e-5, moment_rounding = 3e-11;
        const Lanes sum = at(place), plane = sum / larger(sum[node_lane::weight], 1e-30);
        return (std::max)(slope_rounding * Vec(plane[node_lane::x], plane[node_lane::y]).norm() +
                              moment_rounding * std::abs(plane[node_lane::value]),
                          plan_.terrace(patch_.slopes.datum + plane[node_lane::value]));
    }

    [[nodiscard]] double usual_misfit(std::size_t sample) const { return field_.background(sample).usual_misfit; }

    [[nodiscard]] static double size_unit() { return 1; }
    [[nodiscard]] double least_spacing() const { return plan_.sparse_spacing; }
    [[nodiscard]] double period() const { return plan_.period; }
    [[nodiscard]] Polarity polarity_of_jump(double jump) const {
        return period() > 0 ? Polarity(1, [](std::size_t /*field*/) { return 1.0; }).wrapping_at(jump / period())
                            : Polarity();
    }
    [[nodiscard]] static Polarity polarity_of_valley() { return {}; }

private:
    const Patch& patch_;
    const Field& field_;
    const FieldPlan& plan_;
};

}  // namespace faultline::detail
