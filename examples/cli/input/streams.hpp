// Streams that let a pipe be examined, and that undo gzip.
#pragma once

#include "scratch/spool.hpp"

#include <cstddef>
#include <functional>
#include <istream>
#include <string>
#include <string_view>

namespace faultline::cli {

/// Fills a buffer, unless the bytes end first, and returns their number. Throws DataError.
using ByteSource = std::function<std::size_t(char* buffer, std::size_t size)>;

/// The stream or the spool must outlive its source.
ByteSource bytes_of(std::istream& in);
ByteSource bytes_of(const Spool<char>& spool);

Spool<char> spooled(const ByteSource& source, const Scratch& scratch);

/// A stream that can seek, over bytes that must outlive it.
class MemoryStream : private std::streambuf, public std::istream {
public:
    explicit MemoryStream(std::string_view bytes);

private:
    std::streampos seekoff(std::streamoff offset, std::ios::seekdir from, std::ios::openmode mode) override;
    std::streampos seekpos(std::streampos position, std::ios::openmode mode) override;
};

/// The first bytes of gzip data.
inline constexpr std::string_view gzip_signature = "\x1F\x8B";

/// The content of the gzip members in a stream, which must outlive it.
class Gunzipped {
public:
    /// Throws DataError if the program has no zlib.
    explicit Gunzipped(std::istream& in);
    Gunzipped(const Gunzipped&) = delete;
    Gunzipped& operator=(const Gunzipped&) = delete;

    /// The source refers to this object. It throws DataError beyond the limit of unpacking_limit.hpp.
    [[nodiscard]] ByteSource bytes();

    /// For a raster or a cloud, which may be nearly all one value and is not held in memory.
    void lift_limit() { is_limited_ = false; }

private:
    ByteSource inflated_;
    double packed_ = 0, unpacked_ = 0;
    bool is_limited_ = true;
};

/// A stream whose first bytes can be seen before they are read. It passes on the errors of its source.
class PeekStream : private std::streambuf, public std::istream {
public:
    explicit PeekStream(ByteSource source);

    /// Valid until the first read.
    [[nodiscard]] std::string_view start() const { return {eback(), static_cast<std::size_t>(egptr() - eback())}; }

private:
    std::streambuf::int_type underflow() override;
    std::streamsize xsgetn(char* target, std::streamsize size) override;

    ByteSource source_;
    std::string buffer_;
};

}  // namespace faultline::cli
