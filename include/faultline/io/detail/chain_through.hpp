// A polyline as files and GIS give it, as a chain.
#pragma once

#include <faultline/point.hpp>

#include <cstddef>
#include <utility>

namespace faultline::detail::io {

/// It is closed if its last point repeats its first.
template <class Scalar>
Chain<Scalar> chain_through(Points<Scalar> points) {
    constexpr std::size_t least_in_ring = 4;  // with the first repeated
    const bool is_ring = points.size() >= least_in_ring && points.front() == points.back();
    return {std::move(points), is_ring ? Closure::closed : Closure::open};
}

}  // namespace faultline::detail::io
