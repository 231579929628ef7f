#include "reader/table.hpp"

#include "errors.hpp"
#include "reader/column_names.hpp"

namespace faultline::cli {

bool has_lonlat_names(const Layout& layout) {
    return names_longitude_and_latitude(layout.name_of(layout.columns[0]), layout.name_of(layout.columns[1]));
}

void Skipped::add(const Skipped& more) {
    missing += more.missing;
    nodata += more.nodata;
    separators += more.separators;
    comments += more.comments;
    totals += more.totals;
    unselected += more.unselected;
    withheld += more.withheld;
    noise += more.noise;
    partial += more.partial;
}

void require_samples(const Table& table) {
    if (!table.samples.empty()) return;
    const Layout& layout = table.layout;
    const std::string problem = std::string("there are no samples: no row has ") +
                                (layout.fields() == 1 ? "values in all of " : "x, y and a value in ") +
                                describe_columns(layout.columns, layout.names);
    if (table.skipped.nodata > 0) throw NothingLeft(problem);
    throw DataError(problem);
}

}  // namespace faultline::cli
