#include "system/system.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <memory>

namespace faultline::cli::os {

namespace fs = std::filesystem;

namespace {

/// Has the allocator keep what is freed, in large pages. Else a tenth of a small survey's time goes on page faults.
void prepare_heap() {
#ifdef __GLIBC__
    constexpr int largest_in_heap = 32 << 20;  // bytes: the most that it allows
    constexpr double ample_memory = 2e9;       // bytes: with less, none is to be kept idle
    if (memory_bytes() < ample_memory) return;
    mallopt(M_MMAP_THRESHOLD, largest_in_heap);
    mallopt(M_TRIM_THRESHOLD, 4 * largest_in_heap);
    std::array<void*, 3> blocks{};  // about what 200,000 samples need
    constexpr std::size_t bytes = largest_in_heap - (1 << 20);
    for (void*& block : blocks) {
        if ((block = std::malloc(bytes)) != nullptr) advise_large_pages(block, bytes);
    }
    for (void* block : blocks) std::free(block);
#endif
}

}  // namespace

void prepare_process() {
    prepare_heap();
    std::signal(SIGXFSZ, SIG_IGN);  // so that a limit on file size fails the write, as a full disk does
}

std::vector<std::string> arguments(int argc, char** argv) { return {argv + (argc > 0 ? 1 : 0), argv + argc}; }

bool is_terminal(int descriptor) { return isatty(descriptor) != 0; }

void advise_large_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t least = 4U << 20U;  // two such pages, so that one lies wholly within
    const auto page = std::size_t(sysconf(_SC_PAGESIZE));
    if (bytes >= least && std::align(page, page, start, bytes) != nullptr)
        madvise(start, bytes / page * page, MADV_HUGEPAGE);
#endif
}

double memory_bytes() {
    auto bytes = double(std::numeric_limits<std::ptrdiff_t>::max());
#ifdef _SC_PHYS_PAGES
    if (sysconf(_SC_PHYS_PAGES) > 0) bytes = double(sysconf(_SC_PHYS_PAGES)) * double(sysconf(_SC_PAGESIZE));
#endif
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0) bytes = std::min(bytes, double(limit.rlim_cur));
    for (const char* file : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
        if (double limit = 0; std::ifstream(file) >> limit) bytes = std::min(bytes, limit);
    }
    return bytes;
}

fs::path absolute_path(const fs::path& path) {
    std::error_code error;
    return fs::absolute(path, error);
}

fs::path real_folder(const fs::path& folder, std::error_code& error) {
    fs::path real = fs::canonical(folder, error);
    if (!error && !fs::is_directory(real, error)) error = std::make_error_code(std::errc::not_a_directory);
    return real;
}

bool is_same_name(const fs::path& a, const fs::path& b) { return a == b; }

fs::path path_behind(StandardDescriptor descriptor) { return "/dev/fd/" + std::to_string(descriptor); }

Access access_to_replace(const fs::path& file) {
    return access(file.c_str(), W_OK) == 0 ? Access::granted : Access::denied;
}

std::string temporary_folder() {
    const char* const named = std::getenv("TMPDIR");
    return named != nullptr && *named != '\0' ? named : "/tmp";
}

bool remove_at_once(const fs::path& file) { return unlink(file.c_str()) == 0 || errno == ENOENT; }

int open_temporary(const fs::path& folder) {
#ifdef O_TMPFILE
    if (const int file = open(folder.c_str(), O_TMPFILE | O_RDWR, S_IRUSR | S_IWUSR); file >= 0) return file;
#endif
    std::string path = folder / "faultline-XXXXXX";
    const int file = mkstemp(path.data());
    if (file >= 0) unlink(path.c_str());
    return file;
}

void close_file(int descriptor) { close(descriptor); }

bool is_open_for_writing(int descriptor) {
    const int flags = fcntl(descriptor, F_GETFL);
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

std::int64_t read_at(int descriptor, void* to, std::size_t bytes, std::uint64_t offset) {
    return pread(descriptor, to, bytes, off_t(offset));
}

std::int64_t write_at(int descriptor, const void* from, std::size_t bytes, std::uint64_t offset) {
    return pwrite(descriptor, from, bytes, off_t(offset));
}

std::int64_t write_on(int descriptor, const void* from, std::size_t bytes) { return write(descriptor, from, bytes); }

const char* map_file(int descriptor, std::size_t bytes) {
    const void* const start = mmap(nullptr, bytes, PROT_READ, MAP_SHARED, descriptor, 0);
    return start == MAP_FAILED ? nullptr : static_cast<const char*>(start);
}

void unmap_file(std::string_view mapped) { munmap(const_cast<char*>(mapped.data()), mapped.size()); }

}  // namespace faultline::cli::os
