// The rows of a whole table, put together from those of its blocks.
#pragma once

#include "reader/grouping.hpp"
#include "reader/table.hpp"

namespace faultline::cli {

struct Body : LineNotes {
    Spool<Sample> samples;
    Spool<double> further;
    Grouping by_cell;
    Grouping by_section;

    explicit Body(const ReadOptions& options)
        : samples(options.scratch),
          further(options.scratch),
          by_cell(options.layer, options.scratch),
          by_section(options.layer, options.scratch) {}

    /// Adds the lines that come next.
    void append(const Rows& next);
};

}  // namespace faultline::cli
