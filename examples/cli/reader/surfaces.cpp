#include "reader/surfaces.hpp"

#include "errors.hpp"
#include "reader/column_names.hpp"
#include "text.hpp"

#include <set>

namespace faultline::cli {
namespace {

void keep_group(Table& table, const Grouping& grouping, std::size_t group) {
    std::vector<bool> wanted(table.samples.size());
    grouping.runs().for_each([&](const Stretch& run) {
        if (run.group == group) std::fill_n(wanted.begin() + std::ptrdiff_t(run.first), run.end - run.first, true);
    });
    std::size_t row = 0;
    table.skipped.unselected = table.remove_if([&](const Sample&) { return !wanted[row++]; });
}

}  // namespace

std::optional<std::size_t> find_label_column(const Shape& shape, const Layout& layout) {
    std::optional<std::size_t> best;
    std::size_t best_rank = most_surfaces + 2;
    for (std::size_t column = 0; column < shape.width; ++column) {
        if (layout.reads(column)) continue;
        std::set<std::string_view> labels;
        for (const Cells& row : shape.typical_rows) labels.insert(row[column]);
        const bool named = names_surface(layout.name_of(column));
        const bool numeric = std::binary_search(shape.numeric.begin(), shape.numeric.end(), column);
        const bool alone = labels.size() == 1;
        if (labels.size() > most_surfaces || (numeric && !named) || (alone && labels.begin()->empty())) continue;
        // The fewer labels the better, though a single one may never change.
        const std::size_t rank = named ? 0 : alone ? most_surfaces + 1 : labels.size();
        if (rank < best_rank) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

void select_surface(Table& table, const Grouping& by_cell, const Grouping& by_section, const std::string& layer) {
    constexpr double most_of_them = 0.5;  // as a share of the samples: no one surface is double over so much
    if (!layer.empty()) {
        for (const Grouping* grouping : {&by_cell, &by_section}) {
            const auto found = std::find(grouping->names().begin(), grouping->names().end(), layer);
            if (found == grouping->names().end()) continue;
            return keep_group(table, *grouping, static_cast<std::size_t>(found - grouping->names().begin()));
        }
        if (layer == all_layers) return;
        refuse_layer(layer, by_cell.names().size() >= by_section.names().size() ? by_cell.names() : by_section.names());
    }

    const Layout& layout = table.layout;
    const bool named = layout.label_column && names_surface(layout.name_of(*layout.label_column));
    for (const Grouping* grouping : {&by_cell, &by_section}) {
        if (!grouping->could_be_surfaces()) continue;
        const Stacking stacking = stacking_of(table.samples, grouping->runs(), grouping->names().size());
        if (stacking.share >= most_of_them)
            refuse_layer("", grouping->names(), ", one above another (--layer all merges them)");
        if (stacking.is_notable() || (named && grouping == &by_cell)) {
            table.warnings.push_back("took the rows of " + excerpt(grouping->names()[0]) + " and " +
                                     excerpt(grouping->names()[1]) +
                                     " for one surface; --layer NAME reads one, and --layer all confirms the merger");
        }
    }
}

void refuse_layer(const std::string& wanted, const Names& layers, const std::string& remark) {
    std::string message = wanted.empty() ? "there are " + count_of(layers.size(), "layer") + remark
                                         : "there is no layer " + excerpt(wanted);
    message += layers.empty() ? ": leave out --layer" : ". Choose one with --layer NAME, from:";
    for (std::size_t i = 0; i < (std::min)(layers.size(), most_surfaces); ++i) message += "\n  " + excerpt(layers[i]);
    throw DataError(message);
}

}  // namespace faultline::cli
