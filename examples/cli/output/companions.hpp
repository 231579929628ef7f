// The files that a GIS keeps beside a dataset, and finds by its name.
#pragma once

#include "output/formats.hpp"
#include "output/output_files.hpp"

#include <string>
#include <vector>

namespace faultline::cli {

/// The output itself, and then the files that writing it replaces or removes. A .prj is not among them, since it may
/// be shared. Throws if one belongs to another dataset, or if the output is a GeoPackage that is in use.
std::vector<std::string> files_affected_by(const Output& output);

/// The output with `content`, and the files that go when it is replaced.
std::vector<OutputFile> replacing(const Output& output, const OutputFile& content);

/// The names under which a GIS may open `path` with other files beside it: that of its target if it is a symbolic
/// link, and its own.
std::vector<std::string> names_of_dataset(const std::string& path);

/// `path` with `extension` in small letters, or in capitals if only that file exists. Readers try them in this order.
std::string companion_of(const std::string& path, const char* extension);

/// The other files in its folder that differ from `path` only in their extension, sorted.
std::vector<std::string> namesakes_of(const std::string& path);

bool is_file(const std::string& path);

/// Whether two names lead to the same place. Neither need exist.
bool is_same_place(const std::string& a, const std::string& b);

}  // namespace faultline::cli
