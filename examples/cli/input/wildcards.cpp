#include "input/wildcards.hpp"

#include "errors.hpp"
#include "system/paths.hpp"

namespace faultline::cli {
namespace {

using NativeName = std::filesystem::path::string_type;

/// FindFirstFile also tries short names, by which *.las would take in the .lasx that ArcGIS leaves beside each file.
bool fits_pattern(const NativeName& name, const NativeName& pattern) {
    const auto folded = [](auto c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; };
    if (name.front() == '.' && pattern.front() != '.') return false;  // hidden, as in other shells
    std::size_t at = 0, next = 0, after_star = npos, star_end = 0;
    while (at < name.size()) {
        if (pattern[next] == '*') {
            after_star = ++next;
            star_end = at;
        } else if (pattern[next] == '?' || folded(pattern[next]) == folded(name[at])) {
            ++next;
            ++at;
        } else if (after_star != npos) {
            next = after_star;
            at = ++star_end;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*', next) == npos;
}

std::vector<std::string> matches_of(const std::filesystem::path& pattern) {
    std::vector<std::string> matches;
    const std::filesystem::path folder = pattern.parent_path();
    std::error_code absent;
    for (const auto& entry : std::filesystem::directory_iterator(folder.empty() ? "." : folder, absent)) {
        const std::filesystem::path name = entry.path().filename();
        if (fits_pattern(name.native(), pattern.filename().native())) matches.push_back(utf8_of(folder / name));
    }
    std::sort(matches.begin(), matches.end());
    return matches;
}

}  // namespace

std::vector<std::string> with_wildcards_expanded(const std::vector<std::string>& names) {
    std::vector<std::string> expanded;
    for (const std::string& name : names) {
        const bool is_pattern = utf8_of(path_of(name).filename()).find_first_of("*?") != npos;
        const std::vector<std::string> matches = is_pattern ? matches_of(path_of(name)) : std::vector{name};
        if (matches.empty()) throw DataError(name + ": no file matches");
        expanded.insert(expanded.end(), matches.begin(), matches.end());
    }
    return expanded;
}

}  // namespace faultline::cli
