// The processes that share work in tiles, and how they talk.
#pragma once

#include <faultline/detail/base/append.hpp>
#include <faultline/detail/base/cores.hpp>
#include <faultline/detail/tiles/packing.hpp>

#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace faultline {

/// SoloTeam, MpiTeam, or the caller's own. Every member must make the same calls in the same order.
class Team {
public:
    /// A std::vector of char whose new items are not set.
    using Bytes = detail::Bytes;

    virtual ~Team() = default;
    [[nodiscard]] virtual std::size_t rank() const = 0;
    [[nodiscard]] virtual std::size_t size() const = 0;
    [[nodiscard]] bool is_first() const { return rank() == 0; }

    /// The threads that this member uses where the options leave the number open.
    [[nodiscard]] virtual int cores() const { return detail::threads_allowed(0); }

    /// Sends one message to each member, and returns one from each, by rank.
    virtual std::vector<Bytes> exchange(std::vector<Bytes> messages) = 0;

    /// Sends the same message to all, and returns one from each, by rank.
    virtual std::vector<Bytes> tell_all(Bytes message) = 0;

    /// Runs work that may call those, at any depth. If it throws on one member, this throws on all, and none is left
    /// waiting. The work must not swallow an exception from a collective call, which may be that of another member.
    virtual void together(const std::function<void()>& work) = 0;
};

/// One process on its own.
class SoloTeam : public Team {
public:
    [[nodiscard]] std::size_t rank() const override { return 0; }
    [[nodiscard]] std::size_t size() const override { return 1; }
    std::vector<Bytes> exchange(std::vector<Bytes> messages) override { return messages; }
    std::vector<Bytes> tell_all(Bytes message) override {
        std::vector<Bytes> messages(1);
        messages[0] = std::move(message);
        return messages;
    }
    void together(const std::function<void()>& work) override { work(); }
};

namespace detail {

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

}  // namespace detail

// Every member makes each of these calls, inside Team::together. A value is trivially copyable but no bool, a
// std::string, a Point<double>, a std::vector of values, or a struct whose parts(visit) calls visit on each member.

/// The value of every member, by rank.
template <class T>
[[nodiscard]] std::vector<T> all_gather(Team& team, T own) {
    std::vector<T> values(team.size());
    std::vector<Team::Bytes> messages = team.tell_all(team.size() > 1 ? detail::packed(own) : Team::Bytes());
    values[team.rank()] = std::move(own);
    for (std::size_t rank = 0; rank < team.size(); ++rank) {
        const Team::Bytes message = std::move(messages[rank]);
        if (rank != team.rank()) detail::Unpacker{message}(values[rank]);
    }
    return values;
}

/// The first member's value, for all.
template <class T>
[[nodiscard]] T broadcast(Team& team, T value) {
    return std::move(all_gather(team, team.is_first() ? std::move(value) : T()).front());
}

/// The items of all, by rank, for the first member. The others get none.
template <class T>
[[nodiscard]] std::vector<T> gather(Team& team, std::vector<T> own) {
    std::vector<std::vector<T>> parts(team.size());
    parts.front() = std::move(own);
    parts = detail::exchanged(team, std::move(parts));
    return team.is_first() ? detail::flattened(std::move(parts)) : std::vector<T>();
}

}  // namespace faultline
