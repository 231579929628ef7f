// The slopes at one scale, and how rough the ground is at that scale. They are kept in square patches of the lattice,
// and only where the samples are dense enough to give slopes. Lengths are in cells.
#pragma once

#include <faultline/detail/base/box.hpp>
#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/survey/pyramid.hpp>
#include <faultline/detail/tracing/slopes.hpp>
#include <faultline/detail/tracing/wrapped_slopes.hpp>
#include <faultline/result.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

namespace faultline::detail {

/// In cells: samples that are farther apart alias the slope.
inline constexpr double widest_spacing = 1.5;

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
    static constexpr int side = 96;
    static constexpr int rim = 8;         ///< of slopes around its own nodes: a profile reaches so far
    static constexpr int detail_rim = 2;  ///< the same for the detail
    /// The roughness is summed over blocks, and blurred by one block. So the ground around is some 35 cells across: a
    /// narrower window would be filled by the fault itself and its neighbours.
    static constexpr int block = 16, blocks = side / block;

    std::pair<int, int> address;  ///< its column and row among the patches
    Box sites;
    int first_column = 0, first_row = 0;  ///< of its own nodes: they are cropped to the sites
    int columns = 0, rows = 0;
    Slopes slopes;
    /// The slope, or for creases the Hessian (xx, xy, yy), less its mean over the ground a few cells around.
    Raster<Lanes> detail;
    Raster<Lanes> roots, counts;  ///< of the detail, summed over blocks, by direction
    Raster<Lanes> roughness;      ///< of its blocks, and of one more all round

    /// Of one of its own nodes.
    [[nodiscard]] const Lanes& detail_at(int column, int row) const {
        return detail(column + detail_rim, row + detail_rim);
    }

    [[nodiscard]] Roughness roughness_at(int column, int row) const {
        return {roughness.at(Vec(first_column + column + 0.5, first_row + row + 0.5) / block + Vec(0.5, 0.5))};
    }
};

class BlurredLevel {
public:
    /// Every field has the same patches.
    BlurredLevel(const Pyramid& pyramid, std::size_t field, double scale, FaultKind kind)
        : plan_(pyramid.plan), samples_(pyramid[plan_.source_of(scale)]), field_(field), scale_(scale), kind_(kind) {
        find_patches();
        for_each_index(patches_.size(), 1, pyramid.threads(), [&](std::size_t p) {
            fit_slopes(patches_[p]);
            find_detail(patches_[p]);
            sum_roots<2>(patches_[p], [](int, int, const Lanes&) { return Lanes(1); });
        });
        pool_roots();
        // Where faults crowd they would be their own ground. So this is reweighted once, as an M-estimate is.
        for_each_index(patches_.size(), 1, pyramid.threads(), [&](std::size_t p) {
            constexpr double outlying = 2.7;  // in roughnesses: detail of this size has half the weight
            sum_roots<1>(patches_[p], [&](int column, int row, const Lanes& size) {
                const Lanes outlier = outlying * patches_[p].roughness_at(column, row).by_direction;
                return 1 / (1 + square(square(lesser(size / outlier, 1e6))));
            });
        });
        pool_roots();
    }

    [[nodiscard]] const std::vector<Patch>& patches() const { return patches_; }
    [[nodiscard]] const Level& samples() const { return samples_; }

    /// Sums over the blocks of a patch and of those beside it, blurred. sums_of(p) are those of patch p.
    template <class SumsOf>
    [[nodiscard]] Raster<Lanes> pooled(const Patch& patch, const SumsOf& sums_of) const {
        constexpr int rim = int(unit_blur.size()), count = Patch::blocks;
        Raster<Lanes> around(count + 2 * rim, count + 2 * rim), result(count + 2, count + 2);
        for (const int up : {-1, 0, 1}) {
            for (const int right : {-1, 0, 1}) {
                const auto other = by_address_.find({patch.address.first + right, patch.address.second + up});
                for (int k = 0; other != by_address_.end() && k < count * count; ++k) {
                    const int column = rim + right * count + k % count, row = rim + up * count + k / count;
                    if (around.holds(Vec(column, row)))
                        around(column, row) = sums_of(other->second)(k % count, k / count);
                }
            }
        }
        around.blur(unit_blur, [&](int column, int row, const Lanes& sum) { result(column, row) = sum; });
        return result;
    }

private:
    void find_patches() {
        const double per_side = 1 / (scale_ * Patch::side);
        const auto address_of = [&](double x) { return int(x * per_side) - int(x < 0); };
        Patch* patch = nullptr;
        for (std::size_t i = 0; i < samples_.size(); ++i) {
            if (samples_.spacing(i) > widest_spacing * scale_) continue;
            const std::pair address(address_of(samples_.site(i).x()), address_of(samples_.site(i).y()));
            if (patch == nullptr || patch->address != address) {
                const auto [entry, is_new] = by_address_.try_emplace(address, patches_.size());
                if (is_new) patches_.emplace_back().address = address;
                patch = &patches_[entry->second];
            }
            patch->sites.include(samples_.site(i));
        }
    }

    void fit_slopes(Patch& patch) const {
        constexpr double leeway = 3;  // farther from the sites there are no slopes
        const Vec corner = Patch::side * Vec(patch.address.first, patch.address.second);
        const Box box = Box{patch.sites.low / scale_ - corner, patch.sites.high / scale_ - corner}.grown(leeway);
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
    void sum_roots(Patch& patch, const Weight& weight_of) const {
        const Directions directions(kind_);
        patch.roots = patch.counts = {Patch::blocks, Patch::blocks};
        for (int row = 0; row < patch.rows; row += Stride) {
            for (int column = 0; column < patch.columns; column += Stride) {
                const Lanes& detail = patch.detail_at(column, row);
                const Lanes size = magnitude(directions.along(detail));
                const Lanes weight = detail[node_lane::weight] * weight_of(column, row, size);
                const int c = (patch.first_column + column) / Patch::block, r = (patch.first_row + row) / Patch::block;
                patch.roots(c, r) += weight * root(root(size));
                patch.counts(c, r) += weight;
            }
        }
    }

    void pool_roots() {
        for (Patch& patch : patches_) patch.roughness = roughness_of(patch);
    }

    [[nodiscard]] Raster<Lanes> roughness_of(const Patch& patch) const {
        constexpr double tiny = 1e-30;  // keeps exact ground from giving 0 / 0
        Raster<Lanes> roughness = pooled(
            patch, [&](std::size_t p) -> auto& { return patches_[p].roots; });
        const Raster<Lanes> counts = pooled(
            patch, [&](std::size_t p) -> auto& { return patches_[p].counts; });
        for (int r = 0; r < roughness.rows(); ++r) {
            for (int c = 0; c < roughness.columns(); ++c)
                roughness(c, r) = larger(square(square(roughness(c, r) / larger(counts(c, r), 1))), tiny);
        }
        return roughness;
    }

    const Plan& plan_;
    const Level& samples_;
    std::size_t field_;
    double scale_;
    FaultKind kind_;
    std::vector<Patch> patches_;
    std::map<std::pair<int, int>, std::size_t> by_address_;
};

}  // namespace faultline::detail
