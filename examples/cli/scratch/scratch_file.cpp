#include "scratch/scratch_file.hpp"

#include "errors.hpp"
#include "system/paths.hpp"
#include "system/system.hpp"

#include <algorithm>
#include <cerrno>

namespace faultline::cli {
namespace {

/// In one call: some systems count them in an int.
constexpr std::size_t most_moved_bytes = 1U << 30U;

std::string folder_of(const Scratch& scratch) {
    return scratch.folder.empty() ? os::temporary_folder() : scratch.folder;
}

/// Calls move(done, count) until all bytes are done, and says whether they are.
template <class Move>
bool move_all(std::size_t bytes, const Move& move) {
    for (std::size_t done = 0; done < bytes;) {
        errno = EIO;  // for an early end, which sets none
        const auto moved = move(done, (std::min)(bytes - done, most_moved_bytes));
        if (moved <= 0 && errno != EINTR) return false;
        if (moved > 0) done += static_cast<std::size_t>(moved);
    }
    return true;
}

}  // namespace

std::uintmax_t Scratch::room_bytes() const {
    std::error_code error;
    // Without a final separator, MinGW measures the folder above.
    const std::uintmax_t on_disk = std::filesystem::space(path_of(folder_of(*this)) / "", error).available;
    return (std::max<std::uintmax_t>)(held_bytes, error ? 0 : on_disk);
}

ScratchFile::ScratchFile(const Scratch& scratch)
    : folder_(folder_of(scratch)), descriptor_(os::open_temporary(path_of(folder_))) {
    if (descriptor_ < 0) refuse("make");
}

ScratchFile::~ScratchFile() {
    if (!mapped_.empty()) os::unmap_file(mapped_);
    os::close_file(descriptor_);
}

void ScratchFile::write(std::uint64_t offset, const void* from, std::size_t bytes) {
    const auto move = [&](std::size_t done, std::size_t count) {
        return os::write_at(descriptor_, static_cast<const char*>(from) + done, count, offset + done);
    };
    if (!move_all(bytes, move)) refuse("write");
}

void ScratchFile::read(std::uint64_t offset, void* to, std::size_t bytes) const {
    const auto move = [&](std::size_t done, std::size_t count) {
        return os::read_at(descriptor_, static_cast<char*>(to) + done, count, offset + done);
    };
    if (!move_all(bytes, move)) refuse("read");
}

std::string_view ScratchFile::map(std::size_t bytes) {
    const char* const start = os::map_file(descriptor_, bytes);
    if (start == nullptr) refuse("map");
    return mapped_ = {start, bytes};
}

void ScratchFile::refuse(const char* action) const {
    const std::string reason = std::generic_category().message(errno);
    throw DataError(std::string("cannot ") + action + " a scratch file in " + folder_ + ": " + reason +
                    "; --scratch DIR chooses another folder");
}

}  // namespace faultline::cli
