// The processes that share a tiled search, and the one way in which they talk.
#pragma once

#include <faultline/detail/base/buffer.hpp>

#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

namespace faultline::detail {

using Bytes = Buffer<char>;

/// Every member must make the same calls in the same order.
class Team {
public:
    virtual ~Team() = default;
    [[nodiscard]] virtual std::size_t rank() const = 0;
    [[nodiscard]] virtual std::size_t size() const = 0;

    /// Sends one message to each member, and returns one from each, by rank.
    virtual std::vector<Bytes> exchange(std::vector<Bytes> messages) = 0;

    /// Sends the same message to all, and returns one from each, by rank.
    virtual std::vector<Bytes> tell_all(Bytes message) = 0;

    /// Runs work that may call those, at any depth. If it throws on one member, this throws on all, and none is left
    /// waiting.
    virtual void together(const std::function<void()>& work) = 0;
};

class Solo : public Team {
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

}  // namespace faultline::detail
