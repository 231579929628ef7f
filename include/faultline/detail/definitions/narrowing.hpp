// Narrowing: shares the points of a cloud among threads.
#pragma once

#include <faultline/detail/base/parallel.hpp>
#include <faultline/detail/base/require_points.hpp>
#include <faultline/detail/published/narrower.hpp>
#include <faultline/narrowing.hpp>
#include <faultline/neighbours.hpp>
#include <faultline/point.hpp>

#include <cstddef>
#include <vector>

namespace faultline {

template <class Scalar>
Points<Scalar> narrow(const Points<Scalar>& cloud, const std::vector<Scalar>& spacing, int threads) {
    constexpr std::size_t block = 1024;  // some milliseconds of work, enough to pay for a thread
    detail::require_finite_points("cloud", cloud);
    detail::require_spacings(spacing, cloud.size());
    const NeighbourSearch<Scalar> search(cloud);
    Points<Scalar> narrowed(cloud.size());
    detail::for_blocks(cloud.size(), block, threads, [&](std::size_t begin, std::size_t end) {
        detail::Narrower<Scalar> narrower(cloud, spacing, search);
        for (std::size_t i = begin; i < end; ++i) narrowed[i] = narrower.narrowed(i);
    });
    return narrowed;
}

}  // namespace faultline
