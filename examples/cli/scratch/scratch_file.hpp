// A file for what does not fit in memory. It goes with the process, however that ends.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

namespace faultline::cli {

struct Scratch {
    std::string folder;                                                  ///< empty for the system's
    std::size_t held_bytes = (std::numeric_limits<std::size_t>::max)();  ///< a spool takes a file beyond these

    /// In memory or in the folder.
    [[nodiscard]] std::uintmax_t room_bytes() const;
};

/// Its methods throw DataError, which names the folder.
class ScratchFile {
public:
    explicit ScratchFile(const Scratch& scratch);
    ScratchFile(const ScratchFile&) = delete;
    ScratchFile& operator=(const ScratchFile&) = delete;
    ~ScratchFile();

    void write(std::uint64_t offset, const void* from, std::size_t bytes);
    /// Several threads may call it at once.
    void read(std::uint64_t offset, void* to, std::size_t bytes) const;

    /// The first bytes, which the system reads as they are used. It may be called once, and lasts as long as the file.
    std::string_view map(std::size_t bytes);

private:
    [[noreturn]] void refuse(const char* action) const;

    std::string folder_;
    int descriptor_;
    std::string_view mapped_;
};

}  // namespace faultline::cli
