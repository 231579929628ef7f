// Reads the values of flags. Each function throws UsageError, which names the flag.
#pragma once

#include "reader/table.hpp"

#include <faultline/options.hpp>
#include <faultline/surface_options.hpp>

#include <optional>
#include <string>

namespace faultline::cli {

[[noreturn]] void refuse_value(const std::string& flag, const std::string& expected, const std::string& value);

/// A finite number that is not negative.
double parse_size(const std::string& flag, const std::string& text);

DecimalMark parse_decimal(const std::string& text);
Method parse_method(const std::string& text);
int parse_threads(const std::string& text);
std::string parse_crs_name(const std::string& text);
Kinds parse_kinds(const std::string& text);
Gaps parse_gaps(const std::string& text);
/// Empty for "auto".
std::optional<double> parse_aspect(const std::string& text);
double parse_length(const std::string& flag, const std::string& text);
double parse_evidence(const std::string& text);
/// A number, or a multiple of pi.
double parse_period(const std::string& text);
/// LOW,HIGH, of which one may be empty.
SurfaceBounds<double> parse_bounds(const std::string& text);

double parse_interval(const std::string& text);

std::size_t parse_profiles(const std::string& text);
std::string parse_file_name(const std::string& flag, const std::string& text);
Names parse_columns(const std::string& text);
void add_nodata(const std::string& text, ReadOptions& reading);
void add_classes(const std::string& text, ReadOptions& reading);

}  // namespace faultline::cli
