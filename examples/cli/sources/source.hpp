// One of the inputs, as the whole team knows it.
#pragma once

#include "extent.hpp"
#include "reader/table.hpp"

#include <cstdint>

namespace faultline::cli {

struct Source : TableNotes {
    std::string name;           ///< for messages
    std::size_t holder = 0;     ///< the member that has its samples
    std::uint64_t samples = 0;  ///< none if it was passed over
    Extent extent;
    Sample middle;                         ///< by its place in the file
    std::optional<Sample> beyond_degrees;  ///< the first that cannot be longitude and latitude

    /// So that it can pass between the members of a team.
    template <class Visit>
    void parts(Visit& visit) {
        visit(layout.notation), visit(layout.names), visit(layout.columns), visit(layout.width), visit(crs);
        visit(first_line), visit(footer_line), visit(skipped), visit(warnings), visit(unmatched);
        visit(name), visit(holder), visit(samples), visit(extent), visit(middle), visit(beyond_degrees);
    }
};

/// In the order of the command line.
using Sources = std::vector<Source>;

/// In the order of their names, so that what is said of them does not depend on the command line's.
inline std::vector<const Source*> by_name(const Sources& sources) {
    std::vector<const Source*> sorted;
    for (const Source& source : sources) sorted.push_back(&source);
    std::sort(sorted.begin(), sorted.end(), [](const Source* a, const Source* b) { return a->name < b->name; });
    return sorted;
}

/// The same, without those that were passed over.
inline std::vector<const Source*> with_samples(const Sources& sources) {
    std::vector<const Source*> used = by_name(sources);
    used.erase(std::remove_if(used.begin(), used.end(), [](const Source* s) { return s->samples == 0; }), used.end());
    return used;
}

}  // namespace faultline::cli
