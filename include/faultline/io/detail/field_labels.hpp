// The names of fields, as they end the names of columns and properties.
#pragma once

#include <faultline/io/detail/format.hpp>
#include <faultline/io/detail/utf8.hpp>

#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace faultline::detail::io {

/// Databases do not tell names apart by their case.
inline std::string case_folded(std::string name) {
    for (char& c : name) c = c >= 'A' && c <= 'Z' ? char(c - 'A' + 'a') : c;
    return name;
}

/// What follows left_, right_, jump_ and jump_error_: printable UTF-8, with _ for each character of `barred`, and a
/// number after it if a name would be taken. Since it comes last, no name looks like a formula, a number or an axis.
inline std::vector<std::string> field_labels(const std::vector<std::string>& names, std::string_view barred = {}) {
    std::set<std::string> taken{"error"};
    const auto is_free = [&](const std::string& label) {
        return taken.count(case_folded(label)) == 0 && taken.count("error_" + case_folded(label)) == 0;
    };
    std::vector<std::string> labels;
    for (const std::string& name : names) {
        std::string stem = name.empty() ? concatenated('f', labels.size() + 1) : printable_utf8(name);
        std::replace_if(
            stem.begin(), stem.end(), [&](char c) { return barred.find(c) != std::string_view::npos; }, '_');
        std::string label = stem;
        for (std::size_t number = 2; !is_free(label); ++number) label = concatenated(stem, '_', number);
        taken.insert({case_folded(label), "error_" + case_folded(label)});
        labels.push_back(label);
    }
    return labels;
}

/// In quotes, if a reader might split it or trim it. `text` must be printable.
inline std::string csv_cell(std::string_view text) {
    if (text.find_first_of(",;|\" ") == std::string_view::npos) return std::string(text);
    std::string cell = "\"";
    for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
    return cell + '"';
}

/// With a backslash before each quote and backslash, as JSON and GMT have it. `text` must be printable.
inline std::string in_quotes(std::string_view text) {
    std::string quoted = "\"";
    for (const char c : text) quoted.append(c == '"' || c == '\\' ? 1 : 0, '\\') += c;
    return quoted + '"';
}

}  // namespace faultline::detail::io
