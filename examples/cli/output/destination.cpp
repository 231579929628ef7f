#include "output/destination.hpp"

#include "errors.hpp"
#include "text.hpp"

#include <array>
#include <cerrno>
#include <charconv>
#include <fstream>
#include <system_error>

#ifndef _WIN32
#include <fcntl.h>
#include <unistd.h>
#endif

namespace faultline::cli {
namespace {

namespace fs = std::filesystem;

std::string last_error() { return errno != 0 ? std::generic_category().message(errno) : "the write failed"; }

#ifdef _WIN32

bool may_write(const fs::path&) { return true; }
bool is_open_for_writing(int) { return false; }
bool write_to_descriptor(int, const Writer&) { return false; }

#else

bool may_write(const fs::path& file) { return access(file.c_str(), W_OK) == 0; }

bool is_open_for_writing(int descriptor) {
    const int flags = fcntl(descriptor, F_GETFL);
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

/// Opening the file again would start at another offset, and so write over what the descriptor has written or will.
class DescriptorBuffer : public std::streambuf {
public:
    explicit DescriptorBuffer(int descriptor) : descriptor_(descriptor) { clear(); }

private:
    void clear() { setp(bytes_.data(), bytes_.data() + bytes_.size()); }

    int sync() override {
        for (const char* next = pbase(); next < pptr();) {
            const ssize_t written = ::write(descriptor_, next, static_cast<std::size_t>(pptr() - next));
            if (written < 0 && errno != EINTR) return -1;
            if (written > 0) next += written;
        }
        clear();
        return 0;
    }

    int_type overflow(int_type c) override {
        if (sync() != 0) return traits_type::eof();
        return c == traits_type::eof() ? traits_type::not_eof(c) : sputc(traits_type::to_char_type(c));
    }

    int descriptor_;
    std::array<char, 1U << 16U> bytes_{};  // as much as a pipe holds
};

bool write_to_descriptor(int descriptor, const Writer& write) {
    DescriptorBuffer buffer(descriptor);
    std::ostream out(&buffer);
    write(out);
    return out.flush().good();
}

#endif

bool lists_descriptors(const fs::path& folder) {
    return folder == "/dev/fd" || (starts_with(folder.string(), "/proc/") && folder.filename() == "fd");
}

/// Follows links one by one, also to a file that is not there yet, but not beyond a descriptor.
fs::path follow_links(const std::string& name) {
    constexpr int most_links = 40;  // as Linux allows
    std::error_code error;
    fs::path path = fs::absolute(name, error);
    for (int links = 0; links <= most_links; ++links) {
        const fs::path folder = fs::canonical(path.parent_path(), error);
        if (error == std::errc::permission_denied) refuse_write(name, error.message());
        if (error || !fs::is_directory(folder, error)) refuse_write(name, "its folder does not exist");
        path = folder / path.filename();
        if (lists_descriptors(folder) || !fs::is_symlink(path, error)) return path;
        path = folder / fs::read_symlink(path);
    }
    refuse_write(name, "its symbolic links form a loop");
}

/// `path` is in a folder that lists descriptors.
Destination open_file_at(const std::string& name, const fs::path& path) {
    std::error_code absent;
    const fs::path folder = path.parent_path();
    const bool own = folder == "/dev/fd" || folder == fs::canonical("/proc/self/fd", absent) ||
                     folder == fs::canonical("/proc/thread-self/fd", absent);
    if (!own) return {name, path, Destination::Kind::stream};
    const std::string number = path.filename().string();
    int descriptor = -1;
    const char* const end = number.data() + number.size();
    if (std::from_chars(number.data(), end, descriptor).ptr != end || !is_open_for_writing(descriptor)) {
        refuse_write(name, "it is not open for writing");
    }
    return {name, path, Destination::Kind::descriptor, descriptor};
}

}  // namespace

void refuse_write(const std::string& name, const std::string& reason) {
    throw DataError("cannot write " + name + ": " + reason);
}

Destination find_destination(const std::string& name) {
    const fs::path path = follow_links(name);
    if (lists_descriptors(path.parent_path())) return open_file_at(name, path);
    std::error_code absent;
    const fs::file_status status = fs::status(path, absent);
    if (fs::is_directory(status)) refuse_write(name, "it is a folder");
    if (fs::is_other(status)) return {name, path, Destination::Kind::stream};

    // Renaming asks only the folder's leave, and root has everyone's, so the file's own marks are checked here.
    constexpr fs::perms writable = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    if (fs::exists(status) && ((status.permissions() & writable) == fs::perms::none || !may_write(path))) {
        refuse_write(name, "it is read-only");
    }
    return {name, path};
}

void append_to(const Destination& destination, const Writer& write) {
    errno = 0;
    if (destination.kind == Destination::Kind::descriptor) {
        if (!write_to_descriptor(destination.descriptor, write)) refuse_write(destination.name, last_error());
        return;
    }
    std::ofstream out(destination.path, std::ios::binary | std::ios::app);
    if (out) write(out);
    out.close();
    if (!out) refuse_write(destination.name, last_error());
}

}  // namespace faultline::cli
