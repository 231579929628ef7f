// The few numbers that hold for a whole survey. Given them, work at a place depends only on the samples around it.
#pragma once

#include <faultline/detail/base/interval.hpp>
#include <faultline/detail/search/cells.hpp>
#include <faultline/detail/survey/cell_means.hpp>
#include <faultline/detail/survey/last_digit.hpp>
#include <faultline/detail/survey/rounding.hpp>
#include <faultline/options.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

namespace faultline::detail {

/// Its values are in the local frame once they are divided by its unit.
struct FieldPlan {
    long double unit = 1;
    Interval<double> range;
    double period = 0;                   ///< Options::period, or 0
    double epsilon = 0;                  ///< of the type in which the values came
    std::optional<double> stated_noise;  ///< Options::noise

    // The rest is found from the original samples.
    double precision = 0;
    Rounding rounding = {};
    LastDigit last_digit = {};
    float threshold = 0;        ///< for flagging them
    double noise = 0;           ///< their usual roughness
    double sparse_spacing = 0;  ///< the usual one of those that have it, if they lie thinly among the others; else 0
    double middle_share = 0;    ///< of them, in the middle third of the range

    /// No jump up to this size is real, at about this value: it is a terrace left by rounding.
    [[nodiscard]] double terrace(double value) const {
        constexpr double steps = 1.5;     // halfway from one step to two
        constexpr double least_step = 4;  // in precisions
        return steps * (std::max)({rounding.step_at(value), last_digit.at(value), least_step * precision});
    }

    /// In which its jumps are compared with those of other fields.
    [[nodiscard]] double size_unit() const {
        constexpr double least_share = 1e-3;  // of the range: or an exact field would dwarf every other
        return (std::max)(noise, least_share * (range.high - range.low));
    }
};

struct LevelPlan {
    double octave = 0;   ///< of the cells over which its means are taken, from the extent
    double count = 0;    ///< of its samples
    double spacing = 0;  ///< their median
};

struct Plan {
    Cells cells;  ///< that order the original samples
    std::vector<FieldPlan> fields;
    Gaps gaps = Gaps::high;
    bool has_stations = false;  ///< that are listed several times
    double spacing = 0;         ///< of the original samples, where they are dense
    std::vector<LevelPlan> levels;
    bool is_complete = false;  ///< if no coarser level will follow

    [[nodiscard]] bool wraps() const { return fields.front().period > 0; }
    /// Whether there is one field, which does not wrap. Only then has a jump a higher side.
    [[nodiscard]] bool is_plain() const { return fields.size() == 1 && !wraps(); }

    [[nodiscard]] int size() const { return int(levels.size()); }
    [[nodiscard]] const LevelPlan& operator[](int level) const { return levels[std::size_t(level)]; }
    [[nodiscard]] Cells cells_of(int level) const {
        return level == 0 ? cells : cells.resized_for(std::size_t((*this)[level].count));
    }

    /// The side of the cells over which a level above the first takes its means.
    [[nodiscard]] double cell_of(int level) const { return lattice_at((*this)[level].octave).cell; }

    /// The coarsest level whose cells are smaller than a length, or else the first.
    [[nodiscard]] int coarsest_within(double length) const {
        int level = 0;
        while (level + 1 < size() && cell_of(level + 1) < length) ++level;
        return level;
    }

    /// The level whose means stand for the samples under a blur of this deviation.
    [[nodiscard]] int source_of(double scale) const {
        constexpr double largest_cell = 0.75;  // in scales: adds a fortieth to the blur
        return coarsest_within(largest_cell * scale);
    }

    /// That the samples cover, at the spacing of a level. Sparse ground counts in full only on the coarser ones.
    [[nodiscard]] double area_at(int level) const {
        return (*this)[level].count * square(level > 0 ? cell_of(level) : spacing);
    }

    /// The cells hang from the extent of the sites, so that a few samples more or less move none.
    [[nodiscard]] Lattice lattice_at(double octave) const {
        // In extents. Irrational, so that no lattice of sites lies on the edges of the cells.
        constexpr double corner = 1.381966011250105;
        const double extent = cells.extent();
        return {-corner * Vec(extent, extent), extent * std::exp2(octave)};
    }
};

}  // namespace faultline::detail
