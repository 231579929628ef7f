// Values as bytes, for the members of a team. They run one program on one kind of processor.
#pragma once

#include <faultline/detail/base/buffer.hpp>
#include <faultline/detail/curve/trace.hpp>

#include <cstddef>
#include <cstring>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace faultline::detail {

using Bytes = Buffer<char>;

inline void append_bytes(Bytes& bytes, const void* more, std::size_t count) {
    bytes.resize(bytes.size() + count);
    if (count > 0) std::memcpy(bytes.data() + bytes.size() - count, more, count);
}

/// Passes each part of a value to a Packer or an Unpacker. A struct that owns memory lists its parts in parts(visit).
template <class Codec>
struct PartByPart {
    template <class T>
    void operator()(T& value) {
        if constexpr (std::is_trivially_copyable_v<T>) {
            static_cast<Codec&>(*this).copy(&value, sizeof(T));
        } else {
            value.parts(*this);
        }
    }
    template <class T>
    void operator()(std::vector<T>& items) {
        std::size_t count = items.size();
        (*this)(count);
        items.resize(count);
        for (T& item : items) (*this)(item);
    }
    void operator()(std::string& text) {
        std::size_t count = text.size();
        (*this)(count);
        text.resize(count);
        static_cast<Codec&>(*this).copy(text.data(), count);
    }
    void operator()(Point<double>& point) { (*this)(point.x()), (*this)(point.y()); }
    void operator()(Junction<double>& junction) {
        (*this)(junction.position), (*this)(junction.ending), (*this)(junction.through);
    }
    void operator()(Trace& trace) {
        (*this)(trace.kind), (*this)(trace.closure), (*this)(trace.nodes), (*this)(trace.evidence),
            (*this)(trace.winner);
    }
};

struct Packer : PartByPart<Packer> {
    Bytes bytes;
    void copy(const void* part, std::size_t count) { append_bytes(bytes, part, count); }
};

struct Unpacker : PartByPart<Unpacker> {
    const char* next;
    explicit Unpacker(const Bytes& bytes) : next(bytes.data()) {}
    void copy(void* part, std::size_t count) { std::memcpy(part, std::exchange(next, next + count), count); }
};

template <class T>
Bytes packed(T& value) {
    Packer packer;
    packer(value);
    return std::move(packer.bytes);
}

}  // namespace faultline::detail
