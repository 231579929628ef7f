// Values as bytes, and sharing them in a team. Its members run one program on one kind of processor.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/curve/trace.hpp>
#include <faultline/detail/tiles/team.hpp>

#include <cstddef>
#include <cstring>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace faultline::detail {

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

/// Sends values[r] to member r, and returns what each has sent, by rank.
template <class T>
std::vector<T> exchanged(Team& team, std::vector<T> values) {
    std::vector<Bytes> messages(team.size());
    for (std::size_t rank = 0; rank < team.size(); ++rank) {
        if (rank != team.rank()) messages[rank] = packed(values[rank]);
    }
    messages = team.exchange(std::move(messages));
    for (std::size_t rank = 0; rank < team.size(); ++rank) {
        if (rank != team.rank()) Unpacker{messages[rank]}(values[rank]);
    }
    return values;
}

/// The value of every member, by rank.
template <class T>
std::vector<T> gathered(Team& team, T own) {
    std::vector<T> values(team.size());
    std::vector<Bytes> messages = team.tell_all(team.size() > 1 ? packed(own) : Bytes());
    values[team.rank()] = std::move(own);
    for (std::size_t rank = 0; rank < team.size(); ++rank) {
        const Bytes message = std::move(messages[rank]);
        if (rank != team.rank()) Unpacker{message}(values[rank]);
    }
    return values;
}

inline bool is_first(const Team& team) { return team.rank() == 0; }

/// The first member's value, for all.
template <class T>
T from_first(Team& team, T value) {
    return std::move(gathered(team, is_first(team) ? std::move(value) : T()).front());
}

/// The items of all, by rank, for the first member. The others get none.
template <class T>
std::vector<T> to_first(Team& team, std::vector<T> own) {
    std::vector<std::vector<T>> parts(team.size());
    parts.front() = std::move(own);
    parts = exchanged(team, std::move(parts));
    return is_first(team) ? flattened(std::move(parts)) : std::vector<T>();
}

/// Each member has made some items. The first member puts them in their places in `all`.
template <class T>
void collect(Team& team, std::vector<T> made, std::vector<std::size_t> places, std::vector<T>& all) {
    made = to_first(team, std::move(made));
    places = to_first(team, std::move(places));
    for (std::size_t k = 0; k < places.size(); ++k) all[places[k]] = std::move(made[k]);
}

/// Each member has made some of the items. Gives all of them to all.
template <class T>
void share(Team& team, std::vector<T>& items, const std::vector<std::size_t>& made) {
    if (team.size() == 1) return;
    std::vector<T> own;
    for (const std::size_t k : made) own.push_back(std::move(items[k]));
    collect(team, std::move(own), made, items);
    items = from_first(team, std::move(items));
}

}  // namespace faultline::detail
