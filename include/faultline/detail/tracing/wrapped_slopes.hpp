// The same slopes for values that wrap round. No one unwrapping would serve, since a fault has tips. So the samples of
// each cell are unwrapped about a plane, and the cells of each node about its weightiest. Lengths are in cells.
#pragma once

#include <faultline/detail/fields/phasor.hpp>
#include <faultline/detail/tracing/slopes.hpp>

#include <cstdlib>
#include <vector>

namespace faultline::detail {

struct WrappedCell {
    Vec gradient;      ///< from the planes of the samples around
    Vec phasor;        ///< summed over its samples
    double value = 0;  ///< at its middle
    Moments moments;
};

/// Those around the nodes, and a rim.
inline Raster<WrappedCell> wrapped_cells(const Slopes& slopes, const Level& level, const Field& field) {
    Raster<WrappedCell> cells(slopes.nodes.columns() + 2 * blur_rim, slopes.nodes.rows() + 2 * blur_rim);
    Raster<Lanes> gradients(cells.columns() + 2 * blur_rim, cells.rows() + 2 * blur_rim);
    std::vector<CellSample> samples;
    slopes.visit_samples(level, field, 2 * blur_rim, [&](CellSample sample) {
        const Plane& plane = field.planes[sample.index];
        if (plane.exists())
            gradients(sample.column, sample.row) += sample.area * Lanes(plane.slope_x, plane.slope_y, 0, 1);
        sample.column -= blur_rim, sample.row -= blur_rim;
        if (cells.holds(Vec(sample.column, sample.row))) samples.push_back(sample);
    });
    gradients.blur(unit_blur, [&](int column, int row, const Lanes& sum) {
        using namespace node_lane;
        if (sum[weight] > 0) cells(column, row).gradient = slopes.cell / sum[weight] * Vec(sum[x], sum[y]);
    });
    const auto rise_to = [&](const CellSample& sample) {
        return cells(sample.column, sample.row)
            .gradient.dot(sample.place - Vec(sample.column - blur_rim, sample.row - blur_rim));
    };
    for (const CellSample& sample : samples)
        cells(sample.column, sample.row).phasor +=
            sample.area * phasor_of(field.value(sample.index) - rise_to(sample), field.period());
    for (const CellSample& sample : samples) {
        WrappedCell& cell = cells(sample.column, sample.row);
        if (cell.moments.sums[Moments::one] == 0) cell.value = phase_of(cell.phasor, field.period());
        const double expected = cell.value + rise_to(sample);
        const double value = expected + wrapped(field.value(sample.index) - expected, field.period());
        cell.moments = cell.moments + sample.area * Moments::of(sample.place, value);
    }
    return cells;
}

/// The moments around a node, whose own cell is `middle`.
inline Moments unwrapped_moments(const Raster<WrappedCell>& cells, int middle_column, int middle_row, double period) {
    const auto for_each_cell = [&](const auto& visit) {
        for (int up = -blur_rim; up <= blur_rim; ++up) {
            for (int right = -blur_rim; right <= blur_rim; ++right) {
                visit(cells(middle_column + right, middle_row + up), Vec(right, up),
                      unit_blur[std::size_t(std::abs(right))] * unit_blur[std::size_t(std::abs(up))]);
            }
        }
    };
    const Vec gradient = cells(middle_column, middle_row).gradient;
    double value = 0, greatest = 0;  // at the node, as the weightiest cell has it
    for_each_cell([&](const WrappedCell& cell, const Vec& offset, double weight) {
        weight *= cell.moments.sums[Moments::one];
        if (weight > greatest) greatest = weight, value = cell.value - gradient.dot(offset);
    });
    Moments sum;
    for_each_cell([&](const WrappedCell& cell, const Vec& offset, double weight) {
        const double miss = cell.value - value - (gradient + cell.gradient).dot(offset) / 2;
        sum = sum + weight * cell.moments.raised_by(wrapped(miss, period) - miss);
    });
    return sum;
}

inline void fit_wrapped(Slopes& slopes, const Level& level, const Field& field) {
    const Raster<WrappedCell> cells = wrapped_cells(slopes, level, field);
    for (int row = 0; row < slopes.nodes.rows(); ++row) {
        for (int column = 0; column < slopes.nodes.columns(); ++column) {
            slopes.nodes(column, row) = plane_from(
                unwrapped_moments(cells, column + blur_rim, row + blur_rim, field.period()), Vec(column, row));
        }
    }
}

}  // namespace faultline::detail
