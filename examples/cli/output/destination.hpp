// Where the name of an output leads, and how to write there.
#pragma once

#include <filesystem>
#include <functional>
#include <ostream>
#include <string>

namespace faultline::cli {

using Writer = std::function<void(std::ostream&)>;

Writer writer_of(std::string bytes);

struct Destination {
    enum class Kind {
        file,        ///< is replaced whole, or does not exist yet
        stream,      ///< a pipe, a device or what another process has open, which must not be replaced
        descriptor,  ///< already open in this process, as /dev/stdout is, perhaps on a file that has content
    };

    std::string name;            ///< as the user gave it
    std::filesystem::path path;  ///< at the end of any symbolic links
    Kind kind = Kind::file;
    int descriptor = -1;
};

/// Throws DataError if the name leads nowhere, or to something that may not be written.
Destination find_destination(const std::string& name);

/// Adds to whatever is there. Throws DataError.
void append_to(const Destination& destination, const Writer& write);

[[noreturn]] void refuse_write(const std::string& name, const std::string& reason);

}  // namespace faultline::cli
