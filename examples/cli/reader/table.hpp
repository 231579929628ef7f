// What every reader is asked for, and what it returns.
#pragma once

#include "crs.hpp"
#include "reader/rows.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace faultline::cli {

/// What to do with values such as -9999 that the user has not declared.
enum class LikelyNodata { skip, keep };

struct ReadOptions {
    static constexpr std::size_t class_count = 256;  ///< in LAS

    Names columns;  ///< none, or a name or number for each of x, y and f
    Coordinates coordinates = Coordinates::inferred;
    std::string layer;                   ///< the one to read of several in a file
    std::vector<std::size_t> classes;    ///< of the LAS points to read; none means all
    std::optional<DecimalMark> decimal;  ///< inferred unless given
    std::vector<double> nodata;
    LikelyNodata likely_nodata = LikelyNodata::skip;
    int threads = 0;                         ///< 0 means one for each core
    std::size_t most_samples = 100'000'000;  ///< their search needs over 10 GB
    std::size_t block_bytes = 1U << 20U;     ///< stays in a core's cache; also the limit on the length of a line
};

struct Table {
    Samples samples;  ///< all finite, in the order of the file
    Layout layout;
    Crs crs;
    std::optional<std::size_t> first_line;   ///< of the data, from 1, if the input has lines
    std::optional<std::size_t> footer_line;  ///< where text below the data begins
    std::size_t missing = 0;
    std::size_t nodata = 0;
    std::size_t separators = 0;
    std::size_t comments = 0;  ///< among the data
    std::size_t totals = 0;
    std::size_t unselected = 0;  ///< of another layer or class
    std::size_t withheld = 0;    ///< LAS points that are marked as deleted
    std::vector<std::string> warnings;
};

bool has_lonlat_names(const Layout& layout);

/// These throw DataError.
void require_within_limit(std::uintmax_t samples, const ReadOptions& options);
void require_samples(const Table& table);

}  // namespace faultline::cli
