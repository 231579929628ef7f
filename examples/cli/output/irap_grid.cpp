#include "output/irap_grid.hpp"

#include "bytes.hpp"
#include "errors.hpp"
#include "input/irap_format.hpp"
#include "output/fortran_number.hpp"
#include "output/put.hpp"
#include "text.hpp"

#include <cmath>
#include <limits>

namespace faultline::cli {
namespace {

/// The nodes, from the south-west.
struct IrapLattice {
    std::int32_t columns, rows;
    Point<double> low, high, step;

    explicit IrapLattice(const Grid<double>& grid)
        : columns(std::int32_t(grid.columns)),
          rows(std::int32_t(grid.rows)),
          low(grid.node(grid.rows - 1, 0)),
          high(grid.node(0, grid.columns - 1)),
          step(grid.step.cwiseAbs()) {}
};

void write_irap_text(std::ostream& out, const Raster& raster) {
    const IrapLattice lattice(raster.grid);
    const std::string west = with_point(lattice.low.x()), south = with_point(lattice.low.y());
    put(out, irap::grid_code, ' ', lattice.rows, ' ', with_point(lattice.step.x()), ' ', with_point(lattice.step.y()));
    put(out, '\n', west, ' ', with_point(lattice.high.x()), ' ', south, ' ', with_point(lattice.high.y()), '\n');
    put(out, lattice.columns, " 0.0 ", west, ' ', south, "\n0 0 0 0 0 0 0\n");
    constexpr Eigen::Index on_a_line = 6;  // as RMS writes; it reads no more than nine
    Eigen::Index written = 0;
    for (Eigen::Index i = lattice.rows; i-- > 0 && out;) {
        for (const double value : raster.values.row(i)) {
            const bool ends_line = ++written % on_a_line == 0 || written == raster.values.size();
            put(out, with_point(std::isfinite(value) ? value : irap::undefined_in_text), ends_line ? '\n' : ' ');
        }
    }
}

void put_record(std::ostream& out, const std::string& content) {
    std::string length;
    append_big_endian(length, std::uint32_t(content.size()));
    put(out, length, content, length);
}

template <class... Words>
void put_words(std::ostream& out, Words... words) {
    std::string content;
    (append_big_endian(content, words), ...);
    put_record(out, content);
}

void write_irap_binary(std::ostream& out, const Raster& raster) {
    const IrapLattice lattice(raster.grid);
    const Point<float> low = lattice.low.cast<float>(), high = lattice.high.cast<float>();
    put_words(out, std::int32_t(irap::grid_code), lattice.rows, low.x(), high.x(), low.y(), high.y(),
              float(lattice.step.x()), float(lattice.step.y()));
    put_words(out, lattice.columns, 0.0F, low.x(), low.y());
    put_record(out, std::string(irap::spare_words * irap::word_bytes, '\0'));
    for (Eigen::Index i = lattice.rows; i-- > 0 && out;) {
        std::string row;  // RMS takes no other length of record
        for (const double value : raster.values.row(i))
            append_big_endian(row, std::isfinite(value) ? float(value) : irap::undefined_in_binary);
        put_record(out, row);
    }
}

/// Not by a cast to float and back, which GCC 12 drops when it vectorises two of them.
double lost_in_single(double value) {
    int exponent = 0;
    const double digits = std::ldexp(std::frexp(value, &exponent), std::numeric_limits<float>::digits);
    return std::ldexp(digits - std::round(digits), exponent - std::numeric_limits<float>::digits);
}

}  // namespace

Names irap_grid_doubts(const Raster& raster, IrapEncoding encoding) {
    const bool is_text = encoding == IrapEncoding::text;
    constexpr double largest_single = irap::undefined_in_binary / 2;
    for (const double value : raster.values.reshaped<Eigen::RowMajor>()) {
        if (is_text ? value >= irap::undefined_in_text : std::abs(value) > largest_single) {
            throw DataError("Irap would take the value " + rounded(value) +
                            " for an undefined node: choose another format");
        }
    }
    if (is_text) return {};
    const IrapLattice lattice(raster.grid);
    if (lattice.low.cwiseAbs().cwiseMax(lattice.high.cwiseAbs()).maxCoeff() > largest_single ||
        lattice.step.minCoeff() < 1 / largest_single || lattice.step.maxCoeff() > largest_single) {
        throw DataError("the coordinates are beyond single precision: write text, as .irap");
    }
    constexpr double harmless = 0.01;  // of a cell
    const Point<double> moved(lost_in_single(lattice.low.x()), lost_in_single(lattice.low.y()));
    const double cells = moved.cwiseAbs().cwiseQuotient(lattice.step).maxCoeff();
    if (cells <= harmless) return {};
    return {"single precision moves the grid by " + rounded(cells, 2) + " of a cell; text, as .irap, keeps its place"};
}

void write_irap_grid(std::ostream& out, const Raster& raster, IrapEncoding encoding) {
    (encoding == IrapEncoding::text ? write_irap_text : write_irap_binary)(out, raster);
}

}  // namespace faultline::cli
