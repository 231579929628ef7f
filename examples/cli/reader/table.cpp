#include "reader/table.hpp"

#include "errors.hpp"
#include "reader/column_names.hpp"
#include "text.hpp"

namespace faultline::cli {

bool has_lonlat_names(const Layout& layout) {
    return !layout.names.empty() &&
           names_longitude_and_latitude(layout.names[layout.columns[0]], layout.names[layout.columns[1]]);
}

void require_within_limit(std::uintmax_t samples, const ReadOptions& options) {
    if (samples > options.most_samples) {
        throw DataError("there are more than the limit of " + count_of(options.most_samples, "sample"));
    }
}

void require_samples(const Table& table) {
    if (!table.samples.empty()) return;
    const auto describe = [&](std::size_t i) { return describe_column(table.layout.columns[i], table.layout.names); };
    throw DataError("there are no samples: no row has values in all of " + describe(0) + ", " + describe(1) + " and " +
                    describe(2));
}

}  // namespace faultline::cli
