#include "scratch/scratch_file.hpp"

#include "errors.hpp"

#include <fcntl.h>
#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#ifdef _WIN32
#include <io.h>
#include <sys/stat.h>
#include <mutex>
#include <random>
#else
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace faultline::cli {
namespace {

/// In one call: some systems count them in an int.
constexpr std::size_t most_moved_bytes = 1U << 30U;

#ifdef _WIN32

constexpr const char* folder_variable = "TEMP";
constexpr const char* usual_folder = ".";
std::mutex seeking;

int open_nameless(const std::string& folder) {
    const std::string path = folder + "/faultline-" + std::to_string(std::random_device()());
    return _open(path.c_str(), _O_CREAT | _O_EXCL | _O_RDWR | _O_BINARY | _O_TEMPORARY, _S_IREAD | _S_IWRITE);
}
int pread(int file, void* to, std::size_t bytes, std::int64_t offset) {
    const std::lock_guard<std::mutex> lock(seeking);
    return _lseeki64(file, offset, SEEK_SET) < 0 ? -1 : _read(file, to, unsigned(bytes));
}
int pwrite(int file, const void* from, std::size_t bytes, std::int64_t offset) {
    const std::lock_guard<std::mutex> lock(seeking);
    return _lseeki64(file, offset, SEEK_SET) < 0 ? -1 : _write(file, from, unsigned(bytes));
}
const char* map_start(const ScratchFile& file, int /*descriptor*/, std::size_t bytes) {
    char* const copy = new char[bytes];
    file.read(0, copy, bytes);
    return copy;
}
void unmap(std::string_view mapped) { delete[] mapped.data(); }

#else

constexpr const char* folder_variable = "TMPDIR";
constexpr const char* usual_folder = "/tmp";

int open_nameless(const std::string& folder) {
#ifdef O_TMPFILE
    if (const int file = open(folder.c_str(), O_TMPFILE | O_RDWR, S_IRUSR | S_IWUSR); file >= 0) return file;
#endif
    std::string path = folder + "/faultline-XXXXXX";
    const int file = mkstemp(path.data());
    if (file >= 0) unlink(path.c_str());
    return file;
}
const char* map_start(const ScratchFile& /*file*/, int descriptor, std::size_t bytes) {
    const void* const start = mmap(nullptr, bytes, PROT_READ, MAP_SHARED, descriptor, 0);
    return start == MAP_FAILED ? nullptr : static_cast<const char*>(start);
}
void unmap(std::string_view mapped) { munmap(const_cast<char*>(mapped.data()), mapped.size()); }

#endif

std::string folder_of(const Scratch& scratch) {
    if (!scratch.folder.empty()) return scratch.folder;
    const char* const named = std::getenv(folder_variable);
    return named != nullptr && *named != '\0' ? named : usual_folder;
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
    const std::uintmax_t on_disk = std::filesystem::space(folder_of(*this), error).available;
    return (std::max<std::uintmax_t>)(held_bytes, error ? 0 : on_disk);
}

ScratchFile::ScratchFile(const Scratch& scratch) : folder_(folder_of(scratch)), descriptor_(open_nameless(folder_)) {
    if (descriptor_ < 0) refuse("make");
}

ScratchFile::~ScratchFile() {
    if (!mapped_.empty()) unmap(mapped_);
    close(descriptor_);
}

void ScratchFile::write(std::uint64_t offset, const void* from, std::size_t bytes) {
    const auto move = [&](std::size_t done, std::size_t count) {
        return pwrite(descriptor_, static_cast<const char*>(from) + done, count, std::int64_t(offset + done));
    };
    if (!move_all(bytes, move)) refuse("write");
}

void ScratchFile::read(std::uint64_t offset, void* to, std::size_t bytes) const {
    const auto move = [&](std::size_t done, std::size_t count) {
        return pread(descriptor_, static_cast<char*>(to) + done, count, std::int64_t(offset + done));
    };
    if (!move_all(bytes, move)) refuse("read");
}

std::string_view ScratchFile::map(std::size_t bytes) {
    const char* const start = map_start(*this, descriptor_, bytes);
    if (start == nullptr) refuse("map");
    return mapped_ = {start, bytes};
}

void ScratchFile::refuse(const char* action) const {
    const std::string reason = std::generic_category().message(errno);
    throw DataError(std::string("cannot ") + action + " a scratch file in " + folder_ + ": " + reason +
                    "; --scratch DIR chooses another folder");
}

}  // namespace faultline::cli
