// Tells apart the surfaces in one table, such as two horizons. Merged, each step between them would be a fault.
#pragma once

#include "reader/grouping.hpp"
#include "reader/table.hpp"

namespace faultline::cli {

/// The value of --layer that merges them all the same.
inline constexpr const char* all_layers = "all";

/// The column that is most likely to name the surface of each row, if any.
std::optional<std::size_t> find_label_column(const Shape& shape, const Layout& layout);

/// Keeps only the samples that have `layer` as a label. If it is empty, throws DataError where the labels show that
/// one surface lies above another, and warns where that may be.
void select_surface(Table& table, const Grouping& by_cell, const Grouping& by_section, const std::string& layer);

/// The error for a file whose `layers` need --layer, or have none by the name of `wanted`.
[[noreturn]] void refuse_layer(const std::string& wanted, const Names& layers, const std::string& remark = "");

}  // namespace faultline::cli
