#include "input/streams.hpp"

#include "errors.hpp"
#include "input/unpacking_limit.hpp"

#include <algorithm>
#include <memory>

#ifdef FAULTLINE_ZLIB
#include <zlib.h>
#endif

namespace faultline::cli {
namespace {

/// Reaches past the comments at the top of a grid, and makes reads few.
constexpr std::size_t buffer_bytes = 1U << 16U;

#ifdef FAULTLINE_ZLIB

class Inflater {
public:
    explicit Inflater(ByteSource source) : source_(std::move(source)) {
        constexpr int gzip_window = 16 + MAX_WBITS;  // zlib's way to ask for the gzip format
        if (inflateInit2(&stream_, gzip_window) != Z_OK) throw std::bad_alloc();
    }
    Inflater(const Inflater&) = delete;
    Inflater& operator=(const Inflater&) = delete;
    ~Inflater() { inflateEnd(&stream_); }

    std::size_t read(char* target, std::size_t size) {
        std::size_t done = 0;
        while (done < size && find_input()) {
            const auto room = static_cast<uInt>((std::min)(size - done, buffer_bytes));
            stream_.next_out = reinterpret_cast<Bytef*>(target + done);
            stream_.avail_out = room;
            const int status = inflate(&stream_, Z_NO_FLUSH);
            if (status == Z_MEM_ERROR) throw std::bad_alloc();
            if (status != Z_OK && status != Z_STREAM_END) throw DataError("the gzip data are damaged");
            done += room - stream_.avail_out;
            within_member_ = status == Z_OK;
            if (!within_member_) inflateReset(&stream_);  // files that were joined end to end have more members
        }
        return done;
    }

private:
    bool find_input() {
        while (true) {
            for (; !within_member_ && stream_.avail_in > 0 && *stream_.next_in == 0; --stream_.avail_in) {
                ++stream_.next_in;  // padding, as on a tape
            }
            if (stream_.avail_in > 0) return true;
            stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
            stream_.avail_in = static_cast<uInt>(source_(input_.data(), input_.size()));
            if (stream_.avail_in == 0 && within_member_) throw DataError("the gzip data are cut off");
            if (stream_.avail_in == 0) return false;
        }
    }

    ByteSource source_;
    std::string input_ = std::string(buffer_bytes, '\0');
    z_stream stream_{};
    bool within_member_ = false;
};

#endif

}  // namespace

ByteSource bytes_of(std::istream& in) {
    return [&in](char* buffer, std::size_t size) {
        in.read(buffer, static_cast<std::streamsize>(size));
        if (in.bad()) throw DataError("reading failed");
        return static_cast<std::size_t>(in.gcount());
    };
}

ByteSource bytes_of(const Spool<char>& spool) {
    return [&spool, next = std::size_t{0}](char* buffer, std::size_t size) mutable {
        size = (std::min)(size, spool.size() - next);
        spool.copy(next, next + size, buffer);
        next += size;
        return size;
    };
}

Spool<char> spooled(const ByteSource& source, const Scratch& scratch) {
    Spool<char> spool(scratch);
    std::string buffer(buffer_bytes, '\0');
    for (std::size_t count = buffer.size(); count == buffer.size();) {
        count = source(buffer.data(), buffer.size());
        spool.append(buffer.data(), count);
    }
    return spool;
}

MemoryStream::MemoryStream(std::string_view bytes) : std::istream(this) {
    char* const first = const_cast<char*>(bytes.data());  // it is only read
    setg(first, first, first + bytes.size());
}

std::streampos MemoryStream::seekoff(std::streamoff offset, std::ios::seekdir from, std::ios::openmode mode) {
    const char* const origin = from == std::ios::beg ? eback() : from == std::ios::cur ? gptr() : egptr();
    return seekpos(origin - eback() + offset, mode);
}

/// As in a file, a place beyond the end fails only when it is read.
std::streampos MemoryStream::seekpos(std::streampos position, std::ios::openmode /*mode*/) {
    if (position < 0) return -1;
    setg(eback(), eback() + (std::min<std::streamoff>)(position, egptr() - eback()), egptr());
    return position;
}

Gunzipped::Gunzipped([[maybe_unused]] std::istream& in) {
#ifdef FAULTLINE_ZLIB
    const ByteSource counted = [this, source = bytes_of(in)](char* buffer, std::size_t size) {
        size = source(buffer, size);
        packed_ += double(size);
        return size;
    };
    inflated_ = [inflater = std::make_shared<Inflater>(counted)](char* buffer, std::size_t size) {
        return inflater->read(buffer, size);
    };
#else
    throw DataError("this is compressed, and the program was built without zlib: pipe it in through gzip -dc");
#endif
}

ByteSource Gunzipped::bytes() {
    return [this](char* buffer, std::size_t size) {
        size = inflated_(buffer, size);
        unpacked_ += double(size);
        if (is_limited_) require_modest_unpacking(packed_, unpacked_);
        return size;
    };
}

PeekStream::PeekStream(ByteSource source)
    : std::istream(this), source_(std::move(source)), buffer_(buffer_bytes, '\0') {
    exceptions(std::ios::badbit);
    PeekStream::underflow();
}

std::streambuf::int_type PeekStream::underflow() {
    using Traits = std::streambuf::traits_type;
    const std::size_t size = source_(buffer_.data(), buffer_.size());
    setg(buffer_.data(), buffer_.data(), buffer_.data() + size);
    return size > 0 ? Traits::to_int_type(buffer_.front()) : Traits::eof();
}

/// Large reads go past the buffer.
std::streamsize PeekStream::xsgetn(char* target, std::streamsize size) {
    const std::streamsize held = (std::min<std::streamsize>)(size, egptr() - gptr());
    std::copy_n(gptr(), held, target);
    gbump(static_cast<int>(held));
    if (held == size) return size;
    return held + static_cast<std::streamsize>(source_(target + held, static_cast<std::size_t>(size - held)));
}

}  // namespace faultline::cli
