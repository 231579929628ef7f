// All that a run has read and found.
#pragma once

#include "local_map.hpp"
#include "reader/table.hpp"
#include "surface/gridding.hpp"

#include <faultline/result.hpp>

#include <optional>

namespace faultline::cli {

struct Findings {
    Table table;
    std::optional<LocalMap> map;  ///< with --lonlat; the table is then in degrees and the result in metres
    Result<double> result;
    Gridding gridding;  ///< empty without --surface
};

}  // namespace faultline::cli
