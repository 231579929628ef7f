// The program holds the name of a file as UTF-8. On Windows, a path or a stream that is made straight from such a name
// would take it in the local code page.
#pragma once

#include "text.hpp"

#include <filesystem>
#include <string>

namespace faultline::cli {

inline std::filesystem::path path_of(const std::string& name) {
#ifdef __cpp_lib_char8_t
    return std::u8string(name.begin(), name.end());
#else
    return std::filesystem::u8path(name);
#endif
}

inline std::string utf8_of(const std::filesystem::path& path) {
    const auto name = path.u8string();
    return {name.begin(), name.end()};
}

/// In lower case, with its dot.
inline std::string extension_of(const std::string& name) { return lower_case(utf8_of(path_of(name).extension())); }

inline std::string with_extension(const std::string& name, const char* extension) {
    return utf8_of(path_of(name).replace_extension(extension));
}

}  // namespace faultline::cli
