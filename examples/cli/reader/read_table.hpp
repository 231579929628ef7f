// Reads samples from delimited text, as people and tools save it.
#pragma once

#include "reader/table.hpp"

#include <cstdint>
#include <istream>

namespace faultline::cli {

/// `expected_bytes` only serves to reserve memory. Throws DataError unless there is at least one sample.
Table read_table(std::istream& in, ReadOptions options, std::uintmax_t expected_bytes = 0);

}  // namespace faultline::cli
