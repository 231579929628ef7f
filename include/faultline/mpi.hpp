// The calls for samples that are spread over the ranks of an MPI communicator.
#pragma once

#include <faultline/detail/input/field_rows.hpp>
#include <faultline/detail/input/rows.hpp>
#include <faultline/detail/tiles/tiled.hpp>
#include <faultline/detect_faults.hpp>
#include <faultline/mpi_team.hpp>
#include <faultline/options.hpp>
#include <faultline/result.hpp>
#include <faultline/tile_options.hpp>

#include <mpi.h>

#include <vector>

namespace faultline {

namespace detail {

template <class Scalar, class RowsOf>
Result<Scalar> detect_collectively(MPI_Comm communicator, const RowsOf& own_rows, const Options<Scalar>& options,
                                   const Tiles& tiles, const GivenCurves<Scalar>& curves = {}) {
    MpiTeam team(communicator);
    Result<Scalar> result;
    // The rows are made in here, so that a rank whose input is refused tells the others.
    team.together([&] { result = detect_in_tiles(own_rows(), options, tiles, team, curves).result; });
    return result;
}

}  // namespace detail

/// Collective: every rank passes whatever samples it holds, perhaps none, and the same options. Every rank gets the
/// same result, but for `indicator` and `flags`, which are those of its own rows. An exception on one rank is thrown on
/// all. Only the calling thread calls MPI, and `options.threads = 0` shares the cores of a node among its ranks.
template <class Scalar, class Sites, class Values, class = detail::IfData<Values>>
[[nodiscard]] Result<Scalar> detect_faults(MPI_Comm communicator, const Sites& sites, const Values& values,
                                           const Options<Scalar>& options = {}, const Tiles& tiles = {}) {
    return detail::detect_collectively(
        communicator, [&] { return detail::field_rows_of<Scalar>(sites, values); }, options, tiles);
}

/// The same with x and y as arrays, vectors or containers of n numbers.
template <class Scalar, class X, class Y, class F, class = detail::IfData<F>>
[[nodiscard]] Result<Scalar> detect_faults(MPI_Comm communicator, const X& x, const Y& y, const F& f,
                                           const Options<Scalar>& options = {}, const Tiles& tiles = {}) {
    return detail::detect_collectively(
        communicator, [&] { return detail::field_rows_of<Scalar>(x, y, f); }, options, tiles);
}

/// The same for an n x 3 Eigen expression or a container of points (x, y, f).
template <class Scalar, class Table>
[[nodiscard]] Result<Scalar> detect_faults(MPI_Comm communicator, const Table& samples,
                                           const Options<Scalar>& options = {}, const Tiles& tiles = {}) {
    return detail::detect_collectively(
        communicator, [&] { return detail::rows_of<Scalar>(samples); }, options, tiles);
}

// Without options, Scalar may be left out, as in detect_faults.hpp.

template <int&... Deduce, class Sites, class Values, class = detail::IfData<Values>>
[[nodiscard]] Result<detail::Deduced<Sites, Values>> detect_faults(MPI_Comm communicator, const Sites& sites,
                                                                   const Values& values) {
    return detect_faults<detail::Deduced<Sites, Values>>(communicator, sites, values);
}

template <int&... Deduce, class X, class Y, class F, class = detail::IfData<F>>
[[nodiscard]] Result<detail::Deduced<X, Y, F>> detect_faults(MPI_Comm communicator, const X& x, const Y& y,
                                                             const F& f) {
    return detect_faults<detail::Deduced<X, Y, F>>(communicator, x, y, f);
}

template <int&... Deduce, class Table, class = detail::IfData<Table>>
[[nodiscard]] Result<detail::Deduced<Table>> detect_faults(MPI_Comm communicator, const Table& samples) {
    return detect_faults<detail::Deduced<Table>>(communicator, samples);
}

/// Collective likewise. Every rank passes the same curves.
template <class Scalar, class Sites, class Values, class = detail::IfData<Values>>
[[nodiscard]] Result<Scalar> measure_faults(MPI_Comm communicator, const Sites& sites, const Values& values,
                                            const std::vector<Chain<Scalar>>& curves,
                                            const Options<Scalar>& options = {}, const Tiles& tiles = {}) {
    return detail::detect_collectively<Scalar>(
        communicator, [&] { return detail::field_rows_of<Scalar>(sites, values); }, options, tiles, curves);
}

}  // namespace faultline
