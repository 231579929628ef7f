// The points at which a surface is asked for, as one type whichever container the caller keeps them in.
#pragma once

#include <faultline/detail/input/containers.hpp>
#include <faultline/point.hpp>

#include <cstddef>
#include <functional>
#include <utility>

namespace faultline::detail {

/// A view: the container must outlive it. An indirect call for each point costs little beside the value there.
template <class Scalar>
using Places = Indexed<std::function<Point<Scalar>(std::size_t)>>;

template <class Scalar, class Table>
Places<Scalar> places_of(const Table& points) {
    auto table = table_of<Holding::sites>("points", points, 2);
    return {table.count,
            [at = std::move(table.read)](std::size_t i) { return Point<Scalar>(Scalar(at(i, 0)), Scalar(at(i, 1))); }};
}

}  // namespace faultline::detail
