// The slopes at one scale, and how rough the ground is at that scale. They are kept patch by patch. Lengths are in
// cells.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/function_ref.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/tracing/patch_layout.hpp>
#include <faultline/detail/tracing/slopes.hpp>
#include <faultline/detail/tracing/wrapped_slopes.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace faultline::detail {

/// How much the detail varies in four directions, 45 degrees apart.
struct Roughness {
    Lanes by_direction;

    [[nodiscard]] double least() const { return by_direction.least(); }
    /// Its square is a quadratic form in the direction, as a variance is.
    [[nodiscard]] double along(const Vec& unit) const {
        const auto v = [&](std::size_t lane) { return square(double(by_direction[lane])); };
        const double variance = (v(0) + v(1) + v(2) + v(3)) / 4 +
                                (v(0) - v(2)) / 2 * (square(unit.x()) - square(unit.y())) +
                                (v(1) - v(3)) * unit.x() * unit.y();
        return std::sqrt((std::max)(variance, square(least())));
    }
};

/// Those four directions.
class Directions {
public:
    explicit Directions(FaultKind kind) {
        const float d = std::sqrt(0.5F);
        if (kind == FaultKind::jump) weights_ = {{{1, d, 0, -d}, {0, d, 1, d}, {}}};
    }

    /// The slope or the bend in each.
    [[nodiscard]] Lanes along(const Lanes& detail) const {
        return weights_[0] * detail[0] + weights_[1] * detail[1] + weights_[2] * detail[2];
    }

private:
    std::array<Lanes, 3> weights_{{{1, 0.5F, 0, 0.5F}, {0, 1, 0, -1}, {0, 0.5F, 1, 0.5F}}};
};

struct Patch {
    static constexpr int side = PatchLayout::side;
    static constexpr int rim = 8;         ///< of slopes around its own nodes: a profile reaches so far
    static constexpr int detail_rim = 2;  ///< the same for the detail
    /// The roughness is summed over blocks, and blurred by one block. So the ground around is some 35 cells across: a
    /// narrower window would be filled by the fault itself and its neighbours.
    static constexpr int block = 16, blocks = side / block;

    int first_column = 0, first_row = 0;  ///< of its own nodes: they are cropped to the sites
    int columns = 0, rows = 0;
    Slopes slopes;
    /// The slope, or for creases the Hessian (xx, xy, yy), less its mean over the ground a few cells around.
    Raster<Lanes> detail;
    Raster<Lanes> roughness;  ///< of its blocks, and of one more all round

    /// Of one of its own nodes.
    [[nodiscard]] const Lanes& detail_at(int column, int row) const {
        return detail(column + detail_rim, row + detail_rim);
    }

    [[nodiscard]] Roughness roughness_at(int column, int row) const {
        const auto x = unsigned(first_column + column + block / 2), y = unsigned(first_row + row + block / 2);
        const auto share = [](unsigned node) { return (float(node % block) + 0.5F) / block; };
        return {roughness.between(int(x / block), int(y / block), share(x), share(y))};
    }
};

class BlurredLevel {
public:
    BlurredLevel(const Pyramid& pyramid, const PatchLayout& layout, std::size_t field, double scale, FaultKind kind)
        : plan_(pyramid.plan),
          samples_(pyramid[plan_.source_of(scale)]),
          layout_(layout),
          field_(field),
          scale_(scale),
          kind_(kind),
          patches_(layout.size()),
          first_roots_(layout.size()),
          roots_(layout.size()) {}

    // These three are the steps of a sweep, after which a patch is complete.

    void fit(std::size_t p) {
        fit_slopes(p);
        find_detail(patches_[p]);
        first_roots_[p] = roots_of<2>(patches_[p], [](int, int, const Lanes&) { return Lanes(1); });
    }
    /// Where faults crowd they would be their own ground. So the roughness is reweighted once, as an M-estimate is.
    void reweight(std::size_t p) {
        constexpr double outlying = 2.7;  // in roughnesses: detail of this size has half the weight
        Patch& patch = patches_[p];
        patch.roughness = roughness_of(p, first_roots_);
        roots_[p] = roots_of<1>(patch, [&](int column, int row, const Lanes& size) {
            const Lanes outlier = outlying * patch.roughness_at(column, row).by_direction;
            return 1 / (1 + square(square(lesser(size / outlier, 1e6))));
        });
    }
    void complete(std::size_t p) { patches_[p].roughness = roughness_of(p, roots_); }

    void release(std::size_t p) { patches_[p] = {}; }

    [[nodiscard]] const Patch& patch(std::size_t p) const { return patches_[p]; }
    [[nodiscard]] const Level& samples() const { return samples_; }

    /// Sums over the blocks of a patch and of those beside it, blurred. sums_of(p) are those of patch p.
    [[nodiscard]] Raster<Lanes> pooled(std::size_t patch,
                                       FunctionRef<const Raster<Lanes>&(std::size_t)> sums_of) const {
        const CellAddress address = layout_.numbers()[patch];
        constexpr int rim = int(unit_blur.size()), count = Patch::blocks;
        Raster<Lanes> around(count + 2 * rim, count + 2 * rim), result(count + 2, count + 2);
        for (const int up : {-1, 0, 1}) {
            for (const int right : {-1, 0, 1}) {
                const Index other = layout_.numbers().find({address.column + right, address.row + up});
                if (other == CellNumbers::none) continue;
                const Raster<Lanes>& sums = sums_of(other);
                for (int k = 0; k < count * count; ++k) {
                    const int column = rim + right * count + k % count, row = rim + up * count + k / count;
                    if (around.holds(Vec(column, row))) around(column, row) = sums(k % count, k / count);
                }
            }
        }
        around.blur(unit_blur, [&](int column, int row, const Lanes& sum) { result(column, row) = sum; });
        return result;
    }

private:
    /// The fourth roots of the detail, and their weights, summed over the blocks of a patch, by direction.
    struct Roots {
        Raster<Lanes> sums, weights;
    };

    void fit_slopes(std::size_t p) {
        constexpr double leeway = 3;  // farther from the sites there are no slopes
        Patch& patch = patches_[p];
        const Vec corner = Patch::side * Vec(double(layout_.numbers()[p].column), double(layout_.numbers()[p].row));
        const Box box =
            Box{layout_.sites(p).low / scale_ - corner, layout_.sites(p).high / scale_ - corner}.grown(leeway);
        patch.first_column = (std::max)(int(box.low.x()), 0);
        patch.first_row = (std::max)(int(box.low.y()), 0);
        patch.columns = (std::min)(int(box.high.x()), Patch::side) - patch.first_column;
        patch.rows = (std::min)(int(box.high.y()), Patch::side) - patch.first_row;
        patch.slopes = {scale_ * (corner + Vec(patch.first_column - Patch::rim, patch.first_row - Patch::rim)),
                        scale_,
                        0,
                        {patch.columns + 2 * Patch::rim, patch.rows + 2 * Patch::rim}};
        if (plan_.wraps()) return fit_wrapped(patch.slopes, samples_, samples_.fields[field_]);
        patch.slopes.fit(samples_, samples_.fields[field_], plan_[0].count / plan_[plan_.source_of(scale_)].count);
    }

    static Raster<Lanes> hessians_of(const Raster<Lanes>& slopes) {
        using namespace node_lane;
        Raster<Lanes> hessians(slopes.columns(), slopes.rows());
        for (int r = 1; r + 1 < slopes.rows(); ++r) {
            for (int c = 1; c + 1 < slopes.columns(); ++c) {
                const Lanes &east = slopes(c + 1, r), &west = slopes(c - 1, r), &north = slopes(c, r + 1),
                            &south = slopes(c, r - 1);
                const Lanes by_x = east - west, by_y = north - south;
                if ((east * west * north * south)[weight] > 0)
                    hessians(c, r) = {by_x[x], (by_x[y] + by_y[x]) / 2, by_y[y], 1};
            }
        }
        return hessians;
    }

    void find_detail(Patch& patch) const {
        constexpr double mean_blur = 2.3;  // so that the mean is the slope at 2.5 times the scale
        constexpr int reach = Patch::rim - Patch::detail_rim;
        std::array<Lanes, reach + 1> weights;
        for (std::size_t k = 0; k < weights.size(); ++k) weights[k] = std::exp(-square(double(k) / mean_blur) / 2);
        const Raster<Lanes> hessians = kind_ == FaultKind::crease ? hessians_of(patch.slopes.nodes) : Raster<Lanes>();
        const Raster<Lanes>& field = kind_ == FaultKind::crease ? hessians : patch.slopes.nodes;
        patch.detail = {field.columns() - 2 * reach, field.rows() - 2 * reach};
        field.blur(weights, [&](int column, int row, const Lanes& sum) {
            const Lanes& own = field(column + reach, row + reach);
            if (own[node_lane::weight] > 0)
                patch.detail(column, row) = own - Lanes(1, 1, 1, 0) * sum / sum[node_lane::weight];
        });
    }

    /// The roughness is a mean of fourth roots, which a lone fault hardly raises. The nodes are a stride apart, and
    /// count by weight_of(column, row, the size of their detail).
    template <int Stride, class Weight>
    [[nodiscard]] Roots roots_of(const Patch& patch, const Weight& weight_of) const {
        const Directions directions(kind_);
        Roots roots{{Patch::blocks, Patch::blocks}, {Patch::blocks, Patch::blocks}};
        for (int row = 0; row < patch.rows; row += Stride) {
            for (int column = 0; column < patch.columns; column += Stride) {
                const Lanes& detail = patch.detail_at(column, row);
                const Lanes size = magnitude(directions.along(detail));
                const Lanes weight = detail[node_lane::weight] * weight_of(column, row, size);
                const int c = (patch.first_column + column) / Patch::block, r = (patch.first_row + row) / Patch::block;
                roots.sums(c, r) += weight * root(root(size));
                roots.weights(c, r) += weight;
            }
        }
        return roots;
    }

    [[nodiscard]] Raster<Lanes> roughness_of(std::size_t patch, const std::vector<Roots>& roots) const {
        constexpr double tiny = 1e-30;  // keeps exact ground from giving 0 / 0
        Raster<Lanes> roughness = pooled(
            patch, [&](std::size_t p) -> auto& { return roots[p].sums; });
        const Raster<Lanes> counts = pooled(
            patch, [&](std::size_t p) -> auto& { return roots[p].weights; });
        for (int r = 0; r < roughness.rows(); ++r) {
            for (int c = 0; c < roughness.columns(); ++c)
                roughness(c, r) = larger(square(square(roughness(c, r) / larger(counts(c, r), 1))), tiny);
        }
        return roughness;
    }

    const Plan& plan_;
    const Level& samples_;
    const PatchLayout& layout_;
    std::size_t field_;
    double scale_;
    FaultKind kind_;
    std::vector<Patch> patches_;
    std::vector<Roots> first_roots_, roots_;
};

}  // namespace faultline::detail
