// How the roughness of several fields is correlated under a blur, over the same ground as that is measured on.
#pragma once

#include <faultline/detail/tracing/blurred_joint_field.hpp>

#include <cstddef>
#include <vector>

namespace faultline::detail {

/// Turns the products of one block into correlations. A faint fault passes for noise that the fields share, but only in
/// the direction across it. So the direction along it speaks instead, unless the correlation is as high as stripes in
/// every field make it. All pairs take the same blend, or the matrix would not stay positive definite.
inline void correlate(BlockProducts& products, std::size_t fields, int column, int row) {
    constexpr double tiny = 1e-30;
    const auto at = [&](std::size_t a, std::size_t b) -> Lanes& { return products[pair_of(a, b)](column, row); };
    Lanes highest;
    for (std::size_t a = 0; a < fields; ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            at(a, b) = at(a, b) / larger(root(at(a, a)) * root(at(b, b)), tiny);
            highest = larger(square(at(a, b)), highest);
        }
    }
    for (std::size_t a = 0; a < fields; ++a) {
        at(a, a) = 1;
        for (std::size_t b = 0; b < a; ++b) {
            const Lanes across = at(a, b);
            at(a, b) = mix({across[2], across[3], across[0], across[1]}, across, lesser(highest, 1));
        }
    }
}

/// Those of a patch, from the products of all.
inline BlockProducts correlations_of(const OfFields<BlurredLevel>& levels, std::size_t patch,
                                     const std::vector<BlockProducts>& products) {
    BlockProducts pooled(pairs_among(levels.size()));
    for (std::size_t pair = 0; pair < pooled.size(); ++pair)
        pooled[pair] = levels.front().pooled(
            patch, [&](std::size_t other) -> auto& { return products[other][pair]; });
    for (int row = 1; row <= Patch::blocks; ++row) {
        for (int column = 1; column <= Patch::blocks; ++column) correlate(pooled, levels.size(), column, row);
    }
    return pooled;
}

}  // namespace faultline::detail
