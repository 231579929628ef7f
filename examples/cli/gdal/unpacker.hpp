// Turns what a cell stores into its value, by the marks of its band.
#pragma once

#include "gdal/module.hpp"

#include <cmath>

namespace faultline::cli::gdal {

class Unpacker {
public:
    /// `variable` is that of the band in a netCDF file, or null.
    Unpacker(GDALRasterBand& band, const GDALMDArray* variable);

    /// NaN for a cell without data. A mask of the file's own does not cover those.
    double operator()(double stored) const {
        stored = as_stored(stored);
        const double value = stored * scale_ + offset_;
        const bool is_code = std::find(codes_.begin(), codes_.end(), stored) != codes_.end();
        return is_code || !valid_stored_.holds(stored) || !valid_values_.holds(value) ? NAN : value;
    }

private:
    struct Range {
        double low = -HUGE_VAL, high = HUGE_VAL;

        [[nodiscard]] bool holds(double value) const { return value >= low && value <= high; }
    };

    /// Whole numbers come with or without a sign, whatever the file means, and go round into the range of the type.
    [[nodiscard]] double as_stored(double number) const {
        return number < whole_.low ? number + turn_ : number > whole_.high ? number - turn_ : number;
    }

    /// A number of the header, as a cell would hold it.
    [[nodiscard]] double as_mark(double number) const;

    void add_marks_of(const GDALMDArray& variable);

    GDALDataType type_;
    double scale_;
    double offset_;
    Range whole_;      ///< of a type of whole numbers
    double turn_ = 0;  ///< how many it has
    std::vector<double> codes_;
    Range valid_stored_;
    Range valid_values_;
};

/// Adds the cell to `samples`, or counts it in `table` if it has no place.
inline void add_cell(const Sample& cell, Samples& samples, TableNotes& table) {
    if (std::isfinite(cell.x) && std::isfinite(cell.y)) {
        samples.push_back({cell.x, cell.y, finite_or_nan(cell.f)});
    } else {
        ++table.skipped.nodata;
    }
}

}  // namespace faultline::cli::gdal
