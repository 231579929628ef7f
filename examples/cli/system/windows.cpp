#include "system/system.hpp"

#include <windows.h>

#include <fcntl.h>
#include <io.h>
#include <share.h>
#include <shellapi.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <new>
#include <random>

namespace faultline::cli::os {

namespace fs = std::filesystem;

namespace {

using OwnedHandle = std::unique_ptr<void, decltype(&CloseHandle)>;

std::mutex seeking;

// NOLINTNEXTLINE(performance-no-int-to-ptr)
HANDLE handle_of(int descriptor) { return reinterpret_cast<HANDLE>(_get_osfhandle(descriptor)); }

/// A file or a folder, without hindering others. Null on failure.
OwnedHandle open_existing(const fs::path& path, DWORD access) {
    const HANDLE handle = CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                      nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
    return {handle == INVALID_HANDLE_VALUE ? nullptr : handle, CloseHandle};
}

/// fill(buffer, size) returns the length of its text, the size that it needs, or 0 on failure.
template <class Fill>
std::wstring text_from(const Fill& fill) {
    constexpr DWORD longest_path = 32767;
    std::wstring text(longest_path + 1, L'\0');
    const DWORD length = fill(text.data(), DWORD(text.size()));
    return text.substr(0, length <= longest_path ? length : 0);
}

/// Without the prefix \\?\, which the C library does not take. Empty if the handle has no path.
fs::path final_path(HANDLE handle) {
    const std::wstring path =
        text_from([&](wchar_t* to, DWORD size) { return GetFinalPathNameByHandleW(handle, to, size, 0); });
    constexpr std::wstring_view share = LR"(\\?\UNC\)", drive = LR"(\\?\)";
    if (path.rfind(share, 0) == 0) return LR"(\\)" + path.substr(share.size());
    return path.rfind(drive, 0) == 0 ? path.substr(drive.size()) : path;
}

/// Half of a surrogate pair becomes U+FFFD, where a path would throw.
std::string narrowed(std::wstring_view wide) {
    constexpr std::size_t most_bytes_per_unit = 3;
    std::string text(most_bytes_per_unit * wide.size(), '\0');
    text.resize(std::size_t(WideCharToMultiByte(CP_UTF8, 0, wide.data(), int(wide.size()), text.data(),
                                                int(text.size()), nullptr, nullptr)));
    return text;
}

}  // namespace

void prepare_process() {
    // In text mode, a byte 0x1A ends the input and CR LF loses its CR.
    for (const int descriptor : {standard_in, standard_out, standard_err}) _setmode(descriptor, _O_BINARY);
    if (!is_terminal(standard_out) && !is_terminal(standard_err)) return;
    static const UINT before = GetConsoleOutputCP();  // the console outlives us
    SetConsoleOutputCP(CP_UTF8);
    std::atexit([] { SetConsoleOutputCP(before); });
}

/// Those of main have lost every letter that the local code page lacks.
std::vector<std::string> arguments(int /*argc*/, char** /*argv*/) {
    int count = 0;
    const std::unique_ptr<LPWSTR[], decltype(&LocalFree)> wide(CommandLineToArgvW(GetCommandLineW(), &count),
                                                               LocalFree);
    if (!wide) throw std::bad_alloc();
    std::vector<std::string> all;
    for (std::size_t i = 1; i < std::size_t(count); ++i) all.push_back(narrowed(wide[i]));
    return all;
}

/// _isatty would take NUL for one.
bool is_terminal(int descriptor) {
    DWORD mode = 0;
    return GetConsoleMode(handle_of(descriptor), &mode) != 0;
}

// Windows gives them only to a privileged process, and only when the memory is allocated.
void advise_large_pages(void* /*start*/, std::size_t /*bytes*/) {}

double memory_bytes() {
    MEMORYSTATUSEX memory{};
    memory.dwLength = sizeof memory;
    if (GlobalMemoryStatusEx(&memory) == 0) return double(PTRDIFF_MAX);
    return double((std::min)(memory.ullTotalPhys, memory.ullTotalVirtual));
}

/// MinGW's own fs::absolute and fs::canonical take \\server\share for a folder on the current drive.
fs::path absolute_path(const fs::path& path) {
    return text_from([&](wchar_t* to, DWORD size) { return GetFullPathNameW(path.c_str(), size, to, nullptr); });
}

fs::path real_folder(const fs::path& folder, std::error_code& error) {
    error.clear();
    const DWORD attributes = GetFileAttributesW(folder.c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES && GetLastError() == ERROR_ACCESS_DENIED) {
        error = std::make_error_code(std::errc::permission_denied);
    } else if (attributes == INVALID_FILE_ATTRIBUTES || (attributes & FILE_ATTRIBUTE_DIRECTORY) == 0) {
        error = std::make_error_code(std::errc::not_a_directory);
    }
    const OwnedHandle handle = open_existing(folder, 0);
    const fs::path real = handle ? final_path(handle.get()) : fs::path();
    return real.empty() ? folder : real;  // some file systems cannot tell
}

bool is_same_name(const fs::path& a, const fs::path& b) {
    constexpr BOOL ignore_case = TRUE;
    return CompareStringOrdinal(a.c_str(), -1, b.c_str(), -1, ignore_case) == CSTR_EQUAL;
}

fs::path path_behind(StandardDescriptor descriptor) {
    const HANDLE handle = handle_of(descriptor);
    return GetFileType(handle) == FILE_TYPE_DISK ? final_path(handle) : fs::path();
}

Access access_to_replace(const fs::path& file) {
    if (open_existing(file, GENERIC_WRITE | DELETE)) return Access::granted;
    return GetLastError() == ERROR_SHARING_VIOLATION ? Access::in_use : Access::denied;
}

bool remove_at_once(const fs::path& file) { return _wremove(file.c_str()) == 0 || errno == ENOENT; }

std::string temporary_folder() {
    return narrowed(text_from([](wchar_t* to, DWORD size) { return GetTempPathW(size, to); }));
}

int open_temporary(const fs::path& folder) {
    const fs::path path = folder / ("faultline-" + std::to_string(std::random_device()()));
    int descriptor = -1;
    errno = _wsopen_s(&descriptor, path.c_str(), _O_CREAT | _O_EXCL | _O_RDWR | _O_BINARY | _O_TEMPORARY, _SH_DENYRW,
                      _S_IREAD | _S_IWRITE);
    return descriptor;
}

void close_file(int descriptor) { _close(descriptor); }

bool is_open_for_writing(int descriptor) {
    return (descriptor == standard_out || descriptor == standard_err) && _get_osfhandle(descriptor) >= 0;
}

std::int64_t read_at(int descriptor, void* to, std::size_t bytes, std::uint64_t offset) {
    const std::lock_guard<std::mutex> lock(seeking);
    return _lseeki64(descriptor, std::int64_t(offset), SEEK_SET) < 0 ? -1 : _read(descriptor, to, unsigned(bytes));
}

std::int64_t write_at(int descriptor, const void* from, std::size_t bytes, std::uint64_t offset) {
    const std::lock_guard<std::mutex> lock(seeking);
    return _lseeki64(descriptor, std::int64_t(offset), SEEK_SET) < 0 ? -1 : write_on(descriptor, from, bytes);
}

std::int64_t write_on(int descriptor, const void* from, std::size_t bytes) {
    return _write(descriptor, from, unsigned(bytes));
}

const char* map_file(int descriptor, std::size_t bytes) {
    const OwnedHandle mapping(CreateFileMappingW(handle_of(descriptor), nullptr, PAGE_READONLY, 0, 0, nullptr),
                              CloseHandle);
    const void* const start = mapping ? MapViewOfFile(mapping.get(), FILE_MAP_READ, 0, 0, bytes) : nullptr;
    if (start == nullptr) errno = ENOMEM;
    return static_cast<const char*>(start);
}

void unmap_file(std::string_view mapped) { UnmapViewOfFile(mapped.data()); }

}  // namespace faultline::cli::os
