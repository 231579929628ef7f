#include "reader/body.hpp"

namespace faultline::cli {

void Body::append(const Rows& next) {
    const auto renumbered = [&](std::optional<Complaint> complaint) {
        if (complaint) complaint->line += lines;
        return complaint;
    };
    const bool more_rows = !next.samples.empty() || next.missing > 0 || next.separators > 0 || next.damage;
    if (!damage) damage = footer && more_rows ? footer : renumbered(next.damage);
    if (!footer) footer = renumbered(next.footer);
    totals = next.totals + (next.totals == next.samples.size() ? totals : 0);
    for (const Label& label : next.cell_labels) by_cell.add({label.name, samples.size() + label.first});
    for (const Label& label : next.section_labels) {
        const std::size_t first = samples.size() + label.first;
        if (!by_section.has_label_at(first)) by_section.add({label.name, first});
    }
    samples.append(next.samples);
    further.append(next.further);
    lines += next.lines;
    missing += next.missing;
    separators += next.separators;
    comments += next.comments;
}

}  // namespace faultline::cli
